package response

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

const factorPlaces = 2

// CheckFactor requires a performance factor: from 0 to 1, in two decimals.
func CheckFactor(l *check.List, field string, cite rule.Cite, factor decimal.Decimal) bool {
	if !l.Between(field, cite, factor, 0, 1) {
		return false
	}
	if !factor.Equal(factor.Truncate(factorPlaces)) {
		l.Invalid(field, cite, "a performance factor has two decimals, but this is "+exact.Show(factor))
		return false
	}
	return true
}

// CheckStoredFactor applies CheckFactor to a state's factor, which is required.
func CheckStoredFactor(l *check.List, field string, factor *exact.Stored) {
	if factor == nil {
		l.Missing(field, "")
	} else {
		CheckFactor(l, field, "", factor.Value)
	}
}

// CheckFactors applies CheckFactor to each of a list.
func CheckFactors(l *check.List, field string, cite rule.Cite, factors []decimal.Decimal) {
	for i, f := range factors {
		CheckFactor(l, check.Index(field, i), cite, f)
	}
}

// Factor returns capped average relief over the contracted kW, which must be
// positive: rounded to two decimals, and not below zero.
func Factor(averageKW, contractedKW decimal.Decimal) decimal.Decimal {
	return exact.Round(exact.Div(exact.Floor0(averageKW), contractedKW), factorPlaces)
}

// FactorFormula shows how Factor arose.
func FactorFormula(averageKW, contractedKW decimal.Decimal) string {
	formula := exact.Show(averageKW) + " kW / " + exact.Show(contractedKW) + " kW contracted"
	if averageKW.IsNegative() {
		return formula + ", held to zero"
	}
	return formula + ", rounded to two decimals"
}

// MeanFactor returns the mean of one or more factors, rounded again.
func MeanFactor(factors []decimal.Decimal) decimal.Decimal {
	return exact.Round(exact.Mean(factors), factorPlaces)
}

// ShowFactor returns a factor with both its decimals.
func ShowFactor(factor decimal.Decimal) string { return exact.Fixed(factor, factorPlaces) }

// MeanFormula shows how MeanFactor arose.
func MeanFormula(factors []decimal.Decimal) string {
	if len(factors) == 1 {
		return "the one factor that counts in the month"
	}
	return meanOf(factors, func(out []byte, f decimal.Decimal) []byte { return append(out, ShowFactor(f)...) }) + ", rounded to two decimals"
}

// CarriedFrom says where a factor came from, given the month that set it, or zero
// if it was given.
func CarriedFrom(setIn calendar.Month) string {
	return "carried from " + cmp.Or(setIn.String(), "the prior summer")
}

// AverageFormula shows the mean of hourly values.
func AverageFormula(kw []decimal.Decimal) string { return meanOf(kw, exact.AppendShown) }

func meanOf(values []decimal.Decimal, appendValue func([]byte, decimal.Decimal) []byte) string {
	terms := make([]byte, 0, 128)
	for i, v := range values {
		if i > 0 {
			terms = append(terms, " + "...)
		}
		terms = appendValue(terms, v)
	}
	if len(values) == 1 {
		return string(terms)
	}
	return strings.ReplaceAll("("+string(terms)+") / "+strconv.Itoa(len(values)), "+ -", "− ")
}

// AverageStep explains [baseline.AverageRelief] over the hours that which names.
func AverageStep(which string, countedKW []decimal.Decimal, contractedKW, averageKW decimal.Decimal, reading baseline.ReliefCap) statement.Step {
	limit := "up to the contracted " + exact.Show(contractedKW) + " kW"
	if reading == baseline.CapEachHour {
		limit = "each hour first taken " + limit
	}
	return statement.Step{
		Label: "Average relief in " + which, Formula: AverageFormula(countedKW) + ", " + limit,
		Value: exact.Given(averageKW), Unit: statement.KW,
	}
}

// ReservationFormula shows kW × a monthly rate × a factor.
func ReservationFormula(kw, rate, factor decimal.Decimal) string {
	return exact.Show(kw) + " kW × " + exact.Dollars(rate) + " per kW-month × factor " + ShowFactor(factor)
}
