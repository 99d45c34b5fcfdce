package transmission

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/statement"
)

// Billed is an amount that was invoiced for a month. Give a month's whole bill, or
// any of its lines.
type Billed struct {
	Month calendar.Month `json:"month"`
	// Code is the line's, such as [CodeNetwork]. It is left out for the whole bill.
	Code statement.Code `json:"code"`
	// Amount is in dollars. A credit is negative.
	Amount decimal.NullDecimal `json:"amount"`
}

// checkBilled needs a checked Actual.
func (in TrueUpInput) checkBilled(l *check.List) {
	from, through := in.Actual.From, in.Actual.Through
	codes := map[calendar.Month][]statement.Code{}
	for i, b := range in.Billed {
		field := check.Index("billed", i)
		l.Given(field+".amount", citeBilling, b.Amount)
		switch seen := codes[b.Month]; {
		case !checkMonth(l, field+".month", b.Month):
		case b.Month.Before(from) || b.Month.After(through):
			l.Invalid(field+".month", citeBilling, fmt.Sprintf("is %s, but the months billed are %s through %s", b.Month, from, through))
		case b.Code != "" && labels[b.Code] == "":
			l.Invalid(field+".code", citeBilling, fmt.Sprintf("%.40q is not the code of a line of the bill", b.Code))
		case slices.Contains(seen, b.Code) || slices.Contains(seen, "") || b.Code == "" && len(seen) > 0:
			l.Invalid(field, citeBilling, "counts part of "+b.Month.String()+" twice; give its whole bill once, or each line once")
		default:
			codes[b.Month] = append(seen, b.Code)
		}
	}
	for month := range from.Through(through) {
		if !in.hasEstimate() && codes[month] == nil {
			l.MissingBecause("billed", citeBilling, "needs an amount for "+month.String()+", since the estimated rates are not given")
		}
	}
	if len(in.Billed) > 0 {
		var revised check.List
		in.actual().checkRevision(&revised)
		l.Add("actual", "", revised.Err())
	}
}

// invoice makes the bill's lines add up to what was billed for its month.
func (b *bill) invoice(billed []Billed) {
	for _, given := range only(billed, func(given Billed) bool { return given.Month == b.month }) {
		line := statement.Line{Code: given.Code, Amount: given.Amount.Decimal, Cite: citeBilling}
		if given.Code == "" {
			line.Label, line.Amount = "The rest of the invoice's total", line.Amount.Sub(statement.Statement{Lines: b.lines}.Total())
		}
		b.lines = append(only(b.lines, func(l statement.Line) bool { return l.Code != given.Code }), line)
	}
}

// noteUnbilled names the lines of an actual bill for which nothing says what was
// billed.
func (in TrueUpInput) noteUnbilled(n *noteList, actual bill) {
	var unknown []string
	for _, line := range actual.lines {
		if !in.hasEstimate() && !line.Amount.IsZero() && !slices.ContainsFunc(in.Billed, func(b Billed) bool {
			return b.Month == actual.month && (b.Code == "" || b.Code == line.Code)
		}) {
			unknown = append(unknown, labels[line.Code])
		}
	}
	if unknown != nil {
		n.add(statement.Review, citeBilling, "These lines of %s are not trued up, since what was billed for them is not given: %s.", actual.month, strings.Join(unknown, "; "))
	}
}
