package curtail_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

func months(from, through string) func(*curtail.Input) {
	return func(in *curtail.Input) { in.From, in.Through = testkit.Month(from), testkit.Month(through) }
}

func noSystemLoad(in *curtail.Input) { in.SystemLoad = interval.Series{} }
func noFCMRate(in *curtail.Input)    { in.Rates.FCMPerKWYear.Valid = false }
func zeroRelief(in *curtail.Input)   { in.Unmeasured = baseline.ZeroRelief }

func halfYear(in *curtail.Input) {
	in.SystemLoad = in.SystemLoad.Slice(calendar.Between(testkit.Date("2019-01-01"), testkit.Date("2019-08-01")))
}

func all(changes ...func(*curtail.Input)) func(*curtail.Input) {
	return func(in *curtail.Input) {
		for _, change := range changes {
			change(in)
		}
	}
}

// onlyEvent replaces the events by one in which nobody curtails.
func onlyEvent(start string) func(*curtail.Input) {
	return func(in *curtail.Input) {
		in.Events, in.Customers = []curtail.Event{event(start, 1)}, in.Customers[:1]
		in.Customers[0].Load = year(interval.KW, "3000", nil)
	}
}

func specFCM(t *testing.T) {
	paid := amounts{"2019 A fcm": "(3,000 - 2,000) × $80 × 70% = $56,000", "2019 B fcm": "(2,000 - 1,600) × $80 × 70% = $22,400"}
	december := months("2019-12", "2019-12")
	const late = "review: The FCM credit for 2019 needs all of that year's curtailments, and the list of events has none of that year"
	run(t, wholeYear, []scenario{
		{
			name: "the credit is paid on the level in New England's peak hour of the calendar year", amounts: paid, notes: []string{"!FCM", "!review"},
			says: map[string][]string{"2019 A fcm": {"$80.00/kW-year × 70%; New England's reconstituted peak fell in the hour starting 2019-07-16 17:00 EDT."}},
		},
		{name: "the credit comes with December", change: december, amounts: paid, notes: []string{"!review"}},
		{name: "the credit does not come before December", change: months("2019-01", "2019-11"), notes: []string{"remark: The FCM credit for 2019 is not in this statement"}},
		{
			name: "a month of an open year needs no more of New England's load", change: all(halfYear, months("2019-07", "2019-07")),
			amounts: amounts{"2019-07 A rns": rnsOfA}, notes: []string{"remark: The FCM credit for 2019 is not"},
		},
		{name: "a year may be settled without the credit", change: all(noSystemLoad, noFCMRate), notes: []string{"remark: No FCM credit is settled"}},
		{name: "a December with the rate but no load is for review", change: all(noSystemLoad, months("2019-02", "2019-12")), notes: []string{"review: No FCM credit is settled"}},
		{name: "a December with the load but no rate is for review", change: all(noFCMRate, december), notes: []string{"review: No FCM credit is settled"}},
		{name: "months before December need no rate", change: all(noFCMRate, months("2019-01", "2019-11")), notes: []string{"remark: No FCM credit is settled"}},
		{name: "a closed year is paid while the next is open", change: months("2019-01", "2020-01"), amounts: paid, notes: []string{"The FCM credit for 2020 is not"}},
		{
			name: "part of a year with no earlier curtailment is paid, for review", change: months("2019-07", "2019-12"),
			amounts: paid, notes: []string{late + " before 2019-07-16."},
		},
		{name: "a December with no curtailment in its year is for review", change: all(december, onlyEvent("2018-07-16 17:00")), notes: []string{late + "."}},
		{
			name: "a December whose list begins after the day of the peak is for review", change: all(december, onlyEvent("2019-07-17 17:00")),
			amounts: amounts{"2019 A fcm": "$0"}, notes: []string{late + " before 2019-07-17."},
		},
		{name: "a whole year whose list begins in October is for review", change: onlyEvent("2019-10-01 17:00"), notes: []string{late + " before 2019-10-01."}},
		{name: "a whole year whose list begins in September is ordinary", change: onlyEvent("2019-09-30 17:00"), notes: []string{"!review"}},
		{
			name: "a year in which nothing was curtailed needs no peak", change: all(halfYear, december, onlyEvent("2019-07-17 17:00")),
			amounts: amounts{"2019 A fcm": "$0"}, notes: []string{"!review"},
		},
		{
			name:    "a gap in March costs that curtailment alone",
			change:  all(december, zeroRelief, func(in *curtail.Input) { in.Events = append(in.Events, event("2019-03-13 18:00", 2)) }),
			amounts: paid, notes: []string{"review: In the curtailment at 2019-03-13 18:00 EDT these customers could not be measured"},
		},
	})
}

func TestBadFCMInput(t *testing.T) {
	const partial = "the FCM credit needs the whole of 2019, but there is no value for the interval starting 2019-08-01 00:00 EDT"
	refuse(t, wholeYear, []refusal{
		{"part of a year's load", halfYear, nil, "system_load", partial},
		{"a whole year's rate without its load", noSystemLoad, rule.ErrMissing, "system_load", "with rates.fcm_per_kw_year"},
		{"a whole year's load without its rate", noFCMRate, rule.ErrMissing, "rates.fcm_per_kw_year", "with system_load"},
		{"a negative rate", func(in *curtail.Input) { in.Rates.FCMPerKWYear = given("-1") }, rule.ErrInvalid, "rates.fcm_per_kw_year", "negative"},
		{"prices for New England's load", func(in *curtail.Input) { in.SystemLoad = in.LMP }, interval.ErrUnit, "system_load", "prices were given"},
		{
			"the two regions' loads swapped", func(in *curtail.Input) { in.SystemLoad, in.ZoneLoad = in.ZoneLoad, in.SystemLoad },
			rule.ErrInvalid, "zone_load", "is 15,000,000 kW at 2019-01-01 00:00 EST, above the 700,000 kW of system_load",
		},
	})
}
