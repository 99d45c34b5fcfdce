package transmission_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

// busy takes every service in July and August 2019, at a share of 1%.
func busy() transmission.Input {
	in := networkCustomer("2019-07", "2019-08")
	in.Rates = withFacilities(transmission.Lamoille, transmission.TaftsPhaseII, transmission.JaySubstation)
	in.Utility, in.Election = transmission.VEC, transmission.AttachmentF3
	in.Network.Generators = []transmission.Generator{
		{ID: "roof", CapacityKW: dec("500")}, {ID: "hydro", CapacityKW: dec("1500"), Output: load("2019-07", "2019-08", "0")},
	}
	in.DirectAssignmentPlant = given("500000")
	in.Distribution.SubstationPerMonth, in.Distribution.LinePerMonth = given("900"), given("700")
	in.Reservations = reserve("firm monthly 1000, 2019-07-01, 2019-09-01", "non-firm daily 1000, 2019-07-29, 2019-08-03",
		"non-firm hourly 1000, 2019-08-03 12:00, 2019-08-03 13:00", "non-firm hourly 1000 $0.0219, 2019-07-13 12:00, 2019-07-13 14:00",
		"firm weekly 3100 $9, 2019-08-12, 2019-08-19, spur")
	in.Paths = []transmission.Path{
		{ID: "tie", Facilities: transmission.WithDistribution, Use: load("2019-07", "2019-08", "1000", "2019-07-31 12:00=2310", "2019-08-01 12:00=2620")},
		{ID: "spur", Facilities: transmission.TransmissionOnly, Use: load("2019-07", "2019-08", "0", "2019-07-05 05:00=-40")},
	}
	in.Curtailments = []transmission.Curtailment{
		{Ordered: at("2019-08-20 15:00"), Implemented: at("2019-08-20 15:05"), KW: dec("500")},
		{Reservation: "B", Ordered: at("2019-08-02 15:00"), KW: dec("100")},
		{Reservation: "A", Ordered: at("2019-08-02 15:00"), Implemented: at("2019-08-02 15:30"), KW: dec("100")},
	}
	in.Costs = []transmission.Cost{
		{Kind: transmission.ISOScheduling, Month: july, Amount: given("60")}, {Kind: transmission.ISOScheduling, Month: july, Amount: given("-10")},
		{Kind: transmission.ReactiveSupply, Month: july, Amount: given("25")}, {Kind: transmission.Redispatch, Month: august, Amount: given("18000")},
	}
	return in
}

func fullText(s statement.Statement) string {
	var b strings.Builder
	testkit.Must(0, s.WriteText(&b, statement.TextOptions{Working: true}))
	return b.String()
}

func TestSettle(t *testing.T) {
	s := ok(transmission.Settle(busy()))(t).Statement
	equal(t, "direction", s.Direction, statement.ToUtility)
	wantLines(t, s,
		// July.
		"network 20000.00",          // 24,000,000 × 1% / 12
		"direct-assignment 7500.00", // 0.5% × 18,000,000 / 12
		"firm 7592.00",
		"non-firm 1095.00",     // 3 × 350.40 + 2 × 21.90
		"scheduling 1752.50",   // (6,000 + 1,000 + 310/31) × 0.25
		"iso-scheduling 50.00", // 60 − 10
		"reactive-supply 25.00",
		"substation-charge 900.00", "line-charge 700.00", "meter-charge 80.00",
		"phase-in-assessment 0.00",
		"phase-in-credit -2550.84", // 12,795 × 1/0.418 / 12
		"facility-credit -3343.27", // 3 × (1,000 + 8,687 × 1.2/91.104)
		"unauthorized-use 217.25",  // 2 × 310 × 0.3504
		"losses 0.00",
		// August.
		"network 20000.00", "direct-assignment 7500.00",
		"firm 13023.20",      // 7,592 + 3.1 × 1,752
		"non-firm 700.80",    // the week's cap of 1,752 − 3 × 350.40
		"scheduling 1930.00", // (6,000 + 1,000 + 3,100 × 7/31 + 620/31) × 0.25
		"redispatch 180.00",
		"substation-charge 900.00", "line-charge 700.00", "meter-charge 80.00",
		"phase-in-assessment 0.00", "phase-in-credit -2550.84",
		"facility-credit -2361.54",   // 2 × (1,000 + 13,724 × 1.2/91.104)
		"unauthorized-use 1955.23",   // 2 × 620 × 1.752 − 217.248
		"failure-to-curtail 1868.80", // 2 × 100 × (7.592 + 5 × 0.3504)
		"losses 0.00",
	)
	// 744 × 6,000 × 3% + (744 × 1,000 + 1,310) × 5.2%
	wantText(t, s.Lines[14].Summary, "172,676.12 kWh")
	for i, want := range []string{"36187 41404", "1827.5 1930", "1680 1680", "-5894.11 -4912.38", "217.25 3824.03"} {
		equal(t, "chart of "+s.Figures[0].Series[i].Name, texts(s.Figures[0].Series[i].Values), want)
	}
	testkit.Golden(t, "testdata/busy.txt", []byte(fullText(s)))
}

func TestSettlePassesThroughISOCosts(t *testing.T) {
	in := pathCustomer("non-firm daily 1000, 2019-07-01, 2019-07-02")
	in.Costs = busy().Costs[:3]
	s := ok(transmission.Settle(in))(t).Statement
	wantLines(t, s, "non-firm 350.40", "iso-scheduling 50.00", "reactive-supply 25.00")
	equal(t, "Sch. 1", s.Lines[1].Cite, "Schedule 21 Sch. 1")
	equal(t, "Sch. 2", s.Lines[2].Cite, "Schedule 21 Sch. 2")
}

func TestSettlePointToPointAlone(t *testing.T) {
	type input = transmission.Input
	for _, c := range []struct {
		name string
		in   input
		want []string
	}{
		{"Sch. 3 B a firm customer pays for scheduling and its distribution facilities", with(pathCustomer("firm monthly 1000, 2019-07-01, 2019-08-01"), func(in *input) {
			in.Distribution.SubstationPerMonth = given("120")
		}), list("firm 7592.00", "scheduling 250.00", "substation-charge 120.00")},
		{"Sch. 4 a non-firm customer needs no scheduling rate", with(pathCustomer("non-firm monthly 1000, 2019-07-01, 2019-08-01"), func(in *input) {
			in.Rates = transmission.Rates{PointToPointRevenueRequirement: dec("91104000"), AnnualPeakKW: dec("1000000")}
		}), list("non-firm 7592.00")},
		{"3 use without any reservation pays for scheduling and the penalty", with(pathCustomer(), func(in *input) {
			in.Paths = []transmission.Path{{ID: "tie", Facilities: transmission.TransmissionOnly, Use: load("2019-07", "2019-07", "0", "2019-07-09 09:00=3100")}}
		}), list("scheduling 25.00", "unauthorized-use 2172.48", "losses 0.00")}, // 3,100/31 × 0.25; 2 × 3,100 × 0.3504
		{"15 the phase-in is for network service, but G is for both", with(pathCustomer("non-firm monthly 1000, 2019-07-01, 2019-08-01"), func(in *input) {
			in.Utility, in.Rates = transmission.HydePark, withFacilities(transmission.Lamoille)
		}), list("non-firm 7592.00", "facility-credit -100.00")},
		{"9.3 one order has a line of its own", with(pathCustomer("firm daily 3100, 2019-07-01, 2019-07-02"), func(in *input) {
			in.Curtailments = []transmission.Curtailment{{Reservation: "A", Ordered: at("2019-07-01 09:00"), KW: dec("1000")}}
		}), list("firm 1086.24", "scheduling 25.00", "failure-to-curtail 700.80")},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := ok(transmission.Settle(c.in))(t).Statement
			wantLines(t, s, c.want...)
			if len(c.in.Curtailments) == 1 {
				wantText(t, s.Lines[2].Summary, "was never made")
			}
		})
	}
}

func TestSettlePhaseIn(t *testing.T) {
	for _, c := range []struct {
		name, month        string
		utility            transmission.Utility
		election           transmission.Election
		yearShare          decimal.NullDecimal
		assessment, credit string
	}{
		{name: "15 a year's assessment is spread over twelve months", month: "2013-01", utility: transmission.NHEC, assessment: "2433.58"}, // 29,203 / 12
		{name: "1.1 that of 2012 is spread over three", month: "2012-10", utility: transmission.Woodsville, assessment: "2000.00"},
		{name: "15 VEC has both an assessment and a credit", month: "2016-12", utility: transmission.VEC, election: transmission.AttachmentF2, assessment: "1553.83", credit: "-742.75"}, // 18,646 and 8,913 / 12
		{name: "F-3 4 the month's share estimates the year's", month: "2019-07", utility: transmission.Ludlow, election: transmission.AttachmentF3, credit: "2320.87"},                   // 29,048 × 1/1.043 / 12
		{name: "F-3 4 unless that is given", month: "2019-07", utility: transmission.Ludlow, election: transmission.AttachmentF3, yearShare: given("0.01043"), credit: "2420.67"},        // 29,048 / 12
		{name: "F-3 no election is needed once the tables end", month: "2026-01", utility: transmission.Ludlow},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := networkCustomer(c.month, c.month)
			in.Rates = withFacilities(transmission.Lamoille, transmission.TaftsPhaseII, transmission.JaySubstation)
			in.Utility, in.Election, in.ServiceYearShare = c.utility, c.election, c.yearShare
			s := ok(transmission.Settle(in))(t).Statement
			equal(t, "assessment", amounts(s, transmission.CodePhaseInAssessment), c.assessment)
			equal(t, "credit", amounts(s, transmission.CodePhaseInCredit), c.credit)
			equal(t, "explains a charge", strings.Contains(fullText(s), "parentheses"), c.election == transmission.AttachmentF3)
		})
	}
}

func TestSettleRollsTheShareFromHourlyLoads(t *testing.T) {
	in := networkCustomer("2019-07", "2019-08")
	in.State = transmission.State{}
	in.System.Load = load("2018-08", "2019-08", "600000")
	in.Network.Load = load("2018-08", "2019-08", "6000", "2018-08-01 00:00=78000", "2019-08-01 00:00=42000")
	r := ok(transmission.Settle(in))(t)
	// July is (78,000 + 11 × 6,000) / 7,200,000 = 2%, and August (11 × 6,000 + 42,000) / 7,200,000 = 1.5%.
	equal(t, "network", amounts(r.Statement, transmission.CodeNetwork), "40000.00 30000.00")
	equal(t, "scheduling", amounts(r.Statement, transmission.CodeScheduling), "3000.00 2250.00") // 12,000 and 9,000 kW × 0.25
	equal(t, "coincident loads", texts(r.Statement.Figures[1].Series[1].Values), "6000 42000")
	equal(t, "first month carried", r.State.Months[0].Month, month("2018-10"))
}

func TestSettleMonthByMonth(t *testing.T) {
	whole := ok(transmission.Settle(busy()))(t)
	in := busy()
	in.Through = july
	first := ok(transmission.Settle(in))(t)
	in.From, in.Through = august, august
	testkit.Must(0, json.Unmarshal(testkit.Must(json.Marshal(first.State)), &in.State))
	second := ok(transmission.Settle(in))(t)
	equal(t, "lines", fullText(statement.Statement{Lines: slices.Concat(first.Statement.Lines, second.Statement.Lines)}), fullText(statement.Statement{Lines: whole.Statement.Lines}))
	equal(t, "state", string(testkit.Must(json.Marshal(second.State))), string(testkit.Must(json.Marshal(whole.State))))
}

func TestSettleIgnoresAndKeepsTheOrderOfItsInput(t *testing.T) {
	in := busy()
	want := fullText(ok(transmission.Settle(in))(t).Statement)
	slices.Reverse(in.Reservations)
	slices.Reverse(in.Paths)
	slices.Reverse(in.Curtailments)
	slices.Reverse(in.Costs)
	slices.Reverse(in.Network.Generators)
	slices.Reverse(in.Rates.SpecificFacilities)
	equal(t, "statement", fullText(ok(transmission.Settle(in))(t).Statement), want)
	equal(t, "first entries", in.Reservations[0].ID+in.Paths[0].ID+in.Curtailments[2].Reservation+in.Network.Generators[0].ID, "Espurhydro")
}

func BenchmarkSettleYear(b *testing.B) {
	in := networkCustomer("2019-01", "2019-12")
	in.Reservations = reserve("firm yearly 1000, 2019-01-01, 2020-01-01", "non-firm hourly 100, 2019-01-01, 2020-01-01")
	in.Paths = []transmission.Path{{ID: "tie", Facilities: transmission.TransmissionOnly, Use: load("2019-01", "2019-12", "900")}}
	for b.Loop() {
		testkit.Must(transmission.Settle(in))
	}
}
