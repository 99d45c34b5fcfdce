package collect

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/interval/source"
)

// CheckOptions refuses the options that are for tables of no fixed format. A
// multiplier of 1 changes nothing, and is obeyed.
func CheckOptions(opts source.Options, format source.Format) error {
	for _, unused := range [...]struct {
		option source.Option
		given  bool
	}{
		{source.OptionYear, opts.Year != 0},
		{source.OptionTimeColumn, opts.TimeColumn != ""},
		{source.OptionBlanks, opts.Blanks == source.BlanksZero},
		{source.OptionMultiplier, !opts.Multiplier.IsZero() && !opts.Multiplier.Equal(decimal.NewFromInt(1))},
	} {
		if unused.given {
			return &source.Error{Text: fmt.Sprintf("the option %q does not apply to a file of the format %v; leave it out", unused.option, format), Err: source.ErrMalformed}
		}
	}
	return nil
}
