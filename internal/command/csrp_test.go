package command

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/ratebook-go/ratebook/internal/cli/clitest"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

const csrpDoor door = "csrp"

func TestCSRPSample(t *testing.T) {
	csrpDoor.golden(t, "sample.txt")
	testkit.Says(t, clitest.Output(t, csrpDoor, "-format", "html"), "gives no factor", "<svg")
	testkit.Says(t, clitest.Output(t, csrpDoor, "-readings"), "each-hour")
}

func TestCSRPSaveState(t *testing.T) {
	path := filepath.Join(t.TempDir(), "state.json")
	clitest.Output(t, csrpDoor, "-save-state", path)
	testkit.Says(t, string(testkit.Must(os.ReadFile(path))), `"through": "2019-09"`, `"set_in": "2019-07"`)
}

func TestCSRPBadInput(t *testing.T) {
	path := filepath.Join(t.TempDir(), "case.json")
	testkit.Must(0, os.WriteFile(path, []byte(`{"option": "reservation", "from": "2019-05", "through": "2019-09"}`), 0o600))
	clitest.Fails(t, csrpDoor, "rates.reservation_per_kw_month: is required", "-case", path)
}
