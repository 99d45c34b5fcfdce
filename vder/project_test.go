package vder

import (
	"encoding"
	"fmt"
	"testing"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func rated(kW string) edit { return func(in *Input) { in.Project.RatedKW = given(kW) } }

func meterOn(day string) edit { return func(in *Input) { in.Project.IntervalMeterDate = date(day) } }

func remote(in *Input) { in.Project.Kind = Remote }

func testProjects(t *testing.T, check func(Project) error, base edit, cases []refusal) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) { wantProblem(t, check(input(base, c.edit).Project), c.kind, c.field) })
	}
}

func TestSize(t *testing.T) {
	chp := func(in *Input) { in.Project.ResidentialMicroCHP = true }
	testProjects(t, CheckProject, unchanged, []refusal{
		{"40.2.1.9 up to 5 MW is eligible", rated("5000"), nil, ""},
		{"40.2.1.9 more is not", rated("5000.1"), rule.ErrIneligible, "rated_kw"},
		{"40.2.1.9.1 residential micro-CHP does not get the larger size", all(chp, rated("2000.1")), rule.ErrIneligible, "rated_kw"},
		{"40.2.1.9.1 it keeps the former one", all(chp, rated("2000")), nil, ""},
		{"40.2.1.9.2 an existing generator above 2 MW may opt in", all(rated("3000"), optedIn("2019-01-01")), nil, ""},
		{"a size is of sane size", func(in *Input) { in.Project.RatedKW = exact.Given(absurd) }, rule.ErrInvalid, "rated_kw"},
	})
}

func TestMetering(t *testing.T) {
	testProjects(t, CheckProject, unchanged, []refusal{
		{"40.2.2.1 a CDG project has its meter by interconnection", all(cdg, meterOn("2018-08-01")), nil, ""},
		{"40.2.2.1 and not later", all(cdg, meterOn("2018-08-02")), rule.ErrIneligible, "interval_meter_date"},
		{"40.2.2.1 nor may an RNM project", all(remote, meterOn("2018-08-02")), rule.ErrIneligible, "interval_meter_date"},
		{"40.2.2.2 a large project on site may get it later", meterOn("2018-08-02"), nil, ""},
		{"40.2.1.9.6 so may a generator that opts in", all(remote, optedIn("2019-01-01"), meterOn("2018-12-01")), nil, ""},
	})
}

func TestNewerComponentsElection(t *testing.T) {
	elect := func(in *Input) { in.Project.NewerComponentsFrom = date("2019-07-01") }
	testProjects(t, CheckProject, elect, []refusal{
		{"40.2.8 an older project may elect", older, nil, ""},
		{"40.2.8 an RNM project too", all(older, remote), nil, ""},
		{"40.2.8 a newer one has nothing to elect", unchanged, rule.ErrIneligible, "newer_components_from"},
		{"40.2.8 a CDG project may not", all(older, cdg, under(Provision111)), rule.ErrIneligible, "newer_components_from"},
		{"40.2.8 nor one that receives the MTC", all(older, massMarket), rule.ErrIneligible, "newer_components_from"},
	})
}

func TestProjectForm(t *testing.T) {
	err := CheckProject(Project{})
	for _, field := range []string{"kind", "eligibility_date", "interconnection_date"} {
		testkit.Problem(t, err, rule.ErrMissing, field)
	}
	early, late := date("1969-12-31"), date("2200-01-01")
	err = CheckProject(Project{
		Kind: 9, Compensation: 9, Technology: 9, EligibleUnder: 9, CapacityAlternative: 9, Hybrid: 9, MassMarket: true,
		NEM:             NEMFacts{Equipment: 9, EstimatedOutputKWh: given("-1"), HistoricalUsageKWh: given("-1"), CDGAheadKW: given("-1")},
		EligibilityDate: early, InterconnectionDate: late, OptInDate: late, IntervalMeterDate: late, AnnualPeriodStart: late,
		CSRPFrom: late, NewerComponentsFrom: late, HybridCFrom: late,
	})
	for _, field := range []string{
		"kind", "compensation", "technology", "eligible_under", "capacity_alternative", "hybrid", "mass_market", "nem.equipment",
		"nem.estimated_output_kwh", "nem.historical_usage_kwh", "nem.cdg_ahead_kw", "eligibility_date", "interconnection_date",
		"opt_in_date", "interval_meter_date", "annual_period_start", "csrp_from", "newer_components_from", "hybrid_c_from",
	} {
		testkit.Problem(t, err, rule.ErrInvalid, field)
	}
	wantProblem(t, CheckProject(Project{Kind: OnSite, EligibilityDate: early.AddDays(1), InterconnectionDate: late.AddDays(-1)}), nil, "")
	testkit.Problem(t, CheckProject(input(optedIn("2018-07-31")).Project), rule.ErrInvalid, "opt_in_date")
}

func TestCompensationTerm(t *testing.T) {
	for _, c := range []struct {
		name          string
		edit          edit
		from, through string
	}{
		{"40.2.5 25 years from interconnection", unchanged, "2018-08-01", "2043-07-31"},
		{"40.2.7 not before November 2017", interconnected("2016-02-29"), "2017-11-01", "2041-02-27"},
		{"40.1.10 from an opt-in, for the rest of the term", optedIn("2020-03-01"), "2020-03-01", "2043-07-31"},
		{"40.2.2.3 a mass-market customer waits for the meter", all(massMarket, optedIn("2020-03-01"), meterOn("2020-04-01")), "2020-04-01", "2043-07-31"},
		{"40.2.2.2 a large customer does not", meterOn("2020-04-01"), "2018-08-01", "2043-07-31"},
		{"40.1.6 Phase One NEM lasts 20 years", nem, "2018-08-01", "2038-07-31"},
		{"40.1.10 or until an opt-in", all(nem, optedIn("2020-03-01")), "2018-08-01", "2020-02-29"},
	} {
		if got := testkit.Must(CompensationTerm(input(c.edit).Project)); got != (Term{date(c.from), date(c.through)}) {
			t.Errorf("%s: got %v", c.name, got)
		}
	}
	_, err := CompensationTerm(Project{})
	testkit.Problem(t, err, rule.ErrMissing, "kind")

	testCredits(t, Energy, unchanged, []creditCase{
		// A day earns 240 kWh × $0.05 = $12.
		{"40.2.5 the term starts inside a period", interconnected("2019-07-22"), "120"},
		{"40.2.5 and ends on its anniversary", all(interconnected("1994-07-11"), reads("2019-07-01 2019-08-01 2019-09-01")), "120 0"},
		{"40.2.7 a cycle that began before November 2017 earns nothing", all(interconnected("2017-01-01"), reads("2017-10-31 2017-11-02 2017-11-03")), "0 12"},
		{"40.2.7 one that begins on 1 November does", all(interconnected("2017-01-01"), reads("2017-11-01 2017-11-02")), "12"},
		{"hours outside the term need no meter", all(reads("2019-07-22 2019-08-01"), interconnected("2019-07-22"), func(in *Input) { in.ReadDates[0] = date("2019-07-01") }), "120"},
	})
}

func TestAPeriodInPartsExplainsEach(t *testing.T) {
	line := lineOf(t, settle(t, older, interconnected("2019-07-11"), csrpFrom("2019-07-21"), func(in *Input) { in.Rates.DRVPerKWMonth = flat("3.1") }), PartyHost, CodeDRV)
	wantText(t, line.Summary, "2019-07-01 through 2019-07-10: Nothing is earned before the project was interconnected, on 2019-07-11. "+
		"2019-07-11 through 2019-07-20: DRV: 100 kW × $3.10/kW-month × 10/31 days. "+
		"2019-07-21 through 2019-07-31: The project gave up the DRV and the LSRV for the Commercial System Relief Program on 2019-07-21.")
	if ended := lineOf(t, settle(t, interconnected("1994-07-11")), PartyHost, CodeEnergy); line.Cite != citeDRV || ended.Cite != citeEnergy {
		t.Errorf("the lines cite %q and %q, not the clauses that paid", line.Cite, ended.Cite)
	}
}

func testChoice[E interface {
	~uint8
	fmt.Stringer
	encoding.TextMarshaler
}, P interface {
	*E
	encoding.TextUnmarshaler
}](t *testing.T, choice E, name string) {
	t.Helper()
	var read E
	if err := P(&read).UnmarshalText([]byte(name)); err != nil || read != choice || choice.String() != name || string(testkit.Must(choice.MarshalText())) != name {
		t.Errorf("%T %v is not spelled %q", choice, choice, name)
	}
}

func TestChoicesAreSpelled(t *testing.T) {
	testChoice(t, CDG, "cdg")
	testChoice(t, Remote, "rnm")
	testChoice(t, PhaseOneNEM, "phase-one-nem")
	testChoice(t, Dispatchable, "dispatchable")
	testChoice(t, Provision112, "40.2.1.1.2")
	testChoice(t, Section66L, "66-l")
	testChoice(t, Alternative3, "3")
	testChoice(t, HybridC, "c")
	testChoice(t, SubTransmission, "sub-transmission")
	testChoice(t, NegativePricesAsZero, "zero")
	testChoice(t, SpreadOneYear, "one-year")
	testChoice(t, LSRVEnds, "ends")
}

func TestHoursOutsideTheUsualYears(t *testing.T) {
	// 1999 and 2075 each have 60 weekdays in season, less two holidays.
	for _, year := range []int{1999, 2075} {
		if got := countHours(drvHours, calendar.WholeYear().Span(year)); got != 290 {
			t.Errorf("%d has %d DRV hours, want 290", year, got)
		}
	}
}
