package command

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/dlrp"
)

// A backtest holds the clock hours of its pretended events.
type backtest struct{ startHour, hours int }

func (b *backtest) declare(set *flag.FlagSet) {
	b.startHour, b.hours = 13, 5
	set.Func("window", "back-test these clock `HOURS`, such as 14-19 (default: 13-18)", func(value string) error {
		from, until, _ := strings.Cut(value, "-")
		start, errStart := strconv.Atoi(from)
		end, errEnd := strconv.Atoi(until)
		if errStart != nil || errEnd != nil || start >= end || end > 24 {
			return errors.New("give two clock hours from 0 to 24, such as 14-19")
		}
		b.startHour, b.hours = start, end-start
		return set.Set("backtest", "true")
	})
}

func (b *backtest) write(w io.Writer, job dlrpJob) error {
	trial := baseline.Trial{From: job.Case.From.First(), Through: job.Case.Through.Last(), StartHour: b.startHour, Hours: b.hours}
	results, err := dlrp.Backtest(job.Case, trial)
	if err != nil {
		return err
	}
	if len(results) == 0 {
		return errors.New("no account has a load, and a delivery needs no baseline")
	}
	if !slices.ContainsFunc(results, func(r dlrp.AccountAccuracy) bool { return r.Err == nil }) {
		return fmt.Errorf("account %q: %w", results[0].ID, results[0].Err)
	}
	fmt.Fprintf(w, "Baselines against real load, %d hours from %02d:00 on ordinary weekdays, %v to %v\n\n", b.hours, b.startHour, trial.From, trial.Through)
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "Network\tAccount\tDays\tBias\tRRMSE\tMethod")
	for _, r := range results {
		if r.Err != nil {
			fmt.Fprintf(table, "%q\t%q\t0\t\t\tnot tested: %v\n", r.Network, r.ID, r.Err)
		}
		for _, s := range r.Scores {
			method := s.Method.String()
			if s.Method == r.Method {
				method += " (chosen)"
			}
			fmt.Fprintf(table, "%q\t%q\t%d\t%s%%\t%s%%\t%s\n", r.Network, r.ID, len(r.Days), s.Bias.Shift(2).StringFixed(1), s.RRMSE.Shift(2).StringFixed(1), method)
		}
	}
	fmt.Fprintln(table, "\nEach account's closer method comes first. A bias above zero finds relief where there was none.")
	return table.Flush()
}
