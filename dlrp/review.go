package dlrp

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/statement"
)

// A DataReview is the company's review of a participant's records, as it stands
// today.
type DataReview struct {
	Opened calendar.Date `json:"opened"`
	// DataReceived, if given, is when the company had all that it asked for.
	DataReceived calendar.Date `json:"data_received"`
	// Closed is the day of the finding. It is left out while the review is open.
	Closed calendar.Date `json:"closed"`
	// Failed reports a finding of poor cooperation, non-compliance or inaccurate
	// data. Period is then any month of the capability period reviewed, and
	// Rectified, if given, is when the matter was put right.
	Failed    bool           `json:"failed"`
	Period    calendar.Month `json:"period"`
	Rectified calendar.Date  `json:"rectified"`
	// Accounts names the customers at fault. A failed review then takes back only
	// what they added: the settlement with them less the one without. Without
	// any it takes back everything. An open review suspends everything either way.
	Accounts statement.Parties `json:"accounts,omitzero"`
}

func (r DataReview) check(l *check.List) {
	if r.Opened.IsZero() {
		l.Missing("opened", citeDataReview)
	}
	checkOrder(l, citeDataReview, dated{"opened", r.Opened}, dated{"data_received", r.DataReceived}, dated{"closed", r.Closed}, dated{"rectified", r.Rectified})
	if !r.Failed {
		if !r.Rectified.IsZero() {
			l.Invalid("rectified", citeDataReview, "applies only to a review that failed")
		}
		return
	}
	if r.Closed.IsZero() {
		l.Missing("closed", citeDataReview)
	}
	if demand.CheckMonth(l, "period", r.Period) && periodOf(r.Period).After(r.Opened.Month()) {
		l.Invalid("period", citeDataReview, "begins after the review was opened")
	}
}

// Due returns the day by which the company must finish: 30 days after it received
// the data. It is zero until then.
//
// Rider U (G); leaf 158-R-1.
func (r DataReview) Due() calendar.Date {
	if r.DataReceived.IsZero() {
		return calendar.Date{}
	}
	return r.DataReceived.AddDays(reviewDays)
}

// Status returns what the review does to the payment of that code which was
// earned in that month. We take a payment to fall due when its month ends, and an
// energy payment when its quarter does.
//
// What falls due once the review is open is suspended, and is reinstated by a
// finding that all was correct. After a failed review the participant keeps
// nothing that was suspended, nothing of the capability period reviewed or of
// that of the finding, and nothing of a later month that begins before the matter
// is rectified. With [DataReview.Accounts], that holds for their part alone.
//
// Rider U (G); leaves 158-R-1 and 158-R-2.
func (r DataReview) Status(code statement.Code, earned calendar.Month) (PaymentStatus, error) {
	var l check.List
	r.check(&l)
	demand.CheckMonth(&l, "earned", earned)
	if !slices.Contains(paymentCodes, code) {
		l.Invalid("code", "", fmt.Sprintf("%.40q is not the code of a payment", code))
	}
	if err := l.Err(); err != nil {
		return 0, err
	}
	return r.status(code, earned), nil
}

var paymentCodes = []statement.Code{CodeReservation, CodeLostReservation, CodeBonusPeriods, CodeBonusHours, CodeEnergy}

func (r DataReview) status(code statement.Code, earned calendar.Month) PaymentStatus {
	due := earned
	if code == CodeEnergy {
		_, due = EnergyQuarter(earned)
	}
	held := !due.Last().Before(r.Opened) && (r.Closed.IsZero() || due.Last().Before(r.Closed))
	switch {
	case r.Failed && (held || r.forfeits(earned)):
		return Repayable
	case !held:
		return Payable
	case r.Closed.IsZero():
		return Suspended
	}
	return Reinstated
}

func (r DataReview) forfeits(earned calendar.Month) bool {
	if earned.After(r.Closed.Month()) {
		return r.Rectified.IsZero() || earned.First().Before(r.Rectified)
	}
	return periodOf(earned) == periodOf(r.Period) || periodOf(earned) == periodOf(r.Closed.Month())
}

// A PaymentStatus is what a [DataReview] does to a payment.
type PaymentStatus uint8

const (
	// Payable is not touched by the review.
	Payable PaymentStatus = iota + 1
	// Suspended waits for the finding.
	Suspended
	// Reinstated was suspended, and is now owed.
	Reinstated
	// Repayable is not owed, and must be repaid if it was made.
	Repayable
)

var paymentStatusNames = enum.Names[PaymentStatus]{"", "payable", "suspended", "reinstated", "repayable"}
