package casefile

import (
	"fmt"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/table"
	"github.com/ratebook-go/ratebook/interval/source"
)

// interpret turns a cell, as a person typed it, into the node that JSON would have
// given for v. It reports whether the cell could be read.
func (d *decoder) interpret(n *node, v reflect.Value) bool {
	var err error
	spelling := n.from.spelling
	n.kind = text
	switch v.Addr().Interface().(type) {
	case *decimal.Decimal, *decimal.NullDecimal:
		err = n.asNumber()
	case *calendar.Date:
		n.text, err = respell(n.text, spelling.Date, calendar.Date.String)
	case *calendar.Month:
		n.text, err = respell(n.text, spelling.Month, calendar.Month.String)
	case *time.Time:
		n.text, err = respell(n.text, spelling.Instant, func(t time.Time) string { return t.Format(time.RFC3339) })
	case *time.Duration:
	case *calendar.Holidays:
		if strings.ContainsAny(n.text, "0123456789") {
			err = d.split(n)
		}
	default:
		err = d.interpretKind(n, v)
	}
	if err != nil && strings.Contains(err.Error(), "its month or its day first") {
		if n.from.orderAsked {
			return false
		}
		n.from.orderAsked = true
		err = fmt.Errorf(`%w, or give the table as {"file": %q, "date_order": "month-first"} or "day-first"`, err, n.from.file)
	}
	if err != nil {
		d.fail(n, err)
	}
	return err == nil
}

func (d *decoder) interpretKind(n *node, v reflect.Value) (err error) {
	switch isList := v.Kind() == reflect.Slice || v.Kind() == reflect.Array; {
	case readsText(v.Type()):
	case isInteger(v), isList && isRecord(v.Type().Elem()) && table.IsNumber(n.text):
		return n.asNumber()
	case isList && !isRecord(v.Type().Elem()):
		return d.split(n)
	case v.Kind() == reflect.Bool:
		n.kind = boolean
		n.text, err = respell(n.text, table.Bool, strconv.FormatBool)
	case v.Kind() == reflect.String:
		n.text = keptAsText.ReplaceAllString(n.text, "$1$2")
		if lostByExcel.MatchString(n.text) {
			err = fmt.Errorf("%.40q is what a spreadsheet left of the text; format the column as text, and type it again", n.text)
		}
	}
	return err
}

var (
	// keptAsText matches the two ways to keep a spreadsheet from dropping zeros.
	keptAsText  = regexp.MustCompile(`^(?:="([^"]*)"|'(\d+))$`)
	lostByExcel = regexp.MustCompile(`^(\d([.,]\d+)?E\+\d\d|#(REF!|N/A|NAME\?|VALUE!|DIV/0!|NUM!|NULL!|#{3,}))$`)
	// A field whose name ends so holds a fraction, for which 21% is 0.21.
	fractionName = regexp.MustCompile(`(^|_)(rate|factor|share|fraction|ratio)s?$`)
)

func respell[T any](typed string, read func(string) (T, error), write func(T) string) (string, error) {
	value, err := read(typed)
	if err != nil {
		return typed, err
	}
	return write(value), nil
}

// asNumber reads a cell's number. What a percent sign does is told by the name of
// the field, and is never guessed.
func (n *node) asNumber() error {
	got, err := n.from.spelling.Number(n.text)
	if err != nil {
		return err
	}
	if got.Dollars && n.from.spelling.Mark == source.DecimalComma && !n.from.markGiven {
		// Dollars may keep their American form among numbers with decimal commas.
		if other, err := (table.Spelling{Mark: source.DecimalPoint}).Number(n.text); err == nil && !other.Value.Equal(got.Value) {
			return fmt.Errorf(`%.40q could be thousands or a fraction; leave out the separator, or give the table a "decimal_mark"`, n.text)
		}
	}
	name := n.name()
	inPercent, isFraction := strings.Contains(name, "percent"), fractionName.MatchString(name)
	switch {
	case got.Percent && isFraction && !inPercent:
		got.Value = got.Value.Shift(-2)
	case got.Percent && !inPercent:
		return fmt.Errorf("%.40q is a percentage, which this field is not", n.text)
	case got.Dollars && inPercent:
		return fmt.Errorf("%.40q is in dollars, and this field is a percentage", n.text)
	case inPercent && !got.Percent && n.from.percentSigns && got.Value.IsPositive() && got.Value.LessThanOrEqual(exact.Int(1)):
		return fmt.Errorf("%.40q could be %s%% or %s%%, since other cells of the column have a percent sign; give it one too",
			n.text, exact.Text(got.Value), exact.Text(got.Value.Shift(2)))
	}
	n.kind, n.text = number, exact.Text(got.Value)
	return nil
}

// split makes a list of a cell whose items stand between semicolons or on lines.
func (d *decoder) split(n *node) error {
	n.kind = list
	for item := range strings.FieldsFuncSeq(n.text, func(r rune) bool { return r == ';' || r == '\n' }) {
		if item = strings.TrimSpace(item); item != "" {
			if err := d.tally.count(cell); err != nil {
				return err
			}
			n.add(&node{kind: cell, line: n.line, from: n.from, text: item})
		}
	}
	return nil
}
