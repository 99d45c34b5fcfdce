package cli

import (
	"encoding/json"
	"io"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/statement/reconcile"
)

// WriteJSON writes v as the command writes all JSON: indented, with a final
// line break.
func WriteJSON(w io.Writer, v any) error {
	e := json.NewEncoder(w)
	e.SetIndent("", "  ")
	return e.Encode(v)
}

type (
	reportJSON struct {
		Alternatives []alternativeJSON   `json:"alternatives,omitzero"`
		Comparison   *comparisonJSON     `json:"comparison,omitzero"`
		Statement    statement.Statement `json:"statement"`
	}
	readingJSON struct {
		Name   string `json:"name"`
		Choice string `json:"choice"`
		Text   string `json:"text"`
		Cite   string `json:"cite"`
	}
	alternativeJSON struct {
		readingJSON
		Difference string `json:"difference,omitempty"`
		Total      string `json:"total,omitempty"`
		Error      string `json:"error,omitempty"`
	}
	comparisonJSON struct {
		Summary     string           `json:"summary"`
		Ours        string           `json:"ours"`
		Paid        string           `json:"paid"`
		Differences []differenceJSON `json:"differences"`
		ExplainedBy []readingJSON    `json:"explained_by"`
		Assumptions []string         `json:"assumptions,omitempty"`
	}
	differenceJSON struct {
		Period     statement.Period `json:"period"`
		Party      string           `json:"party"`
		Code       statement.Code   `json:"code"`
		Ours       *string          `json:"ours"`
		Paid       *string          `json:"paid"`
		Difference string           `json:"difference"`
		RemovedBy  []readingJSON    `json:"removed_by"`
	}
)

// jsonForm returns the stored statement, or, since that admits no other field,
// an object that holds it beside what -readings and -compare add.
func (r report) jsonForm() any {
	if r.alternatives == nil && r.comparison == nil {
		return r.statement
	}
	form := reportJSON{Statement: r.statement}
	if r.alternatives != nil {
		form.Alternatives = each(r.alternatives, alternativeForm)
	}
	if c := r.comparison; c != nil {
		form.Comparison = &comparisonJSON{
			c.Summary(), cents(c.Ours), cents(c.Paid), each(c.Differences, differenceForm), each(c.ExplainedBy, readingForm), c.Assumptions,
		}
	}
	return form
}

func readingForm(r statement.Reading) readingJSON {
	return readingJSON{r.Name, r.Choice, r.Text, string(r.Cite)}
}

func alternativeForm(a statement.Alternative) alternativeJSON {
	if a.Err != nil {
		return alternativeJSON{readingJSON: readingForm(a.Reading), Error: a.Err.Error()}
	}
	return alternativeJSON{readingJSON: readingForm(a.Reading), Difference: cents(a.Difference), Total: cents(a.Statement.Total())}
}

func differenceForm(d reconcile.Difference) differenceJSON {
	side := func(amount decimal.NullDecimal) *string {
		if !amount.Valid {
			return nil
		}
		return new(cents(amount.Decimal))
	}
	return differenceJSON{d.Period, d.Party, d.Code, side(d.Ours), side(d.Paid), cents(d.Amount), each(d.RemovedBy, readingForm)}
}

func cents(d decimal.Decimal) string { return exact.Fixed(d, 2) }

// each applies f to each item. For none it returns an empty list, not null.
func each[A, B any](items []A, f func(A) B) []B {
	forms := make([]B, len(items))
	for i, item := range items {
		forms[i] = f(item)
	}
	return forms
}
