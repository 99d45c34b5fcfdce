package csvfile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A verdict is what the cells beside a value say of it.
type verdict struct {
	flags flags
	doubt uint8 // from 1, an index of the reader's doubts
}

// A doubt is a flag whose meaning for a value is not known.
type doubt struct {
	what string
	// onlyZeros is set for free text, which puts in doubt only a zero: that is what
	// a system writes for a reading that it lacks.
	onlyZeros bool
	// faint is set for text in a column of no known kind, which counts only if it never
	// stands beside anything but a zero of load.
	faint  bool
	column *column
	// grave is set for a word such as "invalid", which is never the usual flag.
	grave bool
}

// quality returns what a cell of c says of its row.
func (r *reader) quality(c *column, text string) verdict {
	const remembered = 1000
	v, ok := c.verdicts[text]
	if !ok && text != "" && (c.role == qualityRole || !leadsWithDigit(text) || c.watched && (text == "0" || text == "1")) {
		if v = r.judge(c, text); c.verdicts == nil {
			c.verdicts = map[string]verdict{}
		}
		if len(c.verdicts) < remembered {
			c.verdicts[text] = v
		}
	}
	return v
}

var (
	yesWords  = strings.Fields("y yes true t 1 x")
	noWords   = strings.Fields("n no false f 0")
	goodWords = strings.Fields("a v ok act actual valid validated verified good measured metered raw normal final complete regular " +
		"billed approved accepted passed pass success real read reading data value interval meter ami original " +
		"unbilled online running producing mppt sleep sleeping night")
)

// judge reads a flag. A word for missing or estimated counts in any column; one
// that is not known counts fully only in a column of flags.
func (r *reader) judge(c *column, text string) verdict {
	h := newHeading(text)
	isFlag := c.role == qualityRole
	yes, no := slices.Contains(yesWords, h.squashed), slices.Contains(noWords, h.squashed)
	isGood := func(word string) bool { return slices.Contains(goodWords, word) }
	d := doubt{column: c, what: fmt.Sprintf("%.40q in the column %.60q", text, c.name), onlyZeros: c.has("note", "notes", "remark", "comment") || c.namesCoverage()}
	// "None" is good only where it is the usual flag: elsewhere it may be said of the data.
	isNone := h.squashed == "none" || h.squashed == "null"
	switch denied := h.has("not", "no", "non"); {
	case h.saysEstimated() && !denied, (isFlag || c.role == typeRole) && (h.squashed == "e" || h.squashed == "est" || h.has("prelim", "provisional")),
		isFlag && (yes && c.saysEstimated() || no && c.has("actual") && !c.saysEstimated()):
		return verdict{flags: estimated}
	case h.saysMissing() && (isFlag || len(h.words) <= 4), isFlag && (yes && c.saysMissing() || no && c.has("valid", "good", "ok") && !c.saysMissing()):
		d.grave, d.onlyZeros = true, false
		return verdict{flags: saidMissing, doubt: r.addDoubt(d)}
	case !isFlag && (text == c.sample && text != "*" || c.isHarmless() || h.channel() != 0 || h.unit != 0 || len(r.doubts) > math.MaxUint8/2), h.saysEstimated(), isNone && (text == c.sample || c.sample == "" || c.saysEstimated() || c.saysMissing()), len(h.words) == 0 && textfile.IsBlank(text), len(h.words) > 0 && !slices.ContainsFunc(h.words, func(word string) bool { return !isGood(word) }),
		no && (c.saysEstimated() || c.saysMissing()), yes && c.has("actual", "valid", "good", "ok"):
		return verdict{}
	}
	isFlag = isFlag || strings.Trim(text, "*†‡") == "" // the mark of a footnote
	d.faint, d.onlyZeros = !isFlag, d.onlyZeros || !isFlag || isNone || textfile.IsBlank(text)
	return verdict{doubt: r.addDoubt(d)}
}

func (h heading) saysEstimated() bool {
	return h.has("estimat", "interpolat", "substitut", "imputed", "backfill", "gapfill", "projected", "forecast")
}

func (h heading) saysMissing() bool {
	return h.has("missing", "noread", "nodata", "novalue", "notread", "unread", "notavailable", "unavailable", "notreceived", "notreported", "notrecorded",
		"nosignal", "nocomm", "offline", "gap", "gaps", "absent", "invalid", "notvalid", "error", "fail", "failed", "failure", "bad", "fault", "faulty", "corrupt", "rejected", "void") &&
		!h.has("notmissing", "nomissing", "noerror", "nofault", "nogap")
}

// addDoubt returns the number of d. When the numbers run out, the last stands for
// all further flags.
func (r *reader) addDoubt(d doubt) uint8 {
	if i := slices.Index(r.doubts, d); i >= 0 {
		return uint8(i + 1)
	}
	if len(r.doubts) < math.MaxUint8 {
		r.doubts = append(r.doubts, d)
	} else {
		last := &r.doubts[math.MaxUint8-1]
		*last = doubt{what: "one of many flags", grave: true, onlyZeros: last.onlyZeros && d.onlyZeros}
	}
	return uint8(len(r.doubts))
}

// settleFlags decides on the readings that a flag or a note puts in doubt. A flag
// that most of the readings have is the file's word for an ordinary one.
func (r *reader) settleFlags(t *track) error {
	var marked uint8
	var markers []decimal.Decimal
	if note := t.layout.notes.marker; note != "" {
		marked = r.addDoubt(doubt{what: fmt.Sprintf("the note %.80q", note), grave: true})
		for _, m := range aMarker.FindAllStringSubmatch(note, -1) {
			marker, _ := exact.Parse(cmp.Or(m[1], "0"))
			markers = append(markers, marker)
		}
	}
	if len(r.doubts) == 0 {
		return nil
	}
	var counts, nonZero [math.MaxUint8 + 1]int
	for i := range t.readings {
		next := &t.readings[i]
		if marked != 0 {
			if value, _ := next.number.Decimal(); slices.ContainsFunc(markers, value.Equal) {
				next.doubt = marked
			}
		}
		if next.number.Coefficient != 0 {
			nonZero[next.doubt]++
		}
		counts[next.doubt]++
	}
	for i := range t.readings {
		next := &t.readings[i]
		if next.doubt == 0 || next.flags&blank != 0 {
			continue
		}
		switch d := r.doubts[next.doubt-1]; {
		case d.onlyZeros && next.number.Coefficient != 0, r.opts.Flagged == source.Measured, d.faint && (nonZero[next.doubt] > 0 || d.column.varies || t.channel == source.Received):
		case !d.grave && 2*counts[next.doubt] > len(t.readings) && nonZero[next.doubt] > 0:
			if nonZero[next.doubt] < math.MaxInt { // said once
				r.assume("Most rows have %s, which was taken to mark an ordinary reading.", d.what)
				nonZero[next.doubt] = math.MaxInt
			}
		case r.opts.Flagged == source.Estimated:
			next.flags |= estimated
		case r.opts.Flagged == source.Missing:
			next.flags, next.number = next.flags|blank, textfile.Number{}
			t.numbers--
		default:
			return textfile.Ambiguous(int(next.line), source.OptionFlagged, "%s leaves it unclear whether the value is measured, estimated or missing", d.what)
		}
	}
	t.negative = t.negative && slices.ContainsFunc(t.readings, func(next reading) bool { return next.number.Coefficient < 0 })
	if t.numbers == 0 {
		return textfile.Errorf(t.layout.line, source.ErrMalformed, "every value of the column %.60q is flagged as missing", t.name)
	}
	return nil
}

// outweighs reports whether, of two doubts about one reading, a is the one to keep:
// it is grave, or was met later and so is less likely to be the usual flag.
func (r *reader) outweighs(a, b uint8) bool {
	x, y := r.doubts[a-1], r.doubts[b-1]
	return x.grave || !y.grave && a > b && (!x.onlyZeros || y.onlyZeros)
}
