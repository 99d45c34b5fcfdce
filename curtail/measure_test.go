package curtail_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
)

func loadOfA(special hours) func(*curtail.Input) {
	return func(in *curtail.Input) { in.Customers[0].Load = summer(interval.KW, "3000", special) }
}

func specUnmeasured(t *testing.T) {
	rest := amounts{"2019-07 A energy": "$0", "2019-07 A rns": "$0", "2019-07 B energy": energyOfB, "2019-07 B rns": rnsOfB}
	note := []string{"review: In the curtailment at 2019-07-16 17:00 EDT these customers could not be measured, and count as curtailing nothing: A.", "!each final level"}
	gap := all(zeroRelief, loadOfA(hours{"2019-07-16 17:00": "2000 1500 gap"}))
	run(t, july, []scenario{
		{
			name: "a gap in one hour costs that customer the whole curtailment", change: gap, amounts: rest, notes: note,
			says: map[string][]string{"2019-07 A energy": {"No hour counts: the customer could not be measured.", "no value for the interval starting 2019-07-16 19:00"}},
		},
		{name: "a gap in the baseline costs that customer the curtailment", change: all(zeroRelief, loadOfA(hours{"2019-07-15 17:00": "gap"})), amounts: rest, notes: note},
		{name: "a customer without any readings earns nothing", change: all(zeroRelief, func(in *curtail.Input) { in.Customers[0].Load = interval.Series{} }), amounts: rest, notes: note},
		{
			name:    "a reduction shared without an unmeasured customer is for review",
			change:  all(gap, func(in *curtail.Input) { in.ZoneLoad = zonePeakingAlso("900.2") }),
			amounts: amounts{"2019-07 B rns": "(900,000 + 500 - 900,200) × $10 × 70% = $2,100"},
			notes:   []string{"review: A customer could not be measured in Vermont's peak hour of 2019-07, which may change each final level."},
		},
	})
}

func specISOProgram(t *testing.T) {
	called := func(in *curtail.Input) { in.Customers[0].ISODRHours = []time.Time{at("2019-07-16T22:00:00Z")} }
	const firstHour = "(3,000 - 2,000) × ($0.10 - $0.04) = $60"
	run(t, july, []scenario{
		{
			name: "an ISO-NE hour earns nothing, and the customer's other hours stand", change: called,
			amounts: amounts{"2019-07 A energy": firstHour, "2019-07 A rns": "$0", "2019-07 B rns": rnsOfB}, notes: []string{"!review"},
			says: map[string][]string{
				"2019-07 A energy": {"[17:00 19:00] counted hours [0]\nBaseline: 3000 3000\nLoad: 2000 3200\n", "18:00: nothing, as ISO-NE's own", "Rates (5)]"},
				"2019-07 A rns":    {"when ISO-NE's own demand response program had called on the customer.", "peak hour: nothing, as ISO-NE's"},
			},
		},
		{
			name:    "an ISO-NE hour is not added back to Vermont's load",
			change:  all(called, func(in *curtail.Input) { in.ZoneLoad = zonePeakingAlso("901") }),
			amounts: amounts{"2019-07 B rns": "max(0, 900,000 + 500 - 901,000) × $10 × 70% = $0"},
		},
		{name: "an ISO-NE hour needs no meter data", change: all(called, loadOfA(hours{"2019-07-16 17:00": "2000 gap"})), amounts: amounts{"2019-07 A energy": firstHour}},
	})
}

func TestAGapChangesNoEnergyCreditButThatOfTheCustomerThatNeedsTheHour(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := july()
		gap := at("2019-07-15 00:00").Add(time.Duration(rapid.IntRange(12, 47).Draw(t, "hour")) * time.Hour)
		readings := slices.DeleteFunc(slices.Collect(in.Customers[0].Load.Slice(calendar.HoursFrom(at("2019-07-15 00:00"), 48)).All()),
			func(r interval.Reading) bool { return r.Start.Equal(gap) })
		in.Customers[0].Load = testkit.Must(interval.FromReadings(interval.KW, time.Hour, readings))
		zeroRelief(&in)
		s := testkit.Must(curtail.Settle(in)).Statement
		needed := gap.Hour() >= 17 && gap.Hour() < 20
		testkit.Equal(t, "A's energy", s.Lines[0].Amount, map[bool]string{true: "0", false: "210"}[needed])
		testkit.Equal(t, "B's energy", s.Lines[3].Amount, "65")
		if strings.Contains(notes(s), "review") != needed {
			t.Errorf("notes:\n%s", notes(s))
		}
	})
}

func TestDataThatNoAmountDependsOnIsNotRequired(t *testing.T) {
	none := interval.Series{}
	run(t, july, []scenario{
		{
			name:    "the loads and prices of a month without a curtailment",
			change:  func(in *curtail.Input) { in.Events, in.LMP, in.ZoneLoad, in.Customers[0].Load = nil, none, none, none },
			amounts: amounts{"2019-07 A rns": "0"}, notes: []string{"!review"},
			says: map[string][]string{"2019-07 A rns": {"No credit: nothing was curtailed in 2019-07, so Vermont's peak was not needed."}},
		},
		{name: "Vermont's load in a later month", change: months("2019-07", "2029-06"), amounts: amounts{"2019-07 A rns": rnsOfA, "2029-06 A rns": "0"}},
		{
			name: "the price of an hour in which nobody curtailed", amounts: amounts{"2019-07 A energy": energyOfA},
			change: func(in *curtail.Input) {
				in.Customers, in.LMP = in.Customers[:1], summer(interval.DollarsPerMWh, "50", hours{"2019-07-16 17:00": "100 140 gap"})
			},
		},
		{
			name: "the load and rate of a customer that has left", amounts: amounts{"2019-07 B rns": rnsOfB},
			change: func(in *curtail.Input) {
				in.Customers[0] = curtail.Customer{ID: "A", Through: testkit.Date("2019-06-30")}
			},
		},
		{
			name: "the utility's load when the peak was missed", amounts: amounts{"2019-07 B rns": "0"},
			change: func(in *curtail.Input) {
				in.Readings.Reduction, in.ZoneLoad = curtail.CompanyLoad, zonePeakingAlso("950")
			},
		},
	})
}

func TestLikelySlipsAreForReview(t *testing.T) {
	iso := func(when string) func(*curtail.Input) {
		return func(in *curtail.Input) { in.Customers[0].ISODRHours = []time.Time{at(when)} }
	}
	base := func(rate string) func(*curtail.Input) {
		return func(in *curtail.Input) { in.Customers[1].BaseEnergyPerKWh = given(rate) }
	}
	run(t, july, []scenario{
		{name: "an ordinary month has none", notes: []string{"!review"}},
		{name: "a start in winter's offset", change: func(in *curtail.Input) { in.Events[0].Start = at("2019-07-16T17:00:00-05:00") }, notes: []string{"review: A time in events"}},
		{name: "a notice in winter's offset", change: func(in *curtail.Input) { in.Events[0].Notified = at("2019-07-16T10:00:00-05:00") }, notes: []string{"review: A time in events"}},
		{name: "an ISO-NE hour in winter's offset", change: iso("2019-07-16T19:00:00-05:00"), notes: []string{"review: A time in iso_dr_hours", "The customer is A."}},
		{name: "one beside the baseline", change: iso("2019-07-15T19:00:00-05:00"), notes: []string{"review: A time in iso_dr_hours"}},
		{name: "but not one that bears on nothing", change: iso("2019-07-16T20:00:00-05:00"), notes: []string{"!review"}},
		{name: "a base rate in cents", change: base("1.01"), notes: []string{"review: A base energy rate is over $1.00 per kWh, and may be in cents or per MWh, for these customers: B."}},
		{name: "but not one of a dollar", change: base("1"), notes: []string{"!review"}},
		{name: "an hourly base rate in cents", change: hourlyBase("4 0.04"), notes: []string{"review: A base energy rate is over"}},
	})
}
