package casefile

import (
	"reflect"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/textfile/zones"
)

func (d *decoder) decimal(n *node) (decimal.Decimal, bool) {
	if !d.expect(n, "a number", text, number) {
		return decimal.Decimal{}, false
	}
	value, err := exact.Parse(strings.TrimSpace(n.text))
	switch {
	case err == nil:
		return value, true
	case strings.ContainsAny(n.text, ",$%"):
		d.invalid(n, "%v; write digits and a decimal point, with no comma or symbol", err)
	default:
		d.fail(n, err)
	}
	return decimal.Decimal{}, false
}

func (d *decoder) integer(n *node, v reflect.Value) {
	value, ok := d.decimal(n)
	// A decimal that parsed has at most 18 whole digits, which fit 64 bits.
	switch whole := value.IntPart(); {
	case !ok:
	case !value.IsInteger():
		d.invalid(n, "must be a whole number, but is %s", exact.Show(value))
	case v.CanInt() && !v.OverflowInt(whole):
		v.SetInt(whole)
	case v.CanUint() && whole >= 0 && !v.OverflowUint(uint64(whole)):
		v.SetUint(uint64(whole))
	default:
		d.invalid(n, "%d is out of range", whole)
	}
}

// instant reads RFC 3339, with or without seconds. The result is in New York's
// zone, since time.Parse would pick the host's where the offset fits it.
func (d *decoder) instant(n *node) time.Time {
	const example = `"2019-07-19T15:00:00-04:00"`
	if !d.expect(n, "an instant such as "+example, text) {
		return time.Time{}
	}
	s := strings.Replace(strings.ToUpper(strings.TrimSpace(n.text)), " ", "T", 1)
	for _, layout := range [...]string{"2006-01-02T15:04:05", "2006-01-02T15:04"} {
		if t, err := time.Parse(layout+"Z07:00", s); err == nil {
			return t.In(calendar.Eastern())
		}
		if t, err := time.ParseInLocation(layout, s, calendar.Eastern()); err == nil {
			d.invalid(n, "%.40q has no offset from UTC; in New York it would be %q", n.text, s+t.Format("-07:00"))
			return time.Time{}
		}
	}
	d.invalid(n, "%.40q is not an instant such as %s", n.text, example)
	return time.Time{}
}

func (d *decoder) duration(n *node) time.Duration {
	const want = `a length of time such as "45m" or "2h"`
	if !d.expect(n, want, text) {
		return 0
	}
	length, err := time.ParseDuration(strings.ToLower(strings.ReplaceAll(n.text, " ", "")))
	if err != nil || length < 0 {
		d.invalid(n, "%.40q is not %s", n.text, want)
	}
	return length
}

func (d *decoder) zone(n *node) *time.Location {
	if !d.expect(n, `a time zone such as "America/Chicago"`, text) {
		return nil
	}
	zone, err := zones.Load(n.text)
	if err != nil {
		d.fail(n, err)
	}
	return zone
}

func (d *decoder) holidays(n *node) calendar.Holidays {
	var days []calendar.Date
	before := len(d.found)
	d.list(n, reflect.ValueOf(&days).Elem(), "")
	for i, day := range days {
		if day.IsZero() && len(d.found) == before {
			d.invalid(n.children[i], "must be a date written as YYYY-MM-DD")
		}
	}
	return calendar.NewHolidays(days...)
}
