package textfile

import (
	"strings"

	"github.com/ratebook-go/ratebook/interval/source"
)

// Stamps reads the dates or times of one column. Most differ from the one above in
// nothing but hours and minutes, so it parses only those again.
type Stamps struct {
	// The last cell that was parsed in full, and what stands before its hours and after
	// its minutes. Without a clock time of that form, face is zero.
	cell, before, after string
	stamp               Stamp
	face                face
}

// Parse is [ParseStamp]. Start with new Stamps when the order changes.
func (m *Stamps) Parse(cell string, order source.DateOrder) (Stamp, bool) {
	if cell == m.cell && cell != "" {
		return m.stamp, true
	}
	if rest, ok := strings.CutPrefix(cell, m.before); ok && m.face.hours != 0 {
		if seconds, length := m.face.read(rest); length > 0 && rest[length:] == m.after {
			s := m.stamp
			s.Seconds += seconds - m.face.seconds
			return s, true
		}
	}
	s, ok := ParseStamp(cell, order)
	if ok {
		from, until, f, _ := findClock(cell, 0)
		*m = Stamps{cell: cell, before: cell[:from], after: cell[until:], stamp: s, face: f}
	}
	return s, ok
}

// A face is the kind of clock that a time was read from, and what it showed.
type face struct {
	hours   int32 // 12 or 24
	seconds int32 // in its hours and minutes
}

// findClock returns where the next hours and minutes stand in a cell that is a time
// or a range of times.
func findClock(cell string, start int) (from, until int, f face, ok bool) {
	// Past the first time's seconds and offset, the second follows a space or a T.
	for from = max(start, strings.IndexByte(cell, ':')-2, 0); from < len(cell); from++ {
		if from > 0 && cell[from-1] != ' ' && cell[from-1] != 'T' {
			continue
		}
		f = face{hours: 25}
		if _, length := f.read(cell[from:]); length > 0 {
			until, f.hours = from+length, 24
			if _, _, twelve := cursor(cell[until:]).skip(":0123456789. ").meridiem(); twelve {
				f.hours = 12
			}
			if f.seconds, length = f.read(cell[from:]); length == 0 || plain(cell[until:]) != cell[until:] {
				break
			}
			return from, until, f, true
		}
	}
	return 0, 0, face{}, false
}

// read returns the seconds in the hours and minutes with which text begins, and their
// length, which is zero if there are none.
func (f face) read(text string) (seconds int32, length int) {
	var h, minutes int32
	switch {
	case len(text) >= 5 && text[2] == ':':
		h, minutes, length = two(text[0], text[1]), two(text[3], text[4]), 5
	case len(text) >= 4 && text[1] == ':':
		h, minutes, length = two('0', text[0]), two(text[2], text[3]), 4
	}
	if h == 12 && f.hours == 12 {
		h = 0
	}
	if h >= f.hours || minutes >= 60 {
		return 0, 0
	}
	return h*hour + minutes*60, length
}
