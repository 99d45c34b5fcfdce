package layout

import (
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
)

// Quantity returns a value with its unit: "92.5 kW", "$3.00/kW-month", "40%".
func Quantity(d decimal.Decimal, unit string) string {
	if per, money := strings.CutPrefix(unit, "$"); money {
		return exact.Dollars(d) + per
	}
	if unit == "%" {
		return exact.Show(d) + unit
	}
	return Join(" ", exact.Show(d), unit)
}

// Change returns an amount with its sign: "+$12.00", "-$3.50", "$0.00".
func Change(d decimal.Decimal) string {
	if d.IsPositive() {
		return "+" + exact.Dollars(d)
	}
	return exact.Dollars(d)
}

// Side returns one side's amount in a comparison.
func Side(d decimal.NullDecimal) string {
	if !d.Valid {
		return "no line"
	}
	return exact.Dollars(d.Decimal)
}

// Aligned returns a column of values, filled out so that their decimal points
// line up when they are set flush right. Blank gives a space as wide as the
// character.
func Aligned(values []decimal.Decimal, unit string, blank func(rune) rune) []string {
	cells, tails := make([]string, len(values)), make([]int, len(values))
	var longest []rune
	for i, d := range values {
		if strings.HasPrefix(unit, "$") {
			cells[i] = exact.Dollars(d)
		} else {
			cells[i] = exact.Show(d)
		}
		if point := strings.IndexByte(cells[i], '.'); point >= 0 {
			if tails[i] = length(cells[i][point:]); tails[i] > len(longest) {
				longest = []rune(cells[i][point:])
			}
		}
	}
	for i := range cells {
		cells[i] += strings.Map(blank, string(longest[tails[i]:]))
	}
	return cells
}

// Count returns "1 line" or "2,400 lines".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	if n >= 0 && n < 1000 {
		return strconv.Itoa(n) + " " + noun + "s"
	}
	return exact.Show(exact.Int(n)) + " " + noun + "s"
}

// A Group is the items that share a name, with the sum of their amounts.
type Group[T any] struct {
	Name  string
	Items []T
	Sum   decimal.Decimal
}

// GroupBy groups items by name, in the order in which the names first appear.
func GroupBy[T any](items []T, entry func(T) (name string, amount decimal.Decimal)) []Group[T] {
	var groups []Group[T]
	index := map[string]int{}
	for _, item := range items {
		name, amount := entry(item)
		i, seen := index[name]
		if !seen {
			i, index[name] = len(groups), len(groups)
			groups = append(groups, Group[T]{Name: name})
		}
		groups[i].Items = append(groups[i].Items, item)
		groups[i].Sum = groups[i].Sum.Add(amount)
	}
	return groups
}
