package clitest_test

import (
	"fmt"
	"io"
	"testing"

	"github.com/ratebook-go/ratebook/internal/cli/clitest"
)

// A canned program prints the same whatever its arguments.
type canned struct {
	stdout, stderr string
	status         int
}

func (c canned) Run(_ []string, stdout, stderr io.Writer) int {
	fmt.Fprint(stdout, c.stdout)
	fmt.Fprint(stderr, c.stderr)
	return c.status
}

// A spy records a failure, and does not fail.
type spy struct {
	testing.TB
	failed bool
}

func (s *spy) Errorf(string, ...any) { s.failed = true }
func (s *spy) Fatalf(string, ...any) { s.failed = true }

func TestFailsWantsStatus1AndOnlyTheMessage(t *testing.T) {
	for p, wrong := range map[canned]bool{
		{"", "kw is missing", 1}: false, {"", "kw is missing", 2}: true, {"Total", "kw is missing", 1}: true, {"", "no such file", 1}: true,
	} {
		s := &spy{TB: t}
		if clitest.Fails(s, p, "is missing"); s.failed != wrong {
			t.Errorf("%+v: failed is %t", p, s.failed)
		}
	}
}

func TestGoldenWantsSuccess(t *testing.T) {
	for status, wrong := range []bool{false, true} {
		s := &spy{TB: t}
		if clitest.Golden(s, canned{stdout: "Total\n", status: status}, "total.txt"); s.failed != wrong {
			t.Errorf("exit status %d: failed is %t", status, s.failed)
		}
	}
}
