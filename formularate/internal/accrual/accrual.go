// Package accrual describes the one unclear clause that distribution and
// transmission service share: how interest accrues within a quarter.
package accrual

import (
	"github.com/ratebook-go/ratebook/internal/readings"
	"github.com/ratebook-go/ratebook/rule"
)

// Clause describes the field "interest", a formularate.Accrual, of a Readings
// struct R. The caller gives its own citation of § 4.2.
func Clause[R any, E readings.Enum](cite rule.Cite, field func(*R) *E) readings.Clause[R] {
	return readings.Of("interest", cite, field,
		"Interest accrues by the day, on the number of days in that year.",
		"Interest accrues by FERC's monthly factors, rounded to four decimals and prorated by days.")
}
