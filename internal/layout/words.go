package layout

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
)

// NoParty stands in a list of parties for the lines that name none.
const NoParty = "(no party)"

// TotalLabel names the total of a statement that has this direction.
func TotalLabel(direction fmt.Stringer) string {
	switch direction.String() {
	case "to-party":
		return "Total owed by the utility"
	case "to-utility":
		return "Total owed to the utility"
	}
	return "Total"
}

// NoteLabel introduces a note of this kind. A remark needs no introduction.
func NoteLabel(kind fmt.Stringer) string {
	switch kind.String() {
	case "not-checked":
		return "Not checked"
	case "estimated":
		return "Estimated"
	case "review":
		return "Open to review"
	}
	return ""
}

// Kind names a kind of line in words: its label, or failing that its code spelled
// out.
func Kind(label, code string) string {
	if label != "" || code == "" {
		return label
	}
	first, size := utf8.DecodeRuneInString(code)
	return string(unicode.ToUpper(first)) + strings.ReplaceAll(code[size:], "-", " ")
}

// Adjusted says what an adjustment corrects.
func Adjusted(before, after decimal.Decimal) string {
	return "Adjusted from " + exact.Dollars(before) + " to " + exact.Dollars(after) + "."
}

// Enclosed returns s between open and shut, or nothing for an empty s.
func Enclosed(open, s, shut string) string {
	if s == "" {
		return ""
	}
	return open + s + shut
}

// Cited returns text followed by its clause, if it has one.
func Cited(text string, cite rule.Cite) string {
	return Join(" ", text, Enclosed("[", string(cite), "]"))
}
