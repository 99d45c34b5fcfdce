package csrp_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/performance"
)

func TestNotes(t *testing.T) {
	complete := func() csrp.Input {
		in := season(planned("2012-07-10", "100"), called{csrp.Test, "2012-08-07", "100"})
		in.ContractedStartHour, in.Accounts[0].ServiceClass, in.Events[1].Start = new(15), "3", at("2012-08-07 10:00")
		in.Events[0].Notified, in.Events[0].Forecast = at("2012-07-09 12:00"), &csrp.Forecast{DayAheadMW: dec("1"), SummerPeakMW: dec("1")}
		return in
	}
	winter := time.FixedZone("", -5*3600)
	volunteer := func(in *csrp.Input) {
		in.Option, in.Rates.ReservationPerKWMonth = csrp.Voluntary, decimal.NullDecimal{}
	}
	for _, c := range []struct {
		name   string
		change func(*csrp.Input)
		want   string
	}{
		{"a complete input leaves only what is assumed", func(*csrp.Input) {}, ""},
		{"a volunteer needs no reservation rate", volunteer, ""},
		{"a volunteer's reservation rate", func(in *csrp.Input) { in.Option = csrp.Voluntary }, "are not used"},
		{"a volunteer's higher rate", func(in *csrp.Input) { volunteer(in); in.Rates = withHigherRate(in.Rates, 1) }, "are not used"},
		{"a volunteer's factor", func(in *csrp.Input) { volunteer(in); in.PriorFactor = given("1") }, "are not used"},
		{"no notice", func(in *csrp.Input) { in.Events[0].Notified = time.Time{} }, "The notice of 1 planned event"},
		{"no forecast", func(in *csrp.Input) { in.Events[0].Forecast = nil }, "The load forecast of 1 planned event"},
		{"no contracted hours", func(in *csrp.Input) { in.ContractedStartHour = nil }, "The contracted start hour of 1 planned event"},
		{"a start with the winter offset", func(in *csrp.Input) { in.Events[0].Start = in.Events[0].Start.In(winter) }, "review: A time in events"},
		{"a notice with the winter offset", func(in *csrp.Input) { in.Events[0].Notified = in.Events[0].Notified.In(winter) }, "review: A time in notified"},
		{"another program's event with the winter offset", func(in *csrp.Input) {
			in.Accounts[0].OtherEvents = []baseline.Event{{Start: at("2012-06-05 15:00").In(winter), Hours: 1}}
		}, "review: A time in notified or other_events"},
		{"a baseline day with a gap", func(in *csrp.Input) {
			in.Events, in.Accounts[0].Load = in.Events[:1], demandtest.Without(in.Accounts[0].Load, "2012-07-05 16:00")
		}, "review: In the planned event of 2012-07-10 15:00 EDT a day was dropped for missing data"},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := complete()
			c.change(&in)
			s := settle(in).Statement
			says(t, s.Edition+demandtest.Notes(s.Notes[:2]), "effective 1 June 2019", "are assumed", "reconstruction")
			if rest := s.Notes[2:]; len(rest) != min(len(c.want), 1) || !strings.Contains(demandtest.Notes(rest), c.want) {
				t.Errorf("want %q alone, in:\n%s", c.want, demandtest.Notes(rest))
			}
		})
	}
}

func TestClausesRefuseBadInput(t *testing.T) {
	holidays, start := calendar.NERC(), at("2019-07-19 15:00")
	faults(t, csrp.CheckAccount(csrp.Account{ExportRule: 9, Generator: 9}), "export_rule", "generator")
	faults(t, csrp.CheckMinimum(absurd), "contracted_kw")
	faults(t, testkit.ErrOf(csrp.AlternateBaselineDates(calendar.Date{})), "proposed")
	faults(t, csrp.Event{}.Check(holidays), "start", "hours", "kind")
	faults(t, csrp.Event{Kind: csrp.Planned}.Check(holidays), "start", "hours")
	faults(t, csrp.Event{Kind: csrp.Unplanned, Start: start, Hours: 1, Notified: start.Add(time.Minute), Forecast: new(csrp.Forecast)}.Check(holidays), "notified", "forecast")
	faults(t, testkit.ErrOf(csrp.ContractedHours(calendar.Date{}, 0, holidays)), "day")
	faults(t, csrp.CheckForecast(csrp.Forecast{SummerPeakMW: absurd}), "day_ahead_mw", "summer_peak_mw")
	faults(t, testkit.ErrOf(csrp.EventPerformance(csrp.Unplanned, nil, absurd, csrp.Readings{Readings: baseline.Readings{ReliefCap: 9}})), "relief_kw", "contracted_kw", "kind", "readings.relief_cap")
	faults(t, testkit.ErrOf(csrp.EventPerformance(csrp.Unplanned, decs("1"), dec("1"), csrp.Readings{NewcomerUnplanned: csrp.UnplannedGivesFirst})))
	faults(t, testkit.ErrOf(csrp.MonthlyFactor(absurd, decs("1.5"))), "carried", "factors[0]")
	faults(t, testkit.ErrOf(csrp.OpeningFactor(given("91"), false)), "prior_factor")
	faults(t, testkit.ErrOf(csrp.TrueUp([]csrp.ProvisionalMonth{{RatePerKWMonth: absurd}}, absurd)), "factor", "months[0].contracted_kw", "months[0].rate_per_kw_month")
	faults(t, testkit.ErrOf(csrp.ReservationPayment(absurd, absurd, -1, csrp.Rates{PlannedPerKWh: given("-1"), HigherFromEvent: 5})),
		"contracted_kw", "factor", "planned_events", "rates.reservation_per_kw_month", "rates.planned_per_kwh", "rates.higher_reservation_per_kw_month")
	faults(t, testkit.ErrOf(csrp.ReservationPayment(dec("250"), dec("1"), 0, withHigherRate(rates, 0))), "rates.higher_from_event")
	faults(t, testkit.ErrOf(csrp.PerformancePayment(0, []decimal.Decimal{absurd}, dec("0"), rates)), "kind", "relief_kw[0]", "contracted_kw")
	faults(t, testkit.ErrOf(csrp.LostReservationPayment(csrp.LateMeter{}, calendar.Month{}, csrp.Rates{})), "pledged_kw", "from", "through", "month", "rates.reservation_per_kw_month")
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
			in.Accounts[0].Load = demandtest.Without(in.Accounts[0].Load, "2012-07-10 16:00")
		}, "accounts[0].load", "zero-relief"},
		{"too few baseline days", func(in *csrp.Input) { in.Accounts[0].Load = in.Accounts[0].Load.Slice(month("2012-07").Span()) }, "accounts[0].load", "too few baseline days"},
		{"overlapping events", func(in *csrp.Input) { in.Events = append(in.Events, in.Events[0]) }, "events[1]", "overlaps"},
		{"an event too short for its kind", func(in *csrp.Input) { in.Events[0].Hours = 3 }, "events[0].hours", "give its end"},
		{"an event in a mistyped year", func(in *csrp.Input) { in.Events[0].Start = at("1990-07-10 15:00") }, "events[0]", "months before from"},
		{"both an end and hours", func(in *csrp.Input) { in.Events[0].End = at("2012-07-10 19:00") }, "events[0].end", "not both"},
		{"an end before the start", func(in *csrp.Input) { *in = asCalled(*in, "15:00", "14:00") }, "events[0].end", "not after the start"},
		{"an empty forecast", func(in *csrp.Input) { in.Events[0].Forecast = &csrp.Forecast{DayAheadMW: dec("1")} }, "events[0].forecast.summer_peak_mw", "required"},
		{"an account that leaves before it joins", func(in *csrp.Input) {
			in.Accounts[0].Term = performance.Term{From: date("2012-07-01"), Through: date("2012-06-30")}
		}, "accounts[0].through", `"A" leaves on 2012-06-30`},
		{"a fault of an account beside another", func(in *csrp.Input) { in.PriorFactor, in.Accounts[0].Method = given("2"), 9 }, "prior_factor accounts[0].baseline", ""},
		{"too few kW even after an increase", func(in *csrp.Input) {
			in.Accounts[0].ContractedKW, in.KWChanges = dec("30"), []performance.Change{{Account: "A", On: date("2012-06-01"), ContractedKW: dec("40")}}
		}, "accounts", "is for 40 kW"},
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
	got := map[string]string{}
	for _, a := range testkit.Must(csrp.Alternatives(in)) {
		if got[a.Reading.Name] = exact.Text(a.Difference); a.Err != nil || !slices.Contains(a.Statement.Readings, a.Reading) {
			t.Errorf("%v: %v", a.Reading, a.Err)
		}
	}
	want := map[string]string{"relief_cap": "-375", "negative_relief": "150"} // 180 / 4 gives 0.45, and 320 / 4 gives 0.80
	for name := range strings.FieldsSeq("holidays low_usage_level weather_factor weather_hours event_hours short_event planned_hours month_floor newcomer_unplanned true_up_reach part_month") {
		want[name] = "0"
	}
	if diff := gocmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
