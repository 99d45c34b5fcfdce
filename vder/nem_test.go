package vder

import (
	"testing"

	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/interval"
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

// wasNEM settles that project under the value stack.
func wasNEM(in *Input) {
	earlyNEM(in)
	in.Project.Compensation = ValueStack
}

func specNEMEligibility(t *testing.T) {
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
	specProjects(t, check, nem, []refusal{
		{"40.1.1 a mass-market project interconnected before 2020 qualifies", interconnected("2019-12-31"), nil, ""},
		{"40.1.1 from 2020 a mass-market project must be small for its load", all(interconnected("2020-01-01"), rated("5"), output("1101")), rule.ErrIneligible, "nem.estimated_output_kwh"},
		{"40.1.4 an early eligibility date does not spare a mass-market project of 2020 that test", all(earlyNEM, massMarket, interconnected("2020-01-01")), rule.ErrMissing, "nem.historical_usage_kwh"},
		{"40.1.1 a Newly Eligible Technology does not qualify", equipment(NewlyEligible), rule.ErrIneligible, "nem.equipment"},
		{"40.1.1 the equipment must be stated", equipment(0), rule.ErrMissing, "nem.equipment"},
		{"40.1.2 section 66-l equipment qualifies once the cap is reached", all(equipment(Section66L), capReached), nil, ""},
		{"40.1.2 section 66-l equipment does not qualify before the cap is reached", equipment(Section66L), rule.ErrIneligible, "nem.equipment"},
		{"40.1.2 section 66-l equipment does not qualify from 2020", all(equipment(Section66L), capReached, interconnected("2020-01-01")), rule.ErrIneligible, "nem.equipment"},
		{"40.1.3.1 a project on site of 750 kW and 110% of usage qualifies", all(late, rated("750"), output("1100")), nil, ""},
		{"40.1.3.1 output above 110% of usage does not qualify", all(late, rated("750"), output("1100.1")), rule.ErrIneligible, "nem.estimated_output_kwh"},
		{"40.1.5 a later project on site above 750 kW does not qualify", all(late, rated("750.1"), output("1100")), rule.ErrIneligible, "rated_kw"},
		{"40.1.3.1 a later project on site must state its size", interconnected("2020-01-01"), rule.ErrMissing, "rated_kw"},
		{"40.1.4 a large project on site that was eligible by 17 July 2017 qualifies", all(earlyNEM, rated("2000")), nil, ""},
		{"40.1.4 an RNM project of that date qualifies, outside the CDG limit", all(earlyNEM, remote, rated("2000")), nil, ""},
		{"40.1.5 an RNM project of 18 July 2017 does not qualify", all(late, remote), rule.ErrIneligible, "eligibility_date"},
		{"40.1.4.1 a CDG project within the company's 100 MW qualifies", all(earlyNEM, cdg), nil, ""},
		{"40.1.4.1 a CDG project beyond the 100 MW does not", all(earlyNEM, cdg, rated("500.1")), rule.ErrIneligible, "rated_kw"},
		{"40.1.7 a CDG project needs its meter by interconnection", all(earlyNEM, cdg, optedIn("2020-01-01"), meterOn("2018-08-02")), rule.ErrIneligible, "interval_meter_date"},
		{"40.1.9 a mass-market project may add storage", storage, nil, ""},
		{"40.1.9 a large project may not add storage", all(earlyNEM, storage), rule.ErrIneligible, "storage"},
		{"40.1.9 a large project may not elect a hybrid option", all(earlyNEM, hybrid(HybridA)), rule.ErrIneligible, "storage"},
		{"40.2.1.10.2 a project above 2 MW does not qualify", all(earlyNEM, rated("2000.1")), rule.ErrIneligible, "rated_kw"},
		{"40.2.1.10.2 a project qualifies until the day on which it expands above 2 MW", all(earlyNEM, cdg, rated("5000"), expanded("2020-01-01")), nil, ""},
	})
}

func usage(period, party, kWh string) edit {
	return func(in *Input) {
		in.Bills = append(in.Bills, Bill{Period: date(period), Party: party, KWh: given(kWh)})
	}
}

var nemDays = all(reads("2019-07-01 2019-07-02 2019-07-03 2019-07-04"),
	exports(except(0, map[string]int64{"2019-07-01 12:00": 130, "2019-07-01 22:00": -30, "2019-07-02 22:00": -40, "2019-07-03 22:00": -90})))

func specNEMCredits(t *testing.T) {
	specTermDays(t, []termCase{{"Phase One NEM lasts 20 years from interconnection", nem, "2018-08-01", "2038-07-31"}})
	t.Run("40.1.6.a a net excess offsets later consumption", func(t *testing.T) {
		r := specSettle(t, nemDays, nem)
		thenLedger(t, r,
			"2019-07-01 host: opening 0, earned 100, closing 100",
			"2019-07-02 host: opening 100, applied 40, closing 60",
			"2019-07-03 host: opening 60, applied 60, closing 0")
		spec.Is(t, "the unit carried", r.State.Unit, statement.KWh)
		spec.Is(t, "the count of lines in dollars", len(r.Statement.Lines), 0)
	})
	t.Run("40.1.6.b what is unused after 20 years is forfeited", func(t *testing.T) {
		r := specSettle(t, nemDays, nem, interconnected("1999-07-03"))
		thenLedger(t, r,
			"2019-07-01 host: opening 0, earned 100, closing 100",
			"2019-07-02 host: opening 100, applied 40, forfeited 60, closing 0",
			"2019-07-03 host: opening 0, closing 0")
		thenNote(t, r, statement.Review, "host forfeited 60 kWh", true)
	})
	t.Run("40.1.6.c and e a sponsor banks and distributes kWh, and should first offset its members' use", func(t *testing.T) {
		r := specSettle(t, nemDays, earlyNEM, cdg, interconnected("2018-07-03"), carrying(Balance{PartyBank, dec("90.005")}),
			usage("2019-07-02", "C", "85"), distribution("2019-07-02", "C 50"))
		thenLedger(t, r,
			"2019-07-01 C: opening 0, earned 30, closing 30",
			"2019-07-01 bank: opening 90.005, earned 10, closing 100.005",
			"2019-07-02 C: opening 30, transferred 50, applied 80, closing 0",
			"2019-07-02 bank: opening 100.005, transferred -50, closing 50.005",
			"2019-07-03 C: opening 0, closing 0",
			"2019-07-03 bank: opening 50.005, closing 50.005")
		thenNote(t, r, statement.Remark, "100 kWh were earned, and 110.005 kWh are carried out", true)
		thenNote(t, r, statement.Review, "retained 50.005 kWh when an annual period closed on 2019-07-03, while 5 kWh", true)
		thenNote(t, r, statement.Review, "60%", false)
	})
	t.Run("40.1.6.d a sponsor forfeits the kWh that it held through a grace period", func(t *testing.T) {
		r := specSettle(t, nemDays, earlyNEM, cdg, carrying(Balance{PartyBank, dec("5")}), retainsFive("2019-07-04"))
		thenNote(t, r, statement.Review, "The bank forfeited 5 kWh on 2019-07-04", true)
		spec.Is(t, "its clause", r.Statement.Notes[0].Cite, "Rule 40.1.6.d")
	})
}

func periodRead(period, delivered, received string) edit {
	return func(in *Input) {
		in.PeriodReads = append(in.PeriodReads, PeriodRead{date(period), given(delivered), given(received)})
	}
}

func noMeter(in *Input) { in.Meter = interval.Meter{} }

func specPeriodReads(t *testing.T) {
	t.Run("a mass-market project is netted on its monthly reads", func(t *testing.T) {
		thenLedger(t, specSettle(t, nem, reads("2019-06-01 2019-07-01 2019-08-01"), noMeter, periodRead("2019-06-01", "300", "500"), periodRead("2019-07-01", "600", "450")),
			"2019-06-01 host: opening 0, earned 200, closing 200",
			"2019-07-01 host: opening 200, applied 150, closing 50")
	})
	july := periodRead("2019-07-01", "310", "620")
	for _, c := range []struct {
		name, want, note string
		edit             edit
		review           bool
	}{
		{"a read is used where an interval meter agrees with it to 1 kWh", "7,451 − 10 = 7,441 kWh", "The read was used", periodRead("2019-07-01", "10", "7451"), false},
		{"a read that an interval meter contradicts is used, for review", "7,448.9 − 10 = 7,438.9 kWh", "nets to 7,438.9 kWh, and the interval meter to 7,440", periodRead("2019-07-01", "10", "7448.9"), true},
		{"a read is divided by days where net metering stops", "(620 − 310) × 10/31 = 100 kWh", "covers 10 of the 31 days", all(july, noMeter, optedIn("2019-06-01"), meterOn("2019-07-11")), true},
		{"all that a project's first read received came after interconnection", "620 − 310 × 10/31 = 520 kWh", "covers 10 of the 31 days", all(july, noMeter, interconnected("2019-07-22")), true},
		{"an interval meter spares the division by days", "10 × 240 = 2,400 kWh", "divided by days", all(july, interconnected("2019-07-22")), false},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := specSettle(t, nem, c.edit)
			spec.Then(t, "the credit", r.Ledger.Entries[0].Earned, c.want)
			thenNote(t, r, statement.Review, c.note, c.review)
		})
	}
}

func specLeavingNEM(t *testing.T) {
	late := all(optedIn("2020-03-01"), meterOn("2020-04-01"))
	specTermDays(t, []termCase{
		{"40.1.10 net metering ends at an opt-in", all(nem, optedIn("2020-03-01")), "2018-08-01", "2020-02-29"},
		{"40.1.10 the value stack runs from an opt-in for the rest of 25 years", optedIn("2020-03-01"), "2020-03-01", "2043-07-31"},
		{"40.1.8 net metering goes on until an opt-in's interval meter is in", all(nem, late), "2018-08-01", "2020-03-31"},
		{"40.2.2.3 a mass-market opt-in earns the value stack once its meter is in", all(massMarket, late), "2020-04-01", "2043-07-31"},
		{"40.2.1.9.6 a large opt-in earns the value stack once its meter is in", late, "2020-04-01", "2043-07-31"},
		{"40.2.1.10.2 net metering ends at an expansion", all(earlyNEM, expanded("2020-03-01")), "2018-08-01", "2020-02-29"},
		{"40.2.1.10.2 the value stack of a net metered project starts at its expansion", all(wasNEM, expanded("2020-03-01")), "2020-03-01", "2043-07-31"},
		{"40.2.1.10.2 an opt-in before the expansion starts the value stack", all(wasNEM, expanded("2020-03-01"), optedIn("2020-02-29")), "2020-02-29", "2043-07-31"},
		{"40.2.1.10.2 an opt-in after the expansion leaves no day unpaid", all(wasNEM, expanded("2020-03-01"), optedIn("2020-03-02")), "2020-03-01", "2043-07-31"},
		{"40.1.5 a CDG project too late for net metering has the value stack before its expansion", all(wasNEM, cdg, eligible("2017-07-18"), expanded("2020-03-01")), "2018-08-01", "2043-07-31"},
	})
	t.Run("40.2.1.10.2 no day of an expansion's billing period is both net metered and paid the value stack", func(t *testing.T) {
		spec.Then(t, "the net metering credit", specSettle(t, earlyNEM, homes, expanded("2019-07-11")).Ledger.Entries[0].Earned, "10 × 240 = 2,400 kWh")
		r := specSettle(t, wasNEM, homes, expanded("2019-07-11"), mtcRate("2017-11-01 0.03"), communityRate("2019-06-01 0.02"), func(in *Input) {
			in.Rates.EnvironmentalPerKWh = dated("2017-11-01 0.024 2019-07-11 0.03")
		})
		thenLine(t, r, "A", CodeEnergy, "21 × 240 × $0.05 = $252")
		thenLine(t, r, "A", CodeEnvironmental, "21 × 240 × $0.03 = $151.20")
		thenLine(t, r, "A", CodeMTC, "$0")
		thenLine(t, r, "A", CodeCommunityCredit, "21 × 240 × $0.02 = $100.80")
		thenNote(t, r, statement.Review, "net metered until it expanded on 2019-07-11", true)
	})
	t.Run("40.2.1.10.2 a project that expands and has no facts of net metering is paid every day, for review", func(t *testing.T) {
		r := specSettle(t, expanded("2019-07-11"))
		thenLine(t, r, PartyHost, CodeEnergy, "31 × 240 × $0.05 = $372")
		thenNote(t, r, statement.Review, "If it was net metered until then", true)
	})
	t.Run("40.2.1.10.2 the billing periods before and after an expansion need no review of it", func(t *testing.T) {
		thenNote(t, specSettle(t, expanded("2019-08-01")), statement.Review, "expanded", false)
		thenNote(t, specSettle(t, wasNEM, homes, expanded("2019-06-30")), statement.Review, "expanded", false)
	})
	t.Run("40.1.10 the billing period of an opt-in is net metered up to that day", func(t *testing.T) {
		r := specSettle(t, nem, optedIn("2019-07-11"))
		spec.Then(t, "the credit", r.Ledger.Entries[0].Earned, "10 × 240 = 2,400 kWh")
		thenNote(t, r, statement.Review, "moves to the value stack on 2019-07-11", true)
	})
	t.Run("40.1.8 an opt-in that has only monthly reads is taken to be waiting for its meter", func(t *testing.T) {
		r := specSettle(t, nem, optedIn("2019-06-01"), noMeter, periodRead("2019-07-01", "310", "620"))
		spec.Then(t, "the credit", r.Ledger.Entries[0].Earned, "620 − 310 = 310 kWh")
		thenNote(t, r, statement.Review, "net metering was taken to go on", true)
	})
	t.Run("40.1.10 kWh left from net metering do not become dollars", func(t *testing.T) {
		r := specSettle(t, nem, hundreds("2019-07-01 2019-07-02"), carrying(Balance{PartyHost, dec("50")}), optedIn("2019-07-01"), func(in *Input) { in.Project.Compensation = ValueStack })
		thenLedger(t, r, "2019-07-01 host: opening 0, earned 100, closing 100")
		thenNote(t, r, statement.Review, "host had 50 kWh left from Phase One NEM", true)
	})
}

func TestPhaseOneNEMInputs(t *testing.T) {
	testRefusals(t, nem, []refusal{
		{"it needs no price and no rate", func(in *Input) { *in = Input{Project: in.Project, Meter: in.Meter, ReadDates: in.ReadDates} }, nil, ""},
		{"40.1.10 a run may end at the opt-in", optedIn("2019-08-01"), nil, ""},
		{"40.1.10 there is no way back", optedIn("2019-07-01"), rule.ErrIneligible, "read_dates"},
		{"nor once the meter is in", all(optedIn("2019-06-01"), meterOn("2019-07-01"), noMeter, periodRead("2019-07-01", "1", "1")), rule.ErrIneligible, "read_dates"},
		{"it needs a meter or reads", noMeter, rule.ErrMissing, "meter"},
		{"each period needs its read", all(reads("2019-07-01 2019-08-01 2019-09-01"), noMeter, periodRead("2019-07-01", "1", "1")), rule.ErrMissing, "period_reads"},
		{"unless the meter holds it", all(reads("2019-07-01 2019-08-01 2019-09-01"), periodRead("2019-07-01", "1", "1")), nil, ""},
		{"a read is of a billing period", periodRead("2019-07-02", "1", "1"), rule.ErrInvalid, "period_reads[0].period"},
		{"a period has one read", all(periodRead("2019-07-01", "1", "1"), periodRead("2019-07-01", "1", "1")), rule.ErrInvalid, "period_reads[1].period"},
		{"a read is not negative", periodRead("2019-07-01", "-1", "1"), rule.ErrInvalid, "period_reads[0].delivered_kwh"},
		{"a read has both registers", func(in *Input) { in.PeriodReads = []PeriodRead{{Period: date("2019-07-01")}} }, rule.ErrMissing, "period_reads[0].received_kwh"},
		{"the value stack takes no reads", all(noMeter, periodRead("2019-07-01", "1", "1"), func(in *Input) { in.Project.Compensation = ValueStack }), rule.ErrMissing, "meter"},
		{"the host's consumption is on the meter", usage("2019-07-01", PartyHost, "1"), rule.ErrInvalid, "bills[0].party"},
		{"a satellite's bill is in kWh", all(earlyNEM, cdg, bill("2019-07-01", "A", "1")), rule.ErrInvalid, "bills[0].charges"},
		{"and is not negative", all(earlyNEM, cdg, usage("2019-07-01", "A", "-1")), rule.ErrInvalid, "bills[0].kwh"},
	})
}
