package csrp

import (
	"slices"
	"time"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
)

// A call is one event while it is being settled.
type call struct {
	Event
	month  calendar.Month
	window baseline.Event
	// asked reports that the participant had an hour of it to answer.
	asked bool
	// relief is nil unless the event is paid, or sets a factor that is paid on. It
	// is then the result's event of that index.
	relief *performance.Measured
	index  int
	// counted marks the hours that set its factor.
	counted demand.Marks
}

func measured(calls []*call) []*call {
	return slices.DeleteFunc(slices.Clone(calls), func(c *call) bool { return c.relief == nil })
}

// measure sorts the open events into months, and measures those on which an amount
// depends. Of the months before From, that is only the last to set the factor.
func (s *settlement) measure() error {
	s.calls = map[calendar.Month][]*call{}
	var open, wanted []*call
	var lastSet calendar.Month
	for _, i := range s.schedule.Open() {
		e, month := s.Events[i], s.schedule.Listed[i].Month()
		c := &call{Event: e, month: month, window: e.called().Window(s.Readings.EventHours)}
		c.asked = c.window.Hours > 0 && !e.void(s.Readings) && s.takesPart(e.called().Day())
		if c.Kind != Unplanned && s.mayGiveFactor(c) && !month.After(s.From) {
			lastSet = month
		}
		open, s.calls[month] = append(open, c), append(s.calls[month], c)
	}
	events := make([]performance.Event, 0, len(open))
	for _, c := range open {
		if c.asked && s.pays(c.month) || s.mayGiveFactor(c) && !c.month.Before(lastSet) {
			wanted, events = append(wanted, c), append(events, c.called())
		}
	}
	var err error
	s.result.Events, err = performance.Measure(s.roster, events, performance.Rules{
		Baseline: baseline.Rules{Parameters: s.BaselineParameters, Readings: s.Readings.Readings, Unmeasured: s.Unmeasured},
		Others:   s.schedule.All(), EventHours: s.Readings.EventHours,
	})
	for i := range s.result.Events {
		m := &s.result.Events[i]
		if s.notes.Append(m.Notes(citeVerification)...); m.Event.Hours > 0 {
			wanted[i].relief, wanted[i].index, wanted[i].window = m, i, m.Event
		} else {
			wanted[i].asked = false // its one hour went to the event before it
		}
	}
	return err
}

func (s *settlement) takesPart(day calendar.Date) bool {
	return !day.Month().Before(s.Enrolled) && slices.ContainsFunc(s.Accounts, func(a Account) bool { return a.Covers(day) })
}

// mayGiveFactor reports whether c gives a factor, or might if it is unplanned.
func (s *settlement) mayGiveFactor(c *call) bool {
	first, end := s.countedHours(c)
	return s.Option == Reservation && c.asked && inSeason(c.month) && first < end &&
		(c.Kind != Unplanned || s.Newcomer && s.Readings.NewcomerUnplanned == UnplannedGivesFirst)
}

// countedHours returns the range of the window's hours that set c's factor.
func (s *settlement) countedHours(c *call) (first, end int) {
	window := c.window
	if c.Kind != Planned || s.Readings.PlannedHours == AllRequested {
		return 0, window.Hours
	}
	day := c.called().Day()
	if !s.Readings.Holidays.IsBusinessDay(day) {
		return 0, 0
	}
	if s.ContractedStartHour != nil {
		first = int(day.At(*s.ContractedStartHour).Sub(window.Start) / time.Hour)
	}
	return max(first, 0), min(first+contractedHours, window.Hours)
}

// accountSteps explains each account, with the counted hours marked if there are
// any, and otherwise the fallback.
func (c *call) accountSteps(marks demand.Marks) []statement.Step {
	if c.counted.Hours != nil {
		marks = c.counted
	}
	steps := c.relief.Steps(citeBaseline)
	for _, step := range steps {
		marks.On(step.Figure)
	}
	return steps
}
