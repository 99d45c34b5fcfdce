package vder

import (
	"testing"

	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// nem puts a mass-market project under Phase One NEM.
func nem(in *Input) {
	in.Project.Compensation, in.Project.MassMarket, in.Project.NEM.Equipment = PhaseOneNEM, true, Section66J
}

// earlyNEM puts a project of 500 kW there by its eligibility date.
func earlyNEM(in *Input) {
	nem(in)
	in.Project.MassMarket, in.Project.EligibilityDate = false, date("2017-07-17")
	in.Project.RatedKW, in.Project.NEM.CDGAheadKW = given("500"), given("99500")
}

func TestCheckPhaseOneNEM(t *testing.T) {
	equipment := func(e Equipment) edit { return func(in *Input) { in.Project.NEM.Equipment = e } }
	capReached := func(in *Input) { in.Project.NEM.CapReached = true }
	storage := func(in *Input) { in.Project.Storage = true }
	late := all(earlyNEM, func(in *Input) { in.Project.EligibilityDate = date("2017-07-18") })
	output := func(kWh string) edit {
		return func(in *Input) {
			in.Project.NEM.EstimatedOutputKWh, in.Project.NEM.HistoricalUsageKWh = given(kWh), given("1000")
		}
	}
	check := func(p Project) error {
		p.Compensation = ValueStack
		return CheckPhaseOneNEM(p)
	}
	testProjects(t, check, nem, []refusal{
		{"40.1.1 mass market, interconnected before 2020", interconnected("2019-12-31"), nil, ""},
		{"40.1.1 from 2020 it must be small for its load", all(interconnected("2020-01-01"), rated("5"), output("1101")), rule.ErrIneligible, "nem.estimated_output_kwh"},
		{"40.1.4 an early date does not help mass market", all(earlyNEM, massMarket, interconnected("2020-01-01")), rule.ErrMissing, "nem.historical_usage_kwh"},
		{"40.1.1 not a Newly Eligible Technology", equipment(NewlyEligible), rule.ErrIneligible, "nem.equipment"},
		{"the equipment is required", equipment(0), rule.ErrMissing, "nem.equipment"},
		{"40.1.2 section 66-l, once the cap is reached", all(equipment(Section66L), capReached), nil, ""},
		{"40.1.2 not before", equipment(Section66L), rule.ErrIneligible, "nem.equipment"},
		{"40.1.2 not from 2020", all(equipment(Section66L), capReached, interconnected("2020-01-01")), rule.ErrIneligible, "nem.equipment"},
		{"40.1.3.1 on site, 750 kW and 110% of usage", all(late, rated("750"), output("1100")), nil, ""},
		{"40.1.3.1 no more output", all(late, rated("750"), output("1100.1")), rule.ErrIneligible, "nem.estimated_output_kwh"},
		{"40.1.5 no larger", all(late, rated("750.1"), output("1100")), rule.ErrIneligible, "rated_kw"},
		{"40.1.3.1 the size is required", interconnected("2020-01-01"), rule.ErrMissing, "rated_kw"},
		{"40.1.4 large on site, by 17 July 2017", all(earlyNEM, rated("2000")), nil, ""},
		{"40.1.4 RNM too, outside the CDG limit", all(earlyNEM, remote, rated("2000")), nil, ""},
		{"40.1.5 RNM a day later is not", all(late, remote), rule.ErrIneligible, "eligibility_date"},
		{"40.1.4.1 CDG within 100 MW", all(earlyNEM, cdg), nil, ""},
		{"40.1.4.1 not beyond", all(earlyNEM, cdg, rated("500.1")), rule.ErrIneligible, "rated_kw"},
		{"40.1.7 CDG has its meter by interconnection", all(earlyNEM, cdg, optedIn("2020-01-01"), meterOn("2018-08-02")), rule.ErrIneligible, "interval_meter_date"},
		{"40.1.9 mass market may add storage", storage, nil, ""},
		{"40.1.9 others may not", all(earlyNEM, storage), rule.ErrIneligible, "storage"},
		{"40.1.9 under any option", all(earlyNEM, hybrid(HybridA)), rule.ErrIneligible, "storage"},
		{"40.2.1.10.2 an expansion above 2 MW ends it", all(earlyNEM, rated("2000.1")), rule.ErrIneligible, "rated_kw"},
	})
}

func usage(period, party, kWh string) edit {
	return func(in *Input) {
		in.Bills = append(in.Bills, Bill{Period: date(period), Party: party, KWh: given(kWh)})
	}
}

func TestPhaseOneNEMCredits(t *testing.T) {
	days := all(reads("2019-07-01 2019-07-02 2019-07-03 2019-07-04"),
		exports(except(0, map[string]int64{"2019-07-01 12:00": 130, "2019-07-01 22:00": -30, "2019-07-02 22:00": -40, "2019-07-03 22:00": -90})))
	t.Run("40.1.6.a a net excess offsets later consumption", func(t *testing.T) {
		r := settle(t, days, nem)
		wantText(t, ledger(r), `
2019-07-01 host: 0 + 100 + 0 − 0 − 0 = 100
2019-07-02 host: 100 + 0 + 0 − 40 − 0 = 60
2019-07-03 host: 60 + 0 + 0 − 60 − 0 = 0`)
		if r.Ledger.Unit != statement.KWh || r.State.Unit != statement.KWh || len(r.Statement.Lines) > 0 {
			t.Error("kWh are taken for dollars")
		}
	})
	t.Run("40.1.6.b what is unused after 20 years is forfeited", func(t *testing.T) {
		wantText(t, ledger(settle(t, days, nem, interconnected("1999-07-03"))), `
2019-07-01 host: 0 + 100 + 0 − 0 − 0 = 100
2019-07-02 host: 100 + 0 + 0 − 40 − 60 = 0
2019-07-03 host: 0 + 0 + 0 − 0 − 0 = 0`)
	})
	t.Run("40.1.6.c a sponsor banks and distributes kWh", func(t *testing.T) {
		r := settle(t, days, earlyNEM, cdg, interconnected("2018-07-03"), carrying(Balance{PartyBank, dec("90.005")}),
			usage("2019-07-02", "C", "85"), distribution("2019-07-02", "C 50"))
		wantText(t, ledger(r, "C", PartyBank), `
2019-07-01 C: 0 + 30 + 0 − 0 − 0 = 30
2019-07-01 bank: 90.005 + 10 + 0 − 0 − 0 = 100.005
2019-07-02 C: 30 + 0 + 50 − 80 − 0 = 0
2019-07-02 bank: 100.005 + 0 + -50 − 0 − 0 = 50.005
2019-07-03 C: 0 + 0 + 0 − 0 − 0 = 0
2019-07-03 bank: 50.005 + 0 + 0 − 0 − 0 = 50.005`)
		if !hasNote(r, statement.Remark, "100 kWh were earned, and 110.005 kWh are carried out") { // 90.005 + 100 − 80
			t.Errorf("the totals are not noted: %v", r.Statement.Notes)
		}
		if !hasNote(r, statement.Review, "retained 50.005 kWh when an annual period closed on 2019-07-03, while 5 kWh") {
			t.Errorf("40.1.6.e is not noted: %v", r.Statement.Notes)
		}
	})
}

func TestPhaseOneNEMInputs(t *testing.T) {
	testRefusals(t, nem, []refusal{
		{"it needs no price and no rate", func(in *Input) { *in = Input{Project: in.Project, Meter: in.Meter, ReadDates: in.ReadDates} }, nil, ""},
		{"40.1.10 a run may end at the opt-in", optedIn("2019-08-01"), nil, ""},
		{"40.1.10 there is no way back", optedIn("2019-07-31"), rule.ErrIneligible, "read_dates"},
		{"the host's consumption is on the meter", usage("2019-07-01", PartyHost, "1"), rule.ErrInvalid, "bills[0].party"},
		{"a satellite's bill is in kWh", all(earlyNEM, cdg, bill("2019-07-01", "A", "1")), rule.ErrInvalid, "bills[0].charges"},
		{"and is not negative", all(earlyNEM, cdg, usage("2019-07-01", "A", "-1")), rule.ErrInvalid, "bills[0].kwh"},
	})
}
