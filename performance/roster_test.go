package performance_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/performance"
)

func member(id, from, through string) performance.Account {
	a := performance.Account{Account: baseline.Account{ID: id, ContractedKW: dec("90")}}
	testkit.Must(0, errors.Join(a.From.UnmarshalText([]byte(from)), a.Through.UnmarshalText([]byte(through))))
	return a
}

func change(id, on, kw string) performance.Change {
	return performance.Change{Account: id, On: date(on), ContractedKW: dec(kw)}
}

func contracts(list performance.Contracts) (text string) {
	for _, c := range list {
		text += c.Account + " " + exact.Show(c.KW) + "; "
	}
	return text + exact.Show(list.KW())
}

func TestRosterOverTime(t *testing.T) {
	r := performance.Roster{
		Accounts: []performance.Account{member("leaver", "", "2012-06-20"), member("joiner", "2012-06-21", ""), member("changer", "", ""), member("steady", "2012-05-01", "2012-07-31")},
		Changes:  []performance.Change{change("changer", "2012-06-21", "30"), change("changer", "2012-06-02", "120")},
	}
	faults(t, r.Check())
	same(t, contracts(r.On(date("2012-06-01"))), "changer 90; leaver 90; steady 90; 270")
	same(t, contracts(r.On(date("2012-06-20"))), "changer 120; leaver 90; steady 90; 300")
	same(t, contracts(r.On(date("2012-06-21"))), "changer 30; joiner 90; steady 90; 210")
	// The changer has (90 + 19 × 120 + 10 × 30) / 30 kW, the joiner 10 days of 30 and the leaver 20.
	same(t, contracts(r.During(month("2012-06"), performance.ByDays)), "changer 89; joiner 30; leaver 60; steady 90; 269")
	same(t, contracts(r.During(month("2012-06"), performance.WholeMonths)), "changer 30; steady 90; 120")
	same(t, contracts(r.During(month("2012-08"), performance.ByDays)), "changer 30; joiner 90; 120")
	says(t, demandtest.Notes(r.Notes(month("2012-05"), month("2012-08"), "C")), "review: ", ": changer, joiner, leaver. [C]")
	same(t, demandtest.Notes(append(r.Notes(month("2012-05"), month("2012-05"), "C"), r.Notes(month("2012-07"), month("2012-08"), "C")...)), "")
	same(t, fmt.Sprint(performance.Roster{Changes: r.Changes[1:]}.Notes(month("2012-06"), month("2012-06"), "")[0].Parties), "changer")
	r.Changes[0].ContractedKW = absurd
	if exact.Sane(r.During(month("2012-06"), performance.ByDays).KW()) {
		t.Error("an absurd kW gave a plausible total")
	}
}

func TestFaultyRoster(t *testing.T) {
	r := performance.Roster{
		Accounts: []performance.Account{member("A", "2012-06-01", "2012-06-01"), member("B", "2012-06-02", "2012-06-01"), {Account: baseline.Account{ID: "B"}}},
		Changes: []performance.Change{
			change("A", "2012-06-01", "5"), change("A", "2012-06-01", "6"), change("A", "2012-06-02", "5"), change("C", "2012-06-01", "0"), {Account: "A", ContractedKW: dec("5")},
		},
	}
	faults(t, r.Check(), "accounts[2].id", "accounts[2].contracted_kw", "accounts[1].through",
		"kw_changes[1].on", "kw_changes[2].on", "kw_changes[3].contracted_kw", "kw_changes[3].account", "kw_changes[4].on")
	says(t, r.Check().Error(), `"B" leaves on 2012-06-01, before it joins on 2012-06-02`, "changes twice", "does not take part on 2012-06-02", "kw_changes[4].on: is required")
}
