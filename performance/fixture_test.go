package performance_test

import (
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
)

var (
	dec, decs, given = testkit.Dec, testkit.Decs, testkit.Given
	date, month, at  = testkit.Date, testkit.Month, testkit.At
	says, faults     = testkit.Says, demandtest.Faults
	absurd           = decimal.New(1, 2000000000)
)

func event(start string, hours int) performance.Event {
	return performance.Event{Kind: "test", Start: at(start), Hours: hours}
}

// between returns an event of 10 July 2012.
func between(start, end string) performance.Event {
	return performance.Event{Kind: "test", Start: at("2012-07-10 " + start), End: at("2012-07-10 " + end)}
}

// account has a baseline of 1,000 kW, and gives that relief from 14:00 on 10 July 2012.
func account(id, kw, relief string) performance.Account {
	return performance.Account{Account: baseline.Account{
		ID: id, ContractedKW: dec(kw), Method: baseline.AverageDay, Load: demandtest.Load(1000, demandtest.Cut{Start: "2012-07-10 14:00", KW: relief}),
	}}
}

func measure(e performance.Event, accounts ...performance.Account) performance.Measured {
	return testkit.Must(performance.Measure(performance.Roster{Accounts: accounts}, []performance.Event{e}, performance.Rules{}))[0]
}

func steps(step statement.Step) string { return demandtest.Steps([]statement.Step{step}, "") }

func same(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}
