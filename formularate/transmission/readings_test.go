package transmission_test

import (
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestAlternatives(t *testing.T) {
	in := pathCustomer("non-firm daily 1000, 2019-07-08, 2019-07-13", "non-firm hourly 1000, 2019-07-13 12:00, 2019-07-13 13:00",
		"non-firm hourly 1000, 2019-07-20 12:00, 2019-07-20 13:00")
	var got []string
	for _, a := range ok(transmission.Alternatives(in))(t) {
		got = append(got, a.Reading.Name+"="+a.Reading.Choice+" "+exact.Text(a.Difference))
	}
	// Scheduling is 1,000 × (5/31 + 2/744) × 0.25. The first Saturday's hour leaves the
	// weekly cap, and the second falls from 21.90 to 10.40.
	equal(t, "alternatives", strings.Join(got, ", "), "scheduled=non-firm-too 40.99, caps=each-reservation 21.9, on_peak=weekdays -11.5, weeks=from-sunday 0, "+
		"authorized=firm-only 0, penalty_paths=all-paths 0, ancillary_penalty=besides 0, excess_delivery=besides 0, scheduled=firm-highest 0, "+
		"newcomer=months-served 0, nominal_values=net-of-f2 0")
}

func TestAnAlternativeIsWhatItsCaseFileWouldGive(t *testing.T) {
	for _, a := range ok(transmission.Alternatives(busy()))(t) {
		in := busy()
		equal(t, "error", json.Unmarshal(fmt.Appendf(nil, "{%q: %q}", a.Reading.Name, a.Reading.Choice), &in.Readings), nil)
		equal(t, a.Reading.Name, cmp.Diff(ok(transmission.Settle(in))(t).Statement, a.Statement), "")
	}
}

func TestTrueUpAlternatives(t *testing.T) {
	in := trueUp()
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
