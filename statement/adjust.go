package statement

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
)

// An Adjustment says what a line corrects. The line's amount is After less
// Before, and its period is the one corrected.
type Adjustment struct {
	// Before is what stood for the line's period, party and code, and After is
	// what is due.
	Before, After decimal.Decimal
}

// A key is what no two lines of a statement share.
type key struct {
	period Period
	party  string
	code   Code
}

func (l Line) key() key { return key{l.Period, l.Party, l.Code} }

// Adjustments returns what turns the amounts billed into those of a fresh
// settlement of the same periods: one line for each period, party and code whose
// amount differs, with the fresh line's clause and working. A line that the fresh
// statement lacks is taken back. The fresh statement's readings and notes are
// kept, and its balances are not.
//
// Where billed has been corrected before, [Statement.Add] those adjustments to it
// first. An adjustment that it merely carries, for a period before any that either
// statement settles, is left alone.
//
// Statements of different directions or parties are refused, and so are two that
// both have lines but share no period. A period that only one of them has gets a
// note for review, since all of it is paid or taken back.
func Adjustments(billed, fresh Statement) (Statement, error) {
	if err := checkPair("billed", billed, "fresh", fresh); err != nil {
		return Statement{}, err
	}
	var l check.List
	if i := slices.IndexFunc(fresh.Lines, Line.isAdjustment); i >= 0 {
		l.Invalid(check.Index("fresh.lines", i), "", "is itself an adjustment; give the settlement as it came")
	}
	settled := periodsOf(slices.DeleteFunc(slices.Concat(billed.Lines, fresh.Lines), Line.isAdjustment))
	stood := slices.DeleteFunc(slices.Clone(billed.Lines), func(line Line) bool { return len(settled) == 0 || line.Period < settled[0] })
	was, is := periodsOf(stood), periodsOf(fresh.Lines)
	oneSided := append(without(was, is), without(is, was)...)
	if len(was) > 0 && len(is) > 0 && len(oneSided) == len(was)+len(is) {
		l.Invalid("billed", "", fmt.Sprintf("shares no period with the fresh statement: it begins with %s, and that with %s", was[0], is[0]))
	}
	if err := l.Err(); err != nil {
		return Statement{}, err
	}

	s := fresh
	s.Title, s.Lines, s.Balances, s.Figures = layout.Join(": ", "Adjustments", fresh.Title), nil, nil, nil
	standing := make(map[key]decimal.Decimal, len(stood))
	for _, line := range stood {
		standing[line.key()] = line.due()
	}
	adjust := func(line Line) {
		if before := standing[line.key()]; !before.Equal(line.Amount) {
			line.Adjusts, line.Amount = &Adjustment{before, line.Amount}, line.Amount.Sub(before)
			s.Lines = append(s.Lines, line)
		}
		delete(standing, line.key())
	}
	for _, line := range fresh.Lines {
		adjust(line)
	}
	for _, line := range stood {
		adjust(Line{Period: line.Period, Party: line.Party, Code: line.Code, Label: line.Label, Cite: line.Cite, Summary: "Nothing is due on this line."})
	}
	slices.SortStableFunc(s.Lines, func(a, b Line) int { return cmp.Compare(a.Period, b.Period) })
	if whole := without(oneSided, without(oneSided, periodsOf(s.Lines))); len(whole) > 0 {
		s.Notes = append(slices.Clip(s.Notes), Note{Kind: Review, Text: "Only one of the billed and the fresh statement has lines for " +
			strings.Join(convert(whole, func(p Period) string { return string(p) }), ", ") + ", so all of them are adjusted. Check that both settle the same periods."})
	}
	return s, nil
}

func (l Line) isAdjustment() bool { return l.Adjusts != nil }

// periodsOf returns each period of the lines once, in order.
func periodsOf(lines []Line) []Period {
	return slices.Compact(slices.Sorted(slices.Values(convert(lines, func(l Line) Period { return l.Period }))))
}

// due returns what stands for l's period, party and code once l is billed.
func (l Line) due() decimal.Decimal {
	if l.Adjusts != nil {
		return l.Adjusts.After
	}
	return l.Amount
}

// Add returns s with the lines, balances, figures and notes of other after its
// own: the current month with the adjustments of earlier ones, or one month with
// the next.
//
// An adjustment of a line that s holds is merged into that line, provided that it
// starts from the amount that stands there. Any other line whose period, party and
// code s already has is refused, so nothing is billed twice.
func (s Statement) Add(other Statement) (Statement, error) {
	if err := checkPair("statement", s, "other", other); err != nil {
		return Statement{}, err
	}
	var l check.List
	at := make(map[key]int, len(s.Lines))
	for i, line := range s.Lines {
		at[line.key()] = i
	}
	s.Lines = slices.Clone(s.Lines)
	for i, line := range other.Lines {
		j, held := at[line.key()]
		field := check.Index("other.lines", i)
		switch {
		case !held:
			s.Lines = append(s.Lines, line)
		case line.Adjusts == nil:
			l.Invalid(field, "", fmt.Sprintf("the statement already has a line for %.40q, %.40q, %.40q", line.Period, line.Party, line.Code))
		case !line.Adjusts.Before.Equal(s.Lines[j].due()):
			l.Invalid(field, "", fmt.Sprintf("adjusts from %s, but %s stands for %.40q, %.40q, %.40q",
				exact.Dollars(line.Adjusts.Before), exact.Dollars(s.Lines[j].due()), line.Period, line.Party, line.Code))
		default:
			after, earlier := line.Adjusts.After, s.Lines[j]
			if line.Amount, line.Adjusts = earlier.Amount.Add(line.Amount), nil; earlier.Adjusts != nil {
				line.Adjusts = &Adjustment{earlier.Adjusts.Before, after}
			}
			s.Lines[j] = line
		}
	}
	if err := l.Err(); err != nil {
		return Statement{}, err
	}
	s.Title, s.Edition, s.Party, s.Direction = cmp.Or(s.Title, other.Title), cmp.Or(s.Edition, other.Edition), cmp.Or(s.Party, other.Party), cmp.Or(s.Direction, other.Direction)
	s.Balances, s.Figures = slices.Concat(s.Balances, other.Balances), slices.Concat(s.Figures, other.Figures)
	s.Readings, s.Notes = slices.Concat(s.Readings, without(other.Readings, s.Readings)), slices.Concat(s.Notes, without(other.Notes, s.Notes))
	return s, nil
}

// checkPair requires two valid statements whose amounts can be added up. An empty
// one goes with any other.
func checkPair(aName string, a Statement, bName string, b Statement) error {
	var l check.List
	l.Add(aName, "", a.Validate())
	l.Add(bName, "", b.Validate())
	if len(a.Lines) > 0 && len(b.Lines) > 0 && a.Direction != b.Direction {
		l.Invalid(bName+".direction", "", fmt.Sprintf("is %q, but %s.direction is %q", b.Direction, aName, a.Direction))
	}
	if a.Party != b.Party && (len(a.Lines) > 0 || a.Party != "") && (len(b.Lines) > 0 || b.Party != "") {
		whose := func(s Statement) string { return cmp.Or(layout.Enclosed(`"`, s.Party, `"`), "all parties") }
		l.Invalid(bName+".party", "", fmt.Sprintf("one statement is for %s, and the other for %s", whose(a), whose(b)))
	}
	return l.Err()
}

// without returns each item of a that b lacks.
func without[T comparable](a, b []T) []T {
	held := make(map[T]bool, len(b))
	for _, item := range b {
		held[item] = true
	}
	return slices.DeleteFunc(slices.Clone(a), func(item T) bool { return held[item] })
}
