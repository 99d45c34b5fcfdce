package csvfile

import (
	"slices"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
)

// putOldestFirst reverses readings that mostly run backward.
func (t *track) putOldestFirst() {
	readings, backward := t.readings, 0
	if t.even = len(readings) > 1 && readings[1].at > readings[0].at; t.even {
		step := readings[1].at - readings[0].at
		for i := 2; i < len(readings) && t.even; i++ {
			t.even = readings[i].at-readings[i-1].at == step
		}
	}
	for i := 1; i < len(readings) && !t.even; i++ {
		if d := readings[i].at - readings[i-1].at; d < 0 {
			backward++
		} else if d > 0 {
			backward--
		}
	}
	if backward > 0 {
		slices.Reverse(readings)
		t.firstOffset, t.lastOffset = t.lastOffset, t.firstOffset
	}
}

// stepOf returns the seconds in an interval of t: as its rows state, or as the
// host says, or the least distance between two readings.
func (r *reader) stepOf(t *track) (int64, error) {
	given, line := int64(r.opts.IntervalMinutes)*60, int(t.readings[0].line)
	step := t.length
	switch {
	case step != 0 && given != 0 && step != given:
		return 0, settledBy(source.OptionIntervalMinutes, textfile.Errorf(line, interval.ErrStep, "the file's intervals last %v, not %v", span(step), span(given)))
	case given != 0:
		return given, nil
	case step == 0 && t.layout.times.at.hours:
		return hour, nil
	case step == 0 && t.even && t.numbers == len(t.readings):
		step, line = t.readings[1].at-t.readings[0].at, int(t.readings[1].line)
	case step == 0:
		var err error
		if step, line, err = spacing(t.readings); err != nil {
			return 0, err
		}
	}
	if step < textfile.Day-hour && hour%step != 0 && t.length == 0 {
		return 0, settledBy(source.OptionIntervalMinutes, textfile.Errorf(line, interval.ErrStep,
			"the nearest readings are %v apart, which does not divide an hour", span(step)))
	}
	if hour%step != 0 {
		return 0, textfile.Errorf(line, interval.ErrStep, "the readings are %v apart, and an interval must divide an hour; daily or monthly totals are not read", span(step))
	}
	return step, nil
}

// spacing returns the least distance between two readings, and the line of one.
// It refuses readings that keep a wider spacing for a while, since they are more
// likely to be longer intervals than short ones with regular gaps.
func spacing(readings []reading) (step int64, line int, err error) {
	const enough = 3 // equal distances in a row
	byTime := func(a, b reading) int { return int(max(-1, min(a.at-b.at, 1))) }
	for i := 1; i < len(readings); i++ {
		if readings[i].at < readings[i-1].at {
			readings = slices.Clone(readings)
			slices.SortStableFunc(readings, byTime)
			break
		}
	}
	for i := 1; i < len(readings); i++ {
		if d := readings[i].at - readings[i-1].at; d > 0 && (step == 0 || d < step) {
			step, line = d, int(readings[i].line)
		}
	}
	if step == 0 {
		return 0, 0, textfile.Ambiguous(int(readings[0].line), source.OptionIntervalMinutes, "a single time does not show how long an interval is")
	}
	last, distance, run := readings[0].at, int64(0), 0
	for i := range readings {
		d := readings[i].at - last
		if d == 0 || readings[i].flags&blank != 0 {
			continue
		}
		if run++; d != distance {
			distance, run = d, 1
		}
		if last = readings[i].at; run >= enough && d > step && d <= hour && hour%step == 0 {
			return 0, 0, textfile.Ambiguous(int(readings[i].line), source.OptionIntervalMinutes,
				"the readings here are %v apart, but %v at line %d; if the length of an interval changes, split the file there", span(d), span(step), line)
		}
	}
	return step, line, nil
}

// labelOf returns the end of its interval that each time of t names. A day's last
// interval that is labelled 00:00 of the same day is moved to 24:00.
func (r *reader) labelOf(t *track, step int64) (source.Label, error) {
	at, readings := t.layout.times.at, t.readings
	if at.label == source.LabelStart {
		return at.label, nil
	}
	endsDay, startsDay := false, false
	for i := range readings {
		next := &readings[i]
		if i > 0 && readings[i-1].at == next.at+textfile.Day-step && next.at%textfile.Day == 0 && (i+1 == len(readings) || readings[i+1].at != next.at+step) {
			next.at, next.flags = next.at+textfile.Day, next.flags|dayEnd
			r.assume("A time of 00:00 at the end of a day's rows is that day's 24:00.")
		}
		endsDay = endsDay || next.flags&(dayEnd|hour25) != 0
		startsDay = startsDay || at.hours && next.flags&dayEnd == 0 && next.at%textfile.Day == 0
	}
	first := readings[0]
	switch {
	case at.label != 0:
		return at.label, nil
	case endsDay && !startsDay:
		r.assume("A time names the end of its interval, since the days run to 24:00.")
		return source.LabelEnd, nil
	case at.hours && startsDay == endsDay:
		return 0, textfile.Ambiguous(int(first.line), source.OptionLabel, "the hours' numbers could name the start or the end of each hour")
	case t.runsToMidnight(step):
		return 0, textfile.Ambiguous(int(first.line), source.OptionLabel,
			"the times run from just after midnight to midnight, as if each named the end of its interval, but the header does not say")
	}
	r.assume("A time names the start of its interval.")
	return source.LabelStart, nil
}

// runsToMidnight reports whether t's times run from one step after a midnight to
// a midnight.
func (t *track) runsToMidnight(step int64) bool {
	first, last := t.readings[0].at+int64(t.firstOffset), t.readings[len(t.readings)-1].at+int64(t.lastOffset)
	return (first-step)%textfile.Day == 0 && last%textfile.Day == 0
}
