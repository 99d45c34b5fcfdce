// Package reconcile sets a statement against what the utility paid.
//
// [Read] takes the payments from a CSV file, a workbook or a stored statement.
// [Compare] lists the differences, and names the reading of an unclear clause that would
// remove each.
package reconcile

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/statement"
)

// Payments is the other side's account of a settlement.
type Payments struct {
	Lines []Payment
	// Assumptions says, in sentences, what [Read] took for granted or left out.
	Assumptions []string
}

// A Payment is one amount that was paid, or billed, with the sign that a
// statement would give it. Its names are spelled as the other side spells them.
type Payment struct {
	Period statement.Period
	Party  string
	Code   statement.Code
	// Amount is in dollars and whole cents.
	Amount decimal.Decimal
	// FileLine is the line of the file, from 1, or 0. Errors name it.
	FileLine int
}

// FromStatement returns the lines of s as payments.
func FromStatement(s statement.Statement) Payments {
	var p Payments
	for _, l := range s.Lines {
		p.Lines = append(p.Lines, Payment{Period: l.Period, Party: l.Party, Code: l.Code, Amount: l.Amount})
	}
	return p
}

// A Report is the result of a comparison.
type Report struct {
	// Ours and Paid are the totals of the statement and of the payments.
	Ours, Paid decimal.Decimal
	// Agreed counts the amounts, other than zero, that both sides have.
	Agreed int
	// Tolerance is by how many dollars an amount may differ and still agree, and
	// Within counts those of Agreed that needed it.
	Tolerance decimal.Decimal
	Within    int
	// Differences are in the order of their periods, and then the statement's.
	Differences []Difference
	// Tried counts the alternatives that were set against the payments.
	Tried int
	// ExplainedBy lists each reading under which, by itself, every amount
	// agrees. It is empty when there is no difference to explain.
	ExplainedBy []statement.Reading
	// Assumptions says, in sentences, how the payments were read and matched.
	Assumptions []string
}

// A Difference is a period, party and code on which the two sides disagree.
type Difference struct {
	Period statement.Period
	// Party and Code are empty where the payments leave them out.
	Party string
	Code  statement.Code
	// Ours or Paid is not valid where that side has no such line.
	Ours, Paid decimal.NullDecimal
	// Amount is Paid less Ours.
	Amount decimal.Decimal
	// RemovedBy lists each reading under which this amount agrees. It may make
	// others disagree.
	RemovedBy []statement.Reading
}

// Compare lists the amounts of ours and paid that differ, also those that only
// one side has; a line of zero and no line agree. The alternatives, which may be
// nil, are those of the settlement that gave ours.
//
// Names match in any letter case, and a period also as a spreadsheet rewrites it
// ("Jun-12", "6/1/2012"). Payments of the same period, party and code are added
// up. If no payment names a party, or none a code, the statement is summed over
// its parties or codes.
func Compare(ours statement.Statement, paid Payments, alternatives statement.Alternatives) (Report, error) {
	return CompareWithin(ours, paid, alternatives, decimal.Decimal{})
}

// CompareWithin is [Compare] for figures that the other side has rounded, such as
// those filed in whole dollars. Two amounts agree if they differ by no more than
// tolerance, in dollars.
func CompareWithin(ours statement.Statement, paid Payments, alternatives statement.Alternatives, tolerance decimal.Decimal) (Report, error) {
	var l check.List
	if l.Number("tolerance", tolerance) && tolerance.IsNegative() {
		l.Invalid("tolerance", "", "must not be negative, but is "+exact.Text(tolerance))
	}
	l.Add("statement", "", ours.Validate())
	l.Add("", "", alternatives.Validate())
	paid.check(&l)
	if err := l.Err(); err != nil {
		return Report{}, err
	}
	priced := slices.DeleteFunc(slices.Clone(alternatives), func(a statement.Alternative) bool { return a.Err != nil })
	m := newMatcher(ours, priced, paid.Lines)
	theirs, err := m.payments(paid.Lines)
	if err != nil {
		return Report{}, err
	}
	mine := m.statement(ours)
	r := Report{Ours: ours.Total(), Paid: theirs.total, Tolerance: tolerance, Tried: len(priced), Assumptions: slices.Concat(paid.Assumptions, m.assumptions)}
	r.compare(mine, theirs)
	if len(r.Differences) == 0 {
		return r, nil
	}
	for _, a := range priced {
		r.try(a.Reading, m.statement(a.Statement), theirs)
	}
	if r.Agreed == 0 && !slices.ContainsFunc(r.Differences, func(d Difference) bool { return !d.Ours.Decimal.Equal(d.Paid.Decimal.Neg()) }) {
		r.Assumptions = append(r.Assumptions, "Every payment is our amount with the opposite sign. Signs were taken as written.")
	}
	return r, r.Validate()
}

func (p Payments) check(l *check.List) {
	for i, payment := range p.Lines {
		field := payment.field(i, "amount")
		if l.Number(field, payment.Amount) && !payment.Amount.Equal(payment.Amount.Truncate(2)) {
			l.Invalid(field, "", "must be in whole cents, but is "+exact.Text(payment.Amount))
		}
	}
}

// field names a part of the i-th payment in an error.
func (p Payment) field(i int, part string) string {
	if p.FileLine > 0 {
		return fmt.Sprintf("line %d, %s", p.FileLine, part)
	}
	return check.Index("payments", i) + "." + part
}

// try credits reading with the differences that its settlement removes.
func (r *Report) try(reading statement.Reading, other, theirs *ledger) {
	for i, d := range r.Differences {
		if r.tolerates(other.amounts[key{d.Period, d.Party, d.Code}].Decimal.Sub(d.Paid.Decimal)) {
			r.Differences[i].RemovedBy = append(r.Differences[i].RemovedBy, reading)
		}
	}
	left := Report{Tolerance: r.Tolerance}
	if left.compare(other, theirs); len(left.Differences) == 0 {
		r.ExplainedBy = append(r.ExplainedBy, reading)
	}
}

// Validate reports each number of absurd size in r. The writers call it first.
func (r Report) Validate() error {
	var l check.List
	l.Number("ours", r.Ours)
	l.Number("paid", r.Paid)
	l.Number("tolerance", r.Tolerance)
	for i, d := range r.Differences {
		field := check.Index("differences", i)
		l.Number(field+".ours", d.Ours.Decimal)
		l.Number(field+".paid", d.Paid.Decimal)
		l.Number(field+".amount", d.Amount)
	}
	return l.Err()
}

type key struct {
	period statement.Period
	party  string
	code   statement.Code
}

func (k key) String() string { return layout.Join(" ", string(k.period), k.party, string(k.code)) }

// A ledger is one side's amounts.
type ledger struct {
	keys    []key // in the order first seen
	amounts map[key]decimal.NullDecimal
	total   decimal.Decimal
}

func newLedger() *ledger { return &ledger{amounts: map[key]decimal.NullDecimal{}} }

// add enters an amount, and reports whether k already had one.
func (g *ledger) add(k key, amount decimal.Decimal) bool {
	before := g.amounts[k]
	if !before.Valid {
		g.keys = append(g.keys, k)
	}
	g.amounts[k], g.total = exact.Given(before.Decimal.Add(amount)), g.total.Add(amount)
	return before.Valid
}

func (r *Report) tolerates(difference decimal.Decimal) bool {
	return difference.Abs().LessThanOrEqual(r.Tolerance)
}

// compare lists the differences, and counts the amounts that agree.
func (r *Report) compare(ours, theirs *ledger) {
	onlyTheirs := slices.DeleteFunc(slices.Clone(theirs.keys), func(k key) bool { return ours.amounts[k].Valid })
	for _, k := range slices.Concat(ours.keys, onlyTheirs) {
		d := Difference{Period: k.period, Party: k.party, Code: k.code, Ours: ours.amounts[k], Paid: theirs.amounts[k]}
		switch d.Amount = d.Paid.Decimal.Sub(d.Ours.Decimal); {
		case !r.tolerates(d.Amount):
			r.Differences = append(r.Differences, d)
		case !d.Amount.IsZero():
			r.Agreed, r.Within = r.Agreed+1, r.Within+1
		case !d.Ours.Decimal.IsZero():
			r.Agreed++
		}
	}
	slices.SortStableFunc(r.Differences, func(a, b Difference) int { return cmp.Compare(a.Period, b.Period) })
}
