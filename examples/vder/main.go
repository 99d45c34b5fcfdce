// Command vder credits a generator under National Grid's Rule 40. Without -case
// it settles an illustrative community solar project.
package main

import (
	"embed"
	"encoding/json"
	"os"

	"github.com/ratebook-go/ratebook/examples/internal/cli"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/vder"
)

//go:embed sample
var sample embed.FS

type (
	job     = cli.Job[vder.Input, vder.Result]
	formats = cli.Formats[vder.Input, vder.Result]
)

var program = cli.Program[vder.Input, vder.Result]{
	Name:         "vder",
	About:        "Credits a generator under National Grid's Rule 40 (VDER).",
	Sample:       sample,
	Settle:       vder.Settle,
	Statement:    func(r vder.Result) statement.Statement { return r.Statement },
	State:        func(r vder.Result) json.Marshaler { return r.State },
	Alternatives: vder.Alternatives,
	Views: []cli.View[vder.Input, vder.Result]{
		{Flag: "elections", Usage: "compare the capacity alternatives", Formats: formats{"text": writer(elections, writeText), "json": writer(elections, writeJSON)}},
		{Flag: "ledger", Usage: "follow each account's credits to its bills", Formats: formats{"text": writer(ledger, writeText), "json": writeStoredLedger}},
	},
}

func main() { os.Exit(program.Run(os.Args[1:], os.Stdout, os.Stderr)) }
