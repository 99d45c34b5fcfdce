package vder

import (
	"slices"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

// estimated marks one hour of s as an estimate.
func estimated(s *interval.Series, hour string) {
	*s = testkit.Must(gapAt(*s, hour).Fill([]interval.Reading{{Start: at(hour), Value: dec("1")}}))
}

// daily is one net export from 8:00 to 17:00, and another in the other hours.
func daily(night, day int64) func(time.Time) int64 {
	return hours(slices.Concat(slices.Repeat([]int64{night}, 8), slices.Repeat([]int64{day}, 9), slices.Repeat([]int64{night}, 7))...)
}

// cloudy injects 3 kWh in each night hour, and by day consumes and injects in turn.
func cloudy(consumed, injected int64) func(time.Time) int64 {
	return func(t time.Time) int64 { return daily(3, []int64{-consumed, injected}[t.Unix()/3600%2])(t) }
}

func TestAnOrdinaryMonthNeedsNoReview(t *testing.T) {
	r := settle(t, cdg, lsrvArea, reads("2019-09-01 2019-10-01"), exports(daily(-1, 100)), call("2019-09-03 14:00", 2), carrying(Balance{PartyBank, dec("9")}), netCrediting("10", "1"),
		capacityRate("2019-08-01 0.01 2019-09-01 0.02"), bill("2019-09-01", "A", "40"), correction("2019-07-01", "A", "-3"))
	if hasNote(r, statement.Review, "") {
		t.Errorf("notes: %v", r.Statement.Notes)
	}
}

func TestNotes(t *testing.T) {
	const remark, unchecked, guess, review = statement.Remark, statement.NotChecked, statement.Estimated, statement.Review
	notice := func(hours time.Duration) edit {
		return all(lsrvArea, call("2019-07-02 14:00", 1), func(in *Input) { in.LSRVCalls[0].Notified = in.LSRVCalls[0].Start.Add(-hours) })
	}
	meterEstimate := func(hour string) edit { return func(in *Input) { estimated(&in.Meter.Received, hour) } }
	fromJune := func(in *Input) {
		in.Meter = netMeter(calendar.Between(date("2019-06-29"), date("2019-08-01")), always(10))
	}
	lowShare := func(in *Input) { in.Satellites[1].Percent = given("39.9") }
	lastYear := all(older, interconnected("2016-01-01"))
	second, eachDay := alternative(Alternative2), reading(Readings{CapacityRate: RateOfEachDay})
	third := func(pairs string) edit {
		return all(alternative(Alternative3), lastPeak("1"), func(in *Input) { in.Rates.CapacityPerKWMonth = dated(pairs) })
	}
	environmental := func(amount string) edit { return func(in *Input) { in.Rates.EnvironmentalPerKWh = flat(amount) } }
	for _, c := range []struct {
		kind          statement.NoteKind
		words         string
		with, without edit
	}{
		{unchecked, "project.rated_kw", unchanged, rated("100")},
		{unchecked, "project.interval_meter_date", cdg, unchanged},
		{unchecked, "project.interval_meter_date", massMarket, all(cdg, meterOn("2018-08-01"))},
		{unchecked, "project.interval_meter_date", all(earlyNEM, remote), nem},
		{unchecked, "project.technology", unchanged, func(in *Input) { in.Project.Technology = Intermittent }},
		{unchecked, "project.technology", alternative(Alternative2), all(older, alternative(Alternative3))},
		{unchecked, "lsrv_calls was left out", all(lsrvArea, reads("2019-12-01 2020-01-01")), all(lsrvArea, older)},
		{review, "lsrv_calls was left out", lsrvArea, all(lsrvArea, func(in *Input) { in.LSRVCalls = []LSRVCall{} })},
		{unchecked, "21 hours' notice", all(lsrvArea, call("2019-07-02 14:00", 1)), notice(21 * time.Hour)},
		{review, "2019-07-02 14:00 EDT had less than 21", notice(21*time.Hour - time.Minute), notice(21 * time.Hour)},
		{review, "have 59.9% of the project", all(cdg, lowShare), cdg},
		{review, "of the project, and must", all(cdg, lowShare), all(earlyNEM, cdg, lowShare)},
		{review, "has 24 days", all(older, reads("2019-07-01 2019-07-25")), all(older, reads("2019-07-01 2019-07-26"))},
		{review, "paid as one month", all(older, reads("2019-07-01 2019-08-06")), all(older, reads("2019-07-01 2019-07-26 2019-08-30"))},
		{review, "The lock on rates.drv_per_kw_month ended on 2019-01-01", lastYear, all(lastYear, func(in *Input) { in.Rates.DRVPerKWMonth = dated("2018-01-01 5 2019-01-01 6") })},
		{review, "moves to the value stack", all(nem, optedIn("2019-08-01")), nem},
		{review, "lasted more than four hours", all(lsrvArea, call("2019-07-02 14:00", 5)), all(lsrvArea, call("2019-07-02 14:00", 4))},
		{review, "The lock on", all(lastYear, drvMonthly("2018-01-01 4 2018-07-26 5")), all(lastYear, optedIn("2019-01-01"))},
		{review, "host will forfeit what it has not used of its $889.60 when the term ends on 2019-11-01", all(drvHourly("0.2"), interconnected("1994-11-01")), all(drvHourly("0.2"), interconnected("1994-11-02"))},
		{review, "waits for the interval meter, installed on 2019-07-02", all(massMarket, optedIn("2019-06-01"), meterOn("2019-07-02")), all(massMarket, optedIn("2019-07-02"))},
		{review, "waits for the interval meter", all(optedIn("2019-07-31"), meterOn("2019-09-01")), all(optedIn("2019-06-01"), meterOn("2019-07-01"))},
		{review, "waits for the interval meter", all(massMarket, meterOn("2019-09-01")), all(optedIn("2019-08-01"), meterOn("2019-09-01"))},
		{review, "rates.capacity_per_kwh is filed every month, but its amount of 2019-05-31 was still used in 2019-07", capacityRate("2019-05-31 0.01"), capacityRate("2019-06-01 0.01")},
		{review, "is filed every month", all(eachDay, capacityRate("2019-05-31 0.01")), all(eachDay, capacityRate("2019-06-01 0.01"))},
		{review, "rates.capacity_per_kw_month is filed every month", third("2019-05-31 3"), third("2019-06-01 3")},
		{review, "is filed every year", all(second, capacityRate("2018-07-31 0.1")), all(second, capacityRate("2018-08-01 0.1"))},
		{review, "does not change on 2019-07-16", all(older, newerFrom("2019-07-16")), all(older, newerFrom("2019-07-16"), capacityRate("2019-07-01 0.01 2019-07-16 0.02"))},
		{review, "does not change on", all(older, second, newerFrom("2019-07-02")), all(older, second, newerFrom("2019-07-01"))},
		{review, "does not change on", all(older, newerFrom("2019-07-31")), all(older, newerFrom("2019-08-01"))},
		{review, "rates.environmental_per_kwh holds $27.41, which is far above", environmental("27.41"), environmental("0.5")},
		{review, "far above", environmental("0.51"), all(environmental("27.41"), func(in *Input) { in.Project.RetainsRECs = true })},
		{review, "rates.capacity_per_kwh holds", capacityRate("2019-07-01 0.51"), all(second, capacityRate("2019-07-01 3"))},
		{review, "rates.drv_per_kwh holds", drvHourly("3.01"), drvHourly("3")},
		{review, "rates.drv_per_kw_month holds", all(older, drvMonthly("2018-01-01 151")), all(older, drvMonthly("2018-01-01 150"))},
		{review, "rates.lsrv_per_kw_year holds", all(older, lsrvArea, lsrvYearly("1501")), all(older, lsrvArea, lsrvYearly("1500"))},
		{review, "rates.mtc_per_kwh.SC1 holds", all(older, homes, mtcRate("2018-01-01 40")), all(older, homes)},
		{review, "prices of lbmp average", prices(always(2001)), prices(always(2000))},
		{review, "may be swapped", exports(daily(0, -100)), exports(daily(0, 100))},
		{review, "may be swapped", exports(daily(5, -100)), exports(daily(-1, -100))},
		{review, "may be swapped", exports(daily(-1, -101)), all(exports(daily(0, -100)), third("2019-07-01 3"), func(in *Input) { in.Project.Technology = Dispatchable })},
		{review, "may be swapped", exports(cloudy(11, 10)), exports(cloudy(10, 10))},
		{review, "may be swapped", exports(cloudy(1, 5)), exports(cloudy(1, 6))},
		{review, "may be swapped", exports(func(t time.Time) int64 { return daily(0, -100)(t) * int64(t.Day()/29) }), exports(always(0))},
		{review, "2019-07-02T14:00:00-05:00", all(lsrvArea, call("2019-07-02T14:00:00-05:00", 1)), call("2019-07-02T14:00:00-05:00", 1)},
		{review, "A time in company_peak_hours", all(older, func(in *Input) { in.CompanyPeakHours[0] = at("2018-08-01T15:00:00-05:00") }), older},
		{review, "A time in nyca_peak_hour", all(third("2019-07-01 3"), func(in *Input) { in.NYCAPeakHours[0] = at("2018-08-29T15:00:00-05:00") }), third("2019-07-01 3")},
		{review, "A time in peak_estimates", all(older, func(in *Input) { in.PeakEstimates[0].Hour = at("2018-08-01T15:00:00-05:00") }), older},
		{review, "earned since 2019-06-30, but this run starts on 2019-07-01 with no state", all(cdg, interconnected("2019-06-30")), all(cdg, interconnected("2019-07-01"))},
		{review, "no state", bill("2019-07-01", PartyHost, "1"), unchanged},
		{review, "no state", nem, all(nem, carrying())},
		{remark, "period_reads", periodRead("2019-07-01", "1", "1"), all(nem, periodRead("2019-07-01", "1", "1"))},
		{remark, " terms,", all(nem, terms(Terms{})), terms(Terms{})},
		{guess, "of meter, the first at 2019-07-09 03:00 EDT and the last ending at 2019-07-19 04:00 EDT", all(meterEstimate("2019-07-09 03:00"), meterEstimate("2019-07-19 03:00")), unchanged},
		{guess, "of meter", all(fromJune, lsrvArea, call("2019-06-30 23:00", 2), meterEstimate("2019-06-30 23:00")), all(fromJune, meterEstimate("2019-06-30 23:00"))},
		{guess, "of meter", all(older, metered(always(10)), meterEstimate("2018-08-02 16:00")), all(older, metered(always(10)))},
		{guess, "of lbmp", func(in *Input) { estimated(&in.LBMP, "2019-07-09 03:00") }, unchanged},
		{guess, "of storage_meter", all(hybrid(HybridC), charging(always(1)), func(in *Input) { estimated(&in.StorageMeter, "2019-07-09 03:00") }), unchanged},
		{guess, "company's estimates", older, unchanged},
		{remark, "The term ended on 2019-08-01", interconnected("1994-08-01"), interconnected("1994-08-02")},
		{remark, "No bills were given", unchanged, bill("2019-07-01", PartyHost, "1")},
		{remark, "No bills were given", all(earlyNEM, remote), nem},
		{remark, "only for a project in an LSRV area", unchanged, lsrvArea},
		{remark, "ends outside these billing periods", call("2019-07-31 23:00", 2), call("2019-07-31 23:00", 1)},
		{remark, "rates.lsrv_per_kw_month", unchanged, all(older, lsrvArea)},
		{remark, "rates.capacity_1_per_kwh", all(alternative(Alternative2), func(in *Input) { in.Rates.Capacity1PerKWh = flat("1") }), unchanged},
		{remark, " lbmp", nem, unchanged},
		{remark, "storage_meter", charging(always(1)), all(charging(always(1)), hybrid(HybridC))},
		{remark, "company_peak_hours, nyca_peak_hour, peak_estimates.", peaks(2018, "1"), all(older, alternative(Alternative3))},
		{remark, "peak", peaks(2018, "1"), unchanged},
		{remark, "lsrv_calls", call("2019-07-02 14:00", 1), unchanged},
		{remark, "not needed", unchanged, func(in *Input) {
			in.Rates = Rates{CapacityPerKWh: flat("1"), EnvironmentalPerKWh: flat("1"), DRVPerKWh: flat("1")}
		}},
	} {
		if r := settle(t, c.with); !hasNote(r, c.kind, c.words) {
			t.Errorf("no %v note says %q: %v", c.kind, c.words, r.Statement.Notes)
		}
		if r := settle(t, c.without); hasNote(r, c.kind, c.words) {
			t.Errorf("a %v note says %q without cause", c.kind, c.words)
		}
	}
}
