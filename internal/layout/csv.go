package layout

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"strings"
	"unicode"
)

// Cell returns users' text as a spreadsheet will show it and not run it: what
// looks like a formula gets an apostrophe in front. So does each part after a
// semicolon, at which a spreadsheet in many countries starts another cell.
func Cell(s string) string {
	parts := strings.Split(Clean(s), ";")
	for i, part := range parts {
		start := strings.TrimLeftFunc(part, func(r rune) bool { return r == '\'' || r == '"' || unicode.IsSpace(r) })
		if strings.IndexAny(start, "=+-@") == 0 {
			parts[i] = "'" + part
		}
	}
	return strings.Join(parts, ";")
}

// WriteCSV writes the rows, whose text has been through [Cell].
func WriteCSV(w io.Writer, rows [][]string) error {
	var buf bytes.Buffer
	_ = csv.NewWriter(&buf).WriteAll(rows) // a Buffer takes every write
	return Write(w, buf.Bytes())
}

// Write hands a finished document to w.
func Write(w io.Writer, document []byte) error {
	if w == nil {
		return errors.New("the writer is nil")
	}
	_, err := w.Write(document)
	return err
}
