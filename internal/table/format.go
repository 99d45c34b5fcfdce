package table

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/textfile"
)

// A format is what a cell's number format says of the number's meaning. How it
// rounds the number for show is ignored.
type format struct {
	date, clock bool
	elapsed     bool // hours that run past 24
	percent     bool // a fraction, shown times 100
	percentSign bool // a number that is followed by %
	digits      int  // to which zeros fill a whole number
}

var (
	literals     = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]|general`)
	elapsedHours = regexp.MustCompile(`\[(h+|m+|s+)\]`)
)

// format returns the format of a style.
func (b *workbook) format(style int) format {
	f, ok := b.formats[style]
	if ok || b.Styles.CellXfs == nil || style < 0 || style >= len(b.Styles.CellXfs.Xf) || b.Styles.CellXfs.Xf[style].NumFmtID == nil {
		return f
	}
	id := *b.Styles.CellXfs.Xf[style].NumFmtID
	f = builtIn(id)
	if b.Styles.NumFmts != nil {
		for _, custom := range b.Styles.NumFmts.NumFmt {
			if custom.NumFmtID == id {
				f = parseFormat(custom.FormatCode)
			}
		}
	}
	b.formats[style] = f
	return f
}

// builtIn returns a format that ECMA-376 part 1, 18.8.30, gives by its number.
func builtIn(id int) format {
	in := func(from, through int) bool { return id >= from && id <= through }
	return format{
		date:    in(14, 17) || id == 22 || in(27, 31) || id == 36 || in(50, 58),
		clock:   in(18, 22) || in(32, 35) || in(45, 47),
		elapsed: id == 46,
		percent: in(9, 10),
	}
}

func parseFormat(code string) format {
	const longest = 255
	code = strings.ToLower(code[:min(len(code), longest)])
	bare, _, _ := strings.Cut(literals.ReplaceAllString(code, ""), ";")
	f := format{elapsed: elapsedHours.MatchString(code), percent: strings.Contains(bare, "%")}
	f.clock = f.elapsed || strings.ContainsAny(bare, "hs")
	f.date = strings.ContainsAny(bare, "yd") || !f.clock && strings.Contains(bare, "m")
	f.percentSign = !f.percent && strings.Contains(code, "%")
	if strings.Trim(code, "0") == "" {
		f.digits = len(code)
	}
	return f
}

// show returns a stored number to the 15 digits that a spreadsheet keeps.
func (f format) show(stored string, from1904 bool) (string, bool) {
	const digits = 15
	x, err := strconv.ParseFloat(strings.TrimSpace(stored), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return "", false
	}
	if text, ok := f.showTime(x, from1904); ok {
		return text, true
	}
	rounded := strconv.FormatFloat(x, 'e', digits-1, 64)
	value, err := decimal.NewFromString(rounded)
	switch {
	case err != nil || math.Abs(x) >= 1e15: // which may be an id that has lost digits
		return rounded, true
	case f.percent:
		return exact.Text(value.Shift(2)) + "%", true
	case f.percentSign:
		return exact.Text(value) + "%", true
	}
	text := exact.Text(value)
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(text, "-"), ".")
	switch {
	case len(fraction) == 3 && len(whole) <= 3 && whole != "0":
		text += "0" // so that 1.234 is never taken for thousands
	case text == whole:
		text = strings.Repeat("0", max(f.digits-len(text), 0)) + text
	}
	return text, true
}

// showTime returns a count of days as a date, a clock time or both.
func (f format) showTime(days float64, from1904 bool) (string, bool) {
	const lastDay = 2958465 // 31 December 9999
	if !f.date && !f.clock || days < 0 || days > lastDay {
		return "", false
	}
	seconds := int64(math.Round(days * textfile.Day))
	if f.elapsed && days < 1000 || seconds < textfile.Day || !f.date && seconds == textfile.Day {
		return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60), true
	}
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if from1904 {
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	t := time.Unix(epoch.Unix()+seconds, 0).UTC()
	switch {
	case !f.date && days < 1000: // a clock that was filled down past midnight
		return t.Format(time.TimeOnly), true
	case !f.clock && seconds%textfile.Day == 0:
		return t.Format(time.DateOnly), true
	}
	return t.Format(time.DateTime), true
}
