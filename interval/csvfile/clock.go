package csvfile

import (
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
)

// parseStart reads a time, or the start of a range of times.
func parseStart(cell string) (textfile.Stamp, bool) {
	if from, _, ok := splitRange(cell); ok {
		cell = from
	}
	return textfile.ParseStamp(cell, 0)
}

// splitRange splits "13:00 to 13:15", or the like with dates or a dash.
func splitRange(cell string) (from, to string, ok bool) {
	const longest = 100
	if len(cell) > longest || strings.Count(cell, ":") < 2 {
		return "", "", false
	}
	for _, mark := range [...]string{"to", "TO", "To", " - ", "–", "-", "/"} {
		if from, to, ok = strings.Cut(cell, mark); ok {
			from, to = strings.TrimSpace(from), strings.TrimSpace(to)
			start, _ := textfile.ParseStamp(from, 0)
			end, _ := textfile.ParseStamp(to, 0)
			// After a date, a bare dash and a clock time are an offset.
			if start.HasClock && end.HasClock && (mark != "-" || !start.HasDate || end.HasDate) {
				return from, to, true
			}
		}
	}
	return "", "", false
}

// parseHour reads an hour's number from 0 to 25, as seconds. The X of 02X marks
// an hour that comes again.
func parseHour(cell string) (int32, bool) {
	cell = hourNumber(cell)
	n, err := strconv.ParseUint(strings.TrimSuffix(strings.TrimRight(cell, "Xx*"), ".0"), 10, 8)
	return int32(n) * hour, err == nil && n <= 25
}

// parseCompact reads a clock time such as 1315, as seconds.
func parseCompact(cell string) (int32, bool) {
	n, err := strconv.ParseUint(cell, 10, 12)
	return int32(n/100*hour + n%100*60), err == nil && n <= 2400 && n%100 < 60
}

// findOrder settles the order of day and month from this row and those below.
func (r *reader) findOrder(column int) (err error) {
	var orders textfile.Orders
	enough := orders.Note(r.scanner.Fields[column], r.scanner.Line)
	for ahead := r.scanner.Fork(); !enough && ahead.Scan(); {
		enough = orders.Note(cell(ahead.Fields, column), ahead.Line)
	}
	r.orderedOnce = true
	r.layout.times.forgetDates()
	if r.order, err = orders.Decide(0); r.order != 0 {
		r.assume("Dates are %v, as some of them show.", r.order)
	}
	return err
}

// length returns the seconds from a start to the end that its row states, or
// zero if it states none.
func (r *reader) length(start textfile.Stamp, until string, cells []string) (int64, error) {
	t := r.layout.times
	var end textfile.Stamp
	var ok bool
	if t.at.ranged {
		end, ok = t.at.ends.Parse(until, r.order)
	} else {
		end, _, ok = r.read(t.end, cells)
		end.HasDate = t.end.date != t.at.date
	}
	if !ok {
		return 0, r.malformed("the end of the interval cannot be read")
	}
	seconds := end.Wall() - start.Wall()
	if start.HasOffset && end.HasOffset {
		seconds -= int64(end.Offset - start.Offset)
	}
	if !end.HasDate {
		seconds = ((seconds-1)%textfile.Day+textfile.Day)%textfile.Day + 1
	}
	switch { // an end such as 00:59 or 00:14:59 is included
	case seconds%60 == 59:
		seconds++
	case seconds%300 == 240:
		seconds += 60
	case seconds == 0:
		seconds = -1
	}
	return seconds, nil
}

// parseDuration reads the length of an interval, such as "15 min". A bare number
// is minutes up to 60 and seconds beyond, unless the heading says which.
func parseDuration(text string, h heading) (seconds int64, ok bool) {
	if clock, ok := textfile.ParseStamp(text, 0); ok {
		return int64(clock.Seconds), !clock.HasDate
	}
	text = strings.TrimPrefix(strings.ToLower(text), "pt")
	digits := strings.TrimRight(text, "abcdefghijklmnopqrstuvwxyz -")
	n, err := strconv.ParseUint(strings.TrimSuffix(digits, ".0"), 10, 24)
	switch unit := strings.TrimLeft(text[len(digits):], " -"); {
	case err != nil:
		return 0, false
	case strings.HasPrefix(unit, "s"), unit == "" && h.has("second", "sec", "s"):
		return int64(n), true
	case strings.HasPrefix(unit, "h"), unit == "" && h.has("hour", "hours", "h"):
		return int64(n) * hour, true
	case strings.HasPrefix(unit, "m"), unit == "" && h.has("minute", "min", "mins"):
		return int64(n) * 60, true
	case unit != "" || n < 5 || !h.has("duration", "length"):
		return 0, false
	case n <= 60:
		return int64(n) * 60, true
	}
	return int64(n), true
}

// hourNumber returns the number in a cell such as HE01, and any other cell as it is.
func hourNumber(cell string) string {
	if number := strings.TrimSpace(strings.TrimPrefix(cell, "HE")); leadsWithDigit(number) && cell[0] == 'H' {
		return number
	}
	return cell
}
