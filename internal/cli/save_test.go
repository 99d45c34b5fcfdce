package cli_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/ratebook-go/ratebook/internal/cli/clitest"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

func content(name string) string { return string(testkit.Must(os.ReadFile(name))) }

func TestASavedStateIsTheNextCasesState(t *testing.T) {
	saved := filepath.Join(t.TempDir(), "state.json")
	has(t, clitest.Output(t, toy(), "-save-state", saved), "$300.00")
	next := file(t, "next.json", `{"kw": 1, "state": `+content(saved)+`}`)
	clitest.Output(t, toy(), "-case", next, "-save-state", saved)
	has(t, content(saved), `"runs": 2`)
	if left := testkit.Must(os.ReadDir(filepath.Dir(saved))); len(left) != 1 {
		t.Errorf("the folder holds %v", left)
	}
}

func TestSavingAStateLosesNothing(t *testing.T) {
	const precious = `{"kw": 1}`
	name := file(t, "case.json", precious)
	clitest.Fails(t, toy(), "so it is left alone", "-case", name, "-save-state", name)
	clitest.Fails(t, toy(), "is not an ordinary file", "-save-state", filepath.Dir(name))
	clitest.Fails(t, toy(), "-save-state: ", "-save-state", filepath.Join(name, "state.json"))
	clitest.Fails(t, toy(), "cannot write", "-save-state", filepath.Join(t.TempDir(), "absent", "state.json"))
	earlier := file(t, "state.json", `{"version": 1, "runs": 9}`)
	clitest.Fails(t, toy(), "stopped half way", "-format", "half", "-save-state", earlier)
	if content(name) != precious || content(earlier) != `{"version": 1, "runs": 9}` {
		t.Error("a run that failed changed a file")
	}
}
