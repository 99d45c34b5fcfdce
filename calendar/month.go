package calendar

import (
	"cmp"
	"iter"
	"strings"
	"time"
)

// A Month is a month of a particular year. Months compare with ==. The zero
// Month means "left out" and is before every other.
type Month struct{ ordinal int32 } // 0001-01 is 1

// NewMonth returns the given month. A month out of range carries into the year.
func NewMonth(year int, month time.Month) Month { return Month{int32((year-1)*12 + int(month))} }

// ParseMonth reads a month written as YYYY-MM.
func ParseMonth(s string) (Month, error) {
	d, err := ParseDate(s + "-01")
	if err != nil {
		return Month{}, malformed(s, "a month written as YYYY-MM")
	}
	return d.Month(), nil
}

// IsZero reports whether m was left out.
func (m Month) IsZero() bool { return m.ordinal == 0 }

// Year returns m's year.
func (m Month) Year() int { return (int(m.ordinal) + 11) / 12 }

// OfYear returns which month of its year m is.
func (m Month) OfYear() time.Month { return time.Month((m.ordinal+11)%12 + 1) }

// Add returns the month n months later.
func (m Month) Add(n int) Month { return Month{m.ordinal + int32(n)} }

// Sub returns the number of months from n to m.
func (m Month) Sub(n Month) int { return int(m.ordinal - n.ordinal) }

// Compare returns -1, 0 or +1 as m is before, equal to or after n.
func (m Month) Compare(n Month) int { return cmp.Compare(m.ordinal, n.ordinal) }

// Before reports whether m is earlier than n.
func (m Month) Before(n Month) bool { return m.ordinal < n.ordinal }

// After reports whether m is later than n.
func (m Month) After(n Month) bool { return m.ordinal > n.ordinal }

// Equal reports whether m and n are the same month, as == does.
func (m Month) Equal(n Month) bool { return m == n }

// First returns m's first day.
func (m Month) First() Date { return NewDate(m.Year(), m.OfYear(), 1) }

// Last returns m's last day.
func (m Month) Last() Date { return m.Add(1).First().AddDays(-1) }

// Days returns the number of days in m.
func (m Month) Days() int { return m.Last().Day() }

// Span returns the hours of m in New York.
func (m Month) Span() Span { return Between(m.First(), m.Add(1).First()) }

// Quarter returns the first month of m's calendar quarter.
func (m Month) Quarter() Month { return m.Add(-(int(m.OfYear()) - 1) % 3) }

// Through yields the months from m to last, both included.
func (m Month) Through(last Month) iter.Seq[Month] {
	return func(yield func(Month) bool) {
		for i := range last.Sub(m) + 1 {
			if !yield(m.Add(i)) {
				return
			}
		}
	}
}

// String returns m as YYYY-MM, or "" for the zero Month.
func (m Month) String() string {
	if m.IsZero() {
		return ""
	}
	return strings.TrimSuffix(m.First().String(), "-01")
}

// MarshalText returns the form of [Month.String].
func (m Month) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText reads the form of [Month.String].
func (m *Month) UnmarshalText(text []byte) error {
	parsed, err := ParseMonth(string(text))
	if err != nil && len(text) > 0 {
		return err
	}
	*m = parsed
	return nil
}
