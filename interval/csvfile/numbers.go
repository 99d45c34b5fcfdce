package csvfile

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/source"
)

// settleNumbers reads t's numbers under its decimal mark. Where its own prove
// none, those of another column may have shown one.
func (r *reader) settleNumbers(t *track, shown source.DecimalMark) error {
	if t.money != nil && !t.isPrice() {
		return t.money
	}
	given := r.opts.DecimalMark
	if given == 0 && t.marks.Shown() == 0 {
		given = shown
	}
	mark, assumed, err := t.marks.Decide(given, r.scanner.Separator)
	switch {
	case err != nil:
		return err
	case assumed && (t.unit == interval.Wh || t.unit == interval.W || mark == source.DecimalPoint && r.order == source.DayFirst):
		return t.marks.Doubt()
	case assumed:
		r.assume("Every number has three digits after a %v, which was taken for the decimal mark.", mark)
	}
	if t.marks.Groups(mark) {
		for i := range t.readings {
			t.readings[i].number, _ = t.readings[i].number.Under(mark)
		}
	}
	if t.isPrice() {
		return nil
	}
	if t.isRegister() {
		return textfile.Errorf(t.layout.line, source.ErrMalformed,
			"the column %.60q climbs like a meter's register or a running total; it does not hold the energy of each interval", t.name)
	}
	if err := t.checkMarkers(); err != nil {
		return err
	}
	if t.turned {
		for i := range t.readings {
			t.readings[i].number.Coefficient *= -1
		}
	}
	return r.multiply(t)
}

// isRegister reports whether t's readings, oldest first, are a running total.
func (t *track) isRegister() bool {
	named := t.layout.notes.cumulative || t.values.has("read", "reading", "meter", "total", "index", "counter", "today", "lifetime", "todate")
	return collect.IsRegister(t.all(0), named)
}

// checkMarkers refuses -999 and its like where no other value is negative:
// loggers write them for a reading that they lack.
func (t *track) checkMarkers() error {
	line := 0
	for i := 0; t.negative && i < len(t.readings); i++ {
		if next := t.readings[i]; next.number.Coefficient < 0 {
			value, _ := next.number.Decimal()
			if !slices.ContainsFunc([]int64{-999, -9999, -99999, -999999}, func(marker int64) bool { return value.Equal(decimal.NewFromInt(marker)) }) {
				return nil
			}
			line = cmp.Or(line, int(next.line))
		}
	}
	if line == 0 {
		return nil
	}
	return textfile.Errorf(line, source.ErrMalformed, "the only negative values are like -999, which marks a missing reading; leave such cells blank")
}

// multiply applies the option Multiplier.
func (r *reader) multiply(t *track) error {
	if r.opts.Multiplier.IsZero() {
		return nil
	}
	for i := range t.readings {
		next := &t.readings[i]
		value, _ := next.number.Decimal()
		var ok bool
		if next.number, ok = textfile.ParseNumber(value.Mul(r.opts.Multiplier).Coefficient().String() + "e" +
			strconv.Itoa(int(value.Exponent()+r.opts.Multiplier.Exponent()))); !ok {
			return textfile.Errorf(int(next.line), interval.ErrOverflow, "the value times the multiplier is out of range")
		}
	}
	r.assume("Energy and demand were multiplied by %s.", exact.Text(r.opts.Multiplier))
	return nil
}
