package performance

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

const usualPlaces, mostPlaces = 2, 12

// A FactorRule says how relief becomes a performance factor. The zero value
// averages all of an event's hours, and gives a factor from 0 to 1 in two decimals.
type FactorRule struct {
	// Hours, if not zero, is how many consecutive hours count: the first ones, or
	// with Within the best run among that many first hours. An event that has fewer
	// counts those that it has.
	Hours, Within int
	// EarliestAtCap compares runs after their average is capped, not before. The
	// earliest of equals wins either way.
	EarliestAtCap bool
	// Cap is the highest factor, 1 if left out. ReliefCap says whether it holds the
	// average or each hour.
	Cap       decimal.NullDecimal
	ReliefCap baseline.ReliefCap
	// Floor is the least factor that stands, after rounding: an event's factor below
	// it becomes zero. With FloorMean so does a month's.
	Floor     decimal.Decimal
	FloorMean bool
	// Places is the number of decimals of a factor, 2 if left out.
	Places int
	// Cite is the program's clause, for the working.
	Cite rule.Cite
}

func (r FactorRule) cap() decimal.Decimal { return exact.Or(r.Cap, exact.Int(1)) }

func (r FactorRule) places() int { return cmp.Or(r.Places, usualPlaces) }

// check records the faults of r, and then those of factors that it should have given.
func (r FactorRule) check(l *check.List, factors []decimal.Decimal) {
	l.NonNegative("hours", r.Cite, exact.Int(r.Hours))
	if r.Within != 0 && (r.Hours == 0 || r.Within < r.Hours) {
		l.Invalid("within", r.Cite, fmt.Sprintf("needs hours from 1 to %d, but they are %d", r.Within, r.Hours))
	}
	l.Between("places", r.Cite, exact.Int(r.Places), 0, mostPlaces)
	if floor := l.NonNegative("floor", r.Cite, r.Floor); !l.Positive("cap", r.Cite, r.cap()) {
		return
	} else if floor {
		r.checkCapped(l, "floor", r.Floor)
	}
	for i, f := range factors {
		r.checkCapped(l, check.Index("factors", i), f)
	}
}

func (r FactorRule) checkCapped(l *check.List, field string, factor decimal.Decimal) {
	if l.NonNegative(field, r.Cite, factor) && factor.GreaterThan(r.cap()) {
		l.Invalid(field, r.Cite, exact.Show(factor)+" is above the cap of "+exact.Show(r.cap()))
	}
}

// A Factor is how well a portfolio did in one event.
type Factor struct {
	// FirstHour is the index of the first counted hour, and Hours their number.
	FirstHour, Hours int
	// AverageKW is their average relief, capped. It may be negative.
	AverageKW decimal.Decimal
	// Ratio is that over the contracted kW, rounded and not below zero. Value is the
	// factor: the same, or zero if it is below the floor.
	Ratio, Value decimal.Decimal
}

// Event returns the factor of one event, given the relief in each of its hours. An
// hour of negative relief lowers the average.
func (r FactorRule) Event(reliefKW []decimal.Decimal, contractedKW decimal.Decimal) (Factor, error) {
	var l check.List
	r.check(&l, nil)
	l.Numbers("relief_kw", reliefKW)
	l.Positive("contracted_kw", r.Cite, contractedKW)
	if err := l.Err(); err != nil {
		return Factor{}, err
	}
	hours := min(cmp.Or(r.Hours, len(reliefKW)), len(reliefKW))
	within := max(hours, min(r.Within, len(reliefKW)))
	limitKW := contractedKW
	if r.Cap.Valid {
		limitKW = limitKW.Mul(r.Cap.Decimal)
	}
	var best Factor
	var highest decimal.Decimal
	for first := range within - hours + 1 {
		counted := reliefKW[first : first+hours]
		average, err := baseline.AverageRelief(counted, limitKW, r.ReliefCap)
		if err != nil {
			return Factor{}, err
		}
		height := average
		if within > hours && !r.EarliestAtCap && r.ReliefCap == baseline.CapAverage {
			height = exact.Sum(counted...)
		}
		if first == 0 || exact.Below(highest, height) {
			best, highest = Factor{FirstHour: first, Hours: hours, AverageKW: average}, height
		}
	}
	best.Ratio = r.round(exact.Div(exact.Floor0(best.AverageKW), contractedKW))
	best.Value = r.floored(best.Ratio)
	return best, nil
}

func (r FactorRule) round(ratio decimal.Decimal) decimal.Decimal {
	return decimal.Min(exact.Round(ratio, int32(r.places())), r.cap())
}

func (r FactorRule) floored(ratio decimal.Decimal) decimal.Decimal {
	if ratio.LessThan(r.Floor) {
		return decimal.Decimal{}
	}
	return ratio
}

// floorWords ends the formula of a ratio that the floor has changed.
func (r FactorRule) floorWords(ratio, factor decimal.Decimal) string {
	if !factor.IsZero() || ratio.IsZero() {
		return ""
	}
	return ", is " + demand.ShowFactor(ratio) + "; below " + demand.ShowFactor(r.Floor) + " it is set to zero"
}

// Step explains the factor that [FactorRule.Event] gave for m's relief and
// contracts. Its first step is the average, with a figure of that title. Numbers
// that Event would have refused give a step that says so.
func (r FactorRule) Step(m Measured, f Factor, title string) statement.Step {
	var l check.List
	contractedKW := m.Contracts.KW()
	l.Numbers("relief_kw", m.KW)
	if l.Numbers("figures", []decimal.Decimal{contractedKW, f.AverageKW, f.Ratio, r.Floor, r.cap()}); l.Err() != nil {
		return statement.Step{Label: "The factor cannot be explained: " + l.Err().Error()}
	}
	kw := exact.Show(contractedKW)
	formula := exact.Show(f.AverageKW) + " kW / " + kw + " kW contracted"
	if f.AverageKW.IsNegative() {
		formula += ", held to zero"
	} else {
		formula += demand.Rounded(r.places()) + r.floorWords(f.Ratio, f.Value)
	}
	limit := "the contracted " + kw + " kW"
	if r.Cap.Valid {
		limit = exact.Show(r.Cap.Decimal) + " × " + limit
	}
	if limit = "up to " + limit; r.ReliefCap == baseline.CapEachHour {
		limit = "each hour first taken " + limit
	}
	first := min(max(f.FirstHour, 0), len(m.KW))
	counted := m.KW[first:][:min(max(f.Hours, 0), len(m.KW)-first)]
	average := statement.Step{
		Label: "Average relief in " + r.which(len(m.KW)), Formula: demand.AverageFormula(counted) + ", " + limit,
		Value: exact.Given(f.AverageKW), Unit: statement.KW,
		Figure: demand.Run(first, len(counted), "counted hours").On(m.Figure(title)),
	}
	return statement.Step{Label: m.Heading(), Formula: formula, Value: exact.Given(f.Value), Cite: r.Cite, Steps: append(make([]statement.Step, 0, 2), average)}
}

// which names the counted hours of an event that has so many.
func (r FactorRule) which(hours int) string {
	switch {
	case r.Hours == 0 || hours <= r.Hours:
		return "the " + layout.Count(hours, "hour") + " measured"
	case r.Within > r.Hours:
		return "the best " + layout.Count(r.Hours, "consecutive hour") + " of the first " + strconv.Itoa(min(r.Within, hours))
	}
	return "the first " + layout.Count(r.Hours, "hour")
}

// Mean returns the factor of a month with one or more events: the mean of their
// factors, rounded again.
func (r FactorRule) Mean(factors []decimal.Decimal) (decimal.Decimal, error) {
	var l check.List
	if r.check(&l, factors); len(factors) == 0 {
		l.Missing("factors", r.Cite)
	}
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	_, factor := r.mean(factors)
	return factor, nil
}

// mean returns the rounded mean, before and after any floor.
func (r FactorRule) mean(factors []decimal.Decimal) (ratio, factor decimal.Decimal) {
	if ratio = r.round(exact.Mean(factors)); r.FloorMean {
		return ratio, r.floored(ratio)
	}
	return ratio, ratio
}

// A Standing is the factor that a portfolio carries from month to month.
type Standing struct {
	Factor decimal.Decimal
	// SetIn is the month whose events set it, or zero if it was given.
	SetIn calendar.Month
	// Provisional marks a newcomer's factor, which no event has measured.
	Provisional bool
}

// Month returns the standing at the end of a month whose events had those factors,
// and a step that explains it. A month without any keeps the standing carried in.
func (r FactorRule) Month(carried Standing, month calendar.Month, factors []decimal.Decimal) (Standing, statement.Step, error) {
	var l check.List
	demand.CheckMonth(&l, "month", month)
	if r.check(&l, factors); l.Err() == nil {
		r.checkCapped(&l, "carried", carried.Factor)
	}
	if err := l.Err(); err != nil {
		return Standing{}, statement.Step{}, err
	}
	next, formula := carried, "carried from "+cmp.Or(carried.SetIn.String(), "the prior summer")+", as no event of the month gives a factor"
	if len(factors) > 0 {
		ratio, mean := r.mean(factors)
		next = Standing{Factor: mean, SetIn: month}
		formula = demand.RoundedMean(factors, r.places()) + r.floorWords(ratio, mean)
	} else if carried.Provisional {
		formula = "a newcomer's, until an event gives a factor"
	}
	return next, statement.Step{Label: "Performance factor for " + month.String(), Formula: formula, Value: exact.Given(next.Factor), Cite: r.Cite}, nil
}
