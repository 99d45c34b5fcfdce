package hourly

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

// An operator's format fixes the zone, the label and the scale of its values. A
// title, comment or closing note is harmless unless it says otherwise, or names a
// unit or a market.
type notes struct {
	// against holds the first note that each option would have to overrule.
	against map[source.Option]note
	units   map[interval.Unit]note // under zero, one that is no unit of ours
	markets map[source.Market]note
	bytes   int
}

type note struct {
	line int
	text string
}

func keepFirst[K comparable](notes map[K]note, key K, n note) {
	if _, ok := notes[key]; !ok {
		notes[key] = n
	}
}

const maxNoteBytes = 8 << 20

var (
	// aMoment marks a note about some time, such as when a report was made.
	aMoment   = regexp.MustCompile(`(^|[^-+\d])\d\d?:\d\d|\b(generated|downloaded|printed|created)\b`)
	ofTimes   = regexp.MustCompile(`\b(times|timestamps|time stamps|hours) (are|in)\b|time ?zone`)
	otherZone = regexp.MustCompile(`\b(utc|gmt|zulu|universal time|[cmp][sdp]t|(central|mountain|pacific|atlantic)( \w+)? time|standard time|est (all|year|only|throughout)|` +
		`(europe|asia|etc)/|america/(chi|den|los|pho|hal)|us/[cmp]|zone\W+(central|mountain|pacific))|\b(no|not|without|ignor\w*)\b.*\b(daylight|dst)\b|\b(daylight|dst)\b.*\b(not|ignored|off)\b`)
	labels = map[source.Label]*regexp.Regexp{
		source.LabelStart: regexp.MustCompile(`(hour|interval|period)[- ](beginning|starting)|(start|beginning) of (the |each |its )?(hour|interval|period)`),
		source.LabelEnd:   regexp.MustCompile(`(hour|interval|period)[- ]ending|end of (the |each |its )?(hour|interval|period)`),
	}
	aFactor = regexp.MustCompile(`multipl[iy]|scal(e|ing) factor|scaled|divided? by|in (thousands|hundreds|tenths)|(^|[ (])[x×] ?\d`)
	onlyOne = regexp.MustCompile(`^\D*1(\.0*)?\D*$`)
	aZero   = regexp.MustCompile(`\bzero(e?s)?\b|(^|[ :=])0([ =,]|\.?$)`)
	aLack   = regexp.MustCompile(`missing|no[ _]?(data|read|value|price)|not (yet )?(available|reported|posted)|unavailable|invalid`)
	aUnit   = regexp.MustCompile(`cents\b|¢|€|£|\b(cad|eur|gbp|mills|gwh?)\b|\b(c|ct)/[km]wh|(\$|usd|dollars?) ?(/|per) ?[km]wh|\b[km]wh?\b`)
	// aSize is such as a plant's "500 kW", and not the unit of a column.
	aSize    = regexp.MustCompile(`\b\d[\d,.]* ?[km]w\b`)
	unproven = regexp.MustCompile(`prelim|forecast|estimat|provisional`)
)

// Note takes in a line of prose, or fails if the file has too much of it.
func (t *Table) Note(line int, text string) error {
	if market := collect.MarketIn(text); market != 0 {
		keepFirst(t.notes.markets, market, note{line, text})
	}
	if unproven.MatchString(strings.ToLower(text)) {
		t.Assume("The file says %.120q, so its values may not be final.", text)
	}
	return t.hear(line, text)
}

// hear records what text says of times, scale and units.
func (t *Table) hear(line int, text string) error {
	const overhead = 32
	if t.notes.bytes += len(text) + overhead; t.notes.bytes > maxNoteBytes {
		return textfile.Errorf(line, source.ErrLimit, "the file has more than the limit of %d MiB of headers and notes", maxNoteBytes>>20)
	}
	n, says := note{line, text}, strings.ToLower(strings.ReplaceAll(text, "_", " "))
	isOfRows := !aMoment.MatchString(says) || ofTimes.MatchString(says)
	for option, contradicts := range map[source.Option]bool{
		source.OptionZone:       isOfRows && otherZone.MatchString(says),
		source.OptionLabel:      isOfRows && labels[source.LabelStart+source.LabelEnd-t.label].MatchString(says) && !labels[t.label].MatchString(says),
		source.OptionMultiplier: aFactor.MatchString(says) && !onlyOne.MatchString(says),
		source.OptionFlagged:    aZero.MatchString(says) && aLack.MatchString(says),
	} {
		if contradicts {
			keepFirst(t.notes.against, option, n)
		}
	}
	if symbol := aUnit.FindString(aSize.ReplaceAllString(says, "")); symbol != "" {
		var unit interval.Unit
		if strings.ContainsAny(symbol, "$ud") && strings.HasSuffix(symbol, "wh") {
			symbol = "$/" + symbol[len(symbol)-len("kwh"):]
		}
		_ = unit.UnmarshalText([]byte(symbol)) // which leaves zero for another
		keepFirst(t.notes.units, unit, n)
	}
	return nil
}

// checkNotes refuses a note that is at odds with the format or with the series to
// be read, unless an option says that the file is as published.
func (t *Table) checkNotes(unit interval.Unit) error {
	var otherUnit note
	for said, n := range t.notes.units {
		if !slices.ContainsFunc(t.series, func(s *Series) bool { return sameScale(s.Unit, said) }) && (otherUnit.line == 0 || cmp.Or(n.line-otherUnit.line, strings.Compare(n.text, otherUnit.text)) < 0) {
			otherUnit = n
		}
	}
	for _, check := range [...]struct {
		note
		option  source.Option
		settled bool
		usual   string
	}{
		{t.notes.against[source.OptionZone], source.OptionZone, t.opts.Zone != nil, "America/New_York"},
		{t.notes.against[source.OptionLabel], source.OptionLabel, t.opts.Label != 0, t.label.String()},
		{t.notes.against[source.OptionMultiplier], source.OptionMultiplier, !t.opts.Multiplier.IsZero(), "1"},
		{otherUnit, source.OptionUnit, t.opts.Unit != 0, unit.String()},
	} {
		if check.line != 0 && !check.settled {
			return textfile.Ambiguous(check.line, check.option, "%.120q is at odds with the operator's format, whose %s is %s; say so if that holds for this file",
				check.text, check.option, check.usual)
		}
	}
	return nil
}

// sameScale reports whether two units have one prefix, as MW, MWh and $/MWh do.
func sameScale(a, b interval.Unit) bool {
	scale := func(u interval.Unit) string {
		prefix, _, _ := strings.Cut(strings.TrimPrefix(u.String(), "$/"), "W")
		return prefix
	}
	return b != 0 && scale(a) == scale(b)
}

// marketOf returns the market of a series of prices: its own, or else the notes'.
func (t *Table) marketOf(s *Series) (source.Market, error) {
	ahead, isAhead := t.notes.markets[source.DayAhead]
	actual, isActual := t.notes.markets[source.RealTime]
	switch {
	case !isPrice(s.Unit):
		return 0, nil
	case s.Market != 0 || !isAhead && !isActual:
		return s.Market, nil
	case isAhead && isActual:
		return 0, textfile.Errorf(max(ahead.line, actual.line), source.ErrMalformed,
			"the file speaks of both markets, in %.80q and %.80q, and %.60q does not say which it is of", ahead.text, actual.text, s.Name)
	case isAhead:
		return source.DayAhead, nil
	}
	return source.RealTime, nil
}

// settleZeros applies the option Flagged to a series' zeros, if a note says that
// zeros stand for missing values.
func (t *Table) settleZeros(s *Series) error {
	n, ok := t.notes.against[source.OptionFlagged]
	for i := 0; ok && i < len(s.Cells); i++ {
		switch c := &s.Cells[i]; {
		case c.Blank || c.Number.Coefficient != 0:
		case t.opts.Flagged == 0:
			return errFlag(int(c.Line), "the note", n.text)
		default:
			c.quality, c.Blank = max(c.quality, t.opts.Flagged), t.opts.Flagged == source.Missing
		}
	}
	return nil
}

func errFlag(line int, place, text string) error {
	return textfile.Ambiguous(line, source.OptionFlagged, "%.80s %.80q leaves it unclear whether the value is measured, estimated or missing", cmp.Or(place, "the cell"), text)
}
