package baseline

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// Relief is what a portfolio gave in one event.
type Relief struct {
	Event Event
	// KW is the accounts' total for each hour. An hour's kW equal its kWh.
	KW []decimal.Decimal
	// Accounts are those enrolled for the event, in order of id.
	Accounts []AccountRelief
}

// AccountRelief is what one account gave in one event.
type AccountRelief struct {
	ID     string
	Method Method
	// KW is the relief in each hour: baseline less load, or the delivery.
	KW []decimal.Decimal
	// MeteredKW is the load or the delivery in each hour.
	MeteredKW []decimal.Decimal
	// Baseline is empty for a delivery, and holds only KW if it was Supplied.
	Baseline Baseline
	// Delivery reports that the relief is a generator's export.
	Delivery bool
	// Supplied reports that a [Revision] gave the baseline.
	Supplied bool
	// Estimated reports that the event's hours or the baseline used an
	// estimated value.
	Estimated bool
	// Floored reports that an hour above the baseline counted as zero.
	Floored bool
	// Unmeasured, if not empty, says why the account could not be measured under
	// [ZeroRelief]. Its KW are then zero, and MeteredKW and Baseline are empty.
	Unmeasured string
}

// Of returns the relief of those accounts that keep chooses, such as one
// portfolio's.
// A nil keep keeps all.
func (r Relief) Of(keep func(AccountRelief) bool) Relief {
	part := Relief{Event: r.Event, KW: make([]decimal.Decimal, len(r.KW))}
	for _, a := range r.Accounts {
		if keep == nil || keep(a) {
			part.add(a)
		}
	}
	return part
}

func (r *Relief) add(a AccountRelief) {
	r.Accounts = append(r.Accounts, a)
	addHours(r.KW, a.KW)
}

// addHours adds kw to totals. A number of absurd size, which only a caller can have
// made up, becomes the total, for a statement's check to refuse.
func addHours(totals, kw []decimal.Decimal) {
	for hour := range min(len(totals), len(kw)) {
		if totals[hour] == (decimal.Decimal{}) || !exact.Sane(kw[hour]) {
			totals[hour] = kw[hour]
		} else if exact.Sane(totals[hour]) {
			exact.AddTo(&totals[hour], kw[hour])
		}
	}
}

// AverageRelief returns the mean of the hours' relief, up to the contracted kW:
// the numerator of a performance factor. It may be negative. [Readings.ReliefCap]
// says whether the mean or each hour is capped.
//
// Rider U (J)(7)(a); Rule 62.2.
func AverageRelief(reliefKW []decimal.Decimal, contractedKW decimal.Decimal, reading ReliefCap) (decimal.Decimal, error) {
	var l check.List
	if len(reliefKW) == 0 {
		l.Missing("relief_kw", "")
	}
	l.Numbers("relief_kw", reliefKW)
	l.Positive("contracted_kw", "", contractedKW)
	check.Choice(&l, "readings.relief_cap", reliefCapNames, reading)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	if reading == CapEachHour {
		reliefKW = slices.Clone(reliefKW)
		for i, kw := range reliefKW {
			reliefKW[i] = decimal.Min(kw, contractedKW)
		}
	}
	return decimal.Min(exact.Mean(reliefKW), contractedKW), nil
}
