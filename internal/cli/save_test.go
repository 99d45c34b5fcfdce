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

func TestOutWritesOnlyANewFile(t *testing.T) {
	dir := t.TempDir()
	for name, want := range map[string]string{"a.HTML": "<h1>", "a.txt": "$300.00", "a.csv": "period,party", "a.xlsx": "PK"} {
		if stdout := clitest.Output(t, toy(), "-out", filepath.Join(dir, name)); stdout != "" {
			t.Errorf("printed %q", stdout)
		}
		has(t, content(filepath.Join(dir, name)), want)
	}
	state := filepath.Join(dir, "state.json")
	clitest.Fails(t, toy(), "exists, and is left alone", "-out", filepath.Join(dir, "a.txt"), "-format", "json", "-save-state", state)
	clitest.Fails(t, toy(), "-format pdf is not available", "-out", filepath.Join(dir, "a.pdf"))
	clitest.Fails(t, toy(), "is not an ordinary file", "-out", filepath.Join(dir, "b.txt"), "-save-state", dir)
	if left := testkit.Must(os.ReadDir(dir)); len(left) != 4 {
		t.Errorf("the failed runs left %v", left)
	}
	has(t, content(filepath.Join(dir, "a.txt")), "$300.00")
}
