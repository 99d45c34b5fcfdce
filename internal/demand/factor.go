package demand

import (
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
)

const factorPlaces = 2

// ShowFactor returns a factor with at least two decimals.
func ShowFactor(factor decimal.Decimal) string {
	if exact.Sane(factor) && factor.Equal(factor.Truncate(factorPlaces)) {
		return exact.Fixed(factor, factorPlaces)
	}
	return exact.Show(factor)
}

// RoundedMean shows the mean of a month's factors, rounded to that many decimals.
func RoundedMean(factors []decimal.Decimal, places int) string {
	if len(factors) == 1 {
		return "the one factor that counts in the month"
	}
	return meanOf(factors, func(out []byte, f decimal.Decimal) []byte { return append(out, ShowFactor(f)...) }) + Rounded(places)
}

// Rounded returns words such as ", rounded to 2 decimals".
func Rounded(places int) string { return ", rounded to " + layout.Count(places, "decimal") }

// AverageFormula shows the mean of hourly values.
func AverageFormula(kw []decimal.Decimal) string { return meanOf(kw, exact.AppendShown) }

func meanOf(values []decimal.Decimal, appendValue func([]byte, decimal.Decimal) []byte) string {
	terms := append(make([]byte, 0, 128), '(')
	for i, v := range values {
		if i > 0 {
			terms = append(terms, " + "...)
		}
		terms = appendValue(terms, v)
	}
	if len(values) == 1 {
		return string(terms[1:])
	}
	return strings.ReplaceAll(string(terms)+") / "+strconv.Itoa(len(values)), "+ -", "− ")
}
