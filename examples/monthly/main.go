// Command monthly is a host's billing job for a community solar project under Rule
// 40. It settles month by month from readings in a database, holds back a statement
// that needs review, posts corrections, and writes a page for each subscriber. It
// can be stopped at any point and run again. All its data is illustrative.
//
// docs/billing.md is its manual.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"

	"github.com/ratebook-go/ratebook/calendar"
)

type options struct {
	url, out string
	approve  calendar.Month
}

func main() {
	var o options
	flag.StringVar(&o.url, "db", "", "use the PostgreSQL database at this `URL` (default: SQLite, in the folder of -out)")
	flag.StringVar(&o.out, "out", "out", "write the pages under this `FOLDER`")
	flag.TextVar(&o.approve, "approve", calendar.Month{}, "issue the statement that was held for this `YYYY-MM`")
	flag.Parse()
	log.SetFlags(0)
	if flag.NArg() > 0 {
		log.Fatalf("unexpected argument %q; -h lists the flags", flag.Arg(0))
	}
	if err := run(context.Background(), o, os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, o options, report io.Writer) error {
	if err := os.MkdirAll(o.out, 0o755); err != nil {
		return err
	}
	db, err := open(ctx, o.url, filepath.Join(o.out, "billing.db"))
	if err != nil {
		return err
	}
	defer db.Close()

	for month := firstMonth; !month.After(lastMonth); month = month.Add(1) {
		if err := db.load(ctx, month, delivery(month)); err != nil {
			return fmt.Errorf("loading the readings of %v: %w", month, err)
		}
		bill, err := billMonth(ctx, db, month, month == o.approve)
		if err != nil {
			return fmt.Errorf("%v: %w", month, err)
		}
		bill.describe(report)
		if !bill.issued {
			return nil // later months need this one's state
		}
		// Pages come from what was stored, so a run that was cut short makes them up.
		if err := writePages(filepath.Join(o.out, month.String()), bill.Result); err != nil {
			return fmt.Errorf("%v: %w", month, err)
		}
	}
	return nil
}
