package demand

import (
	"github.com/ratebook-go/ratebook/internal/notes"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// Notes collects a statement's notes.
type Notes struct {
	// Prefix leads each text that is added, such as a network's name.
	Prefix string
	List   []statement.Note
}

// Append records notes.
func (n *Notes) Append(list ...statement.Note) {
	for _, note := range list {
		note.Text = n.Prefix + note.Text
		n.List = append(n.List, note)
	}
}

// Add records a note that names no account.
func (n *Notes) Add(kind statement.NoteKind, cite rule.Cite, text string) {
	n.Append(statement.Note{Kind: kind, Text: text, Cite: cite})
}

// Accounts records a note that ends with the accounts' ids, unless there are none.
func (n *Notes) Accounts(kind statement.NoteKind, cite rule.Cite, text string, ids []string) {
	n.Append(notes.About(kind, cite, text, ids)...)
}

// About is like Accounts for items that are no parties, such as months.
func (n *Notes) About(kind statement.NoteKind, cite rule.Cite, text string, items []string) {
	for _, note := range notes.About(kind, cite, text, items) {
		n.Add(kind, cite, note.Text)
	}
}

// Reconstructed records that the baseline does not come from a text that we hold.
func (n *Notes) Reconstructed(cite rule.Cite) {
	n.Add(statement.Remark, cite, "The baseline is Ratebook's reconstruction of the NYISO method, whose manual is not held; the company's own may differ.")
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
