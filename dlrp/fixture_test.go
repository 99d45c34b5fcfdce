package dlrp_test

import (
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

var (
	dec, decs, given = testkit.Dec, testkit.Decs, testkit.Given
	date, month, at  = testkit.Date, testkit.Month, testkit.At
	says, outcome    = testkit.Says, demandtest.Outcome
	faults           = demandtest.Faults
	absurd           = decimal.New(1, 2000000000)
)

// A called is an event with the relief that an account gives in each of its hours.
type called struct {
	kind          dlrp.EventKind
	start, relief string
}

// steady is an emergency event from 13:00 with the same relief in all five hours.
func steady(day, kw string) called {
	return called{dlrp.Emergency, day + " 13:00", strings.Repeat(kw+" ", 5)}
}

func test(day, kw string) called { return called{dlrp.Test, day + " 13:00", kw} }

// firstSix is six events in June 2012, each with that relief.
func firstSix(kw string) []called {
	var events []called
	for _, day := range []string{"05", "06", "07", "12", "13", "14"} {
		events = append(events, steady("2012-06-"+day, kw))
	}
	return events
}

func account(id, contractedKW string, events ...called) dlrp.Account {
	var cuts []demandtest.Cut
	for _, e := range events {
		cuts = append(cuts, demandtest.Cut{Start: e.start, KW: e.relief})
	}
	return dlrp.Account{Account: baseline.Account{ID: id, ContractedKW: dec(contractedKW), Load: demandtest.Load(1000, cuts...)}}
}

// season is the summer of 2012 for a customer with 100 kW in Tier 1 network N, so
// a month at factor 1.00 pays 100 × $3 = $300.
func season(events ...called) dlrp.Input {
	in := dlrp.Input{
		Program: dlrp.Reservation, Participant: dlrp.Customer, Network: dlrp.Network{Name: "N", Tier: dlrp.Tier1},
		From: month("2012-05"), Through: month("2012-10"), Accounts: []dlrp.Account{account("A", "100", events...)},
	}
	for _, e := range events {
		in.Events = append(in.Events, dlrp.Event{Kind: e.kind, Start: at(e.start), Hours: len(decs(e.relief))})
	}
	return in
}

func months(in dlrp.Input, from, through string) dlrp.Input {
	in.From, in.Through = month(from), month(through)
	return in
}

func settle(in dlrp.Input) dlrp.Result { return testkit.Must(dlrp.Settle(in)) }

func amounts(t testkit.T, in dlrp.Input, code statement.Code, want ...string) {
	t.Helper()
	demandtest.Amounts(t, settle(in).Statement, "N", code, want...)
}

func text(in dlrp.Input) string { return demandtest.Text(settle(in).Statement) }

// day is date, with "" for a date that is left out.
func day(s string) calendar.Date {
	if s == "" {
		return calendar.Date{}
	}
	return date(s)
}
