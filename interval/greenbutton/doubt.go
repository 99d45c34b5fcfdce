package greenbutton

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/interval"
)

// A doubt is why a run may not be the whole of its flow, or not what its reading
// type says. Such a run is read only if the option Column names it.
type doubt struct {
	text string
	// phase or period is set if the run is for some phases, or one period of a rate.
	phase, period bool
}

// The fields that are read or judged, of a reading type and of a block.
var (
	typeFields = strings.Fields("accumulationbehaviour commodity consumptiontier cpp dataqualifier defaultquality flowdirection " +
		"intervallength kind measuringperiod phase poweroftenmultiplier tou uom")
	blockFields = strings.Fields("duration poweroftenmultiplier secondsperinterval servicepointid servicetype start unitofmeasure uom")
)

// isDecisive reports whether a resource may give a field only one value.
func isDecisive(name string) bool {
	return slices.Contains(typeFields, name) || name == "unitofmeasure"
}

// isHarmless reports whether an element, with all that it holds, has no bearing on
// when or how much energy flowed.
func isHarmless(name string, inReading bool) bool {
	switch name {
	case "id", "mrid", "uuid", "href", "name", "aliasname", "title", "description", "published", "updated", "created",
		"serialnumber", "meterid", "meternumber", "accountnumber", "cost", "currency",
		"timezone",      // times are Unix times
		"timeattribute": // durations decide; real files contradict theirs here
		return true
	case "tou", "cpp", "consumptiontier": // of a reading, they only say how it is priced
		return inReading
	}
	return false
}

// wholeService holds the codes for all of a service's phases: ABC and the two legs
// of a split phase, each with or without the neutral.
var wholeService = []string{"", "224", "225", "768", "769", "784"}

// judge accounts for every field that [run.foreign] and [run.meaning] do not.
func (r *run) judge(m meaning, length uint32) doubt {
	phase, kind := r.kind.code("phase"), r.kind.code("kind")
	base, _ := m.unit.Base()
	window, _ := strconv.Atoi(r.kind.code("measuringperiod"))
	text := cmp.Or(m.doubt.text, r.unknownField(), r.strayMultiplier(m))
	switch {
	case text != "":
	case !slices.Contains(wholeService, phase) && phase != r.point.code("phasecode"):
		return doubt{text: fmt.Sprintf("only some of a service's phases (phase %.20s)", phase), phase: true}
	case kind != "" && kind != "12" && base == interval.KWh && length != hour:
		text = fmt.Sprintf("demand (kind %s) in a unit of energy", kind)
	case window >= 57 && base == interval.KW:
		text = fmt.Sprintf("demand over a rolling window (measuringPeriod %d)", window)
	case r.kind.code("accumulationbehaviour") != "" && r.climbs(length):
		text = "values that climb like a register's"
	default:
		for _, name := range [...]string{"tou", "cpp", "consumptionTier"} {
			if code := r.kind.code(strings.ToLower(name)); code != "" {
				text += fmt.Sprintf(", %s %.20s", name, code)
			}
		}
		if text != "" {
			return doubt{text: "only one period or tier of a rate (" + text[len(", "):] + ")", period: true}
		}
	}
	return doubt{text: text}
}

// unknownField describes the first field that is not known, or returns "". As
// throughout ESPI, zero means none.
func (r *run) unknownField() string {
	for _, about := range slices.Concat([]*resource{r.kind, r.meter}, r.blocks) {
		if about == nil {
			continue
		}
		known := blockFields
		switch about {
		case r.kind:
			known = typeFields
		case r.meter:
			known = []string{"start", "duration"}
		}
		for _, f := range about.fields {
			isEmptyRatio := f.name == "denominator" && about.code("numerator") == ""
			if codeOf(f.text) != "" && !isEmptyRatio && !slices.Contains(known, f.name) {
				return fmt.Sprintf("a field that is not known (%.40s %.40q, from line %d)", f.name, f.text, about.line)
			}
		}
	}
	return ""
}

// ownMultipliers yields each reading's multiplier, or else its block's.
func (r *run) ownMultipliers(yield func(code string) bool) {
	for _, block := range r.blocks {
		ofBlock := block.code("poweroftenmultiplier")
		for _, next := range r.readings[block.from:block.to] {
			if !yield(cmp.Or(codeOf(strconv.Itoa(int(next.multiplier))), ofBlock)) {
				return
			}
		}
	}
}

// firstMultiplier returns the first multiplier that a reading or block has, or "".
func (r *run) firstMultiplier() string {
	for code := range r.ownMultipliers {
		if code != "" {
			return code
		}
	}
	return ""
}

// strayMultiplier describes multipliers outside the reading type, or returns "". They
// may repeat its own. And one vendor writes 3 in every reading of plain Wh.
func (r *run) strayMultiplier(m meaning) string {
	first, ofType := r.firstMultiplier(), codeOf(strconv.Itoa(m.exponent))
	if first == "" {
		return ""
	}
	for code := range r.ownMultipliers {
		if code != first && (first != ofType || code != "") || first != ofType && (first != "3" || ofType != "") {
			return "readings whose own multiplier is not their ReadingType's"
		}
	}
	return ""
}
