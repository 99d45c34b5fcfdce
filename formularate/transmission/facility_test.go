package transmission_test

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// withFacilities gives each project a cost of $1,200,000 a year.
func withFacilities(projects ...transmission.Project) transmission.Rates {
	r := rates()
	for _, p := range projects {
		r.SpecificFacilities = append(r.SpecificFacilities, transmission.FacilityCost{Project: p, PerYear: given("1200000")})
	}
	return r
}

func TestFacilityCreditPrintedExample(t *testing.T) {
	t.Run("G D customer A's $20,000 bill, less a credit of $1,000, is $19,000", func(t *testing.T) {
		in := networkCustomer("2019-07", "2019-07")
		in.Utility, in.Rates = transmission.HydePark, withFacilities(transmission.Lamoille) // Lamoille stands for ACME
		s := ok(transmission.Settle(in))(t).Statement
		bill, credit := amounts(s, transmission.CodeNetwork), amounts(s, transmission.CodeFacilityCredit)
		equal(t, "line 7", bill, "20000.00")
		equal(t, "line 8", credit, "-1000.00")
		testkit.Equal(t, "line 10", dec(bill).Add(dec(credit)), "19000")
	})
}

func TestFacilityCredit(t *testing.T) {
	all := withFacilities(transmission.Lamoille, transmission.EastAvenue, transmission.TaftsSubstation, transmission.TaftsPhaseII, transmission.JaySubstation)
	commonFrom := func(day string) transmission.Rates {
		return with(withFacilities(transmission.Lamoille), func(r *transmission.Rates) { r.SpecificFacilities[0].CommonFrom = date(day) })
	}
	// At a share of 1%, each project is worth 1,200,000 × 0.01 / 12 = $1,000 a month.
	for _, c := range []struct {
		name        string
		rates       transmission.Rates
		utility     transmission.Utility
		month, want string
	}{
		{"A.2 BED has East Avenue and Lamoille", all, transmission.BED, "2014-12", "-2000"},
		{"A.2 Hardwick has Lamoille", all, transmission.Hardwick, "2014-12", "-1000"},
		{"A.2 Johnson has Lamoille", all, transmission.Johnson, "2014-12", "-1000"},
		{"A.2 WEC has Lamoille", all, transmission.WEC, "2014-12", "-1000"},
		{"A.2 VEC has four projects", all, transmission.VEC, "2014-12", "-4000"},
		{"A.1 Ludlow has none", all, transmission.Ludlow, "2014-12", "0"},
		{"B.3 the Tafts substation ends with 2014", all, transmission.VEC, "2015-01", "-3000"},
		{"B.3 Tafts Phase II lasts through July 2019", all, transmission.VEC, "2019-07", "-3000"},
		{"B.3 and no longer", all, transmission.VEC, "2019-08", "-2000"},
		{"B.3 Lamoille lasts through 2019", all, transmission.BED, "2019-12", "-2000"},
		{"B.3 East Avenue a month more", all, transmission.BED, "2020-01", "-1000"},
		{"B.3 Jay lasts through September 2022", all, transmission.VEC, "2022-09", "-1000"},
		{"B.3 then no cost is needed", rates(), transmission.VEC, "2022-10", "0"},
		{"B.3 a host's date ends a credit within a month", commonFrom("2019-06-16"), transmission.WEC, "2019-06", "-500"}, // 15 of 30 days
		{"B.3 or keeps it past the table", commonFrom("2021-01-01"), transmission.WEC, "2020-06", "-1000"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := ok(transmission.FacilityCredit(c.rates, transmission.FacilityUse{Utility: c.utility, Month: month(c.month), Share: dec("0.01")}))(t)
			testkit.Equal(t, "credit", got.Amount, c.want)
			equal(t, "says that none is earned", strings.HasPrefix(got.Summary, "No "), c.want == "0")
			equal(t, "shows a proration", slices.ContainsFunc(got.Working, func(s statement.Step) bool { return strings.HasSuffix(s.Formula, "15 / 30 days") }), c.want == "-500")
		})
	}
	use := transmission.FacilityUse{Utility: transmission.WEC, Month: july, Share: dec("0.01"), PointToPoint: dec("7592")}
	t.Run("A.3 point-to-point charges are credited too", func(t *testing.T) {
		testkit.Equal(t, "credit", ok(transmission.FacilityCredit(all, use))(t).Amount, "-1100") // 1,000 + 7,592 × 1,200,000 / 91,104,000
	})
	of := func(change func(*transmission.Rates)) error {
		return testkit.ErrOf(transmission.FacilityCredit(with(withFacilities(transmission.Lamoille), change), use))
	}
	const field = "rates.specific_facilities"
	refuses(t, []refusal{
		{"a project's cost left out", testkit.ErrOf(transmission.FacilityCredit(rates(), use)), rule.ErrMissing, field},
		{"a project twice", testkit.ErrOf(transmission.FacilityCredit(withFacilities(transmission.Lamoille, transmission.Lamoille), use)), rule.ErrInvalid, field + "[1].project"},
		{"no project", testkit.ErrOf(transmission.FacilityCredit(withFacilities(0), use)), rule.ErrMissing, field + "[0].project"},
		{"a negative cost", of(func(r *transmission.Rates) { r.SpecificFacilities[0].PerYear = given("-1") }), rule.ErrInvalid, field + "[0].per_year"},
		{"a date in the year 19", testkit.ErrOf(transmission.FacilityCredit(commonFrom("0019-01-01"), use)), rule.ErrInvalid, field + "[0].common_from"},
		{"costs above the network's requirement", of(func(r *transmission.Rates) { r.RevenueRequirement = dec("1199999") }), rule.ErrInvalid, field},
		{"costs above the point-to-point one", of(func(r *transmission.Rates) { r.PointToPointRevenueRequirement = dec("1199999") }), rule.ErrInvalid, field},
		{"no point-to-point requirement", of(func(r *transmission.Rates) { r.PointToPointRevenueRequirement = decimal.Decimal{} }), rule.ErrMissing, "rates.point_to_point_revenue_requirement"},
	})
}

func TestSpecificFacilities(t *testing.T) {
	rows := transmission.SpecificFacilities()
	equal(t, "rows", len(rows), 24)
	// Rows of one name and cost share a project.
	percents, costs := map[string]decimal.Decimal{}, decimal.Decimal{}
	for _, r := range rows {
		key := r.Name + " $" + exact.Text(r.Cost)
		if _, seen := percents[key]; !seen {
			costs = costs.Add(r.Cost)
		}
		percents[key] = percents[key].Add(r.Percent)
		if r.Project == transmission.TaftsSubstation {
			r.From = month("2005-01") // note (1)
		}
		equal(t, r.Name+": months billed", r.Through.Sub(r.From)+1, 120)
		equal(t, r.Name+": in service first", r.InService.Before(r.From), true)
	}
	for _, key := range slices.Sorted(maps.Keys(percents)) {
		want := "100"
		if strings.HasPrefix(key, "Lyndonville") {
			want = "101"
		}
		t.Run("C "+key+" is allocated "+want+"%", func(t *testing.T) { testkit.Equal(t, "sum", percents[key], want) })
	}
	testkit.Equal(t, "all costs", costs, strconv.Itoa(3750000+34184336+3072989+1024330+1630881+326184+3243512+1343239+12389000+3820000+3170629+9696559+3000000+6000000))
}
