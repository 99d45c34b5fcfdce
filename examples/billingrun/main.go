// Command billingrun credits many generated solar projects under Rule 40 through
// a pool of workers, as a utility's billing run would. Its data and rates are
// illustrative.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"slices"
	"syscall"
)

func main() {
	// The live heap is a few megabytes, so by default the collector would run
	// after every few accounts and keep the workers from scaling.
	debug.SetGCPercent(-1)
	debug.SetMemoryLimit(100 << 20)

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "billingrun:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	flags := flag.NewFlagSet("billingrun", flag.ContinueOnError)
	flags.SetOutput(stderr)
	accounts := flags.Int("accounts", 100_000, "how many meter-years to settle")
	workers := flags.Int("workers", runtime.GOMAXPROCS(0), "how many to settle at once")
	badEvery := flags.Int("bad-every", 0, "give every `N`th account a meter that stops early, to show a failure")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if flags.NArg() > 0 || *accounts < 1 || *workers < 1 || *workers > 1024 || *badEvery < 0 {
		return errors.New("-accounts must be at least 1, -workers from 1 to 1024 and -bad-every not negative, with no other arguments")
	}
	fleet, err := newFleet(*badEvery)
	if err != nil {
		return err
	}

	sum := bill(ctx, *accounts, *workers, fleet.newSettler, func(o outcome, done int) {
		if o.err != nil {
			fmt.Fprintf(stderr, "account %d: %v\n", o.account, o.err)
		}
		if done%max(1, *accounts/20) == 0 {
			fmt.Fprintf(stderr, "%d of %d\n", done, *accounts)
		}
	})

	fmt.Fprintf(stdout, "Illustrative billing run: %d of %d accounts settled, %d failed\n", sum.settled, *accounts, sum.failed)
	for _, code := range slices.Sorted(maps.Keys(sum.byCode)) {
		fmt.Fprintf(stdout, "%-14s %16s\n", code, sum.byCode[code].StringFixed(2))
	}
	fmt.Fprintf(stdout, "%-14s %16s\n", "total", sum.total.StringFixed(2))
	switch left := *accounts - sum.settled - sum.failed; {
	case left > 0:
		return fmt.Errorf("cancelled: the totals leave out the accounts from %d on", *accounts-left+1)
	case sum.failed > 0:
		return fmt.Errorf("the totals leave out the %d accounts that failed", sum.failed)
	}
	return nil
}
