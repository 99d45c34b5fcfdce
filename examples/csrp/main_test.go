package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/ratebook-go/ratebook/examples/internal/cli/clitest"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

func TestSample(t *testing.T) {
	clitest.Golden(t, program, "sample.txt")
	testkit.Says(t, clitest.Output(t, program, "-format", "html"), "gives no factor", "<svg")
	testkit.Says(t, clitest.Output(t, program, "-readings"), "each-hour")
}

func TestSaveState(t *testing.T) {
	path := filepath.Join(t.TempDir(), "state.json")
	clitest.Output(t, program, "-save-state", path)
	testkit.Says(t, string(testkit.Must(os.ReadFile(path))), `"through": "2019-09"`, `"set_in": "2019-07"`)
}

func TestBadInput(t *testing.T) {
	path := filepath.Join(t.TempDir(), "case.json")
	testkit.Must(0, os.WriteFile(path, []byte(`{"option": "reservation", "from": "2019-05", "through": "2019-09"}`), 0o600))
	clitest.Fails(t, program, "rates.reservation_per_kw_month: is required", "-case", path)
}
