package extremes

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/vder"
)

const readingsHead = `# Readings

Where a clause is unclear, Ratebook reads it one way by default, and a host can choose another. A statement lists the readings in force. A package's ´Alternatives´, or the flag ´-readings´, gives the dollars that each other choice would change.

To choose, set the field of the package's ´Readings´, or write ´"readings": {"relief_cap": "each-hour"}´ in a case file. The first choice listed is the default. In ´dlrp´, ´csrp´ and ´vder´, ´holidays´ also takes a list of dates.

This page is made from the code by ´go test ./internal/audit/... -update´.
`

// choicesOf returns every choice of every reading, from a sample that holds the
// defaults: each other choice is priced, and under each the rest are in force.
func choicesOf[I any](name string, alternatives func(I) (statement.Alternatives, error)) (list []statement.Reading) {
	all := samples()
	in := all[slices.IndexFunc(all, func(s sample) bool { return s.name == name })].input.Interface().(I)
	for _, a := range Must(alternatives(in)) {
		list = append(append(list, a.Reading), a.Statement.Readings...)
	}
	return list
}

// A listedReading is a reading with the packages that have it.
type listedReading struct {
	name, choices   string
	packages, cites []string
}

func TestTheManualListsEveryReadingOnce(t *testing.T) {
	rate := slices.Concat(choicesOf("formularate", formularate.Alternatives), choicesOf("formularate", formularate.TrueUpAlternatives))
	interest := slices.DeleteFunc(slices.Clone(rate), func(r statement.Reading) bool { return r.Name != "interest" })
	var listed []*listedReading
	for _, p := range []struct {
		name    string
		fields  reflect.Type
		choices []statement.Reading
	}{
		{"dlrp", reflect.TypeFor[dlrp.Readings](), choicesOf("dlrp", dlrp.Alternatives)},
		{"csrp", reflect.TypeFor[csrp.Readings](), choicesOf("csrp", csrp.Alternatives)},
		{"curtail", reflect.TypeFor[curtail.Readings](), choicesOf("curtail", curtail.Alternatives)},
		{"vder", reflect.TypeFor[vder.Readings](), choicesOf("vder", vder.Alternatives)},
		{"formularate", reflect.TypeFor[formularate.Readings](), rate},
		{"transmission", reflect.TypeFor[transmission.Readings](), append(choicesOf("transmission", transmission.Alternatives), interest...)},
	} {
		for _, f := range reflect.VisibleFields(p.fields) {
			name, _, _ := strings.Cut(f.Tag.Get("json"), ",")
			if f.Anonymous {
				continue
			}
			var defaults, others []string
			var cite string
			for _, r := range p.choices {
				if text := fmt.Sprintf("`%s`: %s", r.Choice, r.Text); r.Name == name && r.Default {
					defaults, cite = []string{text}, string(r.Cite)
				} else if r.Name == name {
					others = append(others, text)
				}
			}
			if defaults == nil || others == nil {
				t.Errorf("%s.Readings.%s is not priced, or not listed on a statement", p.name, f.Name)
			}
			slices.Sort(others)
			choices := strings.Join(append(defaults, slices.Compact(others)...), "<br>")
			i := slices.IndexFunc(listed, func(r *listedReading) bool { return r.name == name && r.choices == choices })
			if i < 0 {
				i, listed = len(listed), append(listed, &listedReading{name: name, choices: choices})
			}
			listed[i].packages, listed[i].cites = append(listed[i].packages, "`"+p.name+"`"), slices.Compact(append(listed[i].cites, cite))
		}
	}

	var headings []string
	rows := map[string]string{}
	for _, r := range listed {
		heading := strings.Join(r.packages, ", ")
		if rows[heading] == "" {
			headings = append(headings, heading)
		}
		rows[heading] += fmt.Sprintf("| `%s` | %s | %s |\n", r.name, strings.Join(r.cites, "; "), r.choices)
	}
	page := strings.ReplaceAll(readingsHead, "´", "`")
	for _, heading := range headings {
		page += "\n## " + heading + "\n\n| Reading | Clause | Choices |\n|---|---|---|\n" + rows[heading]
	}
	Golden(t, "../../../docs/readings.md", []byte(page))
}
