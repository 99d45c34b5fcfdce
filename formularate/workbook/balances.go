package workbook

import "github.com/ratebook-go/ratebook/formularate/internal/formula"

// depreciationRates is Worksheet 10.
func (b *book) depreciationRates() {
	s := b.worksheet(10, "Depreciation", "Depreciation rates", 2)
	s.remark("The books are kept at these rates. The formula takes the expense from Form 1, so no other cell depends on them.")
	s.header("Plant account", "Account", "Rate")
	for _, r := range b.DepreciationRates {
		s.add(plainRow, "", r.Rate.Label, append(texts(r.Account), cells(r.Rate)...))
	}
}

// monthEnds is Worksheets 11 and 12.
func (b *book) monthEnds() {
	list := func(s *sheet, balances ...formula.Balance) {
		for i, balance := range balances {
			s.header("", "Balance")
			for j, v := range balance.Dated {
				s.one(15*i+2+j, v)
			}
			s.total(15*i+15, balance.Average.Label, balance.Average)
		}
	}
	a := b.Averages
	list(b.worksheet(11, "Plant", "13 month average plant", 1), a.DistributionPlant, a.GeneralPlant, a.TotalPlant)
	list(b.worksheet(12, "Reserves", "13 month average accumulated depreciation", 1), a.DistributionReserve, a.GeneralReserve)
}

// yearEnds is Worksheets 13 and 14.
func (b *book) yearEnds() {
	a := b.Averages
	s := b.worksheet(13, "ADIT", "Accumulated deferred income taxes", 3)
	s.header("", yearEndColumns...)
	s.row(15, "Account 282", startEndAverage(a.ADIT282)...)
	s.row(30, "Account 283", startEndAverage(a.ADIT283)...)
	s.row(45, "Less account 190", startEndAverage(a.ADIT190)...)
	s.total(0, a.DeferredTaxes.Label, nil, nil, a.DeferredTaxes)

	s = b.worksheet(14, "Prepayments", "Prepayments, materials and supplies", 3)
	s.header("", yearEndColumns...)
	s.row(19, "Prepayments (165)", startEndAverage(a.Prepayments)...)
	s.row(0, "Distribution materials and supplies (154)", startEndAverage(a.Materials)...)
}

var yearEndColumns = []string{"Start of year", "End of year", "Average"}

// startEndAverage leaves the first column empty for a balance of one amount.
func startEndAverage(b formula.Balance) []value {
	values := append([]value{nil}, b.Dated...)
	return append(values[len(values)-2:], b.Average)
}
