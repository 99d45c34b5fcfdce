package formularate_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

// primes returns the prime rates of the months from first.
func primes(first, percents string) []formularate.PrimeRate {
	var rates []formularate.PrimeRate
	for i, percent := range testkit.Decs(percents) {
		rates = append(rates, formularate.PrimeRate{Month: testkit.Month(first).Add(i), Percent: percent})
	}
	return rates
}

// eightPercent returns five years of that prime rate.
func eightPercent() []formularate.PrimeRate {
	var rates []formularate.PrimeRate
	for m := range testkit.Month("2018-01").Through(testkit.Month("2022-12")) {
		rates = append(rates, formularate.PrimeRate{Month: m, Percent: testkit.Dec("8")})
	}
	return rates
}

func specQuarterlyRate(t *testing.T) {
	const percents = "1 7 7.01 7.005 8 8 8.01 99"
	rates := primes("2021-08", percents)
	for _, c := range []struct{ name, month, want string }{
		{"§ 4.2 the first quarter takes September to November, rounded half up", "2022-01", "(7 + 7.01 + 7.005) / 3 = 7.01 percent"},
		{"§ 4.2 the rate holds through the quarter", "2022-03", "(7 + 7.01 + 7.005) / 3 = 7.01 percent"},
		{"§ 4.2 the second quarter takes December to February", "2022-04", "(8 + 8 + 8.01) / 3 = 8.00 percent"},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "the month %v, and prime rates from %v of %v", c.month, rates[0].Month, testkit.Decs(percents))
			spec.Then(t, "the quarter's rate", testkit.Must(formularate.QuarterlyRate(rates, testkit.Month(c.month))), c.want)
		})
	}
}

func TestQuarterlyRateRefuses(t *testing.T) {
	rates := primes("2021-08", "1 7 7.01 7.005 8 8 8.01 99")
	_, err := formularate.QuarterlyRate(rates, testkit.Month("2022-07"))
	contains(t, err.Error(), "prime_rates: lacks 2022-04, 2022-05")
	_, err = formularate.QuarterlyRate(append(primes("2021-01", "0.0325 3.25"), rates[0], rates[0], formularate.PrimeRate{Percent: absurd}), calendar.Month{})
	for field, kind := range map[string]error{
		"month": missing, "prime_rates[0].percent": invalid, "prime_rates[3].month": invalid, "prime_rates[4].month": missing, "prime_rates[4].percent": invalid,
	} {
		testkit.Problem(t, err, kind, field)
	}
}

func specInterest(t *testing.T) {
	for _, c := range []struct {
		name, amount, due, paid string
		by                      formularate.Accrual
		want                    string
	}{
		{"§ 4.2 payment on the due date bears no interest", "1000", "2021-05-05", "2021-05-05", formularate.ByDay, "0"},
		{"§ 4.2 early payment bears no interest", "1000", "2021-05-05", "2021-04-05", formularate.ByDay, "0"},
		{"§ 4.2 the last day counts and the first does not", "1000", "2021-05-05", "2021-05-06", formularate.ByDay, "1000 * 0.08 * 1/365"},
		{"§ 4.2 nothing compounds within a quarter", "1000", "2021-03-31", "2021-06-30", formularate.ByDay, "1000 * 0.08 * 91/365"},
		{"§ 4.2 interest compounds at the quarter's end", "1000", "2021-06-20", "2021-07-01", formularate.ByDay, "1000 * ((1 + 0.08*10/365) * (1 + 0.08*1/365) - 1)"},
		{"§ 4.2 each day counts by the length of its year", "1000", "2019-12-21", "2020-01-20", formularate.ByDay, "1000 * ((1 + 0.08*10/365) * (1 + 0.08*20/366) - 1)"},
		{"§ 4.2 a refund bears interest of its own sign", "-1000", "2021-05-05", "2021-05-15", formularate.ByDay, "-1000 * 0.08 * 10/365"},
		// 0.08 × 31/366 = 0.00678 and 0.08 × 29/366 = 0.00634.
		{"§ 4.2 under the other reading, monthly factors are rounded and then prorated", "1000", "2020-01-21", "2020-02-29", formularate.MonthlyFactors, "1000 * (0.0068*10/31 + 0.0063)"},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := formularate.InterestInput{Amount: testkit.Dec(c.amount), Due: testkit.Date(c.due), Paid: testkit.Date(c.paid), PrimeRates: eightPercent(), Accrual: c.by}
			spec.Given(t, "%v dollars due on %v and paid on %v, a steady prime rate of %v%%, and accrual %v", in.Amount, in.Due, in.Paid, in.PrimeRates[0].Percent, in.Accrual)
			then(t, "the interest", testkit.Must(formularate.Interest(in)).Amount, c.want)
		})
	}
}

func TestInterestGivesISONewEnglandsFiguresFor2006(t *testing.T) {
	got := testkit.Must(formularate.Interest(formularate.InterestInput{
		Amount: testkit.Dec("100000"), Due: testkit.Date("2006-08-16"), Paid: testkit.Date("2006-11-30"),
		PrimeRates: primes("2006-03", "7.53 7.75 7.93 8.02 8.25 8.25"), Accrual: formularate.MonthlyFactors,
	}))
	same(t, "months", len(got.Working), 4)
	for i, want := range []string{"319.35", "640.00", "696.62", "676.43"} {
		testkit.Equal(t, got.Working[i].Label, got.Working[i].Value.Decimal.Round(2), want)
	}
	same(t, "working", outline(got.Working[0]), `Interest from 2006-08-17 through 2006-08-31 = $100,000.00 × 0.0066 × 15 / 31 days
  Factor for 2006-08 = 7.74% × 31 / 365 days, to four decimals
    Rate for the quarter from 2006-07, on the prime rates of 2006-03 to 2006-05 = (7.53 + 7.75 + 7.93) / 3, to 0.01
`)
}

func TestInterestRefuses(t *testing.T) {
	for _, c := range []struct {
		name        string
		in          formularate.InterestInput
		kind        error
		field, text string
	}{
		{"no dates", formularate.InterestInput{}, missing, "paid", ""},
		{"an absurd amount", formularate.InterestInput{Amount: absurd}, invalid, "amount", ""},
		{"an unknown accrual", formularate.InterestInput{Accrual: 2}, invalid, "accrual", ""},
		{"a date too early", formularate.InterestInput{Due: testkit.Date("1899-12-31")}, invalid, "due", ""},
		{"a date too late", formularate.InterestInput{Due: testkit.Date("9001-01-01")}, invalid, "due", ""},
		{"more than a century", formularate.InterestInput{Due: testkit.Date("1900-01-01"), Paid: testkit.Date("9000-12-31")}, invalid, "paid", "100 years"},
		{"a quarter without prime rates", formularate.InterestInput{
			Due: testkit.Date("2021-03-31"), Paid: testkit.Date("2021-07-01"), PrimeRates: primes("2020-12", "3.25 3.25 3.25 3.25"),
		}, missing, "prime_rates", "prime_rates: lacks 2021-04, 2021-05 ["},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := formularate.Interest(c.in)
			testkit.Problem(t, err, c.kind, c.field)
			contains(t, err.Error(), c.text)
		})
	}
}
