package response

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/statement"
)

// Marks are the hours that a figure points out, and why.
type Marks struct {
	Hours []int
	As    string
}

// Run marks n hours from the first.
func Run(first, n int, as string) Marks {
	hours := make([]int, n)
	for i := range hours {
		hours[i] = first + i
	}
	return Marks{hours, as}
}

// PaidHours marks the hours that earn an energy payment.
func PaidHours(paidKWh []decimal.Decimal) Marks {
	marks := Marks{As: "hours paid"}
	for i, kwh := range paidKWh {
		if kwh.IsPositive() {
			marks.Hours = append(marks.Hours, i)
		}
	}
	return marks
}

// Figure draws a portfolio's baseline against its load, with more columns for
// the table.
func (m *Measured) Figure(title string, p Portfolio, marks Marks, more ...statement.Series) *statement.Figure {
	load := statement.Series{Name: "Load", Values: p.LoadKW}
	if p.delivers {
		load.Name = "Load less delivery"
	}
	return m.figure(title, marks, slices.Concat([]statement.Series{{Name: "Baseline", Values: p.BaselineKW}, load, m.relief(p.ReliefKW)}, more))
}

// Column returns a series that is listed but not drawn.
func Column(name string, values []decimal.Decimal) statement.Series {
	return statement.Series{Name: name, Values: values, TableOnly: true}
}

func (m *Measured) relief(kw []decimal.Decimal) statement.Series {
	if m.terms.floored {
		return Column("Relief, no account below zero", kw)
	}
	return Column("Relief", kw)
}

func (m *Measured) figure(title string, marks Marks, series []statement.Series) *statement.Figure {
	if len(marks.Hours) == 0 {
		marks.As = ""
	}
	return &statement.Figure{
		Kind: statement.LineChart, Title: title, Axis: "Hour starting", Labels: m.labels,
		Unit: statement.KW, Series: series, Marked: marks.Hours, MarkedAs: marks.As,
	}
}
