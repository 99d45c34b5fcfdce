package csvfile

import (
	"regexp"
	"slices"
	"strconv"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A slot is a column that holds one interval of each day.
type slot struct {
	column  int
	seconds int64
	label   source.Label
	extra   bool // only the day on which the clocks go back has it
}

// findSlots returns the columns that are headed by clock times or by the numbers
// of a day's intervals, if there are enough of them to make a row a day.
func findSlots(names []string) []slot {
	var clocks []slot
	for i, name := range names {
		if stamp, ok := parseStart(name); ok && !stamp.HasDate {
			s := slot{column: i, seconds: int64(stamp.Seconds)}
			if _, _, ranged := splitRange(name); ranged {
				s.label = source.LabelStart
			}
			clocks = append(clocks, s)
		}
	}
	if len(clocks) < 3 {
		return numberedSlots(names)
	}
	if len(clocks) > 3 && clocks[1].seconds > clocks[2].seconds && clocks[2].seconds > clocks[3].seconds {
		slices.Reverse(clocks)
	}
	if last := &clocks[len(clocks)-1]; last.seconds == 0 {
		last.seconds = textfile.Day
	}
	seen := map[int64]bool{}
	for i, s := range clocks {
		clocks[i].extra, seen[s.seconds] = seen[s.seconds], true
	}
	return inOrder(clocks)
}

var numbered = regexp.MustCompile(`(?i)^((?:h|he|hb|hr|hour|int|interval|p|period)?[ _]*(?:ending|beginning)?[ _]*)(\d{1,3})(?:\.0)?([x*]?)(?:[ _]*\(?[km]wh?\)?)?$`)

// numberedSlots returns columns such as HE1 to HE24, or 1 to 96. Those of the hour
// that autumn adds are numbered on, or marked as 02X is.
func numberedSlots(names []string) []slot {
	if len(names) < 24 {
		return nil
	}
	var slots []slot
	var highest int64
	for i, name := range names {
		if m := numbered.FindStringSubmatch(name); m != nil {
			n, _ := strconv.ParseInt(m[2], 10, 64)
			repeats := slices.ContainsFunc(slots, func(s slot) bool { return s.seconds == n })
			slots, highest = append(slots, slot{column: i, seconds: n, label: newHeading(m[1]).label(), extra: m[3] != "" || repeats}), max(highest, n)
		}
	}
	if len(slots) >= 24 && slots[len(slots)-1].seconds <= 1 {
		slices.Reverse(slots)
	}
	if len(slots) < 24 || slots[0].seconds > 1 {
		return nil
	}
	first := slots[0].seconds
	perHour := (highest - first + 1) / 24
	if perHour == 0 || hour%perHour != 0 || highest-first+1 != 24*perHour && highest-first+1 != 25*perHour {
		return nil
	}
	next := first
	for i := range slots {
		s := &slots[i]
		if s.extra = s.extra || s.seconds-first >= 24*perHour; !s.extra {
			if s.seconds != next {
				return nil
			}
			next++
		}
		s.seconds *= hour / perHour
	}
	if next-first != 24*perHour {
		return nil
	}
	return inOrder(slots)
}

// inOrder moves slots that repeat an hour from the end of the row to their place.
func inOrder(slots []slot) []slot {
	n := len(slots)
	for slots[n-1].extra {
		n--
	}
	if n == len(slots) || slots[n].seconds > slots[n-1].seconds {
		return slots
	}
	at := 1 + slices.IndexFunc(slots, func(s slot) bool { return s.seconds == slots[len(slots)-1].seconds })
	if at > n {
		return slots
	}
	return slices.Concat(slots[:at], slots[n:], slots[at:n])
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
	v, times := r.layout.values[0], r.layout.times
	day.Seconds = 0
	isFilled := func(s slot) bool { return !textfile.IsBlank(cell(cells, s.column)) }
	if !slices.ContainsFunc(times.longDay, isFilled) && r.opts.Blanks != source.BlanksZero {
		return nil
	}
	t, err := r.trackOf(v, cells)
	if t == nil {
		return err
	}
	var base reading
	if err := r.describe(&base, v, t, day, cells); err != nil {
		return err
	}
	slots, start, length := times.slots, base.at, int64(textfile.Day)
	if base.flags&absolute == 0 {
		start, length = dayAt(base.at, t.clockZone())
	}
	counted, short := false, len(slots)*23/24
	extra := slices.IndexFunc(times.longDay, func(s slot) bool {
		n, ok := textfile.ParseNumber(cell(cells, s.column))
		return s.extra && isFilled(s) && (length > textfile.Day || !ok || n.Coefficient != 0)
	})
	switch {
	case extra >= 0 && (length <= textfile.Day || len(times.longDay)*24 != len(slots)*25):
		return textfile.Ambiguous(r.scanner.Line, source.OptionZone, "the row has a value under %.40q, but the day has no such interval in %v",
			r.layout.columns[times.longDay[extra].column].name, t.clockZone())
	case extra >= 0:
		counted, slots = true, times.longDay
	case length < textfile.Day && len(slots)%24 == 0 && !slices.ContainsFunc(slots[short:], isFilled) &&
		!slices.ContainsFunc(slots[:short], func(s slot) bool { return !isFilled(s) }):
		counted, slots = true, slots[:short]
	}
	for i, s := range slots {
		if s.column >= len(cells) {
			return r.tooShort(cells)
		}
		next := base
		if next.at += s.seconds; counted {
			next.at, next.flags = start+slots[0].seconds+int64(i)*textfile.Day/int64(len(times.slots)), next.flags|absolute
		}
		if err := r.add(t, &next, cells[s.column]); err != nil {
			return err
		}
	}
	if counted {
		r.assume(assumedCounted)
	}
	return nil
}
