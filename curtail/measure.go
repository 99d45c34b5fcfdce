package curtail

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/notes"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// A participant is a customer with what it did in each curtailment.
type participant struct {
	*Customer
	field     string
	responses map[*curtailment]*response
	// These are set as its base energy rate is used.
	flatRate                string
	dearRate, estimatedRate bool
}

// A response is what one customer did in one curtailment.
type response struct {
	baseline *baselineDay
	hours    []reading
	// unmeasured, if not nil, says why no hour has a level.
	unmeasured error
}

// A reading is one hour of a response.
type reading struct {
	baselineKW, meteredKW, initialKW decimal.Decimal
	standing                         standing
}

// measure finds each customer's initial levels, and their totals.
func (s *settlement) measure() {
	for i := range s.Customers {
		s.customers = append(s.customers, &participant{Customer: &s.Customers[i], field: check.Index("customers", i), responses: make(map[*curtailment]*response, len(s.events))})
	}
	slices.SortFunc(s.customers, func(a, b *participant) int { return strings.Compare(a.ID, b.ID) })
	for _, p := range s.customers {
		for _, note := range notes.WrongOffset("iso_dr_hours", s.hoursNearEvents(p.ISODRHours)...) {
			note.Parties = statement.NewParties(p.ID)
			note.Text += " The customer is " + p.ID + "."
			s.notes = append(s.notes, note)
		}
		refused := false
		for _, e := range s.events {
			r := s.respond(p, e)
			if r.unmeasured != nil && s.Unmeasured == baseline.RefuseUnmeasured && !refused {
				refused = !s.problems.Add(p.field+".load", citeLevel, fmt.Errorf(
					`customer %q, %w; to settle the rest with no curtailment from it, set "unmeasured": "zero-relief"`, p.ID, r.unmeasured))
			}
			p.responses[e] = r
			for h := range r.hours {
				exact.AddTo(&s.totals[e.first+h].KW, r.hours[h].initialKW)
			}
		}
	}
	for _, e := range s.events {
		s.noteDoubts(e)
	}
}

// hoursNearEvents returns the hours that would bear on a line if they were an hour
// off, or do as they are.
func (s *settlement) hoursNearEvents(hours []time.Time) []time.Time {
	return slices.DeleteFunc(slices.Clone(hours), func(t time.Time) bool {
		near := func(hour time.Time) bool { return hour.Sub(t).Abs() <= time.Hour }
		return !slices.ContainsFunc(s.events, func(e *curtailment) bool {
			return slices.ContainsFunc(e.hours, near) || slices.ContainsFunc(e.baseline.hours, near)
		})
	})
}

func (s *settlement) respond(p *participant, e *curtailment) *response {
	r := &response{baseline: e.baseline, hours: make([]reading, len(e.hours))}
	if s.Readings.ISODRBaseline == AvoidISODR && slices.ContainsFunc(e.baseline.hours, p.inISOProgram) {
		if own, err := e.findBaseline(s.rules, p.ISODRHours); s.problems.Add("events", citeBaseline, err) {
			r.baseline = own
		}
	}
	for h, hour := range e.hours {
		switch {
		case !p.takesPartOn(e.day):
			r.hours[h].standing = notOnRider
		case p.inISOProgram(hour):
			r.hours[h].standing = inISOProgram
		case r.unmeasured == nil:
			r.hours[h], r.unmeasured = p.read(e, hour, r.baseline.hours[h], s.Readings.Minimum)
		}
	}
	for h := range r.hours {
		if r.unmeasured != nil && r.hours[h].standing.isRead() {
			r.hours[h] = reading{standing: unmeasured}
		}
	}
	return r
}

func (p *participant) read(e *curtailment, hour, baselineHour time.Time, minimum Minimum) (r reading, err error) {
	if p.Load.IsZero() {
		return r, fmt.Errorf("%s: %w: it has no readings", e.when(), rule.ErrMissing)
	}
	if r.baselineKW, err = hourlyLoad(p.Load, baselineHour); err != nil {
		return r, fmt.Errorf("baseline of the %s: %w", e.when(), err)
	}
	if r.meteredKW, err = hourlyLoad(p.Load, hour); err != nil {
		return r, fmt.Errorf("%s: %w", e.when(), err)
	}
	r.initialKW, r.standing = initialLevel(r.baselineKW, r.meteredKW, minimum)
	return r, nil
}

// noteDoubts names the customers whose levels in e rest on an assumption.
func (s *settlement) noteDoubts(e *curtailment) {
	var lacking, lowered, called, skipped, estimated []string
	for _, p := range s.customers {
		r := p.responses[e]
		if r.unmeasured != nil {
			lacking = append(lacking, p.ID)
		}
		if r.baseline.curtailed && r.anyRead(func(int) bool { return true }) {
			lowered = append(lowered, p.ID)
		}
		if r.anyRead(func(h int) bool { return p.inISOProgram(r.baseline.hours[h]) }) {
			called = append(called, p.ID)
		}
		if r.anyRead(func(h int) bool { return r.baseline.standsIn(e, h) }) {
			skipped = append(skipped, p.ID)
		}
		if p.Load.Estimated() != nil && r.anyRead(func(h int) bool { return isEstimated(p.Load, e.hours[h], r.baseline.hours[h]) }) {
			estimated = append(estimated, p.ID)
		}
	}
	in := "In the " + e.when()
	s.notes = slices.Concat(s.notes,
		notes.About(statement.Review, citeLevel, in+" these customers could not be measured, and count as curtailing nothing", lacking),
		notes.About(statement.Review, citeBaseline, in+" the baseline hours were themselves curtailed, which may lower the credits of these customers", lowered),
		notes.About(statement.Review, citeBaseline, in+" the baseline has an hour of ISO-NE's own program, which may lower the credits of these customers", called),
		notes.About(statement.Review, citeBaseline, in+" the baseline day has no 02:00, so its 03:00 is taken for these customers", skipped),
		notes.About(statement.Estimated, citeLevel, in+" the load or the baseline of these customers holds estimated values", estimated))
}

// anyRead reports whether an hour for which the meter was read passes the test.
func (r *response) anyRead(test func(hour int) bool) bool {
	for h := range r.hours {
		if r.hours[h].standing.isRead() && test(h) {
			return true
		}
	}
	return false
}

// figure draws the hours that were read, or is nil if none was.
func (r *response) figure(e *curtailment) *statement.Figure {
	n := len(r.hours)
	f := &statement.Figure{Kind: statement.LineChart, Title: r.baseline.title, Axis: "Hour starting", Unit: statement.KW, MarkedAs: "counted hours"}
	f.Labels, f.Marked = make([]string, 0, n), make([]int, 0, n)
	base, load, initial := make([]decimal.Decimal, 0, n), make([]decimal.Decimal, 0, n), make([]decimal.Decimal, 0, n)
	for h, hour := range r.hours {
		if hour.standing == curtailed {
			f.Marked = append(f.Marked, len(f.Labels))
		}
		if hour.standing.isRead() {
			f.Labels = append(f.Labels, e.labels[h])
			base, load, initial = append(base, hour.baselineKW), append(load, hour.meteredKW), append(initial, hour.initialKW)
		}
	}
	if len(f.Labels) == 0 {
		return nil
	}
	f.Series = []statement.Series{{Name: "Baseline", Values: base}, {Name: "Load", Values: load}, {Name: "Initial level", Values: initial, TableOnly: true}}
	return f
}
