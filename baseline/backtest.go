package baseline

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
)

// A Trial chooses the pretended events of a [Backtest]: one on each weekday from
// From through Through that is neither a holiday nor an event day, and whose
// hours no event touched.
type Trial struct {
	From, Through calendar.Date
	// StartHour is the clock hour, from 0 to 23, at which each starts.
	StartHour int
	// Hours is the length of each, from 1 to 24.
	Hours int
}

// Accuracy is how closely each method's baseline followed the real load.
type Accuracy struct {
	// Scores has one entry for each method, the smaller RRMSE first.
	Scores []Score
	// Days are the days tried. They are the same for every method.
	Days []calendar.Date
	// Skipped are the trial's other days.
	Skipped []Dropped
}

// A Score is one method's error, as a share of the mean load.
type Score struct {
	Method Method
	// Bias is the mean of baseline less load. Above zero, the method would have
	// found relief where there was none.
	Bias decimal.Decimal
	// RRMSE is the relative root mean square error of the hours, to 12 places.
	RRMSE decimal.Decimal
}

// Backtest computes each method's baseline for days on which nothing was
// curtailed, and compares it with the load. A participant can so choose a method
// before the season locks the choice. It fails if no day can be tried, or if the
// mean load is not positive.
func Backtest(load interval.Series, trial Trial, rules Rules) (Accuracy, error) {
	var l check.List
	trial.check(&l)
	rules = rules.resolve(&l)
	hourly := hourlyLoad(&l, "load", load)
	if err := l.Err(); err != nil {
		return Accuracy{}, err
	}
	h := newHistory(hourly, rules, rules.curtailments())
	var result Accuracy
	var loads []decimal.Decimal
	var baselines [AverageDay + 1][]decimal.Decimal
	for d := trial.From; !d.After(trial.Through); d = d.AddDays(1) {
		event := call{Event{Start: d.At(trial.StartHour), Hours: trial.Hours}, d.At(trial.StartHour)}
		reason := h.curtailed.notOrdinary(d, h.Holidays)
		if reason == 0 && h.curtailed.touches(event.Span()) {
			reason = Curtailed
		}
		if reason != 0 {
			result.Skipped = append(result.Skipped, Dropped{Day: d, Reason: reason})
			continue
		}
		kw, errLoad := h.at(event.Event)
		adjusted, errAdjusted := h.baseline(event, WeatherAdjusted, nil)
		average, errAverage := h.baseline(event, AverageDay, nil)
		if err := errors.Join(errLoad, errAdjusted, errAverage); err != nil {
			skipped := Dropped{Day: d, Reason: TooLittleHistory}
			if gap, ok := errors.AsType[*interval.GapError](err); ok {
				skipped.Reason, skipped.Missing = MissingData, gap.Start
			}
			result.Skipped = append(result.Skipped, skipped)
			continue
		}
		result.Days, loads = append(result.Days, d), append(loads, kw...)
		baselines[WeatherAdjusted] = append(baselines[WeatherAdjusted], adjusted.KW...)
		baselines[AverageDay] = append(baselines[AverageDay], average.KW...)
	}
	if len(loads) == 0 {
		l.MissingBecause("load", "", fmt.Sprintf("no day from %v through %v has both a load and a baseline", trial.From, trial.Through))
	} else if !exact.Positive(exact.Sum(loads...)) {
		l.Invalid("load", "", "the mean load in the trial's hours is not positive, so a relative error has no meaning")
	}
	if err := l.Err(); err != nil {
		return Accuracy{}, err
	}
	best, other := score(WeatherAdjusted, baselines[WeatherAdjusted], loads), score(AverageDay, baselines[AverageDay], loads)
	if other.RRMSE.LessThan(best.RRMSE) {
		best, other = other, best
	}
	result.Scores = []Score{best, other}
	return result, nil
}

func (t Trial) check(l *check.List) {
	const maxTrialDays = 10 * maxDays
	if t.From.IsZero() {
		l.Missing("from", "")
	} else if days := t.Through.Sub(t.From); days < 0 || days > maxTrialDays {
		l.Invalid("through", "", "must be on or after from, and within ten years of it")
	}
	l.Between("start_hour", "", exact.Int(t.StartHour), 0, 23)
	l.Between("hours", "", exact.Int(t.Hours), 1, 24)
}

func score(method Method, baselines, loads []decimal.Decimal) Score {
	const places = 12
	var errorSum, squareSum decimal.Decimal
	for i, load := range loads {
		e := baselines[i].Sub(load)
		errorSum, squareSum = errorSum.Add(e), squareSum.Add(e.Mul(e))
	}
	// RRMSE² = (squareSum / n) / (total / n)² = squareSum × n / total².
	total := exact.Sum(loads...)
	square := exact.Div(squareSum.Mul(exact.Int(len(loads))), total.Mul(total))
	root := new(big.Int).Sqrt(square.Shift(4 * places).BigInt())
	return Score{Method: method, Bias: exact.Div(errorSum, total), RRMSE: decimal.NewFromBigInt(root, -2*places).Round(places)}
}
