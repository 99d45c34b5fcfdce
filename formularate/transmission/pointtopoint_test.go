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
	"github.com/ratebook-go/ratebook/internal/spec"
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
			reservations, m := reserve(c.specs...), month(cmp.Or(c.month, "2019-07"))
			givenDelivery(t, rates())
			givenReservations(t, reservations)
			givenReadings(t, c.readings)
			got := ok(charge(rates(), reservations, m, c.readings))(t)
			spec.Then(t, "the charge for "+m.String(), got.Amount, c.want)
			wantText(t, got.Summary, c.summary)
		})
	}
}

func specFirmCharge(t *testing.T) {
	split := list("firm daily 1000, 2019-07-08, 2019-07-11", "firm daily 1000, 2019-07-11, 2019-07-15")
	crossing := list("firm daily 1000, 2019-07-29, 2019-08-05")
	const week = "1,000 × $91.104 / 52 = $1,752"
	prices(t, transmission.FirmCharge, []priced{
		{name: "A.1 yearly service pays a twelfth each month", specs: list("firm yearly 1000, 2019-01-01, 2020-01-01"), want: "1,000 × $91.104 / 12 = $7,592", summary: "1 firm reservation in the month."},
		{name: "A.1 a year that starts within a month pays for its days of that month", specs: list("firm yearly 3100, 2019-07-15, 2020-07-15"), want: "3,100 × $91.104 / 12 × 17 / 31 = $12,906.40"},
		{name: "A.1 a year that ends within a month pays for its days of that month", specs: list("firm yearly 3100, 2018-07-15, 2019-07-15"), want: "3,100 × $91.104 / 12 × 14 / 31 = $10,628.80"},
		{name: "A.2 monthly service pays a twelfth of the yearly charge", specs: list("firm monthly 2000, 2019-07-01, 2019-09-01"), want: "2,000 × $91.104 / 12 = $15,184"},
		{name: "A.2 a month of service may start on any day", specs: list("firm monthly 3000, 2019-05-31, 2019-06-30"), month: "2019-06", want: "3,000 × $91.104 / 12 × 29 / 30 = $22,016.80"},
		{name: "A.2 service that has ended pays nothing", specs: list("firm monthly 2000, 2019-07-01, 2019-08-01"), month: "2019-08", want: "$0", summary: "0 firm reservations"},
		{name: "A.3 weekly service pays by the week", specs: list("firm weekly 1000, 2019-07-03, 2019-07-17"), want: "2 × 1,000 × $91.104 / 52 = $3,504"},
		{name: "A.3 the first month of a week in two months pays for its days", specs: list("firm weekly 7000, 2019-07-29, 2019-08-05"), want: "7,000 × $91.104 / 52 × 3 / 7 = $5,256"},
		{name: "A.3 the second month of a week in two months pays the rest", specs: list("firm weekly 7000, 2019-07-29, 2019-08-05"), month: "2019-08", want: "7,000 × $91.104 / 52 × 4 / 7 = $7,008"},
		{name: "A.4 a weekday and a weekend have their own rates", specs: list("firm daily 1000, 2019-07-12, 2019-07-15"), want: "1,000 × $91.104 × (1/260 + 2/365) = $849.60"},
		{name: "A.4 the Fourth of July is a weekday", specs: list("firm daily 1000, 2019-07-04, 2019-07-05"), want: "1,000 × $91.104 / 260 = $350.40"},
		{name: "A.4 four weekdays and a Saturday are below the weekly cap", specs: list("firm daily 1000, 2019-07-09, 2019-07-14"), want: "1,000 × $91.104 × min(4/260 + 1/365, 1/52) = $1,651.20", summary: "month."},
		{name: "A.4 five weekdays just reach the weekly cap", specs: list("firm daily 1000, 2019-07-08, 2019-07-13"), want: "1,000 × $91.104 × min(5/260, 1/52) = $1,752", summary: "month."},
		{name: "A.4 a sixth day in a week is free", specs: list("firm daily 1000, 2019-07-08, 2019-07-14"), want: "1,000 × $91.104 × min(5/260 + 1/365, 1/52) = $1,752", summary: "the caps took off $249.60."},
		{name: "A.4 a Sunday belongs to the week before", specs: list("firm daily 1000, 2019-07-07, 2019-07-13"), want: "1,000 × $91.104 × (1/365 + 1/52) = $2,001.60"},
		{name: "A.4 where weeks run from Sunday, it shares the cap of the days after it", specs: list("firm daily 1000, 2019-07-07, 2019-07-13"), readings: transmission.Readings{Weeks: transmission.WeeksFromSunday}, want: week},
		{name: "A.4 a week from Sunday counts the Sunday of the month before", specs: list("firm daily 1000, 2019-06-30, 2019-07-06"), readings: transmission.Readings{Weeks: transmission.WeeksFromSunday}, want: "1,000 × $91.104 × (1/52 − 1/365) = $1,502.40"},
		{name: "A.4 the weekly cap is on the highest day", specs: list("firm daily 1000, 2019-07-08, 2019-07-15", "firm daily 100, 2019-07-10, 2019-07-11"), want: "1,100 × $91.104 / 52 = $1,927.20"},
		{name: "A.4 reservations on one path share a cap", specs: split, want: week, summary: "2 firm reservations"},
		{name: "A.4 on another reading each reservation has its own cap", specs: split, readings: transmission.Readings{Caps: transmission.CapEachReservation}, want: "1,000 × $91.104 × (3/260 + 2/260 + 2/365) = $2,251.20"},
		{name: "A.4 reservations on two paths share no cap", specs: list(split[0], split[1]+", other"), want: "1,000 × $91.104 × (3/260 + 2/260 + 2/365) = $2,251.20"},
		{name: "A.4 a second path's reservations share its cap", specs: list(split[0]+", a", split[0], split[1]), want: "1,000 × $91.104 × (3/260 + 1/52) = $2,803.20"},
		{name: "A.4 monthly service does not raise the cap", specs: list("firm monthly 1000, 2019-07-01, 2019-08-01", split[0], split[1]), want: "1,000 × $91.104 × (1/12 + 1/52) = $9,344"},
		{name: "A.4 the first month of a capped week pays for its days so far", specs: crossing, want: "1,000 × $91.104 × 3/260 = $1,051.20"},
		{name: "A.4 the second month of a capped week pays up to the cap", specs: crossing, month: "2019-08", want: "1,000 × $91.104 × (1/52 − 3/260) = $700.80", summary: "took off $499.20."},
		{name: "A.4 a week that was capped in the first month adds nothing", specs: list("firm daily 1000, 2019-08-26, 2019-09-02"), month: "2019-09", want: "1,000 × $91.104 × (1/52 − 1/52) = $0", summary: "took off $249.60."},
		{name: "A.4 last month's days alone are not billed again", specs: list("firm daily 1000, 2019-07-29, 2019-08-01"), month: "2019-08", want: "$0"},
		{name: "A.5 an agreed price is charged", specs: list("firm monthly 1000 $5, 2019-07-01, 2019-08-01"), want: "1,000 × $5 = $5,000"},
		{name: "A.5 the schedule's rate applies where it is below an agreed price", specs: list("firm daily 1000 $0.30, 2019-07-12, 2019-07-14"), want: "1,000 × ($0.30 + $91.104 / 365) = $549.60"},
		{name: "non-firm service has no firm charge", specs: list("non-firm monthly 1000, 2019-07-01, 2019-08-01"), want: "$0"},
	})
}

func specNonFirmCharge(t *testing.T) {
	weekdays := transmission.Readings{OnPeak: transmission.OnPeakWeekdays}
	hourly := func(from, until string) []string { return list("non-firm hourly 1000, " + from + ", " + until) }
	const on, off, week = "1,000 × $91.104 / 4,160 = $21.90", "1,000 × $91.104 / 8,760 = $10.40", "1,000 × $91.104 / 52 = $1,752"
	prices(t, transmission.NonFirmCharge, []priced{
		{name: "A.1 monthly service pays the firm rate", specs: list("non-firm monthly 1000, 2019-07-01, 2019-08-01"), want: "1,000 × $91.104 / 12 = $7,592"},
		{name: "A.2 weekly service pays the firm rate", specs: list("non-firm weekly 1000, 2019-07-01, 2019-07-08"), want: week},
		{name: "A.3 daily service has the weekly cap", specs: list("non-firm daily 1000, 2019-07-01, 2019-07-08"), want: week},
		{name: "A.3 an hour does not lift the cap on daily service", specs: append(hourly("2019-07-12 12:00", "2019-07-12 13:00"), "non-firm daily 1000, 2019-07-08, 2019-07-15"), want: "1,000 × $91.104 × (1/52 + 1/4,160) = $1,773.90"},
		{name: "A.4 the hour before 07:00 is off-peak", specs: hourly("2019-07-09 06:00", "2019-07-09 07:00"), want: off},
		{name: "A.4 the hour from 07:00 is on-peak", specs: hourly("2019-07-09 07:00", "2019-07-09 08:00"), want: on},
		{name: "A.4 the hour to 23:00 is on-peak", specs: hourly("2019-07-09 22:00", "2019-07-09 23:00"), want: on},
		{name: "A.4 the hour from 23:00 is off-peak", specs: hourly("2019-07-09 23:00", "2019-07-10"), want: off},
		{name: "A.4 a Saturday has on-peak hours", specs: hourly("2019-07-13 12:00", "2019-07-13 13:00"), want: on},
		{name: "A.4 on the weekday reading a Saturday has no on-peak hours", specs: hourly("2019-07-13 12:00", "2019-07-13 13:00"), readings: weekdays, want: off},
		{name: "A.4 on the weekday reading a Friday has on-peak hours", specs: hourly("2019-07-12 12:00", "2019-07-12 13:00"), readings: weekdays, want: on},
		{name: "A.4 fifteen on-peak hours are below the daily cap", specs: hourly("2019-07-09 07:00", "2019-07-09 22:00"), want: "1,000 × $91.104 × min(15/4,160, 1/260) = $328.50"},
		{name: "A.4 sixteen on-peak hours just reach the daily cap", specs: hourly("2019-07-09 07:00", "2019-07-09 23:00"), want: "1,000 × $91.104 × min(16/4,160, 1/260) = $350.40", summary: "month."},
		{name: "A.4 a seventeenth hour is free", specs: hourly("2019-07-09 07:00", "2019-07-10"), want: "1,000 × $91.104 × min(16/4,160 + 1/8,760, 1/260) = $350.40", summary: "took off $10.40."},
		{name: "A.4 a Sunday is capped at its own daily rate", specs: hourly("2019-07-14", "2019-07-15"), want: "1,000 × $91.104 / 365 = $249.60"},
		{name: "A.4 the daily cap is on the highest hour", specs: append(hourly("2019-07-09", "2019-07-10"), "non-firm hourly 100, 2019-07-09 12:00, 2019-07-09 13:00"), want: "1,100 × $91.104 / 260 = $385.44"},
		{name: "A.4 a week of hours has the weekly cap", specs: hourly("2019-07-08", "2019-07-15"), want: week, summary: "took off $1,283.20."}, // 7 × (350.40 + 8 × 10.40) − 1,752
		{name: "A.4 hourly and daily service share the weekly cap", specs: append(hourly("2019-07-13 12:00", "2019-07-13 13:00"), "non-firm daily 1000, 2019-07-08, 2019-07-13"), want: week},
		{name: "A.4 the shared cap is on the highest hour of both together", specs: append(hourly("2019-07-12 12:00", "2019-07-12 13:00"), "non-firm daily 1000, 2019-07-08, 2019-07-13"), want: "$91.104 × min(1,000 × (5/260 + 1/4,160), 2,000 / 52) = $1,773.90"},
		{name: "A.4 the hour that autumn repeats is paid twice", specs: hourly("2019-11-03", "2019-11-03 03:00"), month: "2019-11", want: "1,000 × $91.104 × 4/8,760 = $41.60"},
		{name: "A.4 the twenty-fifth hour of a day is off-peak", specs: hourly("2019-11-03 23:00", "2019-11-04"), month: "2019-11", want: off},
		{name: "A.4 the hour that spring skips is not paid", specs: hourly("2019-03-10", "2019-03-10 08:00"), month: "2019-03", want: "1,000 × $91.104 × (6/8,760 + 1/4,160) = $84.30"},
		{name: "A.5 an agreed hourly price applies where it is lower", specs: list("non-firm hourly 1000 $0.015, 2019-07-09 06:00, 2019-07-09 08:00"), want: "1,000 × ($91.104 / 8,760 + $0.015) = $25.40"},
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
		{"a month less a day", spec("firm monthly 1, 2019-07-02, 2019-08-01"), rule.ErrInvalid, field + "end"},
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
