package anyfile_test

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/anyfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

const yearRows = 35_040

// yearCSV returns a year of 15-minute readings.
func yearCSV() []byte {
	text, start := []byte("start,kWh\n"), testkit.At("2019-01-01 00:00")
	for i := range yearRows {
		wh := 20_000 + i*7919%180_000
		text = start.Add(time.Duration(i)*15*time.Minute).AppendFormat(text, time.RFC3339)
		text = fmt.Appendf(text, ",%d.%03d\n", wh/1000, wh%1000)
	}
	return text
}

func readOurs(text []byte) (interval.Series, error) {
	file, err := anyfile.Read(bytes.NewReader(text), source.Options{})
	if err != nil {
		return interval.Series{}, err
	}
	return file.Series(source.Options{})
}

// readStdlib is given the layout and the number of rows, and reuses its record.
func readStdlib(text []byte) ([]interval.Reading, error) {
	r := csv.NewReader(bytes.NewReader(text))
	r.ReuseRecord = true
	if _, err := r.Read(); err != nil {
		return nil, err
	}
	readings := make([]interval.Reading, 0, yearRows)
	for {
		row, err := r.Read()
		if errors.Is(err, io.EOF) {
			return readings, nil
		} else if err != nil {
			return nil, err
		}
		start, errStart := time.Parse(time.RFC3339, row[0])
		value, errValue := decimal.NewFromString(row[1])
		if errStart != nil || errValue != nil {
			return nil, errors.Join(errStart, errValue)
		}
		readings = append(readings, interval.Reading{Start: start, Value: value})
	}
}

func BenchmarkReadYear(b *testing.B) {
	text := yearCSV()
	b.Run("ratebook", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			testkit.Must(readOurs(text))
		}
	})
	b.Run("stdlib", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			testkit.Must(readStdlib(text))
		}
	})
}

func TestContendersReadTheSameYear(t *testing.T) {
	text := yearCSV()
	want, i := testkit.Must(readStdlib(text)), 0
	for got := range testkit.Must(readOurs(text)).All() {
		if !got.Start.Equal(want[i].Start) || !got.Value.Equal(want[i].Value) {
			t.Fatalf("reading %d, at %v, differs", i, want[i].Start)
		}
		i++
	}
	if i != yearRows {
		t.Errorf("got %d readings, want %d", i, yearRows)
	}
}
