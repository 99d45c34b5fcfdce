package formula

import "github.com/ratebook-go/ratebook/formularate/internal/expr"

// Capital is the capital structure and its weighted cost.
type Capital struct {
	// The accounts behind Debt, NetProceeds, DebtCost, Preferred and Equity.
	DebtAccounts, ProceedsAccounts, PreferredAccounts, EquityAccounts []Balance
	CostAccounts                                                      []value

	Debt, NetProceeds, DebtCost, Preferred, Dividends, Equity, Total value
	DebtRate, PreferredRate, EquityReturn                            value
	DebtRatio, PreferredRatio, EquityRatio                           value
	// ExcessEquity is the part of EquityRatio above the cap. It is deemed to be
	// debt and preferred stock, and AllowedEquity is what remains.
	ExcessEquity, DeemedDebt, DeemedPreferred, AllowedEquity value
	DeemedDebtCost, DeemedPreferredCost                      value
	DebtComponent, PreferredComponent, EquityComponent       value
	// Taxable is the A of the income tax formulas.
	Weighted, Taxable value
}

// capitalAccount returns a line of the balance sheet as the capital structure
// takes it, and lists it among accounts.
func (d definition) capitalAccount(accounts *[]Balance, line, label string, rules LineRules) value {
	var b Balance
	if d.AverageCapital {
		b = d.average(label+", average", citeWS2, d.yearEnds(line, label, citeWS2, rules))
	} else {
		b.Average = d.line(line, label, citeWS2, rules)
	}
	*accounts = append(*accounts, b)
	return b.Average
}

func (d definition) capital() {
	d.debt()
	d.stock()
	d.weightedCost()
}

// debt defines Long Term Debt, its Cost and its Rate.
func (d definition) debt() {
	c := &d.Capital
	debt := func(line, label string) value { return d.capitalAccount(&c.DebtAccounts, line, label, 0) }
	c.Debt = d.dollars("Long term debt", citeD2Terms, debt("112.18", "Bonds (221)").
		Less(debt("112.19", "Reacquired bonds (222)")).
		Plus(debt("112.20", "Advances from associated companies (223)")).
		Plus(debt("112.21", "Other long term debt (224)")))

	unamortized := func(line, label string) value { return d.capitalAccount(&c.ProceedsAccounts, line, label, 0) }
	c.NetProceeds = d.dollars("Net proceeds of long term debt", citeWS2, c.Debt.
		Less(unamortized("112.23", "Unamortized discount (226)")).
		Less(unamortized("111.69", "Unamortized debt expense (181)")).
		Less(unamortized("111.81", "Unamortized loss on reacquired debt (189)")).
		Plus(unamortized("112.22", "Unamortized premium (225)")).
		Plus(unamortized("113.61", "Unamortized gain on reacquired debt (257)")))

	cost := func(line, label string, rules LineRules) value {
		v := d.line(line, label, citeWS2, rules)
		c.CostAccounts = append(c.CostAccounts, v)
		return v
	}
	c.DebtCost = d.dollars("Long term debt cost", citeD2Terms, cost("257.33", "Interest on long term debt (427 and 430)", Required).
		Plus(cost("117.63", "Amortization of debt discount and expense (428)", 0)).
		Plus(cost("117.64", "Amortization of loss on reacquired debt (428.1)", 0)).
		Less(cost("117.65", "Amortization of premium on debt (429)", 0)).
		Less(cost("117.66", "Amortization of gain on reacquired debt (429.1)", 0)))
	c.DebtRate = d.rate("Long term debt rate", citeD2Terms, c.DebtCost.Over(c.NetProceeds))
}

// stock defines preferred stock and Common Equity, and what each costs.
func (d definition) stock() {
	c := &d.Capital
	preferred := d.capitalAccount(&c.PreferredAccounts, "112.3", "Preferred stock issued (204)", 0)
	blame := preferred
	if len(d.PreferredAdjustments) > 0 {
		adjustments := d.average("Preferred portions of other capital accounts", citeWS2, d.PreferredAdjustments)
		c.PreferredAccounts = append(c.PreferredAccounts, adjustments)
		preferred, blame = preferred.Plus(adjustments.Average), adjustments.Average
	}
	c.Preferred = d.notNegative(d.dollars("Preferred stock", citeWS2, preferred), blame)
	c.Dividends = d.line("118.29", "Preferred dividends (437)", citeWS2, ForPreferred)
	c.PreferredRate = d.rate("Preferred stock rate", citeWS2, expr.IfAny(c.Preferred, c.Dividends.Over(c.Preferred)))

	proprietary := d.capitalAccount(&c.EquityAccounts, "112.16", "Proprietary capital", Required)
	common := proprietary
	if !d.PreferredIsCommon {
		common = common.Less(c.Preferred)
	}
	c.Equity = d.notNegative(d.dollars("Common equity", citeD2Terms, common.
		Less(d.capitalAccount(&c.EquityAccounts, "112.12", "Undistributed subsidiary earnings (216.1)", Signed)).
		Less(d.capitalAccount(&c.EquityAccounts, "112.15", "Accumulated other comprehensive income (219)", Signed))), proprietary)

	c.EquityReturn = d.rate("Return on equity for the year", citeD2Capital, meanByDays(d.EquityReturns))
}

func meanByDays(returns []EquityReturn) value {
	switch len(returns) {
	case 0:
		return &expr.Value{} // unknown; the input's problem is already recorded
	case 1:
		return returns[0].Rate
	}
	var weighted, days []value
	for _, r := range returns {
		weighted, days = append(weighted, r.Rate.Times(r.Days)), append(days, r.Days)
	}
	return expr.Sum(weighted...).Over(expr.Sum(days...))
}

// weightedCost defines the Weighted Cost of Capital, under the cap on equity.
func (d definition) weightedCost() {
	c := &d.Capital
	c.Total = d.dollars("Total capital", citeD2Capital, expr.Sum(c.Debt, c.Preferred, c.Equity))
	c.DebtRatio = d.rate("Long term debt ratio", citeD2Capital, c.Debt.Over(c.Total))
	c.PreferredRatio = d.rate("Preferred stock ratio", citeD2Capital, c.Preferred.Over(c.Total))
	c.EquityRatio = d.rate("Common equity ratio", citeD2Capital, c.Equity.Over(c.Total))

	c.ExcessEquity = d.rate("Common equity ratio above the cap", citeD2Capital, c.EquityRatio.Less(d.EquityCap).PositivePart())
	c.AllowedEquity = d.rate("Common equity ratio allowed", citeD2Capital, c.EquityRatio.Less(c.ExcessEquity))
	deemed := func(label string, amount value) value {
		return d.rate(label, citeD2Capital, expr.IfAny(c.ExcessEquity, c.ExcessEquity.Times(amount).Over(c.Debt.Plus(c.Preferred))))
	}
	c.DeemedDebt = deemed("Excess equity deemed to be debt", c.Debt)
	c.DeemedPreferred = deemed("Excess equity deemed to be preferred stock", c.Preferred)

	c.DeemedDebtCost = d.rate("Cost of the deemed debt", citeD2Capital, expr.IfAny(c.DeemedDebt, c.DeemedDebt.Times(d.HighestDebtRate)))
	c.DeemedPreferredCost = d.rate("Cost of the deemed preferred stock", citeD2Capital,
		expr.IfAny(c.DeemedPreferred, c.DeemedPreferred.Times(d.HighestPreferredRate)))

	c.DebtComponent = d.rate("Long term debt component", citeD2Capital, c.DebtRatio.Times(c.DebtRate).Plus(c.DeemedDebtCost))
	c.PreferredComponent = d.rate("Preferred stock component", citeD2Capital, c.PreferredRatio.Times(c.PreferredRate).Plus(c.DeemedPreferredCost))
	c.EquityComponent = d.rate("Return on equity component", citeD2Capital, c.AllowedEquity.Times(c.EquityReturn))

	c.Weighted = d.rate("Weighted cost of capital", citeD2Capital, expr.Sum(c.DebtComponent, c.PreferredComponent, c.EquityComponent))
	c.Taxable = d.rate("Preferred stock and equity components (A)", citeD2Capital, c.PreferredComponent.Plus(c.EquityComponent))
}
