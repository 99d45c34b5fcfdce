// Package notes words the notes that many kinds of statement have.
package notes

import (
	"fmt"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// mostNamed keeps a note short where thousands of accounts share it.
const mostNamed = 12

// About returns a note that lists all the names as data, and whose text ends with
// the first few: "<text>: A, B and 3 more." Without names there is no note.
func About(kind statement.NoteKind, cite rule.Cite, text string, names []string) []statement.Note {
	if len(names) == 0 {
		return nil
	}
	parties := statement.NewParties(names...)
	return []statement.Note{{Kind: kind, Text: text + ": " + shortened(parties.Names()) + ".", Cite: cite, Parties: parties}}
}

func shortened(items []string) string {
	text := strings.Join(items[:min(len(items), mostNamed)], ", ")
	if more := len(items) - mostNamed; more > 0 {
		text += fmt.Sprintf(" and %d more", more)
	}
	return text
}

// WrongOffset returns one note for review about those of a field's instants that
// carry New York's offset of the other season, such as -05:00 in June: whoever
// typed them probably meant the clock time. Without any there is no note.
func WrongOffset(field string, instants ...time.Time) []statement.Note {
	var wrong []string
	for _, t := range instants {
		_, typed := t.Zone()
		if _, actual := t.In(calendar.Eastern()).Zone(); typed != actual && (typed == -4*3600 || typed == -5*3600) {
			wrong = append(wrong, t.Format(time.RFC3339)+" is "+calendar.Format(t))
		}
	}
	if wrong == nil {
		return nil
	}
	return []statement.Note{{Kind: statement.Review, Text: fmt.Sprintf(
		"A time in %s has the Eastern offset of the other season, and was taken as written, an hour from its clock time: %s.", field, shortened(wrong))}}
}
