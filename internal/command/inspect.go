package command

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/ratebook-go/ratebook/internal/cli"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/textfile/zones"
	"github.com/ratebook-go/ratebook/interval/anyfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// An inspector shows what is understood of meter and price files, before any money
// depends on it. Several files are joined, as one for each day would be.
type inspector struct {
	cli.Entry
	stdin io.Reader
}

// Run implements runner.
func (in inspector) Run(args []string, stdout, stderr io.Writer) int {
	if err := in.inspect(args, stdout); err != nil {
		in.Say(stderr, err.Error())
		return 1
	}
	return 0
}

func (in inspector) inspect(args []string, stdout io.Writer) error {
	var opts source.Options
	flags := optionFlags(&opts)
	format := flags.String("format", "text", "write this `FORMAT`: text or json")
	names, err := fileNames(flags, args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprintf(stdout, "%s\n\nUsage: %s [flags] FILE...\n\n", in.About, in.Command)
		cli.ListFlags(stdout, flags, nil)
		fmt.Fprintln(stdout, "\nThe file - is standard input, and several files are joined. A case takes each flag\nas a key of a series, such as \"date_order\". docs/files.md describes them.")
		return nil
	case err != nil:
		return err
	case len(names) == 0:
		return errors.New("name a file to inspect; -h lists the flags")
	}
	write := map[string]func(inspection, io.Writer) error{"text": inspection.writeText, "json": inspection.writeJSON}[strings.ToLower(*format)]
	if write == nil {
		return fmt.Errorf("the format %q is neither text nor json", *format)
	}
	var files []source.File
	for _, name := range names {
		file, err := readSeries(name, in.stdin, opts)
		if err != nil {
			return fmt.Errorf("%s: %w", name, withFlag(err))
		}
		files = append(files, file)
	}
	whole, err := source.Merge(files...)
	if err != nil {
		return err
	}
	r, err := newInspection(whole)
	if err != nil {
		return err
	}
	return write(r, stdout)
}

func optionFlags(opts *source.Options) *flag.FlagSet {
	flags := flag.NewFlagSet("inspect", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Func("zone", "the `ZONE` of clock times, such as America/Chicago or UTC-5\n(default: America/New_York)", func(name string) (err error) {
		opts.Zone, err = zones.Load(name)
		return err
	})
	flags.TextVar(&opts.Unit, "unit", opts.Unit, "the `UNIT`, where the file gives none: kWh, Wh, MWh, kW, W, MW,\n$/kWh or $/MWh")
	flags.StringVar(&opts.Column, "column", "", "only the column with this `HEADER`")
	flags.StringVar(&opts.Location, "location", "", "only the price zone, node or meter of this `NAME`")
	flags.TextVar(&opts.Channel, "channel", opts.Channel, "only this `CHANNEL`, which is also that of values that state none:\ndelivered, received, net or price")
	flags.TextVar(&opts.DateOrder, "date-order", opts.DateOrder, "the `ORDER` of a date such as 03/04/2024: month-first, day-first\nor year-first")
	flags.TextVar(&opts.DecimalMark, "decimal-mark", opts.DecimalMark, "the `MARK` before a fraction: point or comma")
	flags.TextVar(&opts.Label, "label", opts.Label, "the `END` of its interval that a time names: start or end")
	flags.IntVar(&opts.IntervalMinutes, "interval-minutes", 0, "an interval has `N` minutes, where the file does not show them")
	flags.StringVar(&opts.Sheet, "sheet", "", "the sheet of a workbook, or the file of an archive, with this `NAME`")
	flags.IntVar(&opts.Year, "year", 0, "the `YEAR` of a file whose dates have none, such as one from PVWatts")
	flags.StringVar(&opts.TimeColumn, "time-column", "", "read the times under this `HEADER`, where several columns disagree")
	flags.TextVar(&opts.Blanks, "blanks", opts.Blanks, "take an empty cell as this `VALUE`: missing or zero")
	flags.TextVar(&opts.Flagged, "flagged", opts.Flagged, "take a value with an unknown flag as this `KIND`: measured,\nestimated or missing")
	flags.TextVar(&opts.Market, "market", opts.Market, "refuse prices that are not of this `MARKET`: day-ahead or real-time")
	flags.Func("multiplier", "multiply the values by `N`; 1 says that they include the file's own", func(value string) (err error) {
		if opts.Multiplier, err = exact.Parse(value); err == nil && opts.Multiplier.IsZero() {
			return errors.New("it must not be zero")
		}
		return err
	})
	return flags
}

// fileNames returns the file names, before or after which flags may stand.
func fileNames(flags *flag.FlagSet, args []string) (names []string, err error) {
	for {
		if err := flags.Parse(args); err != nil || flags.NArg() == 0 {
			return names, err
		}
		names, args = append(names, flags.Arg(0)), flags.Args()[1:]
	}
}

func readSeries(name string, stdin io.Reader, opts source.Options) (source.File, error) {
	if name != "-" {
		f, err := os.Open(name)
		if err != nil {
			return source.File{}, errors.Unwrap(err)
		}
		defer f.Close()
		stdin = f
	}
	file, err := anyfile.Read(stdin, opts)
	if err != nil {
		return source.File{}, err
	}
	return file.Filter(opts)
}

// withFlag names the flag that would settle an error in place of its option.
func withFlag(err error) error {
	var fault *source.Error
	if !errors.As(err, &fault) || fault.Option == "" {
		return err
	}
	plain := source.Error{Line: fault.Line, Text: fault.Text}
	said := strings.Replace(err.Error(), fault.Error(), plain.Error(), 1)
	return fmt.Errorf("%s (set the option -%s)", said, strings.ReplaceAll(string(fault.Option), "_", "-"))
}
