package formularate

import (
	"cmp"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/formularate/internal/formula"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
)

// An ExcessDeferredTax is one balance of deferred income taxes that a change in
// tax rates left in excess (negative) or deficient (positive). At the end of the
// year it is Start less Amortization less Adjustments. The balance with its
// gross-up enters the investment base.
//
// Schedule 21 Att. E-2 WS 15.
type ExcessDeferredTax struct {
	// Name, Account and Periods, the periods of amortization, are optional text for
	// the worksheet.
	Name    string `json:"name"`
	Account string `json:"account"`
	Periods string `json:"periods"`

	Start        DeferredTax `json:"start"`
	Amortization DeferredTax `json:"amortization"`
	// Adjustments is optional.
	Adjustments *DeferredTax `json:"adjustments"`
}

// A DeferredTax is an amount of an [ExcessDeferredTax], in dollars.
type DeferredTax struct {
	Protected   decimal.NullDecimal `json:"protected"`
	Unprotected decimal.NullDecimal `json:"unprotected"`
	// GrossUp, if left out, is the sum of the two × (1 / (1 − T) − 1), where T is the
	// year's federal rate + the state rate × (1 − the federal rate).
	GrossUp decimal.NullDecimal `json:"gross_up"`
}

// A Remeasurement shows how a change in the income tax rate gave rise to excess
// or deficient deferred taxes. It supports the first [ExcessDeferredTax.Start]
// after the change, and does not itself enter the rate.
//
// Schedule 21 Att. E-2 WS 16.
type Remeasurement struct {
	// The rates are fractions.
	PriorRate   decimal.NullDecimal `json:"prior_rate"`
	CurrentRate decimal.NullDecimal `json:"current_rate"`
	// PriorDays and CurrentDays split the fiscal year in which the rate changed, and
	// weight its blended rate. They are required only with a BlendedYear.
	PriorDays   int                   `json:"prior_days"`
	CurrentDays int                   `json:"current_days"`
	Differences []TemporaryDifference `json:"differences"`
}

// A TemporaryDifference is a gross difference between book and taxable income, in
// dollars. A credit balance is negative.
type TemporaryDifference struct {
	// Name and Account are optional text for the worksheet.
	Name    string `json:"name"`
	Account string `json:"account"`
	// Amount was deferred at the prior rate, and the optional BlendedYear at the
	// blended rate.
	Amount      decimal.NullDecimal `json:"amount"`
	BlendedYear decimal.NullDecimal `json:"blended_year"`
	// Protected is the part of the resulting excess or deficiency that is protected.
	Protected decimal.NullDecimal `json:"protected"`
}

// nameOr returns the name of the ith item of a list, or makes one.
func nameOr(name, noun string, i int) string { return cmp.Or(name, noun+" "+strconv.Itoa(i+1)) }

// signed takes a dollar amount of either sign from a workpaper.
func (t *intake) signed(name, label string, cite rule.Cite, d decimal.NullDecimal) *expr.Value {
	return t.take(paper(name, label, cite), d, anySign)
}

func (t *intake) excess(in *formula.Inputs) {
	w := t.Workpapers
	if len(w.ExcessDeferredTaxes) == 0 {
		in.RegulatoryAssets = t.balances(paper("regulatory_assets", "Regulatory assets and liabilities", citeWS15), w.RegulatoryAssets, yearEnds, anySign)
		in.RegulatoryAmortization = t.amount(paper("regulatory_amortization", "The year's amortization", citeWS15), w.RegulatoryAmortization, anySign)
	} else if len(w.RegulatoryAssets) > 0 || len(w.RegulatoryAmortization) > 0 {
		t.Invalid("workpapers.excess_deferred_taxes", citeWS15, "takes the place of regulatory_assets and regulatory_amortization: give one or the other")
	}
	for i, e := range w.ExcessDeferredTaxes {
		name := nameOr(e.Name, "Item", i)
		tranche := func(field, what string, d DeferredTax) formula.Tranche {
			path := check.Index("excess_deferred_taxes", i) + "." + field
			taken := formula.Tranche{
				Protected:   t.signed(path+".protected", name+": protected "+what, citeWS15, d.Protected),
				Unprotected: t.signed(path+".unprotected", name+": unprotected "+what, citeWS15, d.Unprotected),
			}
			if d.GrossUp.Valid {
				taken.GrossUp = t.signed(path+".gross_up", name+": gross-up of "+what, citeWS15, d.GrossUp)
			}
			return taken
		}
		none := func(part string) *expr.Value {
			return &expr.Value{Label: name + ": " + part + " adjustments", Source: "none given", Cite: citeWS15, Kind: expr.Dollars, Known: true}
		}
		adjustments := formula.Tranche{Protected: none("protected"), Unprotected: none("unprotected")}
		if e.Adjustments != nil {
			adjustments = tranche("adjustments", "adjustments", *e.Adjustments)
		}
		in.Excess = append(in.Excess, formula.ExcessInput{
			Name: name, Account: e.Account, Periods: e.Periods,
			Start:        tranche("start", "opening balance", e.Start),
			Amortization: tranche("amortization", "amortization", e.Amortization),
			Adjustments:  adjustments,
		})
	}
}

func (t *intake) remeasurement(in *formula.Inputs) {
	r := t.Workpapers.Remeasurement
	if r == nil {
		return
	}
	const path = "remeasurement."
	taken := &formula.RemeasurementInput{
		PriorRate:   t.rate("workpapers."+path+"prior_rate", "Prior tax rate", citeWS16, r.PriorRate),
		CurrentRate: t.rate("workpapers."+path+"current_rate", "Current tax rate", citeWS16, r.CurrentRate),
	}
	if len(r.Differences) == 0 {
		t.Missing("workpapers."+path+"differences", citeWS16)
	}
	blended := r.PriorDays != 0 || r.CurrentDays != 0
	for i, d := range r.Differences {
		name, field := nameOr(d.Name, "Item", i), path+check.Index("differences", i)
		line := formula.DifferenceInput{
			Name: name, Account: d.Account,
			Amount:    t.signed(field+".amount", name+": temporary difference", citeWS16, d.Amount),
			Protected: t.signed(field+".protected", name+": protected", citeWS16, d.Protected),
		}
		if d.BlendedYear.Valid {
			line.Blended, blended = t.signed(field+".blended_year", name+": the blended year's difference", citeWS16, d.BlendedYear), true
		}
		taken.Differences = append(taken.Differences, line)
	}
	if blended {
		days := func(name, label string, n int) *expr.Value {
			v := paper(path+name, label, citeWS16)
			v.Kind = expr.Count
			return t.take(v, exact.Given(exact.Int(n)), positive)
		}
		taken.PriorDays = days("prior_days", "Days at the prior rate", r.PriorDays)
		taken.CurrentDays = days("current_days", "Days at the current rate", r.CurrentDays)
	}
	in.Remeasurement = taken
}
