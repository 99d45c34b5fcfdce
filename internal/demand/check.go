package demand

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

const firstYear, lastYear = 1970, 9000

// Collect runs a check by itself, so that its fields can be given a prefix.
func Collect(run func(*check.List)) error {
	var l check.List
	run(&l)
	return l.Err()
}

// Class returns a service class in the one spelling that is compared: "SC No.
// 14-RA" and "14ra" both give "14RA".
func Class(text string) string {
	bare := strings.Map(func(r rune) rune {
		if strings.ContainsRune(" .-", r) {
			return -1
		}
		return r
	}, strings.ToUpper(text))
	return strings.TrimPrefix(strings.TrimPrefix(bare, "SC"), "NO")
}

// CheckClass requires a service class, if one is given, to be among the eligible.
func CheckClass(l *check.List, cite rule.Cite, class string, eligible []string) {
	if class != "" && !slices.ContainsFunc(eligible, func(e string) bool { return Class(e) == Class(class) }) {
		l.Ineligible("service_class", cite, fmt.Sprintf("%.40q is not one of %s", class, strings.Join(eligible, ", ")))
	}
}

// HasNegative reports whether any interval of s is below zero.
func HasNegative(s interval.Series) bool {
	whole := s.Span()
	start := whole.Start
	for _, gap := range append(s.Gaps(), calendar.Span{Start: whole.End}) {
		// A stretch between gaps fails only by being empty.
		if least, err := s.Min(calendar.Span{Start: start, End: gap.Start}); err == nil && least.Value.IsNegative() {
			return true
		}
		start = gap.End
	}
	return false
}

// CheckMonth requires a month of a plausible year.
func CheckMonth(l *check.List, field string, m calendar.Month) bool {
	switch {
	case m.IsZero():
		l.Missing(field, "")
	case m.Year() < firstYear || m.Year() > lastYear:
		l.Invalid(field, "", fmt.Sprintf("must be in a year from %d to %d", firstYear, lastYear))
	default:
		return true
	}
	return false
}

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
