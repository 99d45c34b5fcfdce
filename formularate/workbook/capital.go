package workbook

import "github.com/ratebook-go/ratebook/formularate/internal/formula"

// capital is Worksheet 2.
func (b *book) capital() {
	s, c := b.worksheet(2, "Capital", "Cost of capital", 4), b.Capital
	s.header("Weighted cost of capital", "Capitalization", "Ratio", "Cost", "Weighted cost")
	component := func(line, label string, amount, ratio, rate, weighted value) {
		list := cells(amount, ratio, rate, weighted)
		list[0].away, list[2].away = true, true
		s.add(plainRow, line, label, list)
	}
	component("3", "Long term debt", c.Debt, c.DebtRatio, c.DebtRate, c.DebtComponent)
	component("4", "Preferred stock", c.Preferred, c.PreferredRatio, c.PreferredRate, c.PreferredComponent)
	component("5", "Common equity", c.Equity, c.EquityRatio, c.EquityReturn, c.EquityComponent)
	s.total(6, "Total", c.Total, nil, nil, c.Weighted)
	s.row(0, c.Taxable.Label, nil, nil, nil, c.Taxable)

	s.header("Cost of capital rate", companyAndClasses...)
	s.one(0, b.FederalTaxRate)
	s.one(0, b.StateTaxRate)
	s.row(8, "(a) Weighted cost of capital", c.Weighted)
	s.row(0, "Return subject to income tax (A + B/D)", b.beside(func(c class) value { return c.Taxed })...)
	s.row(14, "(b) Federal income tax", b.beside(func(c class) value { return c.FederalTax })...)
	s.row(20, "(c) State income tax", b.beside(func(c class) value { return c.StateTax })...)
	s.total(21, "Cost of capital rate", b.beside(func(c class) value { return c.CostOfCapital })...)
	s.add(plainRow, "22", "Investment base", links(b.beside(func(c class) value { return c.InvestmentBase })...))
	s.total(24, "Investment return and income taxes", b.beside(func(c class) value { return c.Return })...)

	b.capitalAccounts(s)

	s.header("Cap on common equity", "Rate")
	for _, v := range []value{
		b.EquityCap, c.ExcessEquity, c.AllowedEquity, c.DeemedDebt, c.DeemedPreferred,
		b.HighestDebtRate, b.HighestPreferredRate, c.DeemedDebtCost, c.DeemedPreferredCost,
	} {
		s.one(0, v)
	}
}

func (b *book) capitalAccounts(s *sheet) {
	c := b.Capital
	if b.AverageCapital {
		s.header("Capital accounts", "Average", "Start of year", "End of year")
	} else {
		s.header("Capital accounts", "End of year")
	}
	accounts := func(list []formula.Balance, lines ...int) {
		for i, a := range list {
			s.row(lines[i], signed(lines[i], a.Average), append([]value{a.Average}, a.Dated...)...)
		}
	}
	total := func(line int, v value) { s.total(line, v.Label, v) }
	accounts(c.DebtAccounts, 27, 28, 29, 30)
	total(31, c.Debt)
	accounts(c.ProceedsAccounts, 32, 33, 34, 35, 36)
	total(37, c.NetProceeds)
	accounts(c.PreferredAccounts, 46, 47)
	total(52, c.Preferred)
	accounts(c.EquityAccounts, 55, 57, 58)
	if b.PreferredIsCommon {
		total(59, c.Equity)
	} else {
		s.total(59, "Common equity, also less line 52", c.Equity)
	}

	s.header("Cost of each component", "For the year", "Days")
	for i, v := range c.CostAccounts {
		s.row(39+i, signed(39+i, v), v)
	}
	total(44, c.DebtCost)
	s.one(53, c.Dividends)
	for _, r := range b.EquityReturns {
		if len(b.EquityReturns) == 1 {
			r.Days = nil // one rate needs no weight
		}
		s.row(0, r.Rate.Label, r.Rate, r.Days)
	}
	s.one(61, c.DebtRate)
	s.one(62, c.PreferredRate)
	s.one(63, c.EquityReturn)
}

// signed returns the label of an account, marked if its line is subtracted.
func signed(line int, account value) string {
	switch line {
	case 28, 32, 33, 34, 42, 43, 57, 58:
		return "Less: " + account.Label
	}
	return account.Label
}
