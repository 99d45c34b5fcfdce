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

func lsrvYearly(amount string) edit {
	return func(in *Input) { in.Rates.LSRVPerKWMonth, in.Rates.LSRVPerKWYear = nil, flat(amount) }
}

func specOlderLSRV(t *testing.T) {
	revised := func(in *Input) { in.Rates.LSRVPerKWMonth = dated("2018-01-01 3.1 2019-01-01 6.2 2019-07-22 9.3") }
	specCredits(t, LSRV, all(older, lsrvArea), []creditCase{
		{"the mean of the ten peak hours earns the monthly rate", unchanged, "100 × $2 = $200"},
		{"a yearly rate pays a twelfth each month", lsrvYearly("25"), "100 × $25 / 12 = $208.333…"},
		{"a yearly rate is divided by days in part of a month", all(lsrvYearly("37.2"), csrpFrom("2019-07-11")), "100 × $37.20 / 12 × 10/31 = $100"},
		{"a project outside an LSRV area gets none", func(in *Input) { in.Project.LSRVArea = false }, "$0"},
		{"a generator that opts in gets none", optedIn("2019-01-01"), "$0"},
		{"the LSRV ends on joining the Commercial System Relief Program", all(revised, csrpFrom("2019-07-11")), "100 × $3.10 × 10/31 = $100"},
		{"the rate is locked for ten years, and then follows the filed one", all(revised, interconnected("2009-07-11")), "100 × ($3.10 × 10 + $6.20 × 11 + $9.30 × 10) / 31 = $620"},
		{"on the other reading the LSRV ends after ten years", all(revised, interconnected("2009-07-11"), reading(Readings{LSRVAfterLock: LSRVEnds})), "100 × $3.10 × 10/31 = $100"},
	})
}

var dip = exports(except(10, map[string]int64{"2019-07-02 17:00": 4, "2019-07-02 18:00": 0, "2019-07-09 23:00": 5}))

func specNewerLSRV(t *testing.T) {
	twoPeriods := reads("2019-07-01 2019-07-10 2019-07-20")
	specCredits(t, LSRV, lsrvArea, []creditCase{
		{"a call pays for its lowest hour, at twelve months' rate over ten calls", all(dip, call("2019-07-02 14:00", 4)), "4 × $2 × 12 / 10 = $9.60"},
		{"a yearly rate pays a tenth for each call", all(dip, call("2019-07-02 14:00", 4), lsrvYearly("25")), "4 × $25 / 10 = $10"},
		{"the billing period's calls are summed", all(dip, call("2019-07-03 14:00", 1), call("2019-07-02 14:00", 4)), "(4 + 10) × $2 × 12 / 10 = $33.60"},
		{"a call across a read date is paid once, where it ends", all(twoPeriods, dip, call("2019-07-09 23:00", 2)), "$0; 5 × $2 × 12 / 10 = $12"},
		{"a call that ends at midnight is in the period before", all(twoPeriods, call("2019-07-09 22:00", 2)), "10 × $2 × 12 / 10 = $24; $0"},
		{"a call that runs past four hours is paid on the lowest of them all", all(dip, call("2019-07-02 13:00", 5)), "4 × $2 × 12 / 10 = $9.60"},
		{"once the lock has ended a call has the rate of its day", all(interconnected("2009-07-03"), call("2019-07-02 14:00", 1), call("2019-07-03 14:00", 1),
			func(in *Input) { in.Rates.LSRVPerKWMonth = dated("2018-01-01 2 2019-01-01 1") }), "(10 × $2 + 10 × $1) × 12 / 10 = $36"},
		{"a month without a call earns nothing and needs no rate", func(in *Input) { in.Rates = Rates{} }, "$0"},
	})
}

func TestLSRVWorking(t *testing.T) {
	wantText(t, lineOf(t, settle(t, older, lsrvArea, lsrvYearly("24")), PartyHost, CodeLSRV).Summary, "Locational system relief value: 100 kW × $24.00/kW-year ÷ 12 months.")
	wantText(t, working(lineOf(t, settle(t, lsrvArea, dip, call("2019-07-03 14:00", 1), call("2019-07-02 14:00", 4)), PartyHost, CodeLSRV).Working, ""),
		`Locational system relief value: 14 kW × $2.40/kW a call = 33.6 $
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
		{"it may last a day", call("2019-07-02 14:00", 24), nil, ""},
		{"it lasts no longer", call("2019-07-02 14:00", 25), rule.ErrInvalid, "lsrv_calls[0].hours"},
		{"the rate is given one way", func(in *Input) { in.Rates.LSRVPerKWYear = flat("24") }, rule.ErrInvalid, "rates.lsrv_per_kw_year"},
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
