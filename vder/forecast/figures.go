package forecast

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// figures returns the forecast's charts and tables.
func (r *report) figures() []statement.Figure {
	axis := "Year from"
	if r.labels[0] != r.in.ReadDates[0].String() {
		axis = "Year"
	}
	figure := func(kind statement.FigureKind, title string, unit statement.Unit, series ...statement.Series) statement.Figure {
		return statement.Figure{Kind: kind, Title: title, Axis: axis, Labels: r.labels, Unit: unit, Series: series}
	}
	kWh := r.yearly("Net injections", func(y Year) decimal.Decimal { return exact.Round(y.KWh, 0) })
	if r.netMetered() {
		kWh.Name = "Credits earned"
		return []statement.Figure{figure(statement.StackedBars, "Forecast of Phase One NEM credits by year", statement.KWh, kWh)}
	}
	stack := make([]statement.Series, len(r.components))
	for i, line := range r.Statement.Lines {
		s := &stack[i%len(stack)]
		s.Name, s.Values = line.Label, append(s.Values, line.Amount)
	}
	total := r.yearly("Total", func(y Year) decimal.Decimal { return y.Total })
	total.TableOnly = true
	figures := []statement.Figure{
		figure(statement.StackedBars, "Forecast of the value stack by year", statement.Dollars, append(stack, total)...),
		figure(statement.LineChart, "Forecast of cents per kWh", "¢/kWh", r.yearly("All components", func(y Year) decimal.Decimal { return centsPerKWh(y.Total, y.KWh) })),
		figure(statement.LineChart, "Forecast of the energy credited", statement.KWh, kWh),
	}
	if capacity := r.capacities(); len(capacity) > 0 {
		figures = append(figures, figure(statement.LineChart, "Forecast of capacity under each alternative", statement.Dollars, capacity...))
	}
	return figures
}

func (r *report) yearly(name string, value func(Year) decimal.Decimal) statement.Series {
	s := statement.Series{Name: name}
	for _, y := range r.Years {
		s.Values = append(s.Values, value(y))
	}
	return s
}

// capacities returns a series for each alternative that was priced.
func (r *report) capacities() []statement.Series {
	var list []statement.Series
	for _, a := range alternatives {
		if r.unpriced[a] == nil {
			list = append(list, r.yearly("Alternative "+a.String(), func(y Year) decimal.Decimal { return y.Capacity[a] }))
		}
	}
	return list
}
