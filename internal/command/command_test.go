package command

import (
	"encoding/json"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ratebook-go/ratebook/casefile"
	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/examples"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/cli/clitest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/vder"
)

type ratebook struct{}

func (ratebook) Run(args []string, stdout, stderr io.Writer) int {
	return Run(args, strings.NewReader(""), stdout, stderr)
}

func TestHelpAndVersion(t *testing.T) {
	for _, word := range []string{"help", "-h", "--help"} {
		clitest.Golden(t, ratebook{}, "help.txt", word)
	}
	clitest.Golden(t, ratebook{}, "dlrp/help.txt", "help", "dlrp")
	testkit.Says(t, clitest.Output(t, ratebook{}, "credit", "-h"), "Usage: ratebook credit [flags]", "-init DIR", "!-party", "!-adjust")
	testkit.Says(t, clitest.Output(t, creditDoor, "-h"), "Usage: go run ./examples/credit [flags]")
	testkit.Says(t, clitest.Output(t, ratebook{}, "--version"), "ratebook ", " go1.")
	clitest.Fails(t, ratebook{}, "Usage: ratebook SUBCOMMAND")
	clitest.Fails(t, ratebook{}, `ratebook: "drlp" is not a subcommand`, "drlp")
	clitest.Fails(t, ratebook{}, "ratebook dlrp: flag provided but not defined", "dlrp", "-x")
}

func TestTheManualListsEveryFlag(t *testing.T) {
	manual := content("../../docs/command.md") + strings.ReplaceAll(strings.ReplaceAll(content("../../docs/case-files.md"), "_", "-"), "| `", "`-")
	for _, s := range subcommands() {
		for line := range strings.Lines(clitest.Output(t, ratebook{}, s.name, "-h")) {
			if strings.HasPrefix(line, "  -") && !strings.Contains(manual, "`"+strings.Fields(line)[0]) {
				t.Errorf("%s: the manual lacks %s", s.name, strings.Fields(line)[0])
			}
		}
	}
}

func TestEachSampleGivesTheSameFromTables(t *testing.T) {
	for d, views := range map[door][]string{
		dlrpDoor: nil, csrpDoor: nil, curtailDoor: nil, creditDoor: nil,
		vderDoor: {"-ledger"}, formularateDoor: {"-charges", "-true-up"}, transmissionDoor: {"-true-up"},
	} {
		tables, plain := d.started(t, "case.json"), d.edited(t, "case.json")
		if !strings.Contains(content(plain), `"note"`) {
			change(t, plain, "{", "{"+strings.Split(content(tables), "\n")[1])
		}
		for _, view := range append(views, "-working") {
			want := clitest.Output(t, d, view, "-format", "json", "-case", plain)
			if diff := cmp.Diff(want, clitest.Output(t, d, view, "-format", "json", "-case", tables)); diff != "" {
				t.Errorf("%s %s: %s", d, view, diff)
			}
		}
	}
}

func TestInitOverwritesNothing(t *testing.T) {
	mine := file(t, "events.csv", "mine")
	clitest.Fails(t, dlrpDoor, "events.csv exists, so nothing was written", "-init", filepath.Dir(mine))
	clitest.Fails(t, dlrpDoor, "nothing was written", "-init", mine)
	clitest.Fails(t, dlrpDoor, "-init takes no other flag", "-init", t.TempDir(), "-working")
	if left := testkit.Must(os.ReadDir(filepath.Dir(mine))); len(left) != 1 || content(mine) != "mine" {
		t.Errorf("the folder holds %v", left)
	}
}

func TestATariffsProblemNamesItsCell(t *testing.T) {
	clitest.Fails(t, dlrpDoor, `(accounts.csv, row 2, column "Contracted kW")`, "-case", dlrpDoor.started(t, "accounts.csv", "200", "-200"))
	clitest.Fails(t, vderDoor, `(subscribers.csv, row 2; the table has no column "percent")`,
		"-case", vderDoor.started(t, "subscribers.csv", ",Percent", "", ",65%", "", ",30%", ""))
}

func TestAnArchivedInputIsACase(t *testing.T) {
	sample := func(d door) fs.FS { return testkit.Must(fs.Sub(examples.Samples(), string(d)+"/sample")) }
	filing := testkit.Must(testkit.Must(casefile.ReadFS[rateCase](sample(formularateDoor), "case.json")).Input.input())
	archived(t, filing)
	archived(t, testkit.Must(casefile.ReadFS[dlrp.Input](sample(dlrpDoor), "case.json")).Input)
	archived(t, testkit.Must(casefile.ReadFS[csrp.Input](sample(csrpDoor), "case.json")).Input)
	archived(t, testkit.Must(casefile.ReadFS[curtail.Input](sample(curtailDoor), "case.json")).Input)
	archived(t, testkit.Must(casefile.ReadFS[vder.Input](sample(vderDoor), "case.json")).Input)
	archived(t, testkit.Must(casefile.Read[vder.Input](conEdisonCase)).Input)
	archived(t, testkit.Must(casefile.ReadFS[credit.Input](sample(creditDoor), "case.json")).Input)
	archived[transmission.Input](t, testkit.Must(casefile.ReadFS[billingCase](sample(transmissionDoor), "case.json")).Input.Input)
}

// archived requires that in, and an input with one blank entry in each list, open
// as a case just as encoding/json opens them.
func archived[I any](t *testing.T, in I) {
	t.Helper()
	var blank I
	furnish(reflect.ValueOf(&blank).Elem())
	for _, in := range []I{in, blank} {
		data := testkit.Must(json.Marshal(in))
		var want I
		testkit.Must(0, json.Unmarshal(data, &want))
		got, err := casefile.Read[I](file(t, "case.json", string(data)))
		if err != nil {
			t.Errorf("%T: %v", in, err)
		} else if diff := cmp.Diff(want, got.Input); diff != "" {
			t.Errorf("%T: %s", in, diff)
		}
	}
}

func furnish(v reflect.Value) {
	if _, own := v.Interface().(json.Marshaler); own {
		return
	}
	switch k := v.Kind(); {
	case k == reflect.Pointer && v.Type().Elem().Kind() == reflect.Struct:
		v.Set(reflect.New(v.Type().Elem()))
		furnish(v.Elem())
	case k == reflect.Slice && v.Type().Elem().Kind() == reflect.Struct && v.Type().Elem().NumField() > 0 && v.Type().Elem().Field(0).IsExported():
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		furnish(v.Index(0))
	case k == reflect.Struct:
		for f, part := range v.Fields() {
			if f.IsExported() {
				furnish(part)
			}
		}
	}
}

func TestAColumnThatIsWrongThroughoutHidesNoOtherProblem(t *testing.T) {
	for rows, want := range map[int]string{10: "!not listed", 11: "satellites[].mass_market: and 1 more", 200: "and 190 more"} {
		var stderr strings.Builder
		path := vderDoor.started(t, "subscribers.csv", "school,SC3,No,30%", strings.Repeat("a,SC1,maybe,1%\n", rows)+"b,SC1,No,half")
		vderDoor.Run([]string{"-case", path}, io.Discard, &stderr)
		testkit.Says(t, stderr.String(), want, "satellites[10].mass_market", "!satellites[11].mass_market", `"half" is not a number`)
	}
}

func TestATablesFaultIsSaidOnce(t *testing.T) {
	var stderr strings.Builder
	path := vderDoor.started(t, "capacity-rate.csv", "2019-06-01", "6/1/2019", "2019-08-01", "8/1/2019")
	if vderDoor.Run([]string{"-case", path}, io.Discard, &stderr); strings.Count(stderr.String(), "date_order") != 1 {
		t.Errorf("got %s", &stderr)
	}
	clitest.Fails(t, vderDoor, "case.json: the file is JSON", "-case", vderDoor.started(t, "case.json", "subscribers.csv", "case.json"))
}
