package textfile

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval/source"
)

func TestEveryEncodingGivesTheSameText(t *testing.T) {
	const want = "Café €,kWh\r\n2026-01-15,1\r\n"
	for name, enc := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 marked": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE marked": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE marked": unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "UTF-32BE": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		got, err := Read(bytes.NewReader(testkit.Must(enc.NewEncoder().Bytes([]byte(want)))))
		if err != nil || got.Content != want || (len(got.Assumptions) > 0) != (name == "Windows-1252") {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
		if again, _ := Read(got.Reader()); again.Content != want || len(again.Assumptions) != len(got.Assumptions) {
			t.Errorf("%s: read again, got %q", name, again)
		}
	}
	if got := testkit.Must(Read(strings.NewReader("é\xe9"))).Content; got != "éé" {
		t.Errorf("a stray byte gave %q", got)
	}
}

func TestWhatIsNotTextIsNamed(t *testing.T) {
	for raw, want := range map[string]string{
		"PK\x03\x04 xl/workbook.xml": "xlsx", "PK\x03\x04 opendocument.spreadsheet": "ods", "PK\x03\x04": "zip", "\xD0\xCF\x11\xE0": "xls",
		"\x1F\x8B": "gzip", "%PDF-1.7": "PDF", "PAR1": "Parquet", strings.Repeat("\x00\x00\x01\x02", 9): "not text",
	} {
		if _, err := Read(strings.NewReader(raw)); !errors.Is(err, source.ErrFormat) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %q", raw, err, want)
		}
	}
}

func TestReadFails(t *testing.T) {
	for name, c := range map[string]struct {
		r    io.Reader
		want error
	}{
		"no reader":        {nil, source.ErrMalformed},
		"half a character": {strings.NewReader("\xFF\xFEa\x00b"), source.ErrMalformed},
		"a failing reader": {iotest.ErrReader(io.ErrClosedPipe), io.ErrClosedPipe},
	} {
		if _, err := Read(c.r); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestSizeIsBounded(t *testing.T) {
	path := filepath.Join(t.TempDir(), "four")
	testkit.Must(0, os.WriteFile(path, []byte("1234"), 0o600))
	for limit, want := range map[int64]error{3: source.ErrLimit, 4: nil} {
		f := testkit.Must(os.Open(path))
		for _, r := range []io.Reader{f, strings.NewReader("1234"), bytes.NewReader([]byte("1234")), iotest.OneByteReader(strings.NewReader("1234"))} {
			if _, err := ReadAll(r, 0, limit); !errors.Is(err, want) {
				t.Errorf("%T within %d bytes: got %v", r, limit, err)
			}
		}
		f.Close()
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"a,b", "\xEF\xBB\xBFa", "\xFF\xFEa\x00", "\x00a\x00b", "\xe9", "\xFF\xFE\x00\x00a\x00\x00\x00"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		if text, _ := Read(bytes.NewReader(raw)); !utf8.ValidString(text.Content) || strings.HasPrefix(text.Content, "\uFEFF") {
			t.Errorf("got %q", text.Content)
		}
	})
}
