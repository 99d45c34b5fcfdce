package dlrp

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/performance"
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
// and of equals the earliest ([Readings.BestHours]). An event with fewer hours
// counts those that it has. We average first and cap afterwards
// ([baseline.Readings.ReliefCap]), and an hour of negative relief lowers the
// average ([baseline.Readings.NegativeRelief]).
//
// Rider U (J)(7)(a); leaf 158-R-7.
func EventPerformance(kind EventKind, reliefKW []decimal.Decimal, contractedKW decimal.Decimal, r Readings) (Performance, error) {
	var l check.List
	kind.checkRelief(&l, reliefKW)
	l.Positive("contracted_kw", citeFactor, contractedKW)
	readingTable.Check(&l, r)
	if err := l.Err(); err != nil {
		return Performance{}, err
	}
	f, err := kind.factorRule(r).Event(reliefKW, contractedKW)
	return Performance{FirstHour: f.FirstHour, Hours: f.Hours, AverageKW: f.AverageKW, Factor: f.Value}, err
}

func (k EventKind) factorRule(r Readings) performance.FactorRule {
	counts := performance.FactorRule{Hours: countedHours, ReliefCap: r.ReliefCap, Cite: citeFactor}
	if k == Immediate {
		counts.Within, counts.EarliestAtCap = immediateHours, r.BestHours == EarliestAtCap
	}
	return counts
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
// Rider U (J)(7)(a) to (d); leaf 158-R-7.
func MonthlyFactor(month MonthEvents) (MonthFactor, error) {
	var l check.List
	carried := exact.Or(month.Carried, fullFactor)
	demand.CheckFactor(&l, "carried", citeFactorCarried, carried)
	demand.CheckFactors(&l, "factors", citeFactor, month.Factors)
	demand.CheckFactors(&l, "after_sixth", citeAfterSixth, month.AfterSixth)
	if err := l.Err(); err != nil {
		return MonthFactor{}, err
	}
	counted, verdicts := month.weigh()
	result := MonthFactor{Factor: carried, Included: make([]bool, len(verdicts))}
	for i, v := range verdicts {
		result.Included[i] = v.included
	}
	var err error
	if len(counted) > 0 {
		result.Factor, err = monthRule.Mean(counted)
	}
	return result, err
}

var monthRule = performance.FactorRule{Cite: citeFactor}

// A verdict says whether an event after the sixth beat what it had to: the mean so
// far or, if it came first, the factor carried in.
type verdict struct {
	included, first bool
	toBeat          decimal.Decimal
}

// weigh returns the factors that the month counts, and a verdict for each of its
// events after the sixth.
func (m MonthEvents) weigh() ([]decimal.Decimal, []verdict) {
	counted, verdicts := slices.Clone(m.Factors), make([]verdict, len(m.AfterSixth))
	for _, i := range bestFirst(m.AfterSixth) {
		v := verdict{first: len(counted) == 0, toBeat: exact.Or(m.Carried, fullFactor)}
		if !v.first {
			v.toBeat = exact.Mean(counted)
		}
		if v.included = m.AfterSixth[i].GreaterThan(v.toBeat); v.included {
			counted = append(counted, m.AfterSixth[i])
		}
		verdicts[i] = v
	}
	return counted, verdicts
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
// other programs pay for capacity. [Readings.PartMonth] gives the kW of a month
// within which the roster changes, and [Readings.CustomerAccounts] says which
// accounts share a factor.
//
// Rider U (J)(4); leaf 158-R-5.
func ReservationPayment(contractedKW, factor decimal.Decimal, tier Tier, rates Rates) (decimal.Decimal, error) {
	var l check.List
	l.Positive("contracted_kw", citeReservation, contractedKW)
	demand.CheckFactor(&l, "factor", citeReservation, factor)
	check.Choice(&l, "tier", tierNames, tier)
	rates.check(&l)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	step, err := performance.Reservation(contractedKW, rates.reservation(tier), factor)
	return step.Value.Decimal, err
}
