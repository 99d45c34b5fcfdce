package forecast

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/vder"
)

// A basis is the case, ready to be repeated.
type basis struct {
	Assumptions
	in vder.Input
	// from and until bound the twelve months that repeat, which end with the case.
	from, until calendar.Date
	// export is the case's hourly kWh received less delivered.
	export                               interval.Series
	received, delivered, storage, prices pattern
}

func (b *basis) year() calendar.Span { return calendar.Between(b.from, b.until) }

// checkYear requires a year of billing periods. It may be up to a month longer, as
// meters are not read on anniversaries. Settle checks the dates themselves.
func checkYear(l *check.List, dates []calendar.Date) {
	if len(dates) < 2 || slices.Contains(dates, calendar.Date{}) {
		l.MissingBecause("read_dates", "", "needs a year of dates for a forecast")
		return
	}
	first, last := dates[0], dates[len(dates)-1]
	switch from := last.AddYears(-1); {
	case from.Before(first):
		l.Invalid("read_dates", "", fmt.Sprintf("run from %v to %v, which is less than a year; a forecast repeats a whole year", first, last))
	case from.After(first.AddMonths(1)):
		l.Invalid("read_dates", "", fmt.Sprintf("run from %v to %v, which is more than 13 months; a forecast takes the case as its first year", first, last))
	}
}

func newBasis(in vder.Input, a Assumptions) (*basis, error) {
	until := in.ReadDates[len(in.ReadDates)-1]
	b := &basis{Assumptions: a, in: in, from: until.AddYears(-1), until: until}
	var l check.List
	if in.Meter.Received.IsZero() || in.Meter.Delivered.IsZero() {
		l.MissingBecause("meter", "", "is required for a forecast, with a year of the energy delivered and the energy received")
		return nil, l.Err()
	}
	take := func(field string, s interval.Series, hourly func(interval.Series) (interval.Series, error), whole bool) pattern {
		if s.IsZero() {
			return pattern{}
		}
		s, err := hourly(s)
		if !l.Add(field, "", err) {
			return pattern{}
		}
		p := newPattern(s, b.year())
		if err := s.Covers(p.span); whole && err != nil {
			l.Add(field, "", fmt.Errorf("%w; a forecast cannot be made from less than a year", err))
		}
		return p
	}
	b.received = take("meter", in.Meter.Received, interval.Series.HourlyEnergy, true)
	if l.Err() == nil {
		b.delivered = take("meter", in.Meter.Delivered, interval.Series.HourlyEnergy, true)
	}
	b.storage = take("storage_meter", in.StorageMeter, interval.Series.HourlyEnergy, false)
	b.prices = take("lbmp", in.LBMP, interval.Series.Hourly, false)
	if l.Err() == nil {
		b.checkOutput(&l)
	}
	return b, l.Err()
}

// checkOutput refuses a meter that is idle until the project is interconnected, since
// those days would be idle in every year.
func (b *basis) checkOutput(l *check.List) {
	var err error
	b.export, err = b.in.Meter.HourlyExport()
	l.Add("meter", "", err)
	day := b.in.Project.InterconnectionDate
	if before := b.received.span.Intersect(calendar.Span{Start: b.received.span.Start, End: day.Start()}); !before.IsEmpty() {
		if kWh, _ := b.in.Meter.Received.Sum(before); !kWh.IsPositive() {
			l.Invalid("meter", "", fmt.Sprintf("has no output before the interconnection on %v, and so less than a year of it; start read_dates on that day, or give a typical year", day))
		}
	}
}

// shortestPeriod is the fewest days that a later year's first billing period has,
// where the case is longer than a year. A shorter one would earn a thirteenth month.
const shortestPeriod = 15

// readDates returns those of a later year.
func (b *basis) readDates(n int) []calendar.Date {
	dates := []calendar.Date{b.until.AddYears(n - 1)}
	for _, day := range b.in.ReadDates {
		if day.After(b.from) && (b.in.ReadDates[0] == b.from || day.Sub(b.from) >= shortestPeriod) {
			dates = append(dates, day.AddYears(n))
		}
	}
	return slices.Compact(dates) // of 28 and 29 February
}

// first returns the case, with the series of other years laid on it and with the
// peak hours that it lacks.
func (b *basis) first() (vder.Input, error) {
	in := b.in
	err := b.setSeries(&in, 0, calendar.Between(in.ReadDates[0], b.until))
	b.setPeaks(&in)
	return in, err
}

// later returns the input of year n, which has nothing for the ledger.
func (b *basis) later(n int) (vder.Input, error) {
	in := b.in
	in.ReadDates, in.Rates = b.readDates(n), b.rates(n)
	in.PeriodReads, in.Bills, in.Distributions, in.Leavers, in.Adjustments = nil, nil, nil, nil, nil
	in.State = vder.State{ReadDate: in.ReadDates[0], Unit: statement.Dollars}
	if b.netMetered() {
		in.State.Unit = statement.KWh
	}
	span := calendar.Between(in.ReadDates[0], b.until.AddYears(n))
	in.LSRVCalls = b.calls(n, span)
	for _, c := range in.LSRVCalls {
		if c.Start.Before(span.Start) {
			span.Start = c.Start
		}
	}
	err := b.setSeries(&in, n, span)
	b.setPeaks(&in)
	return in, err
}

func (b *basis) netMetered() bool { return b.in.Project.Compensation == vder.PhaseOneNEM }

// setSeries lays year n's series over span. Year 0 keeps those that are its own.
func (b *basis) setSeries(in *vder.Input, n int, span calendar.Span) error {
	var l check.List
	for _, s := range b.series(in, n) {
		if n > 0 || s.borrowed {
			var err error
			*s.into, err = s.lay(span, s.factor)
			l.Add(s.field, "", err)
		}
	}
	return l.Err()
}

// A placed is a pattern with its place in an input, and what a year multiplies it by.
type placed struct {
	*pattern
	field  string
	into   *interval.Series
	factor decimal.Decimal
}

func (b *basis) series(in *vder.Input, n int) []placed {
	return []placed{
		{&b.received, "meter", &in.Meter.Received, b.output(n)},
		{&b.delivered, "meter", &in.Meter.Delivered, exact.Int(1)},
		{&b.storage, "storage_meter", &in.StorageMeter, exact.Int(1)},
		{&b.prices, "lbmp", &in.LBMP, compound(b.EnergyEscalationPercent, n)},
	}
}
