package transmission_test

import (
	"cmp"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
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

func givenExcesses(t *testing.T, all []transmission.Excess) {
	t.Helper()
	for _, e := range all {
		spec.Given(t, "an excess of %v kW on path %q on %v %v", e.KW, e.Path, e.Day.Weekday(), e.Day)
	}
}

func specUnauthorizedUse(t *testing.T) {
	reservations := reserve("firm monthly 1000, 2019-07-01, 2019-08-01", "non-firm hourly 500, 2019-07-10 12:00, 2019-07-10 13:00",
		"firm monthly 9000, 2019-07-01, 2019-08-01, other")
	for _, c := range []struct {
		name string
		use  []string
		want string
	}{
		{"use just below the reservation is authorized", list("2019-07-02 12:00=999.999"), "none"},
		{"use at the reservation is authorized", list("2019-07-02 12:00=1000"), "none"},
		{"use just above the reservation is unauthorized, whatever another path holds", list("2019-07-02 12:00=1000.001"), "0.001 kW on 2019-07-02"},
		{"a day has its highest excess", list("2019-07-02 10:00=1100", "2019-07-02 12:00=1300", "2019-07-02 23:00=1200", "2019-07-03 00:00=1050", "2019-07-03 01:00=1060"), "300 kW on 2019-07-02, 60 kW on 2019-07-03"},
		{"a non-firm reservation authorizes its own hours", list("2019-07-10 12:00=1500", "2019-07-10 13:00=1020"), "20 kW on 2019-07-10"},
	} {
		t.Run(c.name, func(t *testing.T) {
			path := transmission.Path{ID: "tie", Use: load("2019-07", "2019-07", "900", c.use...)}
			givenReservations(t, reservations)
			givenLoad(t, `use of path "tie"`, path.Use)
			var got []string
			for _, e := range ok(transmission.UnauthorizedUse(path, reservations, july))(t) {
				got = append(got, exact.Text(e.KW)+" kW on "+e.Day.String())
			}
			spec.Is(t, "the unauthorized use", cmp.Or(strings.Join(got, ", "), "none"), c.want)
		})
	}
}

func TestUnauthorizedUseRefuses(t *testing.T) {
	holed := transmission.Path{ID: "tie", Use: load("2019-07", "2019-07", "900", "2019-07-05 05:00=")}
	wantText(t, testkit.ErrOf(transmission.UnauthorizedUse(holed, nil, july)).Error(), "path.use: no value for the interval starting 2019-07-05 05:00 EDT")
	testkit.Problem(t, testkit.ErrOf(transmission.UnauthorizedUse(transmission.Path{}, nil, july)), rule.ErrMissing, "path.id")
}
