package greenbutton_test

import (
	"bytes"
	"encoding/xml"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval/anyfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// cost returns the seconds that read takes and the bytes that it allocates.
func cost(read func()) (seconds, allocated float64) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	start := time.Now() //nolint:forbidigo // a benchmark times two readers in turn
	read()
	seconds = time.Since(start).Seconds()
	runtime.ReadMemStats(&after)
	return seconds, float64(after.TotalAlloc - before.TotalAlloc)
}

// BenchmarkReadYear reports our time and memory for a year of quarter-hours as shares
// of those of xml.Unmarshal, which is told the layout: the medians of rounds in which
// the two run in turn.
func BenchmarkReadYear(b *testing.B) {
	values := make([]string, 35_040)
	for i := range values {
		values[i] = strconv.Itoa(i * 104_729 % 500_000)
	}
	file := []byte(with(readings(noon, 900, strings.Join(values, " "))))
	var ourCount int
	var theirs struct {
		Readings []struct {
			Start int64 `xml:"timePeriod>start"`
			Wh    int64 `xml:"value"`
		} `xml:"entry>content>IntervalBlock>IntervalReading"`
	}
	var times, memories []float64
	for b.Loop() {
		ourTime, ourMemory := cost(func() {
			ourCount = testkit.Must(anyfile.Read(bytes.NewReader(file), source.Options{})).Tracks[0].Series.Len()
		})
		theirs.Readings = nil
		theirTime, theirMemory := cost(func() { testkit.Must(0, xml.Unmarshal(file, &theirs)) })
		times, memories = append(times, ourTime/theirTime), append(memories, ourMemory/theirMemory)
	}
	if ourCount != len(values) || len(theirs.Readings) != len(values) {
		b.Fatalf("read %d and %d readings of %d", ourCount, len(theirs.Readings), len(values))
	}
	slices.Sort(times)
	slices.Sort(memories)
	b.ReportMetric(times[len(times)/2], "share")
	b.ReportMetric(memories[len(memories)/2], "memory-share")
	b.ReportMetric(0, "ns/op")
}
