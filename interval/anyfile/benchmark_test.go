package anyfile_test

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/anyfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A layout is a way to write a year of 15-minute readings, and what plain Go must
// be told to read it.
type layout struct {
	name, top    string
	row          func(start time.Time, kWh string) string
	skip, column int
	start        func(cells []string) (time.Time, error)
}

var layouts = []layout{
	{
		name: "start,kWh", top: "start,kWh\n", skip: 1, column: 1,
		row:   func(start time.Time, kWh string) string { return start.Format(time.RFC3339) + "," + kWh + "\n" },
		start: func(cells []string) (time.Time, error) { return time.Parse(time.RFC3339, cells[0]) },
	},
	{
		name: "portal", top: "Account Number,1234\r\n\r\nTYPE,DATE,START TIME,END TIME,USAGE (kWh),NOTES\r\n", skip: 2, column: 4,
		row: func(start time.Time, kWh string) string {
			return start.Format("Electric usage,1/2/2006,15:04,") + start.Add(14*time.Minute).Format("15:04,") + kWh + ",\r\n"
		},
		start: func(cells []string) (time.Time, error) {
			return time.ParseInLocation("1/2/2006 15:04", cells[1]+" "+cells[2], calendar.Eastern())
		},
	},
}

const yearRows = 35_040

func (l layout) year() []byte {
	text, start := []byte(l.top), testkit.At("2019-01-01 00:00")
	random := rand.New(rand.NewPCG(1, 2))
	for i := range yearRows {
		wh := random.IntN(500_000)
		text = append(text, l.row(start.Add(time.Duration(i)*15*time.Minute), fmt.Sprintf("%d.%03d", wh/1000, wh%1000))...)
	}
	return text
}

func readOurs(text []byte) interval.Series {
	return testkit.Must(testkit.Must(anyfile.Read(bytes.NewReader(text), source.Options{})).Series(source.Options{}))
}

// readFloats is encoding/csv with floats. It keeps nothing but a sum and the last time.
func (l layout) readFloats(text []byte) (kWh float64, last time.Time) {
	r := csv.NewReader(bytes.NewReader(text))
	r.ReuseRecord, r.FieldsPerRecord = true, -1
	for n := 0; ; n++ {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return kWh, last
		} else if n >= l.skip {
			kWh, last = kWh+testkit.Must(strconv.ParseFloat(cells[l.column], 64)), testkit.Must(l.start(cells))
		}
	}
}

// BenchmarkReadYear reports our time as a share of plain Go's: the median of rounds
// in which the two run in turn.
func BenchmarkReadYear(b *testing.B) {
	for _, l := range layouts {
		b.Run(l.name, func(b *testing.B) {
			timed := func(read func()) float64 {
				runtime.GC()
				start := b.Elapsed()
				for range 4 {
					read()
				}
				return (b.Elapsed() - start).Seconds()
			}
			text := l.year()
			var shares []float64
			for b.Loop() {
				shares = append(shares, timed(func() { readOurs(text) })/timed(func() { l.readFloats(text) }))
			}
			slices.Sort(shares)
			b.ReportMetric(shares[len(shares)/2], "share")
			b.ReportMetric(0, "ns/op")
		})
	}
}

func TestContendersReadTheSameYear(t *testing.T) {
	for _, l := range layouts {
		text := l.year()
		s := readOurs(text)
		want, last := l.readFloats(text)
		got := testkit.Must(s.Sum(s.Span())).InexactFloat64()
		if s.Len() != yearRows || math.Abs(got-want) > 0.0001 || !s.Span().End.Equal(last.Add(s.Step())) {
			t.Errorf("%s: got %v with %v kWh, want %v kWh to %v", l.name, s, got, want, last)
		}
	}
}
