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
	"github.com/ratebook-go/ratebook/internal/spec"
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

func commonFrom(day string) transmission.Rates {
	return with(withFacilities(transmission.Lamoille), func(r *transmission.Rates) { r.SpecificFacilities[0].CommonFrom = date(day) })
}

func specFacilityExample(t *testing.T) {
	t.Run("the printed bill of $20,000, with Lamoille in ACME's place, comes to $19,000", func(t *testing.T) {
		in := networkCustomer("2019-07", "2019-07")
		in.Utility, in.Rates = transmission.HydePark, withFacilities(transmission.Lamoille)
		givenInput(t, in)
		s := ok(transmission.Settle(in))(t).Statement
		thenLines(t, s, "network: $24,000,000 / 12 × 0.01 = $20,000", "facility-credit: −$1,200,000 × 0.01 / 12 = −$1,000")
		spec.Then(t, "the sum of both", total(s, transmission.CodeNetwork).Add(total(s, transmission.CodeFacilityCredit)), "$20,000 − $1,000 = $19,000")
	})
}

func specFacilityCredit(t *testing.T) {
	all := withFacilities(transmission.Lamoille, transmission.EastAvenue, transmission.TaftsSubstation, transmission.TaftsPhaseII, transmission.JaySubstation)
	const prorated = "−$1,200,000 × 0.01 / 12 × 15 / 30 = −$500"
	for _, c := range []struct {
		name        string
		rates       transmission.Rates
		utility     transmission.Utility
		month, want string
	}{
		{"A.2 BED has East Avenue and Lamoille", all, transmission.BED, "2014-12", "−2 × $1,200,000 × 0.01 / 12 = −$2,000"},
		{"A.2 Hardwick has Lamoille", all, transmission.Hardwick, "2014-12", "−1 × $1,200,000 × 0.01 / 12 = −$1,000"},
		{"A.2 Johnson has Lamoille", all, transmission.Johnson, "2014-12", "−1 × $1,200,000 × 0.01 / 12 = −$1,000"},
		{"A.2 WEC has Lamoille", all, transmission.WEC, "2014-12", "−1 × $1,200,000 × 0.01 / 12 = −$1,000"},
		{"A.2 VEC has four projects", all, transmission.VEC, "2014-12", "−4 × $1,200,000 × 0.01 / 12 = −$4,000"},
		{"A.1 Ludlow has no project", all, transmission.Ludlow, "2014-12", "0"},
		{"B.3 the Tafts substation ends with 2014", all, transmission.VEC, "2015-01", "−3 × $1,200,000 × 0.01 / 12 = −$3,000"},
		{"B.3 Tafts Phase II lasts through July 2019", all, transmission.VEC, "2019-07", "−3 × $1,200,000 × 0.01 / 12 = −$3,000"},
		{"B.3 Tafts Phase II has ended in August 2019", all, transmission.VEC, "2019-08", "−2 × $1,200,000 × 0.01 / 12 = −$2,000"},
		{"B.3 Lamoille lasts through 2019", all, transmission.BED, "2019-12", "−2 × $1,200,000 × 0.01 / 12 = −$2,000"},
		{"B.3 East Avenue lasts through January 2020", all, transmission.BED, "2020-01", "−1 × $1,200,000 × 0.01 / 12 = −$1,000"},
		{"B.3 Jay lasts through September 2022", all, transmission.VEC, "2022-09", "−1 × $1,200,000 × 0.01 / 12 = −$1,000"},
		{"B.3 no cost is needed once all projects have ended", rates(), transmission.VEC, "2022-10", "0"},
		{"B.3 a host's date ends a credit within a month", commonFrom("2019-06-16"), transmission.WEC, "2019-06", prorated},
		{"B.3 a host's date keeps a credit past the table", commonFrom("2021-01-01"), transmission.WEC, "2020-06", "−1 × $1,200,000 × 0.01 / 12 = −$1,000"},
	} {
		t.Run(c.name, func(t *testing.T) {
			use := transmission.FacilityUse{Utility: c.utility, Month: month(c.month), Share: dec("0.01")}
			givenFacilities(t, c.rates)
			spec.Given(t, "%v with a Load Ratio Share of %v in %v", use.Utility, use.Share, use.Month)
			got := ok(transmission.FacilityCredit(c.rates, use))(t)
			spec.Then(t, "the credit", got.Amount, c.want)
			equal(t, "says that none is earned", strings.HasPrefix(got.Summary, "No "), c.want == "0")
			equal(t, "shows a proration", slices.ContainsFunc(got.Working, func(s statement.Step) bool { return strings.HasSuffix(s.Formula, "15 / 30 days") }), c.want == prorated)
		})
	}
	t.Run("A.3 point-to-point charges are credited too", func(t *testing.T) {
		r, use := withFacilities(transmission.Lamoille), bothServices()
		givenFacilities(t, r)
		spec.Given(t, "%v with a share of %v, and $%v of point-to-point charges from a requirement of $%v", use.Utility, use.Share, use.PointToPoint, r.PointToPointRevenueRequirement)
		spec.Then(t, "the credit", ok(transmission.FacilityCredit(r, use))(t).Amount, "−$1,200,000 × (0.01 / 12 + 7,592 / 91,104,000) = −$1,100")
	})
}

func bothServices() transmission.FacilityUse {
	return transmission.FacilityUse{Utility: transmission.WEC, Month: july, Share: dec("0.01"), PointToPoint: dec("7592")}
}

func TestFacilityCreditRefuses(t *testing.T) {
	use := bothServices()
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
