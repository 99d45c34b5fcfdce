package csvfile

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A heading is the words of a column's name, or of a cell that describes a row.
type heading struct {
	words    []string // in lower case
	squashed string   // the words with nothing between them
	unit     interval.Unit
}

const longestHeading = 400

func newHeading(text string) heading {
	return headingOf(joinUnits(splitWords(norm.NFKC.String(text[:min(len(text), longestHeading)]))))
}

func headingOf(words []string) heading {
	h := heading{words: words, squashed: strings.Join(words, "")}
	h.unit = h.findUnit()
	return h
}

// splitWords splits at all but letters and digits, and within "realPower" and
// "15min". Signs that tell a unit are words.
func splitWords(text string) []string {
	var b strings.Builder
	last := ' '
	for _, r := range text {
		inUnit := last == 'k' && (r == 'W' || r == 'V')
		switch {
		case strings.ContainsRune("$€£¢%°/#", r):
			b.WriteString(" " + string(r) + " ")
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			b.WriteByte(' ')
		case unicode.IsLower(last) && unicode.IsUpper(r) && !inUnit, unicode.IsDigit(last) != unicode.IsDigit(r):
			b.WriteString(" " + string(unicode.ToLower(r)))
		default:
			b.WriteRune(unicode.ToLower(r))
		}
		last = r
	}
	return strings.Fields(b.String())
}

var symbols = map[string]string{
	"kilowatt": "kw", "kilowatts": "kw", "megawatt": "mw", "megawatts": "mw", "watt": "w", "watts": "w",
	"kilowatthour": "kwh", "kilowatthours": "kwh", "megawatthour": "mwh", "megawatthours": "mwh",
	"watthour": "wh", "watthours": "wh", "kwhr": "kwh", "kwhs": "kwh", "mwhr": "mwh", "whr": "wh",
	"kilo": "k", "mega": "m",
}

// joinUnits makes each unit one word, however it was spelled.
func joinUnits(words []string) []string {
	var out []string
	for _, word := range words {
		if symbol, ok := symbols[word]; ok {
			word = symbol
		}
		last := cell(out, len(out)-1)
		switch {
		case (last == "k" || last == "m") && slices.Contains([]string{"w", "wh", "va", "vah", "var", "varh"}, word):
			out[len(out)-1] += word
		case (last == "w" || last == "kw" || last == "mw") && slices.Contains([]string{"h", "hr", "hrs", "hour", "hours"}, word):
			out[len(out)-1] += "h"
		default:
			out = append(out, splitUnit(word)...)
		}
	}
	return out
}

// splitUnit sets free the unit in a word such as "usagekwh".
func splitUnit(word string) []string {
	for _, symbol := range [...]string{"kwh", "kvarh", "kvar", "kvah", "kw"} {
		if before, after, ok := strings.Cut(word, symbol); ok && (after == "" || before == "") && !strings.HasPrefix(word, "peak"+symbol[1:]) {
			return strings.Fields(before + " " + symbol + " " + after)
		}
	}
	return []string{word}
}

var units = map[string]interval.Unit{
	"kwh": interval.KWh, "wh": interval.Wh, "mwh": interval.MWh, "kw": interval.KW, "w": interval.W, "mw": interval.MW,
}

// findUnit returns the one unit that h states, or zero.
func (h heading) findUnit() interval.Unit {
	var unit interval.Unit
	for i, word := range h.words {
		switch u := units[word]; {
		case u == 0, word == "w" && cell(h.words, i+1) == "/":
		case unit != 0 && u != unit:
			return 0
		default:
			unit = u
		}
	}
	switch dollars := h.has("$", "usd", "dollar") && h.isPerEnergy(); {
	case dollars && unit == interval.KWh:
		return interval.DollarsPerKWh
	case dollars && unit == interval.MWh:
		return interval.DollarsPerMWh
	case h.isPrice() || h.has("1000", "000", "thousand"):
		return 0
	}
	return unit
}

// has reports whether h holds any of the keys: one of up to four letters as a
// whole word, and a longer one anywhere.
func (h heading) has(keys ...string) bool {
	return slices.ContainsFunc(keys, func(key string) bool {
		return slices.Contains(h.words, key) || len(key) > 4 && strings.Contains(h.squashed, key)
	})
}

func (h heading) isPerEnergy() bool {
	return h.has("perkwh", "permwh") || strings.Contains(h.squashed, "/kwh") || strings.Contains(h.squashed, "/mwh")
}

func (h heading) isPrice() bool { return h.has("price", "lmp", "lbmp") || h.isPerEnergy() }

// isCost reports whether h names an amount of money.
func (h heading) isCost() bool {
	money := h.has("$", "€", "£", "usd", "dollar", "cost", "costs", "revenue", "payment") || strings.HasSuffix(h.squashed, "cost") ||
		h.unit == 0 && h.has("credit", "charge", "bill", "tax")
	return money && !h.isPerEnergy() && !h.isPrice()
}

// isOtherSupply reports whether h names what a utility meters beside the real
// energy of an interval: gas, water, reactive power or a register.
func (h heading) isOtherSupply() bool {
	return h.has("reactive", "apparent", "kvar", "kvarh", "kva", "kvah", "var", "varh", "vah", "mvar", "mvarh", "mva", "powerfactor", "pf",
		"therms", "gas", "naturalgas", "thm", "ccf", "mcf", "btu", "mmbtu", "gal", "gallon", "cubic", "cumulative", "odometer", "voltage", "temperature") ||
		h.hasWord("therm") || h.hasWord("water", "steam") && h.unit == 0
}

var perArea = regexp.MustCompile(`wh?(/|per)(m2|meter|sq|ft2|kwp)`)

// isForeign reports whether h names a quantity that is not interval electricity
// or its price, in a unit that a series takes.
func (h heading) isForeign() bool {
	return h.isOtherSupply() || h.hasWord("cents") || strings.HasSuffix(h.squashed, "c/kwh") && h.has("c") ||
		h.has("gwh", "gw", "¢", "cent", "%", "percent", "°", "temp", "humidity", "irradiance", "radiation", "volts", "amps",
			"frequency", "emission", "carbon", "multiplier") || perArea.MatchString(h.squashed) ||
		h.unit == 0 && !h.namesValues() && (h.namesMultiplier() || h.has("insolation", "albedo", "wind", "windspeed", "pressure", "dewpoint",
			"degree", "hdd", "cdd", "weather", "cloud", "precip", "ghi", "dni", "dhi", "poa", "soc", "hz", "volt", "current", "co"))
}

func (h heading) hasWord(words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(h.words, word) })
}

func (h heading) namesTime() bool {
	return h.has("date", "time", "day", "hour", "hr", "he", "hb", "ts", "utc", "end", "from", "start", "begin", "period", "datetime",
		"timestamp", "localtime", "interval", "ending", "epoch", "endtime", "enddate", "usagedate", "readdate", "readingdate")
}

// label returns the end of the interval that a heading for times names, or zero.
func (h heading) label() source.Label {
	start := h.has("start", "begin", "from", "hb")
	end := h.has("to", "he", "stop", "until", "ending", "endtime", "enddate", "intervalend") || slices.ContainsFunc(h.words, func(word string) bool {
		return strings.HasPrefix(word, "end") || strings.HasSuffix(word, "end") && word != "trend" && word != "weekend"
	})
	switch {
	case start == end:
		return 0
	case start:
		return source.LabelStart
	}
	return source.LabelEnd
}

// channel returns what h says that its values are, or zero.
func (h heading) channel() source.Channel {
	if h.has("net", "netusage", "netconsum", "netenergy", "netload", "netexport", "netimport", "netgenerat") {
		return source.Net
	}
	return h.direction()
}

var (
	receivedWords  = []string{"receiv", "rec", "rcvd", "export", "generat", "surplus", "rev", "reverse", "produc", "return", "feedin", "outflow", "inject", "backfeed", "sold", "yield"}
	deliveredWords = []string{"deliver", "del", "dlvd", "import", "consum", "fwd", "forward", "inflow", "purchased", "bought"}
)

// direction returns delivered or received if h names just one of them, or zero.
func (h heading) direction() source.Channel {
	received, delivered := h.has(receivedWords...) || h.has("solar", "pv") || h.unit != 0 && h.has("gen", "inverteroutput"), h.has(deliveredWords...)
	switch {
	case h.has("togrid", "tothegrid", "toutility", "fromcustomer"):
		return source.Received
	case h.has("fromgrid", "fromthegrid", "fromutility", "tocustomer"):
		return source.Delivered
	case received == delivered:
		return 0
	case received:
		return source.Received
	}
	return source.Delivered
}

// measures returns the base unit of what h names, as far as its words tell.
func (h heading) measures() interval.Unit {
	switch base, _ := h.unit.Base(); {
	case base != 0:
		return base
	case h.isPrice():
		return interval.DollarsPerKWh
	case h.has("demand", "power"):
		return interval.KW
	case h.has("usage", "consum", "energy"):
		return interval.KWh
	}
	return 0
}

// namesValues reports whether h is a usual name for a column of readings.
func (h heading) namesValues() bool {
	return h.measures() != 0 || h.channel() != 0 || h.has("load", "value", "quantity", "qty", "use", "used", "reading")
}
