package command

import (
	"io"
	"strings"

	"github.com/ratebook-go/ratebook/vder"
)

func writeElections(write func(table, io.Writer) error) func(io.Writer, vderJob) error {
	return func(w io.Writer, j vderJob) error {
		t, err := elections(j.Case.Input)
		if err != nil {
			return err
		}
		return write(t, w)
	}
}

func elections(in vder.Input) (table, error) {
	list, err := vder.CompareElections(in)
	t := table{Title: "Credits earned under each capacity alternative, in $", Columns: []string{"alternative", "capacity", "all components"}}
	var best vder.Election
	for _, e := range list {
		name := e.Alternative.String()
		if e.Held {
			name += " (held)"
		}
		if e.Err != nil {
			t.Notes = append(t.Notes, "Alternative "+name+" has no amount: "+strings.ReplaceAll(e.Err.Error(), "\n", "; "))
			continue
		}
		t.Rows = append(t.Rows, []string{name, e.Capacity.StringFixed(2), e.Statement.Total().StringFixed(2)})
		if best.Alternative == 0 || e.Capacity.GreaterThan(best.Capacity) {
			best = e
		}
	}
	if len(t.Rows) > 1 {
		t.Notes = append(t.Notes, "Of these, Alternative "+best.Alternative.String()+" pays most in this run. Alternative 2 pays only in summer, so compare a whole year.")
	}
	return t, err
}
