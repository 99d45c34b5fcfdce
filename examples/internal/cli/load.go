package cli

import (
	"strings"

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
	return c.Input, append(notes, remarkNotes(c.Remarks)...), err
}

// remarkNotes makes one note of each remark, naming every series that it is true
// of: a portfolio's files are often all alike.
func remarkNotes(remarks []casefile.Remark) []statement.Note {
	var texts []string
	series := map[string][]string{}
	for _, r := range remarks {
		if series[r.Text] == nil {
			texts = append(texts, r.Text)
		}
		series[r.Text] = append(series[r.Text], r.Field+" ("+r.File+")")
	}
	return each(texts, func(text string) statement.Note {
		return statement.Note{Text: "In " + strings.Join(series[text], ", ") + ": " + text}
	})
}
