package casefile

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
)

// fill puts the request's series or meter in its place, and returns what a
// person should be told of it.
func (r *request) fill(f source.File) (remarks []string, err error) {
	opts := r.readerOptions()
	has := func(c source.Channel) bool {
		return slices.ContainsFunc(f.Tracks, func(t source.Track) bool { return t.Channel == c })
	}
	if r.wanted != source.Price || has(source.Price) {
		opts.Channel = cmp.Or(opts.Channel, r.wanted)
	}
	filled := []*interval.Series{r.series}
	if r.series != nil {
		*r.series, err = f.Series(opts)
	} else {
		*r.meter, err = f.Meter(opts)
		filled = []*interval.Series{&r.meter.Delivered, &r.meter.Received}
	}
	if err == nil {
		f, err = f.Filter(opts)
	}
	if err != nil {
		return nil, about(string(r.File), err)
	}
	remarks = slices.Concat(f.Assumptions, trackRemarks(f.Tracks))
	var oneWay source.Channel
	if r.meter != nil && (!has(source.Delivered) || !has(source.Received)) {
		remarks = append(remarks, oneTrack(cmp.Or(opts.Channel, source.Net)))
		if opts.Channel != source.Net {
			oneWay = opts.Channel
		}
	}
	if len(r.Estimates) > 0 {
		said, err := r.fillEstimates(oneWay)
		if err != nil {
			return nil, err
		}
		remarks = append(remarks, said...)
	}
	if r.FillLinear > 0 {
		remarks = append(remarks, fillLinear(filled, r.FillLinear)...)
	}
	return remarks, nil
}

func trackRemarks(tracks []source.Track) (remarks []string) {
	for _, t := range tracks {
		if t.Repeats > 0 {
			remarks = append(remarks, fmt.Sprintf("In %q, %s given again with the same value, and counted once.", t.Name, count(t.Repeats, "reading")))
		}
		if t.Rounded > 0 {
			remarks = append(remarks, fmt.Sprintf("In %q, %s rounded to %d places of %v.", t.Name, count(t.Rounded, "value"), interval.Places, t.Series.Unit()))
		}
	}
	return remarks
}

// oneTrack says how a meter's two channels were made from one.
func oneTrack(c source.Channel) string {
	if c == source.Net {
		return "The net series was split by its sign: positive is delivered, and negative is received."
	}
	return fmt.Sprintf("As the case says, all energy was %v, and none flowed the other way.", c)
}

func fillLinear(all []*interval.Series, longest time.Duration) []string {
	missing := func(gaps []calendar.Span, step time.Duration) (n int) {
		for _, gap := range gaps {
			n += int(gap.Duration() / step)
		}
		return n
	}
	filled := 0
	for _, s := range all {
		before := s.Gaps()
		*s = s.FillLinear(longest)
		filled += missing(before, s.Step()) - missing(s.Gaps(), s.Step())
	}
	if filled == 0 {
		return nil
	}
	return []string{count(filled, "missing value") + " filled by a straight line, and marked as estimated."}
}

// count returns a phrase such as "1 value was" or "2 values were".
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun + " was"
	}
	return fmt.Sprintf("%d %ss were", n, noun)
}
