package command

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/ratebook-go/ratebook/casefile"
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/form1"
	"github.com/ratebook-go/ratebook/formularate/workbook"
	"github.com/ratebook-go/ratebook/internal/cli"
	"github.com/ratebook-go/ratebook/statement"
)

// A rateCase is the input, with the path of the Form 1 filing.
type rateCase struct {
	formularate.Input
	Form1 casefile.File `json:"form1"`
}

type rateJob = cli.Job[rateCase, formularate.Result]

func formulaProgram() cli.Program[rateCase, formularate.Result] {
	earlier := new(string)
	return cli.Program[rateCase, formularate.Result]{
		Settle: withFiling(formularate.Settle),
		Main: cli.View[rateCase, formularate.Result]{
			Statement:    func(j rateJob) (statement.Statement, error) { return j.Result.Statement, nil },
			Alternatives: withFiling(formularate.Alternatives),
			Formats:      cli.Formats[rateCase, formularate.Result]{"xlsx": writeFormulas},
		},
		Views: []cli.View[rateCase, formularate.Result]{{
			Flag: "charges", Usage: "print the customers' monthly charges",
			Statement:    func(j rateJob) (statement.Statement, error) { return j.Result.ChargeStatement, nil },
			Alternatives: withFiling(formularate.ChargeAlternatives),
		}, {
			Flag: "true-up", Usage: "print the true-up of the case's bills, with interest",
			Statement:    func(j rateJob) (statement.Statement, error) { return j.Result.TrueUpStatement, nil },
			Alternatives: withFiling(formularate.TrueUpAlternatives),
		}, {
			Flag: "since", Usage: "list what moved the requirements since the year of the case in `FILE`", Argument: earlier,
			Statement: func(j rateJob) (statement.Statement, error) { return compareYears(*earlier, j.Case) },
		}},
	}
}

// withFiling returns a function that reads a case's filing and then calls f.
func withFiling[R any](f func(formularate.Input) (R, error)) func(rateCase) (R, error) {
	return func(c rateCase) (none R, err error) {
		in, err := c.input()
		if err != nil {
			return none, err
		}
		return f(in)
	}
}

func (c rateCase) input() (formularate.Input, error) {
	if c.Form1.IsZero() {
		return c.Input, nil
	}
	if len(c.Filing.Lines) > 0 {
		return c.Input, errors.New("give either form1 or filing, not both")
	}
	file, err := c.Form1.Open()
	if err != nil {
		return c.Input, fmt.Errorf("form1: %w", err)
	}
	defer file.Close()
	if c.Filing, err = form1.Read(file); err != nil {
		return c.Input, fmt.Errorf("form1: %s: %w", c.Form1, err)
	}
	return c.Input, nil
}

// compareYears explains the change from the case at path to a later one.
func compareYears(path string, later rateCase) (s statement.Statement, err error) {
	earlier, err := casefile.Read[rateCase](path)
	var before formularate.Input
	if err == nil {
		before, err = earlier.Input.input()
	}
	if err != nil {
		return s, fmt.Errorf("-since %s: %w", path, err)
	}
	after, err := later.input()
	if err == nil {
		s, err = formularate.Compare(before, after)
	}
	s.Notes = slices.Concat(s.Notes, cli.RemarkNotes(earlier.Remarks))
	return s, err
}

// writeFormulas writes the workbook whose cells hold the formula itself.
func writeFormulas(w io.Writer, j rateJob) error {
	j.Result.Statement.Notes = slices.Concat(j.Notes, j.Result.Statement.Notes)
	return workbook.Write(w, j.Result)
}
