// Package clitest runs a program's command line inside a test.
package clitest

import (
	"bytes"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/testkit"
)

// A Program is a cli.Program of any types.
type Program interface {
	Run(args []string, stdout, stderr io.Writer) int
}

// Output returns what p prints, and stops the test unless p succeeds.
func Output(t testing.TB, p Program, args ...string) string {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if status := p.Run(args, &stdout, &stderr); status != 0 {
		t.Fatalf("%q: exit status %d: %s", args, status, &stderr)
	}
	return stdout.String()
}

// Golden fails the test unless p prints the content of testdata/name. Run the
// test with -update to write that file.
func Golden(t testing.TB, p Program, name string, args ...string) {
	t.Helper()
	testkit.Golden(t, filepath.Join("testdata", name), []byte(Output(t, p, args...)))
}

// Fails fails the test unless p exits with status 1, prints nothing on stdout,
// and says want on stderr.
func Fails(t testing.TB, p Program, want string, args ...string) {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if status := p.Run(args, &stdout, &stderr); status != 1 || stdout.Len() > 0 || !strings.Contains(stderr.String(), want) {
		t.Errorf("%q: exit status %d, stdout %.80q, stderr %q; want status 1, no stdout, and %q", args, status, &stdout, &stderr, want)
	}
}
