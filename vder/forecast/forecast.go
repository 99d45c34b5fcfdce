package forecast

import (
	"errors"
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/vder"
)

// A Result is a forecast.
type Result struct {
	// Statement has a line for each year and component, summed over the project's
	// accounts. Its figures are those lines, the kWh, the cents per kWh and the capacity
	// alternatives, and its notes say what was assumed. Under Phase One NEM, whose
	// credits are kWh, it has no lines.
	Statement statement.Statement
	// Years begins with year 0.
	Years []Year
}

// A Year is one year of a forecast.
type Year struct {
	// Input is what was settled. [vder.Settle] turns it into each billing period's and
	// each account's lines, with their working.
	Input vder.Input
	// Total is the credits earned, in dollars.
	Total decimal.Decimal
	// KWh is the net hourly injections that earned them or, under Phase One NEM, the
	// credits earned.
	KWh decimal.Decimal
	// Capacity holds what the capacity component would be under each alternative, had
	// the project held it from the start. It lacks one that cannot be priced in every
	// year, and a note says why.
	Capacity map[vder.CapacityAlternative]decimal.Decimal
}

// Run forecasts a project from in, which is year 0. Its read dates must span a year,
// or at most a month more, and its meter must hold a year without a gap.
//
// Where [vder.Settle] can settle in, year 0 is that settlement. Where it cannot,
// because a series is of another year or a peak hour is lacking, year 0 is made as
// the later years are, with a note for review.
func Run(in vder.Input, a Assumptions) (Result, error) {
	var l check.List
	a.check(&l)
	checkYear(&l, in.ReadDates)
	if err := l.Err(); err != nil {
		return Result{}, err
	}
	settled, lack := vder.Settle(in)
	if errors.Is(lack, rule.ErrInvalid) || errors.Is(lack, rule.ErrIneligible) {
		return Result{}, lack
	}
	b, err := newBasis(in, a)
	if err != nil {
		return Result{}, err
	}
	whole, err := b.first()
	if err == nil && lack != nil {
		in = whole
		settled, err = vder.Settle(in)
	}
	if err != nil {
		return Result{}, err
	}
	r := newReport(b, settled.Statement, lack != nil)
	r.add(in, settled, r.compare(whole, nil))
	for n := 1; n < a.Years; n++ {
		if in, err = b.later(n); err == nil {
			settled, err = vder.Settle(in)
		}
		if err != nil {
			return Result{}, fmt.Errorf("year %d of the forecast, from %v: %w", n, in.ReadDates[0], err)
		}
		r.keepReviews(n, settled.Statement.Notes)
		r.add(in, settled, r.compare(in, settled.Statement.Lines))
	}
	return r.result(), nil
}
