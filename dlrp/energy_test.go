package dlrp_test

import (
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

func specEnergy(t *testing.T) {
	for _, c := range []struct {
		name                              string
		kind                              dlrp.EventKind
		participant                       dlrp.Participant
		relief, delivered, excluded, want string
	}{
		{"five hours at 50 kW earn a customer $0.50 a kWh", dlrp.Emergency, dlrp.Customer, "50 50 50 50 50", "", "", "5 × 50 × $0.50 = $125"},
		{"a sum of quotients that comes to 50 kW meets the minimum", dlrp.Emergency, dlrp.Customer, "50 50 50 50 49.999999999999999999999999999999", "", "", "5 × 50 × $0.50 = $125"},
		{"one hour short of the minimum loses all", dlrp.Emergency, dlrp.Customer, "90 90 90 90 49.9", "", "", "$0"},
		{"the five hours at the minimum must be consecutive", dlrp.Emergency, dlrp.Customer, "90 90 90 90 10 90 90", "", "", "$0"},
		{"once the minimum is met every positive hour is paid, without a cap", dlrp.Immediate, dlrp.Customer, "10 60 60 60 60 300 -40", "", "", "(10 + 4 × 60 + 300) × $0.50 = $275"},
		{"an aggregator meets the minimum at 100 kW", dlrp.Emergency, dlrp.Aggregator, "100 100 100 100 100", "", "", "5 × 100 × $0.50 = $250"},
		{"an aggregator misses the minimum below 100 kW", dlrp.Emergency, dlrp.Aggregator, "99.9 100 100 100 100", "", "", "$0"},
		{"an event of three hours needs the minimum in all three", dlrp.Emergency, dlrp.Customer, "50 50 50", "", "", "3 × 50 × $0.50 = $75"},
		{"an event of three hours earns nothing with two at the minimum", dlrp.Emergency, dlrp.Customer, "50 50 49", "", "", "$0"},
		{"Load Reduction and Load Delivery are not added for the minimum", dlrp.Emergency, dlrp.Customer, "60 60 60 60 60", "30 30 30 30 30", "", "$0"},
		{"once Load Delivery meets the minimum the total is paid", dlrp.Emergency, dlrp.Customer, "40 40 40 40 40", "50 50 50 50 50", "", "5 × 40 × $0.50 = $100"},
		{"once Load Reduction meets the minimum the total is paid", dlrp.Emergency, dlrp.Customer, "60 60 60 60 60", "10 10 10 10 10", "", "5 × 60 × $0.50 = $150"},
		{"excluded energy counts for the minimum, and is not paid", dlrp.Emergency, dlrp.Customer, "60 60 60 60 60", "", "60 40 0 0 70", "(20 + 60 + 60) × $0.50 = $70"},
		{"a test at the minimum is paid for its hour", dlrp.Test, dlrp.Customer, "50", "", "", "50 × $0.50 = $25"},
		{"a test below the minimum earns nothing", dlrp.Test, dlrp.Customer, "49.9", "", "", "$0"},
		{"a test is paid for at most the contracted kW", dlrp.Test, dlrp.Customer, "500", "", "", "120 × $0.50 = $60"},
	} {
		t.Run(c.name, func(t *testing.T) {
			e := dlrp.EventRelief{Kind: c.kind, Participant: c.participant, ReliefKW: decs(c.relief), DeliveredKW: decs(c.delivered), ExcludedKWh: decs(c.excluded), ContractedKW: dec("120")}
			spec.Given(t, "one %v's relief of %v kW on %v kW contracted, in one %v event", e.Participant, e.ReliefKW, e.ContractedKW, e.Kind)
			if c.delivered+c.excluded != "" {
				spec.Given(t, "of that, delivered: %v; excluded: %v", e.DeliveredKW, e.ExcludedKWh)
			}
			got := testkit.Must(dlrp.EnergyPayment(e, dlrp.Rates{}))
			if spec.Then(t, "the payment", got.Amount, c.want); got.MinimumMet != (c.want != "$0") || len(got.PaidKWh) != len(e.ReliefKW) {
				t.Errorf("minimum met: %v; %d hours", got.MinimumMet, len(got.PaidKWh))
			}
		})
	}
}

func specEnergyLines(t *testing.T) {
	t.Run("a month's events share one line, which names its quarter", func(t *testing.T) {
		in := season(steady("2012-06-05", "80"), steady("2012-06-12", "60"), steady("2012-06-19", "40"), test("2012-07-10", "150"), steady("2012-08-07", "49"))
		amounts(t, in, dlrp.CodeEnergy, "2012-06: 5 × (80 + 60) × $0.50 = $350", "2012-07: 100 × $0.50 = $50", "2012-08: $0")
		says(t, text(in), "700 kWh × $0.50 per kWh, paid with the quarter 2012-04 to 2012-06; 1 event fell short of the 50 kW minimum.",
			"paid with the quarter 2012-07 to 2012-09.", "Not paid: relief did not reach the 50 kW minimum", "shorter one or a test.",
			"is not met, so nothing is paid; the longest such run is 0 hours", "in the test hour is met", "!Excluded", "!exclusions", "!Load Delivery")
	})
	t.Run("the rate for energy can be refiled", func(t *testing.T) {
		in := season(steady("2012-06-05", "50"))
		in.Rates.EnergyPerKWh = given("1.10")
		amounts(t, in, dlrp.CodeEnergy, "2012-06: 5 × 50 × $1.10 = $275")
	})
	t.Run("an aggregator with 60 kW of each kind of relief misses the minimum", func(t *testing.T) {
		in := pair("60", "0")
		in.Accounts[1] = generator("G", "100", 60)
		amounts(t, in, dlrp.CodeEnergy, "2012-06: $0")
		says(t, text(in), "100 kW of Load Reduction, or of Load Delivery, for 5 consecutive hours is not met", "; Load Delivery 60 60")
	})
}

func specExcluded(t *testing.T) {
	program := dlrp.OtherPayment{Start: at("2012-06-05 13:00"), Hours: 2}
	bid := dlrp.OtherPayment{Start: program.Start, Hours: 2, BidKWh: given("30")}
	elsewhere := func(p ...dlrp.OtherPayment) dlrp.Account { return dlrp.Account{PaidElsewhere: p} }
	for _, c := range []struct {
		name               string
		account            dlrp.Account
		hour, relief, want string
	}{
		{"an ordinary account has nothing excluded", dlrp.Account{}, "13:00", "80", "0 kWh"},
		{"Rider R earns no energy payment", dlrp.Account{RiderR: true}, "13:00", "80", "80 kWh"},
		{"an hour that another program pays for earns no energy payment", elsewhere(program), "14:00", "80", "80 kWh"},
		{"the hour after another program's is paid", elsewhere(program), "15:00", "80", "0 kWh"},
		{"a NYISO bid excludes only its own kWh", elsewhere(bid), "13:00", "80", "30 kWh"},
		{"a bid excludes no more than the relief", elsewhere(bid), "13:00", "20", "min(30, 20) = 20 kWh"},
		{"two bids add up", elsewhere(bid, bid), "13:00", "80", "30 + 30 = 60 kWh"},
		{"negative relief has nothing to exclude", elsewhere(program), "13:00", "-5", "0 kWh"},
	} {
		t.Run(c.name, func(t *testing.T) {
			hour := at("2012-06-05 " + c.hour)
			spec.Given(t, "relief of %v kW in the hour from %v", c.relief, hour)
			also(t, c.account)
			spec.Then(t, "the energy excluded", testkit.Must(dlrp.ExcludedKWh(c.account, hour, dec(c.relief))), c.want)
		})
	}
}

func specBarred(t *testing.T) {
	riderR := func(a, b string) dlrp.Input {
		in := pair(a, b)
		in.Accounts[1].RiderR = true
		return in
	}
	elsewhere := func(a, b string, hours int) dlrp.Input {
		in := pair(a, b)
		in.Accounts[1].PaidElsewhere = []dlrp.OtherPayment{{Start: at("2012-06-05 13:00"), Hours: hours}}
		return in
	}
	skipped := elsewhere("60", "60", 2)
	skipped.Readings.BarredHours = dlrp.SkipBarred
	for _, c := range []struct {
		name       string
		in         dlrp.Input
		want, says string
	}{
		{"a Rider R account above its baseline does not count against the others", riderR("100", "-40"), "5 × 100 × $0.50 = $250", "account B is under Rider R: 0 kWh"},
		{"a Rider R account does not lift the others to the minimum", riderR("60", "60"), "$0", "Counted for the minimum 60 60"},
		{"an account that another program pays throughout does not lift the others", elsewhere("60", "60", 5), "$0", "account B was paid for by another program or the NYISO market: 300 kWh"},
		{"an account that another program pays for some hours counts toward the minimum", elsewhere("60", "60", 2), "(5 × 60 + 3 × 60) × $0.50 = $240", "Excluded 60 60 0 0 0"},
		{"on the other reading those hours do not count toward the minimum", skipped, "$0", "Counted for the minimum 60 60 120"},
		{"negative relief counts against the others only in hours that may be paid", elsewhere("150", "-40", 2), "(5 × 150 - 3 × 40) × $0.50 = $315", "after exclusions"},
	} {
		t.Run(c.name, func(t *testing.T) {
			amounts(t, c.in, dlrp.CodeEnergy, "2012-06: "+c.want)
			says(t, text(c.in), c.says, "!account A was paid")
		})
	}
	t.Run("a barred account's kW do not raise the cap of a test", func(t *testing.T) {
		in := riderR("150", "0")
		in.Events[0].Kind, in.Events[0].Hours = dlrp.Test, 1
		amounts(t, in, dlrp.CodeEnergy, "2012-06: min(150, 100) × $0.50 = $50")
	})
	t.Run("a bid is set off in its own hours and account, and its day leaves the baseline", func(t *testing.T) {
		in := pair("80", "20")
		in.Accounts[1].PaidElsewhere = []dlrp.OtherPayment{{Start: at("2012-06-05 16:00"), Hours: 4, BidKWh: given("30")}, {Start: at("2012-05-30 12:00"), Hours: 4}}
		amounts(t, in, dlrp.CodeEnergy, "2012-06: (5 × 100 - 2 × 20) × $0.50 = $230")
		says(t, text(in), "the NYISO market: 40 kWh", "Excluded 0 0 0 20 20", "Dropped as event days: 2012-05-30")
	})
}

func specSummerEnergy(t *testing.T) {
	t.Run("Rider R keeps the reservation payment, and loses the energy", func(t *testing.T) {
		in := months(season(steady("2012-06-05", "80")), "2012-06", "2012-06")
		in.Accounts[0].RiderR = true
		amounts(t, in, "", "2012-06 reservation: 100 × $3 × 0.80 = $240", "2012-06 energy: $0")
		says(t, text(in), "[Rider U (I)(4)] Not paid: the relief was under Rider R", "account A is under Rider R: 400 kWh", "!The minimum of")
	})
	t.Run("Rider R earns no energy in a test", func(t *testing.T) {
		in := season(test("2012-06-05", "80"))
		in.Accounts[0].RiderR = true
		amounts(t, in, dlrp.CodeEnergy, "2012-06: $0")
	})
	t.Run("the reservation program pays no energy in winter", func(t *testing.T) {
		in := months(season(steady("2012-12-11", "60")), "2012-12", "2012-12")
		amounts(t, in, "")
		says(t, text(in), "earn nothing in the reservation program, and are only dropped from baselines: 2012-12-11")
	})
}

func specDelivery(t *testing.T) {
	t.Run("all of a separately metered delivery is relief", func(t *testing.T) {
		in := months(season(steady("2012-06-05", "0")), "2012-06", "2012-06")
		in.Accounts[0] = generator("A", "100", 70)
		amounts(t, in, "", "2012-06 reservation: 100 × $3 × 0.70 = $210", "2012-06 energy: 5 × 70 × $0.50 = $175")
		says(t, text(in), "not-checked: The generator was not described, and so not checked, for these accounts that deliver: A.", "!reconstruction")
	})
	t.Run("an export through the meter of a 1,000 kW load is not Load Reduction", func(t *testing.T) {
		in := season(steady("2012-06-05", "1300"))
		amounts(t, in, dlrp.CodeEnergy, "2012-06: 5 × min(1,300, 1,000) × $0.50 = $2,500")
		reviewed(t, in, "An export is Load Delivery")
	})
}

func TestAnExportIsFlaggedOnlyWhereReliefRestsOnIt(t *testing.T) {
	for hour, flagged := range map[string]bool{"2012-06-05 09:00": true, "2012-06-05 08:00": false, "2012-06-01 17:00": true, "2012-06-01 18:00": false, "2012-04-02 13:00": false} {
		in := season(steady("2012-06-05", "1000"))
		in.Accounts[0] = account("A", "100", steady("2012-06-05", "1000"), called{start: hour, relief: "1001"})
		if got := strings.Contains(text(in), "An export"); got != flagged {
			t.Errorf("an export at %s is flagged: %v", hour, got)
		}
	}
}

func specVoluntary(t *testing.T) {
	t.Run("the voluntary program pays only for energy, all year, and has no tests", func(t *testing.T) {
		in := months(season(steady("2012-04-17", "90"), steady("2012-06-05", "80"), test("2012-07-10", "90"), steady("2012-12-11", "60")), "2012-05", "2012-12")
		in.Program, in.Network.Tier = dlrp.Voluntary, 0
		amounts(t, in, "", "2012-06 energy: 5 × 80 × $0.50 = $200", "2012-12 energy: 5 × 60 × $0.50 = $150")
		says(t, text(in), "Voluntary Load Relief", "only dropped from baselines: 2012-07-10 13:00 EDT.", "17:00* hours paid",
			"but are dropped from baselines: 2012-04-17", "!400 MW", "!outside May", "!uses neither", "!Before this statement", "!counted hours")
	})
	t.Run("a volunteer is paid from the day of acceptance", func(t *testing.T) {
		in := season(steady("2012-06-05", "60"), steady("2012-06-06", "80"))
		in.Program, in.Application = dlrp.Voluntary, &dlrp.Application{Accepted: date("2012-06-06"), MeterOperational: date("2012-06-01")}
		amounts(t, in, "", "2012-06 energy: 5 × 80 × $0.50 = $200")
	})
	t.Run("a volunteer may leave at any time, and is paid through its last day", func(t *testing.T) {
		in := season(steady("2012-06-05", "60"), steady("2012-06-06", "80"))
		in.Program, in.Accounts[0].Through = dlrp.Voluntary, date("2012-06-05")
		amounts(t, in, "", "2012-06 energy: 5 × 60 × $0.50 = $150")
		reviewed(t, in)
	})
	for program, barred := range [...]string{dlrp.Reservation: "", dlrp.Voluntary: "rider_r"} {
		if program := dlrp.Program(program); program != 0 {
			t.Run("Rider R bars only the voluntary program: "+program.String(), func(t *testing.T) {
				spec.Given(t, "a Rider R account in the %v program", program)
				verdict(t, "taking part", dlrp.CheckAccount(program, dlrp.Account{RiderR: true}), barred)
			})
		}
	}
}

func specQuarter(t *testing.T) {
	for _, c := range [][3]string{{"June's energy is paid with the second quarter", "2012-06", "2012-04 to 2012-06"}, {"July's energy is paid with the third quarter", "2012-07", "2012-07 to 2012-09"}} {
		t.Run(c[0], func(t *testing.T) {
			spec.Given(t, "energy earned in %v", c[1])
			from, through := dlrp.EnergyQuarter(month(c[1]))
			spec.Is(t, "its quarter", from.String()+" to "+through.String(), c[2])
		})
	}
}

func specPaidBy(t *testing.T) {
	for _, c := range []struct {
		name        string
		participant dlrp.Participant
		class       dlrp.ServiceClass
		want        dlrp.PaymentMethod
	}{
		{"a customer gets a bill credit", dlrp.Customer, "9", dlrp.BillCredit},
		{"a customer of a public agency gets a check or wire", dlrp.Customer, "cowpusa", dlrp.CheckOrWire},
		{"an aggregator gets a check or wire", dlrp.Aggregator, "", dlrp.CheckOrWire},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "one %v of service class '%v'", c.participant, c.class)
			spec.Is(t, "the way of paying", testkit.Must(dlrp.PaidBy(c.participant, c.class)), c.want)
		})
	}
}

func TestEnergyRefusesBadInput(t *testing.T) {
	faults(t, testkit.ErrOf(dlrp.EnergyPayment(dlrp.EventRelief{Kind: dlrp.Test, DeliveredKW: []decimal.Decimal{absurd}, ExcludedKWh: decs("-1")}, dlrp.Rates{})),
		"relief_kw", "participant", "delivered_kw", "delivered_kw[0]", "excluded_kwh", "excluded_kwh[0]", "contracted_kw")
	faults(t, testkit.ErrOf(dlrp.ExcludedKWh(dlrp.Account{PaidElsewhere: []dlrp.OtherPayment{{Hours: 1, BidKWh: given("-1")}}}, at("2012-06-05 13:30"), absurd)),
		"paid_elsewhere[0].start", "paid_elsewhere[0].bid_kwh", "hour", "relief_kw")
	faults(t, testkit.ErrOf(dlrp.PaidBy(dlrp.Customer, "")), "service_class")
	faults(t, testkit.ErrOf(dlrp.PaidBy(0, "5")), "participant", "service_class")
	if from, through := dlrp.EnergyQuarter(calendar.Month{}); !from.IsZero() || !through.IsZero() {
		t.Errorf("no month is in the quarter %v to %v", from, through)
	}
}
