// Package workbook writes a year's formula rate as the Excel file that section 4
// of Schedule 21 requires.
package workbook

import (
	"fmt"
	"io"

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
// with.
//
// Schedule 21 §§ 4.1.1.2(i) and 4.1.1.3(ii).
func Write(w io.Writer, r formularate.Result) error {
	m := formula.Of(r)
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
		err = f.Write(w)
	}
	if err != nil {
		return fmt.Errorf("writing the workbook: %w", err)
	}
	return nil
}
