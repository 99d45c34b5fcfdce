package transmission

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// DemandCharge returns a month's charge for Local Network Service: one twelfth of
// the Annual Transmission Revenue Requirement × the customer's Load Ratio Share,
// given as a ratio. [Readings.Newcomer] bears on that share.
//
// Schedule 21 § 13.3.
func DemandCharge(rates Rates, share decimal.Decimal) (Charge, error) {
	var l check.List
	rates.checkRequirement(&l)
	l.Between("share", citeShare, share, 0, 1)
	if err := l.Err(); err != nil {
		return Charge{}, err
	}
	return rates.demandCharge(share), nil
}

func (r Rates) checkRequirement(l *check.List) bool {
	return l.Positive("rates.revenue_requirement", citeRequirement, r.RevenueRequirement)
}

func (r Rates) demandCharge(share decimal.Decimal) Charge {
	c := Charge{Cite: citeDemand, Summary: fmt.Sprintf("One twelfth of a Load Ratio Share of %s in the revenue requirement of %s.",
		showPercent(share), exact.Dollars(r.RevenueRequirement))}
	c.add(dollars("Monthly demand charge", exact.Dollars(r.RevenueRequirement)+" × "+showPercent(share)+" / 12",
		twelfth(r.RevenueRequirement.Mul(share)), citeDemand))
	return c
}

func twelfth(annual decimal.Decimal) decimal.Decimal { return exact.DivInt(annual, monthsPerYear) }

// IllustrativeRate returns the dollars per kW-month that Attachment E-1 shows for
// a month: the revenue requirement / that month's [SystemPeak] / 12. Nothing is
// billed at this rate.
//
// Schedule 21 Att. E-1.
func IllustrativeRate(rates Rates, peakKW decimal.Decimal) (decimal.Decimal, error) {
	var l check.List
	rates.checkRequirement(&l)
	l.Positive("peak_kw", citePeak, peakKW)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	return rates.illustrativeRate(peakKW).Value.Decimal, nil
}

func (r Rates) illustrativeRate(peakKW decimal.Decimal) statement.Step {
	return value("Illustrative rate, which is not billed", exact.Dollars(r.RevenueRequirement)+" / "+showKW(peakKW)+" / 12",
		twelfth(exact.Div(r.RevenueRequirement, peakKW)), statement.DollarsPerKWMonth, citeRateSummary)
}

// DirectAssignmentCharge returns a month's charge for transmission plant that
// serves one customer alone: the dollars invested in it / Local Service Plant ×
// (the revenue requirement − Facility Support Payments) / 12. Its working is
// Attachment E-1's first worksheet.
//
// Schedule 21 Att. D-1.
func DirectAssignmentCharge(rates Rates, plant decimal.Decimal) (Charge, error) {
	var l check.List
	rates.checkDirect(&l, plant, rates.checkRequirement(&l))
	if err := l.Err(); err != nil {
		return Charge{}, err
	}
	return rates.directCharge(plant), nil
}

func (r Rates) checkDirect(l *check.List, plant decimal.Decimal, hasRequirement bool) {
	own, all := l.Positive("direct_assignment_plant", citeDirect, plant), l.Positive("rates.local_service_plant", citeDirect, r.LocalServicePlant)
	if own && all && plant.GreaterThan(r.LocalServicePlant) {
		l.Invalid("direct_assignment_plant", citeDirect, "is more than all local service plant, "+exact.Dollars(r.LocalServicePlant))
	}
	const field = "rates.facility_support_payments"
	if l.Rate(field, citeDirect, r.FacilitySupportPayments) && hasRequirement && r.FacilitySupportPayments.Decimal.GreaterThan(r.RevenueRequirement) {
		l.Invalid(field, citeDirect, "are more than the revenue requirement that holds them, "+exact.Dollars(r.RevenueRequirement))
	}
}

func (r Rates) directCharge(plant decimal.Decimal) Charge {
	allocation := exact.Div(plant, r.LocalServicePlant)
	net := r.RevenueRequirement.Sub(r.FacilitySupportPayments.Decimal)
	annual := exact.Div(net.Mul(plant), r.LocalServicePlant)
	c := Charge{Cite: citeDirect, Summary: "Plant that serves this customer alone is " + showPercent(allocation) + " of local service plant."}
	c.add(dollars("Monthly charge", exact.Dollars(annual)+" / 12", twelfth(annual), citeRateSummary,
		value("Allocation of local service plant", exact.Dollars(plant)+" / "+exact.Dollars(r.LocalServicePlant), allocation.Shift(2), statement.Percent, citeDirect),
		dollars("Revenue requirement without Facility Support Payments", exact.Dollars(r.RevenueRequirement)+" − "+exact.Dollars(r.FacilitySupportPayments.Decimal), net, citeDirect),
		dollars("Customer's annual revenue requirement", exact.Dollars(net)+" × "+showPercent(allocation), annual, citeDirect)))
	return c
}
