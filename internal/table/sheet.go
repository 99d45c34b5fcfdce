package table

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A cell is one c element of a sheet.
type cell struct {
	kind, value       string
	style             int
	formula, hasValue bool
}

// A sheetText is a sheet's cells as far as they have been written, between commas
// and each on the line of its row.
type sheetText struct {
	strings.Builder
	row, column int // of the last cell, from 1
}

// text returns a sheet as CSV. It walks the cells itself, since the row iterator of
// excelize gives no cell's format, and ends without an error where the XML is cut.
func (b *workbook) text(name string, content []byte) (string, error) {
	if err := b.loadTexts(name); err != nil {
		return "", damaged(err)
	}
	out, decoder := sheetText{row: 1, column: 1}, xml.NewDecoder(bytes.NewReader(content))
	var c cell
	var row, column int
	var within []string
	for {
		token, err := nextToken(decoder, content, len(within))
		switch {
		case errors.Is(err, io.EOF) && len(within) == 0:
			return out.String(), nil
		case err != nil:
			return "", damaged(err)
		}
		switch t := token.(type) {
		case xml.StartElement:
			switch within = append(within, t.Name.Local); t.Name.Local {
			case "row":
				number, _ := strconv.Atoi(attribute(t, "r"))
				row, column = cmp.Or(number, row+1), 0
			case "c":
				c, column = cell{kind: attribute(t, "t")}, column+1
				c.style, _ = strconv.Atoi(attribute(t, "s"))
				if name := attribute(t, "r"); name != "" {
					column, row, err = excelize.CellNameToCoordinates(name)
				}
			case "f":
				c.formula = true
			}
		case xml.CharData:
			if n := len(within); n > 2 && (within[n-1] == "v" || within[n-1] == "t" && within[n-2] != "rPh") && len(c.value) <= textfile.MaxLineBytes {
				c.value, c.hasValue = c.value+string(t), true
			}
		case xml.EndElement:
			if within = within[:len(within)-1]; t.Name.Local == "c" {
				if err := b.write(&out, c, row, column); err != nil {
					return "", err
				}
			}
		}
		if err != nil {
			return "", damaged(err)
		}
	}
}

// nextToken refuses a token or a nesting that would fill memory.
func nextToken(decoder *xml.Decoder, content []byte, depth int) (xml.Token, error) {
	const deepest = 64
	rest := content[min(int(decoder.InputOffset())+1, len(content)):]
	if depth > deepest || len(rest) > textfile.MaxLineBytes && bytes.IndexByte(rest[:textfile.MaxLineBytes], '<') < 0 {
		return nil, errors.New("its XML is nested too deep or has too long a tag")
	}
	return decoder.Token()
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// loadTexts has excelize parse the shared texts, which it does at the first row.
func (b *workbook) loadTexts(sheet string) error {
	rows, err := b.Rows(sheet)
	if err != nil {
		return err
	}
	_, err = rows.Columns()
	return errors.Join(err, rows.Close())
}

// write adds a cell to out, unless it is empty.
func (b *workbook) write(out *sheetText, c cell, row, column int) error {
	fault := func(kind error, text string) error {
		name, _ := excelize.CoordinatesToCellName(column, row)
		return textfile.Errorf(row, kind, "the cell %s %s", name, text)
	}
	value, ok := b.typed(c)
	switch {
	case c.formula && !c.hasValue && c.kind != "str":
		return fault(source.ErrMalformed, "has a formula but no value; open the workbook in a spreadsheet program and save it")
	case !ok:
		return fault(source.ErrMalformed, "is damaged")
	case value == "":
		return nil
	case row < out.row || row == out.row && (column < out.column || column == out.column && out.Len() > 0) || row > excelize.TotalRows:
		return fault(source.ErrMalformed, "is out of order")
	case column > textfile.MaxFields || out.Len()+len(value) > maxWorkbookBytes:
		return fault(source.ErrLimit, "is beyond the limit on the columns or the text of a sheet")
	}
	if row > out.row {
		out.WriteString(strings.Repeat("\n", row-out.row))
		out.row, out.column = row, 1
	}
	out.WriteString(strings.Repeat(",", column-out.column))
	if out.column = column; strings.ContainsAny(value, ",\"\r\n") {
		value = `"` + quoted.Replace(value) + `"`
	}
	out.WriteString(value)
	return nil
}

var quoted = strings.NewReplacer(`"`, `""`, "\r\n", " ", "\r", " ", "\n", " ")

// typed returns a cell as a person would type it.
func (b *workbook) typed(c cell) (string, bool) {
	if c.value == "" {
		return "", true
	}
	switch c.kind {
	case "s":
		i, err := strconv.Atoi(strings.TrimSpace(c.value))
		if err != nil || b.SharedStrings == nil || i < 0 || i >= len(b.SharedStrings.SI) {
			return "", false
		}
		return b.SharedStrings.SI[i].String(), true
	case "b":
		value, err := strconv.ParseBool(c.value)
		return strings.ToUpper(strconv.FormatBool(value)), err == nil
	case "", "n":
		return b.format(c.style).show(c.value, b.from1904)
	case "d": // ISO 8601, in which a cell's clock has no zone
		return strings.TrimSuffix(c.value, "Z"), true
	}
	return c.value, true
}
