package transmission

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// A Project is a Specific Facility for which Attachment G gives a credit.
type Project uint8

// The projects of Attachment G, A.2.
const (
	Lamoille Project = iota + 1
	EastAvenue
	TaftsSubstation
	TaftsPhaseII
	JaySubstation
)

var projectNames = enum.Names[Project]{"", "Lamoille", "East Avenue", "Tafts Substation", "Tafts Phase II", "Jay Substation"}

// A SpecificFacility is one row of [SpecificFacilities].
type SpecificFacility struct {
	// Project is zero for a facility that earns no credit.
	Project       Project
	Name, Company string
	InService     calendar.Month
	// From and Through are its first and last billing periods.
	From, Through calendar.Month
	// Cost is the project's cost in dollars, and Percent the company's part.
	Cost, Percent decimal.Decimal
}

// A FacilityCost is what one project adds to the revenue requirement.
type FacilityCost struct {
	Project Project `json:"project"`
	// PerYear is Green Mountain's support payments to VELCO for it, in dollars.
	PerYear decimal.NullDecimal `json:"per_year"`
	// CommonFrom is the day on which it became a Common Facility. If left out, that
	// is the day after its last billing period in [SpecificFacilities].
	CommonFrom calendar.Date `json:"common_from"`
}

// FacilityUse is what a customer is billed for transmission in one month.
type FacilityUse struct {
	Utility Utility
	Month   calendar.Month
	// Share is its Load Ratio Share as a ratio, and zero without network service.
	Share decimal.Decimal
	// PointToPoint is the dollars of its [FirmCharge] and [NonFirmCharge].
	PointToPoint decimal.Decimal
}

// FacilityCredit returns, as a negative charge, the part of a month's transmission
// charges that comes from the projects that Attachment G lists for the customer.
// For network service that is the project's yearly cost × the Load Ratio Share /
// 12; for point-to-point service, the charges × that cost / the revenue requirement.
//
// A credit ends when its project becomes a Common Facility, and a month in which
// that happens is prorated by days. Until then the project's cost is required.
//
// Schedule 21 Att. G.
func FacilityCredit(rates Rates, use FacilityUse) (Charge, error) {
	var l check.List
	check.Choice(&l, "utility", utilityNames, use.Utility)
	checkMonth(&l, "month", use.Month)
	network := l.Between("share", citeShare, use.Share, 0, 1) && use.Share.IsPositive() && rates.checkRequirement(&l)
	reserved := l.NonNegative("point_to_point", citeFacility, use.PointToPoint) && use.PointToPoint.IsPositive() && rates.checkReservedRequirement(&l)
	rates.checkFacilities(&l, use.Utility, use.Month, network, reserved)
	if err := l.Err(); err != nil {
		return Charge{}, err
	}
	return rates.facilityCredit(use), nil
}

// checkFacilities requires the cost of each project that the utility is credited
// for in the month. The flags say which revenue requirements hold those costs.
func (r Rates) checkFacilities(l *check.List, u Utility, month calendar.Month, network, reserved bool) {
	const field = "rates.specific_facilities"
	var total decimal.Decimal
	for i, f := range r.SpecificFacilities {
		at := check.Index(field, i)
		if check.Choice(l, at+".project", projectNames, f.Project) && r.facilityIndex(f.Project) != i {
			l.Invalid(at+".project", citeFacility, f.Project.String()+" is given twice")
		}
		if !f.CommonFrom.IsZero() {
			checkDate(l, at+".common_from", f.CommonFrom)
		}
		if f.PerYear.Valid && l.NonNegative(at+".per_year", citeFacility, f.PerYear.Decimal) {
			total = total.Add(f.PerYear.Decimal)
		}
	}
	for _, p := range creditedProjects[u] {
		if f := r.facility(p); (network || reserved) && !f.PerYear.Valid && month.First().Before(f.CommonFrom) {
			l.MissingBecause(field, citeFacility, fmt.Sprintf("needs the cost per_year of %s, for which %s is credited until %s", p, u, f.CommonFrom))
		}
	}
	if network && total.GreaterThan(r.RevenueRequirement) || reserved && total.GreaterThan(r.PointToPointRevenueRequirement) {
		l.Invalid(field, citeFacility, "cost "+exact.Dollars(total)+", which is more than the revenue requirement that holds them")
	}
}

func (r Rates) facilityIndex(p Project) int {
	return slices.IndexFunc(r.SpecificFacilities, func(f FacilityCost) bool { return f.Project == p })
}

// facility returns a project's cost, if it was given, and the day its credit ends.
func (r Rates) facility(p Project) FacilityCost {
	var f FacilityCost
	if i := r.facilityIndex(p); i >= 0 {
		f = r.SpecificFacilities[i]
	}
	for _, row := range SpecificFacilities() {
		if row.Project == p && f.CommonFrom.IsZero() {
			f.CommonFrom = row.Through.Add(1).First()
		}
	}
	return f
}

func (r Rates) facilityCredit(use FacilityUse) Charge {
	c := Charge{Cite: citeFacility}
	credited := ""
	for _, p := range creditedProjects[use.Utility] {
		f := r.facility(p)
		days := min(f.CommonFrom.Sub(use.Month.First()), use.Month.Days())
		if days <= 0 {
			c.Working = append(c.Working, fact(fmt.Sprintf("The credit for %s ended on %s, when it became a Common Facility.", p, f.CommonFrom), citeFacility))
			continue
		}
		credited += ", " + p.String()
		cost := f.PerYear.Decimal.Neg()
		add := func(service, formula string, whole decimal.Decimal) {
			c.add(dollars(p.String()+", in the "+service+" charge", exact.Dollars(cost)+formula+showPart(days, use.Month),
				partOf(whole, days, use.Month), citeFacility))
		}
		if use.Share.IsPositive() {
			add("network", " × "+showPercent(use.Share)+" / 12", twelfth(cost.Mul(use.Share)))
		}
		if use.PointToPoint.IsPositive() {
			add("point-to-point", " × "+exact.Dollars(use.PointToPoint)+" charged / "+exact.Dollars(r.PointToPointRevenueRequirement),
				exact.Div(cost.Mul(use.PointToPoint), r.PointToPointRevenueRequirement))
		}
	}
	c.Summary = "No Specific Facility earns " + use.Utility.String() + " a credit in this month."
	if credited != "" {
		c.Summary = "The part of the transmission charges that pays for Specific Facilities: " + credited[2:] + "."
	}
	return c
}
