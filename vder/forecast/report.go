package forecast

import (
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/vder"
)

// A report collects the settled years.
type report struct {
	*basis
	Result
	// components holds the latest year's lines. Every year has the same ones.
	components []statement.Line
	// unpriced says why an alternative has no amounts.
	unpriced map[vder.CapacityAlternative]error
	// labels name the years.
	labels []string
}

func newReport(b *basis, first statement.Statement, completed bool) *report {
	r := &report{basis: b, unpriced: map[vder.CapacityAlternative]error{}}
	r.Statement = statement.Statement{Title: first.Title, Edition: first.Edition, Readings: first.Readings}
	r.keepFirstNotes(first.Notes, completed)
	return r
}

// label names a year by its number if all are calendar years, and otherwise by its
// first day.
func (b *basis) label(first calendar.Date) string {
	if b.in.ReadDates[0] == b.from && b.from == calendar.NewDate(b.from.Year(), 1, 1) {
		return strconv.Itoa(first.Year())
	}
	return first.String()
}

// add enters the next year.
func (r *report) add(in vder.Input, settled vder.Result, capacity map[vder.CapacityAlternative]decimal.Decimal) {
	y, label := Year{Input: in, Total: settled.Statement.Total(), Capacity: capacity}, r.label(in.ReadDates[0])
	for _, e := range settled.Ledger.Entries {
		if r.netMetered() {
			exact.AddTo(&y.KWh, e.Earned)
		} else {
			exact.AddTo(&y.KWh, e.InjectedKWh.Decimal)
		}
	}
	r.components = summed(settled.Statement.Lines, statement.Period(label), y.KWh)
	r.Statement.Lines = append(r.Statement.Lines, r.components...)
	r.Years, r.labels = append(r.Years, y), append(r.labels, label)
}

// summed returns one line for each component of a year's lines, with a step for each
// billing period.
func summed(lines []statement.Line, year statement.Period, kWh decimal.Decimal) []statement.Line {
	var sums []statement.Line
	index := map[statement.Code]int{}
	for _, line := range lines {
		if _, ok := index[line.Code]; !ok {
			index[line.Code] = len(sums)
			sums = append(sums, statement.Line{Period: year, Code: line.Code, Label: line.Label, Cite: line.Cite})
		}
		sum, label := &sums[index[line.Code]], "Billing period from "+string(line.Period)
		if sum.Amount.IsZero() && !line.Amount.IsZero() {
			sum.Cite = line.Cite
		}
		sum.Amount = sum.Amount.Add(line.Amount)
		if last := len(sum.Working) - 1; last >= 0 && sum.Working[last].Label == label {
			// One account's summary does not explain the sum of several.
			step := &sum.Working[last]
			step.Value.Decimal, step.Steps = step.Value.Decimal.Add(line.Amount), nil
			continue
		}
		sum.Working = append(sum.Working, statement.Step{
			Label: label, Value: exact.Given(line.Amount), Unit: statement.Dollars, Cite: line.Cite, Steps: []statement.Step{{Label: line.Summary}},
		})
	}
	for i := range sums {
		sums[i].Summary = "Forecast: " + perKWh(sums[i].Amount, kWh) + "."
	}
	return sums
}

// centsPerKWh is rounded to three places, and is zero without kWh.
func centsPerKWh(dollars, kWh decimal.Decimal) decimal.Decimal {
	if kWh.IsZero() {
		return decimal.Decimal{}
	}
	return exact.Round(exact.Div(dollars.Shift(2), kWh), 3)
}

func perKWh(dollars, kWh decimal.Decimal) string {
	if kWh.IsZero() {
		return "no kWh earn a credit"
	}
	return exact.Fixed(centsPerKWh(dollars, kWh), 3) + " cents per kWh on " + exact.Show(exact.Round(kWh, 0)) + " kWh"
}
