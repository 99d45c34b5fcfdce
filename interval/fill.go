package interval

import (
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"
)

// Fill returns s with a host's estimates, in s's unit, put into its gaps. Each
// is marked as estimated. An estimate for an interval that is not a gap within
// s is an [ErrConflict].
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
	if extra := filled.without(s.gaps); len(extra) > 0 {
		return Series{}, at(extra[0].from, fmt.Errorf("%w: it is not a gap within the series", ErrConflict))
	}
	s.values, s.bound = slices.Clone(s.values), max(s.bound, patch.bound)
	for _, r := range filled {
		copy(s.window(r), patch.window(r))
	}
	return s.markFilled(filled), nil
}

// FillLinear returns s with each gap of at most longest filled by a straight
// line between its neighbours, rounded to the places that a series keeps and
// marked as estimated. Longer gaps, and gaps at either end, remain.
func (s Series) FillLinear(longest time.Duration) Series {
	var filled runs
	whole := s.extent()
	s.values = slices.Clone(s.values)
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
