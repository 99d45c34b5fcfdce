package textfile

import (
	"encoding/binary"
	"math/bits"
	"strconv"
	"strings"
	"unicode"

	"github.com/shopspring/decimal"
	"golang.org/x/text/width"

	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A Number is Coefficient × 10^Exponent, to 18 significant digits. A spelling
// such as 1,234 or 1.234 is held as a fraction until [Number.Under] is told the
// column's decimal mark.
type Number struct {
	Coefficient int64
	Exponent    int16
	// Currency is set if the cell had a dollar sign.
	Currency bool
	written
}

// written is a struct of its own since the compiler keeps one of four fields in
// registers, and not one of five.
type written struct {
	spelling spelling
	// tail is the first digit that did not fit, or 1 for any other remainder.
	tail uint8
}

// A spelling is what a number shows of its column's decimal mark.
type spelling uint8

const (
	unmarked   spelling = iota // 1234
	surePoint                  // 0.5, 1,234.5, 1,234,567
	sureComma                  // 0,5, 1.234,5, 1.234.567
	maybePoint                 // 1.234
	maybeComma                 // 1,234
)

const maxDigits = 18

var powersOfTen = [maxDigits + 1]int64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
}

// IsBlank reports whether a cell says that it has no value: it is empty, a
// dash, or a word such as N/A.
func IsBlank(cell string) bool {
	for _, blank := range [...]string{"", "-", "--", "–", "—", "n/a", "#n/a", "na", "nan", "null", "none", "missing"} {
		if strings.EqualFold(cell, blank) {
			return true
		}
	}
	return false
}

// ParseNumber reads a number with either decimal mark, with thousands grouped
// or not, with an exponent or a dollar sign, and with a minus before or after
// it or brackets around it.
func ParseNumber(cell string) (Number, bool) {
	if n, length := readPlain(cell); length == len(cell) {
		return n, length > 0
	}
	return parseSpelled(cell)
}

// readPlain returns the number such as -12.5 with which text begins, and its length,
// which is zero if there is none of up to 18 digits.
func readPlain(text string) (n Number, length int) {
	if len(text) >= 8 {
		// A short fraction is read eight bytes at once, with no branch on its digits.
		const each = 0x0101010101010101
		digits := binary.LittleEndian.Uint64([]byte(text[:8])) ^ '0'*each
		others := (digits + (0x80-10)*each | digits) & (0x80 * each)
		point, end := bits.TrailingZeros64(others)/8, bits.TrailingZeros64(others&(others-1))/8
		if end < 8 && point > 0 && text[point&7] == '.' {
			whole := uint64(1)<<(8*point&63) - 1
			digits = (digits&whole | digits>>8&^whole) << ((72 - 8*end) & 63)
			digits = (digits*10 + digits>>8) & 0x00FF00FF00FF00FF
			digits = (digits*100 + digits>>16) & 0x0000FFFF0000FFFF
			n.Coefficient, n.Exponent, n.spelling = int64(uint32(digits*10000+digits>>32)), int16(point+1-end), surePoint
			if couldGroup(text[:end], point) {
				n.spelling = maybePoint
			}
			return n, end
		}
	}
	first := 0
	if text != "" && text[0] == '-' {
		first = 1
	}
	i := first
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		n.Coefficient = n.Coefficient*10 + int64(text[i]-'0')
	}
	digits := i - first
	if point := i; i < len(text) && text[i] == '.' {
		for i++; i < len(text) && text[i]-'0' <= 9; i++ {
			n.Coefficient = n.Coefficient*10 + int64(text[i]-'0')
		}
		n.Exponent, n.spelling, digits = int16(point+1-i), surePoint, i-first-1
		if couldGroup(text[first:i], point-first) {
			n.spelling = maybePoint
		}
	}
	if digits == 0 || digits > maxDigits {
		return Number{}, 0
	}
	if first > 0 {
		n.Coefficient = -n.Coefficient
	}
	return n, i
}

// couldGroup reports whether the only mark in digits could set off thousands.
func couldGroup(digits string, mark int) bool {
	return len(digits)-mark == 4 && mark >= 1 && mark <= 3 && digits[0] != '0'
}

func parseSpelled(cell string) (Number, bool) {
	const longest = 400
	if len(cell) > longest {
		return Number{}, false
	}
	var n Number
	s, negative := plain(cell), false
	s, n.Currency = strings.CutPrefix(s, "$")
	switch s = strings.TrimSpace(s); {
	case len(s) > 2 && s[0] == '(' && s[len(s)-1] == ')':
		s, negative = s[1:len(s)-1], true
	case strings.HasPrefix(s, "-"), strings.HasPrefix(s, "+"):
		s, negative = s[1:], s[0] == '-'
	case strings.HasSuffix(s, "-"):
		s, negative = s[:len(s)-1], true
	}
	if bare := strings.TrimSuffix(strings.TrimPrefix(s, "$"), "$"); bare != s {
		s, n.Currency = bare, true
	}
	s = strings.TrimSpace(s)
	scientific := strings.IndexAny(s, "eE")
	if scientific >= 0 {
		exponent, err := strconv.ParseInt(s[scientific+1:], 10, 11)
		if err != nil {
			return Number{}, false
		}
		s, n.Exponent = s[:scientific], int16(exponent)
	}
	whole, fraction, ok := n.cut(s, scientific >= 0)
	if !ok || !n.take(whole, fraction) {
		return Number{}, false
	}
	if negative {
		n.Coefficient = -n.Coefficient
	}
	return n, true
}

// plain turns full-width characters, odd spaces and typographic minus signs
// into ASCII.
func plain(cell string) string {
	if strings.IndexFunc(cell, func(r rune) bool { return r > unicode.MaxASCII }) < 0 {
		return cell
	}
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case r == '−' || r == '–':
			return '-'
		case r == '’':
			return '\''
		}
		return r
	}, width.Fold.String(cell))
}

// cut splits s at its decimal mark, checks its grouping, and sets n's spelling.
func (n *Number) cut(s string, scientific bool) (whole, fraction string, ok bool) {
	whole = s
	if last := strings.LastIndexAny(s, ".,"); last >= 0 {
		isPoint, lone := s[last] == '.', strings.IndexByte(s, s[last]) == last
		if lone {
			whole, fraction = s[:last], s[last+1:]
		}
		n.spelling = sureComma
		if isPoint == lone {
			n.spelling = surePoint
		}
		if lone && !scientific && couldGroup(s, last) {
			n.spelling += maybePoint - surePoint
		}
	}
	first := strings.IndexAny(whole, ".,' ")
	if first < 0 {
		return whole, fraction, true
	}
	for i := first; i < len(whole); i++ {
		if (whole[i] == whole[first]) != ((i-first)%4 == 0) {
			return "", "", false
		}
	}
	ok = first >= 1 && first <= 3 && whole[0] != '0' && (len(whole)-first)%4 == 0
	return strings.ReplaceAll(whole, whole[first:first+1], ""), fraction, ok
}

// take adds the digits before and after the mark to n.
func (n *Number) take(whole, fraction string) bool {
	n.Exponent -= int16(len(fraction))
	dropped := 0
	for _, part := range [...]string{whole, fraction} {
		for i := range len(part) {
			switch digit := part[i] - '0'; {
			case digit > 9:
				return false
			case n.Coefficient < powersOfTen[maxDigits-1]:
				n.Coefficient = n.Coefficient*10 + int64(digit)
			case dropped == 0:
				n.tail, dropped = digit, 1
			default:
				n.tail, dropped = max(n.tail, min(digit, 1)), dropped+1
			}
		}
	}
	n.Exponent += int16(dropped)
	return whole != "" || fraction != ""
}

// Under returns n as it reads in a column with that decimal mark, and false if
// it cannot be read so.
func (n Number) Under(mark source.DecimalMark) (Number, bool) {
	sure, grouped := sureComma, maybeComma
	if mark == source.DecimalComma {
		sure, grouped = surePoint, maybePoint
	}
	if n.spelling == grouped {
		n.Exponent, n.spelling = 0, unmarked
	}
	return n, n.spelling != sure
}

// Decimal returns n, and false if it had more digits than a Number holds.
func (n Number) Decimal() (decimal.Decimal, bool) {
	return decimal.New(n.Coefficient, int32(n.Exponent)), n.tail == 0
}

// At returns n's coefficient at an exponent that is no larger than its own, and
// false if either is not small or digits were lost.
func (n Number) At(exponent int16) (coefficient int64, ok bool) {
	const most = 9
	switch shift := n.Exponent - exponent; {
	case n.tail != 0 || exponent < -maxDigits || exponent > maxDigits:
		return 0, false
	case shift == 0:
		return n.Coefficient, true
	case shift < 0 || shift > most || max(n.Coefficient, -n.Coefficient) >= powersOfTen[maxDigits-shift]:
		return 0, false
	default:
		return n.Coefficient * powersOfTen[shift], true
	}
}

// Scaled returns a value of unit as [interval.Builder.AddScaled] takes it,
// rounded half away from zero to the places that a series keeps, and whether
// that changed it.
func (n Number) Scaled(unit interval.Unit) (coefficient int64, exponent int8, rounded bool) {
	_, shift := unit.Base()
	least := -interval.Places - shift
	drop := least - int(n.Exponent)
	switch {
	case drop < 0:
		return n.Coefficient, int8(min(n.Exponent, 127)), n.tail != 0
	case drop > maxDigits:
		return 0, 0, n.Coefficient != 0
	}
	size := max(n.Coefficient, -n.Coefficient)
	kept, rest := size/powersOfTen[drop], size%powersOfTen[drop]
	if 2*rest >= powersOfTen[drop] || drop == 0 && n.tail >= 5 {
		kept++
	}
	if n.Coefficient < 0 {
		kept = -kept
	}
	return kept, int8(least), rest != 0 || n.tail != 0
}
