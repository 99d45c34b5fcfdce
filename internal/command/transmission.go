package command

import (
	"cmp"
	"encoding/json"
	"errors"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/cli"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

// A billingCase is the months as billed and, for -true-up, the year's actual figures.
type billingCase struct {
	transmission.Input
	Actual struct {
		Rates            transmission.Rates  `json:"rates"`
		Distribution     formularate.Charges `json:"distribution"`
		ServiceYearShare decimal.NullDecimal `json:"service_year_share"`
		// These correct the loads. What they leave out stays as it was billed.
		Network *correctedNetwork    `json:"network"`
		System  *transmission.System `json:"system"`
		State   *transmission.State  `json:"state"`
	} `json:"actual"`
	Billed     []transmission.Billed   `json:"billed"`
	Due        []calendar.Date         `json:"due"`
	Paid       calendar.Date           `json:"paid"`
	PrimeRates []formularate.PrimeRate `json:"prime_rates"`
}

type correctedNetwork struct {
	Months     []transmission.MonthlyFigures `json:"months"`
	Load       interval.Series               `json:"load"`
	Generators []transmission.Generator      `json:"generators"`
}

// over returns the network as billed, with the corrections.
func (c correctedNetwork) over(n transmission.Network) *transmission.Network {
	kept := slices.DeleteFunc(slices.Clone(n.Months), func(billed transmission.MonthlyFigures) bool {
		return slices.ContainsFunc(c.Months, func(m transmission.MonthlyFigures) bool { return m.Month == billed.Month })
	})
	n.Months = slices.Concat(c.Months, kept)
	if !c.Load.IsZero() {
		n.Load = c.Load
	}
	if c.Generators != nil {
		n.Generators = c.Generators
	}
	return &n
}

// withTrueUp returns a function that calls f with a case's true-up.
func withTrueUp[R any](f func(transmission.TrueUpInput) (R, error)) func(billingCase) (R, error) {
	return func(c billingCase) (none R, err error) {
		actual := c.Input
		actual.Rates, actual.Distribution, actual.ServiceYearShare = c.Actual.Rates, c.Actual.Distribution, c.Actual.ServiceYearShare
		actual.System, actual.State = *cmp.Or(c.Actual.System, &c.System), *cmp.Or(c.Actual.State, &c.State)
		if c.Actual.Network != nil && c.Network == nil {
			return none, errors.New("actual.network: corrects a network service that the case does not have")
		} else if c.Actual.Network != nil {
			actual.Network = c.Actual.Network.over(*c.Network)
		}
		return f(transmission.TrueUpInput{Estimated: c.Input, Actual: actual, Billed: c.Billed, Due: c.Due, Paid: c.Paid, PrimeRates: c.PrimeRates})
	}
}

type billingJob = cli.Job[billingCase, transmission.Result]

func transmissionProgram() cli.Program[billingCase, transmission.Result] {
	return cli.Program[billingCase, transmission.Result]{
		Settle: func(c billingCase) (transmission.Result, error) { return transmission.Settle(c.Input) },
		State:  func(r transmission.Result) json.Marshaler { return r.State },
		Main: cli.View[billingCase, transmission.Result]{
			Statement:    func(j billingJob) (statement.Statement, error) { return j.Result.Statement, nil },
			Alternatives: func(c billingCase) (statement.Alternatives, error) { return transmission.Alternatives(c.Input) },
		},
		Views: []cli.View[billingCase, transmission.Result]{{
			Flag: "true-up", Usage: "print the annual true-up of the months billed, with interest", Alone: true,
			Statement: func(j billingJob) (statement.Statement, error) {
				r, err := withTrueUp(transmission.TrueUp)(j.Case)
				return r.Statement, err
			},
			Alternatives: withTrueUp(transmission.TrueUpAlternatives),
		}},
	}
}
