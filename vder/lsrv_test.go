package vder

import (
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/rule"
)

func call(start string, hours int) edit {
	return func(in *Input) { in.LSRVCalls = append(in.LSRVCalls, LSRVCall{Start: at(start), Hours: hours}) }
}

func optedIn(day string) edit { return func(in *Input) { in.Project.OptInDate = date(day) } }

func lsrvEnds(in *Input) { in.Readings.LSRVAfterLock = LSRVEnds }

func TestLSRVOlder(t *testing.T) {
	revised := func(in *Input) { in.Rates.LSRVPerKWMonth = dated("2018-01-01 3.1 2019-01-01 6.2") }
	testCredits(t, LSRV, all(older, lsrvArea), []creditCase{
		{"40.2.3.1.v the mean of the ten peak hours earns the monthly rate", unchanged, "200"},
		{"40.2.3.1.v only in an LSRV area", func(in *Input) { in.Project.LSRVArea = false }, "0"},
		{"40.2.3.1.v not for a generator that opts in", optedIn("2019-01-01"), "0"},
		{"40.2.3.1.v it ends on joining the CSRP", all(revised, csrpFrom("2019-07-11")), "100"},
		{"40.2.3.1.v the rate is locked for ten years", all(revised, interconnected("2009-07-11")), "520"}, // (10 × 310 + 21 × 620) ÷ 31
		{"40.2.3.1.v or the LSRV ends then", all(revised, interconnected("2009-07-11"), lsrvEnds), "100"},
		{"40.2.8 an older project may elect to be paid by the call", all(call("2019-07-02 14:00", 4), func(in *Input) { in.Project.NewerComponentsFrom = date("2019-07-01") }), "24"},
	})
}

func TestLSRVNewer(t *testing.T) {
	twoPeriods := reads("2019-07-01 2019-07-10 2019-07-20")
	dip := exports(except(10, map[string]int64{"2019-07-02 17:00": 4, "2019-07-02 18:00": 0, "2019-07-09 23:00": 5}))
	testCredits(t, LSRV, lsrvArea, []creditCase{
		// A call pays $2 × 12 ÷ 10 = $2.40 a kW.
		{"40.2.3.1.v a call pays for its lowest hour", all(dip, call("2019-07-02 14:00", 4)), "9.6"},
		{"40.2.3.1.v the period's calls are summed", all(dip, call("2019-07-03 14:00", 1), call("2019-07-02 14:00", 4)), "33.6"},
		{"40.2.3.1.v a call across a read date is paid once, where it ends", all(twoPeriods, dip, call("2019-07-09 23:00", 2)), "0 12"},
		{"40.2.3.1.v a call that ends at midnight is in the period before", all(twoPeriods, call("2019-07-09 22:00", 2)), "24 0"},
		{"40.2.3.1.v each call has the rate of its day once the lock has ended", all(interconnected("2009-07-03"), call("2019-07-02 14:00", 1), call("2019-07-03 14:00", 1),
			func(in *Input) { in.Rates.LSRVPerKWMonth = dated("2018-01-01 2 2019-01-01 1") }), "36"},
		{"without a call no rate is needed", func(in *Input) { in.Rates = Rates{} }, "0"},
	})
	wantText(t, working(lineOf(t, settle(t, lsrvArea, dip, call("2019-07-03 14:00", 1), call("2019-07-02 14:00", 4)), PartyHost, CodeLSRV).Working, ""),
		`LSRV: 14 kW × $2.40/kW a call = 33.6 $
  Lowest net injection of each call, summed: 14 kW
    4-hour call at 2019-07-02 14:00 EDT, lowest in the hour from 17:00: 4 kW
    1-hour call at 2019-07-03 14:00 EDT, lowest in the hour from 14:00: 10 kW
  Rate for a call: $2.00/kW-month × 12 months ÷ 10 calls = 2.4 $/kW
    Rate, fixed as of the eligibility date: 2 $/kW-month
`)
}

func TestLSRVCalls(t *testing.T) {
	testRefusals(t, lsrvArea, []refusal{
		{"40.2.3.1.v a call lasts at least an hour", call("2019-07-02 14:00", 0), rule.ErrInvalid, "lsrv_calls[0].hours"},
		{"40.2.3.1.v and at most four", call("2019-07-02 14:00", 5), rule.ErrInvalid, "lsrv_calls[0].hours"},
		{"it starts on the hour", call("2019-07-02 14:30", 1), rule.ErrInvalid, "lsrv_calls[0].start"},
		{"it has a start", func(in *Input) { in.LSRVCalls = []LSRVCall{{Start: time.Time{}, Hours: 1}} }, rule.ErrMissing, "lsrv_calls[0].start"},
		{"calls do not overlap", all(call("2019-07-02 15:00", 1), call("2019-07-05 14:00", 2), call("2019-07-02 14:00", 2)), rule.ErrInvalid, "lsrv_calls"},
		{"but one may follow another", all(call("2019-07-02 16:00", 1), call("2019-07-02 14:00", 2)), nil, ""},
		{"a call needs the rate", all(call("2019-07-02 14:00", 1), func(in *Input) { in.Rates.LSRVPerKWMonth = nil }), rule.ErrMissing, "rates.lsrv_per_kw_month"},
	})
	if _, err := LSRV(input(lsrvArea, call("2019-06-30 23:00", 2))); err == nil {
		t.Error("a call was paid without the meter's value for its first hour")
	}
}
