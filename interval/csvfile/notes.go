package csvfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
)

// notes is what titles, comments and closing notes say of a table: all that could
// change a reading's time, size, sign or standing. A note that speaks of none of
// these is harmless. A field of text holds the note itself.
type notes struct {
	zones      string // one note to a line
	label      source.Label
	unit       interval.Unit
	ofDemand   bool   // the unit is said to be that of demand
	foreign    string // it gives a unit or a commodity that is not electricity
	supply     string // it is a title such as "Gas", which holds for the next table alone
	multiplier string
	marker     string // it names a number that stands for missing readings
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
		supply := rec.says.supply
		if supply == "" && !rec.says.renamed {
			supply = n.supply
		}
		n = rec.says.over(n)
		n.zones, n.place, n.supply = zones, place, supply
	}
	return n
}

func joinLines(a, b string) string {
	const longest = 2000
	if a == "" || b == "" || len(a) > longest || slices.Contains(strings.Split(a, "\n"), b) {
		return cmp.Or(a, b)
	}
	return a + "\n" + b
}

// over returns n, with what it leaves unsaid taken from earlier notes.
func (n notes) over(earlier notes) notes {
	if n.unit != 0 || n.foreign != "" {
		earlier.unit, earlier.foreign, earlier.ofDemand = 0, "", false
	}
	return notes{
		zones: cmp.Or(n.zones, earlier.zones), label: cmp.Or(n.label, earlier.label),
		unit: cmp.Or(n.unit, earlier.unit), ofDemand: n.ofDemand || earlier.ofDemand, foreign: cmp.Or(n.foreign, earlier.foreign),
		multiplier: cmp.Or(n.multiplier, earlier.multiplier), marker: cmp.Or(n.marker, earlier.marker),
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
	// A later page may repeat only a part of the first one's titles.
	if !slices.ContainsFunc(strings.Split(titles.place, "\n"), func(name string) bool { return !slices.Contains(strings.Split(n.place, "\n"), name) }) {
		titles.place = ""
	}
	n = titles.over(n)
	n.renamed, n.supply = false, titles.supply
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

// sheetTitle returns a sheet's name as the first title of its table.
func sheetTitle(name string) record {
	n := newNotes([]string{name})
	return record{says: notes{channel: n.channel, supply: n.supply, market: n.market}}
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
	first.multiplier, first.marker = n.multiplier, n.marker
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
	both.zones, both.supply = joinLines(n.zones, c.zones), n.supply
	if differ(n.unit, c.unit) {
		both.unit = r.opts.Unit
	}
	if differ(n.channel, c.channel) || differ(n.positive, c.positive) {
		both.channel, both.positive = 0, 0
	}
	return both, nil
}

func differ[T ~uint8](a, b T) bool { return a != 0 && b != 0 && a != b }
