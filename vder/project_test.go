package vder

import (
	"fmt"
	"testing"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func rated(kW string) edit { return func(in *Input) { in.Project.RatedKW = given(kW) } }

func meterOn(day string) edit { return func(in *Input) { in.Project.IntervalMeterDate = date(day) } }

func remote(in *Input) { in.Project.Kind = Remote }

func specSize(t *testing.T) {
	chp := func(in *Input) { in.Project.ResidentialMicroCHP = true }
	specProjects(t, CheckProject, unchanged, []refusal{
		{"a project of 5 MW is eligible", rated("5000"), nil, ""},
		{"a project above 5 MW is not", rated("5000.1"), rule.ErrIneligible, "rated_kw"},
		{"40.2.1.9.1 residential micro-CHP may not exceed 2 MW", all(chp, rated("2000.1")), rule.ErrIneligible, "rated_kw"},
		{"40.2.1.9.1 residential micro-CHP keeps the limit of 2 MW", all(chp, rated("2000")), nil, ""},
		{"40.2.1.9.2 an existing generator above 2 MW may opt in", all(rated("3000"), optedIn("2019-01-01")), nil, ""},
	})
}

func specMetering(t *testing.T) {
	specProjects(t, CheckProject, unchanged, []refusal{
		{"40.2.2.1 a CDG project may get its meter on the day of interconnection", all(cdg, meterOn("2018-08-01")), nil, ""},
		{"40.2.2.1 a CDG project may not get its meter later", all(cdg, meterOn("2018-08-02")), rule.ErrIneligible, "interval_meter_date"},
		{"40.2.2.1 an RNM project may not get its meter later", all(remote, meterOn("2018-08-02")), rule.ErrIneligible, "interval_meter_date"},
		{"40.2.2.2 a large project on site may get its meter later", meterOn("2018-08-02"), nil, ""},
		{"40.2.1.9.6 a generator that opts in may get its meter later", all(remote, optedIn("2019-01-01"), meterOn("2018-12-01")), nil, ""},
	})
}

func TestProjectForm(t *testing.T) {
	err := CheckProject(Project{})
	for _, field := range []string{"kind", "eligibility_date", "interconnection_date"} {
		testkit.Problem(t, err, rule.ErrMissing, field)
	}
	testkit.Problem(t, testkit.ErrOf(CompensationTerm(Project{})), rule.ErrMissing, "kind")
	early, late := date("1969-12-31"), date("2200-01-01")
	err = CheckProject(Project{
		Kind: 9, Compensation: 9, Technology: 9, EligibleUnder: 9, CapacityAlternative: 9, Hybrid: 9, MassMarket: true,
		NEM:             NEMFacts{Equipment: 9, EstimatedOutputKWh: given("-1"), HistoricalUsageKWh: given("-1"), CDGAheadKW: given("-1")},
		EligibilityDate: early, InterconnectionDate: late, OptInDate: late, IntervalMeterDate: late, AnnualPeriodStart: late,
		CSRPFrom: late, NewerComponentsFrom: late, HybridCFrom: late, Expanded: late, RatedKW: exact.Given(absurd),
	})
	for _, field := range []string{
		"kind", "compensation", "technology", "eligible_under", "capacity_alternative", "hybrid", "mass_market", "nem.equipment",
		"nem.estimated_output_kwh", "nem.historical_usage_kwh", "nem.cdg_ahead_kw", "eligibility_date", "interconnection_date",
		"opt_in_date", "interval_meter_date", "annual_period_start", "csrp_from", "newer_components_from", "hybrid_c_from", "expanded", "rated_kw",
	} {
		testkit.Problem(t, err, rule.ErrInvalid, field)
	}
	wantProblem(t, CheckProject(Project{Kind: OnSite, EligibilityDate: early.AddDays(1), InterconnectionDate: late.AddDays(-1)}), nil, "")
	testkit.Problem(t, CheckProject(input(optedIn("2018-07-31")).Project), rule.ErrInvalid, "opt_in_date")
}

type termCase struct {
	name          string
	edit          edit
	from, through string
}

func specTermDays(t *testing.T, cases []termCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			p := input(c.edit).Project
			spec.Given(t, "project: %v", facts(p))
			term := testkit.Must(CompensationTerm(p))
			spec.Is(t, "the first day of credit", term.From, date(c.from))
			spec.Is(t, "the last day", term.Through, date(c.through))
		})
	}
}

func specTerm(t *testing.T) {
	specTermDays(t, []termCase{
		{"40.2.5 the value stack lasts 25 years from interconnection", unchanged, "2018-08-01", "2043-07-31"},
		{"40.2.7 the value stack does not begin before November 2017", interconnected("2016-02-29"), "2017-11-01", "2041-02-27"},
		{"40.2.2.2 a large new project does not wait for its meter", meterOn("2020-04-01"), "2018-08-01", "2043-07-31"},
	})
	twoPeriods, ownCycle := reads("2019-07-01 2019-07-25 2019-07-27"), reading(Readings{FirstCycle: FirstCycleOfProject})
	specCredits(t, Energy, unchanged, []creditCase{
		{"40.2.5 a term may start inside a billing period", interconnected("2019-07-22"), "10 × 240 × $0.05 = $120"},
		{"40.2.5 a term ends as its anniversary begins", all(interconnected("1994-07-11"), reads("2019-07-01 2019-08-01 2019-09-01")), "10 × 240 × $0.05 = $120; $0"},
		{"40.2.7 a cycle that began before November 2017 earns nothing", all(interconnected("2017-01-01"), reads("2017-10-31 2017-11-02 2017-11-03")), "$0; 240 × $0.05 = $12"},
		{"40.2.7 a cycle that begins on 1 November 2017 earns", all(interconnected("2017-01-01"), reads("2017-11-01 2017-11-02")), "240 × $0.05 = $12"},
		{"40.2.7 on the other reading each project waits for its first full cycle", all(twoPeriods, ownCycle, interconnected("2019-07-02")), "$0; 2 × 240 × $0.05 = $24"},
		{"40.2.7 on the other reading a cycle that begins with the term is full", all(twoPeriods, ownCycle, interconnected("2019-07-25")), "$0; 2 × 240 × $0.05 = $24"},
		{"hours before the term need no meter", all(reads("2019-07-22 2019-08-01"), interconnected("2019-07-22"), func(in *Input) { in.ReadDates[0] = date("2019-07-01") }), "10 × 240 × $0.05 = $120"},
	})
}

func TestAPeriodInPartsExplainsEach(t *testing.T) {
	line := lineOf(t, settle(t, older, interconnected("2019-07-11"), csrpFrom("2019-07-21"), func(in *Input) { in.Rates.DRVPerKWMonth = flat("3.1") }), PartyHost, CodeDRV)
	wantText(t, line.Summary, "2019-07-01 through 2019-07-10: Nothing is earned before the project was interconnected, on 2019-07-11. "+
		"2019-07-11 through 2019-07-20: Demand reduction value: 100 kW × $3.10/kW-month × 10/31 days. "+
		"2019-07-21 through 2019-07-31: The project gave up the DRV and the LSRV for the Commercial System Relief Program on 2019-07-21.")
	if ended := lineOf(t, settle(t, interconnected("1994-07-11")), PartyHost, CodeEnergy); line.Cite != citeDRV || ended.Cite != citeEnergy {
		t.Errorf("the lines cite %q and %q, not the clauses that paid", line.Cite, ended.Cite)
	}
}

func TestChoicesAreSpelled(t *testing.T) {
	wantText(t, fmt.Sprint(CDG, Remote, PhaseOneNEM, Dispatchable, Provision112, Section66L, Alternative3, HybridC, SubTransmission, WorkingDays, AllDays),
		"cdg rnm phase-one-nem dispatchable 40.2.1.1.2 66-l 3 c sub-transmission working all")
}
