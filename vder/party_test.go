package vder

import (
	"encoding/json"
	"testing"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

func byName(t *testing.T, r Result) map[string]statement.Statement {
	t.Helper()
	parties := map[string]statement.Statement{}
	for _, s := range testkit.Must(r.ByParty()) {
		if err := s.Validate(); err != nil {
			t.Fatal(err)
		}
		parties[s.Party] = s
	}
	return parties
}

func TestASubscribersStatementStandsAlone(t *testing.T) {
	const day = "2019-07-01"
	r := settle(t, older, satellites(11), func(in *Input) { in.Satellites[3].Percent, in.Satellites[3].Class = given("25"), "SC2" },
		carrying(Balance{"S0003", dec("7")}, Balance{"gone", dec("4321")}, Balance{PartyBank, dec("100")}), netCrediting("10", "1"),
		correction("2019-05-01", "S0003", "-2"), correction("2019-05-01", "S0004", "8765"), bill(day, "S0003", "100"), leaves(day, "S0003"))
	parties := byName(t, r)
	s := parties["S0003"]
	wantText(t, s.Title+s.Edition+facts(s.Readings)+s.Direction.String(), r.Statement.Title+r.Statement.Edition+facts(r.Statement.Readings)+"to-party")
	// 25% of 372 + 74.40 + 223.20 + 74.40 of MTC is 186.
	wantText(t, facts(s.Balances), "period 2019-07-01, unit $, opening 7, moves (label Credits earned, amount 186; label Adjustments of earlier billing periods, amount -2; "+
		"label Returned to the project's bank, amount -91; label Applied to the bill: the member's savings, amount -10; "+
		"label Applied to the bill: paid to the sponsor, amount -89; label Applied to the bill: the utility's fee, amount -1), closing 0")
	wantText(t, figure(s.Figures[0]), "2019-07-01\nNet injections 1860")
	wantText(t, working(lineOf(t, Result{Statement: s}, "S0003", CodeMTC).Working, ""), `The whole project's credit at the rate of SC2: 74.4 $
  Market Transition Credit for SC2: 7,440 kWh × $0.01/kWh = 74.4 $
    Net hourly injections: 7,440 kWh
    Rate, fixed as of the eligibility date: 0.01 $/kWh
This account's share: $74.40 × 25% = 18.6 $
`)
	whole := func(party string) string { return string(testkit.Must(json.Marshal(parties[party]))) }
	testkit.Says(t, whole("S0003"), "estimates for peak hours", "earlier credits of: S0003.", "!S0004", "!gone", "!4,321", "!8,76", "!SC1", "!mass-market satellites have", "!was not checked")
	testkit.Says(t, whole("gone"), "not among the satellites", "!S000")
	testkit.Says(t, whole(PartyBank), "mass-market satellites have", "was not checked", "pays the sponsor $89.00", "between the project and its satellites", "!S000", "!gone")
	wantText(t, working(parties[PartyBank].Lines[4].Working, ""), working(lineOf(t, r, PartyBank, CodeMTC).Working, ""))
}

func TestEveryKindOfAccountHasAStatement(t *testing.T) {
	parties := byName(t, settle(t, oneDay, remote, interconnected("1994-07-02"), carrying(), func(in *Input) { in.Satellites = []Satellite{{ID: "A"}} }, bill("2019-07-01", "A", "30")))
	wantText(t, facts(parties["A"].Balances[0].Moves[1:]), "label Received from the project, amount 30; label Applied to the bill, amount -30")
	wantText(t, facts(parties[PartyHost].Balances[0].Moves[1:]), "label Transferred between the project and its satellites, amount -30; label Forfeited, amount -70")
	wantText(t, figure(parties[PartyHost].Figures[0])+facts(parties["A"].Figures), "2019-07-01\nNet injections 2000none")
	testkit.Says(t, facts(parties[PartyHost].Notes), "was not checked", "forfeited $70.00")

	parties = byName(t, settle(t, earlyNEM, cdg))
	testkit.Says(t, facts(parties[PartyBank].Notes), "7,440 kWh were earned", "Rule 40.1.6.e")
	member := parties["A"]
	testkit.Says(t, facts(member.Balances)+facts(member.Notes), "unit kWh", "closing 2,976", "no state", "!kWh were earned") // 40% of 7,440
}

func TestAHostsNoteOnSeveralAccountsNamesNoOther(t *testing.T) {
	r := settle(t, cdg)
	r.Statement.Notes = []statement.Note{{Kind: statement.Review, Text: "A owes B $5.", Parties: statement.NewParties("A", "B")}}
	parties := byName(t, r)
	wantText(t, facts(parties["B"].Notes)+". "+facts(parties["C"].Notes), "kind review, text A note on the whole project's statement concerns: B., parties B. none")
}

func TestByPartyRefusesAnUnsoundResult(t *testing.T) {
	r := settle(t, cdg)
	r.Ledger.Entries[1].Percent, r.Statement.Lines[0].Code = exact.Given(absurd), ""
	_, err := r.ByParty()
	testkit.Says(t, err.Error(), "ledger.entries[1]", "statement.lines[0].code")
}
