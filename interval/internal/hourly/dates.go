package hourly

import (
	"math"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// LearnDates finds the order of the dates in one column of the records to come.
//
// Both operators write the month first, so where no date proves an order, that
// one is taken; a day-first spreadsheet that opens and saves such dates leaves
// their text as it was. It is not taken where the dates have lost their slashes,
// or lie closer together when read day first.
func (t *Table) LearnDates(column int) error {
	const enough = 100_000
	var orders textfile.Orders
	var cells []string
	for s := t.Fork(); t.opts.DateOrder == 0 && s.Scan(); {
		if column >= len(s.Fields) || len(cells) > 0 && s.Fields[column] == cells[len(cells)-1] {
			continue
		}
		if len(cells) < enough {
			cells = append(cells, s.Fields[column])
		}
		if orders.Note(s.Fields[column], s.Line) {
			break
		}
	}
	var err error
	if t.order, err = orders.Decide(t.opts.DateOrder); err == nil {
		return nil
	}
	monthFirst, slashed := spread(cells, source.MonthFirst)
	if dayFirst, _ := spread(cells, source.DayFirst); !slashed || dayFirst < monthFirst || monthFirst >= 365 {
		return err
	}
	t.order = source.MonthFirst
	t.Assume("Dates were read with the month first, as they are published.")
	return nil
}

// spread returns the days from the first date to the last in that order, and
// whether all are written with slashes.
func spread(cells []string, order source.DateOrder) (days int64, slashed bool) {
	first, last, slashed := int64(math.MaxInt32), int64(math.MinInt32), true
	for _, cell := range cells {
		if s, ok := textfile.ParseStamp(cell, order); ok && s.HasDate {
			first, last, slashed = min(first, int64(s.Days)), max(last, int64(s.Days)), slashed && strings.Contains(cell, "/")
		}
	}
	return last - first, slashed
}

// Stamp reads the date, and any time, in a field of the current record.
func (t *Table) Stamp(column int) (textfile.Stamp, error) {
	cell := t.Fields[column]
	if cell == t.lastCell && cell != "" {
		return t.lastStamp, nil
	}
	s, ok := textfile.ParseStamp(cell, t.order)
	if !ok {
		s, ok = textfile.ParseSerial(cell)
	}
	if !ok || !s.HasDate {
		return s, t.Malformed("%.40q is not a date", cell)
	}
	if s.Days < 0 || s.Days > 130*365 {
		return s, t.Malformed("%.40q is not in the years 1970 to 2099", cell)
	}
	t.lastCell, t.lastStamp = cell, s
	return s, nil
}

// Shift returns the seconds by which Eastern clocks move on the day of a clock
// reading: an hour in spring, minus an hour in autumn, and otherwise zero.
func Shift(wall int64) int64 {
	midnight := wall - wall%textfile.Day
	_, before := time.Unix(midnight, 0).In(calendar.Eastern()).Zone()
	_, after := time.Unix(midnight+textfile.Day, 0).In(calendar.Eastern()).Zone()
	return int64(after - before)
}

// IsRepeated reports whether s is the reading that autumn's clocks show twice.
func (s Start) IsRepeated() bool {
	return !s.IsUnix && s.Seconds%textfile.Day == Hour && Shift(s.Seconds) < 0
}

// IsSkipped reports whether s is the reading that spring's clocks never show.
func (s Start) IsSkipped() bool {
	return !s.IsUnix && s.Seconds%textfile.Day == 2*Hour && Shift(s.Seconds) > 0
}

// Daylight returns the first of the two hours that a repeated reading names.
func (s Start) Daylight() Start { return Start{s.Seconds + 4*Hour, true} }

// Standard returns the second of the two hours that a repeated reading names.
func (s Start) Standard() Start { return Start{s.Seconds + 5*Hour, true} }

// Day returns the date of a clock reading, for a message.
func (s Start) Day() string { return time.Unix(s.Seconds, 0).UTC().Format(time.DateOnly) }

// resolve gives each cell its Unix time. Of two rows in a row with the repeated
// reading, the first is daylight time.
func (t *Table) resolve(s *Series) error {
	isAt := func(i int, wall int64) bool {
		return i >= 0 && i < len(s.Cells) && s.Cells[i].Start == Start{Seconds: wall}
	}
	starts := make([]Start, len(s.Cells))
	for i := 0; i < len(s.Cells); i++ {
		switch c := s.Cells[i]; {
		case c.IsUnix:
			starts[i] = c.Start
		case c.IsSkipped():
			return textfile.Errorf(int(c.Line), source.ErrMalformed, "%s was never on the clock, which went forward then", textfile.FormatWall(c.Seconds))
		case !c.IsRepeated():
			clock := time.Unix(c.Seconds, 0).UTC()
			starts[i].Seconds = time.Date(clock.Year(), clock.Month(), clock.Day(), clock.Hour(), 0, 0, 0, calendar.Eastern()).Unix()
		case !isAt(i+1, c.Seconds):
			starts[i] = c.Daylight()
			t.Assume("The repeated hour of %s is given once; it was taken as daylight time, and the next hour is missing.", c.Day())
		case (isAt(i-1, c.Seconds+Hour) || isAt(i+2, c.Seconds-Hour)) && c.Number != s.Cells[i+1].Number:
			return textfile.Errorf(int(c.Line), source.ErrAmbiguous,
				"the rows run backward, so their order does not tell apart the two hours from %s; use the file as published", textfile.FormatWall(c.Seconds))
		default:
			starts[i], starts[i+1] = c.Daylight(), c.Standard()
			i++
		}
	}
	for i, start := range starts {
		s.Cells[i].Start = Start{start.Seconds, true}
	}
	return nil
}
