// Command curtail settles Green Mountain Power's Load Response Rider.
package main

import (
	"embed"
	"os"

	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/examples/internal/cli"
	"github.com/ratebook-go/ratebook/statement"
)

//go:embed sample
var sample embed.FS

var program = cli.Program[curtail.Input, curtail.Result]{
	Name:         "curtail",
	About:        "Settles the credits of Green Mountain Power's Load Response Rider.",
	Sample:       sample,
	Settle:       curtail.Settle,
	Statement:    func(r curtail.Result) statement.Statement { return r.Statement },
	Alternatives: curtail.Alternatives,
}

func main() { os.Exit(program.Run(os.Args[1:], os.Stdout, os.Stderr)) }
