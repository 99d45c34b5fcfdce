package casefile

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
)

// An estimate stands in for the readings from Start to End, or for one interval.
type estimate struct {
	Start time.Time
	End   time.Time
	// KW is the mean demand, KWh the energy of the whole span, and PerMWh a price.
	KW     decimal.NullDecimal `json:"kw"`
	KWh    decimal.NullDecimal `json:"kwh"`
	PerMWh decimal.NullDecimal `json:"per_mwh"`
	// Channel is the direction of a two-way meter's estimate.
	Channel source.Channel
}

// maxEstimated is about ten years of five-minute intervals.
const maxEstimated = 1 << 20

// fillEstimates puts the request's estimates into its series or its meter's.
func (r *request) fillEstimates(oneWay source.Channel) (remarks []string, err error) {
	targets := map[source.Channel]*interval.Series{0: r.series}
	hint := `applies only to a two-way meter`
	if r.meter != nil {
		targets = map[source.Channel]*interval.Series{source.Delivered: &r.meter.Delivered, source.Received: &r.meter.Received}
		hint = `must be "delivered" or "received"`
	}
	var l check.List
	readings, total := map[source.Channel][]interval.Reading{}, 0
	for i, e := range r.Estimates {
		field, channel := check.Index("estimates", i), cmp.Or(e.Channel, oneWay)
		if targets[channel] == nil {
			l.Invalid(field+".channel", "", hint)
			continue
		}
		if oneWay != 0 && channel != oneWay {
			l.Invalid(field+".channel", "", fmt.Sprintf("is %v, but the case says that all energy was %v", channel, oneWay))
			continue
		}
		some, err := e.readings(*targets[channel], maxEstimated-total)
		l.Add(field, "", err)
		readings[channel], total = append(readings[channel], some...), total+len(some)
	}
	if oneWay != 0 {
		other := source.Delivered + source.Received - oneWay
		for _, reading := range readings[oneWay] {
			readings[other] = append(readings[other], interval.Reading{Start: reading.Start})
		}
	}
	for _, channel := range []source.Channel{0, source.Delivered, source.Received} {
		if s := targets[channel]; s != nil && l.Err() == nil {
			*s, err = fillOnce(*s, readings[channel])
			l.Add("estimates", "", err)
		}
	}
	return []string{count(total, "missing value") + " taken from the case's estimates, and marked as estimated."}, l.Err()
}

// fillOnce refuses two estimates for one interval, even if they agree.
func fillOnce(s interval.Series, readings []interval.Reading) (interval.Series, error) {
	seen := make(map[int64]bool, len(readings))
	for _, r := range readings {
		if seen[r.Start.Unix()] {
			return s, fmt.Errorf("two of them cover the interval starting %s", r.Start.Format("2006-01-02 15:04 MST"))
		}
		seen[r.Start.Unix()] = true
	}
	return s.Fill(readings)
}

// readings spreads e evenly over the intervals of s that it covers, in the unit of s.
func (e estimate) readings(s interval.Series, most int) ([]interval.Reading, error) {
	step := s.Step()
	if e.Start.IsZero() {
		return nil, errors.New(`needs a "start"`)
	}
	if e.End.IsZero() {
		e.End = e.Start.Add(step)
	}
	length := e.End.Sub(e.Start)
	switch {
	case length <= 0:
		return nil, errors.New("must end after it starts")
	case length/step > time.Duration(most):
		return nil, fmt.Errorf("the estimates of a series may cover %d intervals", maxEstimated)
	case length%step != 0 || e.Start.Sub(s.Span().Start)%step != 0:
		return nil, fmt.Errorf("must start and end with the series' intervals of %d minutes", step/time.Minute)
	}
	n, perHour := int(length/step), int(time.Hour/step)
	var total decimal.Decimal // of the n values
	switch isPrice := s.Unit() != interval.KW && s.Unit() != interval.KWh; {
	case isPrice && (!e.PerMWh.Valid || e.KW.Valid || e.KWh.Valid):
		return nil, errors.New(`needs "per_mwh" alone, since the series holds prices`)
	case isPrice:
		total = e.PerMWh.Decimal.Shift(-3).Mul(exact.Int(n))
	case e.KW.Valid == e.KWh.Valid || e.PerMWh.Valid:
		return nil, errors.New(`needs either "kw" or "kwh"`)
	case e.KW.Valid && s.Unit() == interval.KW:
		total = e.KW.Decimal.Mul(exact.Int(n))
	case e.KW.Valid:
		total = exact.DivInt(e.KW.Decimal.Mul(exact.Int(n)), perHour)
	case s.Unit() == interval.KW:
		total = e.KWh.Decimal.Mul(exact.Int(perHour))
	default:
		total = e.KWh.Decimal
	}
	// Each value is a difference of rounded running sums, so that they add up.
	readings, before := make([]interval.Reading, n), decimal.Decimal{}
	for i := range readings {
		sum := exact.Round(exact.DivInt(total.Mul(exact.Int(i+1)), n), interval.Places)
		readings[i], before = interval.Reading{Start: e.Start.Add(time.Duration(i) * step), Value: sum.Sub(before)}, sum
	}
	return readings, nil
}
