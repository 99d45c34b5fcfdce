package forecast_test

import (
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/vder"
	"github.com/ratebook-go/ratebook/vder/forecast"
)

var (
	dec  = testkit.Dec
	date = testkit.Date
)

func instant(s string) time.Time {
	return testkit.Must(time.Parse("2006-01-02 15:04 -07", s)).In(calendar.Eastern())
}

func flat(amount string) vder.Rate { return vder.FlatRate(dec(amount)) }

// dated takes a day and an amount in turn.
func dated(pairs ...string) (rate vder.Rate) {
	for i := 0; i < len(pairs); i += 2 {
		rate = append(rate, vder.DatedAmount{From: date(pairs[i]), Amount: dec(pairs[i+1])})
	}
	return rate
}

func between(from, until string) calendar.Span { return calendar.Between(date(from), date(until)) }

func hourly(unit interval.Unit, span calendar.Span, value func(time.Time) int64) interval.Series {
	var values []int64
	for t := range span.Hours() {
		values = append(values, value(t.In(calendar.Eastern())))
	}
	return testkit.Must(interval.FromScaled(unit, span.Start, time.Hour, values, 0))
}

func always(value int64) func(time.Time) int64 { return func(time.Time) int64 { return value } }

// except has other values in the hours given.
func except(value int64, hours map[string]int64) func(time.Time) int64 {
	others := map[int64]int64{}
	for hour, v := range hours {
		others[instant(hour).Unix()] = v
	}
	return func(t time.Time) int64 {
		if v, ok := others[t.Unix()]; ok {
			return v
		}
		return value
	}
}

func meter(span calendar.Span, kWh func(time.Time) int64) interval.Meter {
	return interval.Meter{Received: hourly(interval.KWh, span, kWh), Delivered: hourly(interval.KWh, span, always(0))}
}

// plant is a newer project on site, interconnected on the first of its twelve months.
// It injects 100 kWh in every hour at $30/MWh, and of its rates only the environmental
// one is above zero.
func plant(first string) vder.Input {
	from := date(first)
	span := calendar.Between(from, from.AddYears(1))
	in := vder.Input{
		Project: vder.Project{Kind: vder.OnSite, EligibilityDate: date("2018-10-01"), InterconnectionDate: from},
		Meter:   meter(span, always(100)), LBMP: hourly(interval.DollarsPerMWh, span, always(30)), LossFactor: dec("1"),
		Rates: vder.Rates{CapacityPerKWh: flat("0"), EnvironmentalPerKWh: flat("0.02"), DRVPerKWh: flat("0")},
	}
	for month := range 13 {
		in.ReadDates = append(in.ReadDates, from.AddMonths(month))
	}
	return in
}

// older is a plant of 2021 and of the older vintage, with a DRV of $2/kW-month. The
// company estimates 50 kW in each of its peak hours of 2020.
func older(interconnected string) vder.Input {
	in := plant("2021-01-01")
	in.Project.EligibilityDate, in.Project.InterconnectionDate = date("2018-01-01"), date(interconnected)
	in.Rates.DRVPerKWh, in.Rates.DRVPerKWMonth = nil, flat("2")
	for day := range 10 {
		hour := date("2020-07-20").AddDays(day).At(16)
		in.CompanyPeakHours = append(in.CompanyPeakHours, hour)
		in.PeakEstimates = append(in.PeakEstimates, vder.PeakEstimate{Hour: hour, KW: testkit.Given("50")})
	}
	return in
}

func netMetered(interconnected string) vder.Input {
	in := plant("2021-01-01")
	in.Project = vder.Project{
		Kind: vder.OnSite, Compensation: vder.PhaseOneNEM, EligibilityDate: date(interconnected), InterconnectionDate: date(interconnected),
		MassMarket: true, NEM: vder.NEMFacts{Equipment: vder.Section66J},
	}
	in.Rates, in.LBMP = vder.Rates{}, interval.Series{}
	return in
}

// An outcome is a forecast, and the test that looks at it.
type outcome struct {
	forecast.Result
	t *testing.T
}

func run(t *testing.T, in vder.Input, a forecast.Assumptions) outcome {
	t.Helper()
	r, err := forecast.Run(in, a)
	if err == nil {
		err = r.Statement.Validate()
	}
	if err != nil {
		t.Fatal(err)
	}
	return outcome{r, t}
}

// given is like run, and prints the case.
func given(t *testing.T, in vder.Input, a forecast.Assumptions, facts string, values ...any) outcome {
	t.Helper()
	spec.Given(t, "year 0 from %v until %v, and interconnection on %v", in.ReadDates[0], in.ReadDates[len(in.ReadDates)-1], in.Project.InterconnectionDate)
	spec.Given(t, facts, values...)
	for _, p := range []struct {
		name    string
		percent decimal.Decimal
	}{
		{"degradation", a.DegradationPercent}, {"energy escalation", a.EnergyEscalationPercent}, {"capacity escalation", a.CapacityEscalationPercent},
		{"DRV escalation", a.DRVEscalationPercent}, {"LSRV escalation", a.LSRVEscalationPercent},
	} {
		if !p.percent.IsZero() {
			spec.Given(t, "%v of %v%% a year", p.name, p.percent)
		}
	}
	return run(t, in, a)
}

func (o outcome) line(period statement.Period, code statement.Code) statement.Line {
	o.t.Helper()
	for _, line := range o.Statement.Lines {
		if line.Period == period && line.Code == code {
			return line
		}
	}
	o.t.Fatalf("no line for %s in %s", code, period)
	return statement.Line{}
}

func (o outcome) earns(period statement.Period, code statement.Code, want string) {
	o.t.Helper()
	spec.Then(o.t, string(code)+" in the year "+string(period), o.line(period, code).Amount, want)
}

// holds checks one hour of a series.
func holds(t *testing.T, what string, s interval.Series, hour, want string) {
	t.Helper()
	spec.Then(t, what+" at "+calendar.Format(instant(hour)), testkit.Must(s.At(instant(hour))), want)
}

// notes returns the notes, each after its kind.
func (o outcome) notes() string {
	var text strings.Builder
	for _, n := range o.Statement.Notes {
		text.WriteString(n.Kind.String() + ": " + n.Text + "\n")
	}
	return text.String()
}

func (o outcome) says(phrases ...string) {
	o.t.Helper()
	testkit.Says(o.t, o.notes(), phrases...)
}
