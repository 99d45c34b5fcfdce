package dlrp_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

func specStart(t *testing.T) {
	for _, c := range []struct {
		name                  string
		program               dlrp.Program
		accepted, meter, want string
	}{
		{"an application of the winter starts on 1 May", dlrp.Reservation, "2011-12-10", "2011-11-01", "2012-05-01"},
		{"acceptance on 1 April is 30 days before 1 May, and starts then", dlrp.Reservation, "2012-04-01", "2012-03-01", "2012-05-01"},
		{"acceptance on 2 April starts on 1 June", dlrp.Reservation, "2012-04-02", "2012-03-01", "2012-06-01"},
		{"the meter may follow acceptance, and then sets the start", dlrp.Reservation, "2012-03-01", "2012-06-01", "2012-07-01"},
		{"whoever misses 1 July waits for the next summer", dlrp.Reservation, "2012-03-01", "2012-06-02", "2013-05-01"},
		{"the voluntary program starts on acceptance", dlrp.Voluntary, "2012-08-14", "2012-08-14", "2012-08-14"},
		{"the voluntary program needs the meter before acceptance", dlrp.Voluntary, "2012-08-14", "2012-08-15", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			a := dlrp.Application{Accepted: date(c.accepted), MeterOperational: date(c.meter)}
			spec.Given(t, "an application to the %v program: %v", c.program, facts(a))
			if got, err := a.Start(c.program); c.want == "" {
				verdict(t, "the application", err, "meter_operational")
			} else {
				spec.Is(t, "the start", got, date(c.want))
			}
		})
	}
	t.Run("months and events before the start earn nothing", func(t *testing.T) {
		in := months(season(steady("2012-05-15", "60")), "2012-05", "2012-06")
		in.Application = &dlrp.Application{Accepted: date("2012-04-20"), MeterOperational: date("2012-04-01")}
		amounts(t, in, "", "2012-05 reservation: $0", "2012-06 reservation: 100 × $3 × 1.00 = $300")
		says(t, text(in), "Not paid: participation starts on 2012-06-01.", "accepted on 2012-04-20", "set no factor: 2012-05-15 13:00 EDT.", "!start of participation was not checked")
		reviewed(t, resume(in, "2012-06"))
	})
	for _, c := range [][4]string{
		{"on the other reading an application starts on 1 July at the latest", "2012-07-01", "2012-07-01", "100 × $3 = $300"},
		{"on the other reading an application still cannot start before it is accepted", "2012-07-02", "2012-07-02", "$0"},
	} {
		t.Run(c[0], func(t *testing.T) {
			in := months(season(), "2012-06", "2012-07")
			in.Application, in.Readings.LateStart = &dlrp.Application{Accepted: date(c[1]), MeterOperational: date(c[2])}, dlrp.StartsInJuly
			amounts(t, in, "", "2012-06 reservation: $0", "2012-07 reservation: "+c[3])
		})
	}
	t.Run("a start on 1 July takes the place of that month's lost payment", func(t *testing.T) {
		in := months(season(), "2012-06", "2012-07")
		in.Application, in.Readings.LateStart = &dlrp.Application{Accepted: date("2012-03-01"), MeterOperational: date("2012-07-20")}, dlrp.StartsInJuly
		in.LateMeters = []dlrp.LateMeter{late("A", "100", "2012-07-20")}
		amounts(t, in, "", "2012-06 reservation: $0", "2012-06 lost-reservation: 100 × $3 = $300", "2012-07 reservation: 100 × $3 = $300")
	})
}

func specChanges(t *testing.T) {
	request := func(program dlrp.Program, kind dlrp.ChangeKind, received, period string) dlrp.Change {
		return dlrp.Change{Kind: kind, Program: program, Participant: dlrp.Customer, Received: date(received), Period: month(period), LatestFactor: given("1.00")}
	}
	poor := request(dlrp.Reservation, dlrp.IncreaseKW, "2012-06-15", "2012-07")
	poor.LatestFactor = given("0.99")
	aggregator := func(providedKW string) dlrp.Change {
		c := poor
		c.Participant, c.ProvidedKW, c.PledgedKW = dlrp.Aggregator, given(providedKW), dec("120")
		return c
	}
	for _, c := range []struct {
		name   string
		change dlrp.Change
		barred string
	}{
		{"the method may be changed by 1 May", request(dlrp.Reservation, dlrp.ChangeMethod, "2012-05-01", "2012-08"), ""},
		{"the method may not be changed during the summer", request(dlrp.Reservation, dlrp.ChangeMethod, "2012-05-02", "2012-08"), "received"},
		{"the kW may be reduced by 1 May", request(dlrp.Reservation, dlrp.ReduceKW, "2012-05-01", "2012-05"), ""},
		{"the kW may not be reduced after 1 May", request(dlrp.Reservation, dlrp.ReduceKW, "2012-05-02", "2012-05"), "received"},
		{"service may not be ended after 1 May", request(dlrp.Reservation, dlrp.Terminate, "2012-05-02", "2012-05"), "received"},
		{"a customer at 1.00 may increase by 1 July", request(dlrp.Reservation, dlrp.IncreaseKW, "2012-07-01", "2012-08"), ""},
		{"a customer may not increase after 1 July", request(dlrp.Reservation, dlrp.IncreaseKW, "2012-07-02", "2012-08"), "received"},
		{"a customer at 0.99 may not increase", poor, "latest_factor"},
		{"an aggregator may increase for accounts that gave their pledge", aggregator("120"), ""},
		{"an aggregator may not increase for accounts that gave less than their pledge", aggregator("119.9"), "provided_kw"},
		{"a volunteer may leave at any time", request(dlrp.Voluntary, dlrp.Terminate, "2012-08-15", "2012-08"), ""},
		{"a volunteer may change its method as the winter begins", request(dlrp.Voluntary, dlrp.ChangeMethod, "2012-11-01", "2013-04"), ""},
		{"a volunteer may not change its method once the winter has begun", request(dlrp.Voluntary, dlrp.ChangeMethod, "2012-11-02", "2013-04"), "received"},
		{"a volunteer may not change its method once the summer has begun", request(dlrp.Voluntary, dlrp.ChangeMethod, "2012-05-02", "2012-10"), "received"},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "a request of %v", facts(c.change))
			verdict(t, "the change", dlrp.CheckChange(c.change), c.barred)
		})
	}
}

func TestTermsRefuseBadInput(t *testing.T) {
	faults(t, testkit.ErrOf(dlrp.Application{}.Start(0)), "program", "accepted", "meter_operational")
	faults(t, dlrp.CheckChange(dlrp.Change{}), "kind", "program", "participant", "received", "period")
	c := dlrp.Change{Kind: dlrp.IncreaseKW, Program: dlrp.Reservation, Participant: dlrp.Customer, Received: date("2012-01-01"), Period: month("2012-04")}
	faults(t, dlrp.CheckChange(c), "period")
	c.Period = month("2012-05")
	faults(t, dlrp.CheckChange(c), "latest_factor")
	c.Participant = dlrp.Aggregator
	faults(t, dlrp.CheckChange(c), "provided_kw", "pledged_kw")
}
