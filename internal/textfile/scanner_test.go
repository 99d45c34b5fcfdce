package textfile

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/interval/source"
)

func records(text string) (string, error) {
	var all []string
	s := NewScanner(text)
	for s.Scan() {
		all = append(all, fmt.Sprintf("%d:%s", s.Line, strings.Join(s.Fields, "¦")))
	}
	return strings.Join(all, " "), s.Err()
}

func TestRecords(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"every line ending", "a,1\nb,2\r\nc,3\rd,4", "1:a¦1 2:b¦2 3:c¦3 4:d¦4"},
		{"empty rows and padding", "\n , \n a\u00a0,\x001 ,\n", "3:a¦1¦"},
		{"quotes", `"a,b", "c""d" ,="007",5" pipe,""`, `1:a,b¦c"d¦007¦5" pipe¦`},
		{"a line break in quotes", "\"a\r\nb,c\",1\nd,2", "1:a\r\nb,c¦1 3:d¦2"},
		{"semicolons beside decimal commas", "2026-01-15;1,5\n2026-01-16;2,5", "1:2026-01-15¦1,5 2:2026-01-16¦2,5"},
		{"commas beside a semicolon in a note", "2026-01-15,1,a; b; c; d", "1:2026-01-15¦1¦a; b; c; d"},
		{"tabs below a title with commas", "a, b, c, d\nx\ty\n1\t2", "1:a, b, c, d 2:x¦y 3:1¦2"},
		{"commas beside a list in one cell", "id,days\na,2021-07-05; 7/21/2021", "1:id¦days 2:a¦2021-07-05; 7/21/2021"},
		{"bars", "a|1", "1:a¦1"},
		{"a line that names the separator", "sep=;\r\n1,2;3", "2:1,2¦3"},
	} {
		if got, err := records(c.text); got != c.want || err != nil {
			t.Errorf("%s: got %q, %v", c.name, got, err)
		}
	}
}

func TestBadRecords(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       error
	}{
		{"an open quote", "a\n\"b,1\nc,2", source.ErrMalformed},
		{"stray quotes around rows", "a\n2026-01-15,1,\"x\n2026-01-16,2,\n2026-01-17,3,y\"", source.ErrMalformed},
		{"a long line", "a\n" + strings.Repeat("x", MaxLineBytes+1), source.ErrLimit},
		{"many fields", "a\n" + strings.Repeat("x,", MaxFields), source.ErrLimit},
		{"many quoted fields", "a\n" + strings.Repeat(`"x",`, MaxFields), source.ErrLimit},
	} {
		var fault *source.Error
		if _, err := records(c.text); !errors.Is(err, c.want) || !errors.As(err, &fault) || fault.Line != 2 {
			t.Errorf("%s: got %v", c.name, err)
		}
	}
}

// FuzzScanner also holds the quick readings of a cell to the full ones.
func FuzzScanner(f *testing.F) {
	f.Add("a;\"b\"\"\n\";1,5\r\nsep=;")
	f.Add("2026-01-15T10:00:00-05:00,1.5\n2026-01-15T10:15:00-05:00,-2\r\n2026-01-15 10:30:00,1.250\n2026-01-15 24:00:00,7\nthe end of the file")
	f.Add("1/2/26 11:45 AM,1/2/26 12:00 AM,1/2/26 1:05 AM,1/2/26 13:05 AM,1/2/26 12:10 PM,1/2/26 9:10 PM,9:59,10:60,10:00 PST,12:00 PST,20260115 0500-05:00,20260115 0500-06:00")
	f.Add("0.5,9.,123.456,012.345,9999.99,1.23456,999999.,1.2.3,1.9é9,.5,-1.5")
	f.Fuzz(func(t *testing.T, text string) {
		var stamps Stamps
		for s, line := NewScanner(text), 0; s.Scan(); line = s.Line {
			if s.Line <= line {
				t.Fatalf("line %d follows line %d", s.Line, line)
			}
			for _, cell := range s.Fields {
				got, ok := stamps.Parse(cell, 0)
				if want, fits := ParseStamp(cell, 0); ok != fits || ok && got != want {
					t.Fatalf("%q gave %v, %v, want %v, %v", cell, got, ok, want, fits)
				}
				short := cell[:min(len(cell), 7)]
				alone, length := readPlain(short)
				if n, within := readPlain(short + ",1234567"); n != alone || within != length {
					t.Fatalf("%q gave %v within a line, and %v alone", short, n, alone)
				}
				n, ok := ParseNumber(cell)
				if want, fits := parseSpelled(cell); ok != fits || ok && n != want {
					t.Fatalf("%q gave %v, %v, want %v, %v", cell, n, ok, want, fits)
				}
			}
		}
	})
}
