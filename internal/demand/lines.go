package demand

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
