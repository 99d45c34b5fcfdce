package textfile

import (
	"encoding/binary"
	"strings"
)

// A Pattern is a record with holes where its clock times and numbers stand. In a
// table of readings, whatever its layout, nearly every record fits the pattern of
// the one above, and is read from the holes without being split or parsed in full.
type Pattern struct {
	holes []hole // the last is of no kind, and ends the line
	later [Batch]int32
	comma bool // it may stand in a number
}

// Batch is the most records that one match takes.
const Batch = 128

// A Hole is what may differ in a field.
type Hole struct {
	Kind HoleKind
	// A match stores the numbers of a [NumberHole], which must be no news to Marks.
	Numbers *[Batch]Number
	Marks   *Marks
}

// A HoleKind is a kind of [Hole].
type HoleKind uint8

// The kinds. Zero leaves a field as it is.
const (
	ClockHole  HoleKind = iota + 1 // the hours and minutes of one clock time
	RangeHole                      // those of two
	NumberHole                     // a number without a sign of currency
	AnyFigures                     // figures that are not read
)

type hole struct {
	before  literal // the text since the hole before
	kind    HoleKind
	numbers *[Batch]Number
	marks   *Marks
	face    face
}

// Learn makes p the pattern of the current record, with a hole for each field. It
// reports false if a field lacks the clock time that its hole needs.
func (s *Scanner) Learn(p *Pattern, holes []Hole) bool {
	if s.pos > len(s.text) || s.lines != s.Line || len(s.Fields) > len(holes) {
		return false
	}
	line := s.text[s.start:s.pos]
	p.holes, p.comma = p.holes[:0], s.Separator != ','
	pos, taken, column := 0, 0, 0
	for i, field := range s.Fields {
		if field == "" {
			if holes[i].Kind == ClockHole || holes[i].Kind == RangeHole {
				return false
			}
			continue
		}
		// Nothing but separators and quotes lies between two fields.
		for ; pos < len(line) && (column < i || line[pos] == '"' || line[pos] == ' '); pos++ {
			if line[pos] == s.Separator {
				column++
			}
		}
		if !strings.HasPrefix(line[pos:], field) {
			return false
		}
		switch kind := holes[i].Kind; {
		case kind == ClockHole || kind == RangeHole:
			for from, n := 0, ClockHole; n <= kind; n++ {
				at, until, f, ok := findClock(field, from)
				if !ok {
					return false
				}
				p.holes = append(p.holes, hole{before: newLiteral(line[taken : pos+at]), kind: ClockHole, face: f})
				from, taken = until, pos+until
			}
		case kind != 0 && p.figures(field) == len(field):
			p.holes = append(p.holes, hole{before: newLiteral(line[taken:pos]), kind: kind, numbers: holes[i].Numbers, marks: holes[i].Marks})
			taken = pos + len(field)
		case kind == NumberHole:
			return false
		}
		pos += len(field)
	}
	p.holes = append(p.holes, hole{before: newLiteral(line[taken:])})
	return strings.HasSuffix(line, "\n")
}

// figures returns the length of what could be a number at the start of text.
func (p *Pattern) figures(text string) int {
	const longest = 40
	i := 0
	for ; i < min(len(text), longest); i++ {
		if c := text[i]; c-'0' > 9 && c != '.' && c != '-' && c != '$' && (c != ',' || !p.comma) {
			break
		}
	}
	return i
}

// Match moves past up to [Batch] records that fit p, each with all its clock times
// later than the pattern's by the same seconds, and returns those. It leaves Fields
// as they were.
func (s *Scanner) Match(p *Pattern) (later []int32) {
	text, pos, n := s.text, s.pos, 0
records:
	for ; n < Batch; n++ {
		at, moved := pos, false
		for i := range p.holes {
			h := &p.holes[i]
			if len(text)-at < len(h.before.text)+lookAhead || !h.before.begins(text[at:]) && !strings.HasPrefix(text[at:], h.before.text) {
				break records
			}
			at += len(h.before.text)
			var length int
			switch rest := text[at:]; h.kind {
			case ClockHole:
				var seconds int32
				if seconds, length = h.face.read(rest); moved && seconds-h.face.seconds != p.later[n] {
					break records
				}
				p.later[n], moved = seconds-h.face.seconds, true
			case NumberHole:
				var number Number
				if number, length = readPlain(rest); p.comma && p.figures(rest) > length {
					number, length = p.readSpelled(rest)
				}
				if h.numbers[n] = number; !h.marks.saw(number.spelling) {
					break records
				}
			case AnyFigures:
				length = p.figures(rest)
			default: // the line's end
				pos = at
				continue records
			}
			if at += length; length == 0 {
				break records
			}
		}
	}
	s.pos, s.lines, s.Line = pos, s.lines+n, s.Line+n
	return p.later[:n]
}

func (p *Pattern) readSpelled(text string) (Number, int) {
	length := p.figures(text)
	if n, ok := parseSpelled(text[:length]); ok && !n.Currency {
		return n, length
	}
	return Number{}, 0
}

// lookAhead is how many bytes a literal compares at once.
const lookAhead = 16

// A literal is text that a record must repeat. Its first bytes are held as two words,
// since a call to compare so few takes longer than all else in a record.
type literal struct {
	text         string
	words, masks [2]uint64
}

func newLiteral(text string) literal {
	l := literal{text: text}
	if len(text) > lookAhead {
		l.words[0] = 1 // which no masked word equals
		return l
	}
	for i := range len(text) {
		l.words[i/8] |= uint64(text[i]) << (i % 8 * 8)
		l.masks[i/8] |= 0xFF << (i % 8 * 8)
	}
	return l
}

// begins reports whether text begins with l, if l is no longer than lookAhead.
func (l *literal) begins(text string) bool {
	b := []byte(text[:lookAhead])
	return binary.LittleEndian.Uint64(b)&l.masks[0] == l.words[0] && binary.LittleEndian.Uint64(b[8:])&l.masks[1] == l.words[1]
}
