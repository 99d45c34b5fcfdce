package vder

import (
	"testing"

	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

func correction(period, party, amount string) edit {
	return func(in *Input) {
		in.Adjustments = append(in.Adjustments, Correction{Period: date(period), Party: party, Amount: given(amount)})
	}
}

func posted(day string) edit {
	return func(in *Input) { in.Adjustments[len(in.Adjustments)-1].Posted = date(day) }
}

func specCorrections(t *testing.T) {
	t.Run("a correction is posted in the current billing period, and pays its bill", func(t *testing.T) {
		r := specSettle(t, oneDay, carrying(), correction("2019-05-01", PartyHost, "12.5"), correction("2019-06-01", PartyHost, "-2"), bill("2019-07-01", PartyHost, "105"))
		thenLedger(t, r, "2019-07-01 host: opening 0, earned 100, adjusted 10.5, applied 105, closing 5.5")
		spec.Then(t, "the total of credits earned", r.Statement.Total(), "2,000 × $0.05 = $100")
		thenNote(t, r, statement.Remark, "the ledger adjusts the earlier credits of: host", true)
		thenNote(t, r, statement.Remark, "balance owing", false)
	})
	t.Run("a negative correction can leave a balance owing", func(t *testing.T) {
		r := specSettle(t, oneDay, carrying(), correction("2019-05-01", PartyHost, "-130"), bill("2019-07-01", PartyHost, "40"))
		thenLedger(t, r, "2019-07-01 host: opening 0, earned 100, adjusted -130, closing -30")
		thenNote(t, r, statement.Remark, "host has a balance owing of $30.00", true)
	})
	t.Run("later credits make good a balance owing before they pay a bill", func(t *testing.T) {
		thenLedger(t, specSettle(t, threeDays, carrying(), correction("2019-05-01", PartyHost, "-230"), posted("2019-07-02"), bill("2019-07-03", PartyHost, "500")),
			"2019-07-01 host: opening 0, earned 100, closing 100",
			"2019-07-02 host: opening 100, earned 100, adjusted -230, closing -30",
			"2019-07-03 host: opening -30, earned 100, applied 70, closing 0")
	})
	t.Run("a correction counts toward mass market's 60%, and reaches a satellite that has left", func(t *testing.T) {
		r := specSettle(t, oneDay, cdg, carrying(), correction("2019-05-01", "A", "3"), correction("2019-05-01", "gone", "7"))
		spec.Then(t, "what mass market has had", r.State.ToMassMarket, "$40 + $3 + $20 = $63")
		thenLedger(t, r, "2019-07-01 gone: opening 0, adjusted 7, closing 7")
	})
}

func TestCorrectionInputs(t *testing.T) {
	const may = "2019-05-01"
	own := correction(may, PartyHost, "1")
	testRefusals(t, unchanged, []refusal{
		{"it corrects a period before the run", correction("2019-07-01", PartyHost, "1"), rule.ErrInvalid, "adjustments[0].period"},
		{"it needs read dates", all(own, func(in *Input) { in.ReadDates = nil }), rule.ErrMissing, "read_dates"},
		{"it is posted in the run", all(own, posted("2019-08-01")), rule.ErrInvalid, "adjustments[0].posted"},
		{"it names its party", correction(may, "", "1"), rule.ErrMissing, "adjustments[0].party"},
		{"which can hold credits", correction(may, "A", "1"), rule.ErrInvalid, "adjustments[0].party"},
		{"it has an amount", func(in *Input) { in.Adjustments = []Correction{{Period: date(may), Party: PartyHost}} }, rule.ErrMissing, "adjustments[0].amount"},
		{"in whole cents", correction(may, PartyHost, "0.001"), rule.ErrInvalid, "adjustments[0].amount"},
		{"or in any kWh", all(nem, correction(may, PartyHost, "0.001")), nil, ""},
		{"it is listed once", all(own, correction(may, PartyHost, "2")), rule.ErrInvalid, "adjustments[1]"},
	})
	testkit.Problem(t, testkit.ErrOf(Corrections(settle(t).Statement)), rule.ErrInvalid, "lines[0]")
	monthly := statement.Statement{Lines: []statement.Line{{Period: "2019-07", Adjusts: &statement.Adjustment{}}}}
	testkit.Says(t, testkit.ErrOf(Corrections(monthly)).Error(), "lines[0].period")
}
