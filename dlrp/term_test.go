package dlrp_test

import (
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

func TestApplicationStart(t *testing.T) {
	for _, c := range []struct {
		name                  string
		program               dlrp.Program
		accepted, meter, want string
	}{
		{"(J)(2) an application of the winter starts on 1 May", dlrp.Reservation, "2011-12-10", "2011-11-01", "2012-05-01"},
		{"(J)(2) 1 April is 30 days before 1 May", dlrp.Reservation, "2012-04-01", "2012-03-01", "2012-05-01"},
		{"(J)(2) 2 April is not", dlrp.Reservation, "2012-04-02", "2012-03-01", "2012-06-01"},
		{"(E)(3) the meter may follow acceptance, and then sets the start", dlrp.Reservation, "2012-03-01", "2012-06-01", "2012-07-01"},
		{"(E)(3) whoever misses 1 July waits for the next summer", dlrp.Reservation, "2012-03-01", "2012-06-02", "2013-05-01"},
		{"(I)(1) the voluntary program starts on acceptance", dlrp.Voluntary, "2012-08-14", "2012-08-14", "2012-08-14"},
		{"(E)(3) but needs its meter first", dlrp.Voluntary, "2012-08-14", "2012-08-15", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := dlrp.Application{Accepted: date(c.accepted), MeterOperational: date(c.meter)}.Start(c.program)
			if barred(t, err, c.want == "", "meter_operational"); got != day(c.want) {
				t.Errorf("got %v, want %s", got, c.want)
			}
		})
	}
	faults(t, testkit.ErrOf(dlrp.Application{}.Start(0)), "program", "accepted", "meter_operational")
}

func TestCheckChange(t *testing.T) {
	change := func(program dlrp.Program, kind dlrp.ChangeKind, received, period string) dlrp.Change {
		return dlrp.Change{Kind: kind, Program: program, Participant: dlrp.Customer, Received: date(received), Period: month(period), LatestFactor: given("1.00")}
	}
	poor := change(dlrp.Reservation, dlrp.IncreaseKW, "2012-06-15", "2012-07")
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
		{"(J)(2) the method may be changed by 1 May", change(dlrp.Reservation, dlrp.ChangeMethod, "2012-05-01", "2012-08"), ""},
		{"(J)(3)(c) but not during the summer", change(dlrp.Reservation, dlrp.ChangeMethod, "2012-05-02", "2012-08"), "received"},
		{"(J)(2) the kW may be reduced by 1 May", change(dlrp.Reservation, dlrp.ReduceKW, "2012-05-01", "2012-05"), ""},
		{"(J)(2) but not later", change(dlrp.Reservation, dlrp.ReduceKW, "2012-05-02", "2012-05"), "received"},
		{"(J)(2) nor may service be ended later", change(dlrp.Reservation, dlrp.Terminate, "2012-05-02", "2012-05"), "received"},
		{"(J)(2) a customer at 1.00 may increase by 1 July", change(dlrp.Reservation, dlrp.IncreaseKW, "2012-07-01", "2012-08"), ""},
		{"(J)(2) but not later", change(dlrp.Reservation, dlrp.IncreaseKW, "2012-07-02", "2012-08"), "received"},
		{"(J)(2) nor at 0.99", poor, "latest_factor"},
		{"(J)(2) an aggregator may increase for accounts that gave their pledge", aggregator("120"), ""},
		{"(J)(2) but not if they gave less", aggregator("119.9"), "provided_kw"},
		{"(I)(1) a volunteer may leave at any time", change(dlrp.Voluntary, dlrp.Terminate, "2012-08-15", "2012-08"), ""},
		{"(I)(2) and change its method as the winter begins", change(dlrp.Voluntary, dlrp.ChangeMethod, "2012-11-01", "2013-04"), ""},
		{"(I)(2) but not after", change(dlrp.Voluntary, dlrp.ChangeMethod, "2012-11-02", "2013-04"), "received"},
		{"(I)(2) nor after the summer has begun", change(dlrp.Voluntary, dlrp.ChangeMethod, "2012-05-02", "2012-10"), "received"},
	} {
		t.Run(c.name, func(t *testing.T) { barred(t, dlrp.CheckChange(c.change), c.barred != "", c.barred) })
	}
	faults(t, dlrp.CheckChange(dlrp.Change{}), "kind", "program", "participant", "received", "period")
	faults(t, dlrp.CheckChange(change(dlrp.Reservation, dlrp.ReduceKW, "2012-01-01", "2012-04")), "period")
	poor.LatestFactor = decimal.NullDecimal{}
	faults(t, dlrp.CheckChange(poor), "latest_factor")
	poor.Participant = dlrp.Aggregator
	faults(t, dlrp.CheckChange(poor), "provided_kw", "pledged_kw")
}

func TestRetestAllowed(t *testing.T) {
	for _, c := range []struct {
		name, achieved string
		want           bool
	}{
		{"(J)(9) an increase to 150 kW may be tested", "", true},
		{"(J)(9) also after events just below it", "100 149.9", true},
		{"(J)(9) but not once it was achieved", "100 150 90", false},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := testkit.Must(dlrp.RetestAllowed(dec("150"), decs(c.achieved))); got != c.want {
				t.Errorf("got %v", got)
			}
		})
	}
	faults(t, testkit.ErrOf(dlrp.RetestAllowed(dec("0"), []decimal.Decimal{absurd})), "contracted_kw", "achieved_kw[0]")
}

func TestSettleFromTheStartDate(t *testing.T) {
	t.Run("(J)(2) months and events before the start earn nothing", func(t *testing.T) {
		in := months(season(steady("2012-05-15", "60")), "2012-05", "2012-06")
		in.Application = &dlrp.Application{Accepted: date("2012-04-20"), MeterOperational: date("2012-04-01")}
		amounts(t, in, "", "2012-05 reservation 0.00", "2012-06 reservation 300.00")
		says(t, text(in), "Not paid: participation starts on 2012-06-01.", "accepted on 2012-04-20", "set no factor: 2012-05-15 13:00 EDT.", "!start of participation was not checked")
	})
	t.Run("(J)(5)(a) events before the start count toward the network's six, but (J)(7)(d) not the participant's", func(t *testing.T) {
		in := months(season(append(firstSix("0"), steady("2012-07-10", "60"))...), "2012-07", "2012-07")
		in.Application = &dlrp.Application{Accepted: date("2012-05-20"), MeterOperational: date("2012-04-01")}
		amounts(t, in, "", "2012-07 reservation 180.00", "2012-07 bonus-periods 60.00", "2012-07 energy 150.00") // 100 × $3 × 0.60; 100 × $1 × 0.60; 300 kWh
	})
	t.Run("(I)(1) a volunteer is paid from the day of acceptance", func(t *testing.T) {
		in := season(steady("2012-06-05", "60"), steady("2012-06-06", "80"))
		in.Program, in.Application = dlrp.Voluntary, &dlrp.Application{Accepted: date("2012-06-06"), MeterOperational: date("2012-06-01")}
		amounts(t, in, "", "2012-06 energy 200.00") // 5 × 80 × $0.50
	})
}
