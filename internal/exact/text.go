package exact

import (
	"strconv"
	"strings"

	"github.com/shopspring/decimal"
)

// A value is shown to six places, and to fewer as it passes ten digits.
const mostPlaces, fewestPlaces, shownDigits = 6, 3, 10

// Text returns every digit of d, with no exponent and no trailing zeros.
func Text(d decimal.Decimal) string { return padded(d, 0) }

// Fixed returns d rounded to exactly that many places.
func Fixed(d decimal.Decimal, places int32) string { return padded(Round(d, places), int(places)) }

// Show returns d for a person to read: thousands are grouped, and a value that
// is cut short ends in "…". Values below one keep six digits.
func Show(d decimal.Decimal) string { return show(d, 0) }

// Dollars is like [Show] for money and rates: "$1,656.00", "-$0.02741".
func Dollars(d decimal.Decimal) string {
	s := show(d, 2)
	if rest, negative := strings.CutPrefix(s, "-"); negative {
		return "-$" + rest
	}
	return "$" + s
}

func show(d decimal.Decimal, minPlaces int) string {
	text := padded(d, minPlaces)
	whole, fraction, _ := strings.Cut(text, ".")
	digits := strings.TrimPrefix(whole, "-")
	keep := min(max(shownDigits-len(digits), fewestPlaces), mostPlaces)
	if digits == "0" {
		keep += len(fraction) - len(strings.TrimLeft(fraction, "0"))
	}
	if len(fraction) > trustedPlaces {
		// Dropping the guard digits shows only through a run of zeros or nines.
		if hidden := fraction[min(keep, trustedPlaces):trustedPlaces]; strings.Trim(hidden, "09") == "" {
			return show(Trusted(d), minPlaces)
		}
	}
	if len(digits) <= 3 && len(fraction) <= keep {
		return text
	}
	var store [48]byte
	out := append(store[:0], whole[:len(whole)-len(digits)]...)
	for i := range len(digits) {
		if i > 0 && (len(digits)-i)%3 == 0 {
			out = append(out, ',')
		}
		out = append(out, digits[i])
	}
	if fraction != "" {
		out = append(append(out, '.'), fraction[:min(keep, len(fraction))]...)
	}
	if len(fraction) > keep {
		out = append(out, "…"...)
	}
	return string(out)
}

// padded returns every digit of d, with at least minPlaces after the point.
func padded(d decimal.Decimal, minPlaces int) string {
	var store, result [64]byte
	var digits []byte
	if d.NumDigits() <= 18 {
		digits = strconv.AppendInt(store[:0], d.CoefficientInt64(), 10)
	} else {
		digits = d.Coefficient().Append(store[:0], 10)
	}
	out := result[:0]
	if digits[0] == '-' {
		out, digits = append(out, '-'), digits[1:]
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
	return string(append(out, digits...))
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
