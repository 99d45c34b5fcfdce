package vder

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"os"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

func terms(t Terms) edit {
	t.Name = cmp.Or(t.Name, "Another utility")
	return func(in *Input) { in.Terms = t }
}

func specTerms(t *testing.T) {
	evening := exports(except(0, map[string]int64{"2019-07-02 15:00": 1000, "2019-07-02 16:00": 100, "2019-07-02 19:00": 10, "2019-07-02 20:00": 1}))
	specCredits(t, DRV, drvHourly("0.2"), []creditCase{
		{"other terms move the DRV's hours", all(evening, terms(Terms{DRVFromHour: new(16), DRVUntilHour: new(20)})), "(100 + 10) × $0.20 = $22"},
		{"other terms move the DRV's season and days", terms(Terms{DRVFromDay: "07-04", DRVThroughDay: "07-07", DRVDays: AllDays}), "4 × 5 × 10 × $0.20 = $40"},
		{"a yearly DRV rate is spread over the hours of those terms", all(terms(Terms{DRVFromHour: new(16), DRVUntilHour: new(20)}), func(in *Input) { in.Rates = Rates{DRVPerKWYear: flat("46.48")} }),
			"22 × 4 × 10 × $46.48 × 10 / (581 × 4) = $176"},
		{"under other terms an older project may have a yearly DRV rate", all(older, terms(Terms{}), func(in *Input) { in.Rates = Rates{DRVPerKWYear: flat("48")} }), "100 × $48 / 12 = $400"},
		{"an older project's monthly DRV rate comes before a yearly one", all(older, terms(Terms{}), func(in *Input) { in.Rates.DRVPerKWh, in.Rates.DRVPerKWYear = nil, flat("48") }), "100 × $5 = $500"},
	})
	losses := terms(Terms{CapacityLossFactor: given("1.1")})
	specCredits(t, Capacity, alternative(Alternative2), []creditCase{
		{"other terms move Alternative 2's hours", all(evening, terms(Terms{Capacity2FromHour: new(16), Capacity2UntilHour: new(20)})), "(100 + 10) × $0.01 = $1.10"},
		{"other terms move an older project's season and days", all(older, terms(Terms{Capacity2FromDay: "07-04", Capacity2ThroughDay: "07-08", Capacity2Days: WorkingDays})), "2 × 5 × 10 × $0.01 = $1"},
		{"a capacity loss factor multiplies Alternative 1", all(losses, alternative(Alternative1)), "7,440 × $0.01 × 1.1 = $81.84"},
		{"a capacity loss factor multiplies Alternative 2", all(losses, reads("2019-07-01 2019-08-01 2019-09-01 2019-10-01")), "22 × 5 × 10 × $0.01 × 1.1 = $12.10; 22 × 5 × 10 × $0.01 × 1.1 = $12.10; $0"},
		{"a capacity loss factor multiplies Alternative 3", all(losses, alternative(Alternative3), lastPeak("100")), "100 × $3 × 1.1 = $330"},
	})
}

// within wants a computed rate to be a published one, but for a percentage of it.
func within(t *testing.T, got decimal.Decimal, published, percent string) {
	t.Helper()
	off := exact.MulDiv(got.Sub(dec(published)).Abs(), hundred, dec(published))
	spec.Is(t, "its being within "+percent+"% of the published $"+published, off.LessThanOrEqual(dec(percent)), true)
}

// The figures are those of Con Edison's Value Stack statement 91, of April 2025.
// The statement does not print the losses of 1.071; they are inferred.
func specConEdison(t *testing.T) {
	for _, c := range []struct{ name, price, factor, production, want, published string }{
		{"Alternative 1's formula gives April's rate in New York City", "7.31", "0.325", "119.9", "$7.31 × 1.071 × 32.5% / 119.9 = $0.021221…", "0.02121"},
		{"Alternative 1's formula gives April's rate in Westchester", "1.14", "0.32", "116.5", "$1.14 × 1.071 × 32% / 116.5 = $0.003353…", "0.00336"},
	} {
		t.Run(c.name, func(t *testing.T) {
			losses := dec("1.071")
			spec.Given(t, "$%v per kW-month, losses of %v, a proxy factor of %v and %v kWh per kW", c.price, losses, c.factor, c.production)
			rate := testkit.Must(Alternative1Rate(dec(c.price).Mul(losses), dec(c.factor), dec(c.production)))
			spec.Then(t, "the rate", rate, c.want)
			within(t, rate, c.published, "0.2")
		})
	}
	statement91 := all(terms(Terms{Name: "Con Edison, statement 91", DRVFromHour: new(16), DRVUntilHour: new(20)}), interconnected("2019-06-01"), lsrvYearly("140.76"),
		func(in *Input) { in.Rates.DRVPerKWYear = flat("199.4") })
	t.Run("ten years of $199.40 per kW-year over a four-hour window give the published hourly DRV", func(t *testing.T) {
		rate := lineOf(t, specSettle(t, statement91), PartyHost, CodeDRV).Working[0].Steps[1].Value.Decimal
		spec.Then(t, "the hourly rate", rate, "$199.40 × 10 / (582 × 4) = $0.8565…")
		within(t, rate, "0.85360", "0.4") // the count of working days depends on the ten years
	})
	specCredits(t, LSRV, all(statement91, lsrvArea), []creditCase{{"an LSRV of $140.76 per kW-year pays a tenth for a call", call("2019-07-02 16:00", 4), "10 × $140.76 / 10 = $140.76"}})
}

// Statement 91's factors, with each later statement's capacity price, give that
// statement's Alternative 1 rates.
func TestConEdisonsLaterStatements(t *testing.T) {
	file := testkit.Must(os.ReadFile(testkit.Shared(t, "data/coned/value_stack_statements_98_109.csv")))
	rows := testkit.Must(csv.NewReader(bytes.NewReader(file)).ReadAll())[1:]
	zones := []struct {
		factor     string
		production []decimal.Decimal
	}{
		{"0.325", testkit.Decs("56.3 74 109.4 119.9 133.9 141.4 138.6 137.9 111.2 88.6 65 49.8")},
		{"0.32", testkit.Decs("53.4 72.3 105.5 116.5 132.4 138.5 136.1 135.2 110.2 83.1 59.5 46.3")},
	}
	spec.Is(t, "the count of statements", len(rows), 12)
	for _, row := range rows {
		effective, losses := date(row[1]), dec("1.071")
		if !effective.Before(date("2026-02-01")) {
			losses = dec("1.061")
		}
		for i, zone := range zones {
			production := zone.production[effective.Start().Month()-1]
			within(t, testkit.Must(Alternative1Rate(dec(row[6+i]).Mul(losses), dec(zone.factor), production)), row[2+i], "0.2")
		}
	}
}

func TestAStatementNamesItsTerms(t *testing.T) {
	r := settle(t, terms(Terms{CapacityLossFactor: given("1.1")}))
	testkit.Says(t, r.Statement.Title, "under the terms of Another utility", "!National Grid")
	testkit.Says(t, r.Statement.Edition, "The method of National Grid's Rule 40", "applied under the terms of Another utility")
	thenNote(t, r, statement.Remark, "Rule 40's method was applied under the terms of Another utility", true)
	wantText(t, working(lineOf(t, r, PartyHost, CodeCapacity).Working, ""), `Capacity, Alternative 1: 7,440 kWh × $0.01/kWh × 1.1 for losses = 81.84 $
  Net hourly injections: 7,440 kWh
  Rate on the last of these days: 0.01 $/kWh
  Capacity loss factor of Another utility: 1.1 
`)
}

func TestTermsInputs(t *testing.T) {
	window := func(from, until int) edit { return terms(Terms{DRVFromHour: &from, DRVUntilHour: &until}) }
	testRefusals(t, unchanged, []refusal{
		{"terms have a name", func(in *Input) { in.Terms.DRVDays = AllDays }, rule.ErrMissing, "terms.name"},
		{"a window may be the whole day", window(0, 24), nil, ""},
		{"or its first hour", window(0, 1), nil, ""},
		{"or its last", window(23, 24), nil, ""},
		{"it ends after it starts", window(16, 16), rule.ErrInvalid, "terms.drv_until_hour"},
		{"it starts within the day", window(-1, 4), rule.ErrInvalid, "terms.drv_from_hour"},
		{"it ends within the day", window(20, 25), rule.ErrInvalid, "terms.drv_until_hour"},
		{"it has a start", terms(Terms{Capacity2UntilHour: new(20)}), rule.ErrMissing, "terms.capacity_2_from_hour"},
		{"it has an end", terms(Terms{DRVFromHour: new(20)}), rule.ErrMissing, "terms.drv_until_hour"},
		{"a season may be one day", terms(Terms{DRVFromDay: "9-15"}), nil, ""},
		{"it may end on 29 February", terms(Terms{DRVFromDay: "01-01", DRVThroughDay: "02-29"}), nil, ""},
		{"it ends after it starts", terms(Terms{DRVFromDay: "09-16"}), rule.ErrInvalid, "terms.drv_through_day"},
		{"so does Alternative 2's", terms(Terms{Capacity2ThroughDay: "05-31"}), rule.ErrInvalid, "terms.capacity_2_through_day"},
		{"a day is in the calendar", terms(Terms{DRVFromDay: "06-31"}), rule.ErrInvalid, "terms.drv_from_day"},
		{"the days are a choice", terms(Terms{DRVDays: 9}), rule.ErrInvalid, "terms.drv_days"},
		{"a loss factor is a multiplier", terms(Terms{CapacityLossFactor: given("7.1")}), rule.ErrInvalid, "terms.capacity_loss_factor"},
	})
}
