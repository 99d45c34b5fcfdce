package curtail_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func specJoining(t *testing.T) {
	for _, tc := range []struct {
		name     string
		customer curtail.Customer
		kind     error
		field    string
	}{
		{name: "(1) a customer on Rate 63 or 65 may join", customer: curtail.Customer{RateClass: curtail.Rate6365}},
		{name: "(1) a customer on Rate 70 may join", customer: curtail.Customer{RateClass: curtail.Rate70, OtherProgram: new(false)}},
		{"(1) a customer on another rate may not join", curtail.Customer{RateClass: curtail.RateOther}, rule.ErrIneligible, "rate_class"},
		{"(1) a customer in another program may not join", curtail.Customer{OtherProgram: new(true)}, rule.ErrIneligible, "other_program"},
		{name: "(2) a customer that can curtail on an hour's notice may join", customer: curtail.Customer{OneHourNotice: new(true)}},
		{"(2) a customer that needs longer notice may not join", curtail.Customer{OneHourNotice: new(false)}, rule.ErrIneligible, "one_hour_notice"},
		{"(3) 499.9 kW is too little to join", curtail.Customer{CurtailableKW: given("499.9")}, rule.ErrIneligible, "curtailable_kw"},
		{name: "(3) 500 kW is enough to join", customer: curtail.Customer{CurtailableKW: given("500")}},
	} {
		t.Run(tc.name, func(t *testing.T) {
			c := tc.customer
			if c.RateClass != 0 {
				spec.Given(t, "rate class %v", c.RateClass)
			}
			if c.OtherProgram != nil {
				spec.Given(t, "in another program: %v", *c.OtherProgram)
			}
			if c.OneHourNotice != nil {
				spec.Given(t, "ready on an hour's notice: %v", *c.OneHourNotice)
			}
			if c.CurtailableKW.Valid {
				spec.Given(t, "%v kW that can be curtailed", c.CurtailableKW.Decimal)
			}
			verdict(t, curtail.CheckCustomer(c), tc.kind, tc.field)
		})
	}
}

func TestAnAbsurdCustomerIsInvalid(t *testing.T) {
	err := curtail.CheckCustomer(curtail.Customer{CurtailableKW: absurd, RateClass: 9})
	testkit.Problem(t, err, rule.ErrInvalid, "curtailable_kw")
	testkit.Problem(t, err, rule.ErrInvalid, "rate_class")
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

func TestConditionsThatWereLeftOutAreNoted(t *testing.T) {
	const ofB = " was left out for these customers: B."
	fill := func(c *curtail.Customer) {
		c.RateClass, c.OtherProgram, c.OneHourNotice, c.CurtailableKW = curtail.Rate70, new(false), new(true), given("500")
	}
	run(t, july, []scenario{
		{
			name:  "conditions that were left out are reported as not checked",
			notes: []string{"not-checked: The rate class was not checked, as rate_class was left out for these customers: A, B.", "other_program was left", "one_hour_notice was left", "curtailable_kw was left"},
		},
		{
			name:   "the note names the customers that lack them",
			change: func(in *curtail.Input) { fill(&in.Customers[0]) },
			notes:  []string{"rate_class" + ofB, "other_program" + ofB, "one_hour_notice" + ofB, "curtailable_kw" + ofB},
		},
		{
			name:   "there is no note when all are given",
			change: func(in *curtail.Input) { fill(&in.Customers[0]); fill(&in.Customers[1]) },
			notes:  []string{"!customer"},
		},
	})
}

func specDaysOnTheRider(t *testing.T) {
	run(t, july, []scenario{
		{
			name: "the first and last days on the rider count",
			change: func(in *curtail.Input) {
				in.Customers[0].From, in.Customers[0].Through = testkit.Date("2019-07-16"), testkit.Date("2019-07-16")
			},
			amounts: amounts{"2019-07 A rns": rnsOfA},
		},
		{
			name: "a customer that has not joined, or has left, earns nothing",
			change: func(in *curtail.Input) {
				in.Customers[0].From, in.Customers[1].Through = testkit.Date("2019-07-17"), testkit.Date("2019-07-15")
			},
			amounts: amounts{"2019-07 A rns": "0", "2019-07 A energy": "0", "2019-07 B rns": "0"},
			says: map[string][]string{
				"2019-07 A energy": {"No hour counts: the customer was not on the rider.\n", "!Baseline:"},
				"2019-07 B rns":    {"18:00 EDT, when the customer was not on the rider.", "!kW metered"},
			},
		},
	})
}
