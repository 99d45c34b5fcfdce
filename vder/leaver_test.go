package vder

import (
	"testing"

	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

func leaves(period, party string) edit {
	return func(in *Input) { in.Leavers = append(in.Leavers, Leaver{date(period), party}) }
}

func specLeavers(t *testing.T) {
	const day = "2019-07-01"
	base := all(oneDay, cdg, carrying(Balance{"y", dec("-1")}, Balance{PartyBank, dec("7")}, Balance{"B", dec("2")}, Balance{"x", dec("9")}), bill(day, "x", "4"))
	t.Run("a former satellite keeps its balance, for review", func(t *testing.T) {
		r := specSettle(t, base)
		thenLedger(t, r, "2019-07-01 x: opening 9, applied 4, closing 5", "2019-07-01 y: opening -1, closing -1", "2019-07-01 bank: opening 7, earned 10, closing 17")
		thenNote(t, r, statement.Review, "x has a balance of $5.00, but is not among the satellites", true)
		thenNote(t, r, statement.Review, "C has a balance", false)
		thenNote(t, r, statement.Review, "bank has a balance", false)
	})
	t.Run("a leaver's credits go back to the bank after its last bill, and a balance owing does not", func(t *testing.T) {
		r := specSettle(t, base, leaves(day, "x"), leaves(day, "y"))
		thenLedger(t, r, "2019-07-01 x: opening 9, transferred -5, applied 4, closing 0", "2019-07-01 y: opening -1, closing -1", "2019-07-01 bank: opening 7, earned 10, transferred 5, closing 22")
		thenNote(t, r, statement.Review, "x has a balance", false)
	})
	t.Run("credits that a listed satellite returns no longer count as received", func(t *testing.T) {
		r := specSettle(t, threeDays, cdg, leaves("2019-07-02", "B"))
		spec.Then(t, "what mass market has had", r.State.ToMassMarket, "3 × ($40 + $20) − 2 × $20 = $140")
		thenNote(t, r, statement.Review, "B left, but still earns 20% of the project from 2019-07-03", true)
	})
	t.Run("a leaver that earns nothing after it left needs no review", func(t *testing.T) {
		thenNote(t, specSettle(t, threeDays, cdg, leaves("2019-07-03", "B")), statement.Review, "B left", false)
		r := specSettle(t, threeDays, cdg, leaves("2019-07-02", "B"), func(in *Input) {
			in.Satellites[2].PercentChanges = []PercentChange{{date("2019-07-03"), given("0")}}
		})
		thenNote(t, r, statement.Review, "B left", false)
	})
}

func TestLeaverInputs(t *testing.T) {
	testRefusals(t, cdg, []refusal{
		{"a leaver is a known account", leaves("2019-07-01", "x"), rule.ErrInvalid, "leavers[0].party"},
		{"the bank does not leave", leaves("2019-07-01", PartyBank), rule.ErrInvalid, "leavers[0].party"},
		{"it leaves in a billing period", leaves("2019-07-02", "A"), rule.ErrInvalid, "leavers[0].period"},
		{"only a CDG project has a bank", all(remote, leaves("2019-07-01", "A")), rule.ErrInvalid, "leavers"},
	})
}
