// Package textfile is the one place that reads input. It bounds and decodes a
// file, splits it into records, and parses numbers, dates and clock times as
// people and spreadsheets write them. Its errors are of type [*source.Error].
package textfile

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/ratebook-go/ratebook/interval/source"
)

// The limits on input.
const (
	MaxBytes     = 1 << 30 // in a file
	MaxLineBytes = 1 << 20 // in a record
	MaxFields    = 4096    // in a record
)

// A Text is a file in UTF-8, without a byte-order mark. A part of Content keeps
// all of it in memory, so clone what outlives the reading.
type Text struct {
	Content string
	// Assumptions says how bytes that were not Unicode were read.
	Assumptions []string
}

// Reader returns a reader of t. [Read] gives t back from it at no cost.
func (t Text) Reader() io.Reader { return &decoded{strings.NewReader(t.Content), t} }

type decoded struct {
	*strings.Reader
	text Text
}

// Read reads and decodes all of r: UTF-8 or UTF-16 with or without a mark, and
// Windows-1252 for bytes that are neither. Digits and separators are the same
// in every Windows code page. A workbook, archive or other file that is not
// text gives an error that names it and matches [source.ErrFormat].
func Read(r io.Reader) (Text, error) {
	if d, ok := r.(*decoded); ok && d.Len() == len(d.text.Content) {
		return d.text, nil
	}
	if r == nil {
		return Text{}, Errorf(0, source.ErrMalformed, "there is no file to read")
	}
	raw, err := readAll(r, MaxBytes)
	if err != nil {
		return Text{}, err
	}
	return decode(raw)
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

func readAll(r io.Reader, limit int64) (string, error) {
	var size int64
	bounded := io.LimitReader(r, limit+1)
	switch known := r.(type) {
	case *bytes.Reader:
		size, bounded = int64(known.Len()), r // which is then copied in one move
	case interface{ Len() int }:
		size = int64(known.Len())
	case fs.File:
		if info, err := known.Stat(); err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
	}
	var b strings.Builder
	if size <= limit {
		b.Grow(int(max(size, 0)))
		var err error
		if size, err = io.Copy(&b, bounded); err != nil {
			return "", fmt.Errorf("reading the file: %w", err)
		}
	}
	if size > limit {
		return "", Errorf(0, source.ErrLimit, "the file is larger than the limit of %d MiB", limit>>20)
	}
	return b.String(), nil
}

// sniffBytes is how much of a file tells its encoding and kind.
const sniffBytes = 4096

func decode(raw string) (Text, error) {
	if kind := container(raw); kind != "" {
		return Text{}, Errorf(0, source.ErrFormat, "the file is %s", kind)
	}
	if enc, width := wideEncoding(raw); enc != nil {
		text, err := enc.NewDecoder().String(raw)
		if err != nil || len(raw)%width != 0 {
			return Text{}, Errorf(0, source.ErrMalformed, "the file is UTF-%d, and is cut off within a character", 8*width)
		}
		raw = text
	}
	t := Text{Content: strings.TrimLeft(raw, "\uFEFF")}
	if isBinary(t.Content[:min(len(t.Content), sniffBytes)]) {
		return Text{}, Errorf(0, source.ErrFormat, "the file is not text")
	}
	if !utf8.ValidString(t.Content) {
		t.Content = fromCodePage(t.Content)
		t.Assumptions = []string{"Bytes that are not UTF-8 were read as Windows-1252; another code page would change names, but no number."}
	}
	return t, nil
}

// container names a file that is known not to be text, and says what to do.
func container(raw string) string {
	const save = "; save the sheet as CSV"
	switch has := func(magic string) bool { return strings.HasPrefix(raw, magic) }; {
	case has("PK\x03\x04") && strings.Contains(raw, "xl/workbook."):
		return "an Excel workbook (xlsx)" + save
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

// fromCodePage keeps what is UTF-8, and reads every other byte as Windows-1252.
func fromCodePage(raw string) string {
	var b strings.Builder
	b.Grow(len(raw))
	for raw != "" {
		r, n := utf8.DecodeRuneInString(raw)
		if r == utf8.RuneError && n == 1 {
			r = charmap.Windows1252.DecodeByte(raw[0])
		}
		b.WriteRune(r)
		raw = raw[n:]
	}
	return b.String()
}
