package page

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/statement/reconcile"
)

// manyChanges is the most changed lines that are listed under an alternative.
const manyChanges = 40

type alternative struct {
	statement.Alternative
	Changes []difference
	// More counts the changed lines beyond Changes.
	More int
}

type comparison struct {
	*reconcile.Report
	Rows []difference
	// Net is what was paid less ours.
	Net decimal.Decimal
}

type difference struct {
	reconcile.Difference
	Name, Link string
}

type lineKey struct {
	period statement.Period
	party  string
	code   statement.Code
}

func newDifference(d reconcile.Difference) difference {
	return difference{Difference: d, Name: layout.Join(" · ", string(d.Period), d.Party, string(d.Code))}
}

func newAlternatives(s statement.Statement, list statement.Alternatives) []alternative {
	var alternatives []alternative
	for _, a := range list {
		alt := alternative{Alternative: a}
		// Should two valid statements not compare, as when they differ by over
		// eighteen digits, the price is shown without its lines.
		if r, err := reconcile.Compare(s, reconcile.FromStatement(a.Statement), nil); a.Err == nil && err == nil {
			for _, d := range r.Differences[:min(len(r.Differences), manyChanges)] {
				alt.Changes = append(alt.Changes, newDifference(d))
			}
			alt.More = len(r.Differences) - len(alt.Changes)
		}
		alternatives = append(alternatives, alt)
	}
	return alternatives
}

func newComparison(r *reconcile.Report, lines []*line) *comparison {
	if r == nil {
		return nil
	}
	ids := make(map[lineKey]string, len(lines))
	for _, l := range lines {
		ids[lineKey{l.Period, l.Party, l.Code}] = l.ID
	}
	c := &comparison{Report: r, Net: r.Paid.Sub(r.Ours)}
	for _, d := range r.Differences {
		row := newDifference(d)
		row.Link = ids[lineKey{d.Period, d.Party, d.Code}]
		c.Rows = append(c.Rows, row)
	}
	return c
}
