package vder

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

func TestStoredLedger(t *testing.T) {
	data := testkit.Must(os.ReadFile("testdata/v1/ledger.json"))
	var got Ledger
	if err := json.Unmarshal(data, &got); err != nil {
		t.Fatal(err)
	}
	july := date("2020-07-01")
	want := Ledger{Unit: statement.Dollars, Entries: []Entry{
		{
			Period: july, Party: "A", Opening: dec("10"), Earned: dec("100.25"), Transferred: dec("30"),
			Billed: testkit.Given("60"), Applied: dec("60"), Closing: dec("80.25"), NotPaid: dec("4.5"),
		},
		{Period: july, Party: PartyBank, Opening: dec("50"), Earned: dec("7"), Transferred: dec("-30"), Forfeited: dec("7"), Closing: dec("20")},
	}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	a := &want.Entries[0]
	a.Percent, a.InjectedKWh, a.Adjusted, a.Closing = given("62.5"), given("1250.5"), dec("-5"), dec("75.25")
	a.NetCredit, a.SponsorPayment, a.UtilityFee = dec("6"), dec("53.4"), dec("0.6")
	data = testkit.Must(os.ReadFile("testdata/v2/ledger.json"))
	testkit.Must(0, json.Unmarshal(data, &got))
	wantText(t, cmp.Diff(want, got), "")
	wantText(t, string(testkit.Must(json.MarshalIndent(want, "", "  ")))+"\n", string(data))

	for _, c := range []struct {
		old, replacement string
		kind             error
		field            string
	}{
		{`"version": 2`, `"version": 3`, rule.ErrInvalid, ""},
		{`"adjusted": "-5",`, ``, rule.ErrInvalid, "entries[0].closing"},
		{`"net_credit": "6",`, ``, rule.ErrInvalid, "entries[0].applied"},
		{`"billed"`, `"bill"`, rule.ErrInvalid, ""},
		{`"forfeited": "0",`, ``, rule.ErrMissing, "entries[0].forfeited"},
		{`"period": "2020-07-01",`, ``, rule.ErrMissing, "entries[0].period"},
		{`"closing": "20"`, `"closing": "27"`, rule.ErrInvalid, "entries[1].closing"},
	} {
		testkit.Problem(t, json.Unmarshal([]byte(strings.Replace(string(data), c.old, c.replacement, 1)), new(Ledger)), c.kind, c.field)
	}
}
