package interval

import (
	"cmp"
	"slices"
	"sort"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
)

// A run is a half-open span of Unix seconds.
type run struct{ from, until int64 }

func (r run) span() calendar.Span {
	return calendar.Span{Start: instant(r.from), End: instant(r.until)}
}

func (r run) clip(to run) run { return run{max(r.from, to.from), min(r.until, to.until)} }

func instant(unix int64) time.Time { return time.Unix(unix, 0).In(calendar.Eastern()) }

// runs are in order, and neither overlap nor touch.
type runs []run

// with appends r, which starts no earlier than the last run. It may write to
// rs, so it is only for a list that is still being built.
func (rs runs) with(r run) runs {
	if n := len(rs); n > 0 && r.from <= rs[n-1].until {
		rs[n-1].until = max(rs[n-1].until, r.until)
		return rs
	}
	return append(rs, r)
}

// touching returns the runs that overlap r, whole and without copying.
func (rs runs) touching(r run) runs {
	if len(rs) == 0 || r.from >= r.until {
		return nil
	}
	rs = rs[sort.Search(len(rs), func(i int) bool { return rs[i].until > r.from }):]
	return rs[:sort.Search(len(rs), func(i int) bool { return rs[i].from >= r.until })]
}

// within returns the parts of the runs that lie in r.
func (rs runs) within(r run) runs {
	var out runs
	for _, x := range rs.touching(r) {
		out = append(out, x.clip(r))
	}
	return out
}

// without returns the parts of the runs that lie outside holes.
func (rs runs) without(holes runs) runs {
	var out runs
	for _, r := range rs {
		for _, hole := range holes.touching(r) {
			if r.from < hole.from {
				out = append(out, run{r.from, hole.from})
			}
			r.from = hole.until
		}
		if r.from < r.until {
			out = append(out, r)
		}
	}
	return out
}

// widened returns the runs stretched outward to multiples of step.
func (rs runs) widened(step int64) runs {
	var out runs
	for _, r := range rs {
		out = out.with(run{floorTo(r.from, step), ceilTo(r.until, step)})
	}
	return out
}

func (rs runs) spans() []calendar.Span {
	var out []calendar.Span
	for _, r := range rs {
		out = append(out, r.span())
	}
	return out
}

// union merges lists of runs in any order.
func union(lists ...runs) runs {
	all := slices.Concat(lists...)
	slices.SortFunc(all, func(a, b run) int { return cmp.Compare(a.from, b.from) })
	var out runs
	for _, r := range all {
		out = out.with(r)
	}
	return out
}

func floorTo(unix, step int64) int64 { return unix - (unix%step+step)%step }
func ceilTo(unix, step int64) int64  { return floorTo(unix+step-1, step) }
