package credit

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
)

// Qualitative holds the facts behind the qualitative standards. Each is
// optional.
type Qualitative struct {
	YearsInBusiness decimal.NullDecimal `json:"years_in_business"`
	// ManagementYears is the management's average experience in the industry.
	ManagementYears decimal.NullDecimal `json:"management_years"`
	// MarketExposure says whether pricing, credit or operational exposure is a
	// concern.
	MarketExposure *bool `json:"market_exposure"`
	// PendingDamages is what a pending legal action could cost, in dollars.
	PendingDamages decimal.NullDecimal `json:"pending_damages"`
	// GrossRevenues is for a year, in dollars.
	GrossRevenues decimal.NullDecimal `json:"gross_revenues"`
	// RegulatoryExposure says whether state or local decisions weigh heavily on
	// the company.
	RegulatoryExposure *bool `json:"regulatory_exposure"`
	// ExcellentPaymentYears is the length of its excellent record with other
	// providers and vendors.
	ExcellentPaymentYears decimal.NullDecimal `json:"excellent_payment_years"`
}

// A Flag is one qualitative standard, for a person to weigh.
type Flag struct {
	Standard string    `json:"standard"`
	Risk     Risk      `json:"risk"`
	Text     string    `json:"text"`
	Cite     rule.Cite `json:"cite"`
}

// A Risk is the way that a qualitative standard points.
type Risk uint8

// The ways that a standard can point. RiskUnknown is for want of data.
const (
	RiskUnknown Risk = iota
	RiskLesser
	RiskNeutral
	RiskGreater
)

var riskNames = enum.Names[Risk]{"unknown", "lesser", "neutral", "greater"}

// Flags returns the six qualitative standards in the attachment's order. Under
// five years in business, or of management's experience, is a greater risk, and
// five years or more of excellent payment a lesser one.
//
// Damages "approaching" 3% of gross revenues are read as those that round to 3%
// or more, that is from 2.5%. The flag shows the share in any case.
//
// Schedule 21 Att. L 3.B.
func Flags(q Qualitative) ([]Flag, error) {
	var l check.List
	checkAmounts(&l, "", figure{"years_in_business", q.YearsInBusiness}, figure{"management_years", q.ManagementYears},
		figure{"pending_damages", q.PendingDamages}, figure{"gross_revenues", q.GrossRevenues},
		figure{"excellent_payment_years", q.ExcellentPaymentYears})
	if err := l.Err(); err != nil {
		return nil, err
	}
	return []Flag{
		yearsFlag("Years in business", citeAge, q.YearsInBusiness, RiskGreater, RiskNeutral),
		yearsFlag("Management's years in the industry", citeManagement, q.ManagementYears, RiskGreater, RiskNeutral),
		exposureFlag("Market risk", citeMarket, q.MarketExposure),
		q.litigationFlag(),
		exposureFlag("Regulatory environment", citeRegulation, q.RegulatoryExposure),
		yearsFlag("Years of excellent payment elsewhere", citeHistory, q.ExcellentPaymentYears, RiskNeutral, RiskLesser),
	}, nil
}

func yearsFlag(standard string, cite rule.Cite, years decimal.NullDecimal, short, long Risk) Flag {
	switch enough := exact.Int(seasonedYears); {
	case !years.Valid:
		return Flag{standard, RiskUnknown, "Not stated.", cite}
	case years.Decimal.LessThan(enough):
		return Flag{standard, short, exact.Show(years.Decimal) + " is under " + exact.Show(enough) + ".", cite}
	default:
		return Flag{standard, long, exact.Show(years.Decimal) + " is " + exact.Show(enough) + " or more.", cite}
	}
}

func exposureFlag(standard string, cite rule.Cite, exposed *bool) Flag {
	switch {
	case exposed == nil:
		return Flag{standard, RiskUnknown, "Not stated.", cite}
	case *exposed:
		return Flag{standard, RiskGreater, "Significant exposure is reported.", cite}
	}
	return Flag{standard, RiskNeutral, "No significant exposure is reported.", cite}
}

func (q Qualitative) litigationFlag() Flag {
	f := Flag{Standard: "Litigation", Cite: citeLitigation}
	f.Text = leftOut(figure{"pending_damages", q.PendingDamages}, figure{"gross_revenues", q.GrossRevenues})
	switch damages, revenues := q.PendingDamages.Decimal, q.GrossRevenues.Decimal; {
	case q.PendingDamages.Valid && damages.IsZero():
		f.Risk, f.Text = RiskNeutral, "No damages are pending."
	case f.Text != "":
	case revenues.IsZero():
		f.Risk, f.Text = RiskGreater, "Damages of "+exact.Dollars(damages)+" are pending, and there are no revenues."
	default:
		percent := exact.Div(damages.Shift(2), revenues)
		f.Risk = RiskNeutral
		if exact.Round(percent, 0).GreaterThanOrEqual(exact.Int(litigationPercent)) {
			f.Risk = RiskGreater
		}
		f.Text = "Damages of " + exact.Dollars(damages) + " are " + exact.Show(percent) + "% of gross revenues of " + exact.Dollars(revenues) + "."
	}
	return f
}
