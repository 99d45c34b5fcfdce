// Package cli is the command line that every tariff shares. A tariff describes
// itself as a [Program], and gets the flags, the formats and the help.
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
	"github.com/ratebook-go/ratebook/internal/sheets"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// An Entry is how a program was reached.
type Entry struct {
	// Name begins each message, and Command is what the user types.
	Name, Command string
	// About heads the help, and Manual names the page on the case's fields.
	About, Manual string
	// Sample holds case.json and its files, which are settled when no case is
	// given. Starter holds the same case with its lists as tables; -init writes it
	// together with the sample's other files.
	Sample, Starter fs.FS
}

// A Program settles a case of type C, which package casefile decodes, into a
// result of type R.
type Program[C, R any] struct {
	Entry
	Settle func(C) (R, error)
	// Main is what is printed unless a flag chooses one of Views.
	Main  View[C, R]
	Views []View[C, R]
	// State, if set, gives the program -save-state.
	State func(R) json.Marshaler
	// Flags, if set, declares the program's own flags.
	Flags func(*flag.FlagSet)
}

// A Job is a settled case, as a view or a format receives it.
type Job[C, R any] struct {
	Case   C
	Result R
	// Notes says that the case is the illustrative sample, and what the readers
	// assumed about its files. They are added to a statement, and printed above
	// a format named "text". With any other format they go to stderr.
	Notes []statement.Note
	// Working reports whether -working was given.
	Working bool
}

// Formats holds writers by the value of -format that chooses them.
type Formats[C, R any] map[string]func(io.Writer, Job[C, R]) error

// A View is one thing that a program can print. It needs a Statement, Formats or
// both.
type View[C, R any] struct {
	// Flag is the name of the flag, without a dash, and Usage its help.
	Flag, Usage string
	// Argument, if set, receives the flag's value.
	Argument *string
	// Alone says that the view does not need the case to be settled first.
	Alone bool
	// Sample, if set, makes the view's own illustrative case, which takes the place
	// of the program's, for -init too. Manual names the page on that case.
	Sample func() fs.FS
	Manual string
	// Figures says that text shows the statement's figures even without -working.
	Figures bool
	// Statement gives the view the usual formats, -compare and -adjust.
	Statement func(Job[C, R]) (statement.Statement, error)
	// Alternatives gives it -readings, and lets -compare name a reading.
	Alternatives func(C) (statement.Alternatives, error)
	// ByParty gives it -party and -parties, where each line is one party's. ByShare
	// does so, with -share, where lines are divided among the parties.
	ByParty func(R) ([]statement.Statement, error)
	ByShare func(R, performance.ShareRule) ([]statement.Statement, error)
	// Sheets are added to the workbook of the whole statement.
	Sheets func(R) []sheets.Sheet
	// Warnings go to stderr with each of Formats but "text", which shows them itself.
	Warnings func(R) []statement.Note
	// Formats are further values of -format, or take the place of usual ones.
	Formats Formats[C, R]
}

// Run carries out a command line, less the program's name, and returns the exit
// status. On an error that is 1, and nothing is written to stdout.
func (p Program[C, R]) Run(args []string, stdout, stderr io.Writer) int {
	out := output{terminal: isTerminal(stdout), progress: startProgress(stderr)}
	err := p.run(args, &out)
	out.progress.stop()
	if err == nil {
		_, err = stdout.Write(out.Bytes())
	}
	if err != nil {
		p.Say(stderr, shortened(err.Error()))
		return 1
	}
	for _, n := range out.asides {
		p.Say(stderr, "note: "+layout.Join(" ", layout.NoteLabel(n.Kind), n.Text))
	}
	return 0
}

// An output is held back until the whole run has succeeded.
type output struct {
	bytes.Buffer
	terminal bool
	progress *progress
	files    batch
	// asides are the notes for which the format has no place.
	asides []statement.Note
}

// Say writes a message with the program's name before each line, and users' text
// made safe.
func (e Entry) Say(w io.Writer, message string) {
	for line := range strings.SplitSeq(message, "\n") {
		fmt.Fprintf(w, "%s: %s\n", e.Name, layout.Clean(line))
	}
}

func (p Program[C, R]) run(args []string, out *output) error {
	req, err := p.parse(args, out)
	if req.view.Sample != nil {
		p.Command += " -" + req.view.Flag
		if req.caseFile == "" {
			p.Sample, p.Starter, p.Manual = req.view.Sample(), nil, req.view.Manual
		}
	}
	switch {
	case errors.Is(err, flag.ErrHelp):
		return nil
	case err != nil:
		return fmt.Errorf("%w (-h lists the flags)", err)
	case req.init != "":
		return p.start(req.init, out)
	case req.format == formatXLSX && out.terminal && req.out == "" && req.parties == "":
		return errors.New("a workbook cannot be shown on a terminal; add -out FILE.xlsx")
	}
	c, err := p.load(req.caseFile, out.progress)
	if err != nil {
		return err
	}
	req.illustrative = strings.HasPrefix(c.Note, illustrative)
	job := Job[C, R]{Case: c.Input, Notes: notesOf(c, req.caseFile == ""), Working: req.working}
	out.progress.show("settling")
	if !req.view.Alone || req.saveState != "" {
		job.Result, err = p.Settle(job.Case)
	}
	if err == nil {
		err = req.write(out, job)
	}
	if err != nil {
		out.files.err = c.Locate(err)
		if errors.Is(err, rule.ErrMissing) && req.view.Sample != nil {
			out.files.err = fmt.Errorf("%w\n\"%s -init DIR\" writes a case that has all it needs", out.files.err, p.Command)
		}
		return out.files.close()
	}
	return req.save(out, func() json.Marshaler { return p.State(job.Result) })
}
