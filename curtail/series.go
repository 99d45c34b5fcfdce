package curtail

import (
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

func checkLoad(l *check.List, field string, cite rule.Cite, s interval.Series) bool {
	if s.IsZero() {
		l.Missing(field, cite)
		return false
	}
	_, err := s.Energy()
	return l.Add(field, cite, err)
}

func checkPrices(l *check.List, field string, s interval.Series) {
	if s.IsZero() {
		l.Missing(field, citeEnergy)
	} else if s.Unit() != interval.DollarsPerKWh {
		l.Add(field, citeEnergy, fmt.Errorf("%w: %v was given where prices are needed", interval.ErrUnit, s.Unit()))
	}
}

// HourlyLoad returns the kW of the clock hour that starts at hour: the mean of
// its four 15-minute demands. Energy, or intervals of another length, give the
// same mean. An hour that lacks any interval is an error.
//
// Load Response Rider, Curtailment Level.
func HourlyLoad(load interval.Series, hour time.Time) (decimal.Decimal, error) {
	var l check.List
	checkLoad(&l, "load", citeLevel, load)
	l.Hour("hour", hour)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	return hourlyLoad(load, hour)
}

// hourlyLoad reads one hour, whose kWh are its mean kW, without rolling up the rest.
func hourlyLoad(load interval.Series, hour time.Time) (decimal.Decimal, error) {
	return load.Sum(calendar.HoursFrom(hour, 1))
}

// hourlyPrice returns the mean price of one hour, from a series that is not empty.
func hourlyPrice(prices interval.Series, hour time.Time) (decimal.Decimal, error) {
	sum, err := prices.Sum(calendar.HoursFrom(hour, 1))
	return exact.DivInt(sum, int(time.Hour/prices.Step())), err
}

// isEstimated reports whether any of the hours holds an estimate.
func isEstimated(s interval.Series, hours ...time.Time) bool {
	for _, t := range hours {
		if len(s.Slice(calendar.HoursFrom(t, 1)).Estimated()) > 0 {
			return true
		}
	}
	return false
}

// clockLabel names an hour within a figure. The two hours that autumn's clocks
// call 01:00 carry their zones.
func clockLabel(t time.Time) string {
	t = t.In(calendar.Eastern())
	if t.Add(time.Hour).Hour() == t.Hour() || t.Add(-time.Hour).Hour() == t.Hour() {
		return t.Format("15:04 MST")
	}
	return t.Format("15:04")
}
