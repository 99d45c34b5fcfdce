package command

import (
	"encoding/json"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/examples"
	"github.com/ratebook-go/ratebook/internal/cli/clitest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

// A door is a subcommand as its example runs it.
type door string

func (d door) Run(args []string, stdout, stderr io.Writer) int {
	return Door(string(d), args, strings.NewReader(""), stdout, stderr)
}

func (d door) golden(t *testing.T, name string, args ...string) {
	t.Helper()
	clitest.Golden(t, d, filepath.Join(string(d), name), args...)
}

func (d door) statement(t *testing.T, args ...string) (s statement.Statement) {
	t.Helper()
	testkit.Must(0, json.Unmarshal([]byte(clitest.Output(t, d, append(args, "-format", "json")...)), &s))
	return s
}

// edited copies the sample, changes one of its files, and returns the case's path.
func (d door) edited(t *testing.T, file string, pairs ...string) string {
	t.Helper()
	dir := t.TempDir()
	testkit.Must(0, os.CopyFS(dir, testkit.Must(fs.Sub(examples.Samples(), string(d)+"/sample"))))
	change(t, filepath.Join(dir, file), pairs...)
	return filepath.Join(dir, "case.json")
}

// started is like edited for the case that -init writes.
func (d door) started(t *testing.T, file string, pairs ...string) string {
	t.Helper()
	dir := t.TempDir()
	clitest.Output(t, d, "-init", dir)
	change(t, filepath.Join(dir, file), pairs...)
	return filepath.Join(dir, "case.json")
}

// change replaces the first of each old text in a file with the text after it.
func change(t *testing.T, path string, pairs ...string) {
	t.Helper()
	text := content(path)
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(text, pairs[i]) {
			t.Fatalf("%s lacks %q", path, pairs[i])
		}
		text = strings.Replace(text, pairs[i], pairs[i+1], 1)
	}
	testkit.Must(0, os.WriteFile(path, []byte(text), 0o600))
}

func content(path string) string { return string(testkit.Must(os.ReadFile(path))) }

// file writes a file of that name in a new folder.
func file(t *testing.T, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	testkit.Must(0, os.WriteFile(path, []byte(content), 0o600))
	return path
}
