package cli

import (
	"strings"

	"github.com/ratebook-go/ratebook/casefile"
	"github.com/ratebook-go/ratebook/statement"
)

const (
	casePath = "case.json"
	// illustrative begins the note of a case that is made up. A customer's statement
	// cannot show the note itself, and has madeUpNote in its place.
	illustrative = "Illustrative"
	madeUpNote   = "This is illustrative, not a bill: the case's note says that its figures are made up."
	sampleNote   = "This is an illustrative sample, not a bill: its data, and any rate that the tariff does not print, are made up. Settle your own with -case FILE."
)

// load reads the case at name, or the sample.
func (p Program[C, R]) load(name string, progress *progress) (casefile.Case[C], error) {
	if name == "" {
		return casefile.ReadFS[C](p.Sample, casePath)
	}
	progress.show("reading the case")
	return casefile.ReadWithProgress[C](name, progress.counter("reading series"))
}

// notesOf returns what a reader of the output should know of where a case came
// from.
func notesOf[C any](c casefile.Case[C], sample bool) (notes []statement.Note) {
	if sample {
		notes = append(notes, statement.Note{Text: sampleNote})
	}
	if c.Note != "" {
		notes = append(notes, statement.Note{Text: c.Note})
	}
	return append(notes, RemarkNotes(c.Remarks)...)
}

// RemarkNotes makes one note of each remark, naming every series that it is true
// of: a portfolio's files are often all alike.
func RemarkNotes(remarks []casefile.Remark) []statement.Note {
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
