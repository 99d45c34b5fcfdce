package csrp_test

import (
	"cmp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

var (
	dec, decs, given = testkit.Dec, testkit.Decs, testkit.Given
	date, month, at  = testkit.Date, testkit.Month, testkit.At
	says, outcome    = testkit.Says, demandtest.Outcome
	faults           = demandtest.Faults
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
	var cuts []demandtest.Cut
	for _, e := range events {
		in.Events = append(in.Events, csrp.Event{Kind: e.kind, Start: date(e.day).At(15), Hours: len(decs(e.relief))})
		cuts = append(cuts, demandtest.Cut{Start: e.day + " 15:00", KW: e.relief})
	}
	in.Accounts = []csrp.Account{{Account: baseline.Account{ID: "A", ContractedKW: dec("100"), Load: demandtest.Load(1000, cuts...)}}}
	return in
}

func during(from, through string, in csrp.Input) csrp.Input {
	in.From, in.Through = month(from), month(through)
	return in
}

func settle(in csrp.Input) csrp.Result { return testkit.Must(csrp.Settle(in)) }

func text(in csrp.Input) string { return demandtest.Text(settle(in).Statement) }

// withAccount adds an account that gave that relief in those events.
func withAccount(in csrp.Input, id, kw string, events ...called) csrp.Input {
	a := season(events...).Accounts[0]
	a.ID, a.ContractedKW = id, dec(kw)
	in.Accounts = append(slices.Clip(in.Accounts), a)
	return in
}

// asCalled gives the first event by its start and end, on its own day.
func asCalled(in csrp.Input, start, end string) csrp.Input {
	in.Events = slices.Clone(in.Events)
	day := calendar.DateOf(in.Events[0].Start).String()
	in.Events[0].Start, in.Events[0].End, in.Events[0].Hours = at(day+" "+start), at(day+" "+end), 0
	return in
}

// pays prints an input, and checks the lines of its statement that are not zero.
// Each of want is a period and a code, a colon, and the arithmetic.
func pays(t *testing.T, in csrp.Input, want ...string) {
	t.Helper()
	result := settle(in)
	describe(t, in, result)
	thenLines(t, result.Statement, want...)
}

func thenLines(t *testing.T, s statement.Statement, want ...string) {
	t.Helper()
	lines := slices.DeleteFunc(slices.Clone(s.Lines), func(l statement.Line) bool { return l.Amount.IsZero() })
	if len(lines) != len(want) || len(want) == 0 {
		spec.Is(t, "the count of lines with an amount", len(lines), len(want))
	}
	for i, l := range lines[:min(len(lines), len(want))] {
		which, sum, _ := strings.Cut(want[i], ": ")
		if got := string(l.Period) + " " + string(l.Code); got != which || l.Label == "" || l.Cite == "" || l.Summary == "" {
			t.Errorf("line %d is %s, want %s with a label, a clause and a summary", i, got, which)
		}
		spec.Then(t, strings.TrimSpace(s.Party+" "+which), l.Amount, sum)
	}
}

func describe(t *testing.T, in csrp.Input, result csrp.Result) {
	t.Helper()
	spec.Given(t, "the %v option from %v through %v", in.Option, in.From, in.Through)
	describeRates(t, in.Rates)
	givenIf := func(condition bool, format string, values ...any) {
		if condition {
			spec.Given(t, format, values...)
		}
	}
	givenIf(in.PriorFactor.Valid, "a factor of %v from the prior summer", in.PriorFactor.Decimal)
	givenIf(!in.PriorFactor.Valid && in.Option == csrp.Reservation, "no factor from the prior summer")
	givenIf(in.WasAggregated, "that it took part through an aggregator then")
	givenIf(!in.Enrolled.IsZero(), "enrollment in %v", in.Enrolled)
	if in.ContractedStartHour != nil {
		spec.Given(t, "Contracted Hours from %v:00", *in.ContractedStartHour)
	}
	for _, a := range in.Accounts {
		spec.Given(t, "account %v with %v kW contracted", a.ID, a.ContractedKW)
		givenIf(!a.From.IsZero(), "that %v joins on %v", a.ID, a.From)
		givenIf(!a.Through.IsZero(), "that %v leaves after %v", a.ID, a.Through)
	}
	for _, c := range in.KWChanges {
		spec.Given(t, "that %v has %v kW from %v", c.Account, c.ContractedKW, c.On)
	}
	for _, m := range in.LateMeters {
		describeMeter(t, m)
	}
	for _, e := range in.Events {
		describeEvent(t, e)
		for _, m := range result.Events {
			for _, a := range m.Accounts {
				givenIf(m.Called.Start.Equal(e.Start) && a.Unmeasured == "", "relief by %v of %v kW in the hours from %v", a.ID, a.KW, m.Event.Start)
				givenIf(m.Called.Start.Equal(e.Start) && a.Unmeasured != "", "that %v cannot be measured in it", a.ID)
			}
		}
	}
	for _, r := range result.Statement.Readings {
		givenIf(!r.Default, "the reading %v: %v", r, r.Text)
	}
}

func describeRates(t *testing.T, r csrp.Rates) {
	t.Helper()
	spec.Given(t, "rates of $%v per kW-month, $%v per planned kWh and $%v per unplanned kWh", r.ReservationPerKWMonth.Decimal, r.PlannedPerKWh.Decimal, r.UnplannedPerKWh.Decimal)
	if r.HigherFromEvent > 0 {
		spec.Given(t, "$%v per kW-month from planned event number %v", r.HigherReservationPerKWMonth.Decimal, r.HigherFromEvent)
	}
}

func describeMeter(t *testing.T, m csrp.LateMeter) {
	t.Helper()
	spec.Given(t, "a meter for %v kW that was late from %v through %v (excused: %v)", m.PledgedKW, m.From, m.Through, m.Excused)
}

func describeEvent(t *testing.T, e csrp.Event) {
	t.Helper()
	spec.Given(t, "an event of kind %v from %v until %v", e.Kind, e.Start, cmp.Or(e.End, e.Start.Add(time.Duration(e.Hours)*time.Hour)))
	if !e.Notified.IsZero() {
		spec.Given(t, "notice of it at %v", e.Notified)
	}
	if e.Forecast != nil {
		spec.Given(t, "a forecast of %v MW against a summer peak of %v MW", e.Forecast.DayAheadMW, e.Forecast.SummerPeakMW)
	}
}

// reviews checks that the notes for review are so many, and say those things.
func reviews(t *testing.T, in csrp.Input, phrases ...string) {
	t.Helper()
	list := slices.DeleteFunc(settle(in).Statement.Notes, func(n statement.Note) bool { return n.Kind != statement.Review })
	spec.Is(t, "the count of notes for review", len(list), len(phrases))
	says(t, demandtest.Notes(list), phrases...)
}

// allowed checks the outcome of a test of eligibility. An empty field means that it passes.
func allowed(t *testing.T, err error, field string) {
	t.Helper()
	if spec.Is(t, "being within the rule", err == nil, field == ""); field != "" {
		outcome(t, err, rule.ErrIneligible, field)
	}
}

// july is one month of a participant whose prior factor is 0.90.
func july(events ...called) csrp.Input {
	in := during("2012-07", "2012-07", season(events...))
	in.PriorFactor = given("0.90")
	return in
}
