package curtail_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
)

// around returns an input for the month of the last event, in which A usually
// draws 1,000 kW and each kWh curtailed earns $1.
func around(load hours, events ...curtail.Event) curtail.Input {
	month := calendar.DateOf(events[len(events)-1].Start).Month()
	from, through := month.First().AddDays(-16).String(), month.Last().AddDays(1).String()
	in := july()
	in.From, in.Through, in.Events = month, month, events
	in.LMP, in.ZoneLoad = series(interval.DollarsPerKWh, from, through, "1", nil), series(interval.MW, from, through, "700", nil)
	in.Customers = []curtail.Customer{{ID: "A", BaseEnergyPerKWh: given("0"), Load: series(interval.KW, from, through, "1000", load)}}
	return in
}

func TestBaselineDay(t *testing.T) {
	twoSaturdays := []curtail.Event{event("2019-06-29 17:00", 1), event("2019-07-06 17:00", 1)}
	saturdayLoads := hours{"2019-06-22 17:00": "1800", "2019-06-29 17:00": "1100"}
	veteransLoads := hours{"2018-11-09 17:00": "1900", "2018-11-12 17:00": "1200"}
	for _, tc := range []struct {
		name     string
		events   []curtail.Event
		load     hours
		readings curtail.Readings
		kWh      string
		says     []string
	}{
		{
			name: "a weekday takes the weekday before, hour by hour", events: []curtail.Event{event("2019-07-16 17:00", 2)},
			load: hours{"2019-07-15 16:00": "9000 1100 1250 9000"}, kWh: "350", // 100 + 250
			says: []string{"Curtailment of Tuesday 2019-07-16, 17:00 to 19:00", "baseline day is Monday 2019-07-15: It is the latest earlier weekday", "!themselves"},
		},
		{
			name: "a Monday takes Friday", events: []curtail.Event{event("2019-07-15 17:00", 1)},
			load: hours{"2019-07-12 17:00": "1600"}, kWh: "600", says: []string{"2019-07-14 was a weekend day. 2019-07-13 was a weekend day."},
		},
		{
			name: "a curtailment day is passed over, also one of the month before", events: []curtail.Event{event("2019-07-31 06:00", 1), event("2019-08-01 17:00", 1)},
			load: hours{"2019-07-30 17:00": "1700"}, kWh: "700", says: []string{"2019-07-31 was a curtailment day."},
		},
		{
			name: "Bennington Battle Day is passed over", events: []curtail.Event{event("2019-08-19 17:00", 1)},
			load: hours{"2019-08-15 17:00": "1500"}, kWh: "500", says: []string{"2019-08-16 was a holiday."},
		},
		{name: "a holiday on a weekday is curtailed like a weekday", events: []curtail.Event{event("2019-07-04 17:00", 1)}, load: hours{"2019-07-03 17:00": "1300"}, kWh: "300"},
		{name: "a Sunday's holiday is kept on Monday", events: []curtail.Event{event("2018-11-13 17:00", 1)}, load: veteransLoads, kWh: "900"},
		{
			name: "or no holiday moves", events: []curtail.Event{event("2018-11-13 17:00", 1)}, load: veteransLoads,
			readings: curtail.Readings{Holidays: curtail.Unmoved}, kWh: "200",
		},
		{
			name: "a Saturday takes the Saturday before, even if it was curtailed", events: twoSaturdays, load: saturdayLoads, kWh: "100",
			says: []string{"A weekend day takes an earlier Saturday. Some of its hours were themselves curtailed"},
		},
		{
			name: "or the latest Saturday that was not", events: twoSaturdays, load: saturdayLoads,
			readings: curtail.Readings{WeekendBaseline: baseline.LatestUncurtailed}, kWh: "800",
		},
		{
			name: "hours after midnight pass midnight on the baseline day", events: []curtail.Event{event("2019-07-15 23:00", 2)},
			load: hours{"2019-07-12 23:00": "1010 1020"}, kWh: "30",
		},
		{
			name: "both of autumn's 01:00 hours take that clock hour", events: []curtail.Event{event("2019-11-03 00:00", 4)},
			load: hours{"2019-10-27 00:00": "1001 1020 1300 9000"}, kWh: "341", // 1 + 20 + 20 + 300
			says: []string{"[00:00 01:00 EDT 01:00 EST 02:00]"},
		},
		{
			name: "spring's curtailment skips 02:00", events: []curtail.Event{event("2019-03-10 01:00", 2)},
			load: hours{"2019-03-03 01:00": "1001 9000 1300"}, kWh: "301",
		},
		{
			name: "clock hours match across a change of the clocks", events: []curtail.Event{event("2019-03-11 17:00", 1)},
			load: hours{"2019-03-08 16:00": "9000 1400 9000"}, kWh: "400",
		},
	} {
		t.Run("Baseline "+tc.name, func(t *testing.T) {
			in := around(tc.load, tc.events...)
			in.Readings = tc.readings
			l := line(t, settle(t, in), in.From.String()+" A energy")
			testkit.Equal(t, "energy", l.Amount, tc.kWh)
			says(t, told(l), tc.says...)
		})
	}
}

func TestCurtailmentAcrossTheEndOfAMonth(t *testing.T) {
	in := around(hours{"2019-07-31 23:00": "900 400"}, event("2019-07-31 23:00", 2))
	in.Through = testkit.Month("2019-08")
	in.ZoneLoad = summer(interval.MW, "700", hours{"2019-07-31 23:00": "800 800"})
	run(t, fixture(in).copy, []scenario{
		{
			name: "energy goes to the month of the start, and each hour to its own month's peak",
			amounts: map[string]string{
				"2019-07 A energy": "700", "2019-08 A energy": "0", // 100 + 600
				"2019-07 A rns": "700", "2019-08 A rns": "4200", // 100 × 7, 600 × 7
			},
			says:  map[string][]string{"2019-08 A rns": {"[00:00 01:00 02:00 03:00 04:00] reconstituted peak [0]"}},
			notes: []string{"!outside these months"},
		},
		{
			name: "August alone needs no price for it",
			change: func(in *curtail.Input) {
				in.From, in.LMP = in.Through, series(interval.DollarsPerKWh, "2019-08-05", "2019-08-05", "1", nil)
			},
			amounts: map[string]string{"2019-08 A energy": "0", "2019-08 A rns": "4200"},
			notes:   []string{"outside these months earn no energy credit here: 1 of the 1 given"},
		},
	})
}
