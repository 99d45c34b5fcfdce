package response_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/response"
	"github.com/ratebook-go/ratebook/internal/response/responsetest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

func TestCheckFactor(t *testing.T) {
	for factor, want := range map[string]bool{"0": true, "1.000": true, "0.25": true, "0.255": false, "1.01": false, "-0.01": false} {
		var l check.List
		if response.CheckFactor(&l, "f", "", dec(factor)) != want || (l.Err() == nil) != want {
			t.Errorf("%s: %v", factor, l.Err())
		}
	}
	faults(t, response.Collect(func(l *check.List) {
		response.CheckFactors(l, "list", "", decs("1 2"))
		response.CheckStoredFactor(l, "missing", nil)
		response.CheckStoredFactor(l, "high", &exact.Stored{Value: dec("2")})
	}), "list[1]", "missing", "high")
}

func TestFactor(t *testing.T) {
	testkit.Equal(t, "two thirds", response.Factor(dec("200"), dec("300")), "0.67")
	testkit.Equal(t, "negative relief", response.Factor(dec("-200"), dec("300")), "0")
	testkit.Equal(t, "a mean of 0.895", response.MeanFactor(decs("0.82 0.97")), "0.90")
}

func TestFormulas(t *testing.T) {
	average := func(reading baseline.ReliefCap) string {
		return responsetest.Steps([]statement.Step{response.AverageStep("these", decs("30 -10"), dec("50"), dec("10"), reading)}, "")
	}
	for got, want := range map[string]string{
		response.FactorFormula(dec("20"), dec("50")):                   "20 kW / 50 kW contracted, rounded to two decimals",
		response.FactorFormula(dec("-2"), dec("50")):                   "-2 kW / 50 kW contracted, held to zero",
		response.MeanFormula(decs("0.5")):                              "the one factor that counts in the month",
		response.MeanFormula(decs("0.5 1")):                            "(0.50 + 1.00) / 2, rounded to two decimals",
		response.AverageFormula(decs("7")):                             "7",
		response.CarriedFrom(calendar.Month{}):                         "carried from the prior summer",
		response.CarriedFrom(month("2012-06")):                         "carried from 2012-06",
		response.ReservationFormula(dec("1200"), dec("3"), dec("0.9")): "1,200 kW × $3.00 per kW-month × factor 0.90",
		average(baseline.CapAverage):                                   "Average relief in these: 10 kW = (30 − 10) / 2, up to the contracted 50 kW\n",
		average(baseline.CapEachHour):                                  "Average relief in these: 10 kW = (30 − 10) / 2, each hour first taken up to the contracted 50 kW\n",
	} {
		same(t, got, want)
	}
}

func TestReadings(t *testing.T) {
	other := baseline.Readings{Holidays: calendar.Federal(), LowUsageLevel: 1, WeatherFactor: 1, NegativeRelief: 1, ReliefCap: 1}
	var got []string
	for _, r := range response.Readings("B", "F").InForce(other) {
		got = append(got, fmt.Sprint(r.Name, "=", r.Choice, " ", r.Cite))
	}
	same(t, strings.Join(got, ", "), "holidays=federal B, low_usage_level=fixed B, weather_factor=rounded B, negative_relief=floored F, relief_cap=each-hour F")
}
