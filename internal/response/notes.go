package response

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

const (
	remark = statement.Remark
	// maxNamed keeps a note short where thousands of accounts share it.
	maxNamed = 12
)

// Notes collects a statement's notes.
type Notes struct {
	// Prefix leads each text that is added, such as a network's name.
	Prefix string
	List   []statement.Note
}

// Add records a note.
func (n *Notes) Add(kind statement.NoteKind, cite rule.Cite, text string) {
	n.List = append(n.List, statement.Note{Kind: kind, Text: n.Prefix + text, Cite: cite})
}

// About records a note that ends with the names, sorted, unless there are none.
func (n *Notes) About(kind statement.NoteKind, cite rule.Cite, text string, names []string) {
	if len(names) == 0 {
		return
	}
	names = slices.Sorted(slices.Values(names))
	text += ": " + strings.Join(names[:min(len(names), maxNamed)], ", ")
	if more := len(names) - maxNamed; more > 0 {
		text += " and " + strconv.Itoa(more) + " more"
	}
	n.Add(kind, cite, text+".")
}

// Names returns the name of each item that passes the test.
func Names[T any](items []T, name func(T) string, test func(T) bool) []string {
	var names []string
	for _, item := range items {
		if test(item) {
			names = append(names, name(item))
		}
	}
	return names
}
