package workbook

import (
	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/formularate/internal/formula"
	"github.com/ratebook-go/ratebook/statement"
)

type class = formula.Requirement

var (
	classColumns      = []string{"Substation", "Lines", "Meters"}
	companyAndClasses = append([]string{"Company"}, classColumns...)
)

func (b *book) notes(of statement.Statement) {
	s := &sheet{book: b, name: "Notes"}
	b.sheets = append(b.sheets, s)
	s.add(titleRow, "", "Schedule 21-GMP distribution formula rate", nil)
	s.remark(b.heading())
	s.remark(of.Edition)
	section := func(title string) {
		s.row(0, "")
		s.heading(title)
	}
	section("How to use this workbook")
	s.row(0, "The sheets are the worksheets of Attachment E-2, with the template's line numbers. WS1 has the revenue requirements, and WS17 the monthly charges.")
	s.row(0, "Yellow cells are inputs, with the source of each at the end of its row. Every other number is a formula. Money is in dollars, and is not rounded on the way.")
	s.row(0, "Attachments D-3 and D-4 repeat the sections of D-2, so a row for all three classes cites D-2. Where the text and the template differ, the text controls.")
	section("Readings of unclear clauses")
	for _, r := range of.Readings {
		s.row(0, r.Text+" ["+string(r.Cite)+"]")
	}
	if len(of.Notes) > 0 {
		section("Notes on the figures as they were written")
	}
	for _, n := range of.Notes {
		text := n.Text
		if n.Kind != statement.Remark {
			text = "(" + n.Kind.String() + ") " + text
		}
		s.row(0, text)
	}
}

// summary is Worksheet 1.
func (b *book) summary() {
	s := b.worksheet(1, "Requirement", "Annual distribution revenue requirements", 3)
	row := func(line int, label string, of func(class) value) { s.row(line, label, b.each(of)...) }
	total := func(line int, label string, of func(class) value) { s.total(line, label, b.each(of)...) }

	s.header("I. Investment base", classColumns...)
	row(1, "Distribution plant", func(c class) value { return c.Plant })
	row(2, "General plant", func(c class) value { return c.GeneralPlant })
	total(3, "Total plant", totalPlant)
	row(4, "Less accumulated depreciation", func(c class) value { return c.Reserve })
	row(5, "Less accumulated deferred income taxes", func(c class) value { return c.DeferredTaxes })
	row(6, "Plus regulatory assets and (liabilities)", func(c class) value { return c.RegulatoryAssets })
	total(7, "Net investment", func(c class) value {
		return subtotal(totalPlant(c).Less(c.Reserve).Less(c.DeferredTaxes).Plus(c.RegulatoryAssets))
	})
	row(8, "Prepayments", func(c class) value { return c.Prepayments })
	row(9, "Materials and supplies", func(c class) value { return c.Materials })
	row(10, "Cash working capital", func(c class) value { return c.WorkingCapital })
	total(11, "Total investment base", func(c class) value { return c.InvestmentBase })

	s.header("II. Revenue requirements", classColumns...)
	for i, label := range []string{
		"Investment return and income taxes", "Depreciation expense", "Investment tax credit", "Property tax expense",
		"Payroll tax expense", "Operation and maintenance expense", "Administrative and general expense",
		"Amortization of regulatory assets and liabilities",
	} {
		row(12+i, label, func(c class) value { return c.Components()[i] })
	}
	total(20, "Total revenue requirement", func(c class) value { return c.Total })
	row(0, "Lines 12 to 19, each rounded to the cent as on the statement", func(c class) value { return c.Stated })

	s.header("III. Unit rates", classColumns...)
	if b.LineMiles != nil {
		s.row(21, b.LineMiles.Label, nil, b.LineMiles)
		s.row(22, b.Charges.PerMile.Label, nil, b.Charges.PerMile)
	}
	if each := b.Charges.PerDeliveryPoint; each != nil {
		s.add(plainRow, "23", each.Label, links(nil, nil, each))
	}
}

func totalPlant(c class) value { return subtotal(c.Plant.Plus(c.GeneralPlant)) }

// An allocation is a sheet with a company total, and a factor and a share for each
// class.
type allocation struct{ *sheet }

func (b *book) allocation(number int, tab, title string) allocation {
	s := b.worksheet(number, tab, title, 7)
	s.header("", "(1) Total", "(2) Factor", "(3) Substation", "(4) Factor", "(5) Lines", "(6) Factor", "(7) Meters")
	return allocation{s}
}

// shared adds a line whose value for each class is a total × a factor.
func (s allocation) shared(line int, label string, of func(class) value) {
	shares := s.book.each(of)
	values := []value{shares[0].Operands[0]}
	for _, share := range shares {
		values = append(values, share.Operands[1], share)
	}
	s.row(line, label, values...)
}

// classes returns a row that has only each class's value.
func (s allocation) classes(of func(class) value) []value {
	v := s.book.each(of)
	return []value{nil, nil, v[0], nil, v[1], nil, v[2]}
}

// investment is Worksheet 3.
func (b *book) investment() {
	s := b.allocation(3, "Investment", "Distribution plant investment")
	s.shared(1, "Distribution plant", func(c class) value { return c.Plant })
	s.shared(2, "General plant", func(c class) value { return c.GeneralPlant })
	s.total(3, "Total plant", s.classes(totalPlant)...)
	s.shared(5, "Distribution accumulated depreciation", func(c class) value { return c.DistributionReserve })
	s.shared(6, "General plant accumulated depreciation", func(c class) value { return c.GeneralReserve })
	s.total(7, "Total accumulated depreciation", s.classes(func(c class) value { return c.Reserve })...)
	s.row(9, "Accumulated deferred taxes (282)", b.Averages.ADIT282.Average)
	s.row(10, "Accumulated deferred taxes (283)", b.Averages.ADIT283.Average)
	s.row(11, "Less accumulated deferred taxes (190)", b.Averages.ADIT190.Average)
	s.shared(12, "Total accumulated deferred taxes", func(c class) value { return c.DeferredTaxes })
	s.shared(13, "Regulatory assets and (liabilities)", func(c class) value { return c.RegulatoryAssets })
	s.shared(14, "Prepayments", func(c class) value { return c.Prepayments })
	s.shared(15, "Materials and supplies", func(c class) value { return c.Materials })
	s.heading("Cash working capital")
	s.row(17, "Operation and maintenance expense", s.classes(func(c class) value { return c.OperationAndMaintenance })...)
	s.row(18, "Administrative and general expense", s.classes(func(c class) value { return c.Administration })...)
	s.row(19, "Subtotal", s.classes(func(c class) value { return subtotal(expr.Sum(c.OperationAndMaintenance, c.Administration)) })...)
	s.row(20, "Allowance", s.classes(func(class) value { return b.WorkingCapitalFraction })...)
	s.total(21, "Total cash working capital", s.classes(func(c class) value { return c.WorkingCapital })...)
}

// expenses is Worksheet 4.
func (b *book) expenses() {
	s, costs := b.allocation(4, "Expenses", "Distribution expenses"), b.Costs
	s.shared(1, "Distribution depreciation", func(c class) value { return c.DistributionDepreciation })
	s.shared(2, "General depreciation", func(c class) value { return c.GeneralDepreciation })
	s.total(3, "Total depreciation", s.classes(func(c class) value { return c.Depreciation })...)
	s.one(0, costs.TaxCreditFiled)
	s.shared(4, "Amortization of investment tax credits", func(c class) value { return c.TaxCredit })
	s.shared(6, "Property taxes", func(c class) value { return c.MunicipalTax })
	s.row(7, "Operation and maintenance", s.classes(func(c class) value { return c.OperationAndMaintenance })...)
	s.one(9, costs.GeneralFiled)
	s.row(10, "Less actual PBOP expense", b.PBOPExpense)
	s.row(11, "Less regulatory commission expenses (928)", costs.CommissionExpenses)
	s.row(12, "Less general advertising expenses (930.1)", costs.Advertising)
	s.row(13, "Subtotal", subtotal(costs.General.Operands[0]))
	s.row(14, "Plus fixed PBOP expense", b.FixedPBOP)
	s.shared(15, "Total administrative and general", func(c class) value { return c.Administration })
	s.shared(16, "Payroll taxes", func(c class) value { return c.PayrollTax })
	s.shared(17, "Amortization of regulatory assets and liabilities", func(c class) value { return c.RegulatoryAmortization })
}
