package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/statement"
)

// writeParties prints one party's statement, or writes each to a file. The case's
// note and the readers' remarks may name other customers and their files, so they
// go to stderr and onto no statement.
func (r request[C, R]) writeParties(out *output, job Job[C, R]) error {
	list, err := r.statements(job.Result)
	if err != nil {
		return err
	}
	out.asides = slices.Clone(job.Notes[r.sampleNotes():])
	if r.party != "" {
		return r.finish(out, report{statement: r.labelled(list[0])}, nil)
	}
	if entries, _ := os.ReadDir(r.parties); len(entries) > 0 {
		return fmt.Errorf("-parties: %s is not empty, and its files could be taken for this run's", r.parties)
	}
	whole, err := r.view.Statement(job)
	if err != nil {
		return err
	}
	// Nobody reads every page before it is sent.
	for _, n := range whole.Notes {
		if n.Kind == statement.Review || r.format == formatCSV {
			out.asides = append(out.asides, n)
		}
	}
	out.files.dir = r.parties
	count, taken := out.progress.counter("writing statements"), map[string]bool{}
	for i, s := range list {
		count(i, len(list))
		var file bytes.Buffer
		if err := r.render(&file, report{statement: r.labelled(s)}); err != nil {
			return err
		}
		out.files.add(fileName(s.Party, taken)+"."+strings.Replace(r.format, formatText, "txt", 1), file.Bytes())
	}
	fmt.Fprintf(out, "Wrote %s into %s.\n", layout.Count(len(list), "statement"), layout.Clean(r.parties))
	return nil
}

// statements returns those of all parties, or of the one that -party names.
func (r request[C, R]) statements(result R) (list []statement.Statement, err error) {
	if r.view.ByShare != nil {
		list, err = r.view.ByShare(result, r.share)
	} else {
		list, err = r.view.ByParty(result)
	}
	if err != nil {
		return nil, err
	}
	var billed map[string]statement.Statement
	if r.adjust != nil {
		if billed, list, err = r.billedByParty(list); err != nil {
			return nil, err
		}
	}
	if r.party != "" {
		i := slices.IndexFunc(list, func(s statement.Statement) bool { return s.Party == r.party })
		if i < 0 {
			names := each(list[:min(len(list), 10)], func(s statement.Statement) string { return fmt.Sprintf("%q", s.Party) })
			return nil, fmt.Errorf("-party: %q is not among the %s, such as %s", r.party, layout.Count(len(list), "customer"), strings.Join(names, ", "))
		}
		list = list[i : i+1]
	}
	for i := 0; billed != nil && i < len(list); i++ {
		if list[i], err = adjusted(billed[list[i].Party], list[i]); err != nil {
			return nil, err
		}
	}
	return list, nil
}

// billedByParty divides what -adjust gives among the parties. It adds to fresh an
// empty statement for each party that was billed and is owed nothing.
func (r request[C, R]) billedByParty(fresh []statement.Statement) (map[string]statement.Statement, []statement.Statement, error) {
	whole, err := ReadStatements("-adjust", r.adjust)
	switch {
	case err != nil:
		return nil, nil, err
	case whole.Party != "" && whole.Party != r.party:
		return nil, nil, fmt.Errorf("-adjust: the stored statement is that of %q alone; name it with -party", whole.Party)
	case whole.Party == "" && r.view.ByShare != nil:
		return nil, nil, errors.New("-adjust: the portfolio's statement does not say what each customer was paid; give one that was saved with -party")
	}
	billed := map[string]statement.Statement{}
	blank := func(party string) statement.Statement {
		return statement.Statement{Title: whole.Title, Edition: whole.Edition, Party: party, Direction: whole.Direction}
	}
	for _, s := range fresh {
		billed[s.Party] = blank(s.Party)
	}
	for _, l := range whole.Lines {
		party := cmp.Or(whole.Party, l.Party)
		s, ok := billed[party]
		if !ok {
			s, fresh = blank(party), append(fresh, blank(party))
		}
		s.Lines = append(s.Lines, l)
		billed[party] = s
	}
	return billed, fresh, nil
}

var (
	unsafeInName = regexp.MustCompile(`[^\pL\pN_-]+`)
	// deviceName matches what Windows takes for a device, whatever follows it.
	deviceName = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)$`)
)

// fileName returns a name for a party's file that every system takes, that leads
// out of no folder, and that differs from those taken in more than letter case.
func fileName(party string, taken map[string]bool) string {
	base := cmp.Or(strings.Trim(fmt.Sprintf("%.50s", unsafeInName.ReplaceAllString(party, "-")), "-"), "party")
	name := base
	for n := 2; taken[strings.ToLower(name)] || deviceName.MatchString(name); n++ {
		name = fmt.Sprintf("%s~%d", base, n)
	}
	taken[strings.ToLower(name)] = true
	return name
}
