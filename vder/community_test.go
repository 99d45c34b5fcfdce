package vder

import (
	"fmt"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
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

func TestCommunityNewer(t *testing.T) {
	r := settle(t, cdg, lsrvArea, call("2019-07-02 14:00", 4))
	// 40, 20, 30 and 10% of 372, 74.4, 223.2, 220, 24 and 148.8.
	wantText(t, amounts(r), `
2019-07-01 A: energy 148.8 capacity 29.76 environmental 89.28 drv 88 lsrv 9.6 community-credit 59.52
2019-07-01 B: energy 74.4 capacity 14.88 environmental 44.64 drv 44 lsrv 4.8 community-credit 29.76
2019-07-01 C: energy 111.6 capacity 22.32 environmental 66.96 drv 66 lsrv 7.2 community-credit 44.64
2019-07-01 bank: energy 37.2 capacity 7.44 environmental 22.32 drv 22 lsrv 2.4 community-credit 0`)
	wantText(t, lineOf(t, r, PartyBank, CodeCommunityCredit).Summary, "Not paid: $14.88, which is 10% of the project's $148.80 credit. The Community Credit cannot be banked.")
	testkit.Equal(t, "not paid", r.Ledger.Entries[3].NotPaid, "14.88")
	wantText(t, working(lineOf(t, r, "A", CodeEnergy).Working, ""), `Share of the project: $372.00 × 40% = 148.8 $
  Energy: $372.00 at day-ahead prices × 1 for losses = 372 $
    Net hourly injections: 7,440 kWh
    Each hour's net injection × its day-ahead LBMP, summed: 372 $
    Loss factor: 1 
`)
}

func TestCommunityOlder(t *testing.T) {
	r := settle(t, cdg, older, lsrvArea)
	// The DRV is 500 and the LSRV 200. The MTC is 297.6 at A's rate and 74.4 at B's.
	wantText(t, amounts(r), `
2019-07-01 A: energy 148.8 capacity 29.76 environmental 89.28 drv 0 lsrv 80 mtc 119.04
2019-07-01 B: energy 74.4 capacity 14.88 environmental 44.64 drv 0 lsrv 40 mtc 14.88
2019-07-01 C: energy 111.6 capacity 22.32 environmental 66.96 drv 150 lsrv 60 mtc 0
2019-07-01 bank: energy 37.2 capacity 7.44 environmental 22.32 drv 50 lsrv 20 mtc 0`)
	wantText(t, lineOf(t, r, "A", CodeDRV).Summary, "Not paid: $200.00, which is 40% of the project's $500.00 credit. An older project's DRV is not for a mass-market satellite.")
	wantText(t, lineOf(t, r, "C", CodeMTC).Summary, "The MTC is only for mass-market satellites.")
	bank := lineOf(t, r, PartyBank, CodeMTC)
	wantText(t, bank.Summary, "Not paid: the MTC of the unallocated 10% cannot be banked. It has no service class, and so no rate.")
	wantText(t, bank.Working[0].Label+", "+bank.Working[1].Label, "MTC for SC1, MTC for SC2")
}

func TestADRVThatNobodyReceivesNeedsNoInputs(t *testing.T) {
	whole := func(in *Input) {
		in.Satellites = []Satellite{{ID: "A", Class: "SC1", MassMarket: true, Percent: given("100")}}
	}
	lacking := func(in *Input) { in.Rates.DRVPerKWMonth, in.Rates.DRVPerKWYear, in.CompanyPeakHours = nil, nil, nil }
	r := settle(t, cdg, older, whole)
	testkit.Equal(t, "with them it is shown as not paid", r.Ledger.Entries[0].NotPaid, "500")
	wantText(t, lineOf(t, r, PartyBank, CodeMTC).Summary, "No part of the project is unallocated.")
	wantText(t, lineOf(t, settle(t, cdg, older, whole, lacking), "A", CodeDRV).Summary, "An older project's DRV is not for mass-market satellites, and they have the whole project.")
	testRefusals(t, all(cdg, lacking), []refusal{
		{"others' shares need them", all(older, lacking), rule.ErrMissing, "rates.drv_per_kw_month"},
		{"so does a newer project", whole, rule.ErrMissing, "rates.drv_per_kw_year"},
		{"the LSRV still needs the peak hours", all(older, whole, lacking, lsrvArea), rule.ErrMissing, "company_peak_hours"},
		{"and all ten of them", all(older, whole, lsrvArea, func(in *Input) { in.CompanyPeakHours = in.CompanyPeakHours[1:] }), rule.ErrInvalid, "company_peak_hours"},
	})
}

func TestEachShareIsRoundedByItself(t *testing.T) {
	r := settle(t, cdg, exports(except(0, map[string]int64{"2019-07-02 02:00": 1})), prices(always(25)), func(in *Input) {
		in.Satellites = []Satellite{{ID: "A", Percent: given("60")}, {ID: "B", Percent: given("20")}}
	})
	// Of $0.025: 0.015, 0.005 and 0.005.
	for party, want := range map[string]string{"A": "0.02", "B": "0.01", PartyBank: "0.01"} {
		testkit.Equal(t, party, lineOf(t, r, party, CodeEnergy).Amount, want)
	}
}

func TestAPercentageHoldsForWholePeriods(t *testing.T) {
	r := settle(t, cdg, reads("2019-07-01 2019-07-11 2019-07-21 2019-07-31"), func(in *Input) {
		in.Satellites[0].PercentChanges = []PercentChange{{date("2019-07-11"), given("0")}, {date("2019-07-12"), given("40")}}
		in.Satellites = in.Satellites[:1]
	})
	var got []string
	for _, l := range r.Statement.Lines {
		if l.Code == CodeEnergy && (l.Party == "C" || l.Party == PartyBank) {
			got = append(got, exact.Text(l.Amount))
		}
	}
	wantText(t, strings.Join(got, " "), "36 84 0 120 48 72") // of $120 each period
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
	if line := lineOf(t, settle(t, satellites(10)), "S0000", CodeEnergy); len(line.Working) == 0 {
		t.Error("with ten satellites a line has no working")
	}
	r := settle(t, satellites(11))
	line := lineOf(t, r, "S0000", CodeEnergy)
	wantText(t, line.Summary, "0.019% of the project's $372.00 (see the bank's line).")
	if len(line.Working) > 0 || len(lineOf(t, r, PartyBank, CodeEnergy).Working) == 0 {
		t.Error("the working is not under the bank's line alone")
	}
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
