package dlrp_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
)

func TestEnergyPayment(t *testing.T) {
	for _, c := range []struct {
		name             string
		kind             dlrp.EventKind
		participant      dlrp.Participant
		relief, excluded string
		want             string // with 120 kW contracted
	}{
		{"(I)(3)(a) five hours at 50 kW earn a customer $0.50 a kWh", dlrp.Emergency, dlrp.Customer, "50 50 50 50 50", "", "125"},
		{"(I)(3) also where the 50 is a sum of quotients", dlrp.Emergency, dlrp.Customer, "50 50 50 50 49.999999999999999999999999999999", "", "125"},
		{"(I)(3) one hour short of it loses all", dlrp.Emergency, dlrp.Customer, "90 90 90 90 49.9", "", "0"},
		{"(I)(3) the five must be consecutive", dlrp.Emergency, dlrp.Customer, "90 90 90 90 10 90 90", "", "0"},
		{"(I)(3) then every positive hour is paid, without a cap", dlrp.Immediate, dlrp.Customer, "10 60 60 60 60 300 -40", "", "275"}, // 550 × 0.5
		{"(I)(3) an aggregator needs 100 kW", dlrp.Emergency, dlrp.Aggregator, "100 100 100 100 100", "", "250"},
		{"(I)(3) and no less", dlrp.Emergency, dlrp.Aggregator, "99.9 100 100 100 100", "", "0"},
		{"(J)(9) a test at the minimum is paid for its hour", dlrp.Test, dlrp.Customer, "50", "", "25"},
		{"(J)(9) below it, nothing", dlrp.Test, dlrp.Customer, "49.9", "", "0"},
		{"(J)(9) and at most the contracted kW", dlrp.Test, dlrp.Customer, "500", "", "60"},
		{"(I)(4) excluded energy counts for the minimum, but is not paid", dlrp.Emergency, dlrp.Customer, "60 60 60 60 60", "60 40 0 0 70", "70"}, // (20 + 60 + 60) × 0.5
	} {
		t.Run(c.name, func(t *testing.T) {
			relief := dlrp.EventRelief{Kind: c.kind, Participant: c.participant, ReliefKW: decs(c.relief), ExcludedKWh: decs(c.excluded), ContractedKW: dec("120")}
			got := testkit.Must(dlrp.EnergyPayment(relief, dlrp.Rates{}))
			if testkit.Equal(t, "payment", got.Amount, c.want); got.MinimumMet != (c.want != "0") || len(got.PaidKWh) != len(relief.ReliefKW) {
				t.Errorf("minimum met: %v; %d hours", got.MinimumMet, len(got.PaidKWh))
			}
		})
	}
	relief := dlrp.EventRelief{Kind: dlrp.Emergency, Participant: dlrp.Customer, ReliefKW: decs("50 50 50 50 50")}
	testkit.Equal(t, "a refiled rate", testkit.Must(dlrp.EnergyPayment(relief, dlrp.Rates{EnergyPerKWh: given("1.10")})).Amount, "275")
	faults(t, testkit.ErrOf(dlrp.EnergyPayment(dlrp.EventRelief{Kind: dlrp.Test, ExcludedKWh: decs("-1")}, dlrp.Rates{})),
		"relief_kw", "participant", "excluded_kwh", "excluded_kwh[0]", "contracted_kw")
}

func TestExcludedKWh(t *testing.T) {
	program := dlrp.OtherPayment{Start: at("2012-06-05 13:00"), Hours: 2}
	bid := dlrp.OtherPayment{Start: program.Start, Hours: 2, BidKWh: given("30")}
	elsewhere := func(p ...dlrp.OtherPayment) dlrp.Account { return dlrp.Account{PaidElsewhere: p} }
	for _, c := range []struct {
		name               string
		account            dlrp.Account
		hour, relief, want string
	}{
		{"(I)(4) nothing is excluded as a rule", dlrp.Account{}, "13:00", "80", "0"},
		{"(I)(4) Rider R earns no energy payment", dlrp.Account{RiderR: true}, "13:00", "80", "80"},
		{"(I)(4) nor does an hour paid by another program", elsewhere(program), "14:00", "80", "80"},
		{"(I)(4) but the next hour does", elsewhere(program), "15:00", "80", "0"},
		{"(I)(4) a NYISO bid excludes only its own kWh", elsewhere(bid), "13:00", "80", "30"},
		{"(I)(4) and no more than the relief", elsewhere(bid), "13:00", "20", "20"},
		{"(I)(4) two bids add up", elsewhere(bid, bid), "13:00", "80", "60"},
		{"(I)(4) negative relief has nothing to exclude", elsewhere(program), "13:00", "-5", "0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			testkit.Equal(t, "excluded", testkit.Must(dlrp.ExcludedKWh(c.account, at("2012-06-05 "+c.hour), dec(c.relief))), c.want)
		})
	}
	faults(t, testkit.ErrOf(dlrp.ExcludedKWh(elsewhere(dlrp.OtherPayment{Hours: 1, BidKWh: given("-1")}), at("2012-06-05 13:30"), absurd)),
		"paid_elsewhere[0].start", "paid_elsewhere[0].bid_kwh", "hour", "relief_kw")
}

func TestEnergyQuarter(t *testing.T) {
	for earned, want := range map[calendar.Month]string{month("2012-06"): "2012-04 2012-06", month("2012-07"): "2012-07 2012-09", {}: " "} {
		if from, through := dlrp.EnergyQuarter(earned); from.String()+" "+through.String() != want {
			t.Errorf("(I)(3)(b) %v is paid with %v to %v, want %s", earned, from, through, want)
		}
	}
}

func TestPaidBy(t *testing.T) {
	for _, c := range []struct {
		name        string
		participant dlrp.Participant
		class       dlrp.ServiceClass
		want        dlrp.PaymentMethod
	}{
		{"(J)(8) a customer gets a bill credit", dlrp.Customer, "9", dlrp.BillCredit},
		{"(J)(8) a customer of a public agency gets a check or wire", dlrp.Customer, "cowpusa", dlrp.CheckOrWire},
		{"(J)(8) so does an aggregator", dlrp.Aggregator, "", dlrp.CheckOrWire},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := testkit.Must(dlrp.PaidBy(c.participant, c.class)); got != c.want {
				t.Errorf("got %v", got)
			}
		})
	}
	faults(t, testkit.ErrOf(dlrp.PaidBy(dlrp.Customer, "")), "service_class")
	faults(t, testkit.ErrOf(dlrp.PaidBy(0, "5")), "participant", "service_class")
}

func TestSettleEnergy(t *testing.T) {
	event := steady("2012-06-05", "80")
	t.Run("(I)(3) a month's events share one line, which names its quarter", func(t *testing.T) {
		in := season(event, steady("2012-06-12", "60"), steady("2012-06-19", "40"), test("2012-07-10", "150"), steady("2012-08-07", "49"))
		amounts(t, in, dlrp.CodeEnergy, "2012-06 350.00", "2012-07 50.00", "2012-08 0.00") // (400 + 300) × 0.5; 100 × 0.5
		says(t, text(in), "700 kWh × $0.50 per kWh, paid with the quarter 2012-04 to 2012-06; 1 event fell short of the 50 kW minimum.",
			"paid with the quarter 2012-07 to 2012-09.", "Not paid: relief did not reach the 50 kW minimum",
			"is not met, so nothing is paid; the longest such run is 0 hours", "in the test hour is met", "!Excluded", "!exclusions")
	})
	t.Run("(J)(6) Rider R keeps the reservation payment, and loses the energy", func(t *testing.T) {
		in := months(season(event), "2012-06", "2012-06")
		in.Accounts[0].RiderR = true
		amounts(t, in, "", "2012-06 reservation 240.00", "2012-06 energy 0.00")
		says(t, text(in), "[Rider U (I)(4)] Not paid: all of the relief was under Rider R", "account A is under Rider R: 400 kWh")
	})
	t.Run("(I)(4) a bid is set off in its own hours and account, and its day leaves the baseline", func(t *testing.T) {
		in := season(event)
		bidder := account("0", "50", steady("2012-06-05", "20"))
		bidder.PaidElsewhere = []dlrp.OtherPayment{{Start: at("2012-06-05 16:00"), Hours: 4, BidKWh: given("30")}, {Start: at("2012-05-30 12:00"), Hours: 4}}
		in.Accounts = append(in.Accounts, bidder)
		amounts(t, in, dlrp.CodeEnergy, "2012-06 230.00") // (5 × 100 − 2 × 20) × 0.5
		says(t, text(in), "account 0 was paid for by another program or the NYISO market: 40 kWh", "Excluded 0 0 0 20 20", "Dropped as event days: 2012-05-30")
	})
	t.Run("(C) all of a delivery is relief", func(t *testing.T) {
		in := months(season(event), "2012-06", "2012-06")
		in.Accounts[0].Load, in.Accounts[0].Delivery = interval.Series{}, demandtest.Load(70)
		amounts(t, in, "", "2012-06 reservation 210.00", "2012-06 energy 175.00")
		says(t, text(in), "not-checked: The generator was not described, and so not checked, for these accounts that deliver: A.")
	})
	t.Run("(E)(1) an export through the load's meter is not Load Reduction", func(t *testing.T) {
		in := season(steady("2012-06-05", "1300"))
		amounts(t, in, dlrp.CodeEnergy, "2012-06 2500.00") // 5 × 1,000 × 0.5, not 5 × 1,300
		says(t, text(in), "review: An export is Load Delivery")
		says(t, text(season(steady("2012-06-05", "1000"))), "!An export")
	})
	t.Run("(I) the voluntary program pays only energy, all year, and has no tests", func(t *testing.T) {
		in := months(season(steady("2012-04-17", "90"), event, test("2012-07-10", "90"), steady("2012-12-11", "60")), "2012-05", "2012-12")
		in.Program, in.Network.Tier = dlrp.Voluntary, 0
		amounts(t, in, "", "2012-06 energy 200.00", "2012-12 energy 150.00")
		says(t, text(in), "Voluntary Load Relief", "only dropped from baselines: 2012-07-10 13:00 EDT.", "17:00* hours paid",
			"but are dropped from baselines: 2012-04-17", "!400 MW", "!outside May", "!uses neither", "!Before this statement", "!counted hours")
	})
	t.Run("(J)(6) the reservation program pays no energy in winter", func(t *testing.T) {
		in := months(season(steady("2012-12-11", "60")), "2012-12", "2012-12")
		amounts(t, in, "")
		says(t, text(in), "earn nothing in the reservation program, and are only dropped from baselines: 2012-12-11")
	})
}
