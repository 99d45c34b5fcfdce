package cli

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/statement"
)

// The formats of a statement.
const (
	formatText = "text"
	formatJSON = "json"
	formatCSV  = "csv"
	formatHTML = "html"
)

// A request is a command line that has been understood.
type request[C, R any] struct {
	view                                 View[C, R]
	caseFile, format, compare, saveState string
	working, readings                    bool
}

// parse reads the command line. For -h it writes the help and returns
// flag.ErrHelp.
func (p Program[C, R]) parse(args []string, help io.Writer) (request[C, R], error) {
	req := request[C, R]{view: p.mainView()}
	set := flag.NewFlagSet(p.Name, flag.ContinueOnError)
	set.SetOutput(io.Discard)
	set.Func("case", "settle the case in this JSON `FILE` (default: an illustrative sample)", once(&req.caseFile))
	set.Func("format", "write this `FORMAT`: "+req.view.formatList()+" (default: text)", once(&req.format))
	set.BoolVar(&req.working, "working", false, "show in text how each amount arose")
	set.BoolVar(&req.readings, "readings", false, "price each other reading of an unclear clause")
	set.Func("compare", "list the differences from the amounts paid in `FILE`: a CSV of period,\nparty, code and amount, or a statement saved with -format json", once(&req.compare))
	set.Func("save-state", "write to `FILE` what the next settlement takes as its \"state\"", once(&req.saveState))
	chosen := make([]bool, len(p.Views))
	for i, v := range p.Views {
		set.BoolVar(&chosen[i], v.Flag, false, v.Usage+" ("+v.formatList()+")")
	}
	if p.Flags != nil {
		p.Flags(set)
	}

	err := set.Parse(args)
	if errors.Is(err, flag.ErrHelp) {
		p.help(help, set)
	}
	if err != nil {
		return req, err
	}
	if set.NArg() > 0 {
		return req, fmt.Errorf("unexpected argument %q; a case is given as -case FILE", set.Arg(0))
	}
	for i, v := range p.Views {
		if chosen[i] && req.view.Flag != "" {
			return req, fmt.Errorf("give only one of -%s and -%s", req.view.Flag, v.Flag)
		} else if chosen[i] {
			req.view = v
		}
	}
	if req.saveState != "" && p.State == nil {
		return req, errors.New("-save-state does not apply: this tariff carries nothing to the next settlement")
	}
	if req.format = strings.ToLower(req.format); req.format == "" {
		req.format = formatText
	}
	return req, req.check()
}

// once sets *p from a flag that may be neither repeated nor empty. An empty
// -case is most often an unset shell variable, and must not settle the sample.
func once(p *string) func(string) error {
	return func(value string) error {
		switch {
		case *p != "":
			return errors.New("it was already given")
		case value == "":
			return errors.New("it is empty")
		}
		*p = value
		return nil
	}
}

// check refuses flags that would have no effect together.
func (r request[C, R]) check() error {
	what := "-format " + r.format
	if r.view.Flag != "" {
		what = "-" + r.view.Flag + " with " + what
	}
	own := r.view.Formats[r.format] != nil
	switch {
	case !slices.Contains(r.view.formats(), r.format):
		return fmt.Errorf("%s is not available; choose %s", what, r.view.formatList())
	case r.compare != "" && own:
		return fmt.Errorf("-compare needs a statement, and %s is not one", what)
	case r.readings && own:
		return fmt.Errorf("-readings needs a statement, and %s is not one", what)
	case r.readings && r.view.Alternatives == nil:
		return errors.New("-readings does not apply: no other reading of this statement can be priced")
	case r.format == formatCSV && !own && r.working:
		return errors.New("-working does not fit in a CSV table; choose text, json or html")
	case r.format == formatCSV && r.readings && r.compare != "":
		return errors.New("a CSV file holds one table; give only one of -readings and -compare")
	}
	return nil
}

func (p Program[C, R]) mainView() View[C, R] {
	v := View[C, R]{Alternatives: p.Alternatives, Formats: p.Formats}
	if p.Statement != nil {
		v.Statement = func(j Job[C, R]) (statement.Statement, error) { return p.Statement(j.Result), nil }
	}
	return v
}

// formats lists the usual formats that the view has, then its others by name.
func (v View[C, R]) formats() []string {
	var names []string
	for _, name := range append([]string{formatText, formatJSON, formatCSV, formatHTML}, slices.Sorted(maps.Keys(v.Formats))...) {
		if (v.Statement != nil || v.Formats[name] != nil) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

func (v View[C, R]) formatList() string { return strings.Join(v.formats(), ", ") }

// help lists the flags that apply to this program.
func (p Program[C, R]) help(w io.Writer, set *flag.FlagSet) {
	hidden := map[string]bool{"readings": p.Alternatives == nil, "compare": p.Statement == nil, "save-state": p.State == nil}
	fmt.Fprintf(w, "%s\n\nUsage: go run ./examples/%s [flags]\n\n", p.About, p.Name)
	set.VisitAll(func(f *flag.Flag) {
		if !hidden[f.Name] {
			value, usage := flag.UnquoteUsage(f)
			fmt.Fprintf(w, "  %-17s %s\n", "-"+f.Name+" "+value, strings.ReplaceAll(usage, "\n", "\n"+strings.Repeat(" ", 20)))
		}
	})
	fmt.Fprintf(w, "\nTo write a case, start from examples/%s/sample/case.json.\n", p.Name)
	fmt.Fprintln(w, "Its fields are described under docs/, and these flags in docs/statements.md.")
}
