package response_test

import (
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/response"
	"github.com/ratebook-go/ratebook/internal/response/responsetest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
)

func account(id string, method baseline.Method, load interval.Series) baseline.Account {
	return baseline.Account{ID: id, ContractedKW: dec("10"), Method: method, Load: load}
}

func measure(e response.Event, rules baseline.Rules, accounts ...baseline.Account) *response.Measured {
	return &testkit.Must(response.Measure(accounts, []response.Event{e}, rules, "CBL"))[0]
}

func working(m *response.Measured) string {
	return responsetest.Steps(m.AccountSteps(func(method baseline.Method) response.Marks { return response.Run(int(method), 1, "counted") }), "")
}

func TestWorkingOfAWeekday(t *testing.T) {
	load := responsetest.Without(responsetest.Load(100,
		responsetest.Cut{Start: "2012-07-10 09:00", KW: "-10 -10 0 0 30 40"},
		responsetest.Cut{Start: "2012-07-03 13:00", KW: "90 90"},
		responsetest.Cut{Start: "2012-06-28 13:00", KW: "-20 -20"}), "2012-07-02 14:00")
	rules := baseline.Rules{EventDays: []calendar.Date{testkit.Date("2012-07-06")}, Parameters: baseline.Parameters{WeekdayCandidates: 3, WeekdayBasis: 2}}
	// The basis is (100 + 120) / 2 = 110, the weather 110 / 100, and 25% of the
	// highest earlier load, 120, is 30.
	same(t, working(measure(event("2012-07-10 13:00", 2), rules, account("A", baseline.WeatherAdjusted, load))),
		`Account A: its weather-adjusted baseline less its load [CBL]
  # Baseline and load of A: 13:00* 14:00 counted; Mean of basis days 110 110; Baseline 121 121; Load 70 60; Relief 51 61
  The basis days are the 2 of highest usage among the 3 weekdays kept, going back from 2012-07-08
    # Days kept: 2012-06-29* 2012-06-28* 2012-06-27 basis days; Usage in the event's hours 100 120 100
  Dropped as weekend days: 2012-07-08, 2012-07-07, 2012-07-01, 2012-06-30
  Dropped as holidays: 2012-07-04
  Dropped as event days: 2012-07-06
  Dropped as the day before an event: 2012-07-05
  Dropped for missing data: 2012-07-02 has no load for the hour starting 2012-07-02 14:00 EDT
  Dropped for low usage: 2012-07-03 averaged 10 kW in the event's hours, under 30 kW, which is 25% of the usage level at that point
  Weather factor, which multiplies the mean of the basis days: 1.1 = 110 kW on the day / 100 kW on the basis days, in the hours starting 09:00 and 10:00
`)
}

func TestWorkingOfOtherAccounts(t *testing.T) {
	e := event("2012-07-14 13:00", 2)
	cut := responsetest.Load(100, responsetest.Cut{Start: "2012-07-14 09:00", KW: "50 50 0 0 30 40"})
	accounts := []baseline.Account{
		account("bounded", baseline.WeatherAdjusted, cut),
		account("estimated", baseline.AverageDay, responsetest.Without(responsetest.Load(100), "2012-07-14 13:00").FillLinear(time.Hour)),
		{ID: "generator", ContractedKW: dec("10"), Delivery: responsetest.Load(25)},
		account("idle", baseline.WeatherAdjusted, responsetest.Load(0)),
		account("revised", baseline.AverageDay, cut),
	}
	accounts[0].Parameters = &baseline.Parameters{MinAdjustment: testkit.Given("0.9")}
	accounts[4].Revisions = []baseline.Revision{{Event: e.Start, KW: decs("75 55")}}
	m := measure(e, baseline.Rules{}, accounts...)
	says(t, working(m),
		"among the 3 Saturdays before the event", "held within 0.9 and 1.2", "taken as 1, since the divisor is not positive",
		"Account estimated: its average-day baseline less its load, using estimated values [CBL]\n  # Baseline and load of estimated: 13:00 14:00* counted; Baseline",
		"Account generator: all that it delivered is relief [CBL]\n  # Delivery of generator: 13:00* 14:00 counted; Delivery 25 25; Relief 25 25\nAccount",
		"Account revised: a revised baseline, as supplied, less its load", "Baseline 75 55; Load 70 60; Relief 5 -5")

	same(t, responsetest.Figure(*m.Figure("T", m.Portfolio(baseline.WeatherAdjusted), response.Run(0, 2, "counted"))),
		"T: 13:00* 14:00* counted; Baseline 90 90; Load less delivery 45 35; Relief 45 55") // 70 − 25 and 60 − 25
	paid := response.Paid(decs("5 -5"), decimal.NullDecimal{})
	same(t, responsetest.Figure(*m.Figure("T", m.Portfolio(baseline.AverageDay), response.PaidHours(paid), response.Column("Paid", paid))),
		"T: 13:00* 14:00 hours paid; Baseline 175 155; Load 170 160; Relief 5 -5; Paid 5 0")
	testkit.Equal(t, "a capped hour", response.Paid(decs("5"), testkit.Given("3"))[0], "3")

	var notes response.Notes
	measure(e, baseline.Rules{}, accounts[2:]...).Flag(&notes, "V")
	m.Flag(&notes, "V")
	same(t, responsetest.Notes(notes.List),
		`review: In the test event of 2012-07-14 13:00 EDT the weather factor hit a bound, so the company may revise the baseline of these accounts: bounded. [V]
estimated: In the test event of 2012-07-14 13:00 EDT the relief of these accounts rests on estimated values: estimated. [V]
`)
	for _, a := range accounts[:2] {
		var notes response.Notes
		measure(e, baseline.Rules{}, a).Flag(&notes, "V")
		says(t, responsetest.Notes(notes.List), ": "+a.ID+". [V]")
	}
}

func TestFigureLabels(t *testing.T) {
	a := account("A", baseline.AverageDay, responsetest.Load(100))
	floored := baseline.Rules{Readings: baseline.Readings{NegativeRelief: baseline.FloorNegative}}
	m := measure(event("2012-07-10 13:00", 1), floored, a)
	same(t, responsetest.Figure(*m.Figure("T", m.Portfolio(baseline.AverageDay), response.PaidHours(m.Whole.ReliefKW))), "T: 13:00; Baseline 100; Load 100; Relief, no account below zero 0")
	same(t, measure(event("2012-07-10 13:00", 24), floored, a).Label(23), "12:00")
	same(t, measure(event("2012-07-10 13:00", 25), floored, a).Label(24), "Jul 11 13:00")
	_, err := response.Measure(nil, nil, floored, "")
	faults(t, err, "accounts")
}

func TestAReasonThatDroppedNoDayIsNotListed(t *testing.T) {
	got := working(measure(event("2012-06-22 13:00", 2), baseline.Rules{}, account("A", baseline.AverageDay, responsetest.Load(100))))
	if !strings.Contains(got, "Dropped as weekend days") || strings.Count(got, "Dropped") != 1 {
		t.Errorf("only weekends were dropped, but the working is\n%s", got)
	}
}

func TestAReasonThatDroppedNoDayHasNoStep(t *testing.T) {
	m := measure(event("2012-07-14 13:00", 2), baseline.Rules{}, account("A", baseline.AverageDay, responsetest.Load(100)))
	same(t, m.Heading(), "Test event of 2012-07-14 13:00 EDT, 2 hours")
	if steps := m.AccountSteps(func(baseline.Method) response.Marks { return response.Marks{} })[0].Steps; len(steps) != 1 {
		t.Errorf("a Saturday's baseline has %d steps, want only that of its basis days", len(steps))
	}
}
