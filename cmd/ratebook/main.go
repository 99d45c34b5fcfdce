// Ratebook settles filed electric tariffs from a case file and spreadsheets.
//
//	go install ./cmd/ratebook
//	ratebook dlrp -init july
//	ratebook dlrp -case july/case.json
//
// "ratebook help" lists the subcommands, and docs/command.md describes them.
package main

import (
	"os"

	"github.com/ratebook-go/ratebook/internal/command"
)

func main() { os.Exit(command.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }
