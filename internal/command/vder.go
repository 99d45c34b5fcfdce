package command

import (
	"encoding/json"
	"io"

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
	return cli.Program[vderCase, vder.Result]{
		Settle: func(c vderCase) (vder.Result, error) { return vder.Settle(c.Input) },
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
			Flag: "forecast", Usage: `take the case as year 0, and forecast the years that its "forecast" asks for`, Alone: true,
			Statement: forecastOf, Formats: vderFormats{"text": writeForecast},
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

func forecastOf(j vderJob) (statement.Statement, error) {
	r, err := forecast.Run(j.Case.Input, j.Case.Forecast)
	return r.Statement, err
}

// writeForecast prints the yearly tables with or without -working.
func writeForecast(w io.Writer, j vderJob) error {
	s, err := forecastOf(j)
	if err != nil {
		return err
	}
	if !j.Working {
		for i := range s.Lines {
			s.Lines[i].Working = nil
		}
	}
	return s.WriteText(w, statement.TextOptions{Working: true})
}
