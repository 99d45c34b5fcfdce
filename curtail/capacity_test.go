package curtail_test

import (
	"testing"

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

func all(changes ...func(*curtail.Input)) func(*curtail.Input) {
	return func(in *curtail.Input) {
		for _, change := range changes {
			change(in)
		}
	}
}

func TestFCM(t *testing.T) {
	paid := map[string]string{"2019 A fcm": "56000", "2019 B fcm": "22400"} // 1000 and 400 × 80 × 70%
	run(t, wholeYear, []scenario{
		{
			name: "Rates (4) pays for the level in New England's peak hour of the calendar year", amounts: paid, notes: []string{"!FCM"},
			says: map[string][]string{"2019 A fcm": {"$80.00/kW-year × 70%; New England's reconstituted peak fell in the hour starting 2019-07-16 17:00 EDT."}},
		},
		{name: "Rates (4) comes with December", change: months("2019-12", "2019-12"), amounts: paid},
		{name: "Rates (4) and not before", change: months("2019-01", "2019-11"), notes: []string{"The FCM credit for 2019 is not in this statement"}},
		{name: "Rates (4) a year may be settled without it", change: all(noSystemLoad, noFCMRate), notes: []string{"No FCM credit is settled"}},
		{name: "Rates (4) some months need no system load", change: all(noSystemLoad, months("2019-02", "2019-12")), notes: []string{"No FCM credit is settled"}},
		{name: "Rates (4) nor the rate", change: all(noFCMRate, months("2019-01", "2019-11")), notes: []string{"No FCM credit is settled"}},
		{
			name: "Rates (4) a year that is closed is paid while the next is open",
			change: func(in *curtail.Input) {
				in.Through, in.ZoneLoad = testkit.Month("2020-01"), series(interval.MW, "2019-01-01", "2020-01-31", "700", nil)
			},
			amounts: paid, notes: []string{"The FCM credit for 2020 is not"},
		},
	})
	halfYear := func(in *curtail.Input) {
		in.SystemLoad = in.SystemLoad.Slice(calendar.Between(testkit.Date("2019-01-01"), testkit.Date("2019-08-01")))
	}
	const partial = "the FCM credit needs the whole of 2019, but there is no value for the interval starting 2019-08-01 00:00 EDT"
	refuse(t, wholeYear, []refusal{
		{"Rates (4) is not paid on part of a year's load", halfYear, nil, "system_load", partial},
		{"Rates (4) nor asked of a year that is not over", all(halfYear, months("2019-07", "2019-07")), nil, "system_load", partial},
		{"Rates (4) nor paid on part of a year's curtailments", months("2019-07", "2019-12"), rule.ErrInvalid, "from", "no curtailment before 2019-07 is given"},
		{"Rates (4) a whole year's rate needs its load", noSystemLoad, rule.ErrMissing, "system_load", "with rates.fcm_per_kw_year"},
		{"Rates (4) and its load needs the rate", noFCMRate, rule.ErrMissing, "rates.fcm_per_kw_year", "with system_load"},
		{"the rate is not negative", func(in *curtail.Input) { in.Rates.FCMPerKWYear = given("-1") }, rule.ErrInvalid, "rates.fcm_per_kw_year", "negative"},
		{"prices are not New England's load", func(in *curtail.Input) { in.SystemLoad = in.LMP }, interval.ErrUnit, "system_load", "prices were given"},
		{
			"the two regions' loads are not swapped", func(in *curtail.Input) { in.SystemLoad, in.ZoneLoad = in.ZoneLoad, in.SystemLoad },
			rule.ErrInvalid, "zone_load", "is 15,000,000 kW at 2019-01-01 00:00 EST, above the 700,000 kW of system_load",
		},
	})
}
