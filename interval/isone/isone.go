// Package isone reads ISO New England's hourly loads and prices: the reports
// made of C, H, D and T rows, and the sheets of the yearly SMD workbook.
//
// Times are Eastern and name an hour's end, from 1 to 24. On the autumn day the
// second hour comes twice, or as 02 and 02X. On the spring day hour 3 is left
// out, or hour 2 is.
//
// An SMD sheet may instead have 24 rows on every day. Its hour 2 of the spring
// day is then made up, and is dropped; that of the autumn day is the mean of two
// hours, and stands for both. The file's assumptions say so.
//
// A price has the market that its heading or the report's comments name. A comment,
// note or further column that speaks of another zone, label, unit or scale is an
// error, until the option of that name confirms the published one. A flag marks its
// row as estimated or missing; one that is not known needs the option Flagged.
package isone

import (
	"io"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/internal/hourly"
	"github.com/ratebook-go/ratebook/interval/source"
)

// Read returns a track for each load and price column that opts pick, at each
// location. In a report, the energy, congestion and loss parts of a price are
// read only when the option Column names one. A report that lacks its closing T
// row, or has another number of rows than that row says, is an error.
//
// The file may be an xlsx workbook, whose sheet the option Sheet names, or a zip
// archive. For a file of another family the error matches
// [source.ErrFormat].
func Read(r io.Reader, opts source.Options) (source.File, error) {
	return hourly.Read(r, opts, source.ISONE, source.LabelEnd, func(t *hourly.Table, opts source.Options) error {
		switch err := t.Seek(func(fields []string) bool { return isSheet(fields) || opensReport(t) },
			"not an ISO-NE file: it has neither C, H, D and T rows nor an SMD sheet's header"); {
		case err != nil:
			return err
		case opensReport(t):
			return readReports(t, opts)
		}
		return readSheet(t, opts)
	})
}

// A layout says where a row's fields are.
type layout struct {
	date, hour, width int
	// unlabelled is set where nothing says which end of an hour a clock time names.
	unlabelled bool
}

func layoutOf(header []string) layout {
	return layout{
		date:  hourly.Find(header, "date", "localdate", "marketdate", "operatingdate", "day"),
		hour:  hourly.Find(header, "hourending", "hrend", "he", "hourend", "localhourending", "hour"),
		width: hourly.Width(header),
	}
}

func (l layout) hasTimes() bool { return l.date >= 0 && l.hour >= 0 }

// readRow records the current row. Its start is the clock an hour before its
// label, which on the days of a clock change is mended later.
func (l layout) readRow(t *hourly.Table, location func() string) error {
	if err := t.CheckWidth(l.width); err != nil {
		return err
	}
	date, err := t.Stamp(l.date)
	if err != nil {
		return err
	}
	label, isSecond := strings.CutSuffix(strings.ToUpper(t.Fields[l.hour]), "X")
	ending := hourOf(label)
	start := hourly.Start{Seconds: int64(date.Days)*textfile.Day + (ending-1)*hourly.Hour}
	switch {
	case date.Seconds != 0:
		return t.Malformed("%.40q has a time of day, where a date alone is expected", t.Fields[l.date])
	case ending < 1 || ending > 24:
		return t.Malformed("%.40q is not an hour ending from 1 to 24; only hourly reports are read", t.Fields[l.hour])
	case l.unlabelled && strings.Contains(label, ":"):
		return textfile.Ambiguous(t.Line, source.OptionLabel, "%.40q is a clock time, where ISO-NE numbers the hour ending", t.Fields[l.hour])
	case isSecond && !start.IsRepeated():
		return t.Malformed("hour ending %.40q is not one that came twice on %s", t.Fields[l.hour], start.Day())
	case isSecond:
		start = start.Standard()
	}
	return t.Add(location(), start)
}

// hourOf reads 2, 02, 2.0 or 02:00, and returns zero for anything else.
func hourOf(label string) int64 {
	if n, ok := textfile.ParseNumber(label); ok {
		if d, _ := n.Decimal(); d.IsInteger() && n.Exponent <= 0 && !n.Currency {
			return d.IntPart()
		}
	} else if s, ok := textfile.ParseStamp(label, 0); ok && !s.HasDate && !s.HasOffset && s.Seconds%hourly.Hour == 0 {
		return int64(s.Seconds / hourly.Hour)
	}
	return 0
}
