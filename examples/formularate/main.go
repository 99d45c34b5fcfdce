// Command formularate runs Schedule 21's distribution formula rate.
package main

import (
	"embed"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/ratebook-go/ratebook/casefile"
	"github.com/ratebook-go/ratebook/examples/internal/cli"
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/form1"
	"github.com/ratebook-go/ratebook/formularate/workbook"
	"github.com/ratebook-go/ratebook/statement"
)

//go:embed sample
var sample embed.FS

// A rateCase is the input, with the path of the Form 1 filing.
type rateCase struct {
	formularate.Input
	Form1 casefile.File `json:"form1"`
}

type job = cli.Job[rateCase, formularate.Result]

// withFiling returns a function that reads a case's filing and then calls f.
func withFiling[R any](f func(formularate.Input) (R, error)) func(rateCase) (R, error) {
	return func(c rateCase) (none R, err error) {
		if c.Form1.IsZero() {
			return f(c.Input)
		}
		if len(c.Filing.Lines) > 0 {
			return none, errors.New("give either form1 or filing, not both")
		}
		file, err := c.Form1.Open()
		if err != nil {
			return none, fmt.Errorf("form1: %w", err)
		}
		defer file.Close()
		if c.Filing, err = form1.Read(file); err != nil {
			return none, fmt.Errorf("form1: %s: %w", c.Form1, err)
		}
		return f(c.Input)
	}
}

func writeWorkbook(w io.Writer, j job) error {
	j.Result.Statement.Notes = slices.Concat(j.Notes, j.Result.Statement.Notes)
	return workbook.Write(w, j.Result)
}

var program = cli.Program[rateCase, formularate.Result]{
	Name:         "formularate",
	About:        "Works out the distribution revenue requirements of Green Mountain Power's Schedule 21.",
	Sample:       sample,
	Settle:       withFiling(formularate.Settle),
	Statement:    func(r formularate.Result) statement.Statement { return r.Statement },
	Alternatives: withFiling(formularate.Alternatives),
	Formats:      cli.Formats[rateCase, formularate.Result]{"xlsx": writeWorkbook},
	Views: []cli.View[rateCase, formularate.Result]{{
		Flag: "charges", Usage: "print the customers' monthly charges",
		Statement:    func(j job) (statement.Statement, error) { return j.Result.ChargeStatement, nil },
		Alternatives: withFiling(formularate.ChargeAlternatives),
	}, {
		Flag: "true-up", Usage: "print the true-up of the case's bills, with interest",
		Statement:    func(j job) (statement.Statement, error) { return j.Result.TrueUpStatement, nil },
		Alternatives: withFiling(formularate.TrueUpAlternatives),
	}},
}

func main() { os.Exit(program.Run(os.Args[1:], os.Stdout, os.Stderr)) }
