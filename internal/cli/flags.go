package cli

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/performance"
)

// The formats of a statement.
const (
	formatText = "text"
	formatJSON = "json"
	formatCSV  = "csv"
	formatHTML = "html"
	formatXLSX = "xlsx"
)

var usualFormats = []string{formatText, formatJSON, formatCSV, formatHTML, formatXLSX}

// A request is a command line that has been understood.
type request[C, R any] struct {
	view                        View[C, R]
	caseFile, format, out, init string
	compare, sheet, saveState   string
	party, parties              string
	adjust                      []string
	tolerance                   decimal.Decimal
	share                       performance.ShareRule
	working, readings           bool
	// illustrative says that the case's note calls it so.
	illustrative bool
}

// declare lists the flags that every program takes.
func (r *request[C, R]) declare(set *flag.FlagSet) {
	set.Func("init", "write into `DIR` a working case with its tables, to edit", once(&r.init))
	set.Func("case", "settle the case in this JSON `FILE` (default: an illustrative sample)", once(&r.caseFile))
	set.Func("format", "write this `FORMAT`: "+r.view.formatList()+" (default: text)", once(&r.format))
	set.Func("out", "write to the new `FILE`, in the format that its name ends in", once(&r.out))
	set.BoolVar(&r.working, "working", false, "show in text how each amount arose")
	set.BoolVar(&r.readings, "readings", false, "price each other reading of an unclear clause")
	set.Func("party", "print only the statement of the customer with this `ID`", once(&r.party))
	set.Func("parties", "write each customer's statement into the empty or new `DIR`\n(default format: html)", once(&r.parties))
	set.TextVar(&r.share, "share", r.share, "divide payments among customers by this `RULE`: relief or contracted-kw")
	set.Func("compare", "list the differences from the amounts paid in `FILE`: a table of period,\nparty, code and amount, or a statement saved with -format json", once(&r.compare))
	set.Func("sheet", "read the sheet of this `NAME` in the workbook of -compare", once(&r.sheet))
	set.Func("tolerance", "let -compare pass over differences of at most these `DOLLARS`", func(value string) (err error) {
		if r.tolerance, err = exact.Parse(strings.TrimPrefix(value, "$")); err != nil || r.tolerance.IsNegative() {
			return errors.New("give dollars of zero or more, such as 0.50")
		}
		return nil
	})
	set.Func("adjust", "print the adjustments to the statement saved in `FILE` with -format json;\nrepeat it for adjustments that were billed since", func(name string) error {
		r.adjust = append(r.adjust, "")
		return once(&r.adjust[len(r.adjust)-1])(name)
	})
	set.Func("save-state", "write to `FILE` what the next settlement takes as its \"state\"", once(&r.saveState))
}

// parse reads the command line. For -h it writes the help and returns
// flag.ErrHelp.
func (p Program[C, R]) parse(args []string, help io.Writer) (request[C, R], error) {
	req := request[C, R]{view: p.Main}
	set := flag.NewFlagSet(p.Name, flag.ContinueOnError)
	set.SetOutput(io.Discard)
	req.declare(set)
	chosen := make([]bool, len(p.Views))
	for i, v := range p.Views {
		if usage := v.Usage + "\n(" + v.formatList() + ")"; v.Argument == nil {
			set.BoolVar(&chosen[i], v.Flag, false, usage)
		} else {
			*v.Argument = ""
			set.Func(v.Flag, usage, func(value string) error { chosen[i] = true; return once(v.Argument)(value) })
		}
	}
	if p.Flags != nil {
		p.Flags(set)
	}

	err := set.Parse(args)
	if errors.Is(err, flag.ErrHelp) {
		p.help(help, set)
	}
	switch {
	case err != nil:
		return req, err
	case set.NArg() > 0:
		return req, fmt.Errorf("unexpected argument %q; a case is given as -case FILE", set.Arg(0))
	case req.saveState != "" && p.State == nil:
		return req, errors.New("-save-state does not apply: this tariff carries nothing to the next settlement")
	}
	for i, v := range p.Views {
		if chosen[i] && req.view.Flag != "" {
			return req, fmt.Errorf("give only one of -%s and -%s", req.view.Flag, v.Flag)
		} else if chosen[i] {
			req.view = v
		}
	}
	if others := set.NFlag() - 1; req.init != "" && others > 0 && (others > 1 || req.view.Sample == nil) {
		return req, errors.New("-init takes no other flag")
	}
	req.format = cmp.Or(strings.ToLower(req.format), req.defaultFormat())
	return req, cmp.Or(req.checkFormat(), req.checkParties())
}

func (r request[C, R]) defaultFormat() string {
	switch ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(r.out), ".")); {
	case r.parties != "":
		return formatHTML
	case ending == "" || ending == "txt":
		return formatText
	default:
		return ending
	}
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

// checkFormat refuses flags that would have no effect on what is printed.
func (r request[C, R]) checkFormat() error {
	what := "-format " + r.format
	if r.view.Flag != "" {
		what = "-" + r.view.Flag + " with " + what
	}
	own := r.ownFormat() != nil
	switch {
	case !slices.Contains(r.view.formats(), r.format):
		return fmt.Errorf("%s is not available; choose %s", what, r.view.formatList())
	case r.compare != "" && own:
		return fmt.Errorf("-compare needs a statement, and %s is not one", what)
	case r.readings && own:
		return fmt.Errorf("-readings needs a statement, and %s is not one", what)
	case r.adjust != nil && own:
		return fmt.Errorf("-adjust needs a statement, and %s is not one", what)
	case r.readings && r.view.Alternatives == nil:
		return errors.New("-readings does not apply: no other reading of this statement can be priced")
	case r.readings && r.adjust != nil:
		return errors.New("-readings prices the whole settlement; give only one of -readings and -adjust")
	case r.compare == "" && (r.sheet != "" || !r.tolerance.IsZero()):
		return errors.New("-sheet and -tolerance need -compare")
	case r.format == formatCSV && !own && r.working:
		return errors.New("-working does not fit in a CSV table; choose text, json or html")
	case r.format == formatCSV && r.readings && r.compare != "":
		return errors.New("a CSV file holds one table; give only one of -readings and -compare")
	}
	return nil
}

// ownFormat returns the view's own writer, if that is to be used. A view's own
// workbook gives way where the flags ask for more than its statement.
func (r request[C, R]) ownFormat() func(io.Writer, Job[C, R]) error {
	if r.format == formatXLSX && r.view.Statement != nil && (r.readings || r.compare != "" || r.adjust != nil) {
		return nil
	}
	return r.view.Formats[r.format]
}

func (r request[C, R]) checkParties() error {
	wanted := r.party != "" || r.parties != ""
	switch {
	case r.share != 0 && (!wanted || r.view.ByShare == nil):
		return errors.New("-share applies only with -party or -parties, where customers share a payment")
	case !wanted:
	case r.view.ByParty == nil && r.view.ByShare == nil || r.ownFormat() != nil:
		return errors.New("-party and -parties do not apply: this output is not divided among customers")
	case r.view.ByShare != nil && r.share == 0:
		return errors.New("the tariff pays only the portfolio; say how to divide that with -share relief or -share contracted-kw")
	case r.readings:
		return errors.New("-readings prices the whole settlement, and cannot be shown to one customer")
	case r.parties != "" && (r.party != "" || r.out != "" || r.compare != ""):
		return errors.New("-parties goes with none of -party, -out and -compare")
	}
	return nil
}

// formats lists the usual formats that the view has, then its others by name.
func (v View[C, R]) formats() []string {
	var names []string
	for _, name := range slices.Concat(usualFormats, slices.Sorted(maps.Keys(v.Formats))) {
		if (v.Statement != nil || v.Formats[name] != nil) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

func (v View[C, R]) formatList() string { return strings.Join(v.formats(), ", ") }
