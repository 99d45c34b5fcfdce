package greenbutton

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/source"
)

const hour = 3600

// values returns a run's readings by their length in seconds.
func (r *run) values(m meaning, opts source.Options, notes *notes) (map[int64][]collect.Value, error) {
	byLength, usual := map[int64][]collect.Value{}, unstated
	if text := r.kind.code("defaultquality"); text != "" {
		usual = qualityOf(text)
	}
	for _, block := range r.blocks {
		length, err := seconds(block.line, cmp.Or(r.kind.code("intervallength"), block.code("secondsperinterval")))
		if err != nil {
			return nil, err
		}
		for i, written := range block.readings {
			v, err := written.parse(m, usual)
			if err != nil {
				return nil, err
			}
			if v.Start, err = block.startOf(i, length); err != nil {
				return nil, err
			}
			own, err := seconds(v.Line, written.duration)
			if err != nil {
				return nil, err
			}
			if stray := written.hasMultiplier || block.code("poweroftenmultiplier") != ""; stray && r.kind.code("uom") == "" {
				return nil, malformed(v.Line, "a reading or its block has a multiplier of its own, and no ReadingType says whether it applies")
			} else if stray {
				notes.add("Multipliers within the readings of %s were ignored; its ReadingType's was used.", r.name)
			}
			byLength[cmp.Or(own, length)] = append(byLength[cmp.Or(own, length)], v)
		}
	}
	return byLength, r.inferLength(byLength, opts, notes)
}

// parse returns the reading's value, less its start.
func (r reading) parse(m meaning, usual quality) (collect.Value, error) {
	q := cmp.Or(r.quality, usual)
	v := collect.Value{Line: r.line, Estimated: q == estimated}
	n, ok := textfile.ParseNumber(r.value)
	if v.Blank = q == absent || !ok && textfile.IsBlank(r.value); v.Blank {
		return v, nil
	}
	// XML's numbers have a decimal point and no grouping.
	if !ok || n.Currency || slices.Contains([]byte(r.value), ',') {
		return v, malformed(r.line, "the value %.40q is not a number as XML writes them", r.value)
	}
	n.Exponent += int16(m.exponent)
	v.Number = n
	return v, nil
}

// startOf returns the Unix time of a block's ith reading. Readings of one known
// length may leave their times to the block.
func (r *resource) startOf(i int, length int64) (int64, error) {
	written := r.readings[i]
	if written.start != "" {
		return instant(written.line, written.start)
	}
	if whole, _ := seconds(r.line, r.fields["duration"]); length == 0 || r.fields["start"] == "" || whole != length*int64(len(r.readings)) {
		return 0, malformed(written.line, "a reading has no start")
	}
	first, err := instant(r.line, r.fields["start"])
	return first + int64(i)*length, err
}

// instant reads Unix seconds, or the milliseconds or RFC 3339 that some
// utilities write in their place.
func instant(line int, text string) (int64, error) {
	const first, last = 1e8, 5e9 // 1973 and 2128
	t, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		if s, ok := textfile.ParseStamp(text, source.YearFirst); ok && s.HasDate && s.HasOffset {
			t = s.Wall() - int64(s.Offset)
		}
	} else if t > last && t%1000 == 0 {
		t /= 1000
	}
	if t < first || t > last {
		return 0, malformed(line, "the start %.40q is not a time in seconds from 1970", text)
	}
	return t, nil
}

// seconds reads a length, which is zero if none is given. One that is a second
// short of whole minutes includes its end.
func seconds(line int, text string) (int64, error) {
	n, err := strconv.ParseUint(cmp.Or(text, "0"), 10, 32)
	if err != nil {
		return 0, malformed(line, "%.40q is not a length in seconds", text)
	}
	if n%60 == 59 {
		n++
	}
	return int64(n), nil
}

// inferLength gives a length to the readings that have none, which are under
// zero: that of the others, the caller's, or the least distance between starts.
func (r *run) inferLength(byLength map[int64][]collect.Value, opts source.Options, notes *notes) error {
	bare := byLength[0]
	if delete(byLength, 0); len(bare) == 0 {
		return nil
	}
	length := int64(opts.IntervalMinutes) * 60
	for stated := range byLength {
		length = stated
	}
	if length == 0 {
		starts := make([]int64, len(bare))
		for i, v := range bare {
			starts[i] = v.Start
		}
		slices.Sort(starts)
		for starts = slices.Compact(starts); len(starts) > 1; starts = starts[1:] {
			length = min(cmp.Or(length, starts[1]-starts[0]), starts[1]-starts[0])
		}
	}
	if length == 0 || len(byLength) > 1 {
		return textfile.Ambiguous(bare[0].Line, source.OptionIntervalMinutes, "a reading has no duration, and the others do not show it")
	}
	notes.add("Readings of %s that have no duration were taken to last %s.", r.name, describe(length))
	byLength[length] = append(byLength[length], bare...)
	return nil
}

func describe(length int64) string {
	switch {
	case length >= 27*24*hour:
		return "a month"
	case length >= 23*hour && length <= 25*hour:
		return "a day"
	case length%60 == 0:
		return strconv.FormatInt(length/60, 10) + " minutes"
	}
	return (time.Duration(length) * time.Second).String()
}
