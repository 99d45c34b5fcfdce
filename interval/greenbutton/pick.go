package greenbutton

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
)

// tracks returns the tracks that the options pick.
func (b *builder) tracks() ([]source.Track, error) {
	// A column may name one meter reading, or several that were joined.
	f, err := source.File{Tracks: b.found}.Filter(b.opts)
	if b.opts.Column == "" || err != nil {
		f, err = source.File{Tracks: b.best(b.joinRuns(b.found))}.Filter(b.opts)
	}
	if e, ok := errors.AsType[*source.Error](err); ok && len(b.notes.leftOut) > 0 {
		e.Text += "; left out were " + strings.Join(b.notes.leftOut, "; and ")
	}
	for _, t := range f.Tracks {
		m := b.meanings[t.Name]
		if m.doubt.text != "" && b.opts.Column == "" {
			return nil, textfile.Ambiguous(0, source.OptionColumn, "%s holds %s, and is read as it stands only if it is named", t.Name, m.doubt.text)
		} else if m.doubt.text != "" {
			b.notes.add("%s was read as it stands, though it holds %s.", t.Name, m.doubt.text)
		}
		if !m.fits(b.opts.Unit) {
			return nil, contradiction(source.OptionUnit, "the file gives %s in %v × 10^%d, not in %v", t.Name, m.unit, m.exponent, b.opts.Unit)
		}
		if told := time.Duration(b.opts.IntervalMinutes) * time.Minute; told != 0 && told != t.Series.Step() {
			return nil, contradiction(source.OptionIntervalMinutes, "the intervals of %s are of %v, not %v", t.Name, t.Series.Step(), told)
		}
	}
	return f.Tracks, err
}

// A class is the tracks that may be parts of one series.
type class struct {
	location string
	channel  source.Channel
	assumed  bool
	unit     interval.Unit
	step     time.Duration
	doubt    doubt
}

// joinRuns joins the tracks of one usage point and channel, since some utilities
// begin a new meter reading for each day or bill. Tracks that overlap by half or
// more, or that disagree, may be different meters, and stay apart.
func (b *builder) joinRuns(tracks []source.Track) (joined []source.Track) {
	var order []class
	byClass := map[class][]source.Track{}
	for _, t := range tracks {
		c := class{t.Location, t.Channel, t.ChannelAssumed, t.Series.Unit(), t.Series.Step(), b.meanings[t.Name].doubt}
		if c.doubt.period {
			c.doubt.text = ""
		}
		if byClass[c] == nil {
			order = append(order, c)
		}
		byClass[c] = append(byClass[c], t)
	}
	for _, c := range order {
		parts, name := byClass[c], "UsagePoint/"+c.location+"/"+c.channel.String()
		if len(parts) > 1 && c.location != "" && b.meanings[name] == (meaning{}) && b.budget.Spend(between(parts)) == nil {
			if whole, err := join(parts, name); err == nil && 2*whole.Repeats < int(present(whole.Series)/c.step) {
				b.notes.add("%d meter readings were joined as %s.", len(parts), name)
				m := b.meanings[parts[0].Name]
				if c.doubt.period && whole.Repeats == 0 && slices.ContainsFunc(parts, func(t source.Track) bool { return b.meanings[t.Name].doubt != m.doubt }) {
					m.doubt = doubt{} // each period has intervals of its own, and one that is not there leaves gaps
				}
				b.meanings[name], parts = m, []source.Track{whole}
			}
		}
		joined = append(joined, parts...)
	}
	return joined
}

// best keeps, of each flow at each usage point, its energy, or else its demand, or
// else what is in doubt. Demand stands in for energy that is only a part, but not for
// energy that may be right.
func (b *builder) best(tracks []source.Track) []source.Track {
	const rest, demand, doubtfulEnergy, energy = 0, 1, 2, 3
	rank := func(t source.Track) int {
		switch d, isEnergy := b.meanings[t.Name].doubt, t.Series.Unit() == interval.KWh; {
		case d.text == "" && isEnergy:
			return energy
		case d.text == "":
			return demand
		case isEnergy && !d.phase && !d.period:
			return doubtfulEnergy
		}
		return rest
	}
	highest := map[class]int{}
	for _, t := range tracks {
		flow := class{location: t.Location, channel: t.Channel}
		highest[flow] = max(highest[flow], rank(t))
	}
	return slices.DeleteFunc(tracks, func(t source.Track) bool {
		drop := rank(t) < highest[class{location: t.Location, channel: t.Channel}]
		if drop {
			b.notes.leave(t.Name, cmp.Or(b.meanings[t.Name].doubt.text, "demand beside the energy of the same flow"))
		}
		return drop
	})
}
