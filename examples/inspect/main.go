// Inspect shows what Ratebook understands of meter and price files, before any
// money depends on it: each series, its span, gaps and repeats, and every
// assumption made. Several files are joined, as one for each day would be.
//
//	go run ./examples/inspect [-zone Z] [-unit U] [-column C] [-location L] [-format text|json] FILE...
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile/zones"
	"github.com/ratebook-go/ratebook/interval/anyfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	if err := inspect(args, stdin, stdout); err != nil {
		fmt.Fprintln(stderr, "inspect:", err)
		return 1
	}
	return 0
}

func inspect(args []string, stdin io.Reader, stdout io.Writer) error {
	var opts source.Options
	flags := newFlags(&opts)
	format := flags.String("format", "text", "the output: text or json")
	names, err := parse(flags, args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprintln(stdout, "Usage: inspect [flags] FILE...\n\nShows the series in meter and price files. The file - is standard input.")
		flags.SetOutput(stdout)
		flags.PrintDefaults()
		return nil
	case err != nil:
		return err
	case len(names) == 0:
		return errors.New("name a file to inspect; -h lists the flags")
	}
	write := map[string]func(report, io.Writer) error{"text": report.writeText, "json": report.writeJSON}[strings.ToLower(*format)]
	if write == nil {
		return fmt.Errorf("the format %q is neither text nor json", *format)
	}
	var files []source.File
	for _, name := range names {
		file, err := read(name, stdin, opts)
		if err != nil {
			return fmt.Errorf("%s: %w", name, withFlag(err))
		}
		files = append(files, file)
	}
	whole, err := source.Merge(files...)
	if err != nil {
		return err
	}
	r, err := newReport(whole)
	if err != nil {
		return err
	}
	return write(r, stdout)
}

func newFlags(opts *source.Options) *flag.FlagSet {
	flags := flag.NewFlagSet("inspect", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Func("zone", "the `zone` of clock times, such as America/Chicago or UTC-5 (default America/New_York)", func(name string) (err error) {
		opts.Zone, err = zones.Load(name)
		return err
	})
	flags.TextVar(&opts.Unit, "unit", opts.Unit, "the `unit`, where the file gives none: kWh, Wh, MWh, kW, W, MW, $/kWh or $/MWh")
	flags.StringVar(&opts.Column, "column", "", "only the column with this `header`")
	flags.StringVar(&opts.Location, "location", "", "only the price zone, node or meter of this `name`")
	flags.TextVar(&opts.Channel, "channel", opts.Channel, "only this `channel`, which is also that of values that state none: delivered, received, net or price")
	flags.TextVar(&opts.DateOrder, "date-order", opts.DateOrder, "the `order` of a date such as 03/04/2024: month-first, day-first or year-first")
	flags.TextVar(&opts.DecimalMark, "decimal-mark", opts.DecimalMark, "the `mark` before a fraction: point or comma")
	flags.TextVar(&opts.Label, "label", opts.Label, "the `end` of its interval that a time names: start or end")
	flags.IntVar(&opts.IntervalMinutes, "interval-minutes", 0, "the `minutes` in an interval, where the file does not show them")
	return flags
}

// parse returns the file names, before or after which flags may stand.
func parse(flags *flag.FlagSet, args []string) (names []string, err error) {
	for {
		if err := flags.Parse(args); err != nil || flags.NArg() == 0 {
			return names, err
		}
		names, args = append(names, flags.Arg(0)), flags.Args()[1:]
	}
}

func read(name string, stdin io.Reader, opts source.Options) (source.File, error) {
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
	return fmt.Errorf("%s (set the option -%s)", plain.Error(), strings.ReplaceAll(string(fault.Option), "_", "-"))
}
