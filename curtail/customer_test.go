package curtail_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestCheckCustomer(t *testing.T) {
	for _, tc := range []struct {
		name     string
		customer curtail.Customer
		kind     error
		field    string
	}{
		{name: "Applicable (1) Rate 63 or 65 may join", customer: curtail.Customer{RateClass: curtail.Rate6365}},
		{name: "Applicable (1) Rate 70 may join", customer: curtail.Customer{RateClass: curtail.Rate70, OtherProgram: new(false)}},
		{"Applicable (1) another rate may not", curtail.Customer{RateClass: curtail.RateOther}, rule.ErrIneligible, "rate_class"},
		{"Applicable (1) nor may one in another program", curtail.Customer{OtherProgram: new(true)}, rule.ErrIneligible, "other_program"},
		{name: "Applicable (2) an hour's notice is enough", customer: curtail.Customer{OneHourNotice: new(true)}},
		{"Applicable (2) one that needs longer may not join", curtail.Customer{OneHourNotice: new(false)}, rule.ErrIneligible, "one_hour_notice"},
		{"Applicable (3) 499.9 kW is too little", curtail.Customer{CurtailableKW: given("499.9")}, rule.ErrIneligible, "curtailable_kw"},
		{name: "Applicable (3) 500 kW is enough", customer: curtail.Customer{CurtailableKW: given("500")}},
		{name: "Applicable (3) so is 500.1 kW", customer: curtail.Customer{CurtailableKW: given("500.1")}},
		{"an absurd load is invalid", curtail.Customer{CurtailableKW: absurd}, rule.ErrInvalid, "curtailable_kw"},
		{"an unknown class is invalid", curtail.Customer{RateClass: 9}, rule.ErrInvalid, "rate_class"},
	} {
		t.Run(tc.name, func(t *testing.T) { expect(t, curtail.CheckCustomer(tc.customer), tc.kind, tc.field) })
	}
}

// expect wants no error for a nil kind, and otherwise that problem.
func expect(t *testing.T, err, kind error, field string) {
	t.Helper()
	if kind != nil {
		testkit.Problem(t, err, kind, field)
	} else if err != nil {
		t.Error(err)
	}
}

func TestRateClassAsTyped(t *testing.T) {
	for text, want := range map[string]curtail.RateClass{
		"63/65": curtail.Rate6365, "63": curtail.Rate6365, "Rate 65": curtail.Rate6365, "63 / 65": curtail.Rate6365, "RATE 70": curtail.Rate70, "6": 0,
	} {
		var got curtail.RateClass
		if err := got.UnmarshalText([]byte(text)); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q gives %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestParticipation(t *testing.T) {
	describe := func(c *curtail.Customer) {
		c.RateClass, c.OtherProgram, c.OneHourNotice, c.CurtailableKW = curtail.Rate70, new(false), new(true), given("500")
	}
	run(t, july, []scenario{
		{
			name:  "conditions that were left out are reported as not checked",
			notes: []string{"not-checked: The rate class was not checked for any customer", "other_program was left", "one_hour_notice was left", "curtailable_kw was left"},
		},
		{
			name:   "the note names the customers that lack them",
			change: func(in *curtail.Input) { describe(&in.Customers[0]) },
			notes:  []string{"for customer B, as rate_class", "for customer B, as other_program", "for customer B, as one_hour_notice", "for customer B, as curtailable_kw"},
		},
		{
			name:   "there is no note when all are given",
			change: func(in *curtail.Input) { describe(&in.Customers[0]); describe(&in.Customers[1]) },
			notes:  []string{"!customer"},
		},
		{
			name: "the first and last days on the rider count",
			change: func(in *curtail.Input) {
				in.Customers[0].From, in.Customers[0].Through = testkit.Date("2019-07-16"), testkit.Date("2019-07-16")
			},
			amounts: map[string]string{"2019-07 A rns": "10500"}, // 1500 × 10 × 70%
		},
		{
			name: "a customer that has not joined, or has left, earns nothing",
			change: func(in *curtail.Input) {
				in.Customers[0].From, in.Customers[1].Through = testkit.Date("2019-07-17"), testkit.Date("2019-07-15")
			},
			amounts: map[string]string{"2019-07 A rns": "0", "2019-07 A energy": "0", "2019-07 B rns": "0"},
			says: map[string][]string{
				"2019-07 A energy": {"No hour counts: the customer was not on the rider.\n", "!Baseline:"},
				"2019-07 B rns":    {"18:00 EDT, when the customer was not on the rider.", "!kW metered"},
			},
		},
	})
}
