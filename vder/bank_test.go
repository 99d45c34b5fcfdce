package vder

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/spec"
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

func specDistribution(t *testing.T) {
	const day = "2019-07-01"
	t.Run("the sponsor shares out the bank as it likes, with the odd cent to the first by id", func(t *testing.T) {
		r := specSettle(t, oneDay, cdg, distribution(day, "B 33.35 A 33.35"), bill(day, "A", "42"))
		thenLedger(t, r,
			"2019-07-01 A: opening 0, earned 40, transferred 3.34, applied 42, closing 1.34",
			"2019-07-01 B: opening 0, earned 20, transferred 3.33, closing 23.33",
			"2019-07-01 bank: opening 0, earned 10, transferred -6.67, closing 3.33")
		spec.Then(t, "the statement's total", r.Statement.Total(), "2,000 × $0.05 = $100")
	})
	bank := func(amount string) edit { return carrying(Balance{PartyBank, dec(amount)}) }
	for _, c := range []struct {
		name                     string
		edit                     edit
		massMarket, others, note string
	}{
		{"others may have the bank while mass market keeps 60% of all", distribution(day, "C 100"), "$40 + $20 = $60", "$30 + $10 = $40", ""},
		{"a cent short of 60% is rounding", all(bank("0.02"), distribution(day, "C 100")), "$60", "$30 + $10.02 = $40.02", ""},
		{"a distribution that leaves mass market under 60% is posted, for review", all(bank("0.05"), distribution(day, "C 100")), "$60", "$30 + $10.05 = $40.05", "$60.00 of the satellites' $100.05, or 59.97%"},
		{"a distribution that is itself 60% mass market is reviewed if the whole is not", all(bank("90"), func(in *Input) { in.State.ToOthers = dec("50") }, distribution(day, "A 30 C 20")),
			"$60 + $100 × 30% = $90", "$50 + $30 + $100 × 20% = $100", "or 47.37%"},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := specSettle(t, oneDay, cdg, c.edit)
			spec.Then(t, "what mass market has had", r.State.ToMassMarket, c.massMarket)
			spec.Then(t, "what others have had", r.State.ToOthers, c.others)
			thenNote(t, r, statement.Review, cmp.Or(c.note, "They must have 60%"), c.note != "")
		})
	}
}

func TestDistributionInputs(t *testing.T) {
	const day = "2019-07-01"
	testRefusals(t, all(oneDay, cdg), []refusal{
		{"an empty bank may be distributed", all(exports(always(0)), distribution(day, "A 100")), nil, ""},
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
