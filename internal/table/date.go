package table

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

var ordinal = regexp.MustCompile(`(?i)(\d)(st|nd|rd|th)\b`)

// stamp reads a date with any clock time. The form is what a message asks for.
func (s Spelling) stamp(cell, form string) (found textfile.Stamp, err error) {
	text := ordinal.ReplaceAllString(strings.TrimSpace(cell), "$1")
	orders := []source.DateOrder{s.Order}
	if s.Order == 0 {
		orders = []source.DateOrder{source.MonthFirst, source.DayFirst, source.YearFirst}
	}
	for _, order := range orders {
		next, ok := textfile.ParseStamp(text, order)
		switch {
		case !ok || !next.HasDate:
		case found.HasDate && next != found:
			return found, fmt.Errorf("%.40q could have its month or its day first; write %s", cell, form)
		default:
			found = next
		}
	}
	if found.HasDate {
		return found, nil
	}
	if serial, ok := textfile.ParseSerial(text); ok && !serial.HasOffset { // a date cell that has lost its format
		return serial, nil
	}
	return found, fmt.Errorf("%.40q is not %s", cell, form)
}

// Date reads a cell such as 2012-07-18, 7/18/2012 or July 18, 2012, which may end
// in the midnight that a spreadsheet adds.
func (s Spelling) Date(cell string) (calendar.Date, error) {
	const form = `a date such as "2019-07-19"`
	stamp, err := s.stamp(cell, form)
	switch {
	case err != nil:
		return calendar.Date{}, err
	case stamp.Seconds != 0:
		return calendar.Date{}, fmt.Errorf("%.40q has a time of day; write %s", cell, form)
	}
	return calendar.NewDate(1970, time.January, 1).AddDays(int(stamp.Days)), nil
}

var (
	yearThenMonth = regexp.MustCompile(`^(\d{4})(?:[\s./\p{Pd}]+(\d\d?|\pL+)|(\d\d))$`)
	monthThenYear = regexp.MustCompile(`^(?:(\d\d?)[\s./\p{Pd}]+(\d{4})|(\pL+)[\s.,/'’\p{Pd}]*(\d{4}|\d\d))$`)
)

// Month reads a cell such as 2019-07, 7/2019, Jul-19 or July 2019, or the first of
// the month, into which a spreadsheet turns those.
func (s Spelling) Month(cell string) (calendar.Month, error) {
	if month, ok := ParseMonth(cell); ok {
		return month, nil
	}
	orders := []source.DateOrder{s.Order}
	if s.Order == 0 { // only one order can make a first of the month
		orders = []source.DateOrder{source.MonthFirst, source.DayFirst}
	}
	for _, order := range orders {
		if day, err := (Spelling{Order: order}).Date(cell); err == nil && day == day.Month().First() {
			return day.Month(), nil
		}
	}
	return calendar.Month{}, fmt.Errorf(`%.40q is not a month such as "2019-07"`, cell)
}

// ParseMonth reads a month that is written without a day.
func ParseMonth(cell string) (calendar.Month, bool) {
	var year, name string
	cell = strings.TrimSpace(cell)
	if m := yearThenMonth.FindStringSubmatch(cell); m != nil {
		year, name = m[1], m[2]+m[3]
	} else if m := monthThenYear.FindStringSubmatch(cell); m != nil {
		year, name = m[2]+m[4], m[1]+m[3]
	}
	if len(year) == 2 {
		year = "20" + year
	}
	number, err := strconv.Atoi(name)
	if err != nil {
		number = int(textfile.MonthNumber(name))
	}
	month, err := calendar.ParseMonth(fmt.Sprintf("%s-%02d", year, number))
	return month, err == nil
}

// Instant reads a date with a clock time, such as 7/18/2012 1:00 PM. An offset is
// kept as it was typed. Without one the clock is New York's, and a time that it
// shows twice or never is an error.
func (s Spelling) Instant(cell string) (time.Time, error) {
	const form = `a date and time such as "2019-07-19 15:00"`
	stamp, err := s.stamp(cell, form)
	switch {
	case err != nil:
		return time.Time{}, err
	case !stamp.HasClock:
		return time.Time{}, fmt.Errorf("%.40q has no time of day; write %s", cell, form)
	case stamp.HasOffset:
		return time.Unix(stamp.Wall()-int64(stamp.Offset), 0).In(time.FixedZone("", int(stamp.Offset))), nil
	}
	var fits []time.Time
	for _, near := range [...]int64{stamp.Wall() - textfile.Day, stamp.Wall() + textfile.Day} {
		_, offset := time.Unix(near, 0).In(calendar.Eastern()).Zone()
		t := time.Unix(stamp.Wall()-int64(offset), 0).In(calendar.Eastern())
		if _, actual := t.Zone(); actual == offset {
			fits = append(fits, t)
		}
	}
	switch {
	case len(fits) == 0:
		return time.Time{}, fmt.Errorf("%.40q was never on the clock in New York, which went forward then", cell)
	case !fits[0].Equal(fits[len(fits)-1]):
		return time.Time{}, fmt.Errorf("%.40q comes twice in New York, as the clocks go back; write %q or %q",
			cell, fits[0].Format(time.RFC3339), fits[1].Format(time.RFC3339))
	}
	return fits[0], nil
}
