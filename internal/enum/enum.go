// Package enum gives the module's choice types their text forms.
package enum

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/rule"
)

// Names lists the names of a choice type, indexed by value. An empty name
// marks a zero value that means "left out".
type Names[E ~uint8] []string

// Valid reports whether e is a named choice.
func (n Names[E]) Valid(e E) bool { return int(e) < len(n) && n[e] != "" }

// String returns e's name.
func (n Names[E]) String(e E) string {
	if int(e) < len(n) {
		return n[e]
	}
	return "invalid(" + strconv.Itoa(int(e)) + ")"
}

// List returns the names, separated by commas.
func (n Names[E]) List() string { return strings.TrimPrefix(strings.Join(n, ", "), ", ") }

// Marshal is the body of a MarshalText method.
func (n Names[E]) Marshal(e E) ([]byte, error) {
	if int(e) >= len(n) {
		return nil, n.unknown(strconv.Itoa(int(e)))
	}
	return []byte(n[e]), nil
}

// Unmarshal is the body of an UnmarshalText method. It ignores letter case and
// surrounding space, and takes a space or an underscore for a hyphen.
func (n Names[E]) Unmarshal(e *E, text []byte) error {
	want := fold(string(text))
	for i, name := range n {
		if fold(name) == want {
			*e = E(i)
			return nil
		}
	}
	return n.unknown(string(text))
}

func (n Names[E]) unknown(text string) error {
	return &rule.Problem{Text: fmt.Sprintf("%.40q is not one of %s", text, n.List()), Err: rule.ErrInvalid}
}

func fold(s string) string {
	return strings.Map(func(r rune) rune {
		if r == ' ' || r == '_' {
			return '-'
		}
		return r
	}, strings.ToLower(strings.TrimSpace(s)))
}
