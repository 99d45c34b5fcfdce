package dlrp

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/internal/response"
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
	if err := in.check(); err != nil {
		return nil, err
	}
	if err := response.Collect(in.checkAccounts); err != nil {
		return nil, err
	}
	var results []AccountAccuracy
	for _, e := range in.enrollments() {
		days, first := in.schedule(e.Enrollment).Days(), len(results)
		for i := range e.Accounts {
			a, _ := e.Accounts[i].meter()
			if e.Accounts[i].delivers() {
				continue
			}
			rules := baseline.Rules{EventDays: slices.Concat(days, a.OtherEventDays), Parameters: *cmp.Or(a.Parameters, &in.BaselineParameters), Readings: in.Readings.Readings}
			accuracy, err := baseline.Backtest(a.Load, trial, rules)
			results = append(results, AccountAccuracy{e.Network.Name, a.ID, a.Method, accuracy, err})
		}
		slices.SortStableFunc(results[first:], func(a, b AccountAccuracy) int { return strings.Compare(a.ID, b.ID) })
	}
	return results, nil
}
