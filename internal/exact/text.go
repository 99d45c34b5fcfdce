package exact

import (
	"bytes"
	"math/big"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
)

// A value is shown to six places, and to fewer as it passes ten digits.
const mostPlaces, fewestPlaces, shownDigits = 6, 3, 10

// roomy is enough bytes for most numbers, which are so written on the stack.
const roomy = 80

// Text returns every digit of d, with no exponent and no trailing zeros.
func Text(d decimal.Decimal) string { return string(appendPadded(make([]byte, 0, roomy), d, 0)) }

// Fixed returns d rounded to exactly that many places.
func Fixed(d decimal.Decimal, places int32) string {
	return string(appendPadded(make([]byte, 0, roomy), Round(d, places), int(places)))
}

// Show returns d for a person to read: thousands are grouped, and a value that
// is cut short ends in "…". Values below one keep six digits.
func Show(d decimal.Decimal) string { return string(AppendShown(make([]byte, 0, roomy), d)) }

// AppendShown appends the form of [Show].
func AppendShown(out []byte, d decimal.Decimal) []byte { return appendShown(out, d, "", 0) }

// Dollars is like [Show] for money and rates: "$1,656.00", "-$0.02741".
func Dollars(d decimal.Decimal) string { return string(appendShown(make([]byte, 0, roomy), d, "$", 2)) }

func appendShown(out []byte, d decimal.Decimal, currency string, minPlaces int) []byte {
	whole, fraction, _ := bytes.Cut(appendPadded(make([]byte, 0, roomy), d, minPlaces), []byte("."))
	whole, negative := bytes.CutPrefix(whole, []byte("-"))
	keep := min(max(shownDigits-len(whole), fewestPlaces), mostPlaces)
	if whole[0] == '0' {
		keep += len(fraction) - len(bytes.TrimLeft(fraction, "0"))
	}
	// Dropping the guard digits shows only through a run of zeros or nines.
	if len(fraction) > trustedPlaces && !slices.ContainsFunc(fraction[min(keep, trustedPlaces):trustedPlaces], stopsCarry) {
		return appendShown(out, Trusted(d), currency, minPlaces)
	}
	if negative {
		out = append(out, '-')
	}
	out = append(out, currency...)
	for i, digit := range whole {
		if i > 0 && (len(whole)-i)%3 == 0 {
			out = append(out, ',')
		}
		out = append(out, digit)
	}
	if len(fraction) > 0 {
		out = append(append(out, '.'), fraction[:min(keep, len(fraction))]...)
	}
	if len(fraction) > keep {
		out = append(out, "…"...)
	}
	return out
}

func stopsCarry(digit byte) bool { return digit != '0' && digit != '9' }

// appendPadded appends every digit of d, with at least minPlaces after the point.
func appendPadded(out []byte, d decimal.Decimal, minPlaces int) []byte {
	var room [roomyWords]big.Word
	digits := naturalOf(&room, d).appendTo(make([]byte, 0, roomy))
	if d.IsNegative() {
		out = append(out, '-')
	}
	places := -int(d.Exponent())
	if d.IsZero() {
		places = 0
	}
	for ; places > minPlaces && digits[len(digits)-1] == '0'; places-- {
		digits = digits[:len(digits)-1]
	}
	for ; places < minPlaces; places++ {
		digits = append(digits, '0')
	}
	point := len(digits) - places
	if point > 0 {
		out, digits = append(out, digits[:point]...), digits[point:]
	} else {
		out = append(out, '0')
	}
	if places > 0 {
		out = append(out, '.')
	}
	for ; point < 0; point++ {
		out = append(out, '0')
	}
	return append(out, digits...)
}

// Stored is a decimal in a stored JSON form. It is written as a string of all
// its digits, and read from a string or a number of sane size, never from
// null. Use a pointer where a missing field must be noticed.
type Stored struct{ Value decimal.Decimal }

// MarshalJSON implements json.Marshaler.
func (s Stored) MarshalJSON() ([]byte, error) {
	if !Sane(s.Value) {
		return nil, ErrSize
	}
	return []byte(`"` + Text(s.Value) + `"`), nil
}

// UnmarshalJSON implements json.Unmarshaler.
func (s *Stored) UnmarshalJSON(data []byte) error {
	d, err := Parse(strings.Trim(string(data), `"`))
	if err != nil {
		return err
	}
	s.Value = d
	return nil
}
