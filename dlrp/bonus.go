package dlrp

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// A Bonus is an amount for Bonus Periods or Bonus Hours, before [HigherBonus]
// chooses between them. The zero Bonus means that nothing qualified.
type Bonus struct {
	// Count is how many periods or hours qualified, which sets RatePerKW.
	Count     int
	RatePerKW decimal.Decimal
	// KW is the contracted kW for periods, and the average relief for hours.
	KW     decimal.Decimal
	Amount decimal.Decimal
}

// BonusPeriods returns a month's bonus for answering events after the network's
// sixth: contracted kW × the rate × the month's factor. afterSixth holds the
// factors of all such events of the summer, up to the month's end. Those of 0.50
// or more qualify; one to three of them earn $1.00 a kW, and four or more $1.50.
//
// We read the bonus as monthly: once an event qualifies, it is paid every month
// through October.
//
// Rider U (J)(5)(a); leaves 158-R-5 and 158-R-6.
func BonusPeriods(afterSixth []decimal.Decimal, contractedKW, monthFactor decimal.Decimal, rates Rates) (Bonus, error) {
	var l check.List
	demand.CheckFactors(&l, "after_sixth", citeBonusPeriods, afterSixth)
	l.Positive("contracted_kw", citeBonusPeriods, contractedKW)
	demand.CheckFactor(&l, "month_factor", citeBonusPeriods, monthFactor)
	rates.check(&l)
	if err := l.Err(); err != nil {
		return Bonus{}, err
	}
	return bonusPeriods(afterSixth, contractedKW, monthFactor, rates), nil
}

func bonusPeriods(afterSixth []decimal.Decimal, contractedKW, monthFactor decimal.Decimal, rates Rates) Bonus {
	b := Bonus{KW: contractedKW, RatePerKW: exact.Or(rates.LowBonusPeriodsPerKWMonth, lowPeriodsRate)}
	for _, factor := range afterSixth {
		if qualifies(factor) {
			b.Count++
		}
	}
	if b.Count == 0 {
		return Bonus{}
	}
	if b.Count >= manyPeriods {
		b.RatePerKW = exact.Or(rates.HighBonusPeriodsPerKWMonth, highPeriodsRate)
	}
	b.Amount = b.KW.Mul(b.RatePerKW).Mul(monthFactor)
	return b
}

func qualifies(factor decimal.Decimal) bool { return factor.GreaterThanOrEqual(qualifyingFactor) }

// BonusHours returns one event's bonus for relief beyond the five counted hours,
// which begin at firstCounted (see [Performance]): the average relief of the
// Bonus Hours × $1.00 a kW for one or two of them, or $1.50 for three or more.
//
// We take the unbroken run of hours with relief that holds the first hour after
// the five. If it is six hours or longer, its hours after the five are the Bonus
// Hours. Their average is not capped. An hour has relief when that is above zero
// ([Readings.BonusHour]). [Settle] applies this to the events that were called for
// six hours or more.
//
// Rider U (J)(5)(b); leaf 158-R-6.
func BonusHours(reliefKW []decimal.Decimal, firstCounted int, participant Participant, rates Rates, r Readings) (Bonus, error) {
	var l check.List
	Emergency.checkRelief(&l, reliefKW)
	l.Between("first_counted", citeBonusHours, exact.Int(firstCounted), 0, max(0, min(len(reliefKW), immediateHours)-countedHours))
	check.Choice(&l, "participant", participantNames, participant)
	rates.check(&l)
	readingTable.Check(&l, r)
	if err := l.Err(); err != nil {
		return Bonus{}, err
	}
	return bonusHours(reliefKW, firstCounted, participant, rates, r.BonusHour), nil
}

func bonusHours(reliefKW []decimal.Decimal, firstCounted int, participant Participant, rates Rates, reading BonusHour) Bonus {
	after := firstCounted + countedHours
	from, until := runAround(reliefKW, after, reading.provided(participant))
	if until-from < bonusRunHours {
		return Bonus{}
	}
	b := Bonus{Count: until - after, RatePerKW: exact.Or(rates.LowBonusHoursPerKW, lowHoursRate)}
	if b.Count >= manyHours {
		b.RatePerKW = exact.Or(rates.HighBonusHoursPerKW, highHoursRate)
	}
	total := exact.Sum(reliefKW[after:until]...)
	b.KW, b.Amount = exact.DivInt(total, b.Count), exact.DivInt(total.Mul(b.RatePerKW), b.Count)
	return b
}

// provided returns the test of an hour's relief.
func (b BonusHour) provided(p Participant) func(decimal.Decimal) bool {
	if b == AtMinimum {
		return p.reachesMinimum
	}
	return exact.Positive
}

// runAround returns the unbroken run of hours that pass the test and hold the
// hour at. It is empty if that hour fails or does not exist.
func runAround(kw []decimal.Decimal, at int, test func(decimal.Decimal) bool) (from, until int) {
	from, until = at, at
	for until < len(kw) && test(kw[until]) {
		until++
	}
	for until > at && from > 0 && test(kw[from-1]) {
		from--
	}
	return from, until
}

// HigherBonus returns the code of the one bonus that a portfolio is paid in a
// month, given its amount for Bonus Periods and the sum of its amounts for Bonus
// Hours. We pay a tie as Bonus Periods.
//
// Rider U (J)(5)(c); leaf 158-R-6.
func HigherBonus(periods, hours decimal.Decimal) (statement.Code, error) {
	var l check.List
	l.NonNegative("periods", citeHigherBonus, periods)
	l.NonNegative("hours", citeHigherBonus, hours)
	if err := l.Err(); err != nil {
		return "", err
	}
	if exact.Below(periods, hours) {
		return CodeBonusHours, nil
	}
	return CodeBonusPeriods, nil
}
