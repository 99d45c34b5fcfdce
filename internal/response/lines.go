package response

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/statement"
)

// AppendMonth dates a month's lines, rounds each to the cent and appends it.
func AppendMonth(lines []statement.Line, month calendar.Month, own []statement.Line) []statement.Line {
	lines = slices.Grow(lines, len(own))
	period := statement.Period(month.String())
	for _, line := range own {
		line.Period, line.Amount = period, exact.Cents(line.Amount)
		lines = append(lines, line)
	}
	return lines
}

// ByMonth returns the chart of lines that are in order of period, with a layer
// for each code that has an amount. Without any amount there is no chart.
func ByMonth(lines []statement.Line) []statement.Figure {
	f := statement.Figure{Kind: statement.StackedBars, Title: "Payments by month", Axis: "Month", Unit: statement.Dollars}
	for _, l := range lines {
		f.Labels = append(f.Labels, string(l.Period))
	}
	f.Labels = slices.Compact(f.Labels)
	for _, l := range lines {
		if l.Amount.IsZero() {
			continue
		}
		layer := slices.IndexFunc(f.Series, func(s statement.Series) bool { return s.Name == string(l.Code) })
		if layer == -1 {
			layer = len(f.Series)
			f.Series = append(f.Series, statement.Series{Name: string(l.Code), Values: slices.Repeat([]decimal.Decimal{exact.Int(0)}, len(f.Labels))})
		}
		exact.AddTo(&f.Series[layer].Values[slices.Index(f.Labels, string(l.Period))], l.Amount)
	}
	if len(f.Series) == 0 {
		return nil
	}
	return []statement.Figure{f}
}

// LostStep explains one meter's lost reservation payment.
func LostStep(label string, kw, rate, amount decimal.Decimal) statement.Step {
	return statement.Step{Label: label, Formula: exact.Show(kw) + " kW × " + exact.Dollars(rate) + " per kW-month", Value: exact.Given(amount), Unit: statement.Dollars}
}

// LostLines completes the line of a month's lost reservation payments from its
// steps, which it sorts. Without a step there is no line.
func LostLines(line statement.Line, steps []statement.Step) []statement.Line {
	if len(steps) == 0 {
		return nil
	}
	slices.SortFunc(steps, func(a, b statement.Step) int { return strings.Compare(a.Label, b.Label) })
	for _, step := range steps {
		line.Amount = line.Amount.Add(step.Value.Decimal)
	}
	line.Summary, line.Working = "The company missed the installation date of "+layout.Count(len(steps), "meter")+".", steps
	return []statement.Line{line}
}
