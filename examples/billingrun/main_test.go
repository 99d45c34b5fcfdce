package main

import (
	"context"
	"io"
	"strconv"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

func TestTotalsAreTheSameOnAnyNumberOfWorkers(t *testing.T) {
	settle, want := Must(newFleet(0)).newSettler(), decimal.Decimal{}
	for account := 1; account <= 20; account++ {
		want = want.Add(Must(settle(account)).Total())
	}
	for _, workers := range []int{1, 2, 7, 30} {
		var out strings.Builder
		Must(0, run(t.Context(), []string{"-accounts", "20", "-workers", strconv.Itoa(workers)}, &out, io.Discard))
		if !want.IsPositive() || !strings.HasSuffix(out.String(), " "+exact.Fixed(want, 2)+"\n") {
			t.Errorf("%d workers: want a total of %s, got\n%s", workers, exact.Fixed(want, 2), &out)
		}
	}
}

func TestABadAccountIsReportedAndTheOthersAreKept(t *testing.T) {
	var out, log strings.Builder
	err := run(t.Context(), []string{"-accounts", "10", "-bad-every", "4"}, &out, &log)
	if err == nil || !strings.Contains(out.String(), "8 of 10 accounts settled, 2 failed") {
		t.Errorf("got %v and\n%s", err, &out)
	}
	Says(t, log.String(), "account 4: meter", "account 8: meter", "2019-12-31 00:00 EST", "10 of 10")
}

func TestCancellingKeepsEveryAccountThatWasBegun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	paysItsNumber := func() settler {
		return func(account int) (statement.Statement, error) {
			return statement.Statement{Lines: []statement.Line{{Amount: exact.Int(account)}}}, nil
		}
	}
	sum := bill(ctx, 1000, 4, paysItsNumber, func(_ outcome, done int) {
		if done == 10 {
			cancel()
		}
	})
	if sum.settled < 10 || sum.settled > 13 { // each of the other three workers may finish one more
		t.Errorf("%d accounts were settled", sum.settled)
	}
	Equal(t, "1 + 2 + … + n", sum.total, strconv.Itoa(sum.settled*(sum.settled+1)/2))

	if err := run(ctx, nil, io.Discard, io.Discard); err == nil || !strings.Contains(err.Error(), "from 1 on") {
		t.Errorf("a cancelled run gives %v", err)
	}
}

func TestBadFlagsAreRefused(t *testing.T) {
	for _, args := range []string{"-accounts 0", "-workers 0", "-bad-every -1", "stray", "-unknown"} {
		if run(t.Context(), strings.Fields(args), io.Discard, io.Discard) == nil {
			t.Errorf("%s was accepted", args)
		}
	}
}
