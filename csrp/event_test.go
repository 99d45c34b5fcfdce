package csrp_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/performance"
)

type eventCase struct {
	name  string
	event csrp.Event
	field string
}

func event(kind csrp.EventKind, start string, hours int) csrp.Event {
	return csrp.Event{Kind: kind, Start: at(start), Hours: hours}
}

func checkEvents(t *testing.T, cases ...eventCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			describeEvent(t, c.event)
			allowed(t, c.event.Check(calendar.NERC()), c.field)
		})
	}
}

func specCapabilityPeriod(t *testing.T) {
	checkEvents(t,
		eventCase{"an event may be called on 1 May", event(csrp.Planned, "2019-05-01 15:00", 4), ""},
		eventCase{"an event may not be called on 30 April", event(csrp.Planned, "2019-04-30 15:00", 4), "start"},
		eventCase{"an event may start on 30 September", event(csrp.Unplanned, "2019-09-30 23:00", 3), ""},
		eventCase{"a test may not be called on 1 October", event(csrp.Test, "2019-10-01 15:00", 1), "start"})
	t.Run("an event that was called in October is paid for its energy, and sets no factor", func(t *testing.T) {
		in := during("2012-10", "2013-05", july(planned("2012-10-02", "40")))
		pays(t, in, "2012-10 performance: 4 × 40 × $0.20 = $32", "2013-05 reservation: 100 × $3 × 0.90 = $270")
		reviews(t, in, "2012-10-02 is outside the capability period, 1 May through 30 September). Its energy is paid, but it sets no factor.")
	})
}

func specContractedHours(t *testing.T) {
	for _, c := range []struct {
		name, day string
		hour      int
		holidays  calendar.Holidays
		field     string
	}{
		{"they may start at midnight", "2021-06-18", 0, calendar.NERC(), ""},
		{"they may end at midnight", "2021-06-18", 20, calendar.NERC(), ""},
		{"they may not pass into the next day", "2021-06-18", 21, calendar.NERC(), "start_hour"},
		{"they may not start on the day before", "2021-06-18", -1, calendar.NERC(), "start_hour"},
		{"a holiday has none", "2019-07-04", 15, calendar.NERC(), "day"},
		{"Juneteenth has none under the federal holidays", "2021-06-18", 15, calendar.Federal(), "day"},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "hours from %v:00 on %v, under the %v holidays", c.hour, date(c.day), c.holidays)
			got, err := csrp.ContractedHours(date(c.day), c.hour, c.holidays)
			if allowed(t, err, c.field); err == nil {
				spec.Is(t, "their end", calendar.Format(got.End), calendar.Format(date(c.day).At(c.hour+4)))
			}
		})
	}
	checkEvents(t,
		eventCase{"a planned event may not be on a weekend", event(csrp.Planned, "2019-07-20 15:00", 4), "start"},
		eventCase{"an unplanned event may be on a weekend", event(csrp.Unplanned, "2019-07-20 15:00", 6), ""},
		eventCase{"a planned event may not pass midnight", event(csrp.Planned, "2019-07-19 21:00", 4), "start"},
		eventCase{"a planned event may not last three hours", event(csrp.Planned, "2019-07-19 15:00", 3), "hours"},
		eventCase{"a planned event may not last five hours", event(csrp.Planned, "2019-07-19 15:00", 5), "hours"})
}

func specAsCalled(t *testing.T) {
	six := july(called{csrp.Planned, "2012-07-10", "20 40 60 80 100 0"})
	under := func(r csrp.Readings, in csrp.Input) csrp.Input { in.Readings = r; return in }
	from := func(hour int, in csrp.Input) csrp.Input { in.ContractedStartHour = &hour; return in }
	touched, void := csrp.Readings{EventHours: performance.TouchedHours}, csrp.Readings{ShortEvent: performance.VoidShort}
	contracted := csrp.Readings{PlannedHours: csrp.OnlyContracted}
	const carried, allSix = "100 × $3 × 0.90 = $270", "(20 + 40 + 60 + 80 + 100) × $0.20 = $60"
	for _, c := range []struct {
		name                string
		in                  csrp.Input
		reservation, energy string
		review              []string
	}{
		{"four hours given by their end need no review", under(void, from(15, asCalled(six, "15:00", "19:00"))),
			"100 × $3 × (20 + 40 + 60 + 80) / 4 / 100 = $150", "200 × $0.20 = $40", nil},
		{"a planned event that ended early counts the hours that it had", asCalled(six, "15:00", "18:00"),
			"100 × $3 × (20 + 40 + 60) / 3 / 100 = $120", "120 × $0.20 = $24", []string{"this lasted 3 hours). It is settled as it was called."}},
		{"to the letter, a planned event that ended early is no event", under(void, asCalled(six, "15:00", "18:59")),
			carried, "", []string{"this lasted 3 hours 59 minutes). It is taken for no event"}},
		{"an event off the hour is measured over the whole hours within it", asCalled(six, "15:31", "19:31"),
			"100 × $3 × (40 + 60 + 80) / 3 / 100 = $180", "180 × $0.20 = $36", []string{"15:31 EDT, until 2012-07-10 19:31 EDT: 3 hours measured from 2012-07-10 16:00"}},
		{"on another reading an event is measured over every hour that it touches", under(touched, asCalled(six, "15:31", "19:31")),
			"100 × $3 × (20 + 40 + 60 + 80 + 100) / 5 / 100 = $180", allSix, []string{"5 hours measured from 2012-07-10 15:00"}},
		{"an event without a whole hour earns nothing and sets no factor", asCalled(six, "15:31", "16:59"),
			carried, "", []string{"no clock hour to measure"}},
		{"a planned event that ran long counts every hour requested", asCalled(six, "15:00", "21:00"),
			"100 × $3 × (20 + 40 + 60 + 80 + 100 + 0) / 6 / 100 = $150", allSix, []string{"this lasted 6 hours"}},
		{"on another reading only the Contracted Hours set the factor", under(contracted, from(16, asCalled(six, "15:00", "21:00"))),
			"100 × $3 × (40 + 60 + 80 + 100) / 4 / 100 = $210", allSix, []string{"which begin at 16:00", "this lasted 6 hours"}},
		{"an event that starts late has only the Contracted Hours that remain", under(contracted, from(13, asCalled(six, "15:00", "19:00"))),
			"100 × $3 × (20 + 40) / 2 / 100 = $90", "200 × $0.20 = $40", []string{"which begin at 13:00"}},
		{"an event that misses the Contracted Hours sets no factor on that reading", under(contracted, from(11, asCalled(six, "15:00", "19:00"))),
			carried, "200 × $0.20 = $40", []string{"which begin at 11:00"}},
		{"a planned event on a holiday is settled as it was called", july(planned("2012-07-04", "50")),
			"100 × $3 × 50 / 100 = $150", "200 × $0.20 = $40", []string{"is a weekend day or a holiday"}},
		{"a holiday has no Contracted Hours to set a factor on the other reading", under(contracted, july(planned("2012-07-04", "50"))),
			carried, "200 × $0.20 = $40", []string{"is a weekend day or a holiday"}},
		{"a test is measured over its hours under every reading", under(csrp.Readings{PlannedHours: csrp.OnlyContracted, ShortEvent: performance.VoidShort}, from(9, july(called{csrp.Test, "2012-07-10", "40 60"}))),
			"100 × $3 × (40 + 60) / 2 / 100 = $150", "100 × $0.20 = $20", nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			want := []string{"2012-07 reservation: " + c.reservation}
			if c.energy != "" {
				want = append(want, "2012-07 performance: "+c.energy)
			}
			pays(t, c.in, want...)
			reviews(t, c.in, c.review...)
		})
	}
	t.Run("an hour that two events touch is paid once, in the earlier", func(t *testing.T) {
		in := under(touched, asCalled(july(called{csrp.Unplanned, "2012-07-10", "20 40"}), "15:00", "16:10"))
		in.Events = append(in.Events, csrp.Event{Kind: csrp.Test, Start: at("2012-07-10 16:20"), End: at("2012-07-10 17:00")})
		pays(t, in, "2012-07 reservation: "+carried, "2012-07 performance: (20 + 40) × $0.30 = $18")
	})
}

func specPlannedEvent(t *testing.T) {
	with := func(kind csrp.EventKind, notified string, forecast *csrp.Forecast) csrp.Event {
		return csrp.Event{Kind: kind, Start: at("2012-07-10 15:00"), Hours: 4, Notified: at(notified), Forecast: forecast}
	}
	forecast := func(mw string) *csrp.Forecast { return &csrp.Forecast{DayAheadMW: dec(mw), SummerPeakMW: dec("7000")} }
	checkEvents(t,
		eventCase{"21 hours' notice is enough", with(csrp.Planned, "2012-07-09 18:00", nil), ""},
		eventCase{"a minute less than 21 hours' notice is not enough", with(csrp.Planned, "2012-07-09 18:01", nil), "notified"},
		eventCase{"a forecast of 92% of the summer's peak is enough", with(csrp.Planned, "2012-07-09 12:00", forecast("6440")), ""},
		eventCase{"a forecast under 92% of the summer's peak is not enough", with(csrp.Planned, "2012-07-09 12:00", forecast("6439.9")), "forecast.day_ahead_mw"},
		eventCase{"an unplanned event needs no notice", with(csrp.Unplanned, "2012-07-10 15:00", nil), ""})
	t.Run("an event on short notice and a low forecast is paid, for review", func(t *testing.T) {
		in := july(planned("2012-07-10", "80"))
		in.Events[0] = with(csrp.Planned, "2012-07-10 11:59", forecast("6000"))
		pays(t, in, "2012-07 reservation: 100 × $3 × 80 / 100 = $240", "2012-07 performance: 4 × 80 × $0.20 = $64")
		reviews(t, in, "needs notice of 21 hours, but this had 3 hours 1 minute)", "under 6,440 MW, which is 92%")
	})
}

func specVerification(t *testing.T) {
	t.Run("a weather factor that hit its bound may be revised", func(t *testing.T) {
		in := july(planned("2012-07-10", "0"))
		in.Accounts[0].Load = demandtest.Load(1000, demandtest.Cut{Start: "2012-07-10 11:00", KW: "500 500"})
		pays(t, in)
		reviews(t, in, "hit a bound, so the company may revise the baseline of these accounts: A. [Rule 62.2 CBL Verification Methodology]")
		says(t, text(in), "Not paid: no hour of an event had relief")
	})
	t.Run("an account that cannot be measured may count as no relief, and keeps its kW", func(t *testing.T) {
		in := withAccount(july(planned("2012-07-10", "90")), "B", "50", planned("2012-07-10", "50"))
		in.Accounts[1].Load, in.Unmeasured = demandtest.Without(in.Accounts[1].Load, "2012-07-10 16:00"), baseline.ZeroRelief
		pays(t, in, "2012-07 reservation: 150 × $3 × 90 / 150 = $270", "2012-07 performance: 4 × 90 × $0.20 = $72")
		reviews(t, in, "could not be measured, and count as giving no relief: B.")
	})
	t.Run("a test in the morning does not lower the afternoon's baseline", func(t *testing.T) {
		in := july(planned("2012-07-10", "80"))
		in.Events = append(in.Events, event(csrp.Test, "2012-07-10 12:00", 1))
		in.Accounts[0].Load = demandtest.Load(1000, demandtest.Cut{Start: "2012-07-10 12:00", KW: "100 0 0 80 80 80 80"})
		pays(t, in, "2012-07 reservation: 100 × $3 × (0.80 + 1.00) / 2 = $270", "2012-07 performance: (100 + 4 × 80) × $0.20 = $84")
		reviews(t, in, "earlier hours were compared")
	})
}
