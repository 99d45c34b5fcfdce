package transmission_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

// busy takes every service in July and August 2019, at a share of 1%.
func busy() transmission.Input {
	in := networkCustomer("2019-07", "2019-08")
	in.Rates = withFacilities(transmission.Lamoille, transmission.TaftsPhaseII, transmission.JaySubstation)
	in.System = transmission.System{Load: load("2019-07", "2019-08", "601000"), PointToPointLoad: load("2019-07", "2019-08", "1000")}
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

func specPassThrough(t *testing.T) {
	in := pathCustomer("non-firm daily 1000, 2019-07-01, 2019-07-02")
	in.Costs = busy().Costs[:3]
	bills(t, []billCase{{name: "ISO New England's charges and refunds are passed through at cost", in: in, want: list("iso-scheduling: $60 − $10 = $50", "reactive-supply: $25")}})
	s := ok(transmission.Settle(in))(t).Statement
	equal(t, "Sch. 1", s.Lines[1].Cite, "Schedule 21 Sch. 1")
	equal(t, "Sch. 2", s.Lines[2].Cite, "Schedule 21 Sch. 2")
}

func specPointToPointDistribution(t *testing.T) {
	distributed := func(from, through string) transmission.Input {
		return with(pathCustomer("firm yearly 1000, 2013-01-01, 2020-01-01"), func(in *transmission.Input) {
			in.From, in.Through, in.Distribution.SubstationPerMonth = month(from), month(through), given("120")
		})
	}
	bills(t, []billCase{
		{name: "a firm customer pays for scheduling and its distribution facilities", in: distributed("2019-07", "2019-07"),
			want: list("firm: 1,000 × $91.104 / 12 = $7,592", "scheduling: 1,000 × $3 / 12 = $250", "substation-charge: $120")},
		{name: "the charges are not revised on 1 June 2013", in: distributed("2013-05", "2013-06"), want: list("substation-charge: 2 × $120 = $240")},
	})
}

func TestSettleHasOnlyTheLinesOfTheServiceTaken(t *testing.T) {
	in := pathCustomer("non-firm monthly 1000, 2019-07-01, 2019-08-01")
	in.Utility, in.Rates = transmission.HydePark, withFacilities(transmission.Lamoille)
	wantLines(t, ok(transmission.Settle(in))(t).Statement, "non-firm 7592.00", "facility-credit -100.00") // 7,592 × 1.2 / 91.104
}

func specPhaseInOnTheBill(t *testing.T) {
	customer := func(m string, u transmission.Utility, e transmission.Election, yearShare decimal.NullDecimal) transmission.Input {
		return with(networkCustomer(m, m), func(in *transmission.Input) {
			in.Utility, in.Election, in.ServiceYearShare = u, e, yearShare
			if u == transmission.VEC {
				in.Rates = withFacilities(transmission.Lamoille, transmission.TaftsPhaseII, transmission.JaySubstation)
			}
		})
	}
	var none decimal.NullDecimal
	ludlow := customer("2019-07", transmission.Ludlow, transmission.AttachmentF3, none)
	bills(t, []billCase{
		{name: "a year's assessment is spread over twelve months", in: customer("2013-01", transmission.NHEC, 0, none), want: list("phase-in-assessment: $29,203 / 12 = $2,433.58")},
		{name: "the assessment of 2012 is spread over the three months of § 1.1", in: customer("2012-10", transmission.Woodsville, 0, none), want: list("phase-in-assessment: $6,000 / 3 = $2,000")},
		{name: "VEC has both an assessment and a credit", in: customer("2016-12", transmission.VEC, transmission.AttachmentF2, none),
			want: list("phase-in-assessment: $18,646 / 12 = $1,553.83", "phase-in-credit: −$8,913 / 12 = −$742.75")},
		{name: "the month's share estimates the year's in an F-3 credit", in: ludlow, want: list("phase-in-credit: $29,048 × 1% / 1.043% / 12 = $2,320.87")},
		{name: "a share that is given for the year indexes an F-3 credit", in: customer("2019-07", transmission.Ludlow, transmission.AttachmentF3, given("0.01043")), want: list("phase-in-credit: $29,048 × 1.043% / 1.043% / 12 = $2,420.67")},
		{name: "on another reading an F-3 credit holds F-2's amount too", in: with(customer("2013-07", transmission.Ludlow, transmission.AttachmentF3, given("0.01043")), func(in *transmission.Input) { in.Readings.NominalValues = transmission.NominalNetOfF2 }),
			want: list("phase-in-credit: ($67,488 − $30,057) / 12 = $3,119.25")},
		{name: "no election is needed once the tables end", in: customer("2026-01", transmission.Ludlow, 0, none), want: list("phase-in-credit: $0")},
	})
	wantText(t, fullText(ok(transmission.Settle(ludlow))(t).Statement), "parentheses")
}

func TestEveryLineHasALabelAndEveryStatementAnEdition(t *testing.T) {
	for _, s := range []statement.Statement{ok(transmission.Settle(busy()))(t).Statement, ok(transmission.TrueUp(trueUp()))(t).Statement} {
		wantText(t, s.Edition, "Schedule 21-GMP")
		equal(t, "error", s.Validate(), nil)
		for _, l := range s.Lines {
			equal(t, string(l.Code)+" has a label", l.Label != "", true)
		}
	}
}

func TestAnInputSettlesTheSameAfterJSON(t *testing.T) {
	in := busy()
	in.Network.Months, in.Readings.Weeks = figures(1, august, "7000.5", "600000"), transmission.WeeksFromSunday
	var read transmission.Input
	equal(t, "error", json.Unmarshal(ok(json.Marshal(in))(t), &read), nil)
	equal(t, "input", cmp.Diff(in, read), "")
	equal(t, "result", cmp.Diff(ok(transmission.Settle(in))(t), ok(transmission.Settle(read))(t)), "")

	year := trueUp()
	year.Billed = []transmission.Billed{{Month: july, Amount: given("1")}}
	var readYear transmission.TrueUpInput
	equal(t, "error", json.Unmarshal(ok(json.Marshal(year))(t), &readYear), nil)
	equal(t, "true-up", cmp.Diff(ok(transmission.TrueUp(year))(t), ok(transmission.TrueUp(readYear))(t)), "")
}

func TestDataThatNoAmountDependsOnCanBeRemoved(t *testing.T) {
	type input = transmission.Input
	whole := networkCustomer("2019-07", "2019-07")
	whole.State, whole.System.Load, whole.Network.Load = transmission.State{}, load("2018-08", "2019-07", "600000"), load("2018-08", "2019-07", "6000")
	whole.Reservations = reserve("firm monthly 1000, 2019-09-01, 2019-10-01, later")
	whole.Paths = []transmission.Path{{ID: "tie", Facilities: transmission.WithDistribution, Use: load("2019-06", "2019-08", "0")}, {ID: "later"}}
	whole.Curtailments = []transmission.Curtailment{
		{Ordered: at("2019-07-20 15:00"), Implemented: at("2019-07-20 15:05"), KW: dec("500")}, {Ordered: at("2019-08-20 15:00"), KW: dec("500")},
	}
	// The system's load is flat, so each month peaks in its first hour.
	peaksOnly := testkit.Series(interval.KW, whole.Network.Load.Span(), time.Hour, func(t time.Time) string {
		return map[bool]string{true: "6000"}[t.Equal(calendar.DateOf(t).Month().First().Start())]
	})
	removals := []func(*input){
		func(in *input) { in.Network.Load = peaksOnly },
		func(in *input) { in.Network.Facilities = 0 },
		func(in *input) { in.Paths[0].Facilities = 0 },
		func(in *input) { in.Paths[0].Use = in.Paths[0].Use.Slice(july.Span()) },
		func(in *input) { in.Paths = in.Paths[:1] },
		func(in *input) { in.Reservations = nil },
		func(in *input) { in.Curtailments = nil },
		func(in *input) { in.Rates.PointToPointRevenueRequirement = decimal.Decimal{} },
		func(in *input) { in.Rates.AnnualPeakKW = decimal.Decimal{} },
		func(in *input) {
			in.Rates.LocalServicePlant, in.Rates.FacilitySupportPayments = decimal.Decimal{}, decimal.NullDecimal{}
		},
	}
	rapid.Check(t, func(t *rapid.T) {
		in, network := whole, *whole.Network
		in.Network, in.Paths = &network, slices.Clone(whole.Paths)
		for _, remove := range removals {
			if rapid.Bool().Draw(t, "remove") {
				remove(&in)
			}
		}
		s := testkit.Must(transmission.Settle(in)).Statement
		testkit.Equal(t, "total", s.Total(), "21580") // 20,000 + 1,500 + 80
		if notes := reviews(s); notes != nil {
			t.Errorf("notes for review: %q", notes)
		}
	})
	t.Run("non-firm service within its reservation needs no scheduling rate", func(t *testing.T) {
		in := pathCustomer("non-firm monthly 1000, 2019-07-01, 2019-08-01")
		in.Rates, in.Paths = transmission.Rates{PointToPointRevenueRequirement: dec("91104000"), AnnualPeakKW: dec("1000000")}, whole.Paths
		testkit.Equal(t, "total", ok(transmission.Settle(in))(t).Statement.Total(), "7592")
	})
	t.Run("a month without service needs no rate and no project's cost", func(t *testing.T) {
		in := pathCustomer("firm monthly 1000, 2019-08-01, 2019-09-01")
		in.Rates, in.Utility = transmission.Rates{}, transmission.HydePark
		testkit.Equal(t, "total", ok(transmission.Settle(in))(t).Statement.Total(), "0")
	})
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
