package spec

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/testkit"
)

// A record is a test that only keeps what it is told.
type record struct{ printed, failures strings.Builder }

func (r *record) Helper()                           {}
func (r *record) Errorf(format string, args ...any) { fmt.Fprintf(&r.failures, format, args...) }
func (r *record) Output() io.Writer                 { return &r.printed }

func TestThenChecksTheResultAndItsArithmetic(t *testing.T) {
	for _, c := range []struct{ got, want, failure string }{
		{"240", "240", ""},
		{"241", "240", "x = 241, want 240"},
		{"2400", "2,000 × $1.50 × 80% = $2,400.00", ""},
		{"240", "200 × 1.5 = 240", "gives 300, not 240"},
		{"-5", "min(3, -5) − max(0, -1) = -5 kW", ""},
		{"3.33", "10 / 3 = 3.33", ""},
		{"3", "10 / 3 = 3", "gives 3.33"},
		{"3.333", "10 / 3 = 3.33", "x = 3.333"},
		{"0.66666666", "2 / 3 = 4 / 6 = 0.666…", ""},
		{"0.667", "2 / 3 = 0.666…", "x = 0.667"},
		{"1", "1 / 0 = 1", "can be worked out"},
		{"1", "one", "does not end in a number"},
	} {
		var r record
		Then(&r, "x", testkit.Dec(c.got), c.want)
		if got := r.failures.String(); (got == "") != (c.failure == "") || !strings.Contains(got, c.failure) {
			t.Errorf("%s against %s: failure %q, want %q", c.got, c.want, got, c.failure)
		}
	}
}

func TestFiguresArePrintedForPeople(t *testing.T) {
	var r record
	Given(&r, "%v kW from %v on %v kW", testkit.Decs("0 40.5"), testkit.At("2012-06-25 13:00"), testkit.Dec("1000"))
	Is(&r, "the answer", true, true)
	testkit.Says(t, r.printed.String(), "given  0, 40.5 kW from 2012-06-25 13:00 EDT on 1,000 kW\nthen   the answer is yes\n")
	testkit.Says(t, r.failures.String(), "!answer")
	Is(&r, "the count", 2, 3)
	testkit.Says(t, r.failures.String(), "the count = 2, want 3")
}
