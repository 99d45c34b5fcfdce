package interval

import (
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/rule"
)

// A GapError reports that a calculation needed an interval that is missing. It
// matches [rule.ErrMissing].
type GapError struct {
	// Start is the start of the first missing interval. Where hours were rolled up
	// from shorter intervals, it is the short one that is missing.
	Start time.Time
	// Channel is "delivered" or "received" for a [Meter], and otherwise empty.
	Channel Channel
}

// A Channel names one side of a [Meter].
type Channel string

const (
	delivered Channel = "delivered"
	received  Channel = "received"
)

// Error names the missing interval.
func (e *GapError) Error() string {
	text := "no value for the interval starting " + calendar.Format(e.Start)
	if e.Channel != "" {
		text += ", in the " + string(e.Channel) + " channel"
	}
	return text
}

// Is reports whether target is [rule.ErrMissing].
func (e *GapError) Is(target error) bool { return target == rule.ErrMissing }

// An origin is the time that a series covered, before another was made from it.
type origin struct {
	extent  run
	gaps    runs
	channel Channel
}

func (s *Series) origin(channel Channel) origin { return origin{s.extent(), s.gaps, channel} }

// lacks returns the first instant of r that o has no value for.
func (o origin) lacks(r run) (int64, bool) {
	switch gaps := o.gaps.touching(r); {
	case r.from < o.extent.from:
		return r.from, true
	case len(gaps) > 0:
		return max(r.from, gaps[0].from), true
	}
	return max(r.from, o.extent.until), r.until > o.extent.until
}

// gapIn names the first interval of r that s lacks, if there is one.
func (s *Series) gapIn(r run) error {
	first, lacking := s.origin("").lacks(r)
	if !lacking {
		return nil
	}
	gap, within := GapError{Start: instant(first)}, run{first, first + s.step}
	for _, o := range s.origins {
		if t, lacking := o.lacks(within); lacking && within.from < within.until {
			gap, within.until = GapError{instant(t), o.channel}, t
		}
	}
	return &gap
}
