package forecast_test

import (
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/vder"
	"github.com/ratebook-go/ratebook/vder/forecast"
)

func specAlternatives(t *testing.T) {
	offered := func() vder.Input {
		in := onPeak(nil)
		in.Project.CapacityAlternative, in.Rates.Capacity1PerKWh, in.Rates.Capacity2PerKWh = 0, flat("0.01"), flat("0.2")
		return in
	}
	const facts = "100 kWh in every hour; rates of $0.01/kWh, $0.20/kWh in the five hours of 48 working days of 2022, and $2/kW-month; and the election %q"
	a := forecast.Assumptions{Years: 2, CapacityEscalationPercent: dec("10")}
	compared := func(o outcome) {
		o.t.Helper()
		spec.Then(o.t, "Alternative 1 in 2022", o.Years[1].Capacity[vder.Alternative1], "876,000 × $0.011 = $9,636")
		spec.Then(o.t, "Alternative 2 in 2022", o.Years[1].Capacity[vder.Alternative2], "48 × 5 × 100 × $0.22 = $5,280")
		spec.Then(o.t, "Alternative 3 in 2022", o.Years[1].Capacity[vder.Alternative3], "12 × 100 × $2.20 = $2,640")
	}
	t.Run("all three stand side by side, whichever the project holds", func(t *testing.T) {
		for held := range vder.Alternative3 + 1 {
			in := offered()
			in.Project.CapacityAlternative, in.Rates.CapacityPerKWh = held, flat("0.4")
			switch r := &in.Rates; held {
			case 0, vder.Alternative1:
				r.CapacityPerKWh, r.Capacity1PerKWh = r.Capacity1PerKWh, nil
			case vder.Alternative2:
				r.CapacityPerKWh, r.Capacity2PerKWh = r.Capacity2PerKWh, nil
			case vder.Alternative3:
			}
			compared(given(t, in, a, facts, held.String()))
		}
	})
	t.Run("the lines follow a later election", func(t *testing.T) {
		in := offered()
		in.Project.CapacityChanges = []vder.CapacityChange{{Alternative: vder.Alternative3, Elected: date("2022-04-01")}}
		o := given(t, in, a, facts, "1, and 3 from 1 June 2022")
		compared(o)
		o.earns("2022", vder.CodeCapacity, "3,623 × 100 × $0.011 + 7 × 100 × $2.20 = $5,525.30")
		o.says("Alternative 1 earns $18,396.00; Alternative 2 earns $", "Alternative 3 earns $5,040.00.", "!not compared", "!not needed") // 8,760 + 9,636; 2,400 + 2,640
	})
}

func TestAnAlternativeThatSomeYearCannotPriceIsLeftOutOfAll(t *testing.T) {
	in := plant("2021-01-01")
	in.Rates.CapacityPerKWMonth = flat("2")
	in.NYCAPeakHours = []time.Time{instant("2020-07-27 17:00 -04"), instant("2021-07-01 17:00 -04"), instant("2021-07-02 17:00 -04"), instant("2022-07-02 17:00 -04")}
	o := run(t, in, forecast.Assumptions{Years: 3})
	for n, y := range o.Years {
		if _, ok := y.Capacity[vder.Alternative1]; !ok || len(y.Capacity) != 1 {
			t.Errorf("year %d has %v", n, y.Capacity)
		}
	}
	o.says("Alternative 2 is not compared: rates.capacity_2_per_kwh: is required", "Alternative 3 is not compared: nyca_peak_hour: must hold 1 of 2021", "!Alternative 3 earns")
}

func TestTheFirstElectionsRateMayBeLacking(t *testing.T) {
	in := plant("2021-01-01")
	in.Project.CapacityAlternative, in.Project.CapacityChanges = vder.Alternative1, []vder.CapacityChange{{Alternative: vder.Alternative2, Elected: date("2019-04-01")}}
	in.Project.InterconnectionDate, in.Rates.CapacityPerKWh, in.Rates.Capacity2PerKWh = date("2019-01-01"), nil, flat("0.1")
	o := run(t, in, forecast.Assumptions{Years: 1})
	o.says("if held from the start, Alternative 2 earns", "Alternative 1 is not compared")
	if got := o.Statement.Figures[3].Series; len(got) != 1 || got[0].Name != "Alternative 2" {
		t.Errorf("got %v", got)
	}
}

func TestNoAlternativeMayHaveItsRateForAWholeYear(t *testing.T) {
	in := onPeak(nil)
	in.Project.CapacityAlternative, in.Project.CapacityChanges = vder.Alternative2, []vder.CapacityChange{{Alternative: vder.Alternative3, Elected: date("2021-04-01")}}
	in.Rates.CapacityPerKWMonth = dated("2021-06-01", "2")
	o := run(t, in, forecast.Assumptions{Years: 1})
	o.earns("2021", vder.CodeCapacity, "7 × 100 × $2 = $1,400")
	o.says("!if held from the start")
	spec.Is(t, "the number of figures", len(o.Statement.Figures), 3)
}
