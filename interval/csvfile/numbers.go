package csvfile

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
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
			"the column %.60q never falls, like a meter's register; it does not hold the energy of each interval", t.name)
	}
	return t.checkMarkers()
}

// isRegister reports whether t's values only ever rise with time. A few rises
// are enough under a heading such as Reading; any other needs a day of uneven ones.
func (t *track) isRegister() bool {
	const few, many = 3, 23
	var last, lastRise decimal.NullDecimal
	rises, uneven := 0, false
	elapsed := t.readings[len(t.readings)-1].at - t.readings[0].at
	for _, next := range t.readings {
		if next.flags&blank != 0 {
			continue
		}
		value, _ := next.number.Decimal()
		if elapsed < 0 {
			value = value.Neg()
		}
		if last.Valid && !value.Equal(last.Decimal) {
			rise := value.Sub(last.Decimal)
			if rise.IsNegative() {
				return false
			}
			rises, uneven = rises+1, uneven || lastRise.Valid && !rise.Equal(lastRise.Decimal)
			lastRise = decimal.NewNullDecimal(rise)
		}
		last = decimal.NewNullDecimal(value)
	}
	named := t.values.has("read", "reading", "meter", "total", "index", "counter")
	return rises*8 >= t.numbers && (named && rises >= few || uneven && rises >= many && max(elapsed, -elapsed) >= many*hour)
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

// settleChannel returns t's channel, and makes received energy positive. The
// host's channel applies only if no track of the file states a direction.
func (r *reader) settleChannel(t *track, directed bool) (channel source.Channel, assumed bool) {
	if t.isPrice() {
		return source.Price, false
	}
	if channel = t.channel; !directed && r.opts.Channel != source.Price {
		channel = r.opts.Channel
	}
	var positive, negative bool
	for i := range t.readings {
		c := t.readings[i].number.Coefficient
		positive, negative = positive || c > 0, negative || c < 0
	}
	t.negative = negative
	switch {
	case channel == 0 && negative:
		r.assume("%.60q states no direction and has negative values, so it was taken for delivered less received.", t.name)
		return source.Net, true
	case channel == 0:
		r.assume("%.60q states no direction, and was taken for what was delivered.", t.name)
		return source.Delivered, true
	case channel == source.Received && negative && !positive:
		r.assume("%.60q writes what was received as negative; its signs were turned.", t.name)
		for i := range t.readings {
			t.readings[i].number.Coefficient *= -1
		}
	}
	return channel, false
}
