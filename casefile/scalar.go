package casefile

import (
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/table"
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

func (d *decoder) date(n *node) (day calendar.Date) {
	// An empty string is how encoding/json writes a date that was left out.
	if !d.expect(n, `a date such as "2019-07-19"`, text) || n.text == "" && n.parent.kind != list {
		return day
	}
	day, err := table.Spelling{}.Date(n.text)
	if err != nil {
		d.fail(n, err)
	}
	return day
}

// instant returns a time in New York's zone, whatever its offset or the host's. Only
// New York's offset of the other season is kept, for the tariff to remark on.
func (d *decoder) instant(n *node) time.Time {
	if !d.expect(n, `an instant such as "2019-07-19 15:00"`, text) {
		return time.Time{}
	}
	t, err := time.Parse(time.RFC3339, n.text)
	if err != nil {
		t, err = table.Spelling{}.Instant(n.text)
	}
	if err != nil {
		d.fail(n, err)
	}
	const hour = 3600
	eastern := t.In(calendar.Eastern())
	_, due := eastern.Zone()
	switch _, typed := t.Zone(); {
	case t.IsZero():
		return time.Time{}
	case typed != due && (typed == -4*hour || typed == -5*hour):
		return t.In(time.FixedZone("", typed))
	}
	return eastern
}

func (d *decoder) duration(n *node) time.Duration {
	const want = `a length of time such as "45m" or "2h"`
	// encoding/json writes nanoseconds, which no count typed by hand could be.
	if ns, err := strconv.ParseInt(n.text, 10, 64); err == nil && n.kind == number && ns >= 0 && time.Duration(ns)%time.Second == 0 {
		return time.Duration(ns)
	}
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
