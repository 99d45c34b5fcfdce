// Package page writes a statement as one self-contained web page.
//
// The page needs no network and runs no script. Totals come first, each line
// opens into its working and clause, and figures are drawn as inline SVG with
// their values in a table. It prints with every line open, and fits a phone.
package page

import (
	"bytes"
	_ "embed" // for the template and its styles
	"errors"
	"html/template"
	"io"
	"strings"
	"sync"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/statement/reconcile"
)

// Options holds what a page shows beside the statement. The zero value is
// nothing more.
type Options struct {
	// Alternatives are shown with their price and the lines that they change.
	Alternatives statement.Alternatives
	// Reconciliation, if not nil, is shown after the totals.
	Reconciliation *reconcile.Report
}

// Write writes s as a page of HTML. It writes nothing if s or the options fail
// their Validate methods. The markup may change between releases.
func Write(w io.Writer, s statement.Statement, opts Options) error {
	err := errors.Join(s.Validate(), opts.Alternatives.Validate())
	if opts.Reconciliation != nil {
		err = errors.Join(err, opts.Reconciliation.Validate())
	}
	if err != nil {
		return err
	}
	var markup bytes.Buffer
	if err := pageTemplate().Execute(&markup, newDocument(s, opts)); err != nil {
		return err
	}
	// The template has escaped users' text, but passes control characters.
	var cleaned bytes.Buffer
	for line := range strings.Lines(markup.String()) {
		cleaned.WriteString(layout.Clean(strings.TrimSuffix(line, "\n")) + "\n")
	}
	return layout.Write(w, cleaned.Bytes())
}

var (
	//go:embed page.html
	pageHTML string
	//go:embed figure.html
	figureHTML string
	//go:embed page.css
	pageCSS string
)

var pageTemplate = sync.OnceValue(func() *template.Template {
	// Indentation is for the templates' readers; a large page would repeat it
	// thousands of times.
	var source strings.Builder
	for line := range strings.Lines(pageHTML + figureHTML) {
		source.WriteString(strings.TrimSpace(line))
	}
	return template.Must(template.New("page").Funcs(template.FuncMap{
		"styles":   func() template.CSS { return template.CSS(pageCSS) },
		"dollars":  exact.Dollars,
		"period":   periodName,
		"quantity": func(d decimal.Decimal, unit statement.Unit) string { return layout.Quantity(d, string(unit)) },
		"change":   layout.Change,
		"side":     layout.Side,
		"count":    layout.Count,
		"kind":     layout.NoteLabel,
	}).Parse(source.String()))
})
