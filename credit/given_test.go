package credit_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

// facts writes the fields of an input that were not left out, under their names in a
// case file.
func facts[V any](input V) string { return words(testkit.Must(json.Marshal(input))) }

func words(data json.RawMessage) string {
	var object map[string]json.RawMessage
	var list []json.RawMessage
	var parts []string
	switch {
	case json.Unmarshal(data, &object) == nil:
		for _, name := range slices.Sorted(maps.Keys(object)) {
			text := words(object[name])
			if object[name][0] == '{' && text != "" {
				text = "(" + text + ")"
			}
			if unset := name+" "+text == "no_statements false" || text == "0" && (name == "prepaid" || name == "deposit"); text != "" && !unset {
				parts = append(parts, strings.ReplaceAll(name, "_", " ")+" "+text)
			}
		}
		return strings.Join(parts, ", ")
	case json.Unmarshal(data, &list) == nil:
		for _, item := range list {
			parts = append(parts, "["+words(item)+"]")
		}
		return strings.Join(parts, " ")
	}
	return strings.Trim(string(data), `"`)
}

func givenCompany(t *testing.T, role string, c credit.Company) {
	quarters, years := c.Quarters, c.Years
	c.Quarters, c.Years = nil, nil
	if text := facts(c); text != "" {
		spec.Given(t, "%v: %v", role, text)
	}
	for _, p := range quarters {
		spec.Given(t, "a quarter: %v", facts(p))
	}
	for _, p := range years {
		spec.Given(t, "a year: %v", facts(p))
	}
}

func givenInput(t *testing.T, in credit.Input) {
	spec.Given(t, "a review on %v %v, with the holidays %q", in.AsOf.Weekday(), in.AsOf, in.Holidays.String())
	givenCompany(t, "the customer", in.Customer)
	if g := in.Guarantor; g != nil {
		givenCompany(t, fmt.Sprintf("a guarantor (%s)", facts(credit.Guarantor{Acceptable: g.Acceptable, WrittenGuarantee: g.WrittenGuarantee})), g.Company)
	}
	for _, part := range [][2]string{
		{"the service", facts(in.Service)}, {"the account", facts(in.Account)}, {"assurance", facts(in.Assurance)},
		{"qualitative facts", facts(in.Qualitative)}, {"changes", facts(in.Changes)}, {"a revision", facts(in.Revision)},
		{"notified on", in.Notified.String()}, {"contested on", in.Contested.String()},
	} {
		if part[1] != "" {
			spec.Given(t, "%v: %v", part[0], part[1])
		}
	}
}
