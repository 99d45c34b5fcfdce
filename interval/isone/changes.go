package isone

import (
	"cmp"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/internal/hourly"
	"github.com/ratebook-go/ratebook/interval/source"
)

// changeDays holds a series' rows on the days of a clock change, by start.
type changeDays map[hourly.Start]sameHour

// sameHour is how many rows have one start, and the first of them.
type sameHour struct {
	hourly.Cell
	rows int
}

func changeDaysOf(s *hourly.Series) changeDays {
	days := changeDays{}
	for _, c := range s.Cells {
		if hourly.Shift(c.Seconds) != 0 {
			same := cmp.Or(days[c.Start], sameHour{Cell: c})
			same.rows++
			days[c.Start] = same
		}
	}
	return days
}

// ending returns the rows for that hour ending of c's day.
func (d changeDays) ending(c hourly.Cell, hour int64) sameHour {
	return d[hourly.Start{Seconds: c.Seconds - c.Seconds%textfile.Day + (hour-1)*hourly.Hour}]
}

func (d changeDays) hasValue(c hourly.Cell, hour int64) bool {
	same := d.ending(c, hour)
	return same.rows > 0 && !same.Blank
}

// mendChanges gives each row of the two days of a clock change its true hour.
func mendChanges(t *hourly.Table, isSheet bool) error {
	for _, s := range t.Series() {
		days := changeDaysOf(s)
		if len(days) == 0 {
			continue
		}
		cells := make([]hourly.Cell, 0, len(s.Cells)+len(days))
		for _, c := range s.Cells {
			switch next := (hourly.Start{Seconds: c.Seconds + hourly.Hour, IsUnix: c.IsUnix}); {
			case c.IsSkipped():
				// Hour ending 3 began at 01:00, when the clocks still had standard time.
				if days.hasValue(c, 2) && !c.Blank && (!isSheet || days.ending(c, 23).rows > days.ending(c, 24).rows) {
					return textfile.Errorf(int(c.Line), source.ErrMalformed, "%s has hours ending 2 and 3, but only one was on the clock", c.Day())
				}
				c.Start = hourly.Start{Seconds: c.Seconds - hourly.Hour}
			case isSheet && next.IsSkipped() && days.ending(c, 3).rows > 0:
				t.Assume("Hour ending 2 of %s was never on the clock, and its row was dropped.", c.Day())
				continue
			case !c.IsRepeated():
			case days[c.Standard()].rows > 0:
				c.Start = c.Daylight()
			case isSheet && days[c.Start].rows <= max(days.ending(c, 1).rows, 1):
				cells = append(cells, days.standForBoth(t, s, c)...)
				continue
			}
			cells = append(cells, c)
		}
		s.Cells = cells
	}
	return nil
}

// standForBoth returns the two hours for which a sheet has the one row c.
func (d changeDays) standForBoth(t *hourly.Table, s *hourly.Series, c hourly.Cell) []hourly.Cell {
	if s.Unit == interval.MW && d.towersOver(c, 1) && d.towersOver(c, 3) {
		c.Blank = true
		t.Assume("%s at hour ending 2 of %s looks like the sum of two hours and not their mean, so both are missing.", s.Name, c.Day())
	} else {
		t.Assume("Hour ending 2 of %s came twice, and the sheet's one row, their mean, stands for both.", c.Day())
	}
	first, second := c, c
	first.Start, second.Start = c.Daylight(), c.Standard()
	return []hourly.Cell{first, second}
}

// towersOver reports whether c is about twice the value of another hour, as no
// zone's load at night is.
func (d changeDays) towersOver(c hourly.Cell, hour int64) bool {
	if !d.hasValue(c, hour) {
		return false
	}
	value, _ := c.Number.Decimal()
	other, _ := d.ending(c, hour).Number.Decimal()
	return value.GreaterThan(other.Mul(decimal.New(17, -1))) && value.LessThan(other.Mul(decimal.New(23, -1)))
}
