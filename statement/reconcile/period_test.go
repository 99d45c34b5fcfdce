package reconcile_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/statement/reconcile"
)

// match pays $1 for each of theirs against a statement that owes nothing in our
// periods, so that the differences show how each period was read.
func match(ours string, theirs ...string) ([]string, error) {
	var s statement.Statement
	for period := range strings.SplitSeq(ours, ",") {
		s.Lines = append(s.Lines, lines(period+"|A|energy|0").Lines...)
	}
	var paid reconcile.Payments
	for _, period := range theirs {
		paid.Lines = append(paid.Lines, reconcile.Payment{Period: statement.Period(period), Amount: testkit.Dec("1")})
	}
	r, err := reconcile.Compare(s, paid, nil)
	var periods []string
	for _, d := range r.Differences {
		periods = append(periods, string(d.Period))
	}
	return periods, err
}

func TestAPeriodInAnySpelling(t *testing.T) {
	for want, spellings := range map[string][]string{
		"2012-06": {
			"2012-6", "2012/06", "2012–06", "06/2012", "6.2012", "201206", "Jun-12", "12-Jun", "June 2012", "2012 JUN", "Jun. '12", "'2012-06",
			"2012-06-01", "6/1/2012", "01/06/2012", "6/1/12", "1.6.12", "1-Jun-12", "June 1st, 2012", "Friday, June 1, 2012", "6/30/2012",
			"2012-06-01 00:00:00", "2012-06-01T00:00:00-04:00", "6/1/2012 12:00:00 AM", "20120601",
			"41061", // 112 years of 365 days, 27 leap days, 2 days to 1900, and 152 days to June
		},
		"2019-07-12": {"7/12/2019", "12/07/2019", "19-07-12", "12 July 2019", "2019-Jul-12", "2019/7/12"},
		"2021":       {"2021.0", "2,021"},
		"Summer":     {"SUMMER"},
	} {
		for _, spelling := range spellings {
			if got, err := match(want, spelling); err != nil || !slices.Equal(got, []string{want}) {
				t.Errorf("%q: got %q, %v; want %s", spelling, got, err, want)
			}
		}
	}
}

func TestPeriodsAreReadTogether(t *testing.T) {
	for _, c := range []struct{ name, ours, theirs, want string }{
		{"one date proves the order of the others", "2019-03-04,2019-04-03", "3/4/2019,13/4/2019", "2019-04-03,2019-04-13"},
		{"a month that we lack is still a month", "2012-06", "6/1/2012,11/1/2012", "2012-06,2012-11"},
		{"a day within a month is not that month", "2012-06", "2012-06-15", "2012-06-15"},
		{"a billing period that we lack is still a day", "2019-07-01", "2019-08-01", "2019-08-01"},
		{"a year stands beside its months", "2019,2019-01", "2019,1/1/2019", "2019,2019-01"},
	} {
		if got, err := match(c.ours, strings.Split(c.theirs, ",")...); err != nil || strings.Join(got, ",") != c.want {
			t.Errorf("%s: got %q, %v; want %s", c.name, got, err, c.want)
		}
	}
}

func TestAPeriodInDoubtIsAnError(t *testing.T) {
	_, err := match("2019-03-04,2019-04-03", "3/4/2019")
	if err == nil || err.Error() != `payments[0].period: "3/4/2019" could be 2019-03-04 or 2019-04-03; write the year first` {
		t.Errorf("got %v", err)
	}
	for _, period := range []string{"Q3 2012", "June", "2012-13", "2/30/2012", "6/12", "612", "1/2/3/4", "2012-06-01 14:00"} {
		_, err := match("2012-06", "2012-06", period)
		testkit.Problem(t, err, rule.ErrInvalid, "payments[1].period")
	}
	_, err = match("2012-06", "")
	testkit.Problem(t, err, rule.ErrMissing, "payments[0].period")
}
