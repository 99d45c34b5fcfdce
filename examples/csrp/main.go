// Command csrp settles a season of National Grid's Commercial System Relief
// Program from a case file. Without one it settles a small illustrative sample.
package main

import (
	"embed"
	"encoding/json"
	"os"

	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/examples/internal/cli"
	"github.com/ratebook-go/ratebook/statement"
)

//go:embed sample
var sample embed.FS

var program = cli.Program[csrp.Input, csrp.Result]{
	Name:         "csrp",
	About:        "Settles a season of National Grid's Commercial System Relief Program (Rule 62).",
	Sample:       sample,
	Settle:       csrp.Settle,
	Statement:    func(r csrp.Result) statement.Statement { return r.Statement },
	State:        func(r csrp.Result) json.Marshaler { return r.State },
	Alternatives: csrp.Alternatives,
}

func main() { os.Exit(program.Run(os.Args[1:], os.Stdout, os.Stderr)) }
