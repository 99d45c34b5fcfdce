// Package collect turns the values that a reader found into a track, with
// errors that name their lines.
package collect

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A Value is one interval's value in a file.
type Value struct {
	Line int
	// Start is a Unix time.
	Start            int64
	Number           textfile.Number
	Blank, Estimated bool
}

// MaxValues bounds the values of all of a file's tracks together.
const MaxValues = 6_000_000

// maxGaps bounds the missing intervals of all of a file's tracks together.
const maxGaps = 12_000_000

// A Budget keeps a small file from filling memory with gaps. Use one for all of
// a file's tracks.
type Budget struct{ gaps int64 }

// Spend counts missing intervals, and fails once there are too many.
func (b *Budget) Spend(gaps int64) error {
	if b.gaps += max(gaps, 0); b.gaps > maxGaps {
		return textfile.Errorf(0, source.ErrLimit, "over %d intervals are missing between the file's values", maxGaps)
	}
	return nil
}

// FillFrom returns track with the series of about n values, at least one, and its
// counts of repeated and rounded ones.
func (b *Budget) FillFrom(track source.Track, unit interval.Unit, step time.Duration, n int, values iter.Seq[Value]) (source.Track, error) {
	builder, first, last := interval.NewBuilder(unit, step, n), int64(math.MaxInt64), int64(math.MinInt64)
	for v := range values {
		var err error
		if start := time.Unix(v.Start, 0); v.Blank {
			err = builder.AddGap(start)
		} else {
			coefficient, exponent, rounded := v.Number.Scaled(unit)
			if err = builder.AddScaled(start, coefficient, exponent, v.Estimated); rounded {
				track.Rounded++
			}
		}
		if err != nil {
			return source.Track{}, &source.Error{Line: v.Line, Text: err.Error(), Err: err}
		}
		first, last = min(first, v.Start), max(last, v.Start)
	}
	err := b.Spend((last-first)/int64(step/time.Second) - int64(n))
	if err != nil {
		return source.Track{}, err
	}
	if track.Series, err = builder.Series(); err != nil {
		return source.Track{}, conflict(track, unit, values) // the only fault that adding does not find
	}
	track.Repeats = builder.Repeats()
	return track, nil
}

// conflict names the two lines that give one interval different values.
func conflict(track source.Track, unit interval.Unit, values iter.Seq[Value]) error {
	amount := func(v Value) decimal.Decimal {
		coefficient, exponent, _ := v.Number.Scaled(unit)
		return decimal.New(coefficient, int32(exponent))
	}
	var earlier, later Value
	seen := map[int64]Value{}
	for v := range values {
		if v.Blank {
			continue
		}
		if first, ok := seen[v.Start]; ok && !amount(first).Equal(amount(v)) {
			earlier, later = first, v
			break
		}
		seen[v.Start] = v
	}
	name := fmt.Sprintf("%.80q", track.Name)
	if track.Location != "" {
		name += fmt.Sprintf(" at %.80q", track.Location)
	}
	return textfile.Errorf(later.Line, errors.Join(source.ErrMalformed, interval.ErrConflict),
		"%s is %s %v for the interval starting %s, but line %d gives %s", name, exact.Text(amount(later)), unit,
		calendar.Format(time.Unix(later.Start, 0)), earlier.Line, exact.Text(amount(earlier)))
}
