package workbook

import "github.com/ratebook-go/ratebook/formularate/internal/formula"

// factors is Worksheet 5.
func (b *book) factors() {
	s, f, a := b.worksheet(5, "Factors", "Allocation factors", 4), b.Factors, b.Averages
	s.header("1. Wages and salaries", companyAndClasses...)
	s.one(2, f.DistributionWages)
	s.one(3, f.TotalWages)
	s.one(4, f.GeneralWages)
	s.one(5, f.DirectWages)
	s.one(6, f.Wages)
	s.row(7, "Operation and maintenance allocation factors", b.beside(func(c class) value { return c.ExpenseFactor })...)
	s.total(8, "(a) Wages and salaries allocation factors", b.beside(func(c class) value { return c.WageFactor })...)

	s.header("2. Plant", companyAndClasses...)
	s.one(10, a.DistributionPlant.Average)
	s.add(plainRow, "11", "Plus distribution related general plant", links(f.RelatedGeneralPlant))
	s.one(12, f.RelatedPlant)
	s.one(13, a.TotalPlant.Average)
	s.one(14, f.Plant)
	s.row(15, "Plant allocation factors", b.beside(func(c class) value { return c.PlantFactor })...)
	s.total(16, "(b) Total plant allocation factors", b.beside(func(c class) value { return c.TotalPlantFactor })...)

	s.header("Distribution related general plant", "Company")
	s.one(18, a.GeneralPlant.Average)
	s.one(19, f.Wages)
	s.total(20, f.RelatedGeneralPlant.Label, f.RelatedGeneralPlant)
}

// accounts is Worksheet 6.
func (b *book) accounts() {
	s := b.worksheet(6, "Accounts", "Distribution expenses and plant, by class", 5)
	columns := []string{"Total", "Substation", "Lines", "Meters", "Other"}
	split := func(v formula.Split) []value { return append([]value{v.Total}, v.Parts[:]...) }
	shares := func(l formula.Ledger) []value { return append([]value{nil}, l.Shares[:]...) }
	// The template has no line for energy storage, nor for the added accounts at the end.
	list := func(accounts []formula.Split, lines ...int) {
		lines = append(lines, make([]int, len(b.Added))...)
		for i, account := range accounts {
			s.row(lines[i], account.Total.Label, split(account)...)
		}
	}

	s.header("Operation and maintenance", columns...)
	list(b.Expenses.Accounts, 2, 3, 4, 5, 6, 0, 7, 8, 9, 10, 11, 14, 15, 16, 0, 17, 18, 19, 20, 21, 22)
	s.total(23, "Total distribution expenses", split(b.Expenses.Sum)...)
	s.row(24, "Operation and maintenance allocation factors", shares(b.Expenses)...)

	s.header("Plant at the end of the year", columns...)
	bare, land, retirement := b.Plant.Bare, b.Plant.Accounts[1], b.Plant.Accounts[2]
	list(bare.Accounts, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40)
	s.total(0, "Accounts 361 to 373", split(bare.Sum)...)
	s.row(27, land.Total.Label, split(land)...)
	s.row(41, retirement.Total.Label, split(retirement)...)
	s.total(46, "Total distribution plant", split(b.Plant.Sum)...)
	s.row(42, "Plant allocation factors, which prorate 588 and 598", shares(b.Plant.Ledger)...)
	s.row(49, "Shares without land, which prorate 374, 580, 581 and 590", shares(bare)...)
}
