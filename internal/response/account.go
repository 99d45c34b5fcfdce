package response

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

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

// CheckAccounts returns the faults that accounts have whatever the events' hours.
func CheckAccounts(accounts []baseline.Account, s Schedule) error {
	_, err := baseline.Measure(accounts, nil, baseline.Rules{EventDays: s.Days()})
	return err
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
