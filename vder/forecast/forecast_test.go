package forecast_test

import (
	"encoding/json"
	"fmt"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/vder"
	"github.com/ratebook-go/ratebook/vder/forecast"
)

func community(in vder.Input) vder.Input {
	in.Project.Kind, in.Project.Name = vder.CDG, "Hill Road"
	in.Satellites = []vder.Satellite{
		{ID: "homes", Class: "SC1", MassMarket: true, Percent: testkit.Given("60")},
		{ID: "school", Class: "SC3", Percent: testkit.Given("30")},
	}
	return in
}

func specCommunity(t *testing.T) {
	t.Run("the bank's share counts, but for the Community Credit, and later percentages hold", func(t *testing.T) {
		in := community(plant("2021-01-01"))
		in.Rates.CommunityCreditPerKWh = flat("0.02")
		in.Satellites[1].PercentChanges = []vder.PercentChange{{From: date("2023-01-01"), Percent: testkit.Given("40")}}
		in.Bills = []vder.Bill{{Period: date("2021-01-01"), Party: "school", Charges: testkit.Given("100")}}
		o := given(t, in, forecast.Assumptions{Years: 3}, steady+", a Community Credit of $0.02/kWh, and 90%% allocated, or all from 2023")
		o.earns("2022", vder.CodeEnergy, "876,000 × $0.03 = $26,280")
		o.earns("2022", vder.CodeCommunityCredit, "876,000 × 90% × $0.02 = $15,768")
		o.earns("2023", vder.CodeCommunityCredit, "876,000 × $0.02 = $17,520")
		spec.Then(t, "the kWh of 2022", o.Years[1].KWh, "8,760 × 100 = 876,000")
		working := o.line("2022", vder.CodeEnergy).Working
		spec.Then(t, "January's energy, over all accounts,", working[0].Value.Decimal, "744 × 100 × $0.03 = $2,232")
		if len(working) != 12 || working[0].Steps != nil {
			t.Errorf("got the working %v", working)
		}
		o.says("the satellites keep the percentages", "!Year 1:")
	})
	t.Run("an older project's mass market has the MTC in place of the DRV", func(t *testing.T) {
		in := community(older("2020-01-01"))
		in.Rates.MTCPerKWh = map[string]vder.Rate{"SC1": flat("0.03")}
		o := given(t, in, forecast.Assumptions{Years: 2, DegradationPercent: dec("10")}, "100 kWh in every hour, 60%% for mass market, an MTC of $0.03/kWh and a DRV of $2/kW-month")
		o.earns("2022", vder.CodeMTC, "876,000 × 0.9 × 60% × $0.03 = $14,191.20")
		o.earns("2022", vder.CodeDRV, "12 × 100 × 40% × $2 = $960")
	})
}

func specTerm(t *testing.T) {
	t.Run("the term ends inside a billing period, and later years earn nothing", func(t *testing.T) {
		in := plant("2043-01-01")
		in.Project.InterconnectionDate = date("2019-02-11")
		o := given(t, in, forecast.Assumptions{Years: 3}, steady)
		o.earns("2044", vder.CodeEnergy, "(31 + 10) × 24 × 100 × $0.03 = $2,952")
		spec.Then(t, "the total of 2045", o.Years[2].Total, "0")
		spec.Is(t, "its reason", o.line("2045", vder.CodeEnergy).Summary, "Forecast: no kWh earn a credit.")
		spec.Then(t, "its cents per kWh", o.Statement.Figures[1].Series[0].Values[2], "0")
		o.says("The term's last day is 2044-02-10.", "!Year 1:")
	})
	t.Run("a forecast that ends with the term loses no day", func(t *testing.T) {
		in := plant("2043-01-01")
		in.Project.InterconnectionDate = date("2019-01-01")
		o := given(t, in, forecast.Assumptions{Years: 1}, steady)
		o.earns("2043", vder.CodeEnergy, "876,000 × $0.03 = $26,280")
		o.says("!last day is")
		in.Project.InterconnectionDate = date("2018-12-31")
		run(t, in, forecast.Assumptions{Years: 1}).says("last day is 2043-12-30")
	})
	t.Run("a typical year earns from interconnection, and then in full", func(t *testing.T) {
		in := plant("2021-01-01")
		in.Project.InterconnectionDate = date("2021-12-01")
		o := given(t, in, forecast.Assumptions{Years: 2}, steady)
		o.earns("2021", vder.CodeEnergy, "744 × 100 × $0.03 = $2,232")
		o.earns("2022", vder.CodeEnergy, "876,000 × $0.03 = $26,280")
		spec.Is(t, "the clause of 2021's energy", o.line("2021", vder.CodeEnergy).Cite, "Rule 40.2.3.1.i")
	})
}

func specNetMetering(t *testing.T) {
	t.Run("the credits are kWh, for twenty years", func(t *testing.T) {
		o := given(t, netMetered("2003-02-01"), forecast.Assumptions{Years: 4, DegradationPercent: dec("10")}, "100 kWh in every hour")
		spec.Then(t, "the credit of 2022", o.Years[1].KWh, "876,000 × 0.9 = 788,400")
		spec.Then(t, "the credit of 2023", o.Years[2].KWh, "744 × 100 × 0.81 = 60,264")
		spec.Then(t, "the credit of 2024", o.Years[3].KWh, "0")
		spec.Is(t, "the number of lines", len(o.Statement.Lines), 0)
		if f := o.Statement.Figures; len(f) != 1 || f[0].Series[0].Name != "Credits earned" || o.Years[0].Capacity != nil {
			t.Errorf("got the figures %v", f)
		}
		o.says("earns 1,724,664 kWh", "!capacity", "!prices", "!cents", "!Year 1:") // 876,000 + 788,400 + 60,264
	})
}

func TestYear0IsTheSettlement(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := plant(date("2019-03-01").AddDays(rapid.IntRange(0, 360).Draw(t, "days")).String())
		seed := rapid.Int64Range(1, 997).Draw(t, "seed")
		in.Meter = meter(in.LBMP.Span(), func(t time.Time) int64 { return t.Unix() / 3600 * seed % 499 })
		in.Rates.CapacityPerKWh, in.Rates.DRVPerKWh, in.Rates.CommunityCreditPerKWh = flat("0.0071"), flat("0.213"), flat("0.0225")
		if rapid.Bool().Draw(t, "community") {
			in = community(in)
		}
		r := testkit.Must(forecast.Run(in, forecast.Assumptions{Years: 1, DegradationPercent: dec("0.5"), EnergyEscalationPercent: dec("2")}))
		left := map[statement.Code]decimal.Decimal{}
		for _, line := range testkit.Must(vder.Settle(in)).Statement.Lines {
			left[line.Code] = left[line.Code].Add(line.Amount)
		}
		for _, line := range r.Statement.Lines {
			testkit.Equal(t, string(line.Code), line.Amount, left[line.Code].StringFixed(2))
			delete(left, line.Code)
		}
		if len(left) > 0 {
			t.Fatalf("no line for %v", left)
		}
	})
}

func TestEachYearsInputSettlesToItsTotalAndTheCaseIsUnchanged(t *testing.T) {
	build := func() vder.Input {
		in := older("2019-06-11")
		in.Rates.DRVPerKWMonth = append(make(vder.Rate, 0, 9), in.Rates.DRVPerKWMonth...)
		in.LSRVCalls = []vder.LSRVCall{{Start: instant("2021-07-20 14:00 -04"), Hours: 2}}
		return in
	}
	in, a := build(), forecast.Assumptions{Years: 3, DegradationPercent: dec("0.5"), DRVEscalationPercent: dec("3")}
	o := run(t, in, a)
	for n, y := range o.Years {
		var stored vder.Input
		testkit.Must(0, json.Unmarshal(testkit.Must(json.Marshal(y.Input)), &stored))
		testkit.Equal(t, fmt.Sprint("year ", n), testkit.Must(vder.Settle(stored)).Statement.Total(), y.Total.StringFixed(2))
	}
	if diff := cmp.Diff(build(), in) + cmp.Diff(in, o.Years[0].Input) + cmp.Diff(o.Result, run(t, in, a).Result); diff != "" {
		t.Error(diff)
	}
}

func TestTheStatement(t *testing.T) {
	in := plant("2021-01-01")
	in.Project.Name, in.Rates.CapacityPerKWh = "Hill Road", flat("0.00125")
	o := run(t, in, forecast.Assumptions{Years: 2, DegradationPercent: dec("10"), EnergyEscalationPercent: dec("-20"), CapacityEscalationPercent: dec("100")})
	var got []string
	for _, f := range o.Statement.Figures {
		got = append(got, fmt.Sprint(f.Kind, " ", f.Unit, " ", f.Axis, f.Labels, f.Series))
	}
	// 2022 has 788,400 kWh at $0.024, $0.0025 and $0.02. In both years the capacity of
	// March and of November ends in half a cent.
	want := []string{
		"stacked-bars $ Year[2021 2022] [{Energy [26280 18921.6] false} {Capacity [1095.01 1971.01] false} {Environmental value [17520 15768] false} " +
			"{Demand reduction value [0 0] false} {Total [44895.01 36660.61] true}]",
		"line-chart ¢/kWh Year[2021 2022] [{All components [5.125 4.65] false}]",
		"line-chart kWh Year[2021 2022] [{Net injections [876000 788400] false}]",
		"line-chart $ Year[2021 2022] [{Alternative 1 [1095.01 1971.01] false}]",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	line := o.line("2022", vder.CodeEnergy)
	testkit.Says(t, o.Statement.Title+line.Summary+line.Working[1].Label+line.Working[1].Steps[0].Label,
		"Forecast: National Grid Rule 40", "Hill Road, 2021-01-01 through 2022-12-31", "2.400 cents per kWh on 788,400 kWh", "Billing period from 2022-02-01", "60,480 kWh")
	o.says("estimated: This is a forecast", "In all: 4.900 cents per kWh on 1,664,400 kWh", "standard-time hour, down 10% a year", "same way, down 20% a year", "twelve months, up 100% a year",
		"stay locked", "every credit earned is used", "not-checked: Year 0: The size limit", "!review:", "!LSRV call", "!the LSRV is paid", "!satellites", "!peak hour falls", "!whole case", "!last day")
	if len(o.Statement.Readings) == 0 {
		t.Error("the readings are lacking")
	}
	if axis := run(t, plant("2021-01-02"), forecast.Assumptions{Years: 1}).Statement.Figures[0].Axis; axis != "Year from" {
		t.Errorf("the axis of years from 2 January is %q", axis)
	}
}

func TestNotesForReview(t *testing.T) {
	expands := func(day string) func(*vder.Input) { return func(in *vder.Input) { in.Project.Expanded = date(day) } }
	for _, c := range []struct {
		change func(*vder.Input)
		want   []string
	}{
		{func(in *vder.Input) { in.Readings.Holidays = calendar.NewHolidays(date("2021-07-05")) }, []string{"review: readings.holidays is a list"}},
		{func(in *vder.Input) { in.Readings.Holidays = calendar.Federal() }, []string{"!review:"}},
		{expands("2021-01-01"), []string{"!expands"}},
		{expands("2023-12-31"), []string{"review: The project expands on 2023-12-31"}},
		{expands("2024-01-01"), []string{"!expands"}},
		{func(in *vder.Input) { in.Rates.CapacityPerKWh = flat("0.3") }, []string{"review: Year 1: rates.capacity_per_kwh holds $0.60", "!Year 2:"}},
		{func(in *vder.Input) {
			first := in.Meter.Received.Span().Start
			in.Meter.Received = testkit.Must(in.Meter.Received.Slice(calendar.HoursFrom(first.Add(time.Hour), 8759)).Fill([]interval.Reading{{Start: first, Value: dec("1")}}))
		}, []string{"estimated: Year 0: Credits rest on estimated values of meter"}},
	} {
		in := plant("2021-01-01")
		c.change(&in)
		run(t, in, forecast.Assumptions{Years: 3, CapacityEscalationPercent: dec("100")}).says(c.want...)
	}
}

func TestBadInput(t *testing.T) {
	type change = func(*vder.Input, *forecast.Assumptions)
	lastRead := func(day string) change {
		return func(in *vder.Input, _ *forecast.Assumptions) { in.ReadDates[12] = date(day) }
	}
	for _, c := range []struct {
		change      change
		kind        error
		field, text string
	}{
		{func(_ *vder.Input, a *forecast.Assumptions) { a.Years = 0 }, rule.ErrMissing, "forecast.years", "is required"},
		{func(_ *vder.Input, a *forecast.Assumptions) { a.Years = -1 }, rule.ErrInvalid, "forecast.years", "1 to 50"},
		{func(_ *vder.Input, a *forecast.Assumptions) { a.Years = 51 }, rule.ErrInvalid, "forecast.years", "1 to 50"},
		{func(_ *vder.Input, a *forecast.Assumptions) { a.DegradationPercent = dec("-0.5") }, rule.ErrInvalid, "forecast.degradation_percent", "0 to 100,"},
		{func(_ *vder.Input, a *forecast.Assumptions) { a.EnergyEscalationPercent = dec("100.1") }, rule.ErrInvalid, "forecast.energy_escalation_percent", "-100 to 100,"},
		{func(_ *vder.Input, a *forecast.Assumptions) { a.CapacityEscalationPercent = dec("-100.1") }, rule.ErrInvalid, "forecast.capacity_escalation_percent", "-100 to 100,"},
		{func(_ *vder.Input, a *forecast.Assumptions) { a.DRVEscalationPercent = decimal.New(1, 9999) }, rule.ErrInvalid, "forecast.drv_escalation_percent", "drv"},
		{func(_ *vder.Input, a *forecast.Assumptions) { a.LSRVEscalationPercent = dec("101") }, rule.ErrInvalid, "forecast.lsrv_escalation_percent", "101"},
		{lastRead("2021-12-31"), rule.ErrInvalid, "read_dates", "from 2021-01-01 to 2021-12-31, which is less than a year"},
		{lastRead("2022-02-02"), rule.ErrInvalid, "read_dates", "more than 13 months"},
		{func(in *vder.Input, _ *forecast.Assumptions) { in.ReadDates = in.ReadDates[:1] }, rule.ErrMissing, "read_dates", "a year of dates"},
		{func(in *vder.Input, _ *forecast.Assumptions) { in.ReadDates = in.ReadDates[:2] }, rule.ErrInvalid, "read_dates", "less than a year"},
		{func(in *vder.Input, _ *forecast.Assumptions) { in.ReadDates[0] = calendar.Date{} }, rule.ErrMissing, "read_dates", "a year of dates"},
		{func(in *vder.Input, _ *forecast.Assumptions) { in.Meter.Delivered = interval.Series{} }, rule.ErrMissing, "meter", "is required for a forecast"},
		{func(in *vder.Input, _ *forecast.Assumptions) { in.Meter.Received = interval.Series{} }, rule.ErrMissing, "meter", "is required for a forecast"},
		{func(in *vder.Input, _ *forecast.Assumptions) {
			in.Meter = meter(between("2021-01-01", "2021-12-01"), always(1))
		}, rule.ErrMissing, "meter", "2021-12-01 00:00 EST; a forecast cannot be made from less than a year"},
		{func(in *vder.Input, _ *forecast.Assumptions) {
			in.Meter.Delivered = in.Meter.Delivered.Slice(between("2021-02-01", "2022-01-01"))
		}, rule.ErrMissing, "meter", "less than a year"},
		{func(in *vder.Input, _ *forecast.Assumptions) {
			in.Project.InterconnectionDate = date("2021-06-01")
			in.Meter = meter(in.LBMP.Span(), func(t time.Time) int64 { return int64(t.Month() / time.June) })
		}, rule.ErrInvalid, "meter", "no output before the interconnection on 2021-06-01"},
		{func(in *vder.Input, _ *forecast.Assumptions) {
			in.LBMP = in.LBMP.Slice(between("2021-01-01", "2021-07-01"))
		}, rule.ErrMissing, "lbmp", "2021-07-01 00:00 EDT"},
		{func(in *vder.Input, _ *forecast.Assumptions) { in.StorageMeter = in.LBMP }, interval.ErrUnit, "storage_meter", "unit"},
		{func(in *vder.Input, _ *forecast.Assumptions) { in.Rates.DRVPerKWh = nil }, rule.ErrMissing, "rates.drv_per_kw_year", "!year 1"},
		{func(in *vder.Input, _ *forecast.Assumptions) { in.NYCAPeakHour = instant("2019-07-01 12:30 -04") }, rule.ErrInvalid, "nyca_peak_hour", "hour"},
		{func(in *vder.Input, _ *forecast.Assumptions) {
			in.Project.RatedKW, in.Meter = testkit.Given("9000"), interval.Meter{}
		}, rule.ErrIneligible, "project.rated_kw", "5"},
		{func(in *vder.Input, a *forecast.Assumptions) {
			in.LBMP, a.EnergyEscalationPercent = hourly(interval.DollarsPerKWh, in.LBMP.Span(), always(6e8)), dec("100")
		}, interval.ErrOverflow, "lbmp", "year 1 of the forecast, from 2022-01-01"},
		{func(in *vder.Input, _ *forecast.Assumptions) {
			*in = netMetered("2019-01-01")
			in.Project.OptInDate = date("2022-06-01")
		}, rule.ErrIneligible, "read_dates", "year 1 of the forecast"},
	} {
		in, a := plant("2021-01-01"), forecast.Assumptions{Years: 2}
		c.change(&in, &a)
		_, err := forecast.Run(in, a)
		testkit.Problem(t, err, c.kind, c.field)
		testkit.Says(t, fmt.Sprint(err), c.text)
	}
}
