package credit_test

import (
	"slices"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

// drawn returns an input in service whose ratings and ratios lie around the
// thresholds.
func drawn(t *rapid.T) credit.Input {
	in := with(served("20000"))
	in.Customer = soundCompany()
	near := rapid.SampledFrom(slices.Concat(lettered[4:10], []string{".", "NR"}))
	in.Customer.SeniorUnsecured = rated(near.Draw(t, "sp") + " . " + near.Draw(t, "fitch"))
	in.Customer.Issuer = rated(near.Draw(t, "issuer"))
	for _, f := range figures(&in.Customer.Quarters[rapid.IntRange(0, 3).Draw(t, "quarter")]) {
		f.Decimal = f.Decimal.Mul(decimal.New(rapid.Int64Range(0, 6).Draw(t, "quarters of it")*25, -2))
	}
	return in
}

// figures lists first the three of which more is better.
func figures(p *credit.Financials) []*decimal.NullDecimal {
	return []*decimal.NullDecimal{&p.CurrentAssets, &p.Equity, &p.EBITDA, &p.CurrentLiabilities, &p.TotalDebt, &p.Interest, &p.PreferredDividends}
}

func worse(after, before credit.Determination) bool {
	order := []credit.Outcome{failed, unknown, met}
	return slices.Index(order, after.Outcome) < slices.Index(order, before.Outcome) ||
		after.UnsecuredLimit.LessThan(before.UnsecuredLimit) || after.MaySuspend && !before.MaySuspend
}

func TestBetterRatingOrRatioNeverWorsensADetermination(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawn(t)
		before := testkit.Must(credit.Determine(in))
		c := &in.Customer
		for _, r := range []*credit.Rating{&c.SeniorUnsecured.SP, &c.SeniorUnsecured.Fitch, &c.Issuer.SP} {
			if r.IsRanked() {
				*r = rating(lettered[slices.Index(lettered, r.String())-rapid.IntRange(0, 2).Draw(t, "notches")])
			}
		}
		for i, f := range figures(&c.Quarters[rapid.IntRange(0, 3).Draw(t, "improved")]) {
			by := exact.Int(rapid.IntRange(0, 100).Draw(t, "by"))
			if i >= 3 {
				by = by.Neg()
			}
			f.Decimal = exact.Floor0(f.Decimal.Add(by))
		}
		if after := testkit.Must(credit.Determine(in)); worse(after, before) {
			t.Errorf("before:\n%safter:\n%s", told(before.Findings...), told(after.Findings...))
		}
	})
}

func TestMissingDataNeverCountsAsAPass(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawn(t)
		in.Customer.SeniorUnsecured, in.Customer.Issuer = credit.Ratings{}, credit.Ratings{}
		all := figures(&in.Customer.Quarters[rapid.IntRange(0, 3).Draw(t, "lacking")])
		rapid.SampledFrom(all).Draw(t, "figure").Valid = false
		if d := testkit.Must(credit.Determine(in)); d.Outcome == met || !d.UnsecuredLimit.IsZero() {
			t.Errorf("credit was given:\n%s", told(d.Findings...))
		}
	})
}

// A record is what a company has given for one period.
type record uint8

const (
	absent record = iota
	passing
	failing
	incomplete
)

// records holds those of the eight quarters through 2025-03, then of the four years
// through 2024-12, then of those years' audits.
type records [16]record

func drawRecords(t *rapid.T) (r records) {
	for i := range r {
		r[i] = rapid.SampledFrom([]record{passing, passing, passing, passing, passing, passing, absent, absent, absent, failing, incomplete}).Draw(t, "record")
	}
	return r
}

// drawReview returns a customer in service whose rating fails, reviewed on a day when
// its latest statements may be fresh or stale.
func drawReview(t *rapid.T) credit.Input {
	in := with(served("20000"))
	in.AsOf = day("2025-04-01").AddMonths(rapid.IntRange(0, 14).Draw(t, "months later"))
	in.Customer.SeniorUnsecured, in.Customer.StaleAfterMonths = rated("BBB"), new(rapid.IntRange(0, 6).Draw(t, "stale after"))
	return in
}

func (r records) determine(in credit.Input) credit.Determination {
	c := &in.Customer
	for i, kind := range r {
		if kind == absent {
			continue
		}
		p := sound("2023-06")[0]
		if kind == failing {
			p.EBITDA = given("0")
		}
		p.Interest.Valid = kind != incomplete
		switch year := month("2021-12").Add(12 * (i % 4)); {
		case i < 8:
			p.Through = p.Through.Add(3 * i)
			c.Quarters = append(c.Quarters, p)
		case i < 12:
			p.Through = year
			c.Years = append(c.Years, p)
		case kind == failing:
			c.Audits = append(c.Audits, credit.Audit{Through: year, Opinion: credit.Qualified})
		default:
			c.Audits = append(c.Audits, credit.Audit{Through: year, Opinion: credit.Unqualified})
		}
	}
	return testkit.Must(credit.Determine(in))
}

func TestMorePassingDataNeverWorsensADetermination(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in, r := drawReview(t), drawRecords(t)
		before := r.determine(in)
		try := func(what string, after credit.Determination) {
			if worse(after, before) {
				t.Fatalf("before:\n%swith %s:\n%s", told(before.Findings...), what, told(after.Findings...))
			}
		}
		for i, kind := range r {
			if more := r; kind == absent || kind == incomplete {
				more[i] = passing
				try("another period or opinion", more.determine(in))
			}
		}
		for _, add := range []change{
			letter("500", "A"), guarantee("BBB", yes), prepaid("1"), changed(credit.ChangeOther, "2025-03-03", "2025-03-04"),
			func(in *credit.Input) { in.Customer.Issuer = rated("AAA") },
			func(in *credit.Input) { in.Guarantor = &credit.Guarantor{Company: soundCompany()} },
		} {
			more := in
			add(&more)
			try("other data", r.determine(more))
		}
	})
}

func TestDataThatNoAmountDependsOnCanBeRemoved(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in, r := drawReview(t), drawRecords(t)
		// No review from April 2025 tests the year 2021, or a quarter before December 2023.
		idle := []int{0, 1, 8, 12}
		if rapid.Bool().Draw(t, "the rating passes") {
			in.Customer.SeniorUnsecured, idle = rated("A"), []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}
		}
		before := r.determine(in)
		for _, i := range idle {
			r[i] = absent
			if after := r.determine(in); worse(after, before) || worse(before, after) {
				t.Fatalf("before:\n%safter:\n%s", told(before.Findings...), told(after.Findings...))
			}
		}
	})
}
