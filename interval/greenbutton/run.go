package greenbutton

import (
	"cmp"
	"iter"
	"maps"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/source"
)

const hour = 3600

// each yields a run's readings in the file's order.
func (r *run) each(yield func(*reading) bool) {
	for _, block := range r.blocks {
		for i := block.from; i < block.to; i++ {
			if !yield(&r.readings[i]) {
				return
			}
		}
	}
}

// values yields the readings of that length, times ten to the exponent.
func (r *run) values(length uint32, exponent int) iter.Seq[collect.Value] {
	return func(yield func(collect.Value) bool) {
		for next := range r.each {
			v := collect.Value{Line: int(next.line), Start: next.start, Number: next.number, Blank: next.isBlank(), Estimated: next.quality&estimated != 0}
			if v.Number.Exponent += int16(exponent); next.length == length && !yield(v) {
				return
			}
		}
	}
}

// complete gives each reading the start, length and quality that it leaves to its
// block, its reading type or the options.
func (r *run) complete(opts source.Options, notes *notes) error {
	flagged := [...]quality{source.Measured: measured, source.Estimated: estimated, source.Missing: absent}[opts.Flagged]
	usual := qualityOf(r.kind.field("defaultquality"))
	for _, block := range r.blocks {
		length, err := seconds(block.line, cmp.Or(r.kind.code("intervallength"), block.code("secondsperinterval")))
		if err = cmp.Or(err, block.fault); err != nil {
			return err
		}
		for i := block.from; i < block.to; i++ {
			next := &r.readings[i]
			if next.start == 0 {
				if next.start, err = block.startOf(i, int(next.line), length); err != nil {
					return err
				}
			}
			own := next.quality
			next.length, next.quality = cmp.Or(next.length, length), cmp.Or(own, usual)
			switch {
			case next.quality&unclear == 0 || next.isBlank():
			case flagged != 0:
				next.quality |= flagged
			case own != 0:
				return block.unclear
			default:
				return errUnclear(r.kind.line, "defaultQuality", r.kind.field("defaultquality"))
			}
		}
	}
	return r.inferLength(opts, notes)
}

// startOf returns the Unix time of the feed's ith reading. Readings of one known
// length may leave their times to the block, if they fill it.
func (r *resource) startOf(i, line int, length uint32) (int64, error) {
	if whole, _ := seconds(r.line, r.field("duration")); length == 0 || r.field("start") == "" || int64(whole) != int64(length)*int64(r.to-r.from) {
		return 0, malformed(line, "a reading has no start")
	}
	first, err := instant(r.line, r.field("start"))
	return first + int64(i-r.from)*int64(length), err
}

// inferLength gives a length to the readings that have none: that of the others,
// the caller's, or the least distance between starts.
func (r *run) inferLength(opts source.Options, notes *notes) error {
	var stated uint32
	var starts []int64
	line, several := 0, false
	for next := range r.each {
		if next.length == 0 {
			starts, line = append(starts, next.start), cmp.Or(line, int(next.line))
		} else {
			stated = cmp.Or(stated, next.length)
			several = several || stated != next.length
		}
	}
	if len(starts) == 0 {
		return nil
	}
	length := cmp.Or(stated, uint32(opts.IntervalMinutes)*60)
	if length == 0 {
		slices.Sort(starts)
		for starts = slices.Compact(starts); len(starts) > 1; starts = starts[1:] {
			apart := uint32(min(starts[1]-starts[0], math.MaxUint32))
			length = min(cmp.Or(length, apart), apart)
		}
	}
	if length == 0 || several {
		return textfile.Ambiguous(line, source.OptionIntervalMinutes, "a reading has no duration, and the others do not show it")
	}
	notes.add("Readings of %s that have no duration were taken to last %s.", r.name, describe(length))
	for next := range r.each {
		next.length = length
	}
	return nil
}

// A census counts a run's readings.
type census struct {
	// byLength holds those of an hour or less, and long is the first of the others.
	byLength map[uint32]int
	long     *reading
	// numbers are those that are not blank; some are below zero, and some above.
	numbers, below, above int
}

func (r *run) census() census {
	c := census{byLength: map[uint32]int{}}
	for next := range r.each {
		if next.length <= hour {
			c.byLength[next.length]++
		} else {
			c.long = cmp.Or(c.long, next)
		}
		if next.isBlank() {
			continue
		}
		if c.numbers++; next.number.Coefficient < 0 {
			c.below++
		} else if next.number.Coefficient > 0 {
			c.above++
		}
	}
	return c
}

func (c census) lengths() []uint32 { return slices.Sorted(maps.Keys(c.byLength)) }

// climbs reports whether the first readings of that length have the shape of a
// running total. Less proof is needed where the file does not say what they are.
func (r *run) climbs(length uint32) bool {
	const enough, aDay = 2000, 24
	var sample []collect.Value
	for v := range r.values(length, 0) {
		if !v.Blank {
			sample = append(sample, v)
		}
		if len(sample) == enough {
			break
		}
	}
	slices.SortStableFunc(sample, func(a, b collect.Value) int { return cmp.Compare(a.Start, b.Start) })
	return collect.IsRegister(slices.Values(sample), r.kind.code("accumulationbehaviour") == "" && len(sample) >= aDay)
}

func describe(length uint32) string {
	switch {
	case length >= 27*24*hour:
		return "a month"
	case length >= 23*hour && length <= 25*hour:
		return "a day"
	case length%60 == 0:
		return strconv.Itoa(int(length/60)) + " minutes"
	}
	return (time.Duration(length) * time.Second).String()
}
