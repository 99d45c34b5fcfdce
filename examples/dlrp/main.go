// Command dlrp settles a season of Con Edison's Distribution Load Relief Program
// from a case file. Without one it settles a small illustrative sample.
package main

import (
	"embed"
	"encoding/json"
	"os"

	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/examples/internal/cli"
	"github.com/ratebook-go/ratebook/statement"
)

//go:embed sample
var sample embed.FS

var program = cli.Program[dlrp.Input, dlrp.Result]{
	Name:         "dlrp",
	About:        "Settles a season of Con Edison's Distribution Load Relief Program (Rider U).",
	Sample:       sample,
	Settle:       dlrp.Settle,
	Statement:    func(r dlrp.Result) statement.Statement { return r.Statement },
	State:        func(r dlrp.Result) json.Marshaler { return r.State },
	Alternatives: dlrp.Alternatives,
	Views:        []cli.View[dlrp.Input, dlrp.Result]{backtestView},
	Flags:        backtestFlags,
}

func main() { os.Exit(program.Run(os.Args[1:], os.Stdout, os.Stderr)) }
