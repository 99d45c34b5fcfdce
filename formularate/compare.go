package formularate

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/formularate/internal/formula"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/statement"
)

// CodeRemainder is the last line of a comparison: the change that no one input makes by
// itself.
const CodeRemainder statement.Code = "remainder"

// Compare explains how the three revenue requirements together changed between two
// years, or between a year's forecast and its actual costs.
//
// The statement has a line for each input that moved, largest first. Its code is the
// input's path in a case file, such as "form1_lines.322.149", and its amount is what
// the earlier requirements would gain if that input alone took its later value. Its
// working gives that by class. The last line is the remainder, which comes of inputs
// that multiply each other and of rounding, so that the total is that of the later
// [Result.Statement] less that of the earlier.
//
// Both inputs must have the same readings. Their customers and bills are not needed.
// A problem's field begins with "before" or "after".
//
// The tariff prescribes no such comparison; it serves the review of § 4.1.1.3(ii).
func Compare(before, after Input) (statement.Statement, error) {
	var l check.List
	var results [2]Result
	for i, in := range [2]Input{before, after} {
		var err error
		results[i], err = Settle(in.costsOnly())
		l.Add([2]string{"before", "after"}[i], "", err)
	}
	if before.Readings != after.Readings {
		l.Invalid("after.readings", "", "must be those of before, or the change of reading would pass for a change of costs")
	}
	if err := l.Err(); err != nil {
		return statement.Statement{}, err
	}
	from, to := formula.Of(results[0].Substation.Total), formula.Of(results[1].Substation.Total)
	s := statement.Statement{
		Title:   fmt.Sprintf("Schedule 21-GMP distribution revenue requirements: the change from %s, to %s", from.Heading, to.Heading),
		Edition: formula.Edition, Readings: readingsTable.InForce(after.Readings),
	}
	period := statement.Period(strconv.Itoa(after.Year))
	for _, move := range formula.Moves(from, to) {
		s.Lines = append(s.Lines, moveLine(period, move, from))
		if move.Alone == nil {
			s.Notes = append(s.Notes, note(statement.Review, move.Cite, "The formula cannot be worked with only %s changed, so what that moved is in the remainder.", move.Field))
		}
	}
	slices.SortStableFunc(s.Lines, func(a, b statement.Line) int { return b.Amount.Abs().Cmp(a.Amount.Abs()) })
	s.Lines = append(s.Lines, remainderLine(period, results[0].Statement.Total(), results[1].Statement.Total(), s.Total()))
	for i, m := range [2]*formula.Model{from, to} {
		for _, n := range results[i].Statement.Notes {
			if n.Kind != statement.Remark {
				n.Text = "In " + m.Heading + ": " + n.Text
				s.Notes = append(s.Notes, n)
			}
		}
	}
	return s, nil
}

// costsOnly returns in without what only the charges and the true-up need.
func (in Input) costsOnly() Input {
	var none Input
	in.Customers, in.Month, in.Bills, in.Paid, in.Workpapers.LineMiles = nil, none.Month, nil, none.Paid, nil
	return in
}

func moveLine(period statement.Period, move formula.Move, from *formula.Model) statement.Line {
	line := statement.Line{Period: period, Code: statement.Code(move.Field), Label: move.Label, Cite: move.Cite}
	line.Summary = "From " + figures(move.Before) + " to " + figures(move.After) + "."
	if move.Alone == nil {
		return line
	}
	var sum decimal.Decimal
	for class, alone := range move.Alone.Classes {
		was := from.Classes[class].Total
		change := alone.Total.Number.Sub(was.Number)
		sum = sum.Add(change)
		line.Working = append(line.Working, statement.Step{
			Label: "Change in the " + strings.ToLower(was.Label), Formula: alone.Total.Show() + " − " + was.Show(),
			Value: exact.Given(change), Unit: statement.Dollars, Cite: was.Cite,
		})
	}
	line.Amount = exact.Cents(sum)
	return line
}

func figures(values []*expr.Value) string {
	var shown []string
	for _, v := range values {
		if v.Known {
			shown = append(shown, v.Show())
		}
	}
	if shown == nil {
		return "none"
	}
	return strings.Join(shown, " and ")
}

func remainderLine(period statement.Period, before, after, explained decimal.Decimal) statement.Line {
	change := after.Sub(before)
	amount := change.Sub(explained)
	return statement.Line{
		Period: period, Code: CodeRemainder, Label: "Remainder", Amount: amount, Cite: citeRequirement,
		Summary: fmt.Sprintf("The requirements went from %s to %s, or %s. The inputs give %s one at a time; the rest comes of their moving together, and of rounding.",
			exact.Dollars(before), exact.Dollars(after), layout.Change(change), layout.Change(explained)),
		Working: []statement.Step{{
			Label: "The change less the inputs' parts", Formula: fmt.Sprintf("%s − %s − (%s)", exact.Dollars(after), exact.Dollars(before), exact.Dollars(explained)),
			Value: exact.Given(amount), Unit: statement.Dollars, Cite: citeRequirement,
		}},
	}
}
