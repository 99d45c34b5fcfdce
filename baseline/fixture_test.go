package baseline_test

import (
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
)

// July 2013, for reading the tests:
//
//	Mo Tu We Th Fr Sa Su
//	 1  2  3  4  5  6  7
//	 8  9 10 11 12 13 14
//	15 16 17 18 19 20 21
//	22 23 24 25 26 27 28
//	29 30 31

// kW sets a building's load by day ("07-15") or by hour ("07-15 14"). An empty
// value is a gap. Every other hour draws 100 kW.
type kW map[string]string

func (k kW) series() interval.Series { return k.between("2013-05-20", "2013-08-02") }

func (k kW) between(from, until string) interval.Series {
	return Series(interval.KW, calendar.Between(Date(from), Date(until)), time.Hour, func(t time.Time) string {
		hour := t.Format("01-02 15")
		for _, key := range []string{hour, hour[:5]} {
			if v, ok := k[key]; ok {
				return v
			}
		}
		return "100"
	})
}

func event(start string, hours int) baseline.Event {
	return baseline.Event{Start: At("2013-" + start + ":00"), Hours: hours}
}

func days(list string) (dates []calendar.Date) {
	for d := range strings.FieldsSeq(list) {
		dates = append(dates, Date("2013-"+d))
	}
	return dates
}

func texts(values []decimal.Decimal) string {
	var list []string
	for _, v := range values {
		list = append(list, exact.Text(exact.Trusted(v)))
	}
	return strings.Join(list, " ")
}

// kept lists the candidates' days of the month, a basis day with a star.
func kept(b baseline.Baseline) string {
	var list []string
	for _, c := range b.Candidates {
		list = append(list, strconv.Itoa(c.Day.Day())+map[bool]string{true: "*"}[c.Basis])
	}
	return strings.Join(list, " ")
}

// dropped lists the days passed over, apart from weekends.
func dropped(all []baseline.Dropped) string {
	var list []string
	for _, d := range all {
		if d.Reason != baseline.Weekend {
			list = append(list, strconv.Itoa(d.Day.Day())+":"+d.Reason.String())
		}
	}
	return strings.Join(list, " ")
}

func same(t T, what, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %q, want %q", what, got, want)
	}
}
