package curtail

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// The kinds of line. The period of the last is a year, and of the others a month.
const (
	CodeEnergy      statement.Code = "energy"
	CodeRNS         statement.Code = "rns"
	CodeISOSchedule statement.Code = "iso-schedule"
	CodeFCM         statement.Code = "fcm"
)

// Rates are the charges that a lower peak saves the utility, in dollars. They
// hold for every month of a settlement, so settle apart the months before and
// after a change.
type Rates struct {
	// RNSPerKWMonth is the rate for Regional Network Service. It is required.
	RNSPerKWMonth decimal.NullDecimal `json:"rns_per_kw_month"`
	// ISOSchedulePerKWMonth is required.
	ISOSchedulePerKWMonth decimal.NullDecimal `json:"iso_schedule_per_kw_month"`
	// FCMPerKWYear is the Forward Capacity Market's Net Regional Clearing Price.
	// Leave it out to settle without the FCM credit.
	FCMPerKWYear decimal.NullDecimal `json:"fcm_per_kw_year"`
	// CreditPercent is the customers' part of those savings. If it is left out it
	// is the 70 that the rider prints.
	CreditPercent decimal.NullDecimal `json:"credit_percent"`
}

// A charge is one of the three that are billed on a peak.
type charge struct {
	code        statement.Code
	name, field string
	rate        decimal.NullDecimal
	unit        string
	cite        rule.Cite
}

func (r Rates) charges() (rns, schedule, fcm charge) {
	return charge{CodeRNS, "RNS", "rates.rns_per_kw_month", r.RNSPerKWMonth, "/kW-month", citeRNS},
		charge{CodeISOSchedule, "ISO Schedule", "rates.iso_schedule_per_kw_month", r.ISOSchedulePerKWMonth, "/kW-month", citeISOSchedule},
		charge{CodeFCM, "FCM", "rates.fcm_per_kw_year", r.FCMPerKWYear, "/kW-year", citeFCM}
}

func (r Rates) percent() decimal.Decimal { return exact.Or(r.CreditPercent, printedPercent) }

func (r Rates) check(l *check.List, needed ...charge) {
	for _, c := range needed {
		l.Rate(c.field, c.cite, c.rate)
	}
	// From 1, so that 0.7 is not taken for 70%.
	l.Between("rates.credit_percent", citeRNS, r.percent(), 1, 100)
}

// perKW returns the credit for each kW of final level.
func (r Rates) perKW(c charge) decimal.Decimal { return c.rate.Decimal.Mul(r.percent()).Shift(-2) }

// PeakCredit returns the unrounded dollars of the credit that code names, one of
// [CodeRNS], [CodeISOSchedule] and [CodeFCM]: the final level × its rate × 70%.
// A curtailment that saved the utility nothing has a final level of zero.
//
// Load Response Rider, Rates (2), (3) and (4).
func PeakCredit(code statement.Code, finalKW decimal.Decimal, rates Rates) (decimal.Decimal, error) {
	var l check.List
	l.NonNegative("final_kw", citeLevel, finalKW)
	rns, schedule, fcm := rates.charges()
	c, known := map[statement.Code]charge{CodeRNS: rns, CodeISOSchedule: schedule, CodeFCM: fcm}[code]
	if known {
		rates.check(&l, c)
	} else {
		l.Invalid("code", "", fmt.Sprintf("%.40q is not one of %s, %s, %s", code, CodeRNS, CodeISOSchedule, CodeFCM))
	}
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	return finalKW.Mul(rates.perKW(c)), nil
}
