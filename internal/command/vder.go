package command

import (
	"encoding/json"
	"errors"
	"flag"
	"io"
	"slices"

	"github.com/ratebook-go/ratebook/internal/cli"
	"github.com/ratebook-go/ratebook/internal/sheets"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/vder"
	"github.com/ratebook-go/ratebook/vder/forecast"
)

// A vderCase is the input, with what -forecast assumes.
type vderCase struct {
	vder.Input
	Forecast forecast.Assumptions `json:"forecast"`
}

type (
	vderJob     = cli.Job[vderCase, vder.Result]
	vderView    = cli.View[vderCase, vder.Result]
	vderFormats = cli.Formats[vderCase, vder.Result]
)

func vderProgram() cli.Program[vderCase, vder.Result] {
	var post []string
	return cli.Program[vderCase, vder.Result]{
		Flags: func(set *flag.FlagSet) {
			set.Func("post", "post to the ledger the adjustments that -adjust saved in `FILE` as JSON", func(name string) error {
				post = append(post, name)
				return nil
			})
		},
		Settle: func(c vderCase) (vder.Result, error) { return settleAndPost(c.Input, post) },
		State:  func(r vder.Result) json.Marshaler { return r.State },
		Main: vderView{
			Statement:    func(j vderJob) (statement.Statement, error) { return j.Result.Statement, nil },
			Alternatives: func(c vderCase) (statement.Alternatives, error) { return vder.Alternatives(c.Input) },
			ByParty:      vder.Result.ByParty,
			Sheets:       func(r vder.Result) []sheets.Sheet { return []sheets.Sheet{ledgerSheet(r.Ledger)} },
		},
		Views: []vderView{{
			Flag: "elections", Usage: "compare the capacity alternatives",
			Formats: vderFormats{"text": writeElections(table.writeText), "json": writeElections(table.writeJSON)},
		}, {
			Flag: "forecast", Usage: `take the case as year 0, and forecast the years that its "forecast" asks for;` + "\nwith -init, write such a case",
			Alone: true, Figures: true, Sample: forecastSample, Manual: "docs/forecast.md",
			Statement: func(j vderJob) (statement.Statement, error) {
				if post != nil {
					return statement.Statement{}, errors.New("-post does not apply: a forecast has no ledger")
				}
				r, err := forecast.Run(j.Case.Input, j.Case.Forecast)
				return r.Statement, err
			},
		}, {
			Flag: "ledger", Usage: "follow each account's credits to its bills", Warnings: ledgerWarnings,
			Formats: vderFormats{
				"text": func(w io.Writer, j vderJob) error { return ledgerTable(j.Result).writeText(w) },
				"json": func(w io.Writer, j vderJob) error { return cli.WriteJSON(w, j.Result.Ledger) },
				"csv":  func(w io.Writer, j vderJob) error { return ledgerSheet(j.Result.Ledger).WriteCSV(w) },
				"xlsx": func(w io.Writer, j vderJob) error { return sheets.Write(w, ledgerSheet(j.Result.Ledger)) },
			},
		}},
	}
}

// settleAndPost settles in, with the stored adjustments of those names in its ledger
// and among its lines.
func settleAndPost(in vder.Input, names []string) (vder.Result, error) {
	if len(names) == 0 {
		return vder.Settle(in)
	}
	adjustments, err := cli.ReadStatements("-post", names)
	if err != nil {
		return vder.Result{}, err
	}
	corrections, err := vder.Corrections(adjustments)
	if err != nil {
		return vder.Result{}, errors.New("-post takes the adjustments that -adjust saved, and not a month's own statement")
	}
	in.Adjustments = slices.Concat(in.Adjustments, corrections)
	r, err := vder.Settle(in)
	if err == nil {
		// The notes and readings are those of the corrected month.
		r.Statement, err = r.Statement.Add(statement.Statement{Direction: adjustments.Direction, Lines: adjustments.Lines})
	}
	return r, err
}
