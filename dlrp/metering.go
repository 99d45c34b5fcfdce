package dlrp

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
)

// A MeterUpgrade is the history of a request for interval metering. A date that
// has not come yet is left out.
type MeterUpgrade struct {
	// Wireless reports a request for wireless communications, not a landline.
	Wireless bool `json:"wireless"`
	// NotViable reports that the visit ruled wireless out, so that a landline is
	// installed after all.
	NotViable bool `json:"not_viable"`
	// Requested is when the company received the completed request.
	Requested calendar.Date `json:"requested"`
	// VisitPaid is when it received the charge for the wireless visit.
	VisitPaid calendar.Date `json:"visit_paid"`
	// VisitCharge replaces the printed $200.00.
	VisitCharge decimal.NullDecimal `json:"visit_charge"`
	// Paid is when it received payment for the upgrade.
	Paid calendar.Date `json:"paid"`
	// AddressGiven is when it received the wireless modem's IP address.
	AddressGiven calendar.Date `json:"address_given"`
	Installed    calendar.Date `json:"installed"`
	// Excused reports a delay beyond the company's control, or an exemption by the
	// Commission.
	Excused bool `json:"excused"`
}

// MeterTerms are what a [MeterUpgrade] costs and when the company must act. A
// date is zero until what it counts from has happened.
type MeterTerms struct {
	VisitCharge                 decimal.Decimal
	InvoiceDue, InstallationDue calendar.Date
}

// Terms returns the charge and the deadlines of an upgrade.
//
// A landline's invoice is due three days after the request, which we read as
// calendar days. A wireless request costs $200 for a visit; visit and invoice are
// due five business days after that is paid. Installation is due three weeks
// after the upgrade is paid or, for a wireless meter, after the later of that and
// its IP address.
//
// Rider U (E)(2), (E)(4); leaves 158-R and 158-R-1.
func (u MeterUpgrade) Terms(holidays calendar.Holidays) (MeterTerms, error) {
	var l check.List
	u.check(&l)
	if err := l.Err(); err != nil {
		return MeterTerms{}, err
	}
	terms := MeterTerms{InstallationDue: u.installationDue()}
	if u.Wireless {
		terms.VisitCharge = exact.Or(u.VisitCharge, wirelessVisitCharge)
		if !u.VisitPaid.IsZero() {
			terms.InvoiceDue = holidays.AddBusinessDays(u.VisitPaid, wirelessBusinessDays)
		}
	} else if !u.Requested.IsZero() {
		terms.InvoiceDue = u.Requested.AddDays(landlineInvoiceDays)
	}
	return terms, nil
}

func (u MeterUpgrade) check(l *check.List) {
	if u.VisitCharge.Valid {
		l.NonNegative("visit_charge", citeMeterUpgrade, u.VisitCharge.Decimal)
	}
	if !u.Wireless && (u.NotViable || u.VisitCharge.Valid || !u.VisitPaid.IsZero() || !u.AddressGiven.IsZero()) {
		l.Invalid("wireless", citeMeterUpgrade, "is false, but a visit or an IP address is given")
	}
	checkOrder(l, citeMeterUpgrade, dated{"requested", u.Requested}, dated{"visit_paid", u.VisitPaid}, dated{"paid", u.Paid}, dated{"installed", u.Installed})
	checkOrder(l, citeMeterUpgrade, dated{"address_given", u.AddressGiven})
}

// A dated is an optional date with its field's name.
type dated struct {
	field string
	day   calendar.Date
}

// checkOrder requires the dates that are given to be plausible and in order.
func checkOrder(l *check.List, cite rule.Cite, dates ...dated) {
	var last dated
	for _, d := range dates {
		if d.day.IsZero() || !demand.CheckMonth(l, d.field, d.day.Month()) {
			continue
		}
		if d.day.Before(last.day) {
			l.Invalid(d.field, cite, fmt.Sprintf("%v is before %s, %v", d.day, last.field, last.day))
		}
		last = d
	}
}

func (u MeterUpgrade) installationDue() calendar.Date {
	from := u.Paid
	if u.Wireless && !u.NotViable {
		if u.AddressGiven.IsZero() {
			return calendar.Date{}
		}
		from = later(from, u.AddressGiven)
	}
	if u.Paid.IsZero() {
		return calendar.Date{}
	}
	return from.AddDays(installationDays)
}

// lost reports whether a reservation payment is lost in that month. A meter that
// is not installed is taken to have missed its date.
func (u MeterUpgrade) lost(month calendar.Month) bool {
	due := u.installationDue()
	if u.Excused || due.IsZero() || !isSummer(month) || !month.First().After(u.Paid.AddDays(installationDays)) {
		return false
	}
	return u.Installed.IsZero() || u.Installed.After(due) && !month.After(u.Installed.Month())
}

// missedBy reports whether a meter that loses a month is known, at the end of
// through, to have missed its date.
func (u MeterUpgrade) missedBy(through calendar.Month) bool {
	return !u.Installed.IsZero() || through.Last().After(u.installationDue())
}

// A LateMeter is an applicant's meter that the company may have installed late.
// Its kW count toward the minimum of [CheckMinimum].
type LateMeter struct {
	// ID names the account, which need not be among those settled yet.
	ID string `json:"id"`
	// Network names its network, and may be left out if there is only one.
	Network   string          `json:"network"`
	PledgedKW decimal.Decimal `json:"pledged_kw"`
	MeterUpgrade
}

func (m LateMeter) check(l *check.List) {
	l.Positive("pledged_kw", citeLostReservation, m.PledgedKW)
	if m.Paid.IsZero() {
		l.Missing("paid", citeLostReservation)
	}
	m.MeterUpgrade.check(l)
}

// LostReservationPayment returns what the company owes for one month because it
// missed a meter's installation date without excuse: pledged kW × the tier's
// rate, with no factor.
//
// It is owed from the first month that begins more than three weeks after the
// upgrade was paid, through the month of installation. We read that as summer
// months only, since no other has a reservation payment to lose. A meter that is
// not installed is taken to have missed its date. [Settle] waits until that date
// has passed, and then also pays the earlier months that its [State] holds.
//
// Rider U (E)(4); leaf 158-R-1.
func LostReservationPayment(meter LateMeter, month calendar.Month, tier Tier, rates Rates) (decimal.Decimal, error) {
	var l check.List
	meter.check(&l)
	demand.CheckMonth(&l, "month", month)
	check.Choice(&l, "tier", tierNames, tier)
	rates.check(&l)
	if err := l.Err(); err != nil || !meter.lost(month) {
		return decimal.Decimal{}, err
	}
	return meter.PledgedKW.Mul(rates.reservation(tier)), nil
}
