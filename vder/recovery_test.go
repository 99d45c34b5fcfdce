package vder

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func costs(edit func(*Costs)) Costs {
	c := Costs{Month: testkit.Month("2019-12"), Classes: []ServiceClass{
		{ID: "SC1", ForecastKWh: dec("1000"), TransmissionAllocator: given("1"), DistributionAllocator: given("3")},
		{ID: "SC3", Demand: true, ForecastKWh: dec("500"), ForecastKW: dec("10"), TransmissionAllocator: given("1"), DistributionAllocator: given("1")},
	}}
	edit(&c)
	return c
}

func paid(list ...PaidCredit) func(*Costs) { return func(c *Costs) { c.Paid = list } }

func lsrvAt(v Voltage, amount string) PaidCredit {
	return PaidCredit{Code: CodeLSRV, Amount: dec(amount), Voltage: v}
}

func pool(p CostPool) func(*Costs) { return func(c *Costs) { c.Pools = []CostPool{p} } }

func adjusted(a Adjustment) func(*Costs) { return func(c *Costs) { c.Adjustments = []Adjustment{a} } }

var february = testkit.Month("2020-02")

func specRecovery(t *testing.T) {
	weights := map[string]decimal.Decimal{"SC1": dec("1"), "SC3": dec("4")}
	for _, c := range []struct {
		name string
		edit func(*Costs)
		want []string // for each charge that is not zero: its pool, class and unit, and its rate
	}{
		{"40.3.2.6.2 LSRV paid at transmission voltages goes by the transmission allocator", paid(lsrvAt(Transmission, "60"), lsrvAt(SubTransmission, "40")),
			[]string{"lsrv SC1 $/kWh: $100 × 1/2 / 1,000 = $0.05", "lsrv SC3 $/kW: $100 × 1/2 / 10 = $5"}},
		{"40.3.2.6.2 LSRV paid at lower voltages goes by the distribution allocator", paid(lsrvAt(Primary, "60"), lsrvAt(Secondary, "40")),
			[]string{"lsrv SC1 $/kWh: $100 × 3/4 / 1,000 = $0.075", "lsrv SC3 $/kW: $100 × 1/4 / 10 = $2.50"}},
		{"40.3.2.6.1 all the LSRV is recovered, to the cent", paid(lsrvAt(Transmission, "0.03"), lsrvAt(Primary, "4")),
			[]string{"lsrv SC1 $/kWh: ($0.02 + $4 × 3/4) / 1,000 = $0.00302", "lsrv SC3 $/kW: ($0.01 + $4 × 1/4) / 10 = $0.101"}},
		{"40.3.2.7.2 the MTC and the Community Credit go to the classes that got them", paid(
			PaidCredit{Code: CodeMTC, Amount: dec("30"), Class: "SC1", Voltage: Primary}, PaidCredit{Code: CodeCommunityCredit, Amount: dec("10"), Class: "SC1"},
			PaidCredit{Code: CodeCommunityCredit, Amount: dec("5"), Class: "SC3"}),
			[]string{"mtc SC1 $/kWh: ($30 + $10) / 1,000 = $0.04", "mtc SC3 $/kW: $5 / 10 = $0.50"}},
		{"40.3.2 another pool goes by the host's weights", pool(CostPool{ID: "drv", Amount: dec("100"), Weights: weights}),
			[]string{"drv SC1 $/kWh: $100 × 1/5 / 1,000 = $0.02", "drv SC3 $/kW: $100 × 4/5 / 10 = $8"}},
		{"40.3.2 a pool may be charged by the kWh to every class", pool(CostPool{ID: "energy", Amount: dec("100"), Weights: weights, PerKWh: true}),
			[]string{"energy SC1 $/kWh: $100 × 1/5 / 1,000 = $0.02", "energy SC3 $/kWh: $100 × 4/5 / 500 = $0.16"}},
		{"40.3.4 an over-collection is given back", adjusted(Adjustment{february, "mtc", "SC3", dec("-7")}), []string{"mtc SC3 $/kW: −$7 / 10 = −$0.70"}},
		{"a month without costs needs no forecast or allocator", func(c *Costs) { c.Classes = []ServiceClass{{ID: "SC1"}} }, nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "costs: %v", facts(costs(c.edit)))
			charges := testkit.Must(RecoverCosts(costs(c.edit)))
			spec.Is(t, "the month billed, two months on,", charges[0].Month, february)
			charges = slices.DeleteFunc(charges, func(c Charge) bool { return c.Cost.IsZero() })
			spec.Is(t, "the count of charges", len(charges), len(c.want))
			for i, charge := range charges {
				what, want, _ := strings.Cut(c.want[i], ": ")
				wantText(t, charge.Pool+" "+charge.Class+" "+string(charge.Unit), what)
				spec.Then(t, "the rate for "+what, charge.Rate, want)
			}
		})
	}
}

func TestRecoveryInputs(t *testing.T) {
	lsrv := func(edit func(*ServiceClass)) func(*Costs) {
		return func(c *Costs) {
			c.Paid = []PaidCredit{lsrvAt(Primary, "100")}
			edit(&c.Classes[0])
			edit(&c.Classes[1])
		}
	}
	for _, c := range []struct {
		edit  func(*Costs)
		kind  error
		field string
	}{
		{func(c *Costs) { c.Month = calendar.Month{} }, rule.ErrMissing, "month"},
		{func(c *Costs) { c.Month = testkit.Month("1019-01") }, rule.ErrInvalid, "month"},
		{func(c *Costs) { c.Classes = nil }, rule.ErrMissing, "classes"},
		{func(c *Costs) { c.Classes[1].ID = "SC1" }, rule.ErrInvalid, "classes[1].id"},
		{paid(lsrvAt(0, "1")), rule.ErrMissing, "paid[0].voltage"},
		{paid(PaidCredit{Code: CodeMTC, Class: "SC9"}), rule.ErrInvalid, "paid[0].class"},
		{paid(PaidCredit{Code: CodeEnergy}), rule.ErrInvalid, "paid[0].code"},
		{paid(PaidCredit{Amount: absurd}), rule.ErrInvalid, "paid[0].amount"},
		{lsrv(func(s *ServiceClass) { s.DistributionAllocator.Valid = false }), rule.ErrMissing, "classes[0].distribution_allocator"},
		{lsrv(func(s *ServiceClass) { s.DistributionAllocator = given("0") }), rule.ErrInvalid, "classes"},
		{lsrv(func(s *ServiceClass) { s.ForecastKWh = dec("0") }), rule.ErrMissing, "classes[0].forecast_kwh"},
		{lsrv(func(s *ServiceClass) { s.ForecastKW = absurd }), rule.ErrInvalid, "classes[1].forecast_kw"},
		{pool(CostPool{ID: "lsrv"}), rule.ErrInvalid, "pools[0].id"},
		{pool(CostPool{ID: "mtc"}), rule.ErrInvalid, "pools[0].id"},
		{pool(CostPool{ID: "drv", Amount: absurd}), rule.ErrInvalid, "pools[0].amount"},
		{pool(CostPool{ID: "drv", Amount: dec("1")}), rule.ErrInvalid, "pools[0].weights"},
		{pool(CostPool{ID: "drv", Weights: map[string]decimal.Decimal{"SC9": dec("1")}}), rule.ErrInvalid, "pools[0].weights"},
		{pool(CostPool{ID: "drv", Weights: map[string]decimal.Decimal{"SC1": dec("-1")}}), rule.ErrInvalid, "pools[0].weights.SC1"},
		{adjusted(Adjustment{february.Add(1), "mtc", "SC1", dec("1")}), rule.ErrInvalid, "adjustments[0].month"},
		{adjusted(Adjustment{february, "drv", "SC1", dec("1")}), rule.ErrInvalid, "adjustments[0].pool"},
		{adjusted(Adjustment{february, "mtc", "SC9", dec("1")}), rule.ErrInvalid, "adjustments[0].class"},
		{adjusted(Adjustment{february, "mtc", "SC1", absurd}), rule.ErrInvalid, "adjustments[0].amount"},
	} {
		_, err := RecoverCosts(costs(c.edit))
		testkit.Problem(t, err, c.kind, c.field)
	}
}

func collection(month, pool, class, cost, collected string) Collection {
	return Collection{Charge{Month: testkit.Month(month), Pool: pool, Class: class, Cost: dec(cost)}, given(collected)}
}

func specReconciliation(t *testing.T) {
	t.Run("a year's costs less its collections go into the next February's charge", func(t *testing.T) {
		year := []Collection{
			collection("2019-01", "mtc", "SC1", "100", "90"), collection("2019-12", "mtc", "SC1", "100", "103"),
			collection("2019-01", "lsrv", "SC3", "50", "55"), collection("2019-01", "lsrv", "SC1", "5", "5"),
		}
		spec.Given(t, "%v", facts(year))
		got := testkit.Must(ReconcileRecovery(2019, year))
		for i, want := range [][2]string{{"lsrv SC1", "$5 − $5 = $0"}, {"lsrv SC3", "$50 − $55 = −$5"}, {"mtc SC1", "$100 + $100 − $90 − $103 = $7"}} {
			spec.Is(t, "the adjustment", fmt.Sprint(got[i].Pool, " ", got[i].Class, " in ", got[i].Month), want[0]+" in 2020-02")
			spec.Then(t, "its amount", got[i].Amount, want[1])
		}
	})
}

func TestReconciliationInputs(t *testing.T) {
	one := collection("2019-01", "mtc", "SC1", "100", "90")
	for _, c := range []struct {
		year  int
		list  []Collection
		kind  error
		field string
	}{
		{2017, nil, rule.ErrInvalid, "year"},
		{2018, nil, rule.ErrMissing, "collections"},
		{2020, []Collection{one}, rule.ErrInvalid, "collections[0].charge.month"},
		{2019, []Collection{one, one}, rule.ErrInvalid, "collections[1].charge"},
		{2019, []Collection{collection("2019-01", "", "SC1", "1", "1")}, rule.ErrMissing, "collections[0].charge"},
		{2019, []Collection{collection("2019-01", "mtc", "", "1", "1")}, rule.ErrMissing, "collections[0].charge"},
		{2019, []Collection{{Charge: one.Charge}}, rule.ErrMissing, "collections[0].collected"},
		{2019, []Collection{{Charge{Cost: absurd}, given("1")}}, rule.ErrInvalid, "collections[0].charge.cost"},
	} {
		_, err := ReconcileRecovery(c.year, c.list)
		testkit.Problem(t, err, c.kind, c.field)
	}
}
