package transmission_test

import (
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

// excesses reads "2019-07-02=500", on the path "tie" unless "=path" follows.
func excesses(specs ...string) []transmission.Excess {
	var all []transmission.Excess
	for _, spec := range specs {
		parts := append(strings.Split(spec, "="), "tie")
		all = append(all, transmission.Excess{Day: date(parts[0]), KW: dec(parts[1]), Path: parts[2]})
	}
	return all
}

func TestUnauthorizedUse(t *testing.T) {
	reservations := reserve("firm monthly 1000, 2019-07-01, 2019-08-01", "non-firm hourly 500, 2019-07-10 12:00, 2019-07-10 13:00",
		"firm monthly 9000, 2019-07-01, 2019-08-01, other")
	for _, c := range []struct {
		name string
		use  []string
		want string
	}{
		{"8.3 use just below the reservation is authorized", list("2019-07-02 12:00=999.999"), ""},
		{"8.3 use at the reservation is authorized", list("2019-07-02 12:00=1000"), ""},
		{"8.3 use just above it is not, whatever another path holds", list("2019-07-02 12:00=1000.001"), "2019-07-02=0.001"},
		{"8.3 a day has its highest excess", list("2019-07-02 10:00=1100", "2019-07-02 12:00=1300", "2019-07-02 23:00=1200", "2019-07-03 00:00=1050", "2019-07-03 01:00=1060"), "2019-07-02=300 2019-07-03=60"},
		{"8.3 a non-firm reservation authorizes its own hours", list("2019-07-10 12:00=1500", "2019-07-10 13:00=1020"), "2019-07-10=20"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var got []string
			for _, e := range ok(transmission.UnauthorizedUse(transmission.Path{ID: "tie", Use: load("2019-07", "2019-07", "900", c.use...)}, reservations, july))(t) {
				got = append(got, e.Day.String()+"="+exact.Text(e.KW))
			}
			equal(t, "excesses", strings.Join(got, " "), c.want)
		})
	}
	holed := transmission.Path{ID: "tie", Use: load("2019-07", "2019-07", "900", "2019-07-05 05:00=")}
	wantText(t, testkit.ErrOf(transmission.UnauthorizedUse(holed, nil, july)).Error(), "path.use: no value for the interval starting 2019-07-05 05:00 EDT")
	testkit.Problem(t, testkit.ErrOf(transmission.UnauthorizedUse(transmission.Path{}, nil, july)), rule.ErrMissing, "path.id")
}

func TestUnauthorizedUsePenalty(t *testing.T) {
	for _, c := range []struct {
		name  string
		specs []string
		want  string
	}{
		{"8.3 no excess, no penalty", nil, "0"},
		{"8.3(1) one weekday pays twice the daily rate", list("2019-08-06=1000"), "700.8"},
		{"8.3(1) one Sunday pays twice its own", list("2019-08-11=1000"), "499.2"},
		{"8.3(2) Monday and Sunday pay twice the weekly rate, on the higher excess", list("2019-08-11=1000", "2019-08-05=400"), "3504"},
		{"8.3(2) so do three days", list("2019-08-05=1", "2019-08-06=1000", "2019-08-07=1"), "3504"},
		{"8.3(3) Sunday and Monday are two weeks, and pay twice the monthly rate", list("2019-08-11=1000", "2019-08-12=400"), "15184"},
		{"8.3(3) only the highest tier is charged", list("2019-08-05=1000", "2019-08-06=900", "2019-08-20=1"), "15184"},
		{"8.3 each path is judged by itself", list("2019-08-06=1000", "2019-08-20=2000=other", "2019-08-21=1=other"), "7708.8"},                       // 700.80 + 2 × 2 × 1,752
		{"8.3(2) a week in two months is one week, less what was charged", list("2019-07-31=1000", "2019-08-01=400"), "2803.2"},                       // 3,504 − 700.80
		{"8.3(2) if it was already charged as a week, only a higher excess adds", list("2019-07-30=1000", "2019-07-31=1", "2019-08-01=1500"), "1752"}, // 2 × 500 × 1.752
		{"8.3(1) days that last month's monthly penalty covered do not count again", list("2019-07-02=1", "2019-07-31=1", "2019-08-01=1000"), "700.8"},
		{"8.3(1) nor does an earlier week", list("2019-07-28=5000", "2019-08-01=1000"), "700.8"},
		{"8.3(1) nor does a later month", list("2019-08-31=1000", "2019-09-01=5000"), "499.2"},
	} {
		t.Run(c.name, func(t *testing.T) {
			testkit.Equal(t, "penalty", ok(transmission.UnauthorizedUsePenalty(rates(), excesses(c.specs...), august))(t).Amount, c.want)
		})
	}
	of := func(specs ...string) error {
		return testkit.ErrOf(transmission.UnauthorizedUsePenalty(rates(), excesses(specs...), august))
	}
	refuses(t, []refusal{
		{"a day twice", of("2019-08-01=1", "2019-08-01=2"), rule.ErrInvalid, "excesses[1].day"},
		{"no excess", of("2019-08-01=0"), rule.ErrMissing, "excesses[0].kw"},
		{"no path", of("2019-08-01=1="), rule.ErrMissing, "excesses[0].path"},
	})
}
