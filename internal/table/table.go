// Package table is the one reader of tables. It turns a CSV file, a sheet of an
// xlsx workbook or the files of a zip archive into rows of cells, and reads a
// cell as people type it. It knows nothing of what a table is about.
//
// A sheet becomes the text that a careful person would type for it, so whatever
// reads text reads a workbook too. Errors about a file are [*source.Error]s.
package table

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// maxCells bounds a table that is held as rows.
const maxCells = 2_000_000

// A Table is all the rows of one file or sheet that hold anything.
type Table struct {
	Rows []Row
	// Sheet is the name of the sheet, or of the archive's file.
	Sheet string
	// Separator stood between the cells.
	Separator byte
	// Assumptions says, in sentences, what was taken for granted or left out.
	Assumptions []string

	whole Spelling // what all its cells prove
}

// A Row is the trimmed cells of one line of a file or row of a sheet.
type Row struct {
	// Line counts from 1.
	Line  int
	Cells []string
}

// Cell returns the cell of that column, or nothing if the row has none.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Read returns the one table of a file. Where a workbook or an archive holds
// several, sheet names the one to read.
func Read(r io.Reader, sheet string) (Table, error) {
	file, err := Open(r, sheet)
	if err != nil {
		return Table{}, err
	}
	if len(file.Parts) > 1 {
		names := make([]string, len(file.Parts))
		for i, part := range file.Parts {
			names[i] = part.Name
		}
		return Table{}, textfile.Ambiguous(0, source.OptionSheet, "the archive holds several files: %s", textfile.Quote(names))
	}
	part := file.Parts[0]
	text, err := part.Text()
	if err != nil {
		return Table{}, part.Blame(err)
	}
	s, cells := text.Scanner(), 0
	t := Table{Sheet: part.Name, Separator: s.Separator, Assumptions: slices.Concat(file.Assumptions, text.Assumptions)}
	for s.Scan() {
		if cells += len(s.Fields); cells > maxCells {
			return Table{}, part.Blame(textfile.Errorf(s.Line, source.ErrLimit, "the table has more than the limit of %d cells", maxCells))
		}
		t.Rows = append(t.Rows, Row{Line: s.Line, Cells: slices.Clone(s.Fields)})
	}
	if err := s.Err(); err != nil {
		return Table{}, part.Blame(err)
	}
	t.whole, _ = t.proof(func(r Row) []string { return r.Cells })
	return t, nil
}

// A File is the parts of a file that are to be read.
type File struct {
	// Parts is never empty. Only an archive has more than one.
	Parts []Part
	// Assumptions says what was left out.
	Assumptions []string
}

// A Part is a file of text, a sheet, or a file in an archive.
type Part struct {
	// Name is empty for a file of text.
	Name string
	// Text unpacks and decodes the part, each time that it is called.
	Text func() (textfile.Text, error)
}

// Blame puts the part's name before an error about it.
func (p Part) Blame(err error) error {
	if p.Name == "" || err == nil {
		return err
	}
	return fmt.Errorf("in %.80q: %w", p.Name, err)
}

// Open returns the parts of a file, told by its content. If sheet is not empty it
// names, in any letter case, the sheet of a workbook or the file of an archive.
func Open(r io.Reader, sheet string) (File, error) {
	raw, err := textfile.Load(r)
	if err != nil {
		return File{}, err
	}
	sheet = strings.TrimSpace(sheet)
	switch {
	case isZip(raw.Bytes):
		return openZip(raw, sheet)
	case sheet != "":
		if _, err := raw.Text(); err != nil {
			return File{}, err
		}
		return File{}, notFound("the file is text, and has no sheet %.60q", sheet)
	}
	return File{Parts: []Part{{Text: raw.Text}}}, nil
}

func notFound(format string, args ...any) error {
	err := textfile.Errorf(0, source.ErrNotFound, format, args...)
	err.Option = source.OptionSheet
	return err
}
