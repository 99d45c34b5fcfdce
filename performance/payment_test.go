package performance_test

import (
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
)

func TestReservation(t *testing.T) {
	same(t, steps(testkit.Must(performance.Reservation(dec("250"), dec("3"), dec("0.8")))), "Reservation payment: 600 $ = 250 kW × $3.00 per kW-month × factor 0.80\n")
	faults(t, testkit.ErrOf(performance.Reservation(dec("0"), dec("-1"), absurd)), "contracted_kw", "rate_per_kw_month", "factor")
}

func TestTrueUp(t *testing.T) {
	months := []performance.Provisional{
		{Month: month("2012-05"), ContractedKW: dec("100"), RatePerKWMonth: dec("3"), Factor: dec("0.5")},
		{ContractedKW: dec("200"), RatePerKWMonth: dec("2"), Factor: dec("1")},
	}
	same(t, steps(testkit.Must(performance.TrueUp(months, dec("0.6")))), `True-up of 2 earlier months to the first measured factor, 0.60: -130 $
  Reservation payment for 2012-05: 30 $ = 100 kW × $3.00 per kW-month × (0.60 − 0.50)
  Reservation payment for an earlier month: -160 $ = 200 kW × $2.00 per kW-month × (0.60 − 1.00)
`)
	faults(t, testkit.ErrOf(performance.TrueUp(make([]performance.Provisional, 1), absurd)), "months[0].contracted_kw", "factor")
}

func TestEnergy(t *testing.T) {
	m, none := measure(event("2012-07-10 14:00", 3), account("A", "100", "150 -10 5")), decimal.NullDecimal{}
	says(t, steps(testkit.Must(m.Energy(dec("0.2"), none))), "31 $ = 155 kWh × $0.20 per kWh", "above zero: 155 kWh", "14:00* 15:00 16:00* hours paid", "Paid 150 0 5")
	says(t, steps(testkit.Must(m.Energy(dec("0.2"), given("100")))), "21 $ = 105 kWh", "up to 100 kW")
	says(t, steps(testkit.Must(measure(between("14:10", "14:20")).Energy(dec("0.2"), none))), "0 $ = 0 kWh", "!#")
	m.KW[0] = absurd
	faults(t, testkit.ErrOf(m.Energy(dec("-1"), given("-1"))), "relief_kw[0]", "limit_kw", "rate_per_kwh")
}

func TestChart(t *testing.T) {
	lines := []statement.Line{{Period: "2012-06", Code: "zero"}, {Period: "2012-06", Code: "absurd", Amount: absurd}}
	if performance.Chart(lines) != nil {
		t.Error("there is a chart of nothing")
	}
	lines = append(lines, statement.Line{Period: "2012-05", Code: "a", Label: "Words", Amount: dec("1")},
		statement.Line{Period: "2012-06", Code: "b", Amount: dec("-5")}, statement.Line{Period: "2012-05", Label: "Words", Amount: dec("2")})
	same(t, demandtest.Figure(performance.Chart(lines)[0]), "Payments by month: 2012-05 2012-06; Words 3 0; b 0 -5")
}
