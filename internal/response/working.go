package response

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// AccountSteps returns, for each account, its hours and how its baseline arose.
// The marks of an account are those of its method.
func (m *Measured) AccountSteps(marks func(baseline.Method) Marks) []statement.Step {
	steps := make([]statement.Step, len(m.Accounts))
	for i := range m.Accounts {
		a := &m.Accounts[i]
		step := statement.Step{Cite: m.terms.cite}
		title, series := "Baseline and load", make([]statement.Series, 0, 4)
		switch {
		case a.Delivery:
			step.Label, title = "Account "+a.ID+": all that it delivered is relief", "Delivery"
			series = append(series, statement.Series{Name: "Delivery", Values: a.MeteredKW})
		case a.Supplied:
			step.Label = "Account " + a.ID + ": a revised baseline, as supplied, less its load"
		default:
			step.Label = "Account " + a.ID + ": its " + a.Method.String() + " baseline less its load"
			step.Steps = m.baselineSteps(a.Baseline, cmp.Or(m.terms.own[a.ID], m.terms.common))
		}
		if a.Baseline.Weather != nil {
			series = append(series, Column("Mean of basis days", a.Baseline.AverageDayKW))
		}
		if !a.Delivery {
			series = append(series, statement.Series{Name: "Baseline", Values: a.Baseline.KW}, statement.Series{Name: "Load", Values: a.MeteredKW})
		}
		if a.Estimated {
			step.Label += ", using estimated values"
		}
		step.Figure = m.figure(title+" of "+a.ID, marks(a.Method), append(series, m.relief(a.KW)))
		steps[i] = step
	}
	return steps
}

func (m *Measured) baselineSteps(b baseline.Baseline, p *baseline.Parameters) []statement.Step {
	var store [8]statement.Step
	steps := append(store[:0], m.daysStep(b.Candidates, p))
	steps = appendDropped(steps, b.Dropped, p)
	if b.Weather != nil {
		steps = append(steps, weatherStep(b.Weather, p))
	}
	return append([]statement.Step(nil), steps...)
}

func (m *Measured) daysStep(days []baseline.Candidate, p *baseline.Parameters) statement.Step {
	usage := make([]decimal.Decimal, len(days))
	f := &statement.Figure{
		Title: "Days kept", Axis: "Day", Labels: make([]string, len(days)), Unit: statement.KW,
		Series: []statement.Series{{Name: "Usage in the event's hours", Values: usage}},
		Marked: make([]int, 0, p.WeekdayBasis), MarkedAs: "basis days",
	}
	var labels strings.Builder // one allocation for them all
	labels.Grow(len(days) * len(time.DateOnly))
	for i, c := range days {
		from := labels.Len()
		labels.WriteString(c.Day.String())
		f.Labels[i], usage[i] = labels.String()[from:], c.UsageKW
		if c.Basis {
			f.Marked = append(f.Marked, i)
		}
	}
	day := m.Day()
	among := " weekdays kept, going back from " + day.AddDays(-p.StartDaysBefore).String()
	if day.IsWeekend() {
		among = " " + day.Weekday().String() + "s before the event"
	}
	return statement.Step{Label: "The basis days are the " + strconv.Itoa(len(f.Marked)) + " of highest usage among the " + strconv.Itoa(len(days)) + among, Figure: f}
}

// calendarReasons are the reasons that need no figures, in the order shown.
var calendarReasons = [...]struct {
	reason baseline.Reason
	label  string
}{
	{baseline.Weekend, "Dropped as weekend days: "},
	{baseline.Holiday, "Dropped as holidays: "},
	{baseline.EventDay, "Dropped as event days: "},
	{baseline.DayBeforeEvent, "Dropped as the day before an event: "},
}

func appendDropped(steps []statement.Step, dropped []baseline.Dropped, p *baseline.Parameters) []statement.Step {
	for _, group := range calendarReasons {
		label, separator := make([]byte, 0, 256), group.label
		for _, d := range dropped {
			if d.Reason == group.reason {
				label, separator = append(append(label, separator...), d.Day.String()...), ", "
			}
		}
		if len(label) > 0 {
			steps = append(steps, statement.Step{Label: string(label)})
		}
	}
	for _, d := range dropped {
		if d.Reason == baseline.MissingData {
			steps = append(steps, statement.Step{Label: "Dropped for missing data: " + d.Day.String() + " has no load for the hour starting " + calendar.Format(d.Missing)})
		}
	}
	for _, d := range dropped {
		if d.Reason == baseline.LowUsage {
			share := p.LowUsageShare.Decimal
			steps = append(steps, statement.Step{Label: "Dropped for low usage: " + d.Day.String() + " averaged " + exact.Show(d.UsageKW) +
				" kW in the event's hours, under " + exact.Show(d.ThresholdKW) + " kW, which is " + exact.Show(share.Shift(2)) + "% of the usage level at that point"})
		}
	}
	return steps
}

func weatherStep(w *baseline.Adjustment, p *baseline.Parameters) statement.Step {
	hours := make([]string, len(w.Hours))
	for i, t := range w.Hours {
		hours[i] = clockLabel(t)
	}
	formula := exact.Show(w.LoadKW) + " kW on the day / " + exact.Show(w.BaselineKW) + " kW on the basis days, in the hours starting " + strings.Join(hours, " and ")
	switch {
	case !exact.Positive(w.BaselineKW):
		formula += "; taken as 1, since the divisor is not positive"
	case w.Bounded:
		formula += ", held within " + exact.Show(p.MinAdjustment.Decimal) + " and " + exact.Show(p.MaxAdjustment.Decimal)
	}
	return statement.Step{Label: "Weather factor, which multiplies the mean of the basis days", Formula: formula, Value: exact.Given(w.Factor)}
}
