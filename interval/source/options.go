package source

import (
	"errors"
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

// Options supply what a file does not say. The zero value reads every series
// of a file that says enough. An option that is given is obeyed, or else the file
// is refused.
type Options struct {
	// Zone is the zone of clock times that carry none. Nil means
	// America/New_York.
	Zone *time.Location
	// Unit is the unit of values whose file states none. A file that states
	// another is an error.
	Unit interval.Unit
	// Column picks the series with this name or header, in any letter case. A
	// part in brackets may be left off, or stand alone. In a CSV file,
	// "column 6" picks the sixth column.
	Column string
	// Location picks the price zone, node, meter or usage point.
	Location string
	// Channel picks the series of this channel, and is the channel of values
	// whose file states none. Where a table has no such series, Received takes
	// one that it calls "delivered" for a generator's output; with Column,
	// Delivered does the like for "received". See [Track.Reversed].
	Channel Channel
	// DateOrder says how to read a date such as 03/04/2024.
	DateOrder DateOrder
	// DecimalMark says how to read a number such as 1,234.
	DecimalMark DecimalMark
	// Label says which end of its interval a time names, where the header does
	// not.
	Label Label
	// IntervalMinutes is the length of an interval, where the file neither
	// states it nor shows it by its spacing. It divides 60.
	IntervalMinutes int
	// Sheet names the sheet of a workbook, or the file of an archive, where there
	// are several.
	Sheet string
	// Year is the year of a table whose dates have none, such as a typical year
	// from PVWatts. If it is a leap year and the table has no 29 February, that
	// day repeats the 28th.
	Year int
	// TimeColumn names the column of times to read, where a table has several
	// that disagree.
	TimeColumn string
	// Blanks says what an empty cell among a table's values is.
	Blanks Blanks
	// Flagged says what a value is whose row has a flag or note that the reader
	// does not know.
	Flagged Quality
	// Multiplier multiplies a table's energy and demand. A table that names a
	// multiplier needs it; 1 says that the values include theirs.
	Multiplier decimal.Decimal
	// Market refuses prices that the file says are of the other market.
	Market Market
}

// An Option names a field of [Options] as case files spell it, such as "unit".
type Option string

// The fields of [Options].
const (
	OptionZone            Option = "zone"
	OptionUnit            Option = "unit"
	OptionColumn          Option = "column"
	OptionLocation        Option = "location"
	OptionChannel         Option = "channel"
	OptionDateOrder       Option = "date_order"
	OptionDecimalMark     Option = "decimal_mark"
	OptionLabel           Option = "label"
	OptionIntervalMinutes Option = "interval_minutes"
	OptionSheet           Option = "sheet"
	OptionYear            Option = "year"
	OptionTimeColumn      Option = "time_column"
	OptionBlanks          Option = "blanks"
	OptionFlagged         Option = "flagged"
	OptionMultiplier      Option = "multiplier"
	OptionMarket          Option = "market"
)

// Check returns an error that matches [rule.ErrInvalid] if any option is out of
// range.
func (o Options) Check() error {
	var errs []error
	need := func(ok bool, option Option, value any) {
		if !ok {
			errs = append(errs, &Error{Text: fmt.Sprintf("%v is out of range", value), Option: option, Err: rule.ErrInvalid})
		}
	}
	base, _ := o.Unit.Base()
	need(o.Unit == 0 || base != 0, OptionUnit, o.Unit)
	need(o.Channel == 0 || channelNames.Valid(o.Channel), OptionChannel, o.Channel)
	need(o.DateOrder == 0 || dateOrderNames.Valid(o.DateOrder), OptionDateOrder, o.DateOrder)
	need(o.DecimalMark == 0 || decimalMarkNames.Valid(o.DecimalMark), OptionDecimalMark, o.DecimalMark)
	need(o.Label == 0 || labelNames.Valid(o.Label), OptionLabel, o.Label)
	need(o.IntervalMinutes == 0 || o.IntervalMinutes > 0 && 60%o.IntervalMinutes == 0, OptionIntervalMinutes, o.IntervalMinutes)
	need(o.Year == 0 || o.Year >= 1970 && o.Year < 2200, OptionYear, o.Year)
	need(o.Blanks == 0 || blanksNames.Valid(o.Blanks), OptionBlanks, o.Blanks)
	need(o.Flagged == 0 || qualityNames.Valid(o.Flagged), OptionFlagged, o.Flagged)
	need(exact.Sane(o.Multiplier) && !o.Multiplier.IsNegative(), OptionMultiplier, "the multiplier")
	need(o.Market == 0 || marketNames.Valid(o.Market), OptionMarket, o.Market)
	return errors.Join(errs...)
}

// A DateOrder is the order of the parts of a date that is written in figures
// and does not begin with a four-digit year. Zero leaves it to the file.
type DateOrder uint8

// The orders in which 03/04/05 is March 4, April 3, and April 5 of 2003.
const (
	MonthFirst DateOrder = iota + 1
	DayFirst
	YearFirst
)

var dateOrderNames = enum.Names[DateOrder]{"", "month-first", "day-first", "year-first"}

// A DecimalMark stands before a number's fraction. The other mark may then
// group thousands. Zero leaves it to the file.
type DecimalMark uint8

// The marks of 1,234.5 and of 1.234,5.
const (
	DecimalPoint DecimalMark = iota + 1
	DecimalComma
)

var decimalMarkNames = enum.Names[DecimalMark]{"", "point", "comma"}

// A Label is the end of its interval that a time names. Zero leaves it to the
// file.
type Label uint8

// The labels under which 10:00 names the hour after and the hour before.
const (
	LabelStart Label = iota + 1
	LabelEnd
)

var labelNames = enum.Names[Label]{"", "start", "end"}

// Blanks is what an empty cell among values stands for. Zero is [BlanksMissing].
type Blanks uint8

const (
	// BlanksMissing makes it a missing interval.
	BlanksMissing Blanks = iota + 1
	// BlanksZero makes it zero, as in a solar file with empty nights. An absent
	// row, a word such as N/A and a row flagged as missing are still missing.
	BlanksZero
)

var blanksNames = enum.Names[Blanks]{"", "missing", "zero"}

// A Quality is how far a value can be trusted.
type Quality uint8

// The qualities. A missing value is a gap, whatever number stands for it.
const (
	Measured Quality = iota + 1
	Estimated
	Missing
)

var qualityNames = enum.Names[Quality]{"", "measured", "estimated", "missing"}
