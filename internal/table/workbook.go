package table

import (
	"archive/zip"
	"encoding/xml"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// The limits on a workbook. Package excelize holds all but the sheets as
// structures, which are many times the size of their tags. Four attributes count as one.
const (
	maxWorkbookBytes = 128 << 20 // packed, and unpacked
	maxSheets        = 1000
	maxTextTags      = 4_500_000 // in its shared texts: four for each row of a full sheet
	maxOtherTags     = 500_000   // in its styles, theme and lists of parts
)

// The limits on what is heeded of the notes that come with a table.
const maxNotes, maxNotesBytes = 4, 64 << 10

var isNotes = regexp.MustCompile(`(?i)^\W*(read.?me|notes?|about|info|information|instructions|cover|legend|meta.?data|disclaimer|help)(\W*|\.txt|\.md)$`)

// A workbook is an open xlsx file.
type workbook struct {
	*excelize.File
	from1904 bool
	formats  map[int]format // by style
}

// openWorkbook returns the sheet of that name, or the only one that is shown and
// holds anything but notes.
func openWorkbook(raw, sheet string) (File, error) {
	book, err := newWorkbook(raw)
	if err != nil {
		return File{}, err
	}
	defer book.Close()
	sheets, err := book.sheets()
	if err != nil {
		return File{}, err
	}
	names := book.GetSheetList()
	var shown, hidden, notes, noted []string
	for i, name := range names {
		switch visible, _ := book.GetSheetVisible(name); {
		case sheet != "":
			if strings.EqualFold(strings.TrimSpace(name), sheet) {
				shown = []string{name}
			} else if visible && isNotes.MatchString(name) {
				noted = append(noted, name)
			}
		case !valueTag.Match(sheets[i]):
		case visible:
			shown = append(shown, name)
		default:
			hidden = append(hidden, name)
		}
	}
	if data := slices.DeleteFunc(slices.Clone(shown), isNotes.MatchString); len(data) == 1 && sheet == "" {
		shown, noted = data, slices.DeleteFunc(shown, func(name string) bool { return name == data[0] })
	}
	for _, name := range noted[:min(len(noted), maxNotes)] {
		text, _ := book.text(name, sheets[slices.Index(names, name)]) // a fault in them loses no reading
		notes = append(notes, text[:min(len(text), maxNotesBytes)])
	}
	switch {
	case len(shown) > 1, len(shown) == 0 && len(hidden) > 0:
		return File{}, textfile.Ambiguous(0, source.OptionSheet, "the workbook has the sheets %s", textfile.Quote(names))
	case len(shown) == 0 && sheet != "":
		return File{}, notFound("the workbook has no sheet %.60q; it has %s", sheet, textfile.Quote(names))
	case len(shown) == 0:
		return File{}, textfile.Errorf(0, source.ErrFormat, "the workbook is empty")
	}
	part := Part{Name: shown[0]}
	content, err := book.text(part.Name, sheets[slices.Index(names, part.Name)])
	if err != nil {
		return File{}, part.Blame(err)
	}
	part.Text = func() (textfile.Text, error) {
		return textfile.Text{Content: content, Separator: ',', Sheet: part.Name, Notes: strings.Join(notes, "\n")}, nil
	}
	file := File{Parts: []Part{part}}
	if len(hidden) > 0 {
		file.Assumptions = []string{fmt.Sprintf("Hidden sheets were left out: %s.", textfile.Quote(hidden))}
	}
	if len(noted) > 0 {
		file.Assumptions = append(file.Assumptions, fmt.Sprintf("These sheets were taken for notes, and not for tables: %s.", textfile.Quote(noted)))
	}
	return file, nil
}

func newWorkbook(raw string) (*workbook, error) {
	archive, _, err := unzip(raw, maxWorkbookBytes)
	if err == nil && len(raw) > maxWorkbookBytes {
		err = textfile.Errorf(0, source.ErrLimit, "the workbook is larger than the limit of %d MiB", maxWorkbookBytes>>20)
	}
	if err == nil {
		err = countTags(archive)
	}
	if err != nil {
		return nil, err
	}
	// With these limits nothing goes to a temporary file.
	f, err := excelize.OpenReader(strings.NewReader(raw), excelize.Options{UnzipSizeLimit: maxWorkbookBytes, UnzipXMLSizeLimit: maxWorkbookBytes})
	if err != nil {
		return nil, damaged(err)
	}
	props, err := f.GetWorkbookProps()
	if err != nil {
		return nil, damaged(err)
	}
	return &workbook{File: f, from1904: props.Date1904 != nil && *props.Date1904, formats: map[int]format{}}, nil
}

// countTags refuses a workbook whose parts would not fit in memory once parsed.
func countTags(archive *zip.Reader) error {
	var texts, others int
	for _, member := range archive.File {
		name := strings.ToLower(baseName(member))
		count := &others
		switch {
		case name == "sharedstrings.xml", name == "calcchain.xml":
			count = &texts
		case strings.HasPrefix(name, "sheet") && path.Ext(name) == ".xml", path.Ext(name) != ".xml" && path.Ext(name) != ".rels":
			continue
		}
		content, err := unpack(member)
		if err != nil {
			return err
		}
		if *count += strings.Count(content, "<") + strings.Count(content, "/>") + strings.Count(content, "=")/4; texts > maxTextTags || others > maxOtherTags {
			return textfile.Errorf(0, source.ErrLimit, "the workbook has more texts, formulas or styles than the limit; save the sheet as CSV")
		}
	}
	return nil
}

func (b *workbook) part(name string) []byte {
	content, _ := b.Pkg.Load(name)
	bytes, _ := content.([]byte)
	return bytes
}

// sheets takes out the XML of each sheet, in the order of their names.
func (b *workbook) sheets() ([][]byte, error) {
	var list struct {
		Links []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if err := xml.Unmarshal(b.part("xl/_rels/workbook.xml.rels"), &list); err != nil {
		return nil, damaged(err)
	}
	targets := map[string]string{}
	for _, link := range list.Links {
		target := strings.ReplaceAll(link.Target, `\`, "/")
		if !path.IsAbs(target) {
			target = path.Join("/xl", target)
		}
		targets[link.ID] = target[1:]
	}
	var sheets [][]byte
	for _, sheet := range b.WorkBook.Sheets.Sheet {
		content := b.part(targets[sheet.ID])
		if content == nil {
			return nil, damaged(fmt.Errorf("the sheet %.60q is missing", sheet.Name))
		}
		if sheets = append(sheets, content); len(sheets) > maxSheets {
			return nil, textfile.Errorf(0, source.ErrLimit, "the workbook has more than the limit of %d sheets", maxSheets)
		}
	}
	for _, sheet := range b.WorkBook.Sheets.Sheet {
		b.Pkg.Store(targets[sheet.ID], []byte("<worksheet/>")) // so that excelize parses none of it
	}
	return sheets, nil
}

var valueTag = regexp.MustCompile(`[<:](v|is|f)[ >]`)
