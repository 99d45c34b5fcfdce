// Package cli is the command line that the examples share. An example describes
// itself as a [Program]:
//
//	//go:embed sample
//	var sample embed.FS
//
//	var program = cli.Program[dlrp.Input, dlrp.Result]{
//		Name:         "dlrp",
//		About:        "Settles a season of Con Edison's Rider U.",
//		Sample:       sample,
//		Settle:       dlrp.Settle,
//		Statement:    func(r dlrp.Result) statement.Statement { return r.Statement },
//		State:        func(r dlrp.Result) json.Marshaler { return r.State },
//		Alternatives: dlrp.Alternatives,
//	}
//
//	func main() { os.Exit(program.Run(os.Args[1:], os.Stdout, os.Stderr)) }
//
// Package clitest runs a program in its tests.
package cli

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/statement"
)

// A Program settles a case of type C, which package casefile decodes, into a
// result of type R. The fields from Statement on may be left out.
type Program[C, R any] struct {
	// Name and About head the help.
	Name, About string
	// Sample holds sample/case.json, which is settled when no case is given.
	Sample fs.FS
	Settle func(C) (R, error)

	// Statement gives the program the formats text, json, csv and html, and the
	// flag -compare. A program without one has only its Formats.
	Statement func(R) statement.Statement
	// Alternatives gives it -readings, and lets -compare name a reading.
	Alternatives func(C) (statement.Alternatives, error)
	// State gives it -save-state.
	State func(R) json.Marshaler
	// Formats are further values of -format.
	Formats Formats[C, R]
	// Views are other things to print, each chosen by a flag.
	Views []View[C, R]
	// Flags declares the program's own flags, at the start of each run.
	Flags func(*flag.FlagSet)
}

// A Job is a settled case, as a view or a format receives it.
type Job[C, R any] struct {
	Case   C
	Result R
	// Notes says that the case is the illustrative sample, and what the readers
	// assumed about its files. They are added to a statement, and printed above
	// a format named "text". Any other format should carry them itself.
	Notes []statement.Note
	// Working reports whether -working was given.
	Working bool
}

// Formats holds writers by the value of -format that chooses them.
type Formats[C, R any] map[string]func(io.Writer, Job[C, R]) error

// A View is printed in place of the program's statement. It needs a Statement,
// Formats or both; its fields mean what those of [Program] do.
type View[C, R any] struct {
	// Flag is the name of the flag, without a dash, and Usage its help.
	Flag, Usage  string
	Statement    func(Job[C, R]) (statement.Statement, error)
	Alternatives func(C) (statement.Alternatives, error)
	Formats      Formats[C, R]
}

// Run carries out a command line, less the program's name, and returns the exit
// status. On an error that is 1, and nothing is written to stdout.
func (p Program[C, R]) Run(args []string, stdout, stderr io.Writer) int {
	var out output
	err := p.run(args, &out)
	if err == nil {
		_, err = stdout.Write(out.Bytes())
	}
	if err != nil {
		p.say(stderr, err.Error())
		return 1
	}
	for _, n := range out.asides {
		p.say(stderr, "note: "+n.Text)
	}
	return 0
}

// An output is held back until the whole run has succeeded.
type output struct {
	bytes.Buffer
	// asides are the notes for which the format has no place.
	asides []statement.Note
}

func (p Program[C, R]) say(w io.Writer, message string) {
	for line := range strings.SplitSeq(message, "\n") {
		fmt.Fprintf(w, "%s: %s\n", p.Name, layout.Clean(line))
	}
}

func (p Program[C, R]) run(args []string, out *output) error {
	req, err := p.parse(args, out)
	if errors.Is(err, flag.ErrHelp) {
		return nil
	}
	if err != nil {
		return fmt.Errorf("%w (-h lists the flags)", err)
	}
	job := Job[C, R]{Working: req.working}
	if job.Case, job.Notes, err = p.load(req.caseFile); err != nil {
		return err
	}
	if job.Result, err = p.Settle(job.Case); err != nil {
		return err
	}
	if err := req.write(out, job); err != nil {
		return err
	}
	if req.saveState != "" {
		return saveState(req.saveState, p.State(job.Result))
	}
	return nil
}
