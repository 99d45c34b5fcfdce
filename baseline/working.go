package baseline

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// Figure draws the accounts' total baseline against their load, and lists their
// relief. An unmeasured account adds to neither. The figure is the caller's own,
// to mark hours in or add series to.
func (r Relief) Figure(title string) *statement.Figure {
	baseline := statement.Series{Name: "Baseline", Values: make([]decimal.Decimal, len(r.KW))}
	load := statement.Series{Name: "Load", Values: make([]decimal.Decimal, len(r.KW))}
	floored := false
	for i := range r.Accounts {
		a := &r.Accounts[i]
		floored = floored || a.Floored
		addHours(baseline.Values, a.Baseline.KW)
		if !a.Delivery {
			addHours(load.Values, a.MeteredKW)
			continue
		}
		load.Name = "Load less delivery"
		negative := make([]decimal.Decimal, len(a.MeteredKW))
		for hour, kw := range a.MeteredKW {
			negative[hour] = kw.Neg()
		}
		addHours(load.Values, negative)
	}
	return hourFigure(title, r.Event.HourLabels(), baseline, load, reliefColumn(r.KW, floored))
}

// Steps returns one step for each of r.Accounts, in their order: a figure of its
// hours, and under that the [Baseline.Steps]. Each is given cite, the clause of
// the caller's program that defines the baseline.
func (r Relief) Steps(cite rule.Cite) []statement.Step {
	labels, steps := r.Event.HourLabels(), make([]statement.Step, len(r.Accounts))
	for i := range r.Accounts {
		steps[i] = r.Accounts[i].step(labels)
		steps[i].Cite = cite
	}
	return steps
}

func (a *AccountRelief) step(labels []string) statement.Step {
	label, title, relief := "Account "+a.ID+": ", "Baseline and load of "+a.ID, reliefColumn(a.KW, a.Floored)
	series := []statement.Series{
		{Name: "Mean of basis days", Values: a.Baseline.AverageDayKW, TableOnly: true}, {Name: "Baseline", Values: a.Baseline.KW}, {Name: "Load", Values: a.MeteredKW}, relief,
	}
	switch {
	case a.Unmeasured != "":
		f := hourFigure("Relief of "+a.ID, labels, relief)
		f.Kind = statement.Table
		return statement.Step{Label: label + "no relief, as it could not be measured", Formula: a.Unmeasured, Figure: f}
	case a.Delivery:
		label, title = label+"all that it delivered is relief", "Delivery of "+a.ID
		series = append(series[:1], statement.Series{Name: "Delivery", Values: a.MeteredKW}, relief)
	case a.Supplied:
		label += "a revised baseline, as supplied, less its load"
	default:
		label += "its " + a.Method.String() + " baseline less its load"
	}
	if a.Baseline.Weather == nil {
		series = series[1:]
	}
	if a.Estimated {
		label += ", using estimated values"
	}
	return statement.Step{Label: label, Figure: hourFigure(title, labels, series...), Steps: a.Baseline.Steps()}
}

func reliefColumn(kw []decimal.Decimal, floored bool) statement.Series {
	column := statement.Series{Name: "Relief", Values: kw, TableOnly: true}
	if floored {
		column.Name = "Relief, no account below zero"
	}
	return column
}

func hourFigure(title string, labels []string, series ...statement.Series) *statement.Figure {
	return &statement.Figure{Kind: statement.LineChart, Title: title, Axis: "Hour starting", Labels: labels, Unit: statement.KW, Series: series}
}

// Steps returns how b arose, for the working of a line: the days kept and chosen,
// why each other day was dropped, and the adjustment. A baseline that a
// [Revision] supplied has none.
func (b Baseline) Steps() []statement.Step {
	if len(b.Candidates) == 0 {
		return nil
	}
	if !b.printable() {
		return []statement.Step{{Label: "The baseline cannot be shown: " + exact.ErrSize.Error()}}
	}
	var store [8]statement.Step
	steps := b.appendDropped(append(store[:0], b.daysStep()))
	if b.Weather != nil {
		steps = append(steps, b.weatherStep())
	}
	return append([]statement.Step(nil), steps...)
}

// printable reports whether each figure that goes into a step's text is of sane
// size, as it is unless a caller made b up.
func (b *Baseline) printable() bool {
	p, w := &b.Parameters, b.Weather
	return exact.Sane(p.LowUsageShare.Decimal) && exact.Sane(p.MinAdjustment.Decimal) && exact.Sane(p.MaxAdjustment.Decimal) &&
		(w == nil || exact.Sane(w.LoadKW) && exact.Sane(w.BaselineKW)) &&
		!slices.ContainsFunc(b.Dropped, func(d Dropped) bool { return !exact.Sane(d.UsageKW) || !exact.Sane(d.ThresholdKW) })
}

func (b *Baseline) daysStep() statement.Step {
	n, p := len(b.Candidates), &b.Parameters
	usage := make([]decimal.Decimal, n)
	f := &statement.Figure{
		Title: "Days kept", Axis: "Day", Labels: make([]string, n), Unit: statement.KW,
		Series: []statement.Series{{Name: "Usage in the event's hours", Values: usage}}, Marked: make([]int, 0, n), MarkedAs: "basis days",
	}
	var labels strings.Builder // one allocation for them all
	labels.Grow(n * len(time.DateOnly))
	for i, c := range b.Candidates {
		from := labels.Len()
		labels.WriteString(c.Day.String())
		f.Labels[i], usage[i] = labels.String()[from:], c.UsageKW
		if c.Basis {
			f.Marked = append(f.Marked, i)
		}
	}
	which := "the " + strconv.Itoa(len(f.Marked)) + " of " + p.Selection.String() + " usage among the "
	if p.Selection == AllDays {
		which = "all "
	}
	among := " weekdays kept, going back from " + b.Day.AddDays(-p.StartDaysBefore).String()
	if p.byWeek(b.Day) {
		among = " " + b.Day.Weekday().String() + "s before the event"
	} else if p.KeepWeekends {
		among = strings.Replace(among, "weekdays", "days", 1)
	}
	return statement.Step{Label: "The basis days are " + which + strconv.Itoa(n) + among, Figure: f}
}

// calendarReasons are the reasons that need no figures, in the order shown.
var calendarReasons = [...]struct {
	reason Reason
	label  string
}{
	{Weekend, "Dropped as weekend days: "},
	{Holiday, "Dropped as holidays: "},
	{EventDay, "Dropped as event days: "},
	{DayBeforeEvent, "Dropped as the day before an event: "},
	{Curtailed, "Dropped as an event ran into the hours needed: "},
}

func (b *Baseline) appendDropped(steps []statement.Step) []statement.Step {
	for _, group := range calendarReasons {
		if label := droppedFor(group.label, group.reason, b.Dropped); label != "" {
			steps = append(steps, statement.Step{Label: label})
		}
	}
	for _, d := range b.Dropped {
		if d.Reason == MissingData {
			steps = append(steps, statement.Step{Label: "Dropped for missing data: " + d.Day.String() + " has no load for the interval starting " + calendar.Format(d.Missing)})
		}
	}
	for _, d := range b.Dropped {
		if d.Reason == LowUsage {
			steps = append(steps, statement.Step{Label: "Dropped for low usage: " + d.Day.String() + " averaged " + exact.Show(d.UsageKW) +
				" kW in the event's hours, under " + exact.Show(d.ThresholdKW) + " kW, which is " +
				exact.Show(b.Parameters.LowUsageShare.Decimal.Shift(2)) + "% of the usage level at that point"})
		}
	}
	return steps
}

func (b *Baseline) weatherStep() statement.Step {
	w, p := b.Weather, &b.Parameters
	hours := make([]string, len(w.Hours))
	for i, t := range w.Hours {
		hours[i] = hourLabel(t, calendar.DateOf(t) != b.Day)
	}
	step, operator := statement.Step{Label: "Weather factor, which multiplies the mean of the basis days", Value: exact.Given(w.Factor)}, " / "
	if p.Adjustment == Additive {
		step, operator = statement.Step{Label: "Weather adjustment, which is added to the mean of the basis days", Value: exact.Given(w.OffsetKW), Unit: statement.KW}, " − "
	}
	step.Formula = exact.Show(w.LoadKW) + " kW on the day" + operator + exact.Show(w.BaselineKW) + " kW on the basis days, in the hours starting " + strings.Join(hours, " and ")
	if w.Moved {
		step.Formula += " (counted back from an earlier curtailment)"
	}
	switch {
	case p.Adjustment == Multiplicative && !exact.Positive(w.BaselineKW):
		step.Formula += "; taken as 1, since the divisor is not positive"
	case w.Bounded && p.Adjustment == Additive:
		step.Formula += ", with the day's load held within " + p.bounds() + " times the basis days'"
	case w.Bounded:
		step.Formula += ", held within " + p.bounds()
	}
	return step
}

func (p *Parameters) bounds() string {
	return exact.Show(p.MinAdjustment.Decimal) + " and " + exact.Show(p.MaxAdjustment.Decimal)
}
