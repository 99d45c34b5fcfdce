package greenbutton

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A reading is an IntervalReading. A start or length that it leaves out is zero.
type reading struct {
	number     textfile.Number
	start      int64
	line       int32
	length     uint32
	given      given
	quality    quality
	multiplier int8
}

// given is the set of fields that a reading has had.
type given uint8

const (
	gaveStart given = 1 << iota
	gaveLength
	gaveValue
	gaveNumber
)

// set takes in one of a reading's fields. What is wrong with its text is kept as
// the block's fault.
func (r *reading) set(block *resource, parent, name, text string) error {
	var gave given
	var err error
	switch line, direct := int(r.line), parent == "intervalreading"; {
	case name == "start" && (direct || parent == "timeperiod"):
		if text != "" {
			gave = gaveStart
			r.start, err = instant(line, text)
		}
	case name == "duration" && (direct || parent == "timeperiod"):
		gave = gaveLength
		r.length, err = seconds(line, text)
	case name == "value" && direct:
		gave, err = gaveValue, r.setValue(text)
	case name == "poweroftenmultiplier":
		if n, err := strconv.ParseInt(cmp.Or(text, "0"), 10, 8); err == nil {
			r.multiplier = int8(n)
		} else {
			r.multiplier = math.MaxInt8
		}
	case text == "" && (isQuality(name) || name == "timeperiod" || name == "extension"):
	case isQuality(name) && qualityOf(text) != unclear:
		r.quality |= qualityOf(text)
	default:
		r.doubt(block, name, text)
	}
	if r.given&gave != 0 {
		return malformed(int(r.line), "a reading has more than one %s", name)
	}
	if r.given |= gave; block.fault == nil {
		block.fault = err
	}
	return nil
}

func (r *reading) setValue(text string) error {
	n, ok := textfile.ParseNumber(text)
	if !ok && textfile.IsBlank(text) {
		return nil
	}
	// XML's numbers have a decimal point and no grouping.
	if !ok || n.Currency || strings.Contains(text, ",") || strings.Count(text, ".") > 1 {
		return malformed(int(r.line), "the value %.40q is not a number as XML writes them", text)
	}
	r.number, r.given = n, r.given|gaveNumber
	return nil
}

// doubt records something in a reading whose meaning is not known.
func (r *reading) doubt(block *resource, name, text string) {
	if r.quality |= unclear; block.unclear == nil {
		block.unclear = errUnclear(int(r.line), name, text)
	}
}

func errUnclear(line int, name, text string) error {
	return textfile.Ambiguous(line, source.OptionFlagged,
		"%.40s %.40q is not known, and leaves it unclear whether a value is measured, estimated or missing", name, text)
}

func (r *reading) isBlank() bool { return r.given&gaveNumber == 0 || r.quality&absent != 0 }

// A quality is the set of what a reading's flags say.
type quality uint8

const (
	measured quality = 1 << iota
	estimated
	absent
	unclear
)

func isQuality(name string) bool {
	return name == "quality" || name == "readingquality" || name == "status"
}

// qualityOf reads one of ESPI's codes for the quality of a reading, or a word that
// a utility writes in its place.
func qualityOf(text string) quality {
	switch codeOf(text) {
	case "", "11", "14", "17", "18", "19": // valid, derived, raw, validated, verified, of revenue quality
		return measured
	case "7", "8", "9", "10", "12", "13", "15": // edited, from a reference day, interpolated, questionable, projected, mixed, normalized
		return estimated
	}
	is := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.EqualFold(text, word) })
	}
	switch {
	case is("actual", "valid", "validated", "verified", "good", "measured", "raw", "derived", "revenue-quality"):
		return measured
	case is("est", "edited", "interpolated", "questionable", "projected") || strings.HasPrefix(strings.ToLower(text), "estimat"):
		return estimated
	case is("missing", "missing data", "no read", "no_read", "no data", "no_data"):
		return absent
	}
	return unclear
}

// instant reads Unix seconds, or the milliseconds or RFC 3339 that some
// utilities write in their place.
func instant(line int, text string) (int64, error) {
	const first, last = 1e8, 5e9 // 1973 and 2128
	t, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		if s, ok := textfile.ParseStamp(text, source.YearFirst); ok && s.HasDate && s.HasOffset {
			t = s.Wall() - int64(s.Offset)
		}
	} else if t > last && t%1000 == 0 {
		t /= 1000
	}
	if t < first || t > last {
		return 0, malformed(line, "the start %.40q is not a time in seconds from 1970", text)
	}
	return t, nil
}

// seconds reads a length, which is zero if none is given. One that is a second
// short of whole minutes includes its end.
func seconds(line int, text string) (uint32, error) {
	n, err := strconv.ParseUint(cmp.Or(text, "0"), 10, 32)
	if err != nil {
		return 0, malformed(line, "%.40q is not a length in seconds", text)
	}
	if n%60 == 59 {
		n++
	}
	return uint32(n), nil
}
