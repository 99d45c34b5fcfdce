package vder

import (
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

func netCrediting(savings, fee string) edit {
	return func(in *Input) { in.NetCrediting = NetCrediting{given(savings), given(fee)} }
}

func ownSavings(i int, percent string) edit {
	return func(in *Input) { in.Satellites[i].SavingsPercent = given(percent) }
}

func thenSplit(t *testing.T, e Entry, kept, sponsor, fee string) {
	t.Helper()
	spec.Then(t, e.Party+"'s net credit", e.NetCredit, kept)
	spec.Then(t, "the sponsor's payment from it", e.SponsorPayment, sponsor)
	spec.Then(t, "the utility's fee", e.UtilityFee, fee)
}

func specNetCrediting(t *testing.T) {
	const day = "2019-07-01"
	t.Run("the Commission's example: of $10,000 at 10%, ten equal members keep $100 each and the sponsor gets $9,000", func(t *testing.T) {
		r := specSettle(t, oneDay, exports(except(0, map[string]int64{day + " 00:00": 200_000})), satellites(10), netCrediting("10", "0"), func(in *Input) {
			for i := range in.Satellites {
				in.Satellites[i].Percent = given("10")
				bill(day, in.Satellites[i].ID, "1500")(in)
			}
		})
		spec.Then(t, "the project's credit", r.Statement.Total(), "200,000 × $0.05 = $10,000")
		var sponsor decimal.Decimal
		for _, e := range r.Ledger.Entries[:10] {
			spec.Then(t, e.Party+"'s net credit", e.NetCredit, "$1,000 × 10% = $100")
			sponsor = sponsor.Add(e.SponsorPayment)
		}
		spec.Then(t, "the sponsor's payment", sponsor, "$10,000 × 90% = $9,000")
	})
	base := all(oneDay, cdg, netCrediting("10", "1"))
	t.Run("a member's own statement gives its savings rate, and no other member's", func(t *testing.T) {
		list := testkit.Must(specSettle(t, base, ownSavings(1, "15")).ByParty())
		a, b := Result{Statement: list[0]}, Result{Statement: list[1]}
		thenNote(t, a, statement.Remark, "keeps 15%, the utility takes 1% and the sponsor is paid the rest, for: A.", true)
		thenNote(t, b, statement.Remark, "keeps 10%, the utility takes 1% and the sponsor is paid the rest, for: B.", true)
		thenNote(t, b, statement.Remark, "keeps 15%", false)
	})
	t.Run("only the credit applied to a bill is split, and the utility's fee comes from the sponsor's part", func(t *testing.T) {
		r := specSettle(t, base, bill(day, "A", "30"))
		thenSplit(t, r.Ledger.Entries[0], "$30 × 10% = $3", "$30 × 89% = $26.70", "$30 × 1% = $0.30")
		thenLedger(t, r, "2019-07-01 A: opening 0, earned 40, applied 30, closing 10")
		thenNote(t, r, statement.Remark, "pays the sponsor $26.70 and the utility $0.30", true)
	})
	t.Run("a member may have a savings rate of its own", func(t *testing.T) {
		thenSplit(t, specSettle(t, base, ownSavings(0, "5"), bill(day, "C", "20")).Ledger.Entries[2], "$20 × 5% = $1", "$20 × 94% = $18.80", "$20 × 1% = $0.20")
	})
	t.Run("the parts add up to the cent, also for a former member", func(t *testing.T) {
		thenSplit(t, specSettle(t, base, carrying(Balance{"x", dec("0.55")}), bill(day, "x", "20")).Ledger.Entries[3], "$0.05", "$0.55 × 89% = $0.49", "$0.01")
	})
}

func TestNetCreditingInputs(t *testing.T) {
	const savings = "net_crediting.savings_percent"
	testRefusals(t, cdg, []refusal{
		{"the savings rate is at most 100%", netCrediting("100.1", "0"), rule.ErrInvalid, savings},
		{"with the fee it may be 100%", netCrediting("99", "1"), nil, ""},
		{"and no more", netCrediting("99.1", "1"), rule.ErrInvalid, savings},
		{"nor may a member's own", all(netCrediting("10", "1"), ownSavings(1, "100")), rule.ErrInvalid, "satellites[1].savings_percent"},
		{"a member's own needs net crediting", ownSavings(1, "10"), rule.ErrInvalid, "satellites[1].savings_percent"},
		{"the fee is required", func(in *Input) { in.NetCrediting.SavingsPercent = given("10") }, rule.ErrMissing, "net_crediting.fee_percent"},
		{"so is the savings rate", func(in *Input) { in.NetCrediting.FeePercent = given("1") }, rule.ErrMissing, savings},
		{"it is for a CDG project", all(remote, netCrediting("10", "1")), rule.ErrInvalid, "net_crediting"},
		{"under the value stack", all(earlyNEM, netCrediting("10", "1")), rule.ErrInvalid, "net_crediting"},
		{"whose balances are whole cents", all(netCrediting("10", "1"), carrying(Balance{"A", dec("0.001")})), rule.ErrInvalid, "state.balances[0].amount"},
	})
}
