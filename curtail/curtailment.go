package curtail

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/statement"
)

// A curtailment is an event with all that is the same for every customer.
type curtailment struct {
	Event
	day calendar.Date
	// The slices hold one value for each hour.
	hours  []time.Time
	labels []string
	// lmp and margins are set only if its energy is settled.
	lmp     []decimal.Decimal
	margins map[flatHour]margin
	// first is the index of its first hour among those of all curtailments.
	first    int
	name     string
	baseline *baselineDay
}

func newCurtailment(e Event) *curtailment {
	c := &curtailment{Event: e, day: e.period().Day(), hours: slices.Collect(e.span().Hours()), labels: e.period().HourLabels()}
	c.name = fmt.Sprintf("Curtailment of %v %v, %s to %s", c.day.Weekday(), c.day, clockLabel(e.Start), clockLabel(e.span().End))
	return c
}

// when names c in a note or an error.
func (c *curtailment) when() string { return "curtailment at " + calendar.Format(c.Start) }

// A baselineDay is the day whose load is a curtailment's baseline.
type baselineDay struct {
	hours []time.Time
	// curtailed reports that a curtailment touched those hours, which only a
	// weekend's baseline allows.
	curtailed bool
	title     string
	step      statement.Step
}

// standsIn reports whether the day lacks the clock hour of c's hour h, and gives
// the next in its place.
func (b *baselineDay) standsIn(c *curtailment, h int) bool {
	return b.hours[h].In(calendar.Eastern()).Hour() != c.hours[h].In(calendar.Eastern()).Hour()
}

// priorDayRules returns the rules that find each event's baseline day.
func (in *Input) priorDayRules() baseline.PriorDayRules {
	rules := baseline.PriorDayRules{Holidays: in.Readings.Holidays.set(), Weekend: in.Readings.WeekendBaseline}
	for _, e := range in.Events {
		rules.EventDays, rules.Curtailed = append(rules.EventDays, e.period().Day()), append(rules.Curtailed, e.span())
		if in.Readings.Overnight == WholeDay {
			for t := range e.span().Hours() {
				rules.EventDays = append(rules.EventDays, calendar.DateOf(t))
			}
		}
	}
	return rules
}

// findBaseline returns c's baseline day. The hours of isoHours are avoided as
// those of a curtailment are.
func (c *curtailment) findBaseline(rules baseline.PriorDayRules, isoHours []time.Time) (*baselineDay, error) {
	requested := rules.Curtailed
	rules.Event, rules.Curtailed = c.period(), slices.Clip(requested)
	for _, t := range isoHours {
		rules.Curtailed = append(rules.Curtailed, calendar.HoursFrom(t, 1))
	}
	day, dropped, err := baseline.PriorDay(c.day, rules)
	if err != nil {
		return nil, err
	}
	b := &baselineDay{hours: c.period().HoursOn(day), title: fmt.Sprintf("Load on %v against the baseline of %v", c.day, day)}
	b.curtailed = slices.ContainsFunc(requested, func(other calendar.Span) bool { return slices.ContainsFunc(b.hours, other.Contains) })

	why := []string{"It is the latest earlier weekday that was neither a curtailment day nor a Vermont holiday."}
	if c.day.IsWeekend() {
		why[0] = "A weekend day takes an earlier " + day.Weekday().String() + "."
	}
	for _, d := range dropped {
		why = append(why, d.Day.String()+passedOver[d.Reason])
	}
	if b.curtailed {
		why = append(why, "Some of its hours were themselves curtailed, which may lower the baseline.")
	}
	for h := range b.hours {
		if b.standsIn(c, h) {
			why = append(why, "Its clocks skipped 02:00, so 03:00 stands in.")
		}
	}
	b.step = statement.Step{Label: fmt.Sprintf("The baseline day is %v %v", day.Weekday(), day), Formula: strings.Join(why, " "), Cite: citeBaseline}
	return b, nil
}

var passedOver = map[baseline.Reason]string{
	baseline.Weekend:   " was a weekend day.",
	baseline.Holiday:   " was a holiday.",
	baseline.EventDay:  " was a curtailment day.",
	baseline.Curtailed: " was curtailed in the hours needed.",
}
