package table

import (
	"archive/zip"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// maxMembers bounds the files of an archive or workbook: 25 years of one a day.
const maxMembers = 10_000

func isZip(raw string) bool {
	return strings.HasPrefix(raw, "PK\x03\x04") || strings.HasPrefix(raw, "PK\x05\x06")
}

// unzip lists a zip file that unpacks to no more than limit bytes. The sizes are
// those that it declares; package zip fails a file as soon as it gives more.
func unzip(raw string, limit uint64) (*zip.Reader, uint64, error) {
	if strings.Count(raw, "PK\x01\x02") > maxMembers { // before they are all listed in memory
		return nil, 0, textfile.Errorf(0, source.ErrLimit, "the archive holds more than the limit of %d files", maxMembers)
	}
	archive, err := zip.NewReader(strings.NewReader(raw), int64(len(raw)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, 0, damaged(err)
	}
	var size uint64
	for _, member := range archive.File {
		if size += min(member.UncompressedSize64, limit+1); size > limit {
			return nil, 0, textfile.Errorf(0, source.ErrLimit, "the file unpacks to more than the limit of %d MiB", limit>>20)
		}
		if member.Flags&1 != 0 {
			return nil, 0, textfile.Errorf(0, source.ErrFormat, "the archive is locked with a password; unpack it first")
		}
	}
	return archive, size, nil
}

func damaged(err error) error {
	return textfile.Errorf(0, source.ErrMalformed, "the workbook or zip archive is damaged or cut off: %.200v", err)
}

func holds(archive *zip.Reader, name string) bool {
	return slices.ContainsFunc(archive.File, func(member *zip.File) bool {
		return strings.EqualFold(strings.ReplaceAll(member.Name, `\`, "/"), name)
	})
}

func openZip(raw textfile.Raw, sheet string) (File, error) {
	archive, _, err := unzip(raw.Bytes, textfile.MaxBytes)
	switch {
	case err != nil:
		return File{}, err
	case holds(archive, "xl/workbook.xml"):
		return openWorkbook(raw.Bytes, sheet)
	case holds(archive, "[Content_Types].xml"), holds(archive, "mimetype"):
		_, err := raw.Text() // which names the kind of document
		return File{}, err
	}
	var members []*zip.File
	var names, others, notes []string
	for _, member := range archive.File {
		switch name := baseName(member); {
		case member.FileInfo().IsDir(), strings.HasPrefix(name, "."), strings.HasPrefix(name, "~$"):
		case isDocument(name), isNotes.MatchString(name):
			if others = append(others, member.Name); isNotes.MatchString(name) && len(notes) < maxNotes && member.UncompressedSize64 <= maxNotesBytes {
				text, _ := memberText(member, "", new(uint64)) // a fault in them loses no reading
				notes = append(notes, text.Content)
			}
		default:
			members, names = append(members, member), append(names, member.Name)
		}
	}
	if len(members) == 0 {
		return File{}, textfile.Errorf(0, source.ErrFormat, "the zip archive holds no table")
	}
	var file File
	if len(others) > 0 {
		file.Assumptions = []string{fmt.Sprintf("These files of the archive hold no table: %s.", textfile.Quote(others))}
	}
	if named := slices.DeleteFunc(slices.Clone(members), func(member *zip.File) bool {
		return !strings.EqualFold(member.Name, sheet) && !strings.EqualFold(baseName(member), sheet)
	}); len(named) > 0 {
		members, sheet = named, ""
	}
	if sheet != "" && slices.ContainsFunc(members, func(member *zip.File) bool { return !strings.EqualFold(path.Ext(member.Name), ".xlsx") }) {
		return File{}, notFound("the archive has no file %.60q; it holds %s", sheet, textfile.Quote(names))
	}
	left := uint64(maxWorkbookBytes) // for all the workbooks in it
	for _, member := range members {
		file.Parts = append(file.Parts, Part{Name: member.Name, Text: func() (textfile.Text, error) {
			text, err := memberText(member, sheet, &left)
			text.Notes = strings.Join(append(notes[:len(notes):len(notes)], text.Notes), "\n")
			return text, err
		}})
	}
	return file, nil
}

func baseName(member *zip.File) string { return path.Base(strings.ReplaceAll(member.Name, `\`, "/")) }

// isDocument reports whether a name is of what comes with a download, for people
// or for a browser to show it.
func isDocument(name string) bool {
	name = strings.ToLower(name)
	return strings.HasPrefix(name, "readme") || strings.HasPrefix(name, "licen") || name == "thumbs.db" || name == "desktop.ini" ||
		slices.Contains([]string{".xsl", ".xslt", ".xsd", ".css", ".htm", ".html", ".pdf", ".png", ".jpg", ".gif", ".md", ".doc", ".docx"}, path.Ext(name))
}

func unpack(member *zip.File) (string, error) {
	r, err := member.Open()
	if err != nil {
		return "", damaged(err)
	}
	defer r.Close()
	content, err := textfile.ReadAll(r, int64(member.UncompressedSize64), textfile.MaxBytes)
	if err != nil {
		return "", damaged(err)
	}
	return content, nil
}

// memberText returns the text of a file in an archive. If that is a workbook, what
// it unpacks to is taken from left.
func memberText(member *zip.File, sheet string, left *uint64) (textfile.Text, error) {
	content, err := unpack(member)
	if err != nil {
		return textfile.Text{}, err
	}
	if !isZip(content) && sheet == "" {
		return textfile.Raw{Bytes: content}.Text()
	}
	inner, size, err := unzip(content, maxWorkbookBytes)
	switch {
	case err != nil:
		return textfile.Text{}, err
	case !holds(inner, "xl/workbook.xml"):
		return textfile.Raw{Bytes: content}.Text() // which refuses an archive within an archive
	case size > *left:
		return textfile.Text{}, textfile.Errorf(0, source.ErrLimit, "the archive's workbooks unpack to more than the limit of %d MiB", maxWorkbookBytes>>20)
	}
	*left -= size
	book, err := openWorkbook(content, sheet)
	if err != nil {
		return textfile.Text{}, err
	}
	text, err := book.Parts[0].Text()
	text.Assumptions = book.Assumptions
	return text, err
}
