package transmission_test

import (
	"encoding"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

var otherReadings = map[string]transmission.Readings{
	"on_peak=weekdays":         {OnPeak: transmission.OnPeakWeekdays},
	"caps=each-reservation":    {Caps: transmission.CapEachReservation},
	"interest=monthly-factors": {Interest: formularate.MonthlyFactors},
}

func TestAlternatives(t *testing.T) {
	in := pathCustomer("non-firm daily 1000, 2019-07-08, 2019-07-13", "non-firm hourly 1000, 2019-07-13 12:00, 2019-07-13 13:00",
		"non-firm hourly 1000, 2019-07-20 12:00, 2019-07-20 13:00")
	standing := ok(transmission.Settle(in))(t).Statement.Total()
	var got []string
	for _, a := range ok(transmission.Alternatives(in))(t) {
		name := a.Reading.Name + "=" + a.Reading.Choice
		in.Readings = otherReadings[name]
		testkit.Equal(t, name, a.Difference, exact.Text(ok(transmission.Settle(in))(t).Statement.Total().Sub(standing)))
		got = append(got, name+" "+exact.Text(a.Difference))
	}
	// The first Saturday's hour leaves the weekly cap; the second falls from 21.90 to 10.40.
	equal(t, "alternatives", strings.Join(got, ", "), "caps=each-reservation 21.9, on_peak=weekdays -11.5")
}

func TestTrueUpAlternatives(t *testing.T) {
	in := trueUp()
	standing := ok(transmission.TrueUp(in))(t).Statement.Total()
	var got []string
	for _, a := range ok(transmission.TrueUpAlternatives(in))(t) {
		name := a.Reading.Name + "=" + a.Reading.Choice
		in.Estimated.Readings, in.Actual.Readings = otherReadings[name], otherReadings[name]
		testkit.Equal(t, name, a.Difference, exact.Text(ok(transmission.TrueUp(in))(t).Statement.Total().Sub(standing)))
		got = append(got, name+" "+exact.Text(a.Difference))
	}
	// At 7.32% in 2020 the factors, 0.0060 and 0.0062, are exact.
	equal(t, "alternatives", strings.Join(got, ", "), "on_peak=weekdays 0, caps=each-reservation 0, interest=monthly-factors 0")

	in = trueUp()
	in.PrimeRates = primes("5", 2019, 2020)
	// 1,000 × (0.0041 + 0.0042 + 0.0041) + 1,000 × 0.0041, against 12.43 + 4.10 by the day.
	testkit.Equal(t, "at 5%", ok(transmission.TrueUpAlternatives(in))(t)[0].Difference, "-0.03")
}

func spelled[E interface {
	~uint8
	fmt.Stringer
	encoding.TextMarshaler
}, P interface {
	*E
	encoding.TextUnmarshaler
}](t *testing.T, choice E, want string) {
	t.Helper()
	var read E
	equal(t, "error", P(&read).UnmarshalText([]byte(strings.ToUpper(want))), nil)
	equal(t, "read", read, choice)
	equal(t, "written", string(ok(choice.MarshalText())(t))+" "+choice.String(), want+" "+want)
	equal(t, "an unknown name is refused", errors.Is(P(&read).UnmarshalText([]byte("other")), rule.ErrInvalid), true)
}

func TestChoicesAreSpelledAsInACaseFile(t *testing.T) {
	spelled(t, transmission.OnPeakWeekdays, "weekdays")
	spelled(t, transmission.CapEachReservation, "each-reservation")
	spelled(t, transmission.WithDistribution, "with-distribution")
	spelled(t, transmission.NonFirm, "non-firm")
	spelled(t, transmission.Hourly, "hourly")
	spelled(t, transmission.Scheduling, "scheduling")
	spelled(t, transmission.Redispatch, "redispatch")
	spelled(t, transmission.HydePark, "Hyde Park")
	spelled(t, transmission.Woodsville, "Woodsville")
	spelled(t, transmission.AttachmentF3, "F-3")
	spelled(t, transmission.JaySubstation, "Jay Substation")
}
