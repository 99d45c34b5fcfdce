package dlrp_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

// aggregator has accounts of both methods in network N, and one in network M.
func aggregator() dlrp.Input {
	in := season(steady("2012-06-05", "90"))
	in.Participant, in.PriorFactor = dlrp.Aggregator, given("0.70")
	average := account("C", "40", steady("2012-06-05", "20"))
	average.Method = baseline.AverageDay
	in.Accounts = append(in.Accounts, average, account("B", "50", steady("2012-06-05", "-6")))
	other := season(steady("2012-07-10", "150"))
	other.Accounts[0].ID = "D"
	in.Networks = []dlrp.Enrollment{{Network: dlrp.Network{Name: "M", Tier: dlrp.Tier2}, Accounts: other.Accounts, Events: other.Events}}
	return in
}

func TestSettlePortfolios(t *testing.T) {
	in := months(aggregator(), "2012-05", "2012-07")
	want := []string{
		"2012-05 M reservation 600.00",                    // a newcomer there: 100 × $6
		"2012-05 N (weather-adjusted) reservation 315.00", // 150 × $3 × 0.70
		"2012-05 N (average-day) reservation 84.00",       // 40 × $3 × 0.70
		"2012-06 M reservation 600.00",
		"2012-06 N (weather-adjusted) reservation 252.00", // (90 − 6) / 150 = 0.56
		"2012-06 N (average-day) reservation 60.00",       // 20 / 40 = 0.50
		"2012-06 energy 260.00",                           // 90 − 6 + 20 = 104 kW meets the minimum
		"2012-07 M reservation 600.00",
		"2012-07 M energy 375.00",
		"2012-07 N (weather-adjusted) reservation 252.00",
		"2012-07 N (average-day) reservation 60.00",
	}
	t.Run("(J)(3)(b) relief is measured by network and by baseline method", func(t *testing.T) {
		amounts(t, in, "", want...)
		says(t, text(in), "N: Payment is by check or wire.", "M: The notice of 1 event was not given", "Contracted relief of 2 accounts on the weather-adjusted baseline: 150 kW")
	})
	t.Run("all networks may be listed alike", func(t *testing.T) {
		in.Networks = append(in.Networks, dlrp.Enrollment{Network: in.Network, PriorFactor: in.PriorFactor, Accounts: in.Accounts, Events: in.Events})
		in.Network, in.PriorFactor, in.Accounts, in.Events = dlrp.Network{}, decimal.NullDecimal{}, nil, nil
		amounts(t, in, "", want...)
	})
}

func TestSettleEventsOutsideItsMonths(t *testing.T) {
	in := months(season(called{dlrp.Emergency, "2012-05-31 22:00", "60 60 60 60 60"}, steady("2012-08-07", "90")), "2012-05", "2012-06")
	t.Run("an event over midnight belongs to the month in which it starts", func(t *testing.T) {
		amounts(t, in, "", "2012-05 reservation 180.00", "2012-05 energy 150.00", "2012-06 reservation 180.00")
		says(t, text(in), "left for a later statement: 2012-08-07 13:00 EDT.", "under the month's energy line", "!Before this statement")
	})
	t.Run("an earlier event sets the factor, and is explained but not paid", func(t *testing.T) {
		in := months(in, "2012-07", "2012-07")
		amounts(t, in, "", "2012-07 reservation 180.00")
		says(t, text(in), "Before this statement: 2012-05\n    N\n      Contracted relief", "5 hours: baselines\n      Account A", "!Before this statement: 2012-06", "!under the month's energy line")
	})
}

func TestSettleNotes(t *testing.T) {
	notes := func(in dlrp.Input) string { return demandtest.Notes(settle(in).Statement.Notes) }
	in := season(steady("2012-06-05", "80"), test("2012-07-10", "80"))
	t.Run("checks without their input are reported as not made", func(t *testing.T) {
		says(t, notes(in), "not-checked: The start of participation", "not-checked: The program's 400 MW", "not-checked: The service class",
			"not-checked: The notice of 2 events", "not-checked: The conditions for calling 1 event ", "!Payment is by", "!N: ", "!generator")
	})
	t.Run("inputs without effect are named", func(t *testing.T) {
		voluntary := in
		voluntary.Program, voluntary.PriorFactor, voluntary.Rates.EnergyPerKWh = dlrp.Voluntary, given("0.5"), given("1")
		says(t, notes(voluntary), "no performance factor, so prior_factor is not used", "!uses neither")
		voluntary.Rates.Tier1PerKWMonth = given("1")
		says(t, notes(voluntary), "uses neither others_kw nor any rate")
	})
	t.Run("a complete input leaves only how it is paid", func(t *testing.T) {
		in.OthersKW, in.Application = given("1000"), &dlrp.Application{Accepted: date("2012-01-05"), MeterOperational: date("2012-01-05")}
		in.Accounts[0].ServiceClass = "9"
		in.Events[0].Notified, in.Events[1].Notified = at("2012-06-05 08:00"), at("2012-07-10 08:00")
		in.Events[0].Conditions = &dlrp.Conditions{AboveEmergencyRatings: true}
		if got := notes(in); got != "remark: Payment is by bill credit. [Rider U (I)(3)(b)]\n" {
			t.Error(got)
		}
		agency := account("B", "10")
		agency.ServiceClass = "NYPA"
		in.Accounts = append(in.Accounts, agency)
		says(t, notes(in), "bill credit for these accounts: A.", "check or wire for these accounts: B.")
	})
	t.Run("(C) a bounded weather factor may be revised, and estimates are declared", func(t *testing.T) {
		in := months(season(steady("2012-06-05", "80")), "2012-06", "2012-06")
		load := demandtest.Load(1000, demandtest.Cut{Start: "2012-06-05 09:00", KW: "500 500 0 0 300 300 300 300 300"})
		in.Accounts[0].Load = demandtest.Without(load, "2012-06-05 15:00").FillLinear(time.Hour)
		amounts(t, in, dlrp.CodeEnergy, "2012-06 250.00") // 5 × (1,000 × 0.80 − 700) × 0.5
		says(t, notes(in), "review: In the emergency event of 2012-06-05 13:00 EDT the weather factor hit a bound", "estimated: In the emergency event")
		in.Accounts[0].Revisions = []baseline.Revision{{Event: in.Events[0].Start, KW: decs("900 900 900 900 900")}}
		amounts(t, in, dlrp.CodeEnergy, "2012-06 500.00") // 5 × (900 − 700) × 0.5
	})
}

func TestSettleRefusesBadInput(t *testing.T) {
	other := func(name, id string) []dlrp.Enrollment {
		return []dlrp.Enrollment{{Network: dlrp.Network{Name: name, Tier: dlrp.Tier1}, Accounts: []dlrp.Account{account(id, "100")}}}
	}
	for _, c := range []struct {
		name         string
		spoil        func(*dlrp.Input)
		fields, says string
	}{
		{"nothing given", func(in *dlrp.Input) { *in = dlrp.Input{} }, "program participant from through network.name network.tier accounts", "is required"},
		{"a gap in an event hour", func(in *dlrp.Input) {
			in.Accounts[0].Load = demandtest.Without(in.Accounts[0].Load, "2012-06-05 15:00")
		}, "accounts[0].load", "2012-06-05 15:00 EDT"},
		{"too few baseline days", func(in *dlrp.Input) { in.Accounts[0].Load = in.Accounts[0].Load.Slice(month("2012-06").Span()) }, "accounts[0].load", "too few baseline days"},
		{"prices for a load", func(in *dlrp.Input) {
			in.Accounts[0].Load = testkit.Must(interval.New(interval.DollarsPerKWh, at("2012-06-05 13:00"), time.Hour, decs("-1")))
		}, "accounts[0].load", "wrong unit"},
		{"overlapping events, even after the last month", func(in *dlrp.Input) {
			in.Through, in.Events = in.From, append(in.Events, dlrp.Event{Kind: dlrp.Test, Start: at("2012-06-05 17:00"), Hours: 1})
		}, "events[1]", "overlaps"},
		{"an event too short for its kind", func(in *dlrp.Input) { in.Events[0].Kind = dlrp.Immediate }, "events[0].hours", "at least 7 hours"},
		{"an event in a mistyped year", func(in *dlrp.Input) { in.Events[0].Start = at("1012-06-05 13:00") }, "events[0]", "months before from"},
		{"a duplicate account", func(in *dlrp.Input) { in.Accounts = append(in.Accounts, in.Accounts[0]) }, "accounts[1].id", "also the id"},
		{"an account in two networks", func(in *dlrp.Input) { in.Networks = other("O", "A") }, "networks[0].accounts[0].id", `in network "N"`},
		{"a network twice", func(in *dlrp.Input) { in.Networks = other("N", "B") }, "networks[0].network.name", "twice"},
		{"a fault in a further network", func(in *dlrp.Input) { in.Networks = other("O", "") }, "networks[0].accounts[0].id", "is required"},
		{"accounts outside the listed networks", func(in *dlrp.Input) { in.Networks, in.Network, in.Events = other("O", "B"), dlrp.Network{}, nil }, "network.name network.tier", ""},
		{"events outside them", func(in *dlrp.Input) { in.Networks, in.Network, in.Accounts = other("O", "B"), dlrp.Network{}, nil }, "network.name network.tier accounts", ""},
		{"a negative kW", func(in *dlrp.Input) { in.Accounts[0].ContractedKW = dec("-5") }, "accounts[0].contracted_kw", "negative"},
		{"a missing kW, with another fault", func(in *dlrp.Input) { in.Accounts[0].ContractedKW, in.Network.Tier = decimal.Decimal{}, 0 }, "network.tier accounts[0].contracted_kw", ""},
		{"an absurd kW", func(in *dlrp.Input) { in.Accounts[0].ContractedKW = absurd }, "accounts[0].contracted_kw", "absurd"},
		{"an absurd total", func(in *dlrp.Input) { in.Accounts = []dlrp.Account{account("A", "9e17"), account("B", "9e17")} }, "accounts", "absurd"},
		{"too small an aggregator", func(in *dlrp.Input) { in.Participant, in.Accounts[0].ContractedKW = dlrp.Aggregator, dec("99") }, "accounts", "must reach 100 kW"},
		{"too little of either kind", func(in *dlrp.Input) {
			in.Accounts = []dlrp.Account{account("A", "30"), {Account: baseline.Account{ID: "G", ContractedKW: dec("40"), Delivery: demandtest.Load(0)}}}
		}, "accounts", "30 kW of Load Reduction and 40 kW of Load Delivery"},
		{"a full program", func(in *dlrp.Input) { in.OthersKW = given("399901") }, "accounts", "400,001 kW"},
		{"absurd others", func(in *dlrp.Input) { in.OthersKW = decimal.NewNullDecimal(absurd) }, "others_kw", "absurd"},
		{"a percentage for a factor", func(in *dlrp.Input) { in.PriorFactor = given("72") }, "prior_factor", "from 0 to 1"},
		{"an ineligible class", func(in *dlrp.Input) { in.Accounts[0].ServiceClass = "6" }, "accounts[0].service_class", "Rider U (A)"},
		{"an unknown tier, even for a volunteer", func(in *dlrp.Input) { in.Program, in.Network.Tier = dlrp.Voluntary, 3 }, "network.tier", "one of 1, 2"},
		{"a volunteer's late meter", func(in *dlrp.Input) { in.Program, in.LateMeters = dlrp.Voluntary, []dlrp.LateMeter{{Network: "X"}} },
			"late_meters late_meters[0].id late_meters[0].pledged_kw late_meters[0].paid late_meters[0].network", ""},
		{"faulty options", func(in *dlrp.Input) {
			in.Readings.NegativeRelief, in.BaselineParameters.WeekdayBasis = 7, 11
			in.Application, in.Review = &dlrp.Application{Accepted: date("2012-01-05")}, &dlrp.DataReview{}
		}, "readings.negative_relief baseline_parameters.weekday_basis application.meter_operational review.opened", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := season(steady("2012-06-05", "80"))
			c.spoil(&in)
			result, err := dlrp.Settle(in)
			faults(t, err, strings.Fields(c.fields)...)
			if says(t, fmt.Sprint(err), c.says); len(result.Statement.Lines) > 0 {
				t.Error("there is a statement")
			}
		})
	}
	t.Run("relief of absurd size", func(t *testing.T) {
		in := season(test("2012-06-05", "80"))
		in.Accounts = append(in.Accounts, account("B", "10"))
		for i := range in.Accounts {
			in.Accounts[i].Revisions = []baseline.Revision{{Event: in.Events[0].Start, KW: decs("9e17")}}
		}
		outcome(t, testkit.ErrOf(dlrp.Settle(in)), rule.ErrInvalid, "relief_kw[0]")
	})
}

func TestWorking(t *testing.T) {
	in := months(season(test("2012-06-05", "120"), called{dlrp.Immediate, "2012-06-19 11:00", "-10 40 90 90 90 90 90 60"}), "2012-05", "2012-07")
	testkit.Golden(t, "testdata/working.txt", []byte(text(in)))
}

func TestAlternatives(t *testing.T) {
	in := season(called{dlrp.Emergency, "2012-06-05 13:00", "200 50 50 50 -50"}, called{dlrp.Immediate, "2012-07-10 11:00", "100 110 120 120 120 120 120 30"})
	choose := map[string]func(*dlrp.Readings){
		"holidays":        func(r *dlrp.Readings) { r.Holidays = calendar.Federal() },
		"low_usage_level": func(r *dlrp.Readings) { r.LowUsageLevel = baseline.FixedLevel },
		"weather_factor":  func(r *dlrp.Readings) { r.WeatherFactor = baseline.RoundedFactor },
		"negative_relief": func(r *dlrp.Readings) { r.NegativeRelief = baseline.FloorNegative },
		"relief_cap":      func(r *dlrp.Readings) { r.ReliefCap = baseline.CapEachHour },
		"best_hours":      func(r *dlrp.Readings) { r.BestHours = dlrp.EarliestAtCap },
		"bonus_hour":      func(r *dlrp.Readings) { r.BonusHour = dlrp.AtMinimum },
	}
	want := map[string]string{
		"negative_relief": "30",  // June's factor rises from 0.60 to 0.70
		"relief_cap":      "45",  // it falls to 0.40, −$60, and July gains as for best_hours
		"best_hours":      "105", // (120 + 120 + 30) / 3 × $1.50, in place of 30 × $1
		"bonus_hour":      "-30", // 30 kW is under the minimum
	}
	alternatives := testkit.Must(dlrp.Alternatives(in))
	if len(alternatives) != len(choose) || alternatives[0].Reading.Name != "best_hours" {
		t.Fatalf("%d alternatives, led by %s", len(alternatives), alternatives[0].Reading.Name)
	}
	for _, a := range alternatives {
		other := in
		choose[a.Reading.Name](&other.Readings)
		settled := settle(other).Statement
		testkit.Equal(t, a.Reading.Name, a.Difference, cmp.Or(want[a.Reading.Name], "0"))
		testkit.Equal(t, a.Reading.Name+" by two settlements", settled.Total().Sub(settle(in).Statement.Total()), exact.Text(a.Difference))
		if !slices.Contains(settled.Readings, a.Reading) {
			t.Errorf("the statement does not list %+v", a.Reading)
		}
	}
}
