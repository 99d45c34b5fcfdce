package curtail_test

import (
	"encoding"
	"encoding/json"
	"fmt"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

func TestEachAlternativeIsTheDifferenceOfTwoSettlements(t *testing.T) {
	in := around(
		hours{
			"2018-10-27 17:00": "2000", "2018-11-03 17:00": "600", "2018-11-09 17:00": "1900", "2018-11-12 17:00": "1700", "2018-11-19 17:00": "1050",
			"2018-11-16 17:00": "1080", "2018-11-23 17:00": "1600",
		},
		event("2018-11-03 17:00", 1), event("2018-11-10 17:00", 1), event("2018-11-13 17:00", 1), event("2018-11-20 17:00", 1))
	in.Events = append(in.Events, event("2018-11-26 23:00", 2), event("2018-11-28 17:00", 1))
	in.Customers[0].ISODRHours = []time.Time{at("2018-11-19 17:00")}
	in.CompanyLoad = series(interval.KW, "2018-11-01", "2018-11-30", "600000", hours{"2018-11-01 00:00": "600100"})
	want := map[string]string{
		"weekend_baseline": "1000", // 10 November takes 27 October's 2000 kW, not 3 November's 600
		"reduction":        "-735", // 100 kW less × (10 + 0.5) × 70%
		"holidays":         "-200", // 13 November takes the 12th's 1700 kW, not the 9th's 1900
		"minimum":          "-50",  // 20 November's 50 kW
		"overnight":        "600",  // 28 November takes the 23rd's 1600 kW, not the 27th's 1000
		"iso_dr_baseline":  "30",   // 20 November takes the 16th's 1080 kW, not the 19th's 1050
	}
	standing := settle(t, in).Total()
	alternatives := testkit.Must(curtail.Alternatives(in))
	if len(alternatives) != len(want) {
		t.Fatalf("got %d alternatives, want %d", len(alternatives), len(want))
	}
	for _, a := range alternatives {
		other := in
		testkit.Must(0, json.Unmarshal(fmt.Appendf(nil, "{%q: %q}", a.Reading.Name, a.Reading.Choice), &other.Readings))
		testkit.Equal(t, a.Reading.Name, a.Difference, exact.Text(settle(t, other).Total().Sub(standing)))
		testkit.Equal(t, a.Reading.Name, a.Difference, want[a.Reading.Name])
	}
}

func TestAlternativeThatLacksItsInputSaysSo(t *testing.T) {
	alternatives := testkit.Must(curtail.Alternatives(july()))
	testkit.Problem(t, alternatives[len(alternatives)-1].Err, rule.ErrMissing, "company_load")
}

func TestChoicesAsText(t *testing.T) {
	for want, choice := range map[string]encoding.TextMarshaler{
		"unmoved": curtail.Unmoved, "each-hour": curtail.EachHour, "company-load": curtail.CompanyLoad, "70": curtail.Rate70,
		"whole-day": curtail.WholeDay, "passed-over": curtail.AvoidISODR,
	} {
		if got := string(testkit.Must(choice.MarshalText())); got != want || fmt.Sprint(choice) != want {
			t.Errorf("got %q and %v, want %q", got, choice, want)
		}
	}
}
