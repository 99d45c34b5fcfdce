package transmission

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// Rates holds one Service Year's figures, estimated or actual: the inputs of the
// template in Attachment E-1. They are the same for every customer. Amounts are
// dollars a year. A figure is required only by the charges that use it, and only
// the loss factors have defaults.
type Rates struct {
	// RevenueRequirement is the Annual Transmission Revenue Requirement for local
	// service, from Attachment F of ISO New England's tariff.
	RevenueRequirement decimal.Decimal `json:"revenue_requirement"`

	// PointToPointRevenueRequirement is the one that Schedule 3 divides. Its text
	// cites line 5 of ISO New England's worksheet, where Attachment E-1 cites line
	// 9 as for network service. The text controls, so it is a field of its own.
	PointToPointRevenueRequirement decimal.Decimal `json:"point_to_point_revenue_requirement"`
	// AnnualPeakKW is the [AnnualPeak] of the calendar year behind those costs.
	AnnualPeakKW decimal.Decimal `json:"annual_peak_kw"`

	// LoadDispatchingCost is the sum of accounts 561.1 to 561.4.
	LoadDispatchingCost decimal.NullDecimal `json:"load_dispatching_cost"`
	// NetworkLoadKW is the twelve-month average of all Local Network Loads.
	NetworkLoadKW decimal.Decimal `json:"network_load_kw"`
	// FirmReservedKW is all customers' firm point-to-point reservations.
	FirmReservedKW decimal.NullDecimal `json:"firm_reserved_kw"`

	// LocalServicePlant is the investment in all plant for local service.
	LocalServicePlant decimal.Decimal `json:"local_service_plant"`
	// FacilitySupportPayments are those that Attachment D-1 takes out of the
	// revenue requirement.
	FacilitySupportPayments decimal.NullDecimal `json:"facility_support_payments"`
	// SpecificFacilities holds the part of them for each project of Attachment G.
	SpecificFacilities []FacilityCost `json:"specific_facilities"`

	// TransmissionLossPercent replaces the printed 3.0, and CombinedLossPercent
	// the printed 5.2.
	TransmissionLossPercent decimal.NullDecimal `json:"transmission_loss_percent"`
	CombinedLossPercent     decimal.NullDecimal `json:"combined_loss_percent"`
}

// DeliveryRates are the dollars for one kW of point-to-point service, for each
// length of service. Firm and non-firm service have the same rates, but only firm
// service is sold by the year, and only non-firm service by the hour.
type DeliveryRates struct {
	PerKWYear, PerKWMonth, PerKWWeek decimal.Decimal
	// PerKWWeekday is for Monday to Friday, holidays included.
	PerKWWeekday, PerKWWeekendDay     decimal.Decimal
	PerKWOnPeakHour, PerKWOffPeakHour decimal.Decimal
}

// PointToPointRates returns the Yearly Delivery Charge, which is the revenue
// requirement over the annual peak, and that charge divided by 12, 52, 260, 365,
// 4,160 and 8,760. None is rounded. These are lines 30 to 42 of Attachment E-1's
// second worksheet.
//
// Schedule 21 Sch. 3 A.6.
func PointToPointRates(rates Rates) (DeliveryRates, error) {
	var l check.List
	rates.checkDelivery(&l)
	if err := l.Err(); err != nil {
		return DeliveryRates{}, err
	}
	return rates.delivery(), nil
}

func (r Rates) checkDelivery(l *check.List) bool {
	requirement := r.checkReservedRequirement(l)
	return l.Positive("rates.annual_peak_kw", citeAnnualPeak, r.AnnualPeakKW) && requirement
}

func (r Rates) checkReservedRequirement(l *check.List) bool {
	return l.Positive("rates.point_to_point_revenue_requirement", citeYearlyCharge, r.PointToPointRevenueRequirement)
}

func (r Rates) delivery() DeliveryRates {
	return spread(r.PointToPointRevenueRequirement, r.AnnualPeakKW)
}

// spread returns the rates that recover a year's dollars from so many kW.
func spread(perYear, kw decimal.Decimal) DeliveryRates {
	per := func(n int) decimal.Decimal { return exact.Div(perYear, kw.Mul(exact.Int(n))) }
	return DeliveryRates{
		PerKWYear: per(1), PerKWMonth: per(monthsPerYear), PerKWWeek: per(weeksPerYear),
		PerKWWeekday: per(weekdaysPerYear), PerKWWeekendDay: per(daysPerYear),
		PerKWOnPeakHour: per(onPeakHoursPerYear), PerKWOffPeakHour: per(hoursPerYear),
	}
}

func (d DeliveryRates) perKWDay(day calendar.Date) decimal.Decimal {
	if day.IsWeekend() {
		return d.PerKWWeekendDay
	}
	return d.PerKWWeekday
}

// deliveryStep shows the Yearly Delivery Charge and the rates that come from it.
func (r Rates) deliveryStep() statement.Step {
	d := r.delivery()
	step := value("Yearly Delivery Charge", exact.Dollars(r.PointToPointRevenueRequirement)+" / "+showKW(r.AnnualPeakKW)+" annual peak",
		d.PerKWYear, statement.DollarsPerKWYear, citeYearlyCharge)
	label := func(length string, n int) string { return fmt.Sprintf("%s (/ %d)", length, n) }
	step.Figure = &statement.Figure{
		Title: "Rates by length of service", Axis: "Length", Unit: statement.DollarsPerKW,
		Labels: []string{
			label("Month", monthsPerYear), label("Week", weeksPerYear), label("Weekday", weekdaysPerYear),
			label("Saturday or Sunday", daysPerYear), label("On-peak hour", onPeakHoursPerYear), label("Off-peak hour", hoursPerYear),
		},
		Series: []statement.Series{{Name: "Rate", Values: []decimal.Decimal{
			d.PerKWMonth, d.PerKWWeek, d.PerKWWeekday, d.PerKWWeekendDay, d.PerKWOnPeakHour, d.PerKWOffPeakHour,
		}}},
	}
	return step
}
