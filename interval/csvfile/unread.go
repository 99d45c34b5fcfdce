package csvfile

import (
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A watch follows a column that is not read, and whose heading does not show it to
// be harmless, until a cell shows whether it may matter.
type watch struct {
	*column
	// strict is set where any number but 0 and 1 matters, and not only one that moves.
	strict bool
	last   string
	line   int    // of the first such number
	text   string // that number
}

// watchUnread lists the columns that l does not read, and follows those that may
// matter.
func (r *reader) watchUnread(l *layout, picked []int) {
	var unread []string
	for i := range l.columns {
		c := &l.columns[i]
		if slices.Contains(picked, i) || !slices.Contains([]role{barredRole, unknownRole, valueRole, timeRole}, c.role) || l.times.uses(i) {
			continue
		}
		if c.name != "" {
			unread = append(unread, c.name)
		}
		// Beside a day's intervals, a heading with a figure may be one more of them.
		isSlot := len(l.times.slots) > 0 && c.role == unknownRole && (strings.ContainsAny(c.name, "0123456789") || c.has("dst", "extra", "repeat"))
		switch {
		case c.namesMultiplier(), isSlot:
			l.watches = append(l.watches, &watch{column: c, strict: true})
		case c.role == unknownRole && !c.isHarmless() && !strings.ContainsAny(c.text, "(["):
			l.watches, c.watched = append(l.watches, &watch{column: c}), true
		}
		if c.role == unknownRole {
			l.remarks = append(l.remarks, i)
		}
	}
	if len(unread) > 0 {
		r.assume("These columns were not read: %s.", textfile.Quote(unread))
	}
}

// isHarmless reports whether h names numbers that are known not to be readings.
func (h heading) isHarmless() bool {
	return h.namesTime() || h.isAside() || h.has("id", "uid", "no", "number", "#", "index", "row", "seq", "sequence", "key", "zip", "year", "month", "week",
		"weekday", "dow", "minute", "second", "season", "holiday", "tou", "bin", "rate", "tariff", "min", "max", "minimum", "maximum",
		"peak", "congestion", "mcc", "mlc", "mec", "loss", "losses", "miles", "occupan", "lat", "lon", "latitude", "longitude", "unnamed")
}

// isAside reports whether h names a number that describes readings, although it may
// have their name in it, as "Price Version" and "Load Factor" do.
func (h heading) isAside() bool {
	return h.unit == 0 && h.has("version", "factor", "ratio", "tier", "count", "rank") && !h.has("account", "generat", "operat", "duration")
}

// see takes the column's cell in a row of data.
func (w *watch) see(text string, line int) {
	if w.last = text; w.line != 0 {
		return
	}
	if n, ok := textfile.ParseNumber(text); ok && n.Coefficient != 0 && !isOne(text) && (w.strict || text != w.sample) {
		w.line, w.text, w.varies = line, text, true
	}
}

// isPartial reports whether h names less than a meter's readings: a peak or a phase.
func (h heading) isPartial() bool { return h.isPeak() || h.has("phase") }

func (h heading) isPeak() bool { return h.has("peak", "max", "maximum") && h.measures() == interval.KW }

// checkUnread refuses a multiplier that may not have been applied, or a column that
// may hold the readings where no other plainly does, unless an option settles it.
func (r *reader) checkUnread(t *track) error {
	l := t.layout
	unsure := r.opts.Multiplier.IsZero() && !t.isPrice()
	const whether = "; give it if the values are still to be multiplied, or 1 if they include it"
	switch {
	case unsure && l.notes.multiplier != "":
		return textfile.Ambiguous(l.line, source.OptionMultiplier, "%.80q names a multiplier"+whether, l.notes.multiplier)
	case unsure && (aFactor.MatchString(t.values.text) || aFraction.MatchString(t.values.text)):
		return textfile.Ambiguous(l.line, source.OptionMultiplier, "the heading %.60q names a multiplier"+whether, t.values.text)
	}
	for _, w := range l.watches {
		switch {
		case w.line == 0:
		case w.namesMultiplier():
			// A utility's column that names its unit has the multiplier in it.
			if unsure && t.stated && !t.values.has("read", "reading", "raw", "pulse", "count") {
				r.assume("The values were taken as they stand, with %.60q already applied.", w.name)
			} else if unsure {
				return textfile.Ambiguous(w.line, source.OptionMultiplier, "the column %.60q gives the multiplier %.20s"+whether, w.name, w.text)
			}
		case w.strict:
			return textfile.Errorf(w.line, source.ErrMalformed, "%.20s stands under %.60q, which names no interval of the day; "+
				"head a long day's extra hour as HE25 or 02X, or remove the column", w.text, w.name)
		case r.opts.Column == "" && !slices.ContainsFunc(l.values, func(v *values) bool { return !v.isPartial() && !v.isPrice() }) && !t.isPrice():
			return textfile.Ambiguous(w.line, source.OptionColumn, "the column %.60q holds numbers such as %.20s in no unit, which may be readings; "+
				"name the column to read, such as %.60q", r.titleOf(l, w.index), w.text, t.values.title)
		}
	}
	return nil
}
