package source

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/ratebook-go/ratebook/interval"
)

// Filter returns f with only the tracks that opts' Column, Location, Channel and
// Market pick. For [Net] it keeps every track that is not a price. If none is left,
// the error matches [ErrNotFound] and lists what f holds.
func (f File) Filter(opts Options) (File, error) {
	if err := opts.Check(); err != nil {
		return File{}, err
	}
	if len(f.Tracks) == 0 {
		return File{}, &Error{Text: "the file holds no series", Err: ErrNotFound}
	}
	for _, pick := range []struct {
		option Option
		want   string
		of     func(Track) string
	}{
		{OptionColumn, opts.Column, trackName},
		{OptionLocation, opts.Location, trackLocation},
		{OptionChannel, opts.Channel.String(), func(t Track) string {
			if opts.Channel == Net && t.Channel != Price {
				return Net.String()
			}
			return t.Channel.String()
		}},
		{OptionMarket, opts.Market.String(), func(t Track) string { return cmp.Or(t.Market, opts.Market).String() }},
	} {
		if strings.TrimSpace(pick.want) == "" {
			continue
		}
		kept := named(f.Tracks, pick.want, pick.of)
		if len(kept) == 0 {
			text := fmt.Sprintf("no series has the %s %.60q; the file holds %s", pick.option, pick.want, list(f.Tracks))
			return File{}, &Error{Text: text, Option: pick.option, Err: ErrNotFound}
		}
		f.Tracks = kept
	}
	return f, nil
}

// Series returns the one series that opts pick. If several fit, the error
// matches [ErrAmbiguous] and lists them.
//
// For [Net] it is delivered less received where the file has both, or else its
// net series, or else what was delivered through a meter that runs one way.
func (f File) Series(opts Options) (interval.Series, error) {
	f, err := f.Filter(opts)
	if err != nil {
		return interval.Series{}, err
	}
	if opts.Channel != Net {
		return only(f.Tracks)
	}
	delivered, received, net := f.channel(Delivered), f.channel(Received), f.channel(Net)
	switch {
	case len(delivered) > 0 && len(received) > 0:
		m, err := pair(delivered, received)
		if err != nil {
			return interval.Series{}, err
		}
		return difference(m)
	case len(net) > 0:
		return only(net)
	case len(delivered) > 0:
		return only(delivered)
	}
	text := "net energy needs what was delivered, and the file holds only " + list(f.Tracks)
	return interval.Series{}, &Error{Text: text, Option: OptionChannel, Err: ErrNotFound}
}

// Meter returns both channels of the one meter that opts pick. A net series is
// split by its sign. A file of one channel is an error, unless opts.Channel
// names that channel, which says that nothing flowed the other way.
func (f File) Meter(opts Options) (interval.Meter, error) {
	if err := opts.Check(); err != nil {
		return interval.Meter{}, err
	}
	stated := opts.Channel
	opts.Channel = Net
	f, err := f.Filter(opts)
	if err != nil {
		return interval.Meter{}, err
	}
	delivered, received, net := f.channel(Delivered), f.channel(Received), f.channel(Net)
	switch {
	case len(delivered) > 0 && len(received) > 0:
		return pair(delivered, received)
	case len(net) > 0 && (stated == Net || !net[0].ChannelAssumed):
		s, err := only(net)
		if err != nil {
			return interval.Meter{}, err
		}
		out, err := s.NonNegative().Sub(s)
		return interval.Meter{Delivered: s.NonNegative(), Received: out}, err
	case len(net) == 0 && stated == f.Tracks[0].Channel:
		s, err := only(f.Tracks)
		if err != nil {
			return interval.Meter{}, err
		}
		zero, err := s.Sub(s)
		if stated == Delivered {
			return interval.Meter{Delivered: s, Received: zero}, err
		}
		return interval.Meter{Delivered: zero, Received: s}, err
	}
	text := "a two-way meter needs delivered and received energy, or their net, and the file holds only " +
		list(f.Tracks) + "; if that is all that flowed, say which way"
	return interval.Meter{}, &Error{Text: text, Option: OptionChannel, Err: ErrNotFound}
}

func (f File) channel(c Channel) []Track {
	return where(f.Tracks, func(t Track) bool { return t.Channel == c })
}

func where(tracks []Track, keep func(Track) bool) []Track {
	return slices.DeleteFunc(slices.Clone(tracks), func(t Track) bool { return !keep(t) })
}

// pair returns the meter of one delivered and one received track.
func pair(delivered, received []Track) (interval.Meter, error) {
	if len(delivered) > 1 || len(received) > 1 || delivered[0].Location != received[0].Location {
		return interval.Meter{}, several(slices.Concat(delivered, received), false)
	}
	return interval.Meter{Delivered: delivered[0].Series, Received: received[0].Series}, nil
}

// difference returns delivered less received, by the hour if their steps differ.
func difference(m interval.Meter) (interval.Series, error) {
	if m.Delivered.Unit() == m.Received.Unit() && m.Delivered.Step() == m.Received.Step() {
		return m.Delivered.Sub(m.Received)
	}
	return interval.Meter{Delivered: m.Received, Received: m.Delivered}.HourlyExport()
}

func only(tracks []Track) (interval.Series, error) {
	if len(tracks) > 1 {
		return interval.Series{}, several(tracks, true)
	}
	return tracks[0].Series, nil
}

// several returns the error for tracks of which too many fit.
func several(tracks []Track, channelHelps bool) error {
	differ := func(of func(Track) string) bool {
		return slices.ContainsFunc(tracks, func(t Track) bool { return of(t) != of(tracks[0]) })
	}
	option := OptionColumn
	switch {
	case differ(trackLocation):
		option = OptionLocation
	case channelHelps && !differ(trackName) && differ(func(t Track) string { return t.Channel.String() }):
		option = OptionChannel
	}
	return &Error{Text: "several series fit: " + list(tracks), Option: option, Err: ErrAmbiguous}
}

func trackName(t Track) string     { return t.Name }
func trackLocation(t Track) string { return t.Location }

// named returns the tracks whose text is want or, failing any, whose part before
// or within its last brackets is.
func named(tracks []Track, want string, of func(Track) string) []Track {
	want = fold(want)
	if whole := where(tracks, func(t Track) bool { return fold(of(t)) == want }); len(whole) > 0 {
		return whole
	}
	return where(tracks, func(t Track) bool {
		text := fold(of(t))
		return strings.HasPrefix(text, want+"(") || strings.HasSuffix(text, "("+want+")")
	})
}

// fold drops letter case, spaces and underscores.
func fold(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '_' {
			return -1
		}
		return unicode.ToLower(r)
	}, s)
}

// list describes tracks for an error.
func list(tracks []Track) string {
	const most = 24
	var parts []string
	for _, t := range tracks[:min(len(tracks), most)] {
		parts = append(parts, t.describe())
	}
	if len(tracks) > most {
		parts = append(parts, fmt.Sprintf("and %d more", len(tracks)-most))
	}
	return strings.Join(parts, ", ")
}

func (t Track) describe() string {
	s := fmt.Sprintf("%.80q", t.Name)
	if t.Location != "" {
		s += fmt.Sprintf(" at %.80q", t.Location)
	}
	if t.ChannelAssumed {
		return s + " (direction not stated)"
	}
	if t.Market != 0 {
		return s + " (" + t.Market.String() + " price)"
	}
	return s + " (" + t.Channel.String() + ")"
}
