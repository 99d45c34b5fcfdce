package csvfile

import (
	"cmp"
	"slices"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// reverse obeys the option Channel in a file that has no such series and speaks as a
// generator does, which delivers what a utility receives. It returns the tracks that
// it changed.
func (r *reader) reverse(tracks []*track) map[*track]bool {
	want, reversed := r.opts.Channel, map[*track]bool{}
	if want != source.Received && (want != source.Delivered || r.opts.Column == "") ||
		slices.ContainsFunc(tracks, func(t *track) bool { return t.channel == want }) {
		return nil
	}
	for _, t := range tracks {
		if t.channel == opposite(want) && t.said.has("deliver", "del", "dlvd", "receiv", "rec", "rcvd") && !t.said.has("grid", "customer", "utility", "consum", "import", "export") {
			r.assume("The file calls %.60q %v, as a generator does; it was taken for what was %v.", t.name, t.channel, want)
			t.channel, reversed[t] = want, true
		}
	}
	return reversed
}

// settleChannel returns t's channel, and decides whether its signs are to be turned.
// The host's channel applies only if no track of the file states a direction.
func (r *reader) settleChannel(t *track, directed bool) (channel source.Channel, assumed bool, err error) {
	if t.isPrice() {
		return source.Price, false, nil
	}
	if channel = t.channel; !directed && r.opts.Channel != source.Price {
		channel = r.opts.Channel
	}
	positive := cmp.Or(positiveIn(t.values.text), t.layout.notes.positive)
	if t.negative || t.channel == source.Net {
		positive = cmp.Or(positive, minuend(t.values.text))
	}
	if t.channel == source.Net && positive == 0 {
		var sure bool
		if positive, sure = t.said.netDirection(); !sure && r.opts.Channel != source.Net && r.opts.Channel != source.Received {
			return 0, false, textfile.Ambiguous(t.layout.line, source.OptionChannel,
				"%.60q does not make plain whether positive values were delivered, as in net, or received", t.name)
		} else if !sure {
			return r.opts.Channel, false, nil
		}
	}
	switch {
	case positive == source.Received && t.channel == source.Net && r.opts.Channel == source.Received:
		return source.Received, false, nil
	case positive == source.Received && (channel == 0 || channel == source.Net):
		r.assume("%.60q is positive for what was received; its signs were turned, to give delivered less received.", t.name)
		t.turned = true
		return source.Net, false, nil
	case channel == 0 && t.negative:
		r.assume("%.60q states no direction and has negative values, so it was taken for delivered less received.", t.name)
		return source.Net, true, nil
	case channel == 0:
		r.assume("%.60q states no direction, and was taken for what was delivered.", t.name)
		return source.Delivered, true, nil
	case channel == source.Received && t.negative && !t.positive:
		r.assume("%.60q writes what was received as negative; its signs were turned.", t.name)
		t.turned = true
	case channel == source.Received && t.channel == 0 && positive == source.Delivered:
		return 0, false, textfile.Errorf(t.layout.line, source.ErrMalformed,
			"the file says that positive values of %.60q were delivered; leave out the option %q", t.name, source.OptionChannel)
	}
	return channel, false, nil
}

// netDirection returns the direction of positive values under a heading with the
// word net: that of "Net export" is received, and that of "Net usage" delivered.
func (h heading) netDirection() (positive source.Channel, sure bool) {
	delivered := h.has(deliveredWords...) || h.has("usage", "load", "use")
	switch outward := h.has(receivedWords...) || h.has("togrid", "tothegrid"); {
	case outward && !delivered:
		return source.Received, true
	case outward:
		// Such as "Net (import - export)".
		first := slices.IndexFunc(h.words, func(word string) bool {
			w := headingOf([]string{word})
			return w.direction() != 0 || w.has("usage", "load", "use")
		})
		return source.Delivered, first >= 0 && headingOf(h.words[first:first+1]).direction() != source.Received
	}
	return source.Delivered, delivered || !h.has("solar", "pv", "output")
}
