// Package nyiso reads NYISO's hourly LBMP files: the zonal and generator reports
// that are published once a day, a month of them in a zip archive, and the custom
// reports whose first column is "Eastern Date Hour".
//
// Times are Eastern and name an hour's start. The hour that comes twice in
// autumn is told apart by the order of the rows within each zone. Five-minute
// prices are refused.
//
// A daily file of real-time prices has the layout of a day-ahead one. A track has a
// market only where a heading, a title, a column or the file's name in an archive
// says which.
//
// A title, note or further column that speaks of another zone, label, unit or scale
// is an error, until the option of that name confirms the published one. A flag
// marks its row as estimated or missing; one that is not known needs the option
// Flagged.
package nyiso

import (
	"cmp"
	"io"
	"regexp"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/internal/hourly"
	"github.com/ratebook-go/ratebook/interval/source"
)

// Read returns the whole price of each zone that opts pick, as a track named
// "LBMP ($/MWHr)" whose location is the zone's name, such as "MHK VL". The option Column
// can ask for "Marginal Cost Losses" or "Marginal Cost Congestion" instead.
// Join daily files with [source.Merge]. The file may be an xlsx workbook or a zip
// archive.
//
// For a file of another family the error matches [source.ErrFormat].
func Read(r io.Reader, opts source.Options) (source.File, error) {
	return hourly.Read(r, opts, source.NYISO, source.LabelStart, readRows)
}

// A header says where a row's fields are.
type header struct {
	stamp, name, offset, width int
	columns                    []hourly.Column
}

// priceHeading matches a folded heading such as "LBMP ($/MWHr)" or "DAM Zonal Losses".
var priceHeading = regexp.MustCompile(`^(dam|twi|rt[cd]?|dayahead|realtime)?(?:zonal|gen|generator)?(?:marginalcost)?(lbmp|losses|congestion)(?:mwhr?)?$`)

var priceNames = map[string]string{"lbmp": "LBMP", "losses": "Marginal Cost Losses", "congestion": "Marginal Cost Congestion"}

// headerOf reads fields as a header. A price has the name that the daily files give
// it, so that all can be joined, unless it was asked for by its heading or the header
// is of both markets.
func headerOf(fields []string, asked string) (h header, ok bool) {
	h = header{stamp: hourly.Find(fields, "easterndatehour"), name: hourly.Find(fields, "name", "zonename", "generatorname", "genname")}
	if h.stamp < 0 {
		h.stamp, h.name = hourly.Find(fields, "timestamp"), hourly.Find(fields, "name")
	}
	if h.stamp < 0 || h.name < 0 {
		return h, false
	}
	h.offset, h.width = hourly.Find(fields, "timezone"), hourly.Width(fields)
	markets := map[source.Market]bool{}
	for i, field := range fields {
		parts := priceHeading.FindStringSubmatch(hourly.Fold(field))
		if parts == nil || strings.ContainsAny(field, "¢€£") {
			continue
		}
		c := hourly.Column{Index: i, Name: priceNames[parts[2]] + " ($/MWHr)", Unit: interval.DollarsPerMWh, OnRequest: parts[2] != "lbmp"}
		if c.Market = collect.MarketIn(parts[1]); parts[1] == "twi" { // time-weighted and integrated
			c.Market = source.RealTime
		}
		h.columns, markets[c.Market], ok = append(h.columns, c), true, ok || !c.OnRequest
	}
	for i, c := range h.columns {
		if heading := fields[c.Index]; len(markets) > 1 || c.Market != 0 && hourly.Fold(heading) == hourly.Fold(asked) {
			h.columns[i].Name = heading
		}
	}
	return h, ok
}

func readRows(t *hourly.Table, opts source.Options) error {
	var h header
	isHeader := func(fields []string) bool {
		next, ok := headerOf(fields, opts.Column)
		if ok {
			h = next
		}
		return ok
	}
	begin := func() error { return t.SetColumns(t.Fields[:h.width], h.columns, h.stamp, h.name, h.offset) }
	if err := t.Seek(isHeader, "not a NYISO price file: no header has Time Stamp, Name and LBMP"); err != nil {
		return err
	}
	err := cmp.Or(begin(), t.LearnDates(h.stamp))
	for err == nil && t.Scan() {
		switch err = h.readRow(t); {
		case err == nil:
		case isHeader(t.Fields): // of files that were joined into one
			err = begin()
		default:
			err = t.SkipRemark(err)
		}
	}
	return err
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
	return t.Add(t.Fields[h.name], start)
}
