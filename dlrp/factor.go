package dlrp

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/response"
)

// A Performance is how well a portfolio did in one event or test.
type Performance struct {
	// FirstHour is the index of the first counted hour, and Hours their number.
	FirstHour, Hours int
	// AverageKW is their average relief, up to the contracted kW.
	AverageKW decimal.Decimal
	Factor    decimal.Decimal
}

// EventPerformance returns the performance factor of one event, given the relief
// in each of its hours: the average of the counted hours, up to the contracted kW,
// over the contracted kW, rounded to two decimals and not below zero.
//
// An emergency event counts its first five hours, and a test its one. An
// immediate event counts the highest five consecutive hours of its first seven,
// and of equals the earliest. By default we average first and cap afterwards, and
// an hour of negative relief lowers the average.
//
// Rider U (J)(7)(a).
func EventPerformance(kind EventKind, reliefKW []decimal.Decimal, contractedKW decimal.Decimal, r Readings) (Performance, error) {
	var l check.List
	kind.checkRelief(&l, reliefKW)
	l.Positive("contracted_kw", citeFactor, contractedKW)
	readingTable.Check(&l, r)
	if err := l.Err(); err != nil {
		return Performance{}, err
	}
	hours, starts := min(countedHours, len(reliefKW)), 1
	if kind == Immediate {
		starts += immediateHours - countedHours
	}
	var best Performance
	var highest decimal.Decimal
	for first := range starts {
		counted := reliefKW[first : first+hours]
		average, _ := baseline.AverageRelief(counted, contractedKW, r.ReliefCap) // its arguments were checked above
		height := average
		if kind == Immediate && r.BestHours == MostRelief && r.ReliefCap == baseline.CapAverage {
			height = exact.Sum(counted...)
		}
		if first == 0 || exact.Below(highest, height) {
			best, highest = Performance{FirstHour: first, Hours: hours, AverageKW: average}, height
		}
	}
	best.Factor = response.Factor(best.AverageKW, contractedKW)
	return best, nil
}

// MonthEvents are the factors that bear on one portfolio's month.
type MonthEvents struct {
	// Carried is the factor in force before the month, from this summer or the
	// last. A newcomer that has had no event or test leaves it out.
	Carried decimal.NullDecimal
	// Factors are those of the month's tests, and of its events among the
	// summer's first six. Tests do not count toward the six.
	Factors []decimal.Decimal
	// AfterSixth are those of its later events.
	AfterSixth []decimal.Decimal
}

// A MonthFactor is a month's performance factor.
type MonthFactor struct {
	Factor decimal.Decimal
	// Included says, for each event after the sixth, whether it was counted.
	Included []bool
}

// MonthlyFactor returns the mean of the month's factors, rounded again. A month
// without any keeps the factor carried in, and a newcomer's is 1.00.
//
// An event after the sixth counts only if it helps. We take them from best to
// worst, and include each while it raises the mean. In a month with nothing else,
// the best one counts only if it beats the factor carried in.
//
// Rider U (J)(7)(a) to (d).
func MonthlyFactor(month MonthEvents) (MonthFactor, error) {
	var l check.List
	carried := exact.Or(month.Carried, fullFactor)
	response.CheckFactor(&l, "carried", citeFactorCarried, carried)
	response.CheckFactors(&l, "factors", citeFactor, month.Factors)
	response.CheckFactors(&l, "after_sixth", citeAfterSixth, month.AfterSixth)
	if err := l.Err(); err != nil {
		return MonthFactor{}, err
	}
	result := MonthFactor{Factor: carried, Included: make([]bool, len(month.AfterSixth))}
	counted := slices.Clone(month.Factors)
	for _, i := range bestFirst(month.AfterSixth) {
		if month.AfterSixth[i].GreaterThan(toBeat(counted, carried)) {
			counted, result.Included[i] = append(counted, month.AfterSixth[i]), true
		}
	}
	if len(counted) > 0 {
		result.Factor = response.MeanFactor(counted)
	}
	return result, nil
}

// toBeat returns what an event after the sixth must exceed to raise the factor.
func toBeat(counted []decimal.Decimal, carried decimal.Decimal) decimal.Decimal {
	if len(counted) == 0 {
		return carried
	}
	return exact.Mean(counted)
}

func bestFirst(factors []decimal.Decimal) []int {
	order := make([]int, len(factors))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return factors[j].Cmp(factors[i]) })
	return order
}

// ReservationPayment returns one month's payment for standing ready: contracted
// kW × the tier's rate × the month's performance factor. It is owed whatever
// other programs pay for capacity.
//
// Rider U (J)(4).
func ReservationPayment(contractedKW, factor decimal.Decimal, tier Tier, rates Rates) (decimal.Decimal, error) {
	var l check.List
	l.Positive("contracted_kw", citeReservation, contractedKW)
	response.CheckFactor(&l, "factor", citeReservation, factor)
	check.Choice(&l, "tier", tierNames, tier)
	rates.check(&l)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	return contractedKW.Mul(rates.reservation(tier)).Mul(factor), nil
}
