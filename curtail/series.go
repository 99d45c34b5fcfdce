package curtail

import (
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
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

// checkIfGiven is checkLoad for a load that is asked for only once an amount
// depends on it. It reports whether s can be read.
func checkIfGiven(l *check.List, field string, cite rule.Cite, s interval.Series) bool {
	return !s.IsZero() && checkLoad(l, field, cite, s)
}

func checkPrices(l *check.List, field string, s interval.Series) {
	if !s.IsZero() && s.Unit() != interval.DollarsPerKWh {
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

// hourlyPrice returns the mean price of one hour.
func hourlyPrice(prices interval.Series, hour time.Time) (decimal.Decimal, error) {
	if prices.IsZero() {
		return decimal.Decimal{}, fmt.Errorf("%w: it is needed for the hour starting %s", rule.ErrMissing, calendar.Format(hour))
	}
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

// clockLabel names the hour that starts at t.
func clockLabel(t time.Time) string { return baseline.Event{Start: t, Hours: 1}.HourLabels()[0] }
