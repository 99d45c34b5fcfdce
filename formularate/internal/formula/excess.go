package formula

import "github.com/ratebook-go/ratebook/formularate/internal/expr"

// A Tranche is one group of Worksheet 15's columns. As an input, its GrossUp may
// be nil, and it has no Total.
type Tranche struct{ Protected, Unprotected, GrossUp, Total value }

// An ExcessInput is a subline of Worksheet 15.
type ExcessInput struct {
	Name, Account, Periods           string
	Start, Amortization, Adjustments Tranche
}

// An ExcessLine is a subline of Worksheet 15, worked out.
type ExcessLine struct {
	ExcessInput
	End Tranche
}

// Regulatory is the excess and deficient deferred income taxes.
type Regulatory struct {
	// Balance and Amortization are lines 5 and 6 of Worksheet 15.
	Balance      Balance
	Amortization value

	// These are set only where the sublines are given. Assets and Liabilities are
	// at the start and the end of the year.
	GrossUpRate         value
	Lines               []ExcessLine
	Assets, Liabilities [2]value

	Remeasured Remeasurement
}

func (d definition) regulatory() {
	r := &d.Regulatory
	balances, amortization := d.RegulatoryAssets, d.RegulatoryAmortization
	if len(d.Excess) > 0 {
		balances, amortization = d.excess()
	}
	r.Balance = d.average("Average distribution regulatory assets and liabilities", citeWS15, balances)
	r.Amortization = d.dollars("Distribution amortization of regulatory assets and liabilities", citeWS15, amortization)
	if d.Remeasurement != nil {
		d.remeasure()
	}
}

// excess defines Worksheet 15 from its sublines.
func (d definition) excess() (balances []value, amortization value) {
	r, one := &d.Regulatory, expr.Int(1)
	composite := d.FederalTaxRate.Plus(d.StateTaxRate.Times(one.Less(d.FederalTaxRate)))
	r.GrossUpRate = d.rate("Gross-up rate", citeWS15, one.Over(one.Less(composite)).Less(one))

	var amortized []value
	var assets, liabilities [2][]value
	for _, in := range d.Excess {
		l := d.excessLine(in)
		r.Lines = append(r.Lines, l)
		amortized = append(amortized, l.Amortization.Protected, l.Amortization.Unprotected)
		if d.AmortizeGrossUp {
			amortized = append(amortized, l.Amortization.GrossUp)
		}
		for i, total := range [2]value{l.Start.Total, l.End.Total} {
			assets[i] = append(assets[i], total.PositivePart())
			liabilities[i] = append(liabilities[i], total.Less(total.PositivePart()))
		}
	}
	for i, when := range [2]string{" at the start of the year", " at the end of the year"} {
		r.Assets[i] = d.dollars("Deficient deferred taxes (182.3)"+when, citeWS15, expr.Sum(assets[i]...))
		r.Liabilities[i] = d.dollars("Excess deferred taxes (254)"+when, citeWS15, expr.Sum(liabilities[i]...))
		balances = append(balances, d.dollars("Net regulatory asset"+when, citeWS15, r.Assets[i].Plus(r.Liabilities[i])))
	}
	return balances, expr.Sum(amortized...)
}

func (d definition) excessLine(in ExcessInput) ExcessLine {
	complete := func(t Tranche, what string) Tranche {
		if t.GrossUp == nil {
			t.GrossUp = d.dollars(in.Name+": gross-up of "+what, citeWS15, t.Protected.Plus(t.Unprotected).Times(d.Regulatory.GrossUpRate))
		}
		t.Total = d.dollars(in.Name+": "+what, citeWS15, expr.Sum(t.Protected, t.Unprotected, t.GrossUp))
		return t
	}
	l := ExcessLine{ExcessInput: in}
	l.Start = complete(in.Start, "the opening balance")
	l.Amortization = complete(in.Amortization, "the amortization")
	l.Adjustments = complete(in.Adjustments, "other adjustments")
	end := func(part string, start, amortization, adjustments value) value {
		return d.dollars(in.Name+": "+part+" at the end of the year", citeWS15, start.Less(amortization).Less(adjustments))
	}
	l.End = complete(Tranche{
		Protected:   end("protected", l.Start.Protected, l.Amortization.Protected, l.Adjustments.Protected),
		Unprotected: end("unprotected", l.Start.Unprotected, l.Amortization.Unprotected, l.Adjustments.Unprotected),
		GrossUp:     end("gross-up", l.Start.GrossUp, l.Amortization.GrossUp, l.Adjustments.GrossUp),
	}, "the closing balance")
	return l
}

// A RemeasurementInput is a change in the income tax rate, for Worksheet 16. The
// days are nil unless the change fell within a fiscal year.
type RemeasurementInput struct {
	PriorRate, CurrentRate, PriorDays, CurrentDays value
	Differences                                    []DifferenceInput
}

// A DifferenceInput is columns A, E and J of a subline of Worksheet 16. Blended
// is nil where there are no days.
type DifferenceInput struct {
	Name, Account              string
	Amount, Blended, Protected value
}

// A Difference is a subline of Worksheet 16, worked out: columns B to D, F to H
// where it has a Blended amount, I and K.
type Difference struct {
	DifferenceInput
	AtPrior, AtCurrent, Excess                 value
	AtBlended, BlendedAtCurrent, BlendedExcess value
	Total, Unprotected                         value
}

// Remeasurement is Worksheet 16. It supports the balances that Worksheet 15 first
// takes up, and no other value depends on it.
type Remeasurement struct {
	BlendedRate                   value
	Lines                         []Difference
	Total, Protected, Unprotected value
}

func (d definition) remeasure() {
	in, r := d.Remeasurement, &d.Regulatory.Remeasured
	if in.PriorDays != nil {
		r.BlendedRate = d.rate("Blended tax rate", citeWS16,
			in.PriorRate.Times(in.PriorDays).Plus(in.CurrentRate.Times(in.CurrentDays)).Over(in.PriorDays.Plus(in.CurrentDays)))
	}
	var totals, protected, unprotected []value
	for _, given := range in.Differences {
		l := Difference{DifferenceInput: given}
		column := func(label string, v value) value { return d.dollars(l.Name+": "+label, citeWS16, v) }
		l.AtPrior = column("deferred tax at the prior rate", l.Amount.Times(in.PriorRate))
		l.AtCurrent = column("deferred tax at the current rate", l.Amount.Times(in.CurrentRate))
		l.Excess = column("remeasurement", l.AtPrior.Less(l.AtCurrent))
		total := l.Excess
		if l.Blended != nil {
			l.AtBlended = column("the blended year's deferred tax at its rate", l.Blended.Times(r.BlendedRate))
			l.BlendedAtCurrent = column("the blended year's deferred tax at the current rate", l.Blended.Times(in.CurrentRate))
			l.BlendedExcess = column("remeasurement of the blended year", l.AtBlended.Less(l.BlendedAtCurrent))
			total = total.Plus(l.BlendedExcess)
		}
		l.Total = column("total remeasurement", total)
		l.Unprotected = column("unprotected", l.Total.Less(l.Protected))
		r.Lines = append(r.Lines, l)
		totals, protected, unprotected = append(totals, l.Total), append(protected, l.Protected), append(unprotected, l.Unprotected)
	}
	r.Total = d.dollars("Total (excess) or deficient deferred taxes on remeasurement", citeWS16, expr.Sum(totals...))
	r.Protected = d.dollars("Protected part of the remeasurement", citeWS16, expr.Sum(protected...))
	r.Unprotected = d.dollars("Unprotected part of the remeasurement", citeWS16, expr.Sum(unprotected...))
}
