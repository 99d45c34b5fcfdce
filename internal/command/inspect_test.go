package command

import (
	"encoding/json"
	"flag"
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval/source"
)

const meterFile = "testdata/inspect/meter.csv"

func call(stdin string, args ...string) (stdout, stderr string, status int) {
	var out, errs strings.Builder
	status = Door("inspect", args, strings.NewReader(stdin), &out, &errs)
	return out.String(), errs.String(), status
}

func TestInspectText(t *testing.T) {
	got, _, _ := call("", meterFile)
	testkit.Golden(t, "testdata/inspect/meter.txt", []byte(got))
}

func TestInspectJSON(t *testing.T) {
	for _, c := range []struct {
		name, stdin string
		args        []string
		want        map[string]any
	}{
		{"energy with a gap", "", []string{"-channel", "delivered", meterFile}, map[string]any{
			"name": "Import (kWh)", "channel": "delivered", "interval_minutes": 15.0, "intervals": 3.0, "missing_intervals": 1.0,
			"first_start": "2025-07-15T16:00:00Z", "last_end": "2025-07-15T17:00:00Z", "total": "1.75", // 0.25 + 0.5 + 1
			"estimated_intervals": 1.0, "repeated_intervals": 1.0, "rounded_values": 1.0,
		}},
		{"a file twice counts once", "", []string{meterFile, meterFile, "-column", "export"}, map[string]any{"total": "5.5"}}, // 3.1 + 2.4
		{"demand is totalled in kWh", "time;Load\n01/02/2026 10:15;1.200\n", []string{
			"-zone", "UTC", "-unit", "kw", "-date-order", "day-first", "-decimal-mark", "comma", "-label", "end", "-interval-minutes", "15", "-",
		}, map[string]any{"first_start": "2026-02-01T10:00:00Z", "total": "300"}}, // 1200 / 4
		{"prices are summed in $/kWh", "start,Zone,$/MWh\n2026-01-15 10:00,A,30\n2026-01-15 11:00,A,40\n2026-01-15 10:00,B,1\n",
			[]string{"-location", "a", "-"}, map[string]any{"channel": "price", "total": "0.07", "total_unit": "$/kWh"}},
	} {
		stdout, stderr, _ := call(c.stdin, append([]string{"-format", "json"}, c.args...)...)
		var got struct{ Series []map[string]any }
		if err := json.Unmarshal([]byte(stdout), &got); err != nil || len(got.Series) != 1 {
			t.Fatalf("%s: got %s%s", c.name, stdout, stderr)
		}
		for key, want := range c.want {
			if diff := cmp.Diff(want, got.Series[0][key]); diff != "" {
				t.Errorf("%s: %s: %s", c.name, key, diff)
			}
		}
	}
}

func TestInspectErrorsGoToStderr(t *testing.T) {
	const other = "Meter,start,Import (kWh)\nM-1,2025-07-15 12:00,9\nM-1,2025-07-15 12:15,9"
	for want, args := range map[string][]string{
		"name a file": nil, "not defined": {"-x"}, "neither text nor json": {"-format", "xml", meterFile}, "absent.csv: ": {"absent.csv"},
		"not a time zone": {"-zone", "Mars", meterFile}, "(set the option -interval-minutes)": {"-interval-minutes", "7", meterFile},
		"2025-07-15 12:00 EDT": {meterFile, "-"},
	} {
		if stdout, stderr, status := call(other, args...); status != 1 || stdout != "" || !strings.Contains(stderr, want) {
			t.Errorf("%q gave %d, %q and %q", args, status, stdout, stderr)
		}
	}
}

func TestInspectHelp(t *testing.T) {
	if stdout, _, status := call("", "-h"); status != 0 || !strings.Contains(stdout, "-date-order") {
		t.Errorf("got %d and %q", status, stdout)
	}
}

func TestInspectKeepsTextAsText(t *testing.T) {
	const nasty = "\x1b[2J\u202e"
	rows := "\n2026-01-15 10:00,1\n2026-01-15 11:00,2\n"
	for _, stdin := range []string{"start,Use" + nasty + " (kWh)" + rows, "Title" + nasty + "\nstart,kWh" + rows, "start,kWh" + rows + nasty + ",x\n"} {
		for _, args := range [][]string{{"-"}, {"-format", "json", "-"}, {"no" + nasty + ".csv"}, {"-" + nasty}} {
			if stdout, stderr, _ := call(stdin, args...); strings.ContainsAny(stdout+stderr, "\x1b\u202e") || stdout+stderr == "" {
				t.Errorf("%q %q gave %q and %q", stdin, args, stdout, stderr)
			}
		}
	}
}

func TestInspectHasAFlagForEachOption(t *testing.T) {
	flags := 0
	optionFlags(new(source.Options)).VisitAll(func(*flag.Flag) { flags++ })
	if options := reflect.TypeFor[source.Options]().NumField(); flags != options {
		t.Errorf("%d flags for %d options", flags, options)
	}
}
