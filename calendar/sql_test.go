package calendar_test

import (
	"database/sql"
	"database/sql/driver"
	"errors"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

type column interface {
	sql.Scanner
	driver.Valuer
}

func TestDatesMonthsAndChoicesGoThroughSQL(t *testing.T) {
	midnight := func(day int, zone *time.Location) time.Time { return time.Date(2012, time.July, day, 0, 0, 0, 0, zone) }
	date := func() column { return new(testkit.Date("1999-01-01")) }
	month := func() column { return new(testkit.Month("1999-01")) }
	const refused = "refused"
	for _, c := range []struct {
		name      string
		into      column
		src, want driver.Value
	}{
		{"a date as text", date(), "2012-07-18", "2012-07-18"},
		{"a date as bytes", date(), []byte("2012-07-18"), "2012-07-18"},
		{"midnight UTC is that day, not New York's day before", date(), midnight(18, time.UTC), "2012-07-18"},
		{"so is midnight in New York", date(), midnight(18, calendar.Eastern()), "2012-07-18"},
		{"a time of day is no date", date(), midnight(18, time.UTC).Add(4 * time.Hour), refused},
		{"nor is a number", date(), int64(20120718), refused},
		{"a date left out", date(), nil, nil},
		{"a month as text", month(), "2012-07", "2012-07-01"},
		{"a month as its first day", month(), midnight(1, time.UTC), "2012-07-01"},
		{"another day is no month", month(), "2012-07-18", refused},
		{"a month left out", month(), nil, nil},
		{"holidays", new(calendar.Holidays), "federal", "federal"},
		{"holidays left out are NERC's", new(calendar.Federal()), nil, "nerc"},
		{"a choice in any case", new(interval.Unit), []byte("KWH"), "kWh"},
		{"a choice stored as its constant", new(interval.Unit), int64(interval.MW), "MW"},
		{"a choice left out", new(interval.KW), nil, nil},
		{"a default choice has a name", new(statement.Review), nil, "remark"},
		{"an unknown name", new(interval.Unit), "therm", refused},
		{"an unknown number", new(interval.Unit), int64(9), refused},
		{"a float", new(interval.Unit), 1.0, refused},
	} {
		err := c.into.Scan(c.src)
		got := testkit.Must(c.into.Value())
		if errors.Is(err, rule.ErrInvalid) {
			got = refused
		}
		if got != c.want {
			t.Errorf("%s: got %v (%v), want %v", c.name, got, err, c.want)
		}
	}
}
