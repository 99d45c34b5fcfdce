package cli_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/internal/cli/clitest"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

func TestAWorkbookHasSheetsForReadingsAndDifferences(t *testing.T) {
	paid := file(t, "paid.csv", "period,code,amount\nJun-12,reservation,200\n2012-07,fee,(1)\n")
	book := testkit.Must(excelize.OpenReader(strings.NewReader(clitest.Output(t, toy(), "-readings", "-compare", paid, "-format", "xlsx"))))
	rows := func(sheet string) string {
		return fmt.Sprint(testkit.Must(book.GetRows(sheet, excelize.Options{RawCellValue: true})))
	}
	has(t, rows("Other readings"), "[rate low -100 200 Toy 2", "there is no rate") // 100 kW × $2
	has(t, rows("Differences"), "[2012-06 A reservation 300 200 -100 rate = low]", "fee  -1 -1")
}
