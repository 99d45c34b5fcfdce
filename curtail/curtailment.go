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
	day, baselineDay calendar.Date
	// The slices hold one value for each hour.
	hours, baselineHours []time.Time
	labels               []string
	lmp                  []decimal.Decimal // only if its energy is settled
	// margins holds those of each flat base energy rate, by its text.
	margins map[string][]margin
	// first is the index of its first hour among those of all curtailments.
	first        int
	name, title  string
	baselineStep statement.Step
}

// newCurtailment finds the baseline of e, which is one of all.
func newCurtailment(e Event, all []Event, rules baseline.PriorDayRules) (*curtailment, error) {
	c := &curtailment{Event: e, day: e.period().Day(), hours: slices.Collect(e.period().Span().Hours())}
	day, dropped, err := baseline.PriorDay(c.day, rules)
	if err != nil {
		return nil, err
	}
	c.baselineDay, c.baselineHours = day, e.period().HoursOn(day)
	for _, t := range c.hours {
		c.labels = append(c.labels, clockLabel(t))
	}
	c.name = fmt.Sprintf("Curtailment of %v %v, %s to %s", c.day.Weekday(), c.day, c.labels[0], clockLabel(e.period().Span().End))
	c.title = fmt.Sprintf("Load on %v against the baseline of %v", c.day, day)

	why := []string{"It is the latest earlier weekday that was neither a curtailment day nor a Vermont holiday."}
	if c.day.IsWeekend() {
		why[0] = "A weekend day takes an earlier " + day.Weekday().String() + "."
	}
	for _, d := range dropped {
		why = append(why, d.Day.String()+passedOver[d.Reason])
	}
	if slices.ContainsFunc(all, func(other Event) bool { return slices.ContainsFunc(c.baselineHours, other.period().Span().Contains) }) {
		why = append(why, "Some of its hours were themselves curtailed, which may lower the baseline.")
	}
	c.baselineStep = statement.Step{
		Label: fmt.Sprintf("The baseline day is %v %v", day.Weekday(), day), Formula: strings.Join(why, " "), Cite: citeBaseline,
	}
	return c, nil
}

var passedOver = map[baseline.Reason]string{
	baseline.Weekend:  " was a weekend day.",
	baseline.Holiday:  " was a holiday.",
	baseline.EventDay: " was a curtailment day.",
}
