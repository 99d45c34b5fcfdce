package forecast_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/vder"
	"github.com/ratebook-go/ratebook/vder/forecast"
)

func specCapacityRates(t *testing.T) {
	tenPercent := forecast.Assumptions{Years: 4, CapacityEscalationPercent: dec("10")}
	const facts = "100 kWh in every hour, and an Alternative 1 rate of %v"
	t.Run("a plain rate rises once a year", func(t *testing.T) {
		in := plant("2021-01-01")
		in.Rates.CapacityPerKWh = flat("0.01")
		o := given(t, in, tenPercent, facts, in.Rates.CapacityPerKWh[0].Amount)
		o.earns("2023", vder.CodeCapacity, "876,000 × $0.01 × 1.1 × 1.1 = $10,599.60")
		o.says("!review:")
	})
	t.Run("a rate that was last filed by the start of year 0 rises as a plain one", func(t *testing.T) {
		in := plant("2021-01-01")
		in.Rates.CapacityPerKWh = dated("2020-12-01", "0.4", "2021-01-01", "0.01")
		given(t, in, tenPercent, facts, in.Rates.CapacityPerKWh).earns("2022", vder.CodeCapacity, "876,000 × $0.01 × 1.1 = $9,636")
	})
	t.Run("a rate keeps the seasons of its last twelve months", func(t *testing.T) {
		in := plant("2021-01-01")
		in.Rates.CapacityPerKWh = dated("2020-07-01", "0.4", "2021-01-01", "0.01", "2021-07-01", "0.03")
		o := given(t, in, tenPercent, facts, in.Rates.CapacityPerKWh)
		o.earns("2023", vder.CodeCapacity, "(4,343 × $0.01 + 4,417 × $0.03) × 100 × 1.21 = $21,288.74")
		o.says("review: Year 0: rates.capacity_per_kwh is filed every month", "!Year 1:")
	})
	t.Run("an amount listed for a later year holds, and rises from then", func(t *testing.T) {
		in := plant("2021-01-01")
		in.Rates.CapacityPerKWh = dated("2021-01-01", "0.01", "2023-01-01", "0.03")
		o := given(t, in, tenPercent, facts, in.Rates.CapacityPerKWh)
		o.earns("2022", vder.CodeCapacity, "876,000 × $0.01 = $8,760")
		o.earns("2023", vder.CodeCapacity, "876,000 × $0.03 = $26,280")
		o.earns("2024", vder.CodeCapacity, "878,400 × $0.03 × 1.1 = $28,987.20")
	})
}

func TestAmountsOf28And29FebruaryRecur(t *testing.T) {
	in := plant("2020-01-01")
	in.Rates.CapacityPerKWh = dated("2020-01-01", "0.01", "2020-02-28", "0.02", "2020-02-29", "0.03")
	got := run(t, in, forecast.Assumptions{Years: 2}).Years[1].Input.Rates.CapacityPerKWh[3:]
	if diff := cmp.Diff(dated("2021-01-01", "0.01", "2021-02-28", "0.03"), got); diff != "" {
		t.Error(diff)
	}
}

func specLocks(t *testing.T) {
	t.Run("each year has its own weekdays and holidays", func(t *testing.T) {
		in := plant("2021-01-01")
		in.Rates.DRVPerKWh = flat("0.1")
		o := given(t, in, forecast.Assumptions{Years: 4, DRVEscalationPercent: dec("10")}, "100 kWh in every hour, and a locked DRV of $%v/kWh in five hours of each working day from 24 June to 15 September", in.Rates.DRVPerKWh[0].Amount)
		spec.Given(t, "60 weekdays in each season, of which Independence Day and Labor Day are two")
		o.earns("2022", vder.CodeDRV, "58 × 5 × 100 × $0.10 = $2,900")
		june := func(year statement.Period) decimal.Decimal {
			return o.line(year, vder.CodeDRV).Working[5].Value.Decimal
		}
		spec.Then(t, "June 2022, whose 24th is a Friday,", june("2022"), "5 × 5 × 100 × $0.10 = $250")
		holiday := func(year statement.Period) decimal.Decimal {
			return o.line(year, vder.CodeDRV).Working[6].Value.Decimal
		}
		spec.Then(t, "July 2022, with 21 weekdays,", holiday("2022"), "(21 - 1) × 5 × 100 × $0.10 = $1,000")
		spec.Then(t, "July 2024, with 23 weekdays,", holiday("2024"), "(23 - 1) × 5 × 100 × $0.10 = $1,100")
	})
	t.Run("a newer project's DRV follows the filed rate from the day on which its lock ends, under other terms too", func(t *testing.T) {
		in := plant("2028-01-01")
		from, until := 16, 20
		in.Project.InterconnectionDate, in.Rates.DRVPerKWh = date("2019-07-11"), flat("0.1")
		in.Terms = vder.Terms{Name: "Another Utility", DRVFromHour: &from, DRVUntilHour: &until, DRVFromDay: "07-01", DRVThroughDay: "07-31", DRVDays: vder.AllDays}
		o := given(t, in, forecast.Assumptions{Years: 3, DRVEscalationPercent: dec("10")}, "100 kWh in every hour, and a DRV of $%v/kWh in four hours of every day of July", in.Rates.DRVPerKWh[0].Amount)
		o.earns("2028", vder.CodeDRV, "31 × 400 × $0.10 = $1,240")
		o.earns("2029", vder.CodeDRV, "10 × 400 × $0.10 + 21 × 400 × $0.11 = $1,324")
		o.earns("2030", vder.CodeDRV, "31 × 400 × $0.121 = $1,500.40")
		testkit.Says(t, o.Statement.Title+o.Statement.Edition, "Forecast: Value stack credits earned under the terms of Another Utility", "The method of")
		o.says("!review:")
	})
	t.Run("an older project's DRV is reset once, inside a billing period", func(t *testing.T) {
		in := older("2019-06-11")
		o := given(t, in, forecast.Assumptions{Years: 3, DRVEscalationPercent: dec("10")}, "an older project with 50 kW in the peak hours of 2020 and 100 kW since, at $%v/kW-month", in.Rates.DRVPerKWMonth[0].Amount)
		o.earns("2021", vder.CodeDRV, "12 × 50 × $2 = $1,200")
		o.earns("2022", vder.CodeDRV, "100 × ((5 + 10/30) × $2 + (6 + 20/30) × $2.20) = $2,533.33")
		o.earns("2023", vder.CodeDRV, "12 × 100 × $2.20 = $2,640")
		o.says("the company's peak hours fall", "2020-07-20 16:00 EDT, 2020-07-21 16:00 EDT", "estimated: Year 0: Credits rest on the company's estimates", "!NYCA peak hour falls")
	})
	t.Run("the LSRV follows the filed rate after ten years, or ends", func(t *testing.T) {
		in := plant("2028-01-01")
		in.Project.InterconnectionDate, in.Project.LSRVArea, in.Rates.LSRVPerKWYear = date("2020-01-01"), true, dated("2018-01-01", "50", "2025-01-01", "60")
		in.LSRVCalls = []vder.LSRVCall{{Start: instant("2028-07-20 14:00 -04"), Hours: 2}}
		a := forecast.Assumptions{Years: 3, LSRVEscalationPercent: dec("10")}
		o := given(t, in, a, "one call a year at 100 kW, and an LSRV in $/kW-year of %v", in.Rates.LSRVPerKWYear)
		o.earns("2029", vder.CodeLSRV, "100 × $50 / 10 = $500")
		o.earns("2030", vder.CodeLSRV, "100 × $60 × 1.21 / 10 = $726")
		o.says("the LSRV is paid at the filed rate: the case's last amount, up 10% a year", "the DRV is paid at the filed rate: the case's last amount, with no yearly change")
		in.Readings.LSRVAfterLock = vder.LSRVEnds
		o = given(t, in, a, "the same, and the reading %v", in.Readings.LSRVAfterLock)
		o.earns("2030", vder.CodeLSRV, "0")
		o.says("!the LSRV is paid")
	})
}
