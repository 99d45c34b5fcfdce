package csvfile

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/source"
)

// notes is what titles, comments and closing notes say of a table: all that could
// change a reading's time, size, sign or standing. A note that speaks of none of
// these is harmless. A field of text holds the note itself.
type notes struct {
	zones      string // one note to a line
	label      source.Label
	unit       interval.Unit
	foreign    string // it gives a unit or a commodity that is not electricity
	multiplier string
	zeros      string // they stand for missing readings
	channel    source.Channel
	positive   source.Channel // the direction of positive values
	market     source.Market
	place      string // the meter or account
	// renamed is set by a title such as "Building load", after which an earlier
	// section's direction no longer holds.
	renamed    bool
	cumulative bool
	typical    bool // a modelled year, in standard time
}

// readNotes returns what rows say together.
func readNotes(rows []record) (n notes) {
	for _, rec := range rows {
		zones, place := joinLines(n.zones, rec.says.zones), joinLines(n.place, rec.says.place)
		n = rec.says.over(n)
		n.zones, n.place = zones, place
	}
	return n
}

func joinLines(a, b string) string {
	const longest = 2000
	if a == "" || len(a) > longest || strings.Contains(a, b) {
		return cmp.Or(a, b)
	}
	return a + "\n" + b
}

// over returns n, with what it leaves unsaid taken from earlier notes.
func (n notes) over(earlier notes) notes {
	if n.unit != 0 || n.foreign != "" {
		earlier.unit, earlier.foreign = 0, ""
	}
	return notes{
		zones: cmp.Or(n.zones, earlier.zones), label: cmp.Or(n.label, earlier.label),
		unit: cmp.Or(n.unit, earlier.unit), foreign: cmp.Or(n.foreign, earlier.foreign),
		multiplier: cmp.Or(n.multiplier, earlier.multiplier), zeros: cmp.Or(n.zeros, earlier.zeros),
		channel: cmp.Or(n.channel, earlier.channel), positive: cmp.Or(n.positive, earlier.positive),
		market: cmp.Or(n.market, earlier.market), place: cmp.Or(n.place, earlier.place), renamed: n.renamed || earlier.renamed,
		cumulative: n.cumulative || earlier.cumulative, typical: n.typical || earlier.typical,
	}
}

// section returns what holds below titles, given what held above them.
func (n notes) section(titles notes) notes {
	if titles.renamed {
		n.channel = 0
	}
	if n.foreign != "" && (titles.renamed || titles.place != "") {
		n.foreign = ""
	}
	n = titles.over(n)
	n.renamed = false
	return n
}

// notesIn returns what the notes that came with a table say of it.
func notesIn(text string) notes {
	var rows []record
	for s := textfile.NewScanner(text); len(rows) < maxTitleRows && s.Scan(); {
		rows = append(rows, record{says: newNotes(s.Fields)})
	}
	return readNotes(rows)
}

// noteLate takes in notes that stand below readings, and so may be about them.
func (r *reader) noteLate(n notes) {
	zones := joinLines(r.late.zones, n.zones)
	r.late = n.over(r.late)
	r.late.zones, r.late.place, r.late.renamed, r.late.foreign = zones, "", false, ""
}

// noteBetween takes in rows between two sections. They may as well close the one
// as open the other, so what they are the first to say of times holds for both.
func (r *reader) noteBetween(n notes) {
	var first notes
	if r.notes.zones == "" {
		first.zones = n.zones
	}
	if r.notes.label == 0 {
		first.label = n.label
	}
	if r.notes.positive == 0 {
		first.positive = n.positive
	}
	first.multiplier, first.zeros = n.multiplier, n.zeros
	r.noteLate(first)
}

// withClosing returns a section's notes together with those that were found below
// the readings, and refuses two that disagree.
func (r *reader) withClosing(n notes, line int) (notes, error) {
	c := r.closing
	for _, clash := range [...]struct {
		option  source.Option
		differs bool
	}{
		{source.OptionUnit, differ(n.unit, c.unit) && r.opts.Unit == 0},
		{source.OptionLabel, differ(n.label, c.label) && r.opts.Label == 0},
		{source.OptionChannel, (differ(n.channel, c.channel) || differ(n.positive, c.positive)) && r.opts.Channel == 0},
	} {
		if clash.differs {
			return n, textfile.Ambiguous(line, clash.option, "the notes above and below the table disagree on its %s", clash.option)
		}
	}
	both := n.over(c)
	both.zones = joinLines(n.zones, c.zones)
	if differ(n.unit, c.unit) {
		both.unit = r.opts.Unit
	}
	if differ(n.channel, c.channel) || differ(n.positive, c.positive) {
		both.channel, both.positive = 0, 0
	}
	return both, nil
}

func differ[T ~uint8](a, b T) bool { return a != 0 && b != 0 && a != b }

var (
	// aMoment marks a note that is about some time, not about the table's times.
	aMoment = regexp.MustCompile(`(?i)(^|[^-+\d])\d\d?:\d\d|\d ?[ap]\.?m\b|\d[-/.]\d\d?[-/.]\d|\b(generated|downloaded|printed|created|call)\b`)
	// aFactor is such as "x 40" or "×1000".
	aFactor = regexp.MustCompile(`(?i)(^|[^a-z0-9]|wh?)[x×*] ?\d[\d,.]*($|[^\w-])`)
	figures = regexp.MustCompile(`\d[\d,.]*`)
)

// newNotes returns what one row says.
func newNotes(cells []string) (n notes) {
	text := strings.Trim(strings.Join(cells, ","), ",")
	text = strings.Clone(strings.Join(strings.Fields(text[:min(len(text), longestHeading)]), " "))
	h := newHeading(text)
	name, value, _ := strings.Cut(strings.Replace(text, ":", ",", 1), ",")
	key, said := newHeading(name), newHeading(value)
	isFact := len(key.words) <= 4 && len(said.words) > 0
	ofValues := h.has("value", "reading", "data", "figure", "all", "usage", "quantit", "amount", "number")

	if speaksOfZone(text, h) {
		n.zones = text
	}
	n.label = h.statedLabel(aMoment.MatchString(text))
	switch ofUnit := h.has("unit", "units", "uom", "unitofmeasure", "valuesin", "valuesarein"); {
	case h.unit != 0 && (ofUnit || ofValues && h.saysInUnit()):
		n.unit = h.unit
	case h.unit == 0 && ofUnit && h.isForeign(),
		isFact && key.has("commodity", "fuel", "resource", "service", "type") && len(said.words) <= 3 && said.isOtherSupply() && !said.has("electric"):
		n.foreign = text
	}
	if h.namesMultiplier() && !isOne(text) && (!h.has("applied", "included", "include", "already") || h.has("not", "no", "false", "before", "must")) ||
		(ofValues || h.unit != 0) && (aFactor.MatchString(text) || h.has("inthousands", "inhundreds", "intenths")) {
		n.multiplier = text
	}
	if (h.has("zero", "zeros", "zeroes") || cell(h.words, 0) == "0" || h.has("valueof0", "valuesof0", "shownas0")) && h.saysMissing() {
		n.zeros = text
	}
	switch {
	case h.has("pvwatts"):
		n.channel = source.Received
	case isFact && key.has("channel", "direction", "flow", "register", "readingtype", "typeofreading", "datatype") && len(said.words) <= 4:
		n.channel = said.direction()
	case !slices.ContainsFunc(h.words, func(word string) bool { return !slices.Contains(sectionWords, word) }):
		n.channel = h.direction()
	}
	n.renamed = n.channel != 0 || len(h.words) <= 4 && h.has("usage", "load", "consum", "electric", "demand")
	if isFact && key.has("meter", "account", "service", "site", "premise", "location", "esiid") &&
		!key.has("read", "reading", "type", "total", "period", "date", "rate", "balance", "class") && !key.namesMultiplier() {
		n.place = strings.Trim(value, ", ")
	}
	n.positive, n.market = h.positive(), collect.MarketIn(text)
	n.cumulative = h.has("cumulative") && ofValues && !h.has("not", "non")
	n.typical = h.has("pvwatts")
	return n
}

// sectionWords are those of a title that is nothing but a direction, such as
// "Energy received (kWh)". Export is not one, since a download is called that.
var sectionWords = strings.Fields("delivered received exported imported exports imports generation production consumption " +
	"solar pv surplus energy electricity data interval channel to from the grid customer kwh kw wh mwh mw # 1 2")

// statedLabel returns the end of its interval that a note says a time names.
func (h heading) statedLabel(aboutAMoment bool) source.Label {
	says := func(side, gerund string) bool {
		return slices.ContainsFunc([]string{"interval", "hour", "period"}, func(span string) bool {
			return h.has(span+gerund) && (span != "period" || h.has("time", "times", "timestamp")) ||
				h.has(side+"of"+span, side+"ofthe"+span, side+"ofeach"+span, side+"ofits"+span) || h.has(span+side) && h.has("times", "timestamp")
		})
	}
	end := h.has("hourending", "intervalending") || !aboutAMoment && (says("end", "ending") || h.has("precedinghour", "precedinginterval"))
	start := !aboutAMoment && (says("start", "starting") || says("beginning", "beginning"))
	switch {
	case start == end:
		return 0
	case end:
		return source.LabelEnd
	}
	return source.LabelStart
}

// saysInUnit reports whether h has a phrase such as "in kW" or "are average kW".
func (h heading) saysInUnit() bool {
	i := slices.IndexFunc(h.words, func(word string) bool { return units[word] != 0 })
	return slices.ContainsFunc(h.words[max(i-3, 0):i], func(word string) bool { return word == "in" || word == "are" })
}

func (h heading) namesMultiplier() bool {
	return h.has("multipl", "mult", "ctratio", "ptratio", "meterconstant", "billingconstant", "scalefactor", "scalingfactor", "scaledby", "divideby", "dividedby")
}

// isOne reports whether text has no figure but 1.
func isOne(text string) bool {
	found := figures.FindAllString(text, -1)
	return len(found) > 0 && !slices.ContainsFunc(found, func(figure string) bool {
		whole, fraction, _ := strings.Cut(strings.TrimRight(figure, ",."), ".")
		return strings.TrimLeft(whole, "0") != "1" || strings.Trim(fraction, "0") != ""
	})
}

// positive returns the direction of positive values, where h says so of them or of
// negative ones.
func (h heading) positive() source.Channel {
	isSign := func(word string) bool { return word == "positive" || word == "negative" }
	i := slices.IndexFunc(h.words, isSign)
	if i < 0 {
		return 0
	}
	after := h.words[i+1:]
	if next := slices.IndexFunc(after, isSign); next >= 0 {
		after = after[:next]
	}
	// In "exports are negative, imports positive" each direction comes first.
	said := headingOf(h.words[max(i-3, 0):i]).direction()
	if said == 0 || !isSign(h.words[len(h.words)-1]) {
		said = cmp.Or(headingOf(after).direction(), said)
	}
	if said != 0 && h.words[i] == "negative" {
		return opposite(said)
	}
	return said
}

func opposite(c source.Channel) source.Channel { return source.Delivered + source.Received - c }
