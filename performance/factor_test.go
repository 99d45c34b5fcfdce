package performance_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/performance"
)

type factorRule = performance.FactorRule

func TestEventFactor(t *testing.T) {
	for _, c := range []struct {
		name   string
		rule   factorRule
		relief string // on 100 kW
		first  int
		want   string
		says   []string
	}{
		{"every hour counts", factorRule{}, "150 70 -20 40", 0, "(150 + 70 - 20 + 40) / 4 / 100 = 0.60",
			[]string{"60 kW / 100 kW contracted, rounded to 2 decimals\n", "in the 4 hours measured: 60 kW = (150 + 70 − 20 + 40) / 4, up to the contracted 100 kW", "17:00* counted hours"}},
		{"each hour may be capped first", factorRule{ReliefCap: baseline.CapEachHour}, "150 70", 0, "(100 + 70) / 2 / 100 = 0.85", []string{"each hour first taken up to"}},
		{"only the first hours may count", factorRule{Hours: 2}, "10 30 90", 0, "(10 + 30) / 2 / 100 = 0.20", []string{"the first 2 hours", "15:00* 16:00 counted"}},
		{"a run that must come first is the first hours", factorRule{Hours: 2, Within: 2}, "10 30 90", 0, "0.20", []string{"the first 2 hours"}},
		{"a short event counts what it has", factorRule{Hours: 5, Within: 7}, "10 30", 0, "0.20", []string{"the 2 hours measured"}},
		{"an event of just those hours counts them", factorRule{Hours: 2, Within: 7}, "10 30", 0, "0.20", []string{"the 2 hours measured"}},
		{"the best run lies within the first hours", factorRule{Hours: 2, Within: 3}, "10 30 50 90", 1, "(30 + 50) / 2 / 100 = 0.40",
			[]string{"the best 2 consecutive hours of the first 3: 40 kW = (30 + 50) / 2", "14:00 15:00* 16:00* 17:00 "}},
		{"the best run is chosen before the cap", factorRule{Hours: 1, Within: 7}, "120 150 150", 1, "1", []string{"of the first 3"}},
		{"the best run may be chosen after the cap", factorRule{Hours: 1, Within: 7, EarliestAtCap: true}, "120 150", 0, "1", nil},
		{"the best run is chosen after each hour's cap", factorRule{Hours: 2, Within: 3, ReliefCap: baseline.CapEachHour}, "300 80 100", 0, "0.90", nil},
		{"an hour over the cap does not pick the run", factorRule{Hours: 2, Within: 4, ReliefCap: baseline.CapEachHour}, "300 0 90 90", 2, "0.90", nil},
		{"the cap may be above 1", factorRule{Cap: given("1.5")}, "180", 0, "1.5", []string{"up to 1.5 × the contracted 100 kW"}},
		{"rounding does not pass the cap", factorRule{Cap: given("0.995")}, "180", 0, "0.995", nil},
		{"there may be more places", factorRule{Places: 4}, "12.345", 0, "0.1235", []string{"rounded to 4 decimals"}},
		{"a factor at the floor stands", factorRule{Floor: dec("0.25")}, "24.5", 0, "0.25", []string{"!set to zero"}},
		{"a factor below the floor is zero", factorRule{Floor: dec("0.25")}, "24.49", 0, "0", []string{"is 0.24; below 0.25 it is set to zero"}},
		{"no relief needs no floor", factorRule{Floor: dec("0.25")}, "0", 0, "0", []string{"!set to zero", "!held"}},
		{"negative relief gives zero", factorRule{}, "-5 -7", 0, "0", []string{"held to zero"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			m := measure(event("2012-07-10 14:00", len(decs(c.relief))), account("A", "100", c.relief))
			spec.Given(t, "relief of %v kW on %v kW", m.KW, m.Contracts.KW())
			f := testkit.Must(c.rule.Event(m.KW, m.Contracts.KW()))
			spec.Then(t, "the factor", f.Value, c.want)
			spec.Is(t, "the index of the first counted hour", f.FirstHour, c.first)
			says(t, steps(c.rule.Step(m, f, "T")), c.says...)
		})
	}
}

func TestStepKeepsToTheHoursThatThereAre(t *testing.T) {
	m := measure(event("2012-07-10 14:00", 2), account("A", "100", "10 30"))
	says(t, steps(factorRule{}.Step(m, performance.Factor{FirstHour: 1, Hours: 5}, "T")), "= 30, up to")
	says(t, steps(factorRule{}.Step(m, performance.Factor{FirstHour: -1, Hours: -1}, "T")), "!counted hours")
	says(t, steps(factorRule{Cap: decimal.NewNullDecimal(absurd)}.Step(m, performance.Factor{}, "T")), "cannot be explained", "absurd")
}

func TestMonth(t *testing.T) {
	june, july := month("2012-06"), month("2012-07")
	newcomer, floor := performance.Standing{Factor: dec("0.5"), Provisional: true}, dec("0.25")
	for _, c := range []struct {
		name          string
		rule          factorRule
		carried       performance.Standing
		factors, want string
	}{
		{"a newcomer waits", factorRule{}, newcomer, "", "0.5  true: a newcomer's, until an event gives a factor"},
		{"a given factor is carried", factorRule{}, performance.Standing{Factor: dec("1")}, "", "1  false: carried from the prior summer, as no event of the month gives a factor"},
		{"a measured one is carried", factorRule{}, performance.Standing{SetIn: june}, "", "0 2012-06 false: carried from 2012-06, as no event of the month gives a factor"},
		{"one event sets it", factorRule{}, newcomer, "0.8", "0.8 2012-07 false: the one factor that counts in the month"},
		{"the mean is rounded", factorRule{Places: 3}, newcomer, "0.881 0.79", "0.836 2012-07 false: (0.881 + 0.79) / 2, rounded to 3 decimals"},
		{"the mean has no floor", factorRule{Floor: floor}, newcomer, "0.4 0", "0.2 2012-07 false: (0.40 + 0.00) / 2, rounded to 2 decimals"},
		{"the mean may have the floor", factorRule{Floor: floor, FloorMean: true}, newcomer, "0.4 0",
			"0 2012-07 false: (0.40 + 0.00) / 2, rounded to 2 decimals, is 0.20; below 0.25 it is set to zero"},
	} {
		t.Run(c.name, func(t *testing.T) {
			next, step, err := c.rule.Month(c.carried, july, decs(c.factors))
			faults(t, err)
			same(t, fmt.Sprintf("%s %v %v: %s", exact.Text(next.Factor), next.SetIn, next.Provisional, step.Formula), c.want)
			testkit.Equal(t, step.Label, step.Value.Decimal, exact.Text(next.Factor))
		})
	}
}

func TestFaultyFactorRule(t *testing.T) {
	for fields, r := range map[string]factorRule{
		"":                    {Floor: dec("1"), Places: 12},
		"floor":               {Floor: dec("1.01")},
		"hours floor cap":     {Hours: -1, Floor: absurd, Cap: given("0")},
		"within":              {Within: 3},
		"within places":       {Hours: 4, Within: 3, Places: 13},
		"places floor":        {Places: -1, Floor: absurd},
		"readings.relief_cap": {ReliefCap: 9},
	} {
		faults(t, testkit.ErrOf(r.Event(decs("1"), dec("1"))), strings.Fields(fields)...)
	}
	faults(t, testkit.ErrOf(factorRule{}.Event(nil, dec("1"))), "relief_kw")
	faults(t, testkit.ErrOf(factorRule{}.Event([]decimal.Decimal{absurd}, dec("0"))), "relief_kw[0]", "contracted_kw")
	faults(t, testkit.ErrOf(factorRule{}.Mean(nil)), "factors")
	faults(t, testkit.ErrOf(factorRule{}.Mean(decs("1 1.01 -1"))), "factors[1]", "factors[2]")
	_, _, err := factorRule{}.Month(performance.Standing{Factor: dec("91")}, month("2012-07"), nil)
	faults(t, err, "carried")
	_, _, err = factorRule{Cap: decimal.NewNullDecimal(absurd)}.Month(performance.Standing{}, calendar.Month{}, decs("1"))
	faults(t, err, "month", "cap")
}
