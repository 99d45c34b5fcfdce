package textfile

import (
	"errors"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
)

func TestSpellingsOfNumbers(t *testing.T) {
	for want, cells := range map[string][]string{
		"1234.5":  {"1234.5", "+1234.50", "1,234.5", "1.234,5", "1234,5", "1\u00a0234,5", "1'234.5", "1.2345E+03", "1,2345e3", "$1,234.50", "１２３４.５"},
		"-0.25":   {"-.25", "−0.25", "(0.25)", "0.25-", "-$0.25", "$-0.25", "($0.25)", "-0,250"},
		"1234567": {"1,234,567", "1.234.567", "1 234 567", "1234567."},
		"":        {"", "-", ".", "1..2", "1,23,4", "12,34.5", "1,234,56", "0,123,456", "1 2", "1e", "1e99999", "--1", "NaN", "inf", "0x10", "1_000", "about 1", strings.Repeat("1", 401)},
	} {
		for _, cell := range cells {
			n, ok := ParseNumber(cell)
			if d, _ := n.Decimal(); ok != (want != "") || ok && exact.Text(d) != want || ok && n.Currency != strings.Contains(cell, "$") {
				t.Errorf("%q gave %+v, %v, want %q", cell, n, ok, want)
			}
		}
	}
}

func TestTheColumnDecidesTheMark(t *testing.T) {
	for _, c := range []struct {
		cells     string
		separator byte
		given     source.DecimalMark
		first     string // the first cell's value
		assumed   bool
		err       error
	}{
		{cells: "1,234 0.5", separator: ',', first: "1234"},
		{cells: "1,234 0,5", separator: ',', first: "1.234"},
		{cells: "1.234 0,5", separator: ';', first: "1234"},
		{cells: "1.234 7", separator: ',', first: "1.234"},
		{cells: "7", separator: ';', first: "7"},
		{cells: "1.234 5.678", separator: '\t', first: "1.234", assumed: true},
		{cells: "1,234 5,678", separator: ';', first: "1.234", assumed: true},
		{cells: "1.234 7", separator: ';', given: source.DecimalComma, first: "1234"},
		{cells: "1.234 7", separator: ';', err: source.ErrAmbiguous},
		{cells: "1,234 7", separator: ';', err: source.ErrAmbiguous},
		{cells: "1,234 5,678", separator: ',', err: source.ErrAmbiguous},
		{cells: "1,234 5.678", separator: ';', err: source.ErrAmbiguous},
		{cells: "0,5 0.5", separator: ';', err: source.ErrMalformed},
		{cells: "0,5", separator: ';', given: source.DecimalPoint, err: source.ErrMalformed},
	} {
		var marks Marks
		var numbers []Number
		for i, cell := range strings.Fields(c.cells) {
			n, _ := ParseNumber(cell)
			marks.Note(n, cell, i+1)
			numbers = append(numbers, n)
		}
		mark, assumed, err := marks.Decide(c.given, c.separator)
		first, _ := numbers[0].Under(mark)
		if d, _ := first.Decimal(); !errors.Is(err, c.err) || assumed != c.assumed || err == nil && (exact.Text(d) != c.first || marks.Groups(mark) != (first != numbers[0])) {
			t.Errorf("%q between %q gave %+v, %v, %v", c.cells, c.separator, first, assumed, err)
		}
	}
}

func TestBlanks(t *testing.T) {
	for cell, want := range map[string]bool{"": true, "-": true, "N/A": true, "NaN": true, "0": false, "#DIV/0!": false} {
		if IsBlank(cell) != want {
			t.Errorf("IsBlank(%q) is not %v", cell, want)
		}
	}
}

// FuzzParseNumber holds parsing and rounding to package decimal's.
func FuzzParseNumber(f *testing.F) {
	for _, seed := range []string{
		"34.660000000000004", "-0.0000000005", "0.00000000049999999999999999", "123456789.1234567895", "1.5e-30", "12e3", "(1.234,5)", "0.0000005", "7",
	} {
		f.Add(seed, uint8(0))
		f.Add(seed, uint8(7))
	}
	f.Fuzz(func(t *testing.T, cell string, choice uint8) {
		n, ok := ParseNumber(cell)
		unit := interval.Unit(choice%8 + 1)
		coefficient, exponent, rounded := n.Scaled(unit)
		want, err := exact.Parse(cell)
		_, shift := unit.Base()
		if !ok || err != nil || want.Shift(int32(shift)).Abs().GreaterThanOrEqual(decimal.New(1, 9)) {
			return
		}
		if got := decimal.New(coefficient, int32(exponent)); !got.Equal(want.Round(int32(interval.Places+shift))) || rounded == got.Equal(want) {
			t.Errorf("%q %v gave %s, rounded %v", cell, unit, exact.Text(got), rounded)
		}
		if at, ok := n.At(-6); ok && !decimal.New(at, -6).Equal(want) {
			t.Errorf("%q is not %d millionths", cell, at)
		}
	})
}
