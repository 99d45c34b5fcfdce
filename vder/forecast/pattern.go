package forecast

import (
	"math"
	"math/bits"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
)

// standard is Eastern Standard Time, which the sun keeps all year.
var standard = time.FixedZone("EST", -5*60*60)

// inYear returns the instant of another year that has t's date and hour in standard
// time. That of 29 February is on the 28th.
func inYear(t time.Time, year int) time.Time {
	clock := t.In(standard)
	_, month, day := clock.Date()
	if month == time.February {
		day = min(day, 28)
	}
	return time.Date(year, month, day, clock.Hour(), 0, 0, 0, standard).In(calendar.Eastern())
}

// yearsLater returns t's date and standard-time hour n years on.
func yearsLater(t time.Time, n int) time.Time { return inYear(t, t.In(standard).Year()+n) }

// A pattern is one year of an hourly series, which repeats.
type pattern struct {
	unit interval.Unit
	span calendar.Span
	// borrowed reports that span is not the case's year, which the series does not reach.
	borrowed bool
	// values holds each hour of span, in units of the last place that a series keeps.
	values []int64
}

// gap stands for an hour without a value.
const gap = math.MinInt64

// newPattern takes from an hourly series the case's year or, if the series does not
// reach over that, its own whole year that is nearest.
func newPattern(s interval.Series, year calendar.Span) pattern {
	p, has := pattern{unit: s.Unit(), span: year}, s.Span()
	switch firstEnds := has.Start.In(standard).AddDate(1, 0, 0); {
	case firstEnds.After(has.End):
	case has.End.Before(year.End):
		p.span, p.borrowed = calendar.Span{Start: yearsLater(has.End, -1), End: has.End}, true
	case has.Start.After(year.Start):
		p.span, p.borrowed = calendar.Span{Start: has.Start, End: firstEnds}, true
	}
	for hour := range p.span.Hours() {
		value := int64(gap)
		if d, err := s.At(hour); err == nil {
			value = d.Shift(interval.Places).Round(0).IntPart()
		}
		p.values = append(p.values, value)
	}
	return p
}

// index returns the place of the value that the hour from t repeats.
func (p *pattern) index(t time.Time) int {
	if !p.span.Contains(t) {
		if t = inYear(t, p.span.Start.Year()); t.Before(p.span.Start) {
			t = yearsLater(t, 1)
		}
	}
	// A year that begins in standard time and ends in daylight time is an hour short,
	// and its last hour stands in.
	return min(int(t.Sub(p.span.Start)/time.Hour), len(p.values)-1)
}

// kWh returns the value that the hour from t repeats, which must be no gap.
func (p *pattern) kWh(t time.Time) decimal.Decimal {
	return decimal.New(p.values[p.index(t)], -interval.Places)
}

// lay repeats the pattern over span, with each value multiplied by factor. The
// pattern of a series that was left out gives none.
func (p *pattern) lay(span calendar.Span, factor decimal.Decimal) (interval.Series, error) {
	if p.unit == 0 {
		return interval.Series{}, nil
	}
	hours := int(span.Duration() / time.Hour)
	start := func(hour int) time.Time { return span.Start.Add(time.Duration(hour) * time.Hour) }
	values := make([]int64, 0, hours)
	// Hours follow one another to the end of a day, or of the pattern.
	for len(values) < hours {
		t := start(len(values))
		rest := p.values[p.index(t):]
		values = append(values, rest[:min(len(rest), 24-t.In(standard).Hour(), hours-len(values))]...)
	}
	by := newRatio(factor)
	if !slices.Contains(values, gap) {
		for i, value := range values {
			values[i] = by.times(value)
		}
		return interval.FromScaled(p.unit, span.Start, time.Hour, values, -interval.Places)
	}
	b := interval.NewBuilder(p.unit, time.Hour, hours)
	for i, value := range values {
		// The builder keeps its first error.
		if value == gap {
			_ = b.AddGap(start(i))
		} else {
			_ = b.AddScaled(start(i), by.times(value), -interval.Places, false)
		}
	}
	return b.Series()
}

// A ratio is a factor of 18 digits that multiplies without allocating.
type ratio struct{ over, under uint64 }

func newRatio(factor decimal.Decimal) ratio {
	places := int32(factorPlaces - len(factor.BigInt().String()))
	return ratio{factor.Shift(places).Round(0).BigInt().Uint64(), exact.Int(1).Shift(places).BigInt().Uint64()}
}

// times rounds half away from zero. A product beyond 63 bits is given as the most
// that they hold, which no series takes.
func (r ratio) times(value int64) int64 {
	if value < 0 {
		return -r.times(-value)
	}
	high, low := bits.Mul64(uint64(value), r.over)
	low, carry := bits.Add64(low, r.under/2, 0)
	if high += carry; high >= r.under {
		return math.MaxInt64
	}
	product, _ := bits.Div64(high, low, r.under)
	return int64(min(product, math.MaxInt64))
}
