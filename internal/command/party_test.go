package command

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ratebook-go/ratebook/internal/cli/clitest"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

// cells returns the names of a workbook's sheets, and all that they show.
func cells(workbook string) (sheets []string, text string) {
	book := testkit.Must(excelize.OpenReader(strings.NewReader(workbook)))
	for _, name := range book.GetSheetList() {
		text += fmt.Sprintln(testkit.Must(book.GetRows(name)))
	}
	return book.GetSheetList(), text
}

func TestOneCustomerSeesNothingOfAnother(t *testing.T) {
	curtailed := curtailDoor.started(t, "case.json", "Illustrative:", "Quarry was late.")
	quarry := filepath.Join(filepath.Dir(curtailed), "quarry.csv")
	rows := strings.SplitAfter(content(quarry), "\n")
	change(t, quarry, rows[1], rows[1]+rows[1])
	for _, c := range []struct {
		door                door
		path, party, others string
	}{
		{curtailDoor, curtailed, "Mill", "quarry"},
		{vderDoor, vderDoor.started(t, "case.json"), "homes", "school"},
	} {
		for _, format := range []string{"text", "json", "csv", "html", "xlsx"} {
			got := clitest.Output(t, c.door, "-case", c.path, "-party", c.party, "-format", format)
			if format == "xlsx" {
				_, got = cells(got)
			}
			if !strings.Contains(got, c.party) || strings.Contains(strings.ToLower(got), c.others) {
				t.Errorf("%s as %s lacks %s or names %s", c.door, format, c.party, c.others)
			}
		}
	}
	var stderr bytes.Buffer
	curtailDoor.Run([]string{"-case", curtailed, "-party", "Mill"}, io.Discard, &stderr)
	testkit.Says(t, stderr.String(), "note: Quarry was late.", "quarry.csv")
	testkit.Equal(t, "the quarry's total", curtailDoor.statement(t, "-party", "Quarry").Lines[0].Amount, "167.70") // see TestCurtailSampleTotal
}

func TestEveryCustomersPage(t *testing.T) {
	ids := []string{"../up", "UP", "con", "é 1", "..."}
	path := vderDoor.started(t, "subscribers.csv", "30%\n", "30%\n"+strings.Join(ids, ",SC1,Yes,1%\n")+",SC1,Yes,0.5%\n")
	dir := filepath.Join(t.TempDir(), "pages")
	testkit.Says(t, clitest.Output(t, vderDoor, "-case", path, "-parties", dir), "Wrote 8 statements")
	var names []string
	for _, entry := range testkit.Must(os.ReadDir(dir)) {
		names = append(names, strings.TrimSuffix(entry.Name(), ".html"))
	}
	if want := []string{"UP~2", "bank", "con~2", "homes", "party", "school", "up", "é-1"}; !slices.Equal(names, want) {
		t.Errorf("wrote %q, want %q", names, want)
	}
	if content(filepath.Join(dir, "homes.html")) != clitest.Output(t, vderDoor, "-case", path, "-party", "homes", "-format", "html") {
		t.Error("-party and -parties give different pages")
	}
	clitest.Fails(t, vderDoor, "is not empty", "-case", path, "-parties", dir)
}

func TestAPortfolioIsSharedByARule(t *testing.T) {
	// Two accounts with one load have equal relief.
	path := dlrpDoor.started(t, "accounts.csv", "office.csv\n", "office.csv\nannex,600,9,,office.csv\n")
	change(t, path, `"customer"`, `"aggregator"`)
	whole := dlrpDoor.statement(t, "-case", path).Lines[0]
	part := dlrpDoor.statement(t, "-case", path, "-party", "annex", "-share", "contracted kW").Lines[0]
	testkit.Equal(t, "May's reservation", whole.Amount, "4800") // 800 kW × $6
	testkit.Equal(t, "the annex's share", part.Amount, "3600")  // 600 of 800 kW
}

func TestAdjustments(t *testing.T) {
	path, dir := curtailDoor.started(t, "case.json"), t.TempDir()
	billed, first := filepath.Join(dir, "billed.json"), filepath.Join(dir, "first.json")
	clitest.Output(t, curtailDoor, "-case", path, "-out", billed)
	customers := filepath.Join(filepath.Dir(path), "customers.csv")

	// The quarry's 800 + 500 + 350 kWh each earn a cent more.
	change(t, customers, "$0.08", "$0.07")
	testkit.Equal(t, "the adjustment", curtailDoor.statement(t, "-case", path, "-adjust", billed).Total(), "16.50")
	testkit.Equal(t, "the quarry's", curtailDoor.statement(t, "-case", path, "-adjust", billed, "-party", "Quarry").Total(), "16.50")
	testkit.Equal(t, "the mill's", curtailDoor.statement(t, "-case", path, "-adjust", billed, "-party", "Mill").Total(), "0")

	clitest.Output(t, curtailDoor, "-case", path, "-adjust", billed, "-out", first)
	testkit.Equal(t, "what is left", curtailDoor.statement(t, "-case", path, "-adjust", billed, "-adjust", first).Total(), "0")

	// A customer who was paid by mistake gives all of it back.
	change(t, customers, "Quarry", "Pit")
	paid := curtailDoor.statement(t, "-party", "Quarry").Total()
	testkit.Equal(t, "the refund", curtailDoor.statement(t, "-case", path, "-adjust", billed, "-party", "Quarry").Total().Add(paid), "0")
}

func TestFlagsForCustomersThatCannotBeObeyed(t *testing.T) {
	whole := file(t, "whole.json", clitest.Output(t, dlrpDoor, "-format", "json"))
	mill := file(t, "mill.json", clitest.Output(t, curtailDoor, "-format", "json", "-party", "Mill"))
	for want, args := range map[string][]string{
		`"Pit" is not among the 2 customers, such as "Mill", "Quarry"`: {"curtail", "-party", "Pit"},
		"-share relief or":              {"dlrp", "-party", "office"},
		"-share applies only":           {"vder", "-party", "homes", "-share", "relief"},
		"not divided among customers":   {"vder", "-party", "homes", "-ledger"},
		"cannot be shown to one":        {"vder", "-party", "homes", "-readings"},
		"goes with none of":             {"vder", "-party", "homes", "-parties", t.TempDir()},
		"saved with -party":             {"dlrp", "-party", "office", "-share", "relief", "-adjust", whole},
		`that of "Mill" alone`:          {"curtail", "-party", "Quarry", "-adjust", mill},
		"is not a statement saved with": {"curtail", "-adjust", file(t, "a.csv", "period,amount")},
		"-adjust needs a statement":     {"vder", "-ledger", "-adjust", whole},
		"only one of -readings and":     {"dlrp", "-readings", "-adjust", whole},
	} {
		clitest.Fails(t, ratebook{}, want, args...)
	}
}

func TestACustomersPageSaysThatItIsIllustrative(t *testing.T) {
	for d, args := range map[door][]string{
		vderDoor: {"-party", "homes"}, curtailDoor: {"-party", "Mill"},
		dlrpDoor: {"-party", "office", "-share", "relief"}, csrpDoor: {"-party", "plant", "-share", "relief"},
	} {
		page := func(more ...string) string {
			return clitest.Output(t, d, slices.Concat(args, more, []string{"-format", "html"})...)
		}
		testkit.Says(t, page(), "(illustrative sample)", "not a bill")
		testkit.Says(t, page("-case", d.started(t, "case.json")), "(illustrative sample)", "not a bill")
		testkit.Says(t, page("-case", d.started(t, "case.json", "Illustrative:", "July:")), "!illustrative", "!not a bill")
	}
}
