package dlrp_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/performance"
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

func specPortfolios(t *testing.T) {
	t.Run("(b) an aggregator's relief is measured by network and by baseline method", func(t *testing.T) {
		in := months(aggregator(), "2012-05", "2012-06")
		amounts(t, in, "", "2012-05 M reservation: 100 × $6 × 1.00 = $600",
			"2012-05 N (weather-adjusted) reservation: 150 × $3 × 0.70 = $315", "2012-05 N (average-day) reservation: 40 × $3 × 0.70 = $84",
			"2012-06 M reservation: 100 × $6 × 1.00 = $600",
			"2012-06 N (weather-adjusted) reservation: 150 × $3 × (90 - 6) / 150 = $252", "2012-06 N (average-day) reservation: 40 × $3 × 20 / 40 = $60",
			"2012-06 energy: 5 × (90 - 6 + 20) × $0.50 = $260")
		says(t, text(in), "N: Payment is by check or wire.", "Contracted relief of 2 accounts on the weather-adjusted baseline: 150 kW", "20 kW / 40 kW contracted")
	})
	methods := func(prior dlrp.PriorFactors) dlrp.Input {
		in := months(pair("0", "0"), "2012-05", "2012-05")
		in.Events, in.Accounts[1].Method, in.PriorFactors = nil, baseline.AverageDay, prior
		return in
	}
	t.Run("(b) each baseline method has its own prior factor", func(t *testing.T) {
		in := methods(dlrp.PriorFactors{WeatherAdjusted: given("0.90"), AverageDay: given("0.40")})
		amounts(t, in, dlrp.CodeReservation, "2012-05 N (weather-adjusted): 100 × $3 × 0.90 = $270", "2012-05 N (average-day): 100 × $3 × 0.40 = $120")
		reviewed(t, in)
	})
	t.Run("(b) a method without a prior factor takes the other's, and is flagged", func(t *testing.T) {
		in := methods(dlrp.PriorFactors{AverageDay: given("0.40")})
		amounts(t, in, dlrp.CodeReservation, "2012-05 N (weather-adjusted): 100 × $3 × 0.40 = $120", "2012-05 N (average-day): 100 × $3 × 0.40 = $120")
		reviewed(t, in, "starts from that of another in the network: A.")
	})
	t.Run("(b) a method that joins in mid-summer starts from the network's factor, without its Bonus Periods", func(t *testing.T) {
		in := months(season(append(firstSix("80"), steady("2012-06-26", "80"))...), "2012-07", "2012-07")
		in.Accounts = append(in.Accounts, account("B", "50"))
		in.Accounts[1].Method, in.Accounts[1].From = baseline.AverageDay, date("2012-07-01")
		amounts(t, in, "", "2012-07 N (weather-adjusted) reservation: 100 × $3 × 0.80 = $240", "2012-07 N (weather-adjusted) bonus-periods: 100 × $1 × 0.80 = $80",
			"2012-07 N (average-day) reservation: 50 × $3 × 0.80 = $120")
		reviewed(t, in, "starts from that of another in the network: B.")
	})
	customer := months(pair("200", "0"), "2012-06", "2012-06")
	customer.Participant = dlrp.Customer
	t.Run("(b) a customer's accounts are pooled like an aggregator's", func(t *testing.T) {
		amounts(t, customer, dlrp.CodeReservation, "2012-06: 200 × $3 × 200 / 200 = $600")
	})
	t.Run("(b) on the other reading each of a customer's accounts stands alone", func(t *testing.T) {
		customer.Readings.CustomerAccounts = dlrp.Apart
		amounts(t, customer, "", "2012-06 N (A) reservation: 100 × $3 × 1.00 = $300", "2012-06 N (B) reservation: 100 × $3 × 0 = $0", "2012-06 energy: 5 × 200 × $0.50 = $500")
	})
	t.Run("(b) an aggregator's accounts are pooled on either reading", func(t *testing.T) {
		customer.Participant = dlrp.Aggregator
		amounts(t, customer, dlrp.CodeReservation, "2012-06: 200 × $3 × 200 / 200 = $600")
	})
	t.Run("(c) the method may not change during a summer", func(t *testing.T) {
		in := resume(season(), "2012-07")
		in.Accounts[0].Method = baseline.AverageDay
		describe(t, in)
		verdict(t, "the change from weather-adjusted", testkit.ErrOf(dlrp.Settle(in)), "accounts[0].baseline")
	})
}

func TestAFigureAddsUpItsAccounts(t *testing.T) {
	in := pair("120", "-20")
	in.Accounts, in.Readings.NegativeRelief = append(in.Accounts, generator("G", "10", 5), account("Z", "10")), baseline.FloorNegative
	in.Accounts[3].Load, in.Unmeasured = interval.Series{}, baseline.ZeroRelief
	says(t, text(in), "Baseline 2,000 2,000 2,000 2,000 2,000; Load less delivery 1,895 1,895 1,895 1,895 1,895; Relief, no account below zero 125 ")
}

func TestPortfoliosThatStandApart(t *testing.T) {
	in := season(append(firstSix("80"), steady("2012-06-26", "80"))...)
	t.Run("an account keeps its Bonus Periods when the reading changes", func(t *testing.T) {
		in := resume(in, "2012-07")
		in.Readings.CustomerAccounts = dlrp.Apart
		amounts(t, in, dlrp.CodeBonusPeriods, "2012-07: 100 × $1 × 0.80 = $80")
	})
	t.Run("an account that joins has another's factor, with a note, and none of its Bonus Periods", func(t *testing.T) {
		in := months(in, "2012-07", "2012-07")
		in.Readings.CustomerAccounts, in.Accounts = dlrp.Apart, []dlrp.Account{in.Accounts[0], account("B", "50"), account("C", "10")}
		in.Accounts[2].From, in.PriorFactors.WeatherAdjusted = date("2012-07-01"), given("0.10")
		says(t, text(in), "N (C) reservation 24 ", "another in the network: C.", "!N (C) bonus")
	})
}

func TestANewcomerInMidSummerIsNotFlaggedWhereTheInputSaysSo(t *testing.T) {
	for name, say := range map[string]func(*dlrp.Input){
		"a state":        func(in *dlrp.Input) { *in = resume(months(*in, "2012-05", "2012-05"), "2012-07") },
		"a prior factor": func(in *dlrp.Input) { in.PriorFactor = given("1") },
		"an application": func(in *dlrp.Input) {
			in.Application = &dlrp.Application{Accepted: date("2012-01-05"), MeterOperational: date("2012-01-05")}
		},
		"the day on which it joined": func(in *dlrp.Input) { in.Accounts[0].From = date("2012-07-01") },
		"an event of the month":      func(in *dlrp.Input) { *in = months(season(steady("2012-07-10", "80")), "2012-07", "2012-07") },
		"a start before the summer":  func(in *dlrp.Input) { in.From = month("2012-04") },
	} {
		t.Run(name, func(t *testing.T) {
			in := months(season(), "2012-07", "2012-07")
			say(&in)
			reviewed(t, in)
		})
	}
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
	t.Run("a complete input leaves only how it is paid and measured", func(t *testing.T) {
		in.OthersKW, in.Application = given("1000"), &dlrp.Application{Accepted: date("2012-01-05"), MeterOperational: date("2012-01-05")}
		in.Accounts[0].ServiceClass = "9"
		in.Events[0].Notified, in.Events[1].Notified = at("2012-06-05 08:00"), at("2012-07-10 08:00")
		in.Events[0].Conditions = &dlrp.Conditions{AboveEmergencyRatings: true}
		if got := notes(in); !strings.HasPrefix(got, "remark: Payment is by bill credit. [Rider U (I)(3)(b)]\nremark: The baseline is Ratebook's") || strings.Count(got, "\n") != 2 {
			t.Error(got)
		}
		agency := account("B", "10")
		agency.ServiceClass = "NYPA"
		in.Accounts = append(in.Accounts, agency)
		says(t, notes(in), "bill credit for these accounts: A.", "check or wire for these accounts: B.")
	})
	t.Run("a time with the offset of the wrong season is flagged", func(t *testing.T) {
		in, winter := season(steady("2012-06-05", "80")), time.FixedZone("", -5*3600)
		in.Events[0].Start, in.Events[0].Notified = in.Events[0].Start.In(winter), at("2012-06-05 08:00").In(winter)
		in.Accounts[0].PaidElsewhere = []dlrp.OtherPayment{{Start: at("2012-07-05 13:00").In(winter), Hours: 1}}
		reviewed(t, in, "events.notified", "account A", "events")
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
		}, "accounts[0].load", "zero-relief"},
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
		{"events outside them", func(in *dlrp.Input) { in.Networks, in.Network, in.Accounts = other("O", "B"), dlrp.Network{}, nil }, "network.name network.tier", ""},
		{"a prior factor outside them", func(in *dlrp.Input) {
			*in = dlrp.Input{Program: in.Program, Participant: in.Participant, From: in.From, Through: in.Through, Networks: other("O", "B"), PriorFactors: dlrp.PriorFactors{AverageDay: given("2")}}
		}, "network.name network.tier prior_factors.average-day", ""},
		{"an account that leaves before it joins", func(in *dlrp.Input) {
			in.Accounts[0].Term = performance.Term{From: date("2012-07-01"), Through: date("2012-06-01")}
		}, "accounts[0].through", `"A" leaves`},
		{"a change of an unknown account", func(in *dlrp.Input) { in.KWChanges = []performance.Change{change("Z", "2012-06-01", "9", "")} }, "kw_changes[0].account", `"Z"`},
		{"a change to absurd kW", func(in *dlrp.Input) {
			in.KWChanges = []performance.Change{{Account: "A", On: date("2012-06-01"), ContractedKW: absurd}}
		}, "kw_changes[0].contracted_kw", "absurd"},
		{"a change before its request", func(in *dlrp.Input) {
			in.KWChanges = []performance.Change{change("A", "2012-06-01", "9", "2012-06-02")}
		}, "kw_changes[0].on", "before requested"},
		{"a review of an unknown account", func(in *dlrp.Input) { in.Review = failedReview("A", "Z") }, "review.accounts", `"Z"`},
		{"an account that is paid as late too", func(in *dlrp.Input) { in.LateMeters = []dlrp.LateMeter{late("A", "100", "2012-05-20")} }, "late_meters[0]", "both a lost and an ordinary"},
		{"an absurd pledge", func(in *dlrp.Input) {
			in.LateMeters = []dlrp.LateMeter{late("X", "1", "")}
			in.LateMeters[0].PledgedKW = absurd
		}, "late_meters[0].pledged_kw", "absurd"},
		{"a malformed hour of another program", func(in *dlrp.Input) { in.Accounts[0].PaidElsewhere = []dlrp.OtherPayment{{Hours: 1}} }, "accounts[0].paid_elsewhere[0].start", ""},
		{"a malformed event", func(in *dlrp.Input) { in.Events[0].Hours = 0 }, "events[0].hours", ""},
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
	want := map[string]string{
		"negative_relief": "100 × $3 × (0.70 - 0.60) = $30",
		"relief_cap":      "100 × $3 × (0.40 - 0.60) + 105 = $45",
		"best_hours":      "(120 + 120 + 30) / 3 × $1.50 - 30 × $1 = $105",
		"bonus_hour":      "-30 × $1 = -$30",
	}
	alternatives := testkit.Must(dlrp.Alternatives(in))
	if fields := reflect.TypeFor[dlrp.Readings]().NumField() - 1 + reflect.TypeFor[baseline.Readings]().NumField(); len(alternatives) != fields || alternatives[0].Reading.Name != "best_hours" {
		t.Fatalf("%d alternatives for %d readings, led by %s", len(alternatives), fields, alternatives[0].Reading.Name)
	}
	for _, a := range alternatives {
		other := in
		outcome(t, json.Unmarshal(fmt.Appendf(nil, "{%q: %q}", a.Reading.Name, a.Reading.Choice), &other.Readings), nil, "")
		settled := settle(other).Statement
		spec.Then(t, a.Reading.Name, a.Difference, cmp.Or(want[a.Reading.Name], "0"))
		testkit.Equal(t, a.Reading.Name+" by two settlements", settled.Total().Sub(settle(in).Statement.Total()), exact.Text(a.Difference))
		if !slices.Contains(settled.Readings, a.Reading) {
			t.Errorf("the statement does not list %+v", a.Reading)
		}
	}
}
