// Package workbook writes a year's formula rate as the Excel file that section 4
// of Schedule 21 requires.
package workbook

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/internal/formula"
	"github.com/ratebook-go/ratebook/internal/check"
)

// Write writes an xlsx file with the seventeen worksheets of Attachment E-2, after
// a sheet of the readings and notes of r.Statement. The result must come from
// [formularate.Settle].
//
// Inputs are shaded yellow, and each has its source beside it. Every other number
// is a live formula, made from the same definition as the result, that also stores
// its value for viewers that do not calculate. Names stay text, whatever they begin
// with, and their control and reordering characters are replaced.
//
// Schedule 21 §§ 4.1.1.2(i) and 4.1.1.3(ii).
func Write(w io.Writer, r formularate.Result) error {
	m := formula.Of(r.Substation.Total)
	var l check.List
	if w == nil {
		l.Missing("writer", "")
	}
	if m == nil {
		l.MissingBecause("result", "", "must come from formularate.Settle")
	}
	if err := l.Err(); err != nil {
		return err
	}
	f := excelize.NewFile()
	defer f.Close()
	err := layOut(m, r.Statement).write(f)
	if err == nil {
		err = writeInOrder(w, f)
	}
	if err != nil {
		return fmt.Errorf("writing the workbook: %w", err)
	}
	return nil
}

// writeInOrder writes the parts of f in order of name. Excelize writes streamed
// sheets in no fixed order, so the same workbook would not give the same bytes.
func writeInOrder(w io.Writer, f *excelize.File) error {
	unordered, err := f.WriteToBuffer()
	if err != nil {
		return err
	}
	parts, err := zip.NewReader(bytes.NewReader(unordered.Bytes()), int64(unordered.Len()))
	if err != nil {
		return err
	}
	slices.SortFunc(parts.File, func(a, b *zip.File) int { return cmp.Compare(a.Name, b.Name) })
	ordered := zip.NewWriter(w)
	for _, part := range parts.File {
		if err := ordered.Copy(part); err != nil {
			return err
		}
	}
	return ordered.Close()
}
