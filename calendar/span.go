package calendar

import (
	"iter"
	"time"
)

// A Span is the time from Start up to, but not including, End.
type Span struct {
	Start time.Time `json:"start"`
	End   time.Time `json:"end"`
}

// Between returns the span from the midnight that begins from to the midnight
// that begins until.
func Between(from, until Date) Span { return Span{Start: from.Start(), End: until.Start()} }

// HoursFrom returns the span of n elapsed hours that begins at start.
func HoursFrom(start time.Time, n int) Span {
	return Span{Start: start, End: start.Add(time.Duration(n) * time.Hour)}
}

// IsEmpty reports whether s holds no instant.
func (s Span) IsEmpty() bool { return !s.Start.Before(s.End) }

// Duration returns the elapsed time from Start to End.
func (s Span) Duration() time.Duration { return s.End.Sub(s.Start) }

// Contains reports whether t is within s.
func (s Span) Contains(t time.Time) bool { return !t.Before(s.Start) && t.Before(s.End) }

// Overlaps reports whether s and o share an instant.
func (s Span) Overlaps(o Span) bool { return !s.Intersect(o).IsEmpty() }

// Intersect returns the time that s and o share, which may be empty.
func (s Span) Intersect(o Span) Span {
	if o.Start.After(s.Start) {
		s.Start = o.Start
	}
	if o.End.Before(s.End) {
		s.End = o.End
	}
	if s.IsEmpty() {
		s.End = s.Start
	}
	return s
}

// Hours yields, in Eastern time, Start and each hour after it that is within s.
func (s Span) Hours() iter.Seq[time.Time] {
	return func(yield func(time.Time) bool) {
		for t := s.Start.In(Eastern()); t.Before(s.End); t = t.Add(time.Hour) {
			if !yield(t) {
				return
			}
		}
	}
}

// String returns both ends in the form of [Format].
func (s Span) String() string { return Format(s.Start) + " to " + Format(s.End) }

// OnTheHour reports whether a clock hour starts at t.
func OnTheHour(t time.Time) bool { return t.Unix()%3600 == 0 && t.Nanosecond() == 0 }

// Format returns t as statements and errors name it: "2019-11-03 01:00 EST".
// Seconds are shown only where there are any.
func Format(t time.Time) string {
	if t.Unix()%60 != 0 || t.Nanosecond() != 0 {
		return t.In(Eastern()).Format("2006-01-02 15:04:05.999999999 MST")
	}
	day := DateOf(t)
	if day.IsZero() {
		return t.In(Eastern()).Format("2006-01-02 15:04 MST")
	}
	offset, zone := offsetAt(t.Unix()), " EST"
	if offset == daylightOffset {
		zone = " EDT"
	}
	minute := int(t.Unix()+offset-day.unixUTC()) / 60
	out := day.appendTo(make([]byte, 0, 32))
	return string(append(append(out, ' ', digit(minute/600), digit(minute/60), ':', digit(minute%60/10), digit(minute)), zone...))
}
