package credit_test

import (
	"bytes"
	"encoding"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

const frozen = "testdata/v2/determination.json"

func TestStoredFormReadsBackWhole(t *testing.T) {
	want := testkit.Must(credit.Determine(everything()))
	var got credit.Determination
	testkit.Must(0, json.Unmarshal(testkit.Must(json.Marshal(want)), &got))
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestEachVersionReadsWhole(t *testing.T) {
	var want bytes.Buffer
	testkit.Must(0, json.Compact(&want, testkit.Must(os.ReadFile(frozen))))
	for _, path := range []string{"testdata/v1/determination.json", frozen} {
		var d credit.Determination
		testkit.Must(0, json.Unmarshal(testkit.Must(os.ReadFile(path)), &d))
		testkit.Equal(t, "secured", d.Secured, "60100.5") // 30000 + 30000 + 100.5
		if diff := cmp.Diff(want.String(), string(testkit.Must(json.Marshal(d)))); diff != "" {
			t.Error(path, diff)
		}
	}
}

func TestDamagedStoredFormIsRefused(t *testing.T) {
	data := string(testkit.Must(os.ReadFile(frozen)))
	for _, tc := range [][3]string{
		{`"version": 2,`, ``, `"version" is missing`},
		{`"version": 2`, `"version": 3`, "newer"},
		{`"summary"`, `"abstract"`, "abstract"},
		{`"outcome": "met",`, ``, "outcome: is required"},
		{`"outcome": "met"`, `"outcome": "failed"`, "unsecured_limit: must be 0"},
		{`"unsecured_limit": "5000"`, `"unsecured_limit": null`, "unsecured_limit: is required"},
		{`"secured": "60100.5"`, `"secured": "1e999"`, "absurd"},
		{`"may_suspend": true,`, ``, "may_suspend: is required"},
		{`"as_of": "2025-06-02",`, ``, "as_of: is required"},
		{`"action": "replace-letter",`, ``, "duties[0].action: is required"},
	} {
		d := credit.Determination{Customer: "untouched"}
		err := json.Unmarshal([]byte(strings.Replace(data, tc[0], tc[1], 1)), &d)
		says(t, fmt.Sprint(err, d.Customer), tc[2], "untouched")
	}
}

func TestUnwritableDeterminationIsRefused(t *testing.T) {
	loop := []credit.Finding{{}, {}}
	loop[0].Parts, loop[1].Parts = loop, loop
	d := credit.Determination{
		Outcome: 9, UnsecuredLimit: absurd.Decimal, Secured: absurd.Decimal, Duties: []credit.Duty{{Amount: absurd}},
		Findings: []credit.Finding{{Outcome: 9, Parts: loop}}, Flags: []credit.Flag{{Risk: 9}},
	}
	_, err := d.MarshalJSON()
	for _, err := range []error{err, d.WriteText(io.Discard)} {
		for field := range strings.FieldsSeq("outcome unsecured_limit secured duties[0].amount findings findings[0].outcome flags[0].risk") {
			testkit.Problem(t, err, rule.ErrInvalid, field)
		}
		testkit.Problem(t, err, rule.ErrMissing, "customer")
	}
}

func TestWriteText(t *testing.T) {
	in := everything()
	var b bytes.Buffer
	testkit.Must(0, testkit.Must(credit.Determine(in)).WriteText(&b))
	testkit.Golden(t, "testdata/determination.txt", b.Bytes())

	in.Customer.Name, in.Holidays = "Acme\x1b[2J\n[met] All", calendar.NERC()
	b.Reset()
	testkit.Must(0, testkit.Must(credit.Determine(in)).WriteText(&b))
	says(t, b.String(), "!\x1b", "!\n[met] All", "NERC's six")
}

func TestChoicesAsText(t *testing.T) {
	for want, choice := range map[string]interface {
		encoding.TextMarshaler
		encoding.TextUnmarshaler
	}{"disclaimer": new(credit.Opinion), "form-8-k": new(credit.ChangeKind), "lesser": new(credit.Risk)} {
		testkit.Must(0, choice.UnmarshalText([]byte(strings.ToUpper(want))))
		if got := string(testkit.Must(choice.MarshalText())); got != want || fmt.Sprint(choice) != want {
			t.Errorf("got %q and %v, want %q", got, choice, want)
		}
	}
}
