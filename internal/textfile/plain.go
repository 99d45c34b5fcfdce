package textfile

import "strings"

// ScanPlain is the quick way through the commonest record: an RFC 3339 time and
// then a number such as -12.5 for each of marks, with nothing else on the line.
// It stores the numbers, and moves on like Scan but leaves Fields as they were.
//
// It does not move, and reports false, at any other record, and at a number that
// would be news to its column's marks.
func (s *Scanner) ScanPlain(marks []*Marks, numbers []Number) (at Stamp, ok bool) {
	rest := s.text[min(s.pos, len(s.text)):]
	if len(rest) <= len(rfc3339) {
		return at, false
	}
	i := len(rfc3339)
	switch rest[19] {
	case 'Z':
		i = 20
	case s.Separator:
		i = 19
	}
	// Most records differ from the one before only in hours and minutes.
	if last := s.plainText; len(last) == i && rest[:11] == last[:11] && rest[16:i] == last[16:] && rest[13] == ':' {
		h, m := two(rest[11], rest[12]), two(rest[14], rest[15])
		at, ok = s.plainDay, h < 24 && m < 60
		at.Seconds += h*hour + m*60
	} else if at, ok = parseRFC3339(rest[:i]); ok {
		s.plainText, s.plainDay = rest[:i], at
		s.plainDay.Seconds %= 60
	}
	for k, m := range marks {
		if !ok || i == len(rest) || rest[i] != s.Separator {
			return at, false
		}
		length := numbers[k].readPlain(rest[i+1:])
		i, ok = i+1+length, length > 0 && m.saw(numbers[k].spelling)
	}
	switch {
	case ok && strings.HasPrefix(rest[i:], "\n"):
		s.pos += i + 1
	case ok && strings.HasPrefix(rest[i:], "\r\n"):
		s.pos += i + 2
	default:
		return at, false
	}
	s.lines++
	s.Line = s.lines
	return at, true
}

const rfc3339 = "2006-01-02T15:04:05-07:00"

// readPlain sets n to the number such as -12.5 with which text begins, and returns
// its length, or zero if there is none of up to 18 digits.
func (n *Number) readPlain(text string) int {
	var coefficient int64
	first := 0
	if text != "" && text[0] == '-' {
		first = 1
	}
	i, point := first, -1
	for ; i < len(text); i++ {
		if digit := text[i] - '0'; digit <= 9 {
			coefficient = coefficient*10 + int64(digit)
		} else if text[i] == '.' && point < 0 {
			point = i
		} else {
			break
		}
	}
	if i == first || i-first > maxDigits || i-first == 1 && point >= 0 {
		return 0
	}
	if first > 0 {
		coefficient = -coefficient
	}
	*n = Number{Coefficient: coefficient}
	if point >= 0 {
		n.Exponent, n.spelling = int16(point+1-i), surePoint
		if couldGroup(text[first:i], point-first) {
			n.spelling = maybePoint
		}
	}
	return i
}
