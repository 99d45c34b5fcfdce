package stored_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/stored"
	"github.com/ratebook-go/ratebook/rule"
)

type bank struct {
	Version int    `json:"version"`
	Owner   string `json:"owner"`
	Parts   []struct {
		Owner string `json:"owner"`
	} `json:"parts"`
}

func ExampleDecode() {
	var b bank
	fmt.Println(stored.Decode("bank", 1, []byte(`{"version": 1, "owner": "A"}`), &b), b.Owner)
	fmt.Println(stored.Decode("bank", 1, []byte(`{"version": 2, "holder": "A"}`), &b))
	// Output:
	// <nil> A
	// bank: version 2 is newer than this release reads (1); upgrade Ratebook
}

func TestDecodeTellsFieldsFromText(t *testing.T) {
	var b bank
	err := stored.Decode("bank", 1, []byte(`{"parts": [{"owner": "owner"}, {"owner": "}"}], "owner": "a\":{\\", "version": 1}`+"\n"), &b)
	if err != nil || b.Owner != `a":{\` || len(b.Parts) != 2 {
		t.Errorf("got %+v, %v", b, err)
	}
}

func TestDecodeRefuses(t *testing.T) {
	for data, want := range map[string]string{
		``:                             "line 1: unexpected end",
		`null`:                         `"version" is missing`,
		`{"owner": "A"}`:               `"version" is missing`,
		`[1]`:                          "must be a JSON object",
		`{"version": 0}`:               "whole number from 1, but is 0",
		`{"version": "1"}`:             `whole number from 1, but is "1"`,
		`{"version": 1.5}`:             "whole number from 1, but is 1.5",
		`{"version": null}`:            "whole number from 1, but is null",
		`{"version": 2}`:               "version 2 is newer",
		`{"version": 1, "ownr": "A"}`:  `unknown field "ownr"`,
		`{"version": 1, "owner": 7}`:   `field "owner" cannot hold a JSON number`,
		"{\"version\": 1}\n{}":         "line 2: invalid character '{' after top-level value",
		`{"version": 2, "version": 1}`: `field "version" is given twice`,
		"{\"version\": 1,\n\"parts\": [{\"owner\": \"A\", \"owner\": \"B\"}]}": `line 2: field "owner" is given twice`,
	} {
		err := stored.Decode("bank", 1, []byte(data), new(bank))
		if !errors.Is(err, rule.ErrInvalid) || !strings.HasPrefix(err.Error(), "bank: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", data, err, want)
		}
	}
}
