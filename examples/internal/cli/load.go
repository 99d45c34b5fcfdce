package cli

import (
	"github.com/ratebook-go/ratebook/casefile"
	"github.com/ratebook-go/ratebook/statement"
)

const (
	samplePath = "sample/case.json"
	sampleNote = "This is an illustrative sample, not a bill: its data, and any rate that the tariff does not print, are made up. Settle your own with -case FILE."
)

// load reads the case at name, or the sample, and returns with it what a reader
// of the output should know of where it came from.
func (p Program[C, R]) load(name string) (C, []statement.Note, error) {
	var c casefile.Case[C]
	var err error
	var notes []statement.Note
	if name == "" {
		c, err = casefile.ReadFS[C](p.Sample, samplePath)
		notes = append(notes, statement.Note{Text: sampleNote})
	} else {
		c, err = casefile.Read[C](name)
	}
	if c.Note != "" {
		notes = append(notes, statement.Note{Text: c.Note})
	}
	for _, r := range c.Remarks {
		notes = append(notes, statement.Note{Text: r.String()})
	}
	return c.Input, notes, err
}
