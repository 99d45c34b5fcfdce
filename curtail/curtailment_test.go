package curtail_test

import (
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/spec"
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

func specBaselineDay(t *testing.T) {
	one := func(start string, n int) []curtail.Event { return []curtail.Event{event(start, n)} }
	twoSaturdays := []curtail.Event{event("2019-06-29 17:00", 1), event("2019-07-06 17:00", 1)}
	saturdayLoads := hours{"2019-06-22 17:00": "1800", "2019-06-29 17:00": "1100"}
	veteransLoads := hours{"2018-11-09 17:00": "1900", "2018-11-12 17:00": "1200"}
	overnight := func(next string) []curtail.Event {
		return []curtail.Event{event("2019-07-31 22:00", 4), event(next, 1)}
	}
	nightLoads := hours{"2019-07-30 01:00": "1700 1600", "2019-08-01 01:00": "200 1300"}
	isoLoads := hours{"2019-07-12 17:00": "1900", "2019-07-15 17:00": "1100"}
	for _, tc := range []struct {
		name, iso, kWh, review string
		events                 []curtail.Event
		load                   hours
		readings               curtail.Readings
		says                   []string
	}{
		{
			name: "a weekday takes the weekday before, hour by hour", events: one("2019-07-16 17:00", 2),
			load: hours{"2019-07-15 16:00": "9000 1100 1250 9000"}, kWh: "1,100 + 1,250 - 2 × 1,000 = $350",
			says: []string{"Curtailment of Tuesday 2019-07-16, 17:00 to 19:00", "baseline day is Monday 2019-07-15: It is the latest earlier weekday", "!themselves"},
		},
		{
			name: "a Monday takes Friday", events: one("2019-07-15 17:00", 1), load: hours{"2019-07-12 17:00": "1600"},
			kWh: "1,600 - 1,000 = $600", says: []string{"2019-07-14 was a weekend day. 2019-07-13 was a weekend day."},
		},
		{
			name: "a curtailment day is passed over, also one of the month before", events: []curtail.Event{event("2019-07-31 06:00", 1), event("2019-08-01 17:00", 1)},
			load: hours{"2019-07-30 17:00": "1700"}, kWh: "1,700 - 1,000 = $700", says: []string{"2019-07-31 was a curtailment day."},
		},
		{
			name: "a day is passed over if the night's curtailment ran into the hours needed", events: overnight("2019-08-02 01:00"),
			load: nightLoads, kWh: "1,700 - 1,000 = $700", says: []string{"2019-08-01 was curtailed in the hours needed."},
		},
		{name: "a day stands if the night's curtailment ended before the hours needed", events: overnight("2019-08-02 02:00"), load: nightLoads, kWh: "1,300 - 1,000 = $300"},
		{
			name: "under whole-day any day that a curtailment ran into is passed over", events: overnight("2019-08-02 02:00"), load: nightLoads,
			readings: curtail.Readings{Overnight: curtail.WholeDay}, kWh: "1,600 - 1,000 = $600",
		},
		{
			name: "a day in ISO-NE's own program stands, for review", events: one("2019-07-16 17:00", 1), load: isoLoads, iso: "2019-07-15 17:00",
			kWh: "1,100 - 1,000 = $100", review: "the baseline has an hour of ISO-NE's own program, which may lower the credits of these customers: A.",
		},
		{
			name: "under passed-over a day in ISO-NE's own program gives way to the one before", events: one("2019-07-16 17:00", 1), load: isoLoads, iso: "2019-07-15 17:00",
			readings: curtail.Readings{ISODRBaseline: curtail.AvoidISODR}, kWh: "1,900 - 1,000 = $900",
		},
		{
			name: "an ISO-NE hour that the baseline does not need changes nothing", events: one("2019-07-16 17:00", 1), load: isoLoads, iso: "2019-07-15 16:00",
			readings: curtail.Readings{ISODRBaseline: curtail.AvoidISODR}, kWh: "1,100 - 1,000 = $100",
		},
		{
			name: "Bennington Battle Day, 16 August, is passed over", events: one("2019-08-19 17:00", 1),
			load: hours{"2019-08-15 17:00": "1500"}, kWh: "1,500 - 1,000 = $500", says: []string{"2019-08-16 was a holiday."},
		},
		{name: "a holiday on a weekday is curtailed like a weekday", events: one("2019-07-04 17:00", 1), load: hours{"2019-07-03 17:00": "1300"}, kWh: "1,300 - 1,000 = $300"},
		{name: "Veterans Day on Sunday 11 November is kept on Monday", events: one("2018-11-13 17:00", 1), load: veteransLoads, kWh: "1,900 - 1,000 = $900"},
		{
			name: "under unmoved the Monday after a Sunday's holiday is a baseline day", events: one("2018-11-13 17:00", 1), load: veteransLoads,
			readings: curtail.Readings{Holidays: curtail.Unmoved}, kWh: "1,200 - 1,000 = $200",
		},
		{
			name: "a Saturday takes the Saturday before even if it was curtailed, for review", events: twoSaturdays, load: saturdayLoads, kWh: "1,100 - 1,000 = $100",
			says:   []string{"A weekend day takes an earlier Saturday. Some of its hours were themselves curtailed"},
			review: "the baseline hours were themselves curtailed, which may lower the credits of these customers: A.",
		},
		{
			name: "under latest-uncurtailed a Saturday takes the latest that was not curtailed", events: twoSaturdays, load: saturdayLoads,
			readings: curtail.Readings{WeekendBaseline: baseline.LatestUncurtailed}, kWh: "1,800 - 1,000 = $800",
		},
		{
			name: "hours after midnight pass midnight on the baseline day", events: one("2019-07-15 23:00", 2),
			load: hours{"2019-07-12 23:00": "1010 1020"}, kWh: "1,010 + 1,020 - 2 × 1,000 = $30",
		},
		{
			name: "both of autumn's 01:00 hours take that clock hour", events: one("2019-11-03 00:00", 4),
			load: hours{"2019-10-27 00:00": "1001 1020 1300 9000"}, kWh: "1,001 + 1,020 + 1,020 + 1,300 - 4 × 1,000 = $341",
			says: []string{"[00:00 01:00 EDT 01:00 EST 02:00]"},
		},
		{
			name: "spring's curtailment skips 02:00", events: one("2019-03-10 01:00", 2),
			load: hours{"2019-03-03 01:00": "1001 9000 1300"}, kWh: "1,001 + 1,300 - 2 × 1,000 = $301",
		},
		{
			name: "a baseline day that skipped 02:00 gives its 03:00, for review", events: one("2019-03-17 01:00", 3),
			load: hours{"2019-03-10 01:00": "1001 1300 9000"}, kWh: "1,001 + 1,300 + 1,300 - 3 × 1,000 = $601",
			says: []string{"Its clocks skipped 02:00, so 03:00 stands in."}, review: "the baseline day has no 02:00",
		},
		{
			name: "clock hours match across a change of the clocks", events: one("2019-03-11 17:00", 1),
			load: hours{"2019-03-08 16:00": "9000 1400 9000"}, kWh: "1,400 - 1,000 = $400",
		},
	} {
		t.Run(tc.name, func(t *testing.T) {
			in := around(tc.load, tc.events...)
			if in.Readings = tc.readings; tc.iso != "" {
				in.Customers[0].ISODRHours = []time.Time{at(tc.iso)}
			}
			describe(t, in)
			s := settle(t, in)
			l := line(t, s, in.From.String()+" A energy")
			spec.Then(t, "the energy credit, at $1 a kWh,", l.Amount, tc.kWh)
			says(t, told(l), tc.says...)
			noted(t, s, map[bool]string{true: "!review", false: tc.review}[tc.review == ""])
		})
	}
}

func specEndOfMonth(t *testing.T) {
	in := around(hours{"2019-07-31 23:00": "900 400"}, event("2019-07-31 23:00", 2))
	in.Through = testkit.Month("2019-08")
	in.ZoneLoad = summer(interval.MW, "700", hours{"2019-07-31 23:00": "800 800"})
	const august = "(1,000 - 400) × $10 × 70% = $4,200"
	run(t, fixture(in).copy, []scenario{
		{
			name: "energy goes to the month of the start, and each hour to its own month's peak",
			amounts: amounts{
				"2019-07 A energy": "(100 + 600) × $1 = $700", "2019-08 A energy": "$0",
				"2019-07 A rns": "(1,000 - 900) × $10 × 70% = $700", "2019-08 A rns": august,
			},
			says:  map[string][]string{"2019-08 A rns": {"[00:00 01:00 02:00 03:00 04:00] reconstituted peak [0]"}},
			notes: []string{"!outside these months"},
		},
		{
			name:    "August alone needs no price for July's curtailment",
			change:  func(in *curtail.Input) { in.From, in.LMP = in.Through, interval.Series{} },
			amounts: amounts{"2019-08 A energy": "$0", "2019-08 A rns": august},
			notes:   []string{"outside these months earn no energy credit here: 1 of the 1 given"},
		},
	})
}
