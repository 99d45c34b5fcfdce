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

// checkMarkers refuses the rows of nines that loggers write for a reading that they
// lack: -999 where no other value is negative, and 9999 where none comes near it.
func (t *track) checkMarkers() error {
	const apart = 20     // times any other value
	var below, above int // the first of each sign, from 1
	for i := len(t.readings) - 1; i >= 0; i-- {
		switch n := &t.readings[i].number; {
		case n.Coefficient%9 != 0 || !isNines(*n):
		case n.Coefficient < 0:
			below = i + 1
		default:
			above = i + 1
		}
	}
	for _, i := range [...]int{below - 1, above - 1} {
		if i < 0 {
			continue
		}
		sign := int64(cmp.Compare(t.readings[i].number.Coefficient, 0))
		marker, _ := t.readings[i].number.Decimal()
		others := false
		isNear := func(next reading) bool {
			if isNines(next.number) || next.number.Coefficient*sign <= 0 {
				return false
			}
			value, _ := next.number.Decimal()
			others = true
			return sign < 0 || value.Mul(decimal.NewFromInt(apart)).GreaterThan(marker)
		}
		switch line := int(t.readings[i].line); {
		case slices.ContainsFunc(t.readings, isNear):
		case sign < 0:
			return textfile.Errorf(line, source.ErrMalformed, "the only negative values are like -999, which marks a missing reading; leave such cells blank")
		case others && marker.GreaterThan(decimal.NewFromInt(999)):
			return textfile.Errorf(line, source.ErrMalformed, "%s is far above all other values, and like what marks a missing reading; leave such cells blank", exact.Text(marker))
		}
	}
	return nil
}

// isNines reports whether n is such as 999, -9999.00 or 999.9.
func isNines(n textfile.Number) bool {
	digits, places := max(n.Coefficient, -n.Coefficient), int(n.Exponent)
	for ; digits != 0 && digits%10 == 0 && places < 0; digits /= 10 {
		places++
	}
	for ; digits%10 == 9; digits /= 10 {
		places++
	}
	return n.Coefficient != 0 && digits == 0 && places >= 3 && n.Exponent <= 0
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
