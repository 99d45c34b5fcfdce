package csrp_test

import (
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/internal/response/responsetest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

var (
	dec, decs, given = testkit.Dec, testkit.Decs, testkit.Given
	date, month, at  = testkit.Date, testkit.Month, testkit.At
	says, outcome    = testkit.Says, responsetest.Outcome
	faults           = responsetest.Faults
	absurd           = decimal.New(1, 2000000000)
	// rates are illustrative.
	rates = csrp.Rates{ReservationPerKWMonth: given("3"), PlannedPerKWh: given("0.20"), UnplannedPerKWh: given("0.30")}
)

// A called is an event from 15:00, with an account's relief in each of its hours.
type called struct {
	kind        csrp.EventKind
	day, relief string
}

func planned(day, kw string) called { return called{csrp.Planned, day, strings.Repeat(kw+" ", 4)} }

// season is the summer of 2012 for a newcomer with 100 kW, so a month at factor
// 1.00 pays 100 × $3 = $300.
func season(events ...called) csrp.Input {
	in := csrp.Input{Option: csrp.Reservation, From: month("2012-05"), Through: month("2012-09"), Rates: rates}
	var cuts []responsetest.Cut
	for _, e := range events {
		in.Events = append(in.Events, csrp.Event{Kind: e.kind, Start: date(e.day).At(15), Hours: len(decs(e.relief))})
		cuts = append(cuts, responsetest.Cut{Start: e.day + " 15:00", KW: e.relief})
	}
	in.Accounts = []csrp.Account{{Account: baseline.Account{ID: "A", ContractedKW: dec("100"), Load: responsetest.Load(1000, cuts...)}}}
	return in
}

func during(from, through string, in csrp.Input) csrp.Input {
	in.From, in.Through = month(from), month(through)
	return in
}

func settle(in csrp.Input) csrp.Result { return testkit.Must(csrp.Settle(in)) }

func amounts(t testkit.T, in csrp.Input, code statement.Code, want ...string) {
	t.Helper()
	responsetest.Amounts(t, settle(in).Statement, "participant", code, want...)
}

func text(in csrp.Input) string { return responsetest.Text(settle(in).Statement) }
