package transmission_test

import (
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func specPointToPointRates(t *testing.T) {
	d := ok(transmission.PointToPointRates(rates()))(t)
	for _, c := range []struct {
		name string
		got  decimal.Decimal
		want string
	}{
		{"Sch. 3 A.6 a year is the requirement over the annual peak", d.PerKWYear, "$91,104,000 / 1,000,000 = $91.104"},
		{"Sch. 3 A.2 a month is a year over 12", d.PerKWMonth, "$91.104 / 12 = $7.592"},
		{"Sch. 3 A.3 a week is a year over 52", d.PerKWWeek, "$91.104 / 52 = $1.752"},
		{"Sch. 3 A.4 a weekday is a year over 260", d.PerKWWeekday, "$91.104 / 260 = $0.3504"},
		{"Sch. 3 A.4 a Saturday or Sunday is a year over 365", d.PerKWWeekendDay, "$91.104 / 365 = $0.2496"},
		{"Sch. 4 A.4 an on-peak hour is a year over 4,160", d.PerKWOnPeakHour, "$91.104 / 4,160 = $0.0219"},
		{"Sch. 4 A.4 an off-peak hour is a year over 8,760", d.PerKWOffPeakHour, "$91.104 / 8,760 = $0.0104"},
	} {
		t.Run(c.name, func(t *testing.T) {
			givenDelivery(t, rates())
			spec.Then(t, "the rate for a kW", c.got, c.want)
		})
	}
}

func TestPointToPointRatesRefuses(t *testing.T) {
	err := testkit.ErrOf(transmission.PointToPointRates(transmission.Rates{RevenueRequirement: dec("1")}))
	refuses(t, []refusal{
		{"the network's requirement does not stand in", err, rule.ErrMissing, "rates.point_to_point_revenue_requirement"},
		{"no annual peak", err, rule.ErrMissing, "rates.annual_peak_kw"},
	})
}
