package transmission_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestStateVersion1(t *testing.T) {
	stored := testkit.Must(os.ReadFile("testdata/v1/state.json"))
	want := transmission.State{Customer: "A", Through: july, Months: roll(11, july, "6000", "600000"), Excesses: excesses("2019-07-31=310.5")}
	want.Months[0].Estimated, want.Months[10].LoadKW = true, dec("6000.125")
	var got transmission.State
	equal(t, "error", json.Unmarshal(stored, &got), nil)
	equal(t, "difference", cmp.Diff(want, got), "")
	var compact bytes.Buffer
	testkit.Must(0, json.Compact(&compact, stored))
	equal(t, "written", string(ok(json.Marshal(want))(t)), compact.String())

	for _, c := range []struct{ name, old, new, want string }{
		{"no version", `"version": 1,`, ``, `"version" is missing`},
		{"a newer version", `"version": 1`, `"version": 2`, "newer"},
		{"an unknown field", `"customer"`, `"client"`, "client"},
		{"no customer", `"A"`, `""`, "customer: is required"},
		{"no load", `"load_kw": "6000.125", `, ``, "months[10].load_kw: is required"},
		{"months that end early", `"through": "2019-07"`, `"through": "2019-08"`, "months: must be the eleven months that end with 2019-08"},
		{"a later month's excess", `2019-07-31`, `2019-08-01`, "excesses[0].day: must not be after 2019-07"},
	} {
		t.Run(c.name+" is refused and changes nothing", func(t *testing.T) {
			wantText(t, fmt.Sprint(json.Unmarshal(bytes.Replace(stored, []byte(c.old), []byte(c.new), 1), &got)), c.want)
			equal(t, "difference", cmp.Diff(want, got), "")
		})
	}
}

func TestZeroState(t *testing.T) {
	written := ok(json.Marshal(transmission.State{}))(t)
	equal(t, "written", string(written), `{"version":1}`)
	read := transmission.State{Customer: "A"}
	equal(t, "error", json.Unmarshal(written, &read), nil)
	equal(t, "zero", read.IsZero(), true)
	testkit.Problem(t, testkit.ErrOf(transmission.State{Excesses: excesses("2019-07-31=1")}.MarshalJSON()), rule.ErrMissing, "through")
}
