package transmission_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

func specPenalty(t *testing.T) {
	const day, week, month = "2 × 1,000 × $91.104 / 260 = $700.80", "2 × 1,000 × $91.104 / 52 = $3,504", "2 × 1,000 × $91.104 / 12 = $15,184"
	for _, c := range []struct {
		name  string
		specs []string
		want  string
	}{
		{"a month without an excess has no penalty", nil, "$0"},
		{"(1) one weekday pays twice the daily rate", list("2019-08-06=1000"), day},
		{"(1) one Sunday pays twice the weekend's daily rate", list("2019-08-11=1000"), "2 × 1,000 × $91.104 / 365 = $499.20"},
		{"(1) an excess in an earlier week of the month before does not count", list("2019-07-28=5000", "2019-08-01=1000"), day},
		{"(1) an excess in the month after does not count", list("2019-08-31=1000", "2019-09-01=5000"), "2 × 1,000 × $91.104 / 365 = $499.20"},
		{"(2) a Monday and the Sunday after pay twice the weekly rate, on the higher excess", list("2019-08-11=1000", "2019-08-05=400"), week},
		{"(2) three days of one week pay twice the weekly rate once", list("2019-08-05=1", "2019-08-06=1000", "2019-08-07=1"), week},
		{"(2) a week in two months is one week, less the day that July paid for", list("2019-07-31=1000", "2019-08-01=400"), "2 × 1,000 × $91.104 × (1/52 − 1/260) = $2,803.20"},
		{"(2) a week that July paid for pays again only on a higher excess", list("2019-07-30=1000", "2019-07-31=1", "2019-08-01=1500"), "2 × (1,500 − 1,000) × $91.104 / 52 = $1,752"},
		{"(2) a week that July paid for adds nothing on an equal excess", list("2019-07-30=1000", "2019-07-31=1", "2019-08-01=1000"), "2 × (1,000 − 1,000) × $91.104 / 52 = $0"},
		{"(2) a small excess later in August does not undo a week in two months", list("2019-07-31=1000", "2019-08-01=10", "2019-08-20=1"), "2 × $91.104 × max(1,000/52 − 1,000/260, 10/12) = $2,803.20"},
		{"(2) a small excess earlier in July does not undo a week in two months", list("2019-07-02=1", "2019-07-31=1", "2019-08-01=1000"), "2 × $91.104 × max(1,000/52 − 1/12, 1,000/260) = $3,488.816"},
		{"(2) a July that paid the monthly tier on as much leaves August its own day", list("2019-07-02=1000", "2019-07-31=1", "2019-08-01=1000"), "2 × $91.104 × max(1,000/52 − 1,000/12, 1,000/260) = $700.80"},
		{"(3) a Sunday and the Monday after are two weeks, and pay twice the monthly rate", list("2019-08-11=1000", "2019-08-12=400"), month},
		{"(3) only the highest tier is charged", list("2019-08-05=1000", "2019-08-06=900", "2019-08-20=1"), month},
		{"(3) the monthly tier is charged where it is more than the rest of a week in two months", list("2019-07-31=1000", "2019-08-01=1000", "2019-08-20=1"), "2 × 1,000 × $91.104 × max(1/52 − 1/260, 1/12) = $15,184"},
		{"each path has a tier of its own", list("2019-08-06=1000", "2019-08-20=2000=other", "2019-08-21=1=other"), "2 × $91.104 × (1,000/260 + 2,000/52) = $7,708.80"},
		{"a path that was exceeded only in July pays nothing in August", list("2019-07-31=500=other", "2019-08-01=1000"), day},
	} {
		t.Run(c.name, func(t *testing.T) {
			all := excesses(c.specs...)
			givenDelivery(t, rates())
			givenExcesses(t, all)
			spec.Then(t, "the penalty for "+august.String(), ok(transmission.UnauthorizedUsePenalty(rates(), all, august))(t).Amount, c.want)
		})
	}
}

// overused has no reservation, so that all its use is unauthorized. The hours are
// those of load, on the path "tie".
func overused(from, through string, readings transmission.Readings, hours ...string) transmission.Input {
	return transmission.Input{
		Customer: "A", From: month(from), Through: month(through), Rates: rates(), Readings: readings,
		Paths: []transmission.Path{{ID: "tie", Facilities: transmission.TransmissionOnly, Use: load(from, through, "0", hours...)}},
	}
}

func specPenaltyOnTheBill(t *testing.T) {
	type readings = transmission.Readings
	inJuly := func(r readings, hours ...string) transmission.Input {
		return overused("2019-07", "2019-07", r, hours...)
	}
	nonFirm := func(r readings) transmission.Input {
		return with(inJuly(r, "2019-07-09 12:00=1000"), func(in *transmission.Input) {
			in.Reservations = reserve("non-firm daily 600, 2019-07-09, 2019-07-10", "firm daily 100, 2019-07-09, 2019-07-10")
		})
	}
	twoPaths := func(r readings) transmission.Input {
		return with(inJuly(r, "2019-07-09 12:00=1000"), func(in *transmission.Input) {
			in.Paths = append(in.Paths, transmission.Path{ID: "spur", Use: load("2019-07", "2019-07", "0", "2019-07-09 12:00=200", "2019-07-10 12:00=100")})
		})
	}
	ancillary := readings{AncillaryPenalty: transmission.ChargedBesides}
	bills(t, []billCase{
		{name: "the penalty covers the delivery of the excess and its ancillary services", in: inJuly(readings{}, "2019-07-09 12:00=3100"),
			want: list("unauthorized-use: 2 × 3,100 × $91.104 / 260 = $2,172.48", "scheduling: 3,100 × 1/31 × $3 / 12 = $25")},
		{name: "on another reading the delivery of the excess is charged besides", in: inJuly(readings{ExcessDelivery: transmission.ChargedBesides}, "2019-07-09 12:00=1000"),
			want: list("unauthorized-use: (2 + 1) × 1,000 × $91.104 / 260 = $1,051.20")},
		{name: "a penalty on ancillary services that is charged besides has the monthly tier", in: inJuly(ancillary, "2019-07-09 12:00=1000", "2019-07-16 12:00=1"),
			want: list("unauthorized-use: 2 × 1,000 × ($91.104 + $3) / 12 = $15,684")},
		{name: "a penalty on ancillary services that is charged besides has the daily tier", in: inJuly(ancillary, "2019-07-09 12:00=1300"),
			want: list("unauthorized-use: 2 × 1,300 × ($91.104 + $3) / 260 = $941.04")},
		{name: "where weeks run from Sunday, a Sunday and the Monday after are one week", in: inJuly(readings{Weeks: transmission.WeeksFromSunday}, "2019-07-14 12:00=1000", "2019-07-15 12:00=1"),
			want: list("unauthorized-use: 2 × 1,000 × $91.104 / 52 = $3,504")},
		{name: "firm and non-firm reservations both authorize use", in: nonFirm(readings{}), want: list("unauthorized-use: 2 × (1,000 − 600 − 100) × $91.104 / 260 = $210.24")},
		{name: "to the letter only firm reservations authorize use", in: nonFirm(readings{Authorized: transmission.ByFirmReservation}), want: list("unauthorized-use: 2 × (1,000 − 100) × $91.104 / 260 = $630.72")},
		{name: "two paths pay two penalties", in: twoPaths(readings{}), want: list("unauthorized-use: 2 × $91.104 × (1,000/260 + 200/52) = $1,401.60")},
		{name: "on another reading all paths are added up by day and share a tier", in: twoPaths(readings{PenaltyPaths: transmission.PenaltyAllPaths}), want: list("unauthorized-use: 2 × (1,000 + 200) × $91.104 / 52 = $4,204.80")},
		{name: "two weeks that each span a month's end are both paid in full", in: overused("2019-07", "2019-09", readings{}, "2019-07-31 12:00=1000", "2019-08-01 12:00=1", "2019-08-31 12:00=1", "2019-09-01 12:00=1000"),
			want: list("unauthorized-use: 2 × (1,000 + 1,000) × $91.104 / 52 = $7,008")},
		{name: "a month's tier counts once toward the two weeks at its ends", in: overused("2019-07", "2019-09", readings{}, "2019-07-31 12:00=1000", "2019-08-01 12:00=250", "2019-08-31 12:00=1", "2019-09-01 12:00=1000"),
			want: list("unauthorized-use: 2 × $91.104 × max(1,000/260 + 250/12 + 1,000/365, 1,000/52 + 1,000/52) = $7,008")},
		{name: "a week that spans New Year values December's day at January's rates", in: with(overused("2020-01", "2020-01", readings{}, "2020-01-02 12:00=400"), func(in *transmission.Input) {
			in.State = transmission.State{Customer: "A", Through: month("2019-12"), Excesses: excesses("2019-12-31=1000")}
		}), want: list("unauthorized-use: 2 × 1,000 × $91.104 × (1/52 − 1/260) = $2,803.20"), review: list("New Year")},
		{name: "an excess in an earlier week of December leaves January its own day", in: with(overused("2020-01", "2020-01", readings{}, "2020-01-02 12:00=1000"), func(in *transmission.Input) {
			in.State = transmission.State{Customer: "A", Through: month("2019-12"), Excesses: excesses("2019-12-29=1000")}
		}), want: list("unauthorized-use: 2 × 1,000 × $91.104 / 260 = $700.80")},
		{name: "without the state, a week that began in the month before is judged on the days known", in: overused("2019-08", "2019-08", readings{}, "2019-08-01 12:00=1000"),
			want: list("unauthorized-use: 2 × 1,000 × $91.104 / 260 = $700.80"), review: list("began in 2019-07")},
	})
}

// drawUse draws hours of unauthorized use from July to October 2019, most of them
// near a month's end.
func drawUse(t *rapid.T, label string, least int) map[string]int {
	days := list("07-02", "07-27", "07-28", "07-29", "07-31", "08-01", "08-03", "08-04", "08-20", "08-26", "08-31", "09-01", "09-02", "09-29", "09-30", "10-01", "10-02", "10-15")
	return rapid.MapOfN(rapid.SampledFrom(days), rapid.SampledFrom([]int{1, 2, 200, 250, 999, 1000, 10000}), least, 7).Draw(t, label)
}

func usedOn(kw map[string]int, readings transmission.Readings) transmission.Input {
	var hours []string
	for day, n := range kw {
		hours = append(hours, fmt.Sprintf("2019-%s 12:00=%d", day, n))
	}
	return overused("2019-07", "2019-10", readings, hours...)
}

func TestMoreUnauthorizedUseNeverLowersThePenalty(t *testing.T) {
	penalty := func(kw map[string]int) (sum decimal.Decimal) {
		var all []transmission.Excess
		for day, n := range kw {
			all = append(all, excesses(fmt.Sprintf("2019-%s=%d", day, n))...)
		}
		for m := range july.Through(month("2019-10")) {
			sum = sum.Add(testkit.Must(transmission.UnauthorizedUsePenalty(rates(), all, m)).Amount)
		}
		return sum
	}
	rapid.Check(t, func(t *rapid.T) {
		kw, more := drawUse(t, "use", 3), drawUse(t, "more", 5)
		for _, day := range slices.Sorted(maps.Keys(more)) {
			before := penalty(kw)
			kw[day] += more[day]
			if after := penalty(kw); after.LessThan(before) {
				t.Fatalf("%d kW more on %s lowered the penalty from %s to %s", more[day], day, exact.Text(before), exact.Text(after))
			}
		}
	})
}

func TestPenaltyIsTheSameMonthByMonth(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := usedOn(drawUse(t, "use", 5), transmission.Readings{Weeks: transmission.WeekStart(rapid.Uint8Max(1).Draw(t, "weeks"))})
		whole := testkit.Must(transmission.Settle(in)).Statement
		var parts statement.Statement
		for m := range in.From.Through(in.Through) {
			in.From, in.Through = m, m
			r := testkit.Must(transmission.Settle(in))
			parts.Lines = append(parts.Lines, r.Statement.Lines...)
			testkit.Must(0, json.Unmarshal(testkit.Must(json.Marshal(r.State)), &in.State))
		}
		if got, want := amounts(parts, transmission.CodeUnauthorizedUse), amounts(whole, transmission.CodeUnauthorizedUse); got != want {
			t.Errorf("month by month %s, at once %s", got, want)
		}
	})
}

func TestUnauthorizedUsePenaltyRefuses(t *testing.T) {
	of := func(specs ...string) error {
		return testkit.ErrOf(transmission.UnauthorizedUsePenalty(rates(), excesses(specs...), august))
	}
	refuses(t, []refusal{
		{"a day twice", of("2019-08-01=1", "2019-08-01=2"), rule.ErrInvalid, "excesses[1].day"},
		{"no excess", of("2019-08-01=0"), rule.ErrMissing, "excesses[0].kw"},
		{"no path", of("2019-08-01=1="), rule.ErrMissing, "excesses[0].path"},
	})
}
