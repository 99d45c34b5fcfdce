package curtail

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

const maxMonths = 120

// Input is what a settlement needs.
type Input struct {
	// From and Through are the first and last months to settle, at most 120.
	From    calendar.Month `json:"from"`
	Through calendar.Month `json:"through"`
	Rates   Rates          `json:"rates"`
	// LMP is the real-time price. It must cover the hours in which a customer
	// curtailed.
	LMP interval.Series `json:"lmp" channel:"price" market:"real-time"`
	// ZoneLoad is the Vermont load zone's. It must cover each month in which a
	// customer curtailed.
	ZoneLoad interval.Series `json:"zone_load"`
	// SystemLoad is New England's. It is needed only for the FCM credit.
	SystemLoad interval.Series `json:"system_load"`
	// CompanyLoad is the utility's own. It is needed only for the reading of that
	// name.
	CompanyLoad interval.Series `json:"company_load"`
	// Customers are all who take part.
	Customers []Customer `json:"customers"`
	// Events are the curtailments, in any order. Give those before From too: they
	// decide baseline days, and the FCM credit needs all of its year's.
	Events []Event `json:"events"`
	// Unmeasured says what becomes of a customer whose load lacks an hour of a
	// curtailment or of its baseline. Under [baseline.ZeroRelief] its level is zero
	// in all of that curtailment, with a note for review.
	Unmeasured baseline.Unmeasured `json:"unmeasured"`
	Readings   Readings            `json:"readings"`
}

// Result is a settlement. Nothing is carried from one to the next.
type Result struct {
	Statement statement.Statement
}

// Settle returns each customer's energy, RNS and ISO Schedule credits for each
// month, and its FCM credit for each calendar year whose December is among them.
// Settling the same input month by month gives the same lines as settling it
// whole.
//
// Giving SystemLoad and the FCM rate asks for the FCM credit, which needs the whole
// year's load and curtailments. If the events given seem to cover only the end of
// the year, the statement has a note for review.
//
// The baseline day follows [Readings.Holidays], [Readings.WeekendBaseline],
// [Readings.Overnight] and [Readings.ISODRBaseline].
//
// Load Response Rider, Rates.
func Settle(in Input) (Result, error) {
	order, err := in.check()
	if err != nil {
		return Result{}, err
	}
	s := settlement{Input: &in, order: order, months: calendar.Between(in.From.First(), in.Through.Add(1).First()), rules: in.priorDayRules()}
	if in.asksForFCM() {
		s.years = in.closedYears()
	}
	s.schedule()
	s.measure()
	for _, e := range s.events {
		if s.months.Contains(e.Start) {
			s.price(e)
		}
	}
	var lines []statement.Line
	if periods := s.peaks(); s.problems.Err() == nil {
		lines = s.lines(periods)
	}
	if err := s.problems.Err(); err != nil {
		return Result{}, err
	}
	title := "Green Mountain Power Load Response Rider, " + in.From.String()
	if in.Through != in.From {
		title += " through " + in.Through.String()
	}
	return Result{Statement: statement.Statement{
		Title: title, Edition: edition, Direction: statement.ToParty, Lines: lines, Readings: unclear.InForce(in.Readings),
		Notes: slices.Concat(s.notes, s.rateNotes(), in.capacityNotes(), s.requestNotes(), uncheckedCustomers(s.customers)),
	}}, nil
}

// check returns the indices of the events in order of time.
func (in *Input) check() ([]int, error) {
	var l check.List
	if in.checkMonths(&l) {
		in.checkFCM(&l)
	}
	rns, schedule, fcm := in.Rates.charges()
	in.Rates.check(&l, rns, schedule)
	if fcm.rate.Valid {
		l.Rate(fcm.field, fcm.cite, fcm.rate)
	}
	checkPrices(&l, "lmp", in.LMP)
	zone, system := checkIfGiven(&l, "zone_load", citeReconstituted, in.ZoneLoad), checkIfGiven(&l, "system_load", citeFCM, in.SystemLoad)
	if zone && system {
		in.checkNotSwapped(&l)
	}
	checkIfGiven(&l, "company_load", citeLevel, in.CompanyLoad)
	if len(in.Customers) == 0 {
		l.Missing("customers", "")
	}
	check.IDs(&l, "customers", in.Customers, func(c Customer) string { return c.ID })
	for i := range in.Customers {
		l.Add(check.Index("customers", i), "", in.Customers[i].check())
	}
	order := checkPeriods(&l, in.Events)
	if _, err := in.Unmeasured.MarshalText(); err != nil {
		l.Invalid("unmeasured", "", "is not one of its choices")
	}
	unclear.Check(&l, in.Readings)
	return order, l.Err()
}

func (in *Input) checkMonths(l *check.List) bool {
	if in.From.IsZero() {
		l.Missing("from", "")
	}
	switch n := in.Through.Sub(in.From) + 1; {
	case in.Through.IsZero():
		l.Missing("through", "")
	case in.From.IsZero():
	case n < 1:
		l.Invalid("through", "", fmt.Sprintf("%v is before from, %v", in.Through, in.From))
	case n > maxMonths:
		l.Invalid("through", "", fmt.Sprintf("makes %d months, and at most %d can be settled at once", n, maxMonths))
	default:
		return true
	}
	return false
}

// checkNotSwapped catches the two regions' files in each other's place, which
// would otherwise give plausible credits.
func (in *Input) checkNotSwapped(l *check.List) {
	hour := in.From.First().Start()
	zone, errZone := hourlyLoad(in.ZoneLoad, hour)
	system, errSystem := hourlyLoad(in.SystemLoad, hour)
	if errZone == nil && errSystem == nil && zone.GreaterThan(system) {
		l.Invalid("zone_load", citeReconstituted, fmt.Sprintf("is %s at %s, above the %s of system_load, of which Vermont is a part",
			kW(zone), calendar.Format(hour), kW(system)))
	}
}

// A settlement is the work on an input that has been checked.
type settlement struct {
	*Input
	order     []int // of Events, by time
	months    calendar.Span
	rules     baseline.PriorDayRules
	years     []int          // those whose FCM credit is settled
	events    []*curtailment // those that bear on a line, in order
	customers []*participant // in order of id
	totals    []Level        // all customers' initial levels in each hour of events
	notes     []statement.Note
	problems  check.List
}

func (s *settlement) estimated(what string, cite rule.Cite) {
	s.notes = append(s.notes, statement.Note{Kind: statement.Estimated, Text: what + " holds estimated values.", Cite: cite})
}

// schedule picks the events that bear on a line, and prepares them.
func (s *settlement) schedule() {
	needed := s.months
	if s.years != nil {
		needed.Start = calendar.WholeYear().Span(s.From.Year()).Start
	}
	outside := 0
	for _, i := range s.order {
		e := s.Events[i]
		if !s.months.Contains(e.Start) {
			outside++
		}
		if !e.span().Overlaps(needed) {
			continue
		}
		c := newCurtailment(e)
		var err error
		if c.baseline, err = c.findBaseline(s.rules, nil); !s.problems.Add("events", citeBaseline, err) {
			continue
		}
		c.first, s.events = len(s.totals), append(s.events, c)
		for _, hour := range c.hours {
			s.totals = append(s.totals, Level{Hour: hour})
		}
	}
	if outside > 0 {
		s.notes = append(s.notes, statement.Note{Cite: citeEnergy, Text: fmt.Sprintf(
			"Curtailments that start outside these months earn no energy credit here: %d of the %d given.", outside, len(s.Events))})
	}
}

// peaks returns the peak of each month, and then that of each year.
func (s *settlement) peaks() []*peakPeriod {
	rns, schedule, fcm := s.Rates.charges()
	var periods []*peakPeriod
	for m := range s.From.Through(s.Through) {
		periods = append(periods, s.newPeakPeriod(area{"Vermont", "zone_load", s.ZoneLoad}, m.String(), m.Span(), rns, schedule))
	}
	for _, year := range s.years {
		periods = append(periods, s.yearPeak(year, fcm))
	}
	return periods
}

func (s *settlement) lines(periods []*peakPeriod) []statement.Line {
	byMonth := map[calendar.Month][]*curtailment{}
	for _, e := range s.events {
		byMonth[e.day.Month()] = append(byMonth[e.day.Month()], e)
	}
	lines := make([]statement.Line, 0, 3*len(periods)*len(s.customers))
	for i, p := range periods {
		month := s.From.Add(i)
		for _, c := range s.customers {
			if !month.After(s.Through) {
				lines = append(lines, s.energyLine(c, p.period, byMonth[month]))
			}
			lines = p.appendLines(lines, c)
		}
	}
	return lines
}
