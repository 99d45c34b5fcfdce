package interval

import (
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"
)

// Fill returns s with a host's estimates, in s's unit, put into its gaps, or
// before its start or after its end. Each is marked as estimated. An estimate for
// an interval that has a value is an [ErrConflict].
func (s Series) Fill(estimates []Reading) (Series, error) {
	if s.IsZero() {
		return Series{}, ErrEmpty
	}
	if len(estimates) == 0 {
		return s, nil
	}
	patch, err := FromReadings(s.unit, s.Step(), estimates)
	if err == nil {
		patch, err = patch.multiplied(s.divisor)
	}
	if err != nil {
		return Series{}, err
	}
	filled := runs{patch.extent()}.without(patch.gaps)
	if s, err = s.stretched(patch.extent()); err != nil {
		return Series{}, err
	}
	if extra := filled.without(s.gaps); len(extra) > 0 {
		return Series{}, at(extra[0].from, fmt.Errorf("%w: the series has a value there, and needs no estimate", ErrConflict))
	}
	s.bound, s.zeros = max(s.bound, patch.bound), min(s.zeros, patch.zeros)
	for _, r := range filled {
		copy(s.window(r), patch.window(r))
	}
	return s.markFilled(filled), nil
}

// stretched returns a copy of s that reaches over r too, with gaps where it has
// grown.
func (s Series) stretched(r run) (Series, error) {
	old, values := s.extent(), s.values
	r = run{min(r.from, old.from), max(r.until, old.until)}
	if seconds := r.until - r.from; seconds > maxSeconds || seconds > maxIntervals*s.step || seconds < 0 {
		return Series{}, tooLong(r.span())
	}
	s.start, s.values, s.gaps = r.from, make([]int64, (r.until-r.from)/s.step), union(s.gaps, runs{r}.without(runs{old}))
	copy(s.window(old), values)
	return s, nil
}

// FillLinear returns s with each gap of at most longest filled by a straight
// line between its neighbours, rounded to the places that a series keeps and
// marked as estimated. Longer gaps, and gaps at either end, remain.
func (s Series) FillLinear(longest time.Duration) Series {
	var filled runs
	whole := s.extent()
	s.values, s.zeros = slices.Clone(s.values), 0
	for _, gap := range s.gaps {
		if gap.from == whole.from || gap.until == whole.until || gap.span().Duration() > longest {
			continue
		}
		line := s.window(run{gap.from - s.step, gap.until + s.step})
		n := int64(len(line) - 1)
		for i := int64(1); i < n; i++ {
			sum := wide{}.plusProduct(line[0], n-i).plusProduct(line[n], i)
			line[i] = sum.decimal(0, 1).DivRound(decimal.NewFromInt(n), 0).IntPart()
		}
		filled = append(filled, gap)
	}
	return s.markFilled(filled)
}

func (s Series) markFilled(filled runs) Series {
	s.gaps, s.estimates = s.gaps.without(filled), union(s.estimates, filled)
	return s
}
