package workbook

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/formularate/internal/formula"
)

// excess is Worksheet 15. Its four groups of columns stand one below another, so
// that it fits a page.
func (b *book) excess() {
	s, r := b.worksheet(15, "Excess ADIT", "(Excess) and deficient deferred income taxes", 4), b.Regulatory
	if len(r.Lines) > 0 {
		b.excessLines(s)
	}
	s.header("Regulatory asset or (liability)", yearEndColumns...)
	if len(r.Lines) > 0 {
		s.row(3, "Deficient deferred taxes (182.3)", r.Assets[:]...)
		s.row(4, "Excess deferred taxes (254)", r.Liabilities[:]...)
	}
	s.total(5, "Net regulatory asset or (liability)", startEndAverage(r.Balance)...)
	s.header("Amortization", "For the year")
	if given := b.RegulatoryAmortization; given != nil {
		s.one(0, given)
	}
	s.total(6, r.Amortization.Label, r.Amortization)
}

func (b *book) excessLines(s *sheet) {
	group := func(title string, of func(formula.ExcessLine) formula.Tranche) {
		s.header(title, "Protected", "Unprotected", "Gross-up", "Total")
		var columns [4][]value
		for i, l := range b.Regulatory.Lines {
			t := of(l)
			values := []value{t.Protected, t.Unprotected, t.GrossUp, t.Total}
			s.add(plainRow, subline(i), described(l.Name, l.Account, l.Periods), cells(values...))
			for j, v := range values {
				columns[j] = append(columns[j], v)
			}
		}
		var totals []value
		for _, column := range columns {
			totals = append(totals, subtotal(expr.Sum(column...)))
		}
		s.total(2, "Total", totals...)
	}
	group("(A) to (D): balance at the start of the year", func(l formula.ExcessLine) formula.Tranche { return l.Start })
	group("(G) to (I): amortization", func(l formula.ExcessLine) formula.Tranche { return l.Amortization })
	group("(K) to (M): other adjustments", func(l formula.ExcessLine) formula.Tranche { return l.Adjustments })
	group("(N) to (Q): balance at the end of the year", func(l formula.ExcessLine) formula.Tranche { return l.End })
	s.header("Composite tax rate", "Rate")
	s.one(0, b.Regulatory.GrossUpRate)
}

func subline(i int) string { return "1." + strconv.Itoa(i+1) }

// described returns a name with those of its details that are given.
func described(name string, details ...string) string {
	if details = slices.DeleteFunc(details, func(d string) bool { return d == "" }); len(details) > 0 {
		name += " (" + strings.Join(details, "; ") + ")"
	}
	return name
}

// remeasurement is Worksheet 16.
func (b *book) remeasurement() {
	const tab, title = "Remeasurement", "Remeasurement of deferred income taxes"
	in, r := b.Remeasurement, b.Regulatory.Remeasured
	if in == nil {
		b.worksheet(16, tab, title, 1).remark("The workpapers hold no remeasurement. No other worksheet depends on this one.")
		return
	}
	s := b.worksheet(16, tab, title, 11)
	s.header("", "(A) Temporary difference", "(B) At the prior rate", "(C) At the current rate", "(D) Remeasured",
		"(E) Blended year", "(F) At the blended rate", "(G) At the current rate", "(H) Remeasured",
		"(I) Total", "(J) Protected", "(K) Unprotected")
	for i, l := range r.Lines {
		s.add(plainRow, subline(i), described(l.Name, l.Account), cells(l.Amount, l.AtPrior, l.AtCurrent, l.Excess,
			l.Blended, l.AtBlended, l.BlendedAtCurrent, l.BlendedExcess, l.Total, l.Protected, l.Unprotected))
	}
	s.total(2, "Total", append(make([]value, 8), r.Total, r.Protected, r.Unprotected)...)

	s.header("Tax rates", "Rate", "Days")
	s.row(0, in.PriorRate.Label, in.PriorRate, in.PriorDays)
	s.row(0, in.CurrentRate.Label, in.CurrentRate, in.CurrentDays)
	if r.BlendedRate != nil {
		s.one(0, r.BlendedRate)
	}
}
