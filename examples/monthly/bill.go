package main

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/money"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/vder"
)

// A bill is one month's result, issued or held.
type bill struct {
	vder.Result
	month  calendar.Month
	issued bool
}

// billMonth returns the month's bill if it was issued. Otherwise it settles the
// month, and stores it as issued unless it needs a review that nobody has given.
func billMonth(ctx context.Context, db database, month calendar.Month, approve bool) (bill, error) {
	bills, err := db.bills(ctx, month)
	if err != nil {
		return bill{}, err
	}
	var stored bill
	if n := len(bills); n > 0 && bills[n-1].month == month {
		stored, bills = bills[n-1], bills[:n-1]
	}
	if stored.issued {
		return stored, nil
	}

	in, err := input(ctx, db, month, month)
	if err != nil {
		return bill{}, err
	}
	var adjustments statement.Statement
	if len(bills) > 0 {
		in.State = bills[len(bills)-1].State
		if adjustments, err = corrections(ctx, db, bills); err != nil {
			return bill{}, err
		}
		if in.Adjustments, err = vder.Corrections(adjustments); err != nil {
			return bill{}, err
		}
	}
	b := bill{month: month}
	if b.Result, err = vder.Settle(in); err != nil {
		return bill{}, err
	}
	if b.Statement, err = b.Statement.Add(adjustments); err != nil {
		return bill{}, err
	}
	// An approval covers the amounts that were held and looked at, and no others.
	b.issued = len(b.reviews()) == 0 || approve && slices.EqualFunc(stored.Statement.Lines, b.Statement.Lines, sameAmount)
	return b, db.store(ctx, b)
}

func sameAmount(a, b statement.Line) bool {
	return a.Period == b.Period && a.Party == b.Party && a.Code == b.Code && a.Amount.Equal(b.Amount)
}

// corrections settles the issued months again from today's readings, and returns
// what differs from all that was billed, earlier adjustments included. So each
// correction is posted once, without a record of which are pending.
func corrections(ctx context.Context, db database, issued []bill) (statement.Statement, error) {
	var billed statement.Statement
	for _, b := range issued {
		var err error
		if billed, err = billed.Add(b.Statement); err != nil {
			return statement.Statement{}, err
		}
	}
	in, err := input(ctx, db, issued[0].month, issued[len(issued)-1].month)
	if err != nil {
		return statement.Statement{}, err
	}
	fresh, err := vder.Settle(in)
	if err != nil {
		return statement.Statement{}, err
	}
	adjustments, err := statement.Adjustments(billed, fresh.Statement)
	if len(adjustments.Lines) == 0 {
		return statement.Statement{}, err // without the notes of months that are closed
	}
	return adjustments, nil
}

// input returns the project's input for those months, with the stored readings.
func input(ctx context.Context, db database, from, through calendar.Month) (in vder.Input, err error) {
	in = project(from, through)
	in.Meter, in.LBMP, err = db.readings(ctx, calendar.Between(from.First(), through.Add(1).First()))
	return in, err
}

func (b bill) reviews() []statement.Note {
	return slices.DeleteFunc(slices.Clone(b.Statement.Notes), func(n statement.Note) bool { return n.Kind != statement.Review })
}

func (b bill) describe(w io.Writer) {
	status, adjusted := "issued", decimal.Zero
	if !b.issued {
		status = "HELD"
	}
	for _, line := range b.Statement.Lines {
		if line.Adjusts != nil {
			adjusted = adjusted.Add(line.Amount)
		}
	}
	fmt.Fprintf(w, "%v %-6s %11s, of which adjustments %s\n", b.month, status, money.Format(b.Statement.Total()), money.Format(adjusted))
	if !b.issued {
		for _, n := range b.reviews() {
			fmt.Fprintln(w, "  review:", n.Text)
		}
		fmt.Fprintf(w, "  Mend the readings and run again, or issue it as it is with -approve %v.\n", b.month)
	}
}
