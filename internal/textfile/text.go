// Package textfile bounds and decodes a file of text, splits it into records, and
// parses numbers, dates and clock times as people and spreadsheets write them.
// Package table adds workbooks and archives. Errors are of type [*source.Error].
package textfile

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"github.com/ratebook-go/ratebook/interval/source"
)

// The limits on input.
const (
	MaxBytes     = 256 << 20 // in a file, both as it comes and as UTF-8
	MaxLineBytes = 1 << 20   // in a record
	MaxFields    = 4096      // in a record
)

// A Text is a file in UTF-8, without a byte-order mark. A part of Content keeps
// all of it in memory, so clone what outlives the reading.
type Text struct {
	Content string
	// Assumptions says how bytes that were not Unicode were read.
	Assumptions []string
	// Separator is set where it is known, as for the text of a sheet.
	Separator byte
	// Notes is the text that came with it, such as a workbook's sheet "Read me".
	Notes string
	// Sheet is the name of the sheet that the text was, if any.
	Sheet string
}

// Scanner returns a scanner of t's records.
func (t Text) Scanner() *Scanner {
	if t.Separator != 0 {
		return newScanner(t.Content, t.Separator)
	}
	return NewScanner(t.Content)
}

// Reader returns a reader of t. [Read] gives t back from it at no cost.
func (t Text) Reader() io.Reader { return Raw{Bytes: t.Content, text: &t}.Reader() }

// Read reads and decodes all of r: UTF-8 or UTF-16 with or without a mark, and
// Windows-1252 for bytes that are neither. Digits and separators are the same
// in every Windows code page. A workbook, archive or other file that is not
// text gives an error that names it and matches [source.ErrFormat].
func Read(r io.Reader) (Text, error) {
	raw, err := Load(r)
	if err != nil {
		return Text{}, err
	}
	return raw.Text()
}

// Errorf returns an error of that kind at that line.
func Errorf(line int, kind error, format string, args ...any) *source.Error {
	return &source.Error{Line: line, Text: fmt.Sprintf(format, args...), Err: kind}
}

// Ambiguous returns an error that the option would settle.
func Ambiguous(line int, option source.Option, format string, args ...any) *source.Error {
	err := Errorf(line, source.ErrAmbiguous, format, args...)
	err.Option = option
	return err
}

// Quote lists names for a message.
func Quote(names []string) string {
	const most = 24
	var parts []string
	for _, name := range names[:min(len(names), most)] {
		parts = append(parts, fmt.Sprintf("%.60q", name))
	}
	if len(names) > most {
		parts = append(parts, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(parts, ", ")
}

// sniffBytes is how much of a file tells its encoding and kind.
const sniffBytes = 4096

func decode(raw string) (Text, error) {
	if kind := container(raw); kind != "" {
		return Text{}, Errorf(0, source.ErrFormat, "the file is %s", kind)
	}
	if enc, width := wideEncoding(raw); enc != nil {
		if len(raw)%width != 0 {
			return Text{}, Errorf(0, source.ErrMalformed, "the file is UTF-%d, and is cut off within a character", 8*width)
		}
		var err error
		if raw, err = fromWide(raw, enc); err != nil {
			return Text{}, err
		}
	}
	t := Text{Content: strings.TrimLeft(raw, "\uFEFF")}
	if isBinary(t.Content[:min(len(t.Content), sniffBytes)]) {
		return Text{}, Errorf(0, source.ErrFormat, "the file is not text")
	}
	if !utf8.ValidString(t.Content) {
		var err error
		if t.Content, err = fromCodePage(t.Content); err != nil {
			return Text{}, err
		}
		t.Assumptions = []string{"Bytes that are not UTF-8 were read as Windows-1252; another code page would change names, but no number."}
	}
	return t, nil
}

// container names a file that is known not to be text, and says what to do.
func container(raw string) string {
	const save = "; save it as xlsx or CSV"
	switch has := func(magic string) bool { return strings.HasPrefix(raw, magic) }; {
	case has("PK\x03\x04") && strings.Contains(raw, "xl/workbook.bin"):
		return "a binary Excel workbook (xlsb)" + save
	case has("PK\x03\x04") && strings.Contains(raw, "xl/workbook."):
		return "an Excel workbook (xlsx), where text is needed"
	case has("PK\x03\x04") && strings.Contains(raw, "opendocument.spreadsheet"):
		return "an OpenDocument spreadsheet (ods)" + save
	case has("\xD0\xCF\x11\xE0"):
		return "an old or encrypted Excel workbook (xls)" + save
	case has("PK\x03\x04"), has("PK\x05\x06"):
		return "a zip archive; unpack it first"
	case has("\x1F\x8B"):
		return "compressed with gzip; unpack it first"
	case has("%PDF-"):
		return "a PDF document; download the data as CSV or Green Button XML"
	case has("PAR1"):
		return "a Parquet table; export it as CSV"
	}
	return ""
}

// wideEncoding returns UTF-16 or UTF-32 and the bytes in its unit, or nil.
func wideEncoding(raw string) (enc encoding.Encoding, width int) {
	var zeros [2]int
	sample := raw[:min(len(raw), sniffBytes)]
	for i := range len(sample) {
		if sample[i] == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(i int) bool { return zeros[i] > len(sample)/4 && zeros[1-i] <= zeros[i]/8 }
	switch {
	case strings.HasPrefix(raw, "\xFF\xFE\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), 4
	case strings.HasPrefix(raw, "\x00\x00\xFE\xFF"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), 4
	case strings.HasPrefix(raw, "\xFF\xFE"), mostly(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), 2
	case strings.HasPrefix(raw, "\xFE\xFF"), mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), 2
	}
	return nil, 0
}

func isBinary(sample string) bool {
	controls := 0
	for i := range len(sample) {
		if c := sample[i]; c < '\t' || c > '\r' && c < 0x1A {
			controls++
		}
	}
	return controls > 4+len(sample)/20
}

// fromWide decodes raw twice, first to learn its size, so that it is held once.
func fromWide(raw string, enc encoding.Encoding) (string, error) {
	decoded := func() io.Reader { return transform.NewReader(strings.NewReader(raw), enc.NewDecoder()) }
	size, _ := io.Copy(io.Discard, decoded()) // what is not a character becomes U+FFFD
	return ReadAll(decoded(), size, MaxBytes)
}

// fromCodePage keeps what is UTF-8, and reads every other byte as Windows-1252.
func fromCodePage(raw string) (string, error) {
	runes := func(yield func(rune) bool) {
		for i, r := range raw {
			if r == utf8.RuneError && !strings.HasPrefix(raw[i:], "\uFFFD") {
				r = charmap.Windows1252.DecodeByte(raw[i])
			}
			if !yield(r) {
				return
			}
		}
	}
	size := 0
	for r := range runes {
		size += utf8.RuneLen(r)
	}
	if size > MaxBytes {
		return "", tooLarge(MaxBytes)
	}
	var b strings.Builder
	b.Grow(size)
	for r := range runes {
		b.WriteRune(r)
	}
	return b.String(), nil
}
