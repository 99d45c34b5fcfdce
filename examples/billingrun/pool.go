package main

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/statement"
)

// A settler loads one account and settles it. Each worker has its own, so it
// may keep buffers.
type settler func(account int) (statement.Statement, error)

type outcome struct {
	account   int
	statement statement.Statement
	err       error
}

// totals are exact sums of cents, so the order of the outcomes cannot change them.
type totals struct {
	settled, failed int
	total           decimal.Decimal
	byCode          map[statement.Code]decimal.Decimal
}

func (t *totals) add(o outcome) {
	if o.err != nil {
		t.failed++
		return
	}
	t.settled++
	t.total = t.total.Add(o.statement.Total())
	for _, line := range o.statement.Lines {
		t.byCode[line.Code] = t.byCode[line.Code].Add(line.Amount)
	}
}

// bill settles the accounts 1 to n, and calls report with each outcome, one at a
// time. When ctx is cancelled it finishes the accounts that were begun, so those
// left over are the last ones. It holds only one account per worker in memory.
func bill(ctx context.Context, n, workers int, newSettler func() settler, report func(o outcome, done int)) totals {
	var (
		next atomic.Int64
		mu   sync.Mutex
		pool sync.WaitGroup
	)
	sum := totals{byCode: map[statement.Code]decimal.Decimal{}}
	for range workers {
		pool.Go(func() {
			settle := newSettler()
			for ctx.Err() == nil {
				o := outcome{account: int(next.Add(1))}
				if o.account > n {
					return
				}
				o.statement, o.err = settle(o.account)
				mu.Lock()
				sum.add(o)
				report(o, sum.settled+sum.failed)
				mu.Unlock()
			}
		})
	}
	pool.Wait()
	return sum
}
