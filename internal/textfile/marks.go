package textfile

import "github.com/ratebook-go/ratebook/interval/source"

// Marks gathers what the numbers of a column show of its decimal mark.
type Marks struct {
	first [maybeComma + 1]struct {
		line int
		cell string
	}
}

// Note records n, which was read from cell at that line.
func (m *Marks) Note(n Number, cell string, line int) {
	if first := &m.first[n.spelling]; first.cell == "" {
		first.line, first.cell = line, cell
	}
}

func (m *Marks) saw(s spelling) bool { return m.first[s].cell != "" }

// Shown returns the mark that a number such as 0,5 proves, or zero.
func (m *Marks) Shown() source.DecimalMark {
	switch {
	case m.saw(surePoint):
		return source.DecimalPoint
	case m.saw(sureComma):
		return source.DecimalComma
	}
	return 0
}

// Decide returns the column's decimal mark, for [Number.Under]: the one given,
// or else the one that its numbers prove.
//
// A column of nothing but numbers such as 1.234 proves none. A point is then the
// decimal mark between commas. Between other separators a point, and between
// semicolons a comma, is the decimal mark if every number has it, and assumed is
// set. All else is ambiguous.
func (m *Marks) Decide(given source.DecimalMark, separator byte) (mark source.DecimalMark, assumed bool, err error) {
	point, comma := m.first[surePoint], m.first[sureComma]
	switch {
	case m.saw(surePoint) && m.saw(sureComma):
		return 0, false, Errorf(max(point.line, comma.line), source.ErrMalformed,
			"the column mixes decimal marks: %.40q on line %d and %.40q on line %d", point.cell, point.line, comma.cell, comma.line)
	case given != 0 && m.Shown() != 0 && given != m.Shown():
		err := Errorf(point.line+comma.line, source.ErrMalformed, "%.40q is not written with a decimal %v", point.cell+comma.cell, given)
		err.Option = source.OptionDecimalMark
		return 0, false, err
	case given != 0:
		return given, false, nil
	case m.Shown() != 0:
		return m.Shown(), false, nil
	case !m.saw(maybeComma) && (separator == ',' || !m.saw(maybePoint)):
		return source.DecimalPoint, false, nil
	case !m.saw(unmarked) && !m.saw(maybeComma):
		return source.DecimalPoint, true, nil
	case !m.saw(unmarked) && !m.saw(maybePoint) && separator == ';':
		return source.DecimalComma, true, nil
	}
	return 0, false, m.Doubt()
}

// Groups reports whether [Number.Under] changes any number under that mark.
func (m *Marks) Groups(mark source.DecimalMark) bool {
	if mark == source.DecimalComma {
		return m.saw(maybePoint)
	}
	return m.saw(maybeComma)
}

// Doubt returns the error for a column whose numbers prove no mark.
func (m *Marks) Doubt() error {
	doubt := m.first[maybeComma]
	if doubt.cell == "" {
		doubt = m.first[maybePoint]
	}
	return Ambiguous(doubt.line, source.OptionDecimalMark,
		"%.40q could be a fraction or thousands, and no other number of its column tells which", doubt.cell)
}
