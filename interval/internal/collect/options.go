package collect

import (
	"fmt"

	"github.com/ratebook-go/ratebook/interval/source"
)

// CheckOptions is [source.Options.Check] for the reader of one format of text. It
// refuses the options that such a reader would not obey.
func CheckOptions(opts source.Options, format source.Format) error {
	if err := opts.Check(); err != nil {
		return err
	}
	fixed := format != source.CSV
	for _, unused := range [...]struct {
		option source.Option
		given  bool
	}{
		{source.OptionSheet, opts.Sheet != ""},
		{source.OptionYear, fixed && opts.Year != 0},
		{source.OptionTimeColumn, fixed && opts.TimeColumn != ""},
		{source.OptionBlanks, fixed && opts.Blanks == source.BlanksZero},
		{source.OptionFlagged, fixed && opts.Flagged != 0},
		{source.OptionMultiplier, fixed && !opts.Multiplier.IsZero()},
	} {
		if unused.given {
			return &source.Error{Text: fmt.Sprintf("the option %q does not apply to a file of the format %v; leave it out", unused.option, format), Err: source.ErrMalformed}
		}
	}
	return nil
}
