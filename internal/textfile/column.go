package textfile

import (
	"strings"

	"github.com/ratebook-go/ratebook/interval/source"
)

// Stamps reads the dates or times of one column. Most differ from the one above in
// nothing but hours and minutes, so it parses only those again.
type Stamps struct {
	// The last cell that was parsed in full: before its hours, and after its minutes.
	// Without a clock time of that form, before is all of it.
	before, after string
	clock         bool
	base          Stamp // less its hours and minutes
	hours         int32 // on the clock's face: 12 or 24
}

// Parse is [ParseStamp]. Start with new Stamps when the order changes.
func (m *Stamps) Parse(cell string, order source.DateOrder) (Stamp, bool) {
	from, to := len(m.before), len(cell)-len(m.after)
	switch {
	case !m.clock:
		if cell == m.before && cell != "" {
			return m.base, true
		}
	case to-from >= 4 && to-from <= 5 && cell[to-3] == ':' && cell[:from] == m.before && cell[to:] == m.after:
		tens := byte('0')
		if to-from == 5 {
			tens = cell[from]
		}
		h, minutes := two(tens, cell[to-4]), two(cell[to-2], cell[to-1])
		if h == 12 && m.hours == 12 {
			h = 0
		}
		if h < m.hours && minutes < 60 {
			s := m.base
			s.Seconds += h*hour + minutes*60
			return s, true
		}
	}
	s, ok := ParseStamp(cell, order)
	if ok {
		m.learn(cell, s)
	}
	return s, ok
}

func (m *Stamps) learn(cell string, s Stamp) {
	*m = Stamps{before: cell, base: s}
	colon := strings.IndexByte(cell, ':')
	if colon < 1 || len(cell) < colon+3 || s.Seconds == Day || plain(cell) != cell {
		return
	}
	from := len(strings.TrimRight(cell[:colon], "0123456789"))
	if colon-from > 2 || from > 0 && cell[from-1] != ' ' && cell[from-1] != 'T' {
		return
	}
	m.before, m.after, m.clock, m.hours = cell[:from], cell[colon+3:], true, 24
	if _, _, ok := cursor(m.after).skip(":0123456789. ").meridiem(); ok {
		m.hours = 12
	}
	m.base.Seconds = s.Seconds - s.Seconds%(m.hours*hour) + s.Seconds%60
}
