package vder

import (
	"fmt"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// amounts prints a statement's lines, one party of one period to a row.
func amounts(r Result) string {
	var b strings.Builder
	last := ""
	for _, l := range r.Statement.Lines {
		if row := fmt.Sprintf("\n%s %s:", l.Period, l.Party); row != last {
			b.WriteString(row)
			last = row
		}
		fmt.Fprintf(&b, " %s %s", l.Code, exact.Text(l.Amount))
	}
	return b.String()
}

func specSharing(t *testing.T) {
	t.Run("a satellite of a newer project gets its percentage of every component, and the bank the rest", func(t *testing.T) {
		r := specSettle(t, cdg, lsrvArea, call("2019-07-02 14:00", 4), drvHourly("0.2"))
		thenLine(t, r, "A", CodeEnergy, "7,440 × $0.05 × 40% = $148.80")
		thenLine(t, r, "A", CodeCapacity, "7,440 × $0.01 × 40% = $29.76")
		thenLine(t, r, "A", CodeEnvironmental, "7,440 × $0.03 × 40% = $89.28")
		thenLine(t, r, "A", CodeDRV, "22 × 5 × 10 × $0.20 × 40% = $88")
		thenLine(t, r, "B", CodeLSRV, "10 × $2 × 12 / 10 × 20% = $4.80")
		thenLine(t, r, "C", CodeCommunityCredit, "7,440 × $0.02 × 30% = $44.64")
		thenLine(t, r, PartyBank, CodeEnergy, "7,440 × $0.05 × 10% = $37.20")
		thenLine(t, r, PartyBank, CodeCommunityCredit, "$0")
		spec.Then(t, "the Community Credit that cannot be banked", r.Ledger.Entries[3].NotPaid, "7,440 × $0.02 × 10% = $14.88")
	})
	t.Run("in an older project mass market gets the MTC of its class, and the others the DRV", func(t *testing.T) {
		r := specSettle(t, cdg, older, lsrvArea)
		thenLine(t, r, "A", CodeMTC, "7,440 × $0.04 × 40% = $119.04")
		thenLine(t, r, "B", CodeMTC, "7,440 × $0.01 × 20% = $14.88")
		thenLine(t, r, "C", CodeMTC, "$0")
		thenLine(t, r, PartyBank, CodeMTC, "$0")
		thenLine(t, r, "A", CodeDRV, "$0")
		thenLine(t, r, "C", CodeDRV, "100 × $5 × 30% = $150")
		thenLine(t, r, PartyBank, CodeDRV, "100 × $5 × 10% = $50")
		thenLine(t, r, "A", CodeLSRV, "100 × $2 × 40% = $80")
	})
	t.Run("each share is rounded by itself", func(t *testing.T) {
		r := specSettle(t, cdg, exports(except(0, map[string]int64{"2019-07-02 02:00": 1})), prices(always(25)), func(in *Input) {
			in.Satellites = []Satellite{{ID: "A", Percent: given("60")}, {ID: "B", Percent: given("20")}}
		})
		thenLine(t, r, "A", CodeEnergy, "$0.025 × 60% = $0.02")
		thenLine(t, r, "B", CodeEnergy, "$0.025 × 20% = $0.01")
		thenLine(t, r, PartyBank, CodeEnergy, "$0.025 × 20% = $0.01")
	})
	t.Run("a changed percentage holds for the billing periods that begin on or after its day", func(t *testing.T) {
		r := specSettle(t, cdg, hundreds("2019-07-01 2019-07-11 2019-07-21 2019-07-31"), func(in *Input) {
			in.Satellites[0].PercentChanges = []PercentChange{{date("2019-07-11"), given("0")}, {date("2019-07-12"), given("40")}}
			in.Satellites = in.Satellites[:1]
		})
		thenLedger(t, r,
			"2019-07-01 C: opening 0, earned 30, closing 30",
			"2019-07-11 C: opening 30, closing 30",
			"2019-07-21 C: opening 30, earned 40, closing 70")
	})
}

func TestASharesLineExplainsItself(t *testing.T) {
	r := settle(t, cdg, func(in *Input) { in.LossFactor = dec("1.0001") })
	wantText(t, lineOf(t, r, PartyBank, CodeCommunityCredit).Summary,
		"Not paid: $14.88. The Community Credit cannot be banked. It would be 10% of the project's $148.80 credit. Community Credit: 7,440 kWh × $0.02/kWh.")
	line := lineOf(t, r, "A", CodeEnergy)
	wantText(t, line.Label+". "+line.Summary, "Energy. 40% of the project's $372.04 credit. Energy: 7,440 kWh, worth $372.00 at day-ahead prices, × 1.0001 for losses.")
	wantText(t, working(line.Working, ""), `The whole project's credit: 372.0372 $
  Energy: $372.00 × 1.0001 for losses = 372.0372 $
    Net hourly injections: 7,440 kWh
    Each hour's net injection × its day-ahead LBMP, summed: 372 $
    Loss factor: 1.0001 
This account's share: $372.0372 × 40% = 148.81488 $
`)
	r = settle(t, cdg, older)
	testkit.Says(t, lineOf(t, r, "A", CodeDRV).Summary, "Not paid: $200.00. An older project's demand reduction value is not for a mass-market satellite.")
	wantText(t, lineOf(t, r, "C", CodeMTC).Summary, "The MTC is only for mass-market satellites.")
	wantText(t, lineOf(t, r, PartyBank, CodeMTC).Summary, "Not paid: the MTC of the unallocated 10% cannot be banked. It has no service class, and so no rate.")
}

func TestADRVThatNobodyReceivesNeedsNoInputs(t *testing.T) {
	lacking := func(in *Input) { in.Rates.DRVPerKWMonth, in.Rates.DRVPerKWYear, in.CompanyPeakHours = nil, nil, nil }
	r := settle(t, cdg, older, homes)
	testkit.Equal(t, "with them it is shown as not paid", r.Ledger.Entries[0].NotPaid, "500")
	wantText(t, lineOf(t, r, PartyBank, CodeMTC).Summary, "No part of the project is unallocated.")
	wantText(t, lineOf(t, settle(t, cdg, older, homes, lacking), "A", CodeDRV).Summary, "An older project's demand reduction value is not for mass-market satellites, and they have the whole project.")
	if r := settle(t, older, homes, lsrvArea, interconnected("2016-01-01")); hasNote(r, statement.Review, "The lock") || !hasNote(r, statement.Estimated, "peak hours") {
		t.Errorf("want the LSRV's estimates noted, and no review of the DRV's rate: %v", r.Statement.Notes)
	}
	testRefusals(t, all(cdg, lacking), []refusal{
		{"others' shares need them", all(older, lacking), rule.ErrMissing, "rates.drv_per_kw_month"},
		{"so does a newer project", homes, rule.ErrMissing, "rates.drv_per_kw_year"},
		{"the LSRV still needs the peak hours", all(older, homes, lacking, lsrvArea), rule.ErrMissing, "company_peak_hours"},
		{"and all ten of them", all(older, homes, lsrvArea, func(in *Input) { in.CompanyPeakHours = in.CompanyPeakHours[1:] }), rule.ErrInvalid, "company_peak_hours"},
	})
}

func satellites(n int) edit {
	return func(in *Input) {
		in.Project.Kind, in.Satellites = CDG, make([]Satellite, n)
		for i := range n {
			in.Satellites[i] = Satellite{ID: fmt.Sprintf("S%04d", i), Class: "SC1", MassMarket: true, Percent: given("0.019")}
		}
	}
}

func TestALargeProjectShowsItsWorkingOnce(t *testing.T) {
	ten, eleven := lineOf(t, settle(t, satellites(10)), "S0000", CodeCapacity), lineOf(t, settle(t, satellites(11)), "S0000", CodeCapacity)
	testkit.Says(t, working(ten.Working, ""), "Net hourly injections")
	wantText(t, working(eleven.Working, ""), "The whole project's credit: 74.4 $\n")
	wantText(t, eleven.Summary, "0.019% of the project's $74.40 credit. Capacity, Alternative 1: 7,440 kWh × $0.01/kWh.")
}

func TestSatellites(t *testing.T) {
	percent := func(p decimal.NullDecimal) edit { return func(in *Input) { in.Satellites[0].Percent = p } }
	change := func(list ...PercentChange) edit { return func(in *Input) { in.Satellites[0].PercentChanges = list } }
	id := func(s string) edit { return func(in *Input) { in.Satellites[0].ID = s } }
	day := date("2019-07-01")
	testRefusals(t, cdg, []refusal{
		{"40.2.3.1.i the percentages may add up to 100", percent(given("40")), nil, ""},
		{"40.2.3.1.i and no more", percent(given("40.001")), rule.ErrInvalid, "satellites"},
		{"nor after a change", change(PercentChange{day, given("41")}), rule.ErrInvalid, "satellites"},
		{"a percentage is required", percent(decimal.NullDecimal{}), rule.ErrMissing, "satellites[0].percent"},
		{"it is not negative", percent(given("-1")), rule.ErrInvalid, "satellites[0].percent"},
		{"a change has one", change(PercentChange{From: day}), rule.ErrMissing, "satellites[0].percent_changes[0].percent"},
		{"changes are in order", change(PercentChange{day, given("1")}, PercentChange{day, given("2")}), rule.ErrInvalid, "satellites[0].percent_changes[1].from"},
		{"an id is used once", id("A"), rule.ErrInvalid, "satellites[1].id"},
		{"it is not the bank's", id(PartyBank), rule.ErrInvalid, "satellites[0].id"},
		{"nor the host's", id(PartyHost), rule.ErrInvalid, "satellites[0].id"},
		{"a CDG project lists its satellites", func(in *Input) { in.Satellites = nil }, rule.ErrMissing, "satellites"},
		{"the list may be empty", func(in *Input) { in.Satellites = []Satellite{} }, nil, ""},
		{"an on-site project has none", func(in *Input) { in.Project.Kind = OnSite }, rule.ErrInvalid, "satellites"},
		{"an RNM satellite has no percentage", remote, rule.ErrInvalid, "satellites[0].percent"},
		{"nor a change of one", all(remote, percent(decimal.NullDecimal{}), change(PercentChange{day, given("1")})), rule.ErrInvalid, "satellites[0].percent"},
	})
}
