// Package anyfile is the one way in for meter and price files. It tells a file's
// format by its content, and hands it to that format's reader: greenbutton,
// nyiso, isone or csvfile.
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
	"github.com/ratebook-go/ratebook/interval/isone"
	"github.com/ratebook-go/ratebook/interval/nyiso"
	"github.com/ratebook-go/ratebook/interval/source"
)

// Read returns what a file of any known format holds. Choose from the result
// with [source.File.Series] or [source.File.Meter].
//
// A workbook, archive, web page or other file of no known format gives an error
// that names it and matches [source.ErrFormat].
func Read(r io.Reader, opts source.Options) (source.File, error) {
	if err := opts.Check(); err != nil {
		return source.File{}, err
	}
	text, err := textfile.Read(r)
	if err != nil {
		return source.File{}, err
	}
	head := opening(text.Content)
	switch {
	case strings.HasPrefix(head, "<!doctype html"), strings.HasPrefix(head, "<html"), strings.HasPrefix(head, "<table"):
		return source.File{}, textfile.Errorf(0, source.ErrFormat, "the file is a web page, perhaps a sign-in page saved in place of the data")
	case strings.HasPrefix(head, "<"):
		return greenbutton.Read(text.Reader(), opts)
	case isJSON(head):
		return source.File{}, textfile.Errorf(0, source.ErrFormat, "the file is JSON; meter and price files are CSV or Green Button XML")
	}
	top := textfile.Text{Content: firstRows(text.Content)}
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

// firstRows returns content as far as its first few rows of data: enough for a
// reader to tell whether the file is its own.
func firstRows(content string) string {
	const mostRows, enough = 200, 3
	s, dated := textfile.NewScanner(content), 0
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
	return content[:min(s.Offset(), len(content))]
}
