package dlrp

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/demand"
)

// An AccountAccuracy is the back-test of one account.
type AccountAccuracy struct {
	Network, ID string
	// Method is the baseline method that the account has chosen.
	Method baseline.Method
	baseline.Accuracy
	// Err, if not nil, says why the account cannot be tested.
	Err error
}

// Backtest runs [baseline.Backtest] on each account that has a load, with the
// event days, parameters and readings that [Settle] would use. It helps a
// participant to choose a method before the capability period locks the choice.
// The result is in order of network and id.
func Backtest(in Input, trial baseline.Trial) ([]AccountAccuracy, error) {
	if _, err := begin(&in); err != nil {
		return nil, err
	}
	if err := demand.Collect(in.checkAccounts); err != nil {
		return nil, err
	}
	var results []AccountAccuracy
	for _, e := range in.enrollments() {
		roster, _ := in.rosterOf(e.Enrollment)
		var called []calendar.Span
		for _, event := range in.schedule(e.Enrollment).All() {
			called = append(called, event.Span())
		}
		first := len(results)
		for _, a := range roster.Accounts {
			if !a.Delivery.IsZero() {
				continue
			}
			rules := baseline.Rules{EventDays: a.OtherEventDays, Curtailed: slices.Clip(called), Parameters: *cmp.Or(a.Parameters, &in.BaselineParameters), Readings: in.Readings.Readings}
			for _, other := range a.OtherEvents {
				rules.Curtailed = append(rules.Curtailed, other.Span())
			}
			accuracy, err := baseline.Backtest(a.Load, trial, rules)
			results = append(results, AccountAccuracy{e.Network.Name, a.ID, a.Method, accuracy, err})
		}
		slices.SortStableFunc(results[first:], func(a, b AccountAccuracy) int { return strings.Compare(a.ID, b.ID) })
	}
	return results, nil
}
