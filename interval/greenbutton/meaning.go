package greenbutton

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
)

// ESPI's codes, as far as they decide what a value means. Zero is "none" in
// each list, and is taken like a field that was left out.
var (
	units = map[string]interval.Unit{"72": interval.Wh, "38": interval.W}
	// otherUnits makes a message readable; any code but those of units is refused.
	otherUnits = map[string]string{
		"5": "amperes", "29": "volts", "31": "joules", "42": "cubic metres", "61": "VA", "63": "var", "65": "power factor",
		"71": "VAh", "73": "varh", "80": "money", "119": "cubic feet", "128": "gallons", "132": "Btu", "169": "therms",
	}
	channels = map[string]source.Channel{"": source.Delivered, "1": source.Delivered, "4": source.Net, "19": source.Received}

	electricity = []string{"", "1", "2", "26"}  // commodity: metered at secondary, primary or transmission voltage
	loads       = []string{"", "8", "12", "37"} // kind: demand, energy, power
	perInterval = []string{"", "4"}             // accumulationBehaviour: delta data
	overPeriod  = []string{"", "4", "6"}        // and, for demand, indicating
	ordinary    = []string{"", "2", "12", "26"} // dataQualifier: average, normal, sum
)

// A meaning is what a run's values measure: each is value × 10^exponent of unit.
type meaning struct {
	channel  source.Channel
	unit     interval.Unit
	exponent int
	// The channel was stated by the file, or given by the caller, or assumed.
	channelStated, channelAssumed bool
	doubt                         doubt
}

// statedUnit returns the unit that some utilities write in a block, as a symbol.
func statedUnit(block *resource) string { return block.field("unitofmeasure") }

// foreign returns why a run is not electricity by the interval, or "".
func (r *run) foreign() string {
	uom, service, stated := r.kind.code("uom"), r.blocks[0].field("servicetype"), statedUnit(r.blocks[0])
	accumulation, flow := r.kind.code("accumulationbehaviour"), r.kind.code("flowdirection")
	if uom == "" {
		uom = r.blocks[0].code("uom")
	}
	switch {
	case r.point.code("kind") == "1" || r.kind.code("commodity") == "7" || strings.EqualFold(service, "gas"):
		return "gas, not electricity"
	case r.point.code("kind") != "" || !slices.Contains(electricity, r.kind.code("commodity")) ||
		service != "" && !strings.HasPrefix(strings.ToLower(service), "elec"):
		return "a service other than electricity"
	case uom != "" && units[uom] == 0:
		return fmt.Sprintf("%s (uom %.20s), not real energy or power", cmp.Or(otherUnits[uom], "another unit"), uom)
	case uom == "" && stated != "" && symbol(stated) == 0:
		return fmt.Sprintf("%.20q, not real energy or power", stated)
	case !slices.Contains(loads, r.kind.code("kind")):
		return fmt.Sprintf("losses or another measure (kind %.20s), not energy or demand", r.kind.code("kind"))
	case !slices.Contains(perInterval, accumulation) && (units[uom] != interval.W || !slices.Contains(overPeriod, accumulation)):
		return fmt.Sprintf("register or momentary readings (accumulationBehaviour %.20s), not amounts for each interval", accumulation)
	case !slices.Contains(ordinary, r.kind.code("dataqualifier")):
		return fmt.Sprintf("peaks or other statistics (dataQualifier %.20s), not amounts for each interval", r.kind.code("dataqualifier"))
	case channels[flow] == 0:
		return fmt.Sprintf("a flow (flowDirection %.20s) that is not delivered, received or net", flow)
	}
	return ""
}

// symbol returns the unit of energy or power that text names, or zero.
func symbol(text string) interval.Unit {
	var u interval.Unit
	if u.UnmarshalText([]byte(text)) != nil || !isQuantity(u) {
		return 0
	}
	return u
}

func isQuantity(u interval.Unit) bool {
	base, _ := u.Base()
	return base == interval.KWh || base == interval.KW
}

// meaning returns what the values of a run that is not foreign measure.
func (r *run) meaning(opts source.Options, notes *notes) (meaning, error) {
	m := meaning{channel: channels[r.kind.code("flowdirection")], unit: units[r.kind.code("uom")]}
	if text := r.kind.field("poweroftenmultiplier"); text != "" {
		var err error
		if m.exponent, err = strconv.Atoi(text); err != nil || m.exponent < -12 || m.exponent > 12 {
			return m, malformed(r.kind.line, "powerOfTenMultiplier %.20q is not a whole number from -12 to 12", text)
		}
	}
	switch m.channelStated = r.kind.code("flowdirection") != ""; {
	case m.channelStated:
	case opts.Channel != 0 && opts.Channel != source.Price:
		m.channel = opts.Channel
	case r.titleOfExport() != "":
		return m, textfile.Ambiguous(r.blocks[0].line, source.OptionChannel, "no flowDirection gives the direction of %s, whose title is %.80q", r.name, r.titleOfExport())
	default:
		m.channelAssumed = true
		notes.add("The file gives no direction of flow for %s; it was taken as delivered.", r.name)
	}
	stated := cmp.Or(units[r.blocks[0].code("uom")], symbol(statedUnit(r.blocks[0])))
	if m.unit != 0 {
		if own := cmp.Or(r.blocks[0].code("uom"), statedUnit(r.blocks[0])); own != "" && (stated == 0 || !m.fits(stated)) {
			m.doubt.text = fmt.Sprintf("a block whose unit, %.20q, is not its ReadingType's", own)
		}
		return m, nil
	}
	m.unit = cmp.Or(stated, opts.Unit)
	switch {
	case !isQuantity(m.unit):
		return m, &source.Error{Line: r.blocks[0].line, Option: source.OptionUnit, Err: source.ErrAmbiguous,
			Text: "no ReadingType gives the unit of " + r.name + ", which may be Wh, kWh or something else"}
	case m.exponent != 0:
		return m, malformed(r.kind.line, "the ReadingType has a multiplier but no unit (uom)")
	case stated == 0:
		notes.add("No ReadingType describes %s; its values were taken as %v for each interval.", r.name, m.unit)
	}
	return m, nil
}

var ofExport = regexp.MustCompile(`(?i)received|produc|generat|exported|exports|solar|surplus|reverse|\bnet\b`)

// titleOfExport returns a title of the run's that speaks of a flow to the grid, or "".
func (r *run) titleOfExport() string {
	for _, about := range [...]*resource{r.meter, r.kind, r.blocks[0]} {
		if about != nil && ofExport.MatchString(about.title) {
			return about.title
		}
	}
	return ""
}

// fits reports whether a unit that the caller gave agrees with the file's, with
// or without its multiplier.
func (m meaning) fits(told interval.Unit) bool {
	base, exponent := m.unit.Base()
	toldBase, toldExponent := told.Base()
	return told == 0 || told == m.unit || base == toldBase && exponent+m.exponent == toldExponent
}
