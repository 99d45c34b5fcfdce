package formula

import "github.com/ratebook-go/ratebook/rule"

// Inputs holds what the formula takes from elsewhere than Form 1. A list of
// balances holds those that are to be averaged.
type Inputs struct {
	// Heading, such as "Actual 2021", and Respondent head each worksheet.
	Heading, Respondent string
	// These are the readings of unclear clauses.
	AverageCapital, AmortizeGrossUp, PreferredIsCommon, StorageByAccount bool

	FederalTaxRate, StateTaxRate                 value
	EquityCap, FixedPBOP, WorkingCapitalFraction value
	EquityReturns                                []EquityReturn
	DepreciationRates                            []DepreciationRate

	DistributionPlant, GeneralPlant, TotalPlant []value
	DistributionReserve, GeneralReserve         []value
	ADIT282, ADIT283, ADIT190                   []value
	PayrollTax, MunicipalTax, PBOPExpense       value
	SubstationLand, PoleRentals                 value
	// LineMiles is nil only where no customer has a line.
	LineMiles value
	Added     []AddedAccount
	// PreferredAdjustments, if any, are averaged and added to the stock issued.
	PreferredAdjustments                  []value
	HighestDebtRate, HighestPreferredRate value

	// Either Excess or the two totals that it adds up to are given.
	Excess                 []ExcessInput
	RegulatoryAssets       []value
	RegulatoryAmortization value
	Remeasurement          *RemeasurementInput

	Customers []CustomerInput
}

// An AddedAccount is plant or expense that Worksheet 6 has no row for.
type AddedAccount struct {
	Number  string
	IsPlant bool
	Class   Class
	Amount  value
}

// An EquityReturn is a rate that is in force on some days of the year.
type EquityReturn struct{ Rate, Days value }

// A DepreciationRate is a row of Worksheet 10, on which no value depends.
type DepreciationRate struct {
	Account string
	Rate    value
}

// A Form supplies the lines of FERC Form 1.
type Form interface {
	// Amount returns the year's amount, or the balance at its end.
	Amount(line FormLine) value
	// Prior returns the balance at the end of the year before.
	Prior(line FormLine) value
}

// A FormLine asks for one line of Form 1.
type FormLine struct {
	// Line is the page and the line, such as "207.60".
	Line, Label string
	Cite        rule.Cite
	Rules       LineRules
}

// LineRules says what a line may hold. With none, it may be blank, which is
// zero, and must not be negative.
type LineRules uint8

const (
	// Required marks a line that no utility with a distribution system leaves
	// blank.
	Required LineRules = 1 << iota
	// Signed marks a line that may be negative.
	Signed
	// ForPreferred marks a line that is needed only if there is preferred stock.
	ForPreferred
)

func (d definition) line(line, label string, cite rule.Cite, rules LineRules) value {
	return d.filed.record(line, d.form.Amount(FormLine{line, label, cite, rules}))[0]
}

// yearEnds returns a balance at the start and at the end of the year.
func (d definition) yearEnds(line, label string, cite rule.Cite, rules LineRules) []value {
	l := FormLine{line, label, cite, rules}
	return d.filed.record(line, d.form.Prior(l), d.form.Amount(l))
}
