package transmission_test

import (
	"cmp"
	"slices"
	"strconv"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

// A priced case is reservations and their charge in a month, July by default.
type priced struct {
	name     string
	specs    []string
	want     string
	month    string
	readings transmission.Readings
	summary  string
}

type chargeFunc func(transmission.Rates, []transmission.Reservation, calendar.Month, transmission.Readings) (transmission.Charge, error)

func prices(t *testing.T, charge chargeFunc, cases []priced) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			got := ok(charge(rates(), reserve(c.specs...), month(cmp.Or(c.month, "2019-07")), c.readings))(t)
			testkit.Equal(t, "charge", got.Amount, c.want)
			wantText(t, got.Summary, c.summary)
		})
	}
}

func list(specs ...string) []string { return specs }

func TestFirmCharge(t *testing.T) {
	split := list("firm daily 1000, 2019-07-08, 2019-07-11", "firm daily 1000, 2019-07-11, 2019-07-15")
	crossing := list("firm daily 1000, 2019-07-29, 2019-08-05")
	prices(t, transmission.FirmCharge, []priced{
		{name: "A.1 yearly service pays a twelfth each month", specs: list("firm yearly 1000, 2019-01-01, 2020-01-01"), want: "7592", summary: "1 firm reservation in the month."},
		{name: "A.2 monthly service pays the same", specs: list("firm monthly 2000, 2019-07-01, 2019-09-01"), want: "15184"},
		{name: "A.2 and nothing once it has ended", specs: list("firm monthly 2000, 2019-07-01, 2019-08-01"), month: "2019-08", want: "0", summary: "0 firm reservations"},
		{name: "A.3 weekly service pays by the week", specs: list("firm weekly 1000, 2019-07-03, 2019-07-17"), want: "3504"},
		{name: "A.3 a week in two months is split by days", specs: list("firm weekly 7000, 2019-07-29, 2019-08-05"), want: "5256"}, // 7 × 1,752 × 3/7
		{name: "A.3 and the next month pays the rest", specs: list("firm weekly 7000, 2019-07-29, 2019-08-05"), month: "2019-08", want: "7008"},
		{name: "A.4 a weekday and a weekend have their own rates", specs: list("firm daily 1000, 2019-07-12, 2019-07-15"), want: "849.6"}, // 350.40 + 2 × 249.60
		{name: "A.4 the Fourth of July is a weekday", specs: list("firm daily 1000, 2019-07-04, 2019-07-05"), want: "350.4"},
		{name: "A.4 four weekdays and a Saturday are below the weekly cap", specs: list("firm daily 1000, 2019-07-09, 2019-07-14"), want: "1651.2", summary: "month."}, // 4 × 350.40 + 249.60
		{name: "A.4 five weekdays just reach it", specs: list("firm daily 1000, 2019-07-08, 2019-07-13"), want: "1752", summary: "month."},
		{name: "A.4 a sixth day is free", specs: list("firm daily 1000, 2019-07-08, 2019-07-14"), want: "1752", summary: "the caps took off $249.60."},
		{name: "A.4 weeks run from Monday", specs: list("firm daily 1000, 2019-07-07, 2019-07-13"), want: "2001.6"},                                                   // Sunday 249.60 + 1,752
		{name: "A.4 the cap is on the highest day", specs: list("firm daily 1000, 2019-07-08, 2019-07-15", "firm daily 100, 2019-07-10, 2019-07-11"), want: "1927.2"}, // 1,100 × 1.752
		{name: "A.4 reservations on one path share a cap", specs: split, want: "1752", summary: "2 firm reservations"},
		{name: "A.4 or each has its own", specs: split, readings: transmission.Readings{Caps: transmission.CapEachReservation}, want: "2251.2"}, // 5 × 350.40 + 2 × 249.60
		{name: "A.4 reservations on two paths do not", specs: list(split[0], split[1]+", other"), want: "2251.2"},
		{name: "A.4 a second path's reservations share its cap", specs: list(split[0]+", a", split[0], split[1]), want: "2803.2"},                        // 3 × 350.40 + 1,752
		{name: "A.4 monthly service does not raise the cap", specs: list("firm monthly 1000, 2019-07-01, 2019-08-01", split[0], split[1]), want: "9344"}, // 7,592 + 1,752
		{name: "A.4 a week in two months pays for its days so far", specs: crossing, want: "1051.2"},                                                     // 3 × 350.40
		{name: "A.4 and then for the rest, up to the cap", specs: crossing, month: "2019-08", want: "700.8", summary: "took off $499.20."},               // 1,752 − 1,051.20
		{name: "A.4 a week that was capped in the first month adds nothing", specs: list("firm daily 1000, 2019-08-26, 2019-09-02"), month: "2019-09", want: "0", summary: "took off $249.60."},
		{name: "A.4 last month's days alone are not billed again", specs: list("firm daily 1000, 2019-07-29, 2019-08-01"), month: "2019-08", want: "0"},
		{name: "A.5 an agreed price is charged", specs: list("firm monthly 1000 $5, 2019-07-01, 2019-08-01"), want: "5000"},
		{name: "A.5 but never more than the schedule's", specs: list("firm daily 1000 $0.30, 2019-07-12, 2019-07-14"), want: "549.6"}, // 300 + 249.60
		{name: "non-firm service is not billed here", specs: list("non-firm monthly 1000, 2019-07-01, 2019-08-01"), want: "0"},
	})
}

func TestNonFirmCharge(t *testing.T) {
	weekdays := transmission.Readings{OnPeak: transmission.OnPeakWeekdays}
	hourly := func(from, until string) []string { return list("non-firm hourly 1000, " + from + ", " + until) }
	prices(t, transmission.NonFirmCharge, []priced{
		{name: "A.1 monthly service pays the firm rate", specs: list("non-firm monthly 1000, 2019-07-01, 2019-08-01"), want: "7592"},
		{name: "A.2 so does weekly service", specs: list("non-firm weekly 1000, 2019-07-01, 2019-07-08"), want: "1752"},
		{name: "A.3 daily service has the weekly cap", specs: list("non-firm daily 1000, 2019-07-01, 2019-07-08"), want: "1752"},
		{name: "A.4 the hour before 07:00 is off-peak", specs: hourly("2019-07-09 06:00", "2019-07-09 07:00"), want: "10.4"},
		{name: "A.4 the hour from 07:00 is on-peak", specs: hourly("2019-07-09 07:00", "2019-07-09 08:00"), want: "21.9"},
		{name: "A.4 the hour to 23:00 is on-peak", specs: hourly("2019-07-09 22:00", "2019-07-09 23:00"), want: "21.9"},
		{name: "A.4 the hour from 23:00 is off-peak", specs: hourly("2019-07-09 23:00", "2019-07-10"), want: "10.4"},
		{name: "A.4 a Saturday has on-peak hours", specs: hourly("2019-07-13 12:00", "2019-07-13 13:00"), want: "21.9"},
		{name: "A.4 or it has none", specs: hourly("2019-07-13 12:00", "2019-07-13 13:00"), readings: weekdays, want: "10.4"},
		{name: "A.4 while a Friday keeps them", specs: hourly("2019-07-12 12:00", "2019-07-12 13:00"), readings: weekdays, want: "21.9"},
		{name: "A.4 fifteen on-peak hours are below the daily cap", specs: hourly("2019-07-09 07:00", "2019-07-09 22:00"), want: "328.5"},
		{name: "A.4 sixteen just reach it", specs: hourly("2019-07-09 07:00", "2019-07-09 23:00"), want: "350.4", summary: "month."},
		{name: "A.4 a seventeenth hour is free", specs: hourly("2019-07-09 07:00", "2019-07-10"), want: "350.4", summary: "took off $10.40."},
		{name: "A.4 a Sunday is capped at its own daily rate", specs: hourly("2019-07-14", "2019-07-15"), want: "249.6"},
		{name: "A.4 the daily cap is on the highest hour", specs: append(hourly("2019-07-09", "2019-07-10"), "non-firm hourly 100, 2019-07-09 12:00, 2019-07-09 13:00"), want: "385.44"}, // 1,100 × 0.3504
		{name: "A.4 a week of hours has the weekly cap", specs: hourly("2019-07-08", "2019-07-15"), want: "1752", summary: "took off $1,283.20."},                                        // 7 × (350.40 + 8 × 10.40) − 1,752
		{name: "A.4 hourly and daily service share that cap", specs: append(hourly("2019-07-13 12:00", "2019-07-13 13:00"), "non-firm daily 1000, 2019-07-08, 2019-07-13"), want: "1752"},
		{name: "A.4 on their highest hour together", specs: append(hourly("2019-07-12 12:00", "2019-07-12 13:00"), "non-firm daily 1000, 2019-07-08, 2019-07-13"), want: "1773.9"}, // 1,752 + 21.90 < 2,000 × 1.752
		{name: "A.3 an hour does not lift the cap on daily service", specs: append(hourly("2019-07-12 12:00", "2019-07-12 13:00"), "non-firm daily 1000, 2019-07-08, 2019-07-15"), want: "1773.9"},
		{name: "A.4 the hour that autumn repeats is paid twice", specs: hourly("2019-11-03", "2019-11-03 03:00"), month: "2019-11", want: "41.6"},
		{name: "A.4 that day's twenty-fifth hour is off-peak", specs: hourly("2019-11-03 23:00", "2019-11-04"), month: "2019-11", want: "10.4"},
		{name: "A.4 the hour that spring skips is not paid", specs: hourly("2019-03-10", "2019-03-10 08:00"), month: "2019-03", want: "84.3"},                        // 6 × 10.40 + 21.90
		{name: "A.5 an agreed hourly price applies where it is lower", specs: list("non-firm hourly 1000 $0.015, 2019-07-09 06:00, 2019-07-09 08:00"), want: "25.4"}, // 10.40 + 15
	})
}

func TestNoChargeExceedsItsCap(t *testing.T) {
	monday := date("2019-07-29") // this week spans two months
	rapid.Check(t, func(t *rapid.T) {
		days := rapid.SampledFrom([]int{1, 7}).Draw(t, "days")
		first := monday.AddDays(rapid.IntRange(0, 7-days).Draw(t, "first"))
		var reservations []transmission.Reservation
		reserved := make([]int, 24*days)
		for i := range rapid.IntRange(1, 4).Draw(t, "reservations") {
			r, unit := transmission.Reservation{ID: strconv.Itoa(i), Service: transmission.NonFirm, Term: transmission.Hourly}, 1
			if rapid.Bool().Draw(t, "daily") {
				r.Term, unit = transmission.Daily, 24
			}
			from := rapid.IntRange(0, len(reserved)/unit-1).Draw(t, "from")
			until, kw := rapid.IntRange(from+1, len(reserved)/unit).Draw(t, "until"), rapid.IntRange(1, 5000).Draw(t, "kw")
			r.Start, r.End, r.KW = first.At(from*unit), first.At(until*unit), exact.Int(kw)
			for h := from * unit; h < until*unit; h++ {
				reserved[h] += kw
			}
			reservations = append(reservations, r)
		}
		perKW := "1.752"
		if days == 1 {
			perKW = map[bool]string{false: "0.3504", true: "0.2496"}[first.IsWeekend()]
		}
		var total decimal.Decimal
		for _, m := range []calendar.Month{july, august} {
			amount := testkit.Must(transmission.NonFirmCharge(rates(), reservations, m, transmission.Readings{})).Amount
			if total = total.Add(amount); amount.IsNegative() {
				t.Errorf("the charge for %s is negative", m)
			}
		}
		if limit := dec(perKW).Mul(exact.Int(slices.Max(reserved))); total.GreaterThan(limit) || !total.IsPositive() {
			t.Errorf("charged %s under a cap of %s", exact.Text(total), exact.Text(limit))
		}
	})
}

func TestReservationRefusals(t *testing.T) {
	of := func(r ...transmission.Reservation) error {
		return testkit.ErrOf(transmission.FirmCharge(rates(), r, july, transmission.Readings{}))
	}
	spec := func(s string) error { return of(reserve(s)...) }
	good := reserve("non-firm daily 1, 2019-07-01, 2019-07-02")[0]
	const field = "reservations[0]."
	refuses(t, []refusal{
		{"one that ends before it starts", spec("firm daily 1, 2019-07-02, 2019-07-01"), rule.ErrInvalid, field + "end"},
		{"one that ends as it starts", spec("firm daily 1, 2019-07-02, 2019-07-02"), rule.ErrInvalid, field + "end"},
		{"hourly firm service", spec("firm hourly 1, 2019-07-01, 2019-07-02"), rule.ErrIneligible, field + "term"},
		{"yearly non-firm service", spec("non-firm yearly 1, 2019-01-01, 2020-01-01"), rule.ErrIneligible, field + "term"},
		{"a year of eleven months", spec("firm yearly 1, 2019-01-01, 2019-12-01"), rule.ErrInvalid, field + "end"},
		{"a month from the second", spec("firm monthly 1, 2019-07-02, 2019-08-01"), rule.ErrInvalid, field + "start"},
		{"a week of eight days", spec("firm weekly 1, 2019-07-01, 2019-07-09"), rule.ErrInvalid, field + "end"},
		{"a day from midnight in Greenwich", spec("firm daily 1, 2019-07-01T00:00:00Z, 2019-07-02"), rule.ErrInvalid, field + "start"},
		{"half an hour", spec("non-firm hourly 1, 2019-07-01, 2019-07-01 00:30"), rule.ErrInvalid, field + "end"},
		{"no capacity", spec("firm daily 0, 2019-07-01, 2019-07-02"), rule.ErrMissing, field + "kw"},
		{"a negative price", spec("firm daily 1 $-1, 2019-07-01, 2019-07-02"), rule.ErrInvalid, field + "agreed_per_kw"},
		{"no service", of(transmission.Reservation{}), rule.ErrMissing, field + "service"},
		{"no term", of(transmission.Reservation{}), rule.ErrMissing, field + "term"},
		{"no start", of(transmission.Reservation{}), rule.ErrMissing, field + "start"},
		{"a request of 1919", of(with(good, func(r *transmission.Reservation) { r.Requested = at("1919-07-01") })), rule.ErrInvalid, field + "requested"},
		{"an id twice", of(good, good), rule.ErrInvalid, "reservations[1].id"},
		{"an unknown reading", testkit.ErrOf(transmission.NonFirmCharge(rates(), nil, july, transmission.Readings{OnPeak: 2})), rule.ErrInvalid, "readings.on_peak"},
	})
}
