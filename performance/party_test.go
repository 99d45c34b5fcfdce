package performance_test

import (
	"fmt"
	"slices"
	"strconv"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/notes"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
)

func portfolioStatement(amount string) (statement.Statement, performance.Claim) {
	line := statement.Line{Period: "2012-07", Party: "pool", Code: "energy", Label: "Energy", Cite: "C", Amount: dec(amount), Summary: "secret"}
	return statement.Statement{Title: "T", Edition: "E", Direction: statement.ToParty, Lines: []statement.Line{line, {Period: "2012-08", Code: "nothing"}}},
		performance.Claim{Period: line.Period, Party: line.Party, Code: line.Code}
}

func TestByPartyStandsAlone(t *testing.T) {
	events := []performance.Measured{measure(between("14:00", "16:00"), account("A", "111", "10 20"), account("B", "77", "3 7"))}
	whole, claim := portfolioStatement("20")
	claim.Stakes, claim.Events, claim.Terms = append(performance.Stakes(nil, events...), stakes("1 1 1", "0 0 0")[2]), []int{0}, []statement.Step{{Label: "The rate"}}
	whole.Notes = slices.Concat(
		[]statement.Note{{Text: "For all."}, {Kind: statement.Review, Text: "A and B differ.", Parties: statement.NewParties("A", "B")}, {Text: "B is odd.", Parties: statement.NewParties("B")}},
		notes.About(statement.Review, "C", "Dropped", []string{"B", "Z"}))
	got := testkit.Must(performance.ByParty(whole, []performance.Claim{claim}, events, performance.ByRelief))
	says(t, demandtest.Text(got[0]), "2012-07 A energy 15 [C] Share of the portfolio's payment: 30 kWh of net relief × $0.50 per kWh.",
		"0.5 $/kWh [C]\n    The rate", "2 hours: net relief: 30 kWh", "Account A", "!Account B", "!secret", "!no relief to share by")
	same(t, demandtest.Notes(got[0].Notes), `remark: For all. []
review: The portfolio's statement has a note that concerns several accounts, and among them: A. []
review: The portfolio's statement needs review for another account, so these shares may change. []
`)
	says(t, demandtest.Notes(got[1].Notes), "remark: B is odd. []", "review: Dropped: B. [C]", "!another account")
	says(t, demandtest.Text(got[2]), "C energy 0 ", "!hours: net relief")
	same(t, fmt.Sprintf("%s %s %v %s", got[1].Party, got[1].Edition, got[1].Direction, demandtest.Figure(got[1].Figures[0])), "B E to-party Payments by month: 2012-07; Energy 5")
}

func TestClaimsToPartsOfALine(t *testing.T) {
	whole, first := portfolioStatement("10")
	second := first
	first.Amount, first.Stakes, second.Amount, second.Stakes = given("16"), stakes("1 3", "0 0"), given("-6"), stakes("2", "0")
	byParty := func(claims ...performance.Claim) ([]statement.Statement, error) {
		return performance.ByParty(whole, claims, nil, performance.ByRelief)
	}
	got := testkit.Must(byParty(first, second))
	says(t, demandtest.Text(got[0]), "A energy -2 ", "1 kW contracted × $4.00 per kW. ", "2 kW contracted × -$3.00 per kW.", "no relief to share by")
	says(t, demandtest.Text(testkit.Must(performance.ByParty(whole, []performance.Claim{first, second}, nil, performance.ByContractedKW))[1]), "B energy 12 ", "!no relief to share by")
	second.Stakes = nil
	says(t, fmt.Sprint(testkit.ErrOf(byParty(first, second))), `claims: leave -$6.00 of the energy line of 2012-07 for "pool" unshared`)
	first.Amount, first.Events = decimal.NewNullDecimal(absurd), []int{0, -1}
	faults(t, testkit.ErrOf(byParty(first)), "claims[0].amount", "claims[0].events[0]", "claims[0].events[1]")
	whole.Lines[0].Amount = dec("0.001")
	faults(t, testkit.ErrOf(performance.ByParty(whole, nil, nil, 0)), "share_rule", "statement.lines[0].amount")
}

func TestAnAccountHasALineForEachPeriodAndCode(t *testing.T) {
	var whole statement.Statement
	var claims []performance.Claim
	for _, l := range []statement.Line{{Period: "2012-07", Code: "a"}, {Period: "2012-07", Code: "b"}, {Period: "2012-08", Code: "a"}} {
		whole.Lines, claims = append(whole.Lines, l), append(claims, performance.Claim{Period: l.Period, Code: l.Code, Stakes: stakes("1", "0")})
	}
	same(t, fmt.Sprint(len(testkit.Must(performance.ByParty(whole, claims, nil, performance.ByRelief))[0].Lines)), "3")
}

// BenchmarkByParty should take ten times as long for ten times the accounts.
func BenchmarkByParty(b *testing.B) {
	for _, n := range []int{500, 5000} {
		accounts := slices.Repeat([]performance.Account{account("", "100", "10 20")}, n)
		for i := range accounts {
			accounts[i].ID = strconv.Itoa(i)
		}
		events := []performance.Measured{measure(between("14:00", "16:00"), accounts...)}
		whole, claim := portfolioStatement("123456.78")
		claim.Stakes, claim.Events = performance.Stakes(nil, events...), []int{0}
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			for b.Loop() {
				testkit.Must(performance.ByParty(whole, []performance.Claim{claim}, events, performance.ByRelief))
			}
		})
	}
}
