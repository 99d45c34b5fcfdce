// Package tabletest makes workbooks and archives for tests.
package tabletest

import (
	"archive/zip"
	"hash/crc32"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/internal/testkit"
)

// A Sheet is given as lines of cells between commas, without quotes.
type Sheet struct {
	Name, CSV string
	Hidden    bool
}

func must(err error) { testkit.Must(0, err) }

// Workbook returns an xlsx file. As in a spreadsheet, a cell such as 1.5 becomes a
// number, and one such as 2012-07-18 13:00 a date; one with a leading zero stays text.
func Workbook(sheets ...Sheet) string {
	book := excelize.NewFile()
	must(book.SetSheetName("Sheet1", sheets[0].Name))
	for _, sheet := range sheets {
		testkit.Must(book.NewSheet(sheet.Name))
		must(book.SetSheetVisible(sheet.Name, !sheet.Hidden))
		for row, line := range strings.Split(sheet.CSV, "\n") {
			for column, text := range strings.Split(line, ",") {
				cell := testkit.Must(excelize.CoordinatesToCellName(column+1, row+1))
				if x, err := strconv.ParseFloat(text, 64); err == nil && strconv.FormatFloat(x, 'f', -1, 64) == text {
					must(book.SetCellValue(sheet.Name, cell, x))
				} else if at, err := time.Parse("2006-01-02 15:04", text); err == nil {
					must(book.SetCellValue(sheet.Name, cell, at))
					must(book.SetCellStyle(sheet.Name, cell, cell, testkit.Must(book.NewStyle(&excelize.Style{NumFmt: 22}))))
				} else if text != "" {
					must(book.SetCellValue(sheet.Name, cell, text))
				}
			}
		}
	}
	return testkit.Must(book.WriteToBuffer()).String()
}

// Zip returns an archive of files, each given as its name and then its content.
func Zip(files ...string) string {
	var out strings.Builder
	w := zip.NewWriter(&out)
	for i := 0; i < len(files); i += 2 {
		testkit.Must(io.WriteString(testkit.Must(w.CreateHeader(&zip.FileHeader{Name: files[i]})), files[i+1]))
	}
	must(w.Close())
	return out.String()
}

// Declare returns an archive of one file that claims to unpack to size bytes.
func Declare(name, content string, size uint64) string {
	var out strings.Builder
	w := zip.NewWriter(&out)
	header := zip.FileHeader{Name: name, CRC32: crc32.ChecksumIEEE([]byte(content)), CompressedSize64: uint64(len(content)), UncompressedSize64: size}
	testkit.Must(io.WriteString(testkit.Must(w.CreateRaw(&header)), content))
	must(w.Close())
	return out.String()
}

func open(archive string) *zip.Reader {
	return testkit.Must(zip.NewReader(strings.NewReader(archive), int64(len(archive))))
}

// Part returns one file of an archive or workbook.
func Part(archive, name string) string {
	return string(testkit.Must(io.ReadAll(testkit.Must(open(archive).Open(name)))))
}

// Replace returns an archive or workbook with other content in one of its files.
func Replace(archive, name, content string) string {
	files := []string{name, content}
	for _, member := range open(archive).File {
		if member.Name != name {
			files = append(files, member.Name, Part(archive, member.Name))
		}
	}
	return Zip(files...)
}
