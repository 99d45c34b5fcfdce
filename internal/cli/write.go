package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/internal/sheets"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/statement/page"
	"github.com/ratebook-go/ratebook/statement/reconcile"
)

// A report is a statement with what -readings and -compare add to it.
type report struct {
	statement statement.Statement
	// alternatives is nil without -readings, and comparison without -compare.
	alternatives statement.Alternatives
	comparison   *reconcile.Report
	// sheets are the view's own.
	sheets []sheets.Sheet
}

// write prints what was asked for.
func (r request[C, R]) write(out *output, job Job[C, R]) error {
	if own := r.ownFormat(); own != nil {
		if r.format != formatText {
			out.asides = job.Notes
			if r.view.Warnings != nil {
				out.asides = slices.Concat(r.view.Warnings(job.Result), job.Notes)
			}
		} else if len(job.Notes) > 0 {
			for _, n := range job.Notes {
				fmt.Fprintln(out, layout.Clean(n.Text))
			}
			fmt.Fprintln(out)
		}
		return own(out, job)
	}
	if r.party != "" || r.parties != "" {
		return r.writeParties(out, job)
	}
	s, err := r.view.Statement(job)
	if err == nil && r.adjust != nil {
		s, err = adjustments(r.adjust, s)
	}
	if err != nil {
		return err
	}
	s.Notes = slices.Concat(s.Notes, job.Notes[r.sampleNotes():])
	rep := report{statement: r.labelled(s)}
	var list statement.Alternatives
	if r.view.Alternatives != nil && r.adjust == nil && (r.readings || r.compare != "") {
		out.progress.show("pricing the other readings")
		if list, err = r.view.Alternatives(job.Case); err != nil {
			return err
		}
	}
	if r.readings {
		rep.alternatives = append(statement.Alternatives{}, list...)
	}
	if r.view.Sheets != nil && r.format == formatXLSX && r.adjust == nil {
		rep.sheets = r.view.Sheets(job.Result)
	}
	return r.finish(out, rep, list)
}

// sampleNotes counts the notes of a job that [request.labelled] adds by itself.
func (r request[C, R]) sampleNotes() int {
	if r.caseFile == "" {
		return 1
	}
	return 0
}

// labelled says of the sample, and of a customer's part in an illustrative case, before
// all else, that none of it is real.
func (r request[C, R]) labelled(s statement.Statement) statement.Statement {
	const label = " (illustrative sample)"
	note := sampleNote
	switch {
	case r.caseFile == "":
	case r.illustrative && s.Party != "":
		note = madeUpNote
	default:
		return s
	}
	s.Title += label
	s.Notes = slices.Concat([]statement.Note{{Text: note}}, s.Notes)
	if r.format == formatCSV {
		s.Lines = slices.Clone(s.Lines)
		for i := range s.Lines {
			s.Lines[i].Summary += label
		}
	}
	return s
}

// finish makes the comparison, if one was asked for, and prints the report.
func (r request[C, R]) finish(out *output, rep report, list statement.Alternatives) error {
	if r.compare != "" {
		comparison, err := r.comparison(rep.statement, list)
		if err != nil {
			return err
		}
		rep.comparison = &comparison
	}
	if r.format == formatCSV {
		out.asides = append(out.asides, rep.statement.Notes...)
		if rep.comparison != nil {
			out.asides = append(out.asides, each(rep.comparison.Assumptions, func(a string) statement.Note { return statement.Note{Text: a} })...)
		}
	}
	out.progress.show("writing")
	return r.render(out, rep)
}

func (r request[C, R]) render(w io.Writer, rep report) error {
	switch r.format {
	case formatJSON:
		return WriteJSON(w, rep.jsonForm())
	case formatCSV:
		return rep.writeCSV(w)
	case formatHTML:
		return page.Write(w, rep.statement, page.Options{Alternatives: rep.alternatives, Reconciliation: rep.comparison})
	case formatXLSX:
		return rep.writeWorkbook(w)
	}
	if r.view.Figures && !r.working {
		rep.statement.Lines = slices.Clone(rep.statement.Lines)
		for i := range rep.statement.Lines {
			rep.statement.Lines[i].Working = nil
		}
	}
	return rep.writeText(w, r.working || r.view.Figures)
}

func (r report) writeText(w io.Writer, working bool) error {
	err := r.statement.WriteText(w, statement.TextOptions{Working: working})
	if r.alternatives != nil {
		fmt.Fprintln(w)
		err = errors.Join(err, r.alternatives.WriteText(w))
	}
	if r.comparison != nil {
		fmt.Fprintln(w)
		err = errors.Join(err, r.comparison.WriteText(w))
	}
	return err
}

// writeCSV writes the one table that was asked for. It has no place for notes.
func (r report) writeCSV(w io.Writer) error {
	switch {
	case r.alternatives != nil:
		return r.alternatives.WriteCSV(w)
	case r.comparison != nil:
		return r.comparison.WriteCSV(w)
	}
	return r.statement.WriteCSV(w)
}
