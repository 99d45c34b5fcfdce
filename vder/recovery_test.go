package vder

import (
	"fmt"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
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

func TestRecoverCosts(t *testing.T) {
	weights := map[string]decimal.Decimal{"SC1": dec("1"), "SC3": dec("4")}
	for _, c := range []struct {
		name string
		edit func(*Costs)
		want string
	}{
		{"40.3.2.6.2 transmission voltages go by the transmission allocator", paid(lsrvAt(Transmission, "60"), lsrvAt(SubTransmission, "40")),
			"lsrv SC1 50 at 0.05 $/kWh; lsrv SC3 50 at 5 $/kW"},
		{"40.3.2.6.2 lower ones by the distribution allocator", paid(lsrvAt(Primary, "60"), lsrvAt(Secondary, "40")),
			"lsrv SC1 75 at 0.075 $/kWh; lsrv SC3 25 at 2.5 $/kW"},
		{"40.3.2.6.1 all is recovered, to the cent", paid(lsrvAt(Transmission, "0.03"), lsrvAt(Primary, "4")),
			"lsrv SC1 3.02 at 0.00302 $/kWh; lsrv SC3 1.01 at 0.101 $/kW"},
		{"40.3.2.7.2 the MTC and the Community Credit go to the classes that got them", paid(
			PaidCredit{Code: CodeMTC, Amount: dec("30"), Class: "SC1", Voltage: Primary}, PaidCredit{Code: CodeCommunityCredit, Amount: dec("10"), Class: "SC1"},
			PaidCredit{Code: CodeCommunityCredit, Amount: dec("5"), Class: "SC3"}),
			"mtc SC1 40 at 0.04 $/kWh; mtc SC3 5 at 0.5 $/kW"},
		{"40.3.2 another pool goes by the host's weights", pool(CostPool{ID: "drv", Amount: dec("100"), Weights: weights}),
			"drv SC1 20 at 0.02 $/kWh; drv SC3 80 at 8 $/kW"},
		{"40.3.2 and may be by the kWh for all", pool(CostPool{ID: "energy", Amount: dec("100"), Weights: weights, PerKWh: true}),
			"energy SC1 20 at 0.02 $/kWh; energy SC3 80 at 0.16 $/kWh"},
		{"40.3.4 an over-collection is given back", adjusted(Adjustment{february, "mtc", "SC3", dec("-7")}), "mtc SC3 -7 at -0.7 $/kW"},
		{"without costs no forecast or allocator is needed", func(c *Costs) { c.Classes = []ServiceClass{{ID: "SC1"}} }, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			var got []string
			for _, charge := range testkit.Must(RecoverCosts(costs(c.edit))) {
				if charge.Month != february {
					t.Errorf("40.3.3 December's costs are billed in %v", charge.Month)
				}
				if !charge.Cost.IsZero() {
					got = append(got, fmt.Sprintf("%s %s %s at %s %s", charge.Pool, charge.Class, exact.Text(charge.Cost), exact.Text(charge.Rate), charge.Unit))
				}
			}
			wantText(t, strings.Join(got, "; "), c.want)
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

func TestReconcileRecovery(t *testing.T) {
	collection := func(month, pool, class, cost, collected string) Collection {
		return Collection{Charge{Month: testkit.Month(month), Pool: pool, Class: class, Cost: dec(cost)}, given(collected)}
	}
	one := collection("2019-01", "mtc", "SC1", "100", "90")
	var got []string
	for _, a := range testkit.Must(ReconcileRecovery(2019, []Collection{
		one, collection("2019-12", "mtc", "SC1", "100", "103"), collection("2019-01", "lsrv", "SC3", "50", "55"), collection("2019-01", "lsrv", "SC1", "5", "5"),
	})) {
		got = append(got, fmt.Sprint(a.Month, " ", a.Pool, " ", a.Class, " ", exact.Text(a.Amount)))
	}
	wantText(t, strings.Join(got, "; "), "2020-02 lsrv SC1 0; 2020-02 lsrv SC3 -5; 2020-02 mtc SC1 7") // 200 − 193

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
