package csvfile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/source"
)

var (
	// aMoment marks a note that is about some time, not about the table's times.
	aMoment = regexp.MustCompile(`(?i)(^|[^-+\d])\d\d?:\d\d|\d ?[ap]\.?m\b|\d[-/.]\d\d?[-/.]\d|\b(generated|downloaded|printed|created|call)\b`)
	// aFactor is such as "x 40" or "×1000", and not a size such as "3 x 400".
	aFactor         = regexp.MustCompile(`(?i)(^|[^a-z0-9 ]|(^|\D) |wh?)[x×*] ?\d[\d,.]*($|[^\w-])`)
	afterMultiplier = regexp.MustCompile(`(?i).*(?:mult|ratio|constant|factor)\D*(\d[\d,.:/]*).*`)
	// aMarker is a number that may stand for a missing reading.
	aMarker = regexp.MustCompile(`(?i)(?:^|[\s,:="'(])((?:-\d+|9{3,})(?:\.\d+)?)\b|\bzero(?:e?s)?\b|(?:^\W*|(?:of|as|by|is|are) )0\b`)
	anEnd   = regexp.MustCompile(`\b(end|close|start|beginning) of (\w+ ){0,3}(interval|hour|period)\b`)
	// upToTime is such as "the 15 minutes before the timestamp".
	upToTime = regexp.MustCompile(`\b(interval|hour|period|minutes) (before|preceding|prior to|(leading )?up to|ending at|that ends at) (\w+ ){0,2}time|` +
		`\b(for|over|during|covers?) the (preceding|previous|prior) (\d+ )?(interval|hour|minutes?)\b`)
	aRatio = regexp.MustCompile(`\d ?[:/] ?[15]\b`)
	// aFraction is a unit such as "0.01 kWh".
	aFraction = regexp.MustCompile(`(?i)\b(0[.,]0*1|1/10+|tenths of( a)?|hundred(th)?s of( a)?) ?[km]?wh?\b`)
	figures   = regexp.MustCompile(`\d[\d,.]*`)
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
	case h.unit != 0 && (ofUnit || ofValues && (h.saysInUnit() || !isFact && len(h.words) <= 5 && !figures.MatchString(text))):
		n.unit, n.ofDemand = h.unit, h.has("demand")
	case h.unit == 0 && ofUnit && h.isForeign(),
		isFact && key.has("commodity", "fuel", "resource", "service", "type") && len(said.words) <= 3 && said.isOtherSupply() && !said.has("electric"):
		n.foreign = text
	}
	if (h.namesMultiplier() || isFact && slices.Contains([]string{"scale", "scaling", "factor", "ratio", "constant", "k", "meterk"}, key.squashed)) && !isOne(afterMultiplier.ReplaceAllString(text, "$1")) && (!h.has("applied", "included", "include", "already") || h.has("not", "no", "false", "before", "must")) ||
		(ofValues || h.unit != 0) && (aFactor.MatchString(text) || h.has("arepulses", "inpulses", "pulsecounts", "perunitof", "perkwinstalled", "perkwof", "inthousands", "inhundreds", "intenths", "unitsof10") || aFraction.MatchString(text) && !h.has("nearest", "round", "resolution", "precision", "accura", "below", "under")) ||
		aRatio.MatchString(text) && h.has("secondary") {
		n.multiplier = text
	}
	if h.saysMissing() && aMarker.MatchString(text) {
		n.marker = text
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
	switch {
	case h.isTitleOf("gas", "water", "steam"):
		n.supply = text
	case h.isTitleOf("actual", "actuals", "forecast", "forecasted", "projected", "predicted", "budget", "baseline"):
		n.place = text
	}
	n.positive, n.market = positiveIn(text), collect.MarketIn(text)
	n.cumulative = h.has("cumulative") && ofValues && !h.has("not", "non")
	n.typical = h.has("pvwatts")
	return n
}

// readDown returns what a row says together with the one above, where that has labels
// such as "Meter,Multiplier" and this their values. It takes those labels' own notes
// from the row above.
func readDown(above *record, cells []string) (n notes) {
	for i := 1; i < min(len(cells), len(above.cells)) && above.header; i++ {
		label := newHeading(above.cells[i])
		if cells[i] == "" || len(label.words) > 3 {
			continue
		}
		switch said := newNotes([]string{above.cells[i], cells[i]}); {
		case label.namesMultiplier() && leadsWithDigit(cells[i]) && !label.has("applied", "included"):
			above.says.multiplier, n.multiplier = "", said.multiplier
		case label.squashed == "timezone":
			above.says.zones, n.zones = "", said.zones
		case label.has("unit", "units", "uom") && label.unit == 0:
			n.unit, n.foreign = said.unit, said.foreign
		}
	}
	return n
}

// sectionWords are those of a title that is nothing but a direction, such as
// "Energy received (kWh)". Export is not one, since a download is called that.
var sectionWords = strings.Fields("delivered received exported imported exports imports generation production consumption " +
	"solar pv surplus energy electricity data interval report hourly channel to from the grid customer kwh kw wh mwh mw # 1 2")

// isTitleOf reports whether h has one of the subjects, and otherwise only such words
// as any section's title has.
func (h heading) isTitleOf(subjects ...string) bool {
	return h.hasWord(subjects...) && !h.has("electric") && !slices.ContainsFunc(h.words, func(word string) bool {
		return !slices.Contains(subjects, word) && !slices.Contains(sectionWords, word) && word != "usage" && word != "natural"
	})
}

// statedLabel returns the end of its interval that a note says a time names.
func (h heading) statedLabel(aboutAMoment bool) source.Label {
	phrase := anEnd.FindStringSubmatch(strings.Join(h.words, " "))
	says := func(side, gerund string) bool {
		return slices.ContainsFunc([]string{"interval", "hour", "period"}, func(span string) bool {
			return h.has(span+gerund) && (span != "period" || h.has("time", "times", "timestamp")) ||
				phrase != nil && strings.Replace(phrase[1], "close", "end", 1) == side && !h.has("billing") || h.has(span+side) && h.has("times", "timestamp")
		})
	}
	end := h.has("hourending", "intervalending") || !aboutAMoment && (says("end", "ending") || h.has("precedinghour", "precedinginterval") ||
		upToTime.MatchString(strings.Join(h.words, " ")))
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
	return h.has("multipli", "multiply", "mult", "ctratio", "ptratio", "meterconstant", "billingconstant", "scalefactor", "scalingfactor", "scaledby", "divideby", "dividedby",
		"pulseweight", "pulsevalue", "conversionfactor", "billingfactor", "meterfactor", "ctfactor", "transformerratio", "transformerfactor") &&
		!h.has("ratemultipl", "pricemultipl", "co2per", "lbco2", "kgco2", "emission")
}

// isOne reports whether text has no figure but 1.
func isOne(text string) bool {
	found := figures.FindAllString(text, -1)
	return len(found) > 0 && !slices.ContainsFunc(found, func(figure string) bool {
		whole, fraction, _ := strings.Cut(strings.TrimRight(figure, ",."), ".")
		return strings.TrimLeft(whole, "0") != "1" || strings.Trim(fraction, "0") != ""
	})
}
