package csvfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A slot is a column that holds one interval of each day.
type slot struct {
	column  int
	seconds int64
	label   source.Label
}

// findSlots returns the columns that are headed by clock times or by the numbers
// of a day's hours, if there are enough of them to make a row a day.
func findSlots(names []string) []slot {
	var clocks, hours []slot
	for i, name := range names {
		if stamp, ok := parseStart(name); ok && !stamp.HasDate {
			s := slot{column: i, seconds: int64(stamp.Seconds)}
			if _, _, ranged := splitRange(name); ranged {
				s.label = source.LabelStart
			}
			clocks = append(clocks, s)
			continue
		}
		number := strings.TrimLeft(name, "HhOoUuRrEeBb _")
		if seconds, ok := parseHour(number); ok {
			hours = append(hours, slot{column: i, seconds: int64(seconds), label: newHeading(name[:len(name)-len(number)]).label()})
		}
	}
	switch {
	case len(clocks) >= 3:
		if len(clocks) > 3 && clocks[1].seconds > clocks[2].seconds && clocks[2].seconds > clocks[3].seconds {
			slices.Reverse(clocks)
		}
		if last := &clocks[len(clocks)-1]; last.seconds == 0 {
			last.seconds = textfile.Day
		}
		return clocks
	case len(hours) >= 24 && hours[0].seconds <= hour && slices.IsSortedFunc(hours, func(a, b slot) int { return cmp.Compare(a.seconds, b.seconds) }) &&
		hours[len(hours)-1].seconds-hours[0].seconds == 23*hour:
		return hours
	}
	return nil
}

// slotLabel returns the end of its interval that each slot's heading names.
func slotLabel(slots []slot) source.Label {
	first, last := slots[0], slots[len(slots)-1]
	switch {
	case first.label != 0:
		return first.label
	case first.seconds == 0 && last.seconds != textfile.Day:
		return source.LabelStart
	case first.seconds != 0 && last.seconds == textfile.Day:
		return source.LabelEnd
	}
	return 0
}

// readDay reads a row that holds every interval of a day.
func (r *reader) readDay(day textfile.Stamp, cells []string) error {
	v, slots := r.layout.values[0], r.layout.times.slots
	day.Seconds = 0
	filled := len(slots)
	for filled > 0 && textfile.IsBlank(cell(cells, slots[filled-1].column)) {
		filled--
	}
	if filled == 0 {
		return nil
	}
	t, err := r.trackOf(v, cells)
	if t == nil {
		return err
	}
	base, err := r.describe(t, day, cells)
	if err != nil {
		return err
	}
	if midnight, ok := r.shortDay(t, base, cells, filled); ok {
		r.assume("The values of the day on which the clocks go forward follow one another from midnight.")
		base.at, base.flags, slots = midnight, base.flags|absolute, slots[:filled]
	}
	for _, s := range slots {
		if s.column >= len(cells) {
			return r.tooShort(cells)
		}
		next := base
		next.at += s.seconds
		if err := r.add(t, next, cells[s.column]); err != nil {
			return err
		}
	}
	return nil
}

// shortDay returns the Unix time of midnight if the clocks go forward on the
// row's day, and its values fill just the first 23 hours' columns.
func (r *reader) shortDay(t *track, day reading, cells []string, filled int) (int64, bool) {
	slots := r.layout.times.slots
	if day.flags&absolute != 0 || filled*24 != len(slots)*23 {
		return 0, false
	}
	ends := []int64{day.at, day.at + textfile.Day}
	textfile.Resolve(ends, t.clockZone(), textfile.Day, source.LabelStart)
	blank := slices.ContainsFunc(slots[:filled], func(s slot) bool { return textfile.IsBlank(cell(cells, s.column)) })
	return ends[0], ends[1]-ends[0] == 23*hour && !blank
}
