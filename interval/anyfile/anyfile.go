// Package anyfile is the one way in for meter and price files. It tells a file's
// format by its content, and hands it to that format's reader: greenbutton,
// nyiso, isone or csvfile. It also opens xlsx workbooks and zip archives.
//
// Importing it links in the time zone database, so that zone names resolve on
// any host.
package anyfile

import (
	"errors"
	"io"
	"strings"
	_ "time/tzdata" // for hosts without a zone database

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/csvfile"
	"github.com/ratebook-go/ratebook/interval/greenbutton"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/isone"
	"github.com/ratebook-go/ratebook/interval/nyiso"
	"github.com/ratebook-go/ratebook/interval/source"
)

// Read returns what a file of any known format holds. Choose from the result
// with [source.File.Series] or [source.File.Meter].
//
// An xlsx workbook is read as its sheet would be in CSV. The files of a zip
// archive are joined by [source.Merge]; one that holds no series of those asked
// for, such as one of gas, is left out and reported.
//
// A web page or other file of no known format gives an error that names it and
// matches [source.ErrFormat].
func Read(r io.Reader, opts source.Options) (source.File, error) {
	return collect.Read(r, opts, readText)
}

func readText(text textfile.Text, opts source.Options) (source.File, error) {
	head := opening(text.Content)
	switch {
	case strings.HasPrefix(head, "<!doctype html"), strings.HasPrefix(head, "<html"), strings.HasPrefix(head, "<table"):
		return source.File{}, textfile.Errorf(0, source.ErrFormat, "the file is a web page, perhaps a sign-in page saved in place of the data")
	case strings.HasPrefix(head, "<"):
		return greenbutton.Read(text.Reader(), opts)
	case isJSON(head):
		return source.File{}, textfile.Errorf(0, source.ErrFormat, "the file is JSON; meter and price files are CSV or Green Button XML")
	}
	top := textfile.Text{Content: firstRows(text), Separator: text.Separator}
	for _, read := range [...]func(io.Reader, source.Options) (source.File, error){nyiso.Read, isone.Read} {
		if _, err := read(top.Reader(), source.Options{}); !errors.Is(err, source.ErrFormat) {
			return read(text.Reader(), opts)
		}
	}
	return csvfile.Read(text.Reader(), opts)
}

// opening returns the first characters of a file in lower case, after any space
// and any Markdown fence.
func opening(content string) string {
	content = strings.TrimSpace(content)
	if strings.HasPrefix(content, "```") {
		content = strings.TrimSpace(strings.TrimLeft(content, "`abcdefghijklmnopqrstuvwxyz"))
	}
	return strings.ToLower(content[:min(len(content), 64)])
}

func isJSON(head string) bool {
	inner := strings.TrimLeft(head, "[{ \t\r\n")
	return strings.HasPrefix(head, "{") || strings.HasPrefix(head, "[") && strings.HasPrefix(inner, `"`)
}

// firstRows returns text as far as its first few rows of data: enough for a
// reader to tell whether the file is its own.
func firstRows(text textfile.Text) string {
	const mostRows, mostBytes, enough = 200, 64 << 10, 3
	text.Content = text.Content[:min(len(text.Content), mostBytes)]
	s, dated := text.Scanner(), 0
	for n := 0; n < mostRows && dated < enough && s.Scan(); n++ {
		var hasDate, hasNumber bool
		for _, field := range s.Fields {
			stamp, _ := textfile.ParseStamp(field, 0)
			_, isNumber := textfile.ParseNumber(field)
			hasDate, hasNumber = hasDate || stamp.HasDate, hasNumber || isNumber
		}
		if hasDate && hasNumber {
			dated++
		}
	}
	return text.Content[:min(s.Offset(), len(text.Content))]
}
