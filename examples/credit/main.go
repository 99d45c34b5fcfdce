// Command credit decides what security a transmission customer must give under
// Attachment L of Green Mountain Power's Schedule 21.
package main

import (
	"embed"
	"io"
	"os"

	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/examples/internal/cli"
)

//go:embed sample
var sample embed.FS

type job = cli.Job[credit.Input, credit.Determination]

var program = cli.Program[credit.Input, credit.Determination]{
	Name:   "credit",
	About:  "Reviews a transmission customer's credit under Attachment L of Green Mountain Power's Schedule 21.",
	Sample: sample,
	Settle: credit.Determine,
	Formats: cli.Formats[credit.Input, credit.Determination]{
		"text": func(w io.Writer, j job) error { return j.Result.WriteText(w) },
		"json": func(w io.Writer, j job) error { return cli.WriteJSON(w, j.Result) },
	},
}

func main() { os.Exit(program.Run(os.Args[1:], os.Stdout, os.Stderr)) }
