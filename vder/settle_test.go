package vder

import (
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

func figure(f statement.Figure) string {
	text := strings.Join(f.Labels, " ")
	for _, s := range f.Series {
		text += "\n" + s.Name
		for _, v := range s.Values {
			text += " " + exact.Text(v)
		}
	}
	return text
}

func TestSettle(t *testing.T) {
	r := settle(t, reads("2019-09-01 2019-10-01 2019-11-01"), func(in *Input) { in.Project.Name = "Barn roof" })
	// 7,200 and 7,440 kWh, and nine DRV days.
	wantText(t, amounts(r), `
2019-09-01 host: energy 360 capacity 72 environmental 216 drv 90
2019-10-01 host: energy 372 capacity 74.4 environmental 223.2 drv 0`)
	wantText(t, r.Statement.Title, "National Grid Rule 40: value stack credits earned, Barn roof")
	wantText(t, r.Statement.Lines[7].Summary, "These days have none of the hours that are paid: 14:00 to 19:00 on non-holiday weekdays, 24 June through 15 September.")
	if r.Statement.Direction != statement.ToParty || len(r.Statement.Readings) != 4 {
		t.Error("the statement lacks its direction or its readings")
	}
}

func TestFigures(t *testing.T) {
	r := settle(t, cdg, reads("2019-09-01 2019-10-01 2019-11-01"), bill("2019-10-01", "A", "100"), bill("2019-10-01", "B", "50"))
	// The Community Credit is 90% of 144 and 148.8.
	wantText(t, figure(r.Statement.Figures[0]), `2019-09-01 2019-10-01
Energy 360 372
Capacity 72 74.4
Environmental 216 223.2
DRV 90 0
Community Credit 129.6 133.92`)
	wantText(t, figure(r.Statement.Figures[1]), `2019-09-01 2019-10-01
Carried in 0 867.6
Earned 867.6 803.52
Applied to bills 0 150
Forfeited 0 0
Carried out 867.6 1521.12
Not paid 14.4 14.88`)
}

// estimated marks one hour of s as an estimate.
func estimated(s *interval.Series, hour string) {
	*s = testkit.Must(gapAt(*s, hour).Fill([]interval.Reading{{Start: at(hour), Value: dec("1")}}))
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
		{unchecked, "lsrv_calls was left out", lsrvArea, all(lsrvArea, older)},
		{unchecked, "lsrv_calls was left out", lsrvArea, all(lsrvArea, func(in *Input) { in.LSRVCalls = []LSRVCall{} })},
		{unchecked, "21 hours' notice", all(lsrvArea, call("2019-07-02 14:00", 1)), notice(21 * time.Hour)},
		{review, "2019-07-02 14:00 EDT had less than 21", notice(21*time.Hour - time.Minute), notice(21 * time.Hour)},
		{review, "have 59.9% of the project", all(cdg, lowShare), cdg},
		{review, "of the project, and must", all(cdg, lowShare), all(earlyNEM, cdg, lowShare)},
		{review, "has 24 days", all(older, reads("2019-07-01 2019-07-25")), all(older, reads("2019-07-01 2019-07-26"))},
		{review, "paid as one month", all(older, reads("2019-07-01 2019-08-06")), all(older, reads("2019-07-01 2019-07-26 2019-08-30"))},
		{review, "The lock on rates.drv_per_kw_month ended on 2019-01-01", lastYear, all(lastYear, func(in *Input) { in.Rates.DRVPerKWMonth = dated("2018-01-01 5 2019-01-01 6") })},
		{review, "moves to the value stack", all(nem, optedIn("2019-08-01")), nem},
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

func TestAlternatives(t *testing.T) {
	base := all(reads("2020-07-01 2020-08-01"), interconnected("2010-07-10"), lsrvArea, call("2020-07-20 14:00", 1),
		prices(except(50, map[string]int64{"2020-07-02 12:00": -100})))
	standing := settle(t, base).Statement.Total()
	others := map[string]Readings{
		"negative_prices = zero": {NegativePrices: NegativePricesAsZero}, "drv_spread = one-year": {DRVSpread: SpreadOneYear},
		"lsrv_after_lock = ends": {LSRVAfterLock: LSRVEnds}, "holidays = federal": {Holidays: calendar.Federal()},
	}
	list := testkit.Must(Alternatives(input(base)))
	if len(list) != len(others) {
		t.Fatalf("got %d alternatives", len(list))
	}
	for _, a := range list {
		other := settle(t, base, func(in *Input) { in.Readings = others[a.Reading.String()] })
		testkit.Equal(t, a.Reading.String(), a.Difference, exact.Text(other.Statement.Total().Sub(standing)))
		if a.Difference.IsZero() {
			t.Errorf("%v changes nothing", a.Reading)
		}
		label := lineOf(t, other, PartyHost, CodeEnergy).Working[0].Steps[1].Label
		if strings.HasSuffix(label, "negative prices as zero") != (a.Reading.Name == "negative_prices") {
			t.Errorf("under %v the working says %q", a.Reading, label)
		}
	}
	_, err := Alternatives(Input{})
	testkit.Problem(t, err, rule.ErrMissing, "meter")
}
