package vder

import (
	"slices"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// distribution reads pairs of an ID and a percentage.
func distribution(period, pairs string) edit {
	return func(in *Input) {
		d := Distribution{Period: date(period)}
		for pair := range slices.Chunk(strings.Fields(pairs), 2) {
			d.Shares = append(d.Shares, Share{pair[0], given(pair[1])})
		}
		in.Distributions = append(in.Distributions, d)
	}
}

func TestDistribution(t *testing.T) {
	r := settle(t, hundreds("2019-07-01 2019-07-02"), cdg, distribution("2019-07-01", "B 33.35 A 33.35"), bill("2019-07-01", "A", "42"))
	// Of $10: 3.335, 3.335 and 3.33 left. The odd cent goes to the first by ID.
	wantText(t, ledger(r), `
2019-07-01 A: 0 + 40 + 3.34 − 42 − 0 = 1.34
2019-07-01 B: 0 + 20 + 3.33 − 0 − 0 = 23.33
2019-07-01 C: 0 + 30 + 0 − 0 − 0 = 30
2019-07-01 bank: 0 + 10 + -6.67 − 0 − 0 = 3.33`)
	testkit.Equal(t, "the total counts it once", r.Statement.Total(), "100")
	testkit.Equal(t, "to mass market", r.State.ToMassMarket, "66.67")
	testkit.Equal(t, "to others", r.State.ToOthers, "30")
}

func TestDistributionLimits(t *testing.T) {
	const day = "2019-07-01"
	rich := carrying(Balance{PartyBank, dec("990")})
	behind := func(in *Input) { in.State.ToOthers = dec("5000") }
	testRefusals(t, all(hundreds("2019-07-01 2019-07-02"), cdg), []refusal{
		{"40.2.5.iii others may have it while mass market keeps 60% of all", distribution(day, "C 100"), nil, ""}, // 60 and 30 + 10
		{"40.2.5.iii but no more", all(carrying(Balance{PartyBank, dec("0.01")}), distribution(day, "C 100")), rule.ErrIneligible, "distributions[0]"},
		{"40.2.5.iii one that is itself 60% mass-market always stands", all(rich, behind, distribution(day, "A 30 C 20")), nil, ""},
		{"40.2.5.iii one below that does not", all(rich, behind, distribution(day, "A 29.9 C 20")), rule.ErrIneligible, "distributions[0]"},
		{"the shares add up to at most 100", distribution(day, "A 50 B 50.1"), rule.ErrInvalid, "distributions[0].shares"},
		{"there is a share", distribution(day, ""), rule.ErrMissing, "distributions[0].shares"},
		{"each is a satellite's", distribution(day, "Q 1"), rule.ErrInvalid, "distributions[0].shares[0].id"},
		{"each satellite has one", distribution(day, "A 1 A 1"), rule.ErrInvalid, "distributions[0].shares[1].id"},
		{"none is negative", distribution(day, "A -1"), rule.ErrInvalid, "distributions[0].shares[0].percent"},
		{"it is in a billing period", distribution("2019-07-02", "A 1"), rule.ErrInvalid, "distributions[0].period"},
		{"a period has one", all(distribution(day, "A 1"), distribution(day, "B 1")), rule.ErrInvalid, "distributions[1].period"},
		{"only a CDG project has a bank", all(distribution(day, "A 1"), remote), rule.ErrInvalid, "distributions"},
	})
}

func TestGracePeriod(t *testing.T) {
	years := all(hundreds("2018-08-01 2019-08-01 2020-08-01 2021-08-01 2022-08-01"), cdg)
	t.Run("40.2.5.v each year's credits are forfeited two years after it", func(t *testing.T) {
		r := settle(t, years)
		wantText(t, ledger(r, PartyBank), `
2018-08-01 bank: 0 + 10 + 0 − 0 − 0 = 10
2019-08-01 bank: 10 + 10 + 0 − 0 − 0 = 20
2020-08-01 bank: 20 + 10 + 0 − 0 − 10 = 20
2021-08-01 bank: 20 + 10 + 0 − 0 − 10 = 20`)
		testkit.Equal(t, "40.2.5.i a satellite's credits do not age", r.State.Balances[0].Amount, "160")
	})
	t.Run("40.2.5.v the amount is the lowest balance of the grace period", func(t *testing.T) {
		wantText(t, ledger(settle(t, years, distribution("2019-08-01", "A 80")), PartyBank), `
2018-08-01 bank: 0 + 10 + 0 − 0 − 0 = 10
2019-08-01 bank: 10 + 10 + -16 − 0 − 0 = 4
2020-08-01 bank: 4 + 10 + 0 − 0 − 4 = 10
2021-08-01 bank: 10 + 10 + 0 − 0 − 0 = 20`)
	})
	t.Run("40.2.5.iii it ends with the first read on or after its anniversary", func(t *testing.T) {
		held := func(in *Input) { in.State.Retained = []Retained{{date("2019-07-03"), dec("5")}} }
		wantText(t, ledger(settle(t, threeDays, cdg, carrying(Balance{PartyBank, dec("5")}), held), PartyBank), `
2019-07-01 bank: 5 + 10 + 0 − 0 − 0 = 15
2019-07-02 bank: 15 + 10 + 0 − 0 − 5 = 20
2019-07-03 bank: 20 + 10 + 0 − 0 − 0 = 30`)
	})
	t.Run("40.2.5.iii so does an annual period", func(t *testing.T) {
		r := settle(t, hundreds("2019-12-01 2019-12-20 2020-01-05 2020-01-06"), cdg, func(in *Input) { in.Project.AnnualPeriodStart = date("2018-12-25") })
		if held := r.State.Retained; len(held) != 1 || held[0].GraceEnds != date("2021-12-25") || !held[0].Lowest.Equal(dec("20")) {
			t.Errorf("retained: %v", held)
		}
	})
	t.Run("interconnection begins an annual period and ends none", func(t *testing.T) {
		if r := settle(t, cdg, interconnected("2019-07-10")); len(r.State.Retained) > 0 {
			t.Errorf("retained: %v", r.State.Retained)
		}
	})
	t.Run("an empty bank retains nothing", func(t *testing.T) {
		if r := settle(t, cdg, distribution("2019-07-01", "A 100")); len(r.State.Retained) > 0 {
			t.Errorf("retained: %v", r.State.Retained)
		}
	})
}

func TestRetention(t *testing.T) {
	const day = "2019-07-31"
	base := all(hundreds("2019-07-31 2019-08-01"), cdg, bill(day, "A", "40"), bill(day, "B", "5"))
	const retained = "The bank retained $10.00 when an annual period closed on 2019-08-01"
	for _, c := range []struct {
		name              string
		edit              edit
		review, unchecked bool
	}{
		{"40.2.5.vi the last bills were offset", bill(day, "C", "30"), false, false},
		{"40.2.5.vi one was not", bill(day, "C", "33"), true, false},
		{"40.2.5.vi one was not given", unchanged, false, true},
	} {
		r := settle(t, base, c.edit)
		if hasNote(r, statement.Review, retained+", while $3.00 of") != c.review || hasNote(r, statement.NotChecked, retained) != c.unchecked {
			t.Errorf("%s: %v", c.name, r.Statement.Notes)
		}
	}
}
