package vder

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// A sheet collects a statement's lines, and their sums by period and component.
type sheet struct {
	components []component
	lines      []statement.Line
	figure     statement.Figure
	period     *period
	// row holds the current party's amounts, and columns each component's amounts in
	// the period. They are summed at once, which is far quicker than one by one.
	row     []decimal.Decimal
	columns [][]decimal.Decimal
}

func newSheet(components []component, periods, parties int) *sheet {
	n := len(components)
	s := &sheet{components: components, lines: make([]statement.Line, 0, periods*parties*n), row: make([]decimal.Decimal, n), columns: make([][]decimal.Decimal, n)}
	s.figure = statement.Figure{Kind: statement.StackedBars, Title: "The value stack by month", Axis: periodAxis, Unit: statement.Dollars}
	for _, k := range components {
		s.figure.Series = append(s.figure.Series, statement.Series{Name: k.name})
	}
	return s
}

const periodAxis = "Billing period from"

var noCents = decimal.New(0, -2)

// add rounds a party's credit for one component, and adds it to the lines. A party
// has every component, in order; with the last, its entry gets what it earned.
func (s *sheet) add(component int, entry *Entry, c Credit) {
	k, amount := &s.components[component], noCents
	if !c.Amount.IsZero() {
		amount = exact.Cents(c.Amount)
	}
	s.lines = append(s.lines, statement.Line{
		Period: statement.Period(s.period.label), Party: entry.Party, Code: k.code, Label: k.name,
		Amount: amount, Cite: c.Cite, Summary: c.Summary, Working: c.Working,
	})
	s.row[component], s.columns[component] = amount, append(s.columns[component], amount)
	if component == len(s.row)-1 {
		entry.Earned = exact.Sum(s.row...)
	}
}

// sumPeriod adds the period to the figure.
func (s *sheet) sumPeriod() {
	s.figure.Labels = append(s.figure.Labels, s.period.label)
	for i, column := range s.columns {
		s.figure.Series[i].Values = append(s.figure.Series[i].Values, exact.Sum(column...))
		s.columns[i] = column[:0]
	}
}
