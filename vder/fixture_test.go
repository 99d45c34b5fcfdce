package vder

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

var (
	date, at, dec, given = testkit.Date, testkit.At, testkit.Dec, testkit.Given
	absurd               = decimal.New(1, 2000000000)
)

func flat(amount string) Rate { return FlatRate(dec(amount)) }

// dated reads pairs of a day and an amount.
func dated(pairs string) Rate {
	var r Rate
	for pair := range slices.Chunk(strings.Fields(pairs), 2) {
		r = append(r, DatedAmount{date(pair[0]), dec(pair[1])})
	}
	return r
}

func dates(list string) []calendar.Date {
	var days []calendar.Date
	for s := range strings.FieldsSeq(list) {
		days = append(days, date(s))
	}
	return days
}

// scaled builds a series of value × 10^exponent.
func scaled(unit interval.Unit, span calendar.Span, step time.Duration, exponent int8, value func(time.Time) int64) interval.Series {
	values := make([]int64, span.Duration()/step)
	for i := range values {
		values[i] = value(span.Start.Add(time.Duration(i) * step))
	}
	return testkit.Must(interval.FromScaled(unit, span.Start, step, values, exponent))
}

// netMeter builds an hourly meter from each hour's kWh exported, or consumed if
// negative.
func netMeter(span calendar.Span, net func(time.Time) int64) interval.Meter {
	return interval.Meter{
		Delivered: scaled(interval.KWh, span, time.Hour, 0, func(t time.Time) int64 { return max(0, -net(t)) }),
		Received:  scaled(interval.KWh, span, time.Hour, 0, func(t time.Time) int64 { return max(0, net(t)) }),
	}
}

func always(n int64) func(time.Time) int64 { return func(time.Time) int64 { return n } }

// except is n, but for the listed hours.
func except(n int64, hours map[string]int64) func(time.Time) int64 {
	byUnix := map[int64]int64{}
	for s, v := range hours {
		byUnix[at(s).Unix()] = v
	}
	return func(t time.Time) int64 {
		if v, ok := byUnix[t.Unix()]; ok {
			return v
		}
		return n
	}
}

func (in *Input) testSpan() calendar.Span {
	return calendar.Between(in.ReadDates[0], in.ReadDates[len(in.ReadDates)-1])
}

// An edit changes the standard input.
type edit func(*Input)

// input returns a newer on-site project under Alternative 1 that injects 10 kWh
// in each of July 2019's 744 hours at $50/MWh, with the edits made.
func input(edits ...edit) Input {
	in := Input{
		Project:    Project{Kind: OnSite, EligibilityDate: date("2018-07-27"), InterconnectionDate: date("2018-08-01")},
		LossFactor: dec("1"),
		Rates: Rates{
			CapacityPerKWh: flat("0.01"), CapacityPerKWMonth: flat("3"), EnvironmentalPerKWh: flat("0.03"),
			DRVPerKWYear:  flat("58.1"), // × 10 years ÷ 2,905 hours is $0.20/kWh
			DRVPerKWMonth: flat("5"), LSRVPerKWMonth: flat("2"), CommunityCreditPerKWh: flat("0.02"),
			MTCPerKWh: map[string]Rate{"SC1": flat("0.04"), "SC2": flat("0.01")},
		},
	}
	reads("2019-07-01 2019-08-01")(&in)
	for _, e := range edits {
		e(&in)
	}
	return in
}

func all(edits ...edit) edit {
	return func(in *Input) {
		for _, e := range edits {
			e(in)
		}
	}
}

func unchanged(*Input) {}

// reads sets the read dates, with the standard meter and prices over them.
func reads(list string) edit {
	return func(in *Input) {
		in.ReadDates = dates(list)
		in.Meter = netMeter(in.testSpan(), always(10))
		in.LBMP = scaled(interval.DollarsPerMWh, in.testSpan(), time.Hour, 0, always(50))
	}
}

func exports(net func(time.Time) int64) edit {
	return func(in *Input) { in.Meter = netMeter(in.testSpan(), net) }
}

func prices(perMWh func(time.Time) int64) edit {
	return func(in *Input) { in.LBMP = scaled(interval.DollarsPerMWh, in.testSpan(), time.Hour, 0, perMWh) }
}

func interconnected(day string) edit {
	return func(in *Input) { in.Project.InterconnectionDate = date(day) }
}

func alternative(a CapacityAlternative) edit {
	return func(in *Input) { in.Project.CapacityAlternative = a }
}

// peaks adds a year's company peak hours and its NYCA peak hour, with an
// estimate of kW in each.
func peaks(year int, kW string) edit {
	return func(in *Input) {
		for day := 1; day <= 10; day++ {
			hour := calendar.NewDate(year, time.August, day).At(16)
			in.CompanyPeakHours = append(in.CompanyPeakHours, hour)
			in.PeakEstimates = append(in.PeakEstimates, PeakEstimate{hour, given(kW)})
		}
		in.NYCAPeakHours = append(in.NYCAPeakHours, calendar.NewDate(year, time.August, 1).At(16))
	}
}

// older makes the project an older one, with 100 kW in each peak hour of 2018.
func older(in *Input) {
	in.Project.EligibilityDate = date("2018-07-26")
	peaks(2018, "100")(in)
}

func reading(r Readings) edit { return func(in *Input) { in.Readings = r } }

func eligible(day string) edit { return func(in *Input) { in.Project.EligibilityDate = date(day) } }

func lsrvArea(in *Input) { in.Project.LSRVArea = true }

func massMarket(in *Input) { in.Project.MassMarket, in.Project.Class = true, "SC1" }

// cdg makes it a community project: A and B are mass-market, C is not, and 10%
// is unallocated.
func cdg(in *Input) {
	in.Project.Kind = CDG
	in.Satellites = []Satellite{
		{ID: "C", Class: "SC3", Percent: given("30")},
		{ID: "A", Class: "SC1", MassMarket: true, Percent: given("40")},
		{ID: "B", Class: "SC2", MassMarket: true, Percent: given("20")},
	}
}

// A refusal wants a problem of one kind at one field, or, without a kind, none.
type refusal struct {
	name  string
	edit  edit
	kind  error
	field string
}

func testRefusals(t *testing.T, base edit, cases []refusal) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			result, err := Settle(input(base, c.edit))
			wantProblem(t, err, c.kind, c.field)
			if err != nil && result.Statement.Title != "" {
				t.Error("a statement came with the error")
			}
		})
	}
}

func wantProblem(t *testing.T, err, kind error, field string) {
	t.Helper()
	if kind != nil {
		testkit.Problem(t, err, kind, field)
	} else if err != nil {
		t.Errorf("refused: %v", err)
	}
}

func settle(t *testing.T, edits ...edit) Result {
	t.Helper()
	result, err := Settle(input(edits...))
	if err == nil {
		err = result.Statement.Validate()
	}
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// lineOf returns a party's first line of that code.
func lineOf(t *testing.T, r Result, party string, code statement.Code) statement.Line {
	t.Helper()
	for _, l := range r.Statement.Lines {
		if l.Party == party && l.Code == code {
			return l
		}
	}
	t.Fatalf("no %s line for %s", code, party)
	return statement.Line{}
}

func hasNote(r Result, kind statement.NoteKind, words string) bool {
	return slices.ContainsFunc(r.Statement.Notes, func(n statement.Note) bool { return n.Kind == kind && strings.Contains(n.Text, words) })
}

func wantText(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

// working prints steps, one to a line.
func working(steps []statement.Step, indent string) string {
	var b strings.Builder
	for _, s := range steps {
		b.WriteString(indent + s.Label + ": " + strings.TrimPrefix(s.Formula+" = ", " = ") + exact.Show(s.Value.Decimal) + " " + string(s.Unit) + "\n")
		b.WriteString(working(s.Steps, indent+"  "))
	}
	return b.String()
}
