package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/ratebook-go/ratebook/internal/layout"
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
}

// write prints what was asked for.
func (r request[C, R]) write(out *output, job Job[C, R]) error {
	if own := r.view.Formats[r.format]; own != nil {
		if r.format != formatText {
			out.asides = job.Notes
		} else if len(job.Notes) > 0 {
			for _, n := range job.Notes {
				fmt.Fprintln(out, layout.Clean(n.Text))
			}
			fmt.Fprintln(out)
		}
		return own(out, job)
	}
	rep, err := r.report(job)
	if err != nil {
		return err
	}
	switch r.format {
	case formatJSON:
		return WriteJSON(out, rep.jsonForm())
	case formatCSV:
		return rep.writeCSV(out, r.caseFile == "")
	case formatHTML:
		return page.Write(out, rep.statement, page.Options{Alternatives: rep.alternatives, Reconciliation: rep.comparison})
	}
	return rep.writeText(out, r.working)
}

func (r request[C, R]) report(job Job[C, R]) (report, error) {
	s, err := r.view.Statement(job)
	if err != nil {
		return report{}, err
	}
	// The tariff's notes matter more than the readers', but less than the one
	// that says that none of this is real.
	first := 0
	if r.caseFile == "" {
		first, s.Title = 1, s.Title+" (illustrative sample)"
	}
	s.Notes = slices.Concat(job.Notes[:first], s.Notes, job.Notes[first:])
	rep := report{statement: s}
	var list statement.Alternatives
	if r.view.Alternatives != nil && (r.readings || r.compare != "") {
		if list, err = r.view.Alternatives(job.Case); err != nil {
			return report{}, err
		}
	}
	if r.readings {
		rep.alternatives = append(statement.Alternatives{}, list...)
	}
	if r.compare != "" {
		comparison, err := compare(r.compare, s, list)
		if e, ok := errors.AsType[*fs.PathError](err); ok {
			err = e.Err
		}
		if err != nil {
			return report{}, fmt.Errorf("%s: %w", r.compare, err)
		}
		rep.comparison = &comparison
	}
	return rep, nil
}

func compare(name string, s statement.Statement, list statement.Alternatives) (reconcile.Report, error) {
	file, err := os.Open(name)
	if err != nil {
		return reconcile.Report{}, err
	}
	defer file.Close()
	paid, err := reconcile.Read(file)
	if err != nil {
		return reconcile.Report{}, err
	}
	return reconcile.Compare(s, paid, list)
}

func (r report) writeText(out *output, working bool) error {
	err := r.statement.WriteText(out, statement.TextOptions{Working: working})
	if r.alternatives != nil {
		fmt.Fprintln(out)
		err = errors.Join(err, r.alternatives.WriteText(out))
	}
	if r.comparison != nil {
		fmt.Fprintln(out)
		err = errors.Join(err, r.comparison.WriteText(out))
	}
	return err
}

// writeCSV writes the one table that was asked for. It has no place for notes.
func (r report) writeCSV(out *output, sample bool) error {
	out.asides = slices.Clone(r.statement.Notes)
	if r.alternatives != nil {
		return r.alternatives.WriteCSV(out)
	}
	if r.comparison != nil {
		for _, a := range r.comparison.Assumptions {
			out.asides = append(out.asides, statement.Note{Text: a})
		}
		return r.comparison.WriteCSV(out)
	}
	if sample {
		r.statement.Lines = slices.Clone(r.statement.Lines)
		for i := range r.statement.Lines {
			r.statement.Lines[i].Summary += " (illustrative sample)"
		}
	}
	return r.statement.WriteCSV(out)
}
