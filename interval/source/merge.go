package source

import (
	"fmt"
	"time"

	"github.com/ratebook-go/ratebook/interval"
)

// maxMergedGaps bounds the missing intervals that one merge may allocate.
const maxMergedGaps = 12_000_000

// Merge joins files that hold parts of the same series, such as one file a day,
// in any order. Tracks of the same name, location, channel and market become one.
// An interval that is given again with the same value counts once; with another
// value it is an [interval.ErrConflict] that names the interval.
//
// The result has the first file's format, and each assumption once.
func Merge(files ...File) (File, error) {
	if len(files) == 0 {
		return File{}, &Error{Text: "there are no files", Err: ErrNotFound}
	}
	type key struct {
		name, location string
		channel        Channel
		market         Market
		part           int // tells apart tracks that one file names alike
	}
	stated, markets := map[Channel]bool{}, map[Market]bool{}
	for _, f := range files {
		for _, t := range f.Tracks {
			stated[t.Channel] = stated[t.Channel] || !t.Reversed
			markets[t.Market] = true
		}
	}
	var groups [][]Track
	merged, index, said := File{Format: files[0].Format}, map[key]int{}, map[string]bool{}
	for _, f := range files {
		parts := map[key]int{}
		for _, t := range f.Tracks {
			if t.Reversed && stated[t.Channel] { // the files speak as a utility does after all
				t.Channel, t.Reversed = Delivered+Received-t.Channel, false
			}
			k := key{name: fold(t.Name), location: fold(t.Location), channel: t.Channel, market: t.Market}
			if !markets[DayAhead] || !markets[RealTime] { // a file that is silent on it is of the others'
				k.market = 0
			}
			if t.ChannelAssumed {
				k.channel = 0
			}
			parts[k]++
			k.part = parts[k]
			if _, ok := index[k]; !ok {
				index[k], groups = len(groups), append(groups, nil)
			}
			groups[index[k]] = append(groups[index[k]], t)
		}
		for _, a := range f.Assumptions {
			if !said[a] {
				said[a], merged.Assumptions = true, append(merged.Assumptions, a)
			}
		}
	}
	gaps := 0
	for _, parts := range groups {
		t, err := join(parts)
		if err != nil {
			return File{}, &Error{Text: "joining " + parts[0].describe() + ": " + err.Error(), Err: err}
		}
		if gaps += max(t.Series.Len()-length(parts), 0); gaps > maxMergedGaps {
			return File{}, &Error{Text: fmt.Sprintf("over %d intervals lie between the files", maxMergedGaps), Err: ErrLimit}
		}
		merged.Tracks = append(merged.Tracks, t)
	}
	return merged, nil
}

func join(parts []Track) (Track, error) {
	whole := parts[0]
	if len(parts) == 1 {
		return whole, nil
	}
	unit, step := whole.Series.Unit(), whole.Series.Step()
	b := interval.NewBuilder(unit, step, length(parts))
	whole.Repeats, whole.Rounded = 0, 0
	for _, part := range parts {
		if err := add(b, part.Series, unit, step); err != nil {
			return Track{}, err
		}
		whole.Repeats += part.Repeats
		whole.Rounded += part.Rounded
		whole.Market = max(whole.Market, part.Market)
		if part.Channel == Net {
			whole.Channel = Net
		}
	}
	var err error
	whole.Series, err = b.Series()
	whole.Repeats += b.Repeats()
	return whole, err
}

func add(b *interval.Builder, s interval.Series, unit interval.Unit, step time.Duration) error {
	switch {
	case s.IsZero():
		return interval.ErrEmpty
	case s.Unit() != unit:
		return fmt.Errorf("%w: one file has %v and another %v", interval.ErrUnit, unit, s.Unit())
	case s.Step() != step:
		return fmt.Errorf("%w: one file has intervals of %v and another of %v", interval.ErrStep, step, s.Step())
	}
	for r := range s.All() {
		if err := b.Add(r); err != nil {
			return err
		}
	}
	if err := b.AddGap(s.Span().Start); err != nil {
		return err
	}
	return b.AddGap(s.Span().End.Add(-step))
}

func length(tracks []Track) (n int) {
	for _, t := range tracks {
		n += t.Series.Len()
	}
	return n
}
