package casefile

import (
	"reflect"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/internal/textfile/zones"
	"github.com/ratebook-go/ratebook/interval/source"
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

// plainText returns a scalar's text, with a number such as 2.0 as 2.
func plainText(n *node) string {
	if value, err := exact.Parse(n.text); err == nil && n.kind == number {
		return exact.Text(value)
	}
	return n.text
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

// stamp reads a date, with any time, in a spelling that can mean only one day.
// The form is what a message asks for.
func (d *decoder) stamp(n *node, form string) (found textfile.Stamp, ok bool) {
	if !d.expect(n, form, text) {
		return found, false
	}
	for _, order := range [...]source.DateOrder{source.MonthFirst, source.DayFirst, source.YearFirst} {
		s, fits := textfile.ParseStamp(strings.TrimSpace(n.text), order)
		if !fits || !s.HasDate {
			continue
		}
		if ok && s != found {
			d.invalid(n, "%.40q could have its month or its day first; write %s", n.text, form)
			return found, false
		}
		found, ok = s, true
	}
	if !ok {
		d.invalid(n, "%.40q is not %s", n.text, form)
	}
	return found, ok
}

func (d *decoder) date(n *node) calendar.Date {
	const form = `a date such as "2019-07-19"`
	s, ok := d.stamp(n, form)
	if ok && s.HasClock {
		d.invalid(n, "%.40q has a time of day; write %s", n.text, form)
	}
	return calendar.NewDate(1970, time.January, 1).AddDays(int(s.Days))
}

// instant returns a time in New York's zone, whatever its offset or the host's.
func (d *decoder) instant(n *node) time.Time {
	const form = `an instant such as "2019-07-19T15:00:00-04:00"`
	s, ok := d.stamp(n, form)
	t := time.Unix(s.Wall()-int64(s.Offset), 0).UTC()
	switch {
	case !ok || s.HasOffset:
	case !s.HasClock:
		d.invalid(n, "%.40q is not %s", n.text, form)
	default:
		local := time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), 0, calendar.Eastern())
		d.invalid(n, "%.40q has no offset from UTC; in New York it would be %q", n.text, local.Format(time.RFC3339))
	}
	return t.In(calendar.Eastern())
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
	d.list(n, reflect.ValueOf(&days).Elem(), "")
	return calendar.NewHolidays(days...)
}
