package demand

import (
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
	marks := Marks{make([]int, 0, len(paidKWh)), "hours paid"}
	for i, kwh := range paidKWh {
		if kwh.IsPositive() {
			marks.Hours = append(marks.Hours, i)
		}
	}
	return marks
}

// Column returns a series that is listed but not drawn.
func Column(name string, values []decimal.Decimal) statement.Series {
	return statement.Series{Name: name, Values: values, TableOnly: true}
}

// On marks the hours on f, adds more columns to it, and returns it.
func (m Marks) On(f *statement.Figure, more ...statement.Series) *statement.Figure {
	if len(m.Hours) > 0 {
		f.Marked, f.MarkedAs = m.Hours, m.As
	}
	f.Series = append(f.Series, more...)
	return f
}
