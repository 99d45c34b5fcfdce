package csrp_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/internal/response/responsetest"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

func TestSettle(t *testing.T) {
	t.Run("62.2 all accounts form one portfolio", func(t *testing.T) {
		in, other := during("2012-07", "2012-07", season(planned("2012-07-10", "100"))), season(planned("2012-07-10", "-10")).Accounts[0]
		other.ID, other.ContractedKW, other.Method = "B", dec("20"), baseline.AverageDay
		in.Name, in.Accounts = "Mill", append(in.Accounts, other)
		amounts(t, in, "", "2012-07 Mill reservation 270.00", "2012-07 Mill performance 72.00") // 90 / 120 = 0.75; 360 × $0.20
	})
	t.Run("62.1 a Value Stack generator is paid for what it injects", func(t *testing.T) {
		in := during("2012-07", "2012-07", season(planned("2012-07-10", "0")))
		in.Accounts[0].Load = responsetest.Load(-200, responsetest.Cut{Start: "2012-07-10 15:00", KW: "70 70 70 70"})
		amounts(t, in, "", "2012-07 reservation 210.00", "2012-07 performance 56.00") // from −200 kW to −270 kW
		says(t, text(in), "give no export_rule")
		in.Accounts[0].ExportRule, in.Accounts[0].Generator = csrp.ValueStackOptedIn, csrp.OnSiteGenerator
		says(t, text(in), "!give no export_rule", "Rule 62.3, which is not held")
	})
	t.Run("62.2 an alternate baseline is the host's to give", func(t *testing.T) {
		in := during("2012-07", "2012-07", season(planned("2012-07-10", "30")))
		in.Accounts[0].Revisions = []baseline.Revision{{Event: in.Events[0].Start, KW: decs("1050 1050 1050 1050")}}
		amounts(t, in, csrp.CodeReservation, "2012-07 240.00") // 1,050 − 970 = 80 kW
	})
	t.Run("62.2 a bounded weather factor may be revised", func(t *testing.T) {
		in := season(planned("2012-07-10", "0"))
		in.Accounts[0].Load = responsetest.Load(1000, responsetest.Cut{Start: "2012-07-10 11:00", KW: "500 500"})
		says(t, text(in), "hit a bound, so the company may revise the baseline of these accounts: A. [Rule 62.2 CBL Verification Methodology]", "Not paid: the load was not below the baseline")
	})
	t.Run("a higher rate applies from the month of the Nth planned event of each summer", func(t *testing.T) {
		in := during("2012-06", "2013-05", season(planned("2012-05-15", "100"), called{csrp.Test, "2012-06-12", "100"}, planned("2012-08-28", "100")))
		in.Rates = withHigherRate(rates, 2)
		amounts(t, in, csrp.CodeReservation, "2012-06 300.00", "2012-07 300.00", "2012-08 400.00", "2012-09 400.00", "2013-05 300.00")
		says(t, text(in), "The higher rate, since the summer has had 2 planned events: 4")
	})
	t.Run("62.1 the voluntary option pays only for performance", func(t *testing.T) {
		in := during("2012-06", "2012-07", season(planned("2012-05-15", "90"), called{csrp.Planned, "2012-07-10", "10 -5 20 30"}, called{csrp.Unplanned, "2012-08-07", "90"}))
		in.Option, in.Rates = csrp.Voluntary, csrp.Rates{PlannedPerKWh: given("0.20")}
		amounts(t, in, "", "2012-07 performance 12.00") // 60 × $0.20
		says(t, text(in), "voluntary option, 2012-06 to 2012-07", "!counted hours", "!not used", "!set the factor")
		if _, ok := settle(in).State.Factor(); ok {
			t.Error("a volunteer has a factor")
		}
		in.PriorFactor = given("1")
		says(t, text(in), "prior_factor and was_aggregated are not used")
	})
	t.Run("62.2 lost payments stand in until enrollment", func(t *testing.T) {
		in := during("2012-05", "2012-06", season())
		late := func(id, kw, through string) csrp.LateMeter {
			return csrp.LateMeter{ID: id, PledgedKW: dec(kw), From: in.From, Through: month(through), Excused: id == "C"}
		}
		in.LateMeters = []csrp.LateMeter{late("B", "20", "2012-06"), late("A", "100", "2012-05"), late("C", "20", "2012-06")}
		faults(t, testkit.ErrOf(csrp.Settle(in)), "late_meters[1]")
		in.Enrolled = month("2012-06")
		amounts(t, in, "", "2012-05 reservation 0.00", "2012-05 lost-reservation 360.00", "2012-06 reservation 150.00", "2012-06 lost-reservation 60.00")
		says(t, text(in), "Account A, delayed from 2012-05 through 2012-05: 300 $ = 100 kW × $3.00", "late in other months: C.")
	})
	t.Run("a complete input leaves only what is assumed", func(t *testing.T) {
		in := season(planned("2012-07-10", "100"), called{csrp.Test, "2012-08-07", "100"})
		in.ContractedStartHour, in.Accounts[0].ServiceClass, in.Events[1].Start = new(15), "3", at("2012-08-07 10:00")
		in.Events[0].Notified, in.Events[0].Forecast = at("2012-07-09 12:00"), &csrp.Forecast{DayAheadMW: dec("1"), SummerPeakMW: dec("1")}
		if notes := settle(in).Statement.Notes; len(notes) != 1 || !strings.Contains(notes[0].Text, "assumed") {
			t.Error(notes)
		}
	})
}

func TestSettleRefusesBadInput(t *testing.T) {
	for _, c := range []struct {
		name         string
		spoil        func(*csrp.Input)
		fields, says string
	}{
		{"nothing given", func(in *csrp.Input) { *in = csrp.Input{} }, "option from through accounts", "is required"},
		{"no rates", func(in *csrp.Input) { in.Rates = csrp.Rates{} }, "rates.reservation_per_kw_month rates.planned_per_kwh", "is required"},
		{"a gap in an event hour", func(in *csrp.Input) {
			in.Accounts[0].Load = responsetest.Without(in.Accounts[0].Load, "2012-07-10 16:00")
		}, "accounts[0].load", "2012-07-10 16:00 EDT"},
		{"too few baseline days", func(in *csrp.Input) { in.Accounts[0].Load = in.Accounts[0].Load.Slice(month("2012-07").Span()) }, "accounts[0].load", "too few baseline days"},
		{"overlapping events", func(in *csrp.Input) { in.Events = append(in.Events, in.Events[0]) }, "events[1]", "overlaps"},
		{"an event too short for its kind", func(in *csrp.Input) { in.Events[0].Hours = 3 }, "events[0].hours", "four Contracted Hours"},
		{"an event in a mistyped year", func(in *csrp.Input) { in.Events[0].Start = at("1990-07-10 15:00") }, "events[0]", "months before from"},
		{"a planned event outside the contracted hours", func(in *csrp.Input) { in.ContractedStartHour = new(14) }, "events[0].start", "begin at 14:00"},
		{"contracted hours past midnight", func(in *csrp.Input) { in.ContractedStartHour, in.Events = new(22), nil }, "contracted_start_hour", "within one day"},
		{"a duplicate account", func(in *csrp.Input) { in.Accounts = append(in.Accounts, in.Accounts[0]) }, "accounts[1].id", "also the id"},
		{"a negative kW", func(in *csrp.Input) { in.Accounts[0].ContractedKW = dec("-5") }, "accounts[0].contracted_kw", "negative"},
		{"an absurd kW", func(in *csrp.Input) { in.Accounts[0].ContractedKW = absurd }, "accounts[0].contracted_kw", "absurd"},
		{"too few kW", func(in *csrp.Input) { in.Accounts[0].ContractedKW = dec("49") }, "accounts", "minimum of 50 kW"},
		{"net metering", func(in *csrp.Input) { in.Accounts[0].ExportRule = csrp.Rule36 }, "accounts[0].export_rule", "Rule 62.1"},
		{"a percentage for a factor", func(in *csrp.Input) { in.PriorFactor = given("91") }, "prior_factor", "from 0 to 1"},
		{"a newcomer of last summer", func(in *csrp.Input) { in.Enrolled = month("2011-09") }, "enrolled", "no newcomer"},
		{"a volunteer's late meter", func(in *csrp.Input) { in.Option, in.LateMeters = csrp.Voluntary, []csrp.LateMeter{{ID: "A"}} },
			"late_meters late_meters[0].pledged_kw late_meters[0].from late_meters[0].through", ""},
		{"faulty options", func(in *csrp.Input) { in.Readings.WeatherFactor, in.BaselineParameters.LevelDays = 7, -1 }, "readings.weather_factor baseline_parameters.level_days", ""},
		{"relief of absurd size", func(in *csrp.Input) {
			in.Accounts[0].Revisions = []baseline.Revision{{Event: in.Events[0].Start, KW: decs("9e17 0 0 0")}}
			in.Accounts, in.Option = append(in.Accounts, in.Accounts[0]), csrp.Voluntary
			in.Accounts[1].ID = "B"
		}, "relief_kw[0]", "absurd"},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := season(planned("2012-07-10", "80"))
			c.spoil(&in)
			err := testkit.ErrOf(csrp.Settle(in))
			faults(t, err, strings.Fields(c.fields)...)
			says(t, fmt.Sprint(err), c.says)
		})
	}
}

func TestAlternatives(t *testing.T) {
	in := season(called{csrp.Planned, "2012-05-15", "200 60 60 -40"}) // factor 0.70, for five months of $300
	for i, c := range []struct {
		name, want string
		readings   baseline.Readings
	}{
		{"relief_cap", "-375", baseline.Readings{ReliefCap: baseline.CapEachHour}},            // 180 / 4 gives 0.45
		{"negative_relief", "150", baseline.Readings{NegativeRelief: baseline.FloorNegative}}, // 320 / 4 gives 0.80
		{"holidays", "0", baseline.Readings{Holidays: calendar.Federal()}},
		{"low_usage_level", "0", baseline.Readings{LowUsageLevel: baseline.FixedLevel}},
		{"weather_factor", "0", baseline.Readings{WeatherFactor: baseline.RoundedFactor}},
	} {
		got, other := testkit.Must(csrp.Alternatives(in))[i], in
		other.Readings.Readings = c.readings
		settled := settle(other).Statement
		testkit.Equal(t, c.name, got.Difference, c.want)
		testkit.Equal(t, c.name+" by two settlements", settled.Total().Sub(settle(in).Statement.Total()), c.want)
		if got.Reading.Name != c.name || !slices.Contains(settled.Readings, got.Reading) {
			t.Errorf("alternative %d is %+v, want %s", i, got.Reading, c.name)
		}
	}
}
