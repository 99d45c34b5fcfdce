// Package nyiso reads NYISO's hourly LBMP files, such as the day-ahead zonal
// report that is published once a day.
//
// Times are Eastern and name an hour's start. The hour that comes twice in
// autumn is told apart by the order of the rows within each zone. NYISO's hourly
// real-time file has the same layout, and nothing in it says which market it is
// from; its five-minute file is refused.
package nyiso

import (
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/internal/hourly"
	"github.com/ratebook-go/ratebook/interval/source"
)

// Read returns the whole price of each zone that opts pick, as a track named
// "LBMP ($/MWHr)" whose location is the zone's name, such as "MHK VL". The option Column
// can ask for "Marginal Cost Losses" or "Marginal Cost Congestion" instead.
// Join daily files with [source.Merge].
//
// For a file of another family the error matches [source.ErrFormat].
func Read(r io.Reader, opts source.Options) (source.File, error) {
	t, err := hourly.Open(r, source.NYISO, opts)
	if err != nil {
		return source.File{}, err
	}
	if !t.Seek(isHeader) {
		return source.File{}, textfile.Errorf(0, source.ErrFormat, "not a NYISO price file: no header has Time Stamp, Name and LBMP")
	}
	if err := readRows(t); err != nil {
		return source.File{}, err
	}
	return t.File()
}

// A header says where a row's fields are.
type header struct {
	stamp, name, offset, width int
	columns                    []hourly.Column
}

func isHeader(fields []string) bool {
	_, ok := headerOf(fields)
	return ok
}

func headerOf(fields []string) (header, bool) {
	h := header{
		stamp: hourly.Find(fields, "timestamp"), name: hourly.Find(fields, "name"),
		offset: hourly.Find(fields, "timezone"), width: hourly.Width(fields),
	}
	for i, field := range fields {
		for _, name := range [...]string{"LBMP", "Marginal Cost Losses", "Marginal Cost Congestion"} {
			if unit, ok := strings.CutPrefix(hourly.Fold(field), hourly.Fold(name)); ok && slices.Contains([]string{"", "mwh", "mwhr"}, unit) {
				h.columns = append(h.columns, hourly.Column{Index: i, Name: name + " ($/MWHr)", Unit: interval.DollarsPerMWh, OnRequest: name != "LBMP"})
			}
		}
	}
	return h, h.stamp >= 0 && h.name >= 0 && slices.ContainsFunc(h.columns, func(c hourly.Column) bool { return !c.OnRequest })
}

func readRows(t *hourly.Table) error {
	h, _ := headerOf(t.Fields)
	if err := t.CheckOptions(source.LabelStart); err != nil {
		return err
	}
	if err := t.CheckNames(h.columns); err != nil {
		return err
	}
	if err := t.LearnDates(h.stamp); err != nil {
		return err
	}
	for t.Scan() {
		err := h.readRow(t)
		if err == nil {
			continue
		}
		if next, ok := headerOf(t.Fields); ok { // of files that were joined into one
			h, err = next, t.CheckNames(next.columns)
		}
		if err != nil && !t.SkipRemark() {
			return err
		}
	}
	return nil
}

func (h header) readRow(t *hourly.Table) error {
	if err := t.CheckWidth(h.width); err != nil {
		return err
	}
	stamp, err := t.Stamp(h.stamp)
	if err != nil {
		return err
	}
	if h.offset >= 0 && !stamp.HasOffset {
		if stamp.Offset, stamp.HasOffset = textfile.ParseOffset(t.Fields[h.offset]); !stamp.HasOffset {
			return t.Malformed("%.40q is not a time zone such as EST or EDT", t.Fields[h.offset])
		}
	}
	start := hourly.Start{Seconds: stamp.Wall() - int64(stamp.Offset), IsUnix: stamp.HasOffset}
	switch {
	case start.Seconds%hourly.Hour != 0:
		return t.Malformed("%.40q is not on the hour; only hourly prices are read, and not NYISO's five-minute ones", t.Fields[h.stamp])
	case stamp.Seconds == textfile.Day:
		return t.Malformed("%.40q names the end of an hour, and NYISO's times name the start", t.Fields[h.stamp])
	case t.Fields[h.name] == "":
		return t.Malformed("the row names no zone")
	}
	return t.Add(h.columns, t.Fields[h.name], start)
}
