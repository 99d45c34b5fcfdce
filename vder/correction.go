package vder

import (
	"cmp"
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/notes"
	"github.com/ratebook-go/ratebook/statement"
)

// A Correction adjusts what an account earned in a billing period that was settled
// before this run. The [Ledger] posts it in a current period, so issued bills stay
// as they were. A negative one can leave a balance owing, which later credits make
// good.
//
// It adds no line to the run's statement; [statement.Statement.Add] does that. Give
// it to one run only, since the [State] does not record it.
type Correction struct {
	// Period is the first day of the billing period that is corrected.
	Period calendar.Date `json:"period"`
	Party  string        `json:"party"`
	// Code, which is optional, is that of the line corrected.
	Code statement.Code `json:"code"`
	// Amount is what is due less what was credited, in the ledger's unit.
	Amount decimal.NullDecimal `json:"amount"`
	// Posted is the first day of the billing period that takes it. If left out, it
	// is the run's first.
	Posted calendar.Date `json:"posted"`
}

// Corrections returns the lines of a statement from [statement.Adjustments] as
// [Input.Adjustments] takes them. It refuses a line that is no adjustment, which
// would be credited twice.
func Corrections(adjustments statement.Statement) ([]Correction, error) {
	var l check.List
	var list []Correction
	for i, line := range adjustments.Lines {
		field := check.Index("lines", i)
		day, err := calendar.ParseDate(string(line.Period))
		l.Add(field+".period", "", err)
		if line.Adjusts == nil {
			l.Invalid(field, "", "is a credit earned, and no adjustment")
		}
		list = append(list, Correction{Period: day, Party: line.Party, Code: line.Code, Amount: exact.Given(line.Amount)})
	}
	if err := l.Err(); err != nil {
		return nil, err
	}
	return list, nil
}

func (in *Input) checkAdjustments(l *check.List, known ledgerKeys) {
	seen := map[Correction]bool{}
	for i, c := range in.Adjustments {
		field := check.Index("adjustments", i)
		if requireDate(l, field+".period", c.Period) && len(in.ReadDates) > 0 && !c.Period.Before(in.ReadDates[0]) {
			l.Invalid(field+".period", "", fmt.Sprintf("%v is not before this run, which settles its own billing periods afresh", c.Period))
		}
		if !c.Posted.IsZero() {
			known.checkPeriod(l, field+".posted", c.Posted)
		}
		in.checkHolder(l, field+".party", c.Party)
		if l.Given(field+".amount", "", c.Amount) && in.Project.unit() == statement.Dollars {
			checkCents(l, field+".amount", c.Amount.Decimal)
		}
		if c.Amount = (decimal.NullDecimal{}); seen[c] {
			l.Invalid(field, "", "has the period, party and code of an earlier one")
		}
		seen[c] = true
	}
}

// adjust posts the corrections that p takes.
func (b *book) adjust(p *period, entries []Entry) {
	var parties []string
	for _, c := range b.in.Adjustments {
		if cmp.Or(c.Posted, b.periods[0].from) == p.from {
			exact.AddTo(&entries[b.index[c.Party]].Adjusted, c.Amount.Decimal)
			parties = append(parties, c.Party)
		}
	}
	b.notes = append(b.notes, notes.About(statement.Remark, "", "In the billing period from "+p.label+", the ledger adjusts the earlier credits of", parties)...)
}
