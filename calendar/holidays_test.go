package calendar_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/calendar"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func daysOf(h calendar.Holidays, year int) string {
	var days []string
	for d := calendar.NewDate(year, 1, 1); d.Year() == year; d = d.AddDays(1) {
		if h.Contains(d) {
			days = append(days, d.String()[5:])
		}
	}
	return strings.Join(days, " ")
}

func TestHolidays(t *testing.T) {
	// In 2021, 4 July is a Sunday; 19 June, Christmas and the next New Year's Day
	// are Saturdays. 2100 has the same calendar.
	run(t, []sentence{
		{"NERC moves Sunday and not Saturday", daysOf(calendar.NERC(), 2021), "01-01 05-31 07-05 09-06 11-25 12-25"},
		{"the zero value is NERC", daysOf(calendar.Holidays{}, 2021), "01-01 05-31 07-05 09-06 11-25 12-25"},
		{"federal holidays move both ways, also across New Year", daysOf(calendar.Federal(), 2021),
			"01-01 01-18 02-15 05-31 06-18 07-05 09-06 10-11 11-11 11-25 12-24 12-31"},
		{"a distant year follows the same rules", daysOf(calendar.Federal(), 2100),
			"01-01 01-18 02-15 05-31 06-18 07-05 09-06 10-11 11-11 11-25 12-24 12-31"},
		{"Juneteenth is not federal before 2021", show(calendar.Federal().Contains(Date("2020-06-19"))), "false"},
		{"Vermont adds Town Meeting and Bennington Battle Days", daysOf(calendar.Vermont(), 2021),
			"01-01 01-18 02-15 03-02 05-31 07-05 08-16 09-06 10-11 11-11 11-25 12-24 12-31"},
		{"Vermont's days may stay where they fall", daysOf(calendar.VermontUnmoved(), 2021),
			"01-01 01-18 02-15 03-02 05-31 07-04 08-16 09-06 10-11 11-11 11-25 12-25"},
		{"Vermont keeps Juneteenth from 2025",
			show(calendar.Vermont().Contains(Date("2024-06-19")), calendar.Vermont().Contains(Date("2025-06-19"))), "false true"},
		{"a host's own set holds nothing else", daysOf(calendar.NewHolidays(Date("2021-08-02"), Date("2021-03-01")), 2021), "03-01 08-02"},
		{"an empty set is not NERC", daysOf(calendar.NewHolidays(), 2021), ""},
	})
}

func TestBusinessDays(t *testing.T) {
	h := calendar.NERC()
	run(t, []sentence{
		{"five business days pass 4 July and a weekend", show(h.AddBusinessDays(Date("2019-07-01"), 5)), "2019-07-09"},
		{"backward too", show(h.AddBusinessDays(Date("2019-07-08"), -2)), "2019-07-03"},
		{"an absurd count gives no day", show(h.AddBusinessDays(Date("2019-07-06"), 100_001).IsZero()), "true"},
		{"no days is the day itself", show(h.AddBusinessDays(Date("2019-07-06"), 0)), "2019-07-06"},
	})
}

func TestHolidaysAsText(t *testing.T) {
	for text, want := range map[string]calendar.Holidays{
		"NERC": calendar.NERC(), "federal": calendar.Federal(), "vermont": calendar.Vermont(),
		"vermont-unmoved": calendar.VermontUnmoved(), "none": calendar.NewHolidays(),
		"2021-08-02, 2021-03-01,2021-08-02": calendar.NewHolidays(Date("2021-03-01"), Date("2021-08-02")),
	} {
		var got, back calendar.Holidays
		if err := errors.Join(got.UnmarshalText([]byte(text)), back.UnmarshalText(Must(want.MarshalText()))); err != nil || !got.Equal(want) || back != want {
			t.Errorf("%q gives %v, and %v reads back as %v: %v", text, got, want, back, err)
		}
	}
	if err := new(calendar.Holidays).UnmarshalText([]byte("easter")); !errors.Is(err, rule.ErrInvalid) {
		t.Errorf("got %v", err)
	}
}
