package formularate

import (
	"github.com/ratebook-go/ratebook/formularate/internal/accrual"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/readings"
	"github.com/ratebook-go/ratebook/statement"
)

// Readings chooses how the unclear clauses are read. The zero value is the default.
// Where the text and the template differ, the text controls (Att. E), unless it is
// garbled or would count a dollar twice.
type Readings struct {
	CapitalStructure CapitalStructure `json:"capital_structure"`
	Amortization     Amortization     `json:"amortization"`
	Interest         Accrual          `json:"interest"`
	CommonEquity     CommonEquity     `json:"common_equity"`
	StorageExpense   StorageExpense   `json:"storage_expense"`
}

// A CapitalStructure says at what date debt, preferred stock and common equity
// are measured.
type CapitalStructure uint8

const (
	// YearEnd follows Att. D-2 II.A.2(a), whose text controls over the template.
	YearEnd CapitalStructure = iota
	// AverageOfYearEnds follows the note to Worksheet 2.
	AverageOfYearEnds
)

var capitalStructureNames = enum.Names[CapitalStructure]{"year-end", "average"}

// An Amortization says which columns line 6 of Worksheet 15 adds up. Its caption
// is cut off in the text that we hold. The choice matters only with
// [Workpapers.ExcessDeferredTaxes].
type Amortization uint8

const (
	// WithoutGrossUp adds the protected and unprotected columns, which the legible
	// part of the caption names.
	WithoutGrossUp Amortization = iota
	// WithGrossUp also adds the tax gross-up.
	WithGrossUp
)

var amortizationNames = enum.Names[Amortization]{"without-gross-up", "with-gross-up"}

// A CommonEquity says whether preferred stock is taken out of common equity. The choice
// matters only where there is preferred stock.
type CommonEquity uint8

const (
	// WithoutPreferred follows Worksheet 2, so that total capital holds the stock once.
	WithoutPreferred CommonEquity = iota
	// WithPreferred follows the letter of Att. D-2 I.B, whose accounts 201 to 219
	// include the preferred stock in 204.
	WithPreferred
)

var commonEquityNames = enum.Names[CommonEquity]{"without-preferred", "with-preferred"}

// A StorageExpense says which class bears the expense of energy storage, in
// subaccounts 584.1 and 592.2.
type StorageExpense uint8

const (
	// InNoClass follows Worksheet 6, which has no row for it: it counts only in the
	// total.
	InNoClass StorageExpense = iota
	// WithItsAccount follows section I.B of Att. D-2 and D-3, which gives account 592
	// to substations and 584 to lines.
	WithItsAccount
)

var storageExpenseNames = enum.Names[StorageExpense]{"in-no-class", "with-its-account"}

var readingsTable = readings.Table[Readings]{
	readings.Of("capital_structure", citeCapital, func(r *Readings) *CapitalStructure { return &r.CapitalStructure },
		"The capital structure is that at the end of the year, as the text says.",
		"The capital structure is the average of two year-ends, as Worksheet 2 has it."),
	readings.Of("amortization", citeWS15, func(r *Readings) *Amortization { return &r.Amortization },
		"The amortization of itemized excess deferred taxes leaves out their tax gross-up.",
		"The amortization of itemized excess deferred taxes includes their tax gross-up."),
	accrual.Clause(citeInterest, func(r *Readings) *Accrual { return &r.Interest }),
	readings.Of("common_equity", citeTerms, func(r *Readings) *CommonEquity { return &r.CommonEquity },
		"Common equity leaves out preferred stock, as Worksheet 2 has it.",
		"Common equity includes preferred stock, to the letter of the text."),
	readings.Of("storage_expense", citeWS6, func(r *Readings) *StorageExpense { return &r.StorageExpense },
		"Energy storage expense counts in the total and in no class.",
		"Energy storage expense goes with accounts 584 and 592, to lines and substations."),
}

// Alternatives prices each other reading on [Result.Statement], the revenue
// requirements, largest first.
func Alternatives(in Input) (statement.Alternatives, error) {
	return price(in, func(r Result) statement.Statement { return r.Statement })
}

// ChargeAlternatives is like [Alternatives] for [Result.ChargeStatement].
func ChargeAlternatives(in Input) (statement.Alternatives, error) {
	return price(in, func(r Result) statement.Statement { return r.ChargeStatement })
}

// TrueUpAlternatives is like [Alternatives] for [Result.TrueUpStatement], the only
// one that the reading of interest can change.
func TrueUpAlternatives(in Input) (statement.Alternatives, error) {
	return price(in, func(r Result) statement.Statement { return r.TrueUpStatement })
}

func price(in Input, of func(Result) statement.Statement) (statement.Alternatives, error) {
	return readingsTable.Price(in.Readings, func(r Readings) (statement.Statement, error) {
		in.Readings = r
		result, err := Settle(in)
		return of(result), err
	})
}
