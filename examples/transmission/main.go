// Command transmission bills a customer under Green Mountain Power's Schedule 21.
package main

import (
	"embed"
	"encoding/json"
	"os"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/examples/internal/cli"
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/statement"
)

//go:embed sample
var sample embed.FS

// A billingCase is the months as billed and, for -true-up, the year's actual figures.
type billingCase struct {
	transmission.Input
	Actual struct {
		Rates            transmission.Rates  `json:"rates"`
		Distribution     formularate.Charges `json:"distribution"`
		ServiceYearShare decimal.NullDecimal `json:"service_year_share"`
	} `json:"actual"`
	Due        []calendar.Date         `json:"due"`
	Paid       calendar.Date           `json:"paid"`
	PrimeRates []formularate.PrimeRate `json:"prime_rates"`
}

func (c billingCase) trueUp() transmission.TrueUpInput {
	actual := c.Input
	actual.Rates, actual.Distribution, actual.ServiceYearShare = c.Actual.Rates, c.Actual.Distribution, c.Actual.ServiceYearShare
	return transmission.TrueUpInput{Estimated: c.Input, Actual: actual, Due: c.Due, Paid: c.Paid, PrimeRates: c.PrimeRates}
}

var program = cli.Program[billingCase, transmission.Result]{
	Name:         "transmission",
	About:        "Bills a transmission customer under Green Mountain Power's Schedule 21.",
	Sample:       sample,
	Settle:       func(c billingCase) (transmission.Result, error) { return transmission.Settle(c.Input) },
	Statement:    func(r transmission.Result) statement.Statement { return r.Statement },
	State:        func(r transmission.Result) json.Marshaler { return r.State },
	Alternatives: func(c billingCase) (statement.Alternatives, error) { return transmission.Alternatives(c.Input) },
	Views: []cli.View[billingCase, transmission.Result]{{
		Flag:  "true-up",
		Usage: "print the annual true-up of the months billed, with interest",
		Statement: func(j cli.Job[billingCase, transmission.Result]) (statement.Statement, error) {
			r, err := transmission.TrueUp(j.Case.trueUp())
			return r.Statement, err
		},
		Alternatives: func(c billingCase) (statement.Alternatives, error) {
			return transmission.TrueUpAlternatives(c.trueUp())
		},
	}},
}

func main() { os.Exit(program.Run(os.Args[1:], os.Stdout, os.Stderr)) }
