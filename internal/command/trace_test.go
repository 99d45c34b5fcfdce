package command

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/ratebook-go/ratebook/casefile"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/examples"
	"github.com/ratebook-go/ratebook/internal/cli/clitest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

func TestEachReadingOfARealTariffIsTraced(t *testing.T) {
	const p = dlrpDoor
	in := testkit.Must(casefile.ReadFS[dlrp.Input](examples.Samples(), "dlrp/sample/case.json")).Input
	costly := slices.DeleteFunc(testkit.Must(dlrp.Alternatives(in)), func(a statement.Alternative) bool { return a.Difference.IsZero() })
	if len(costly) == 0 {
		t.Fatal("no reading changes the sample")
	}
	for _, a := range costly {
		type reading struct{ Name, Choice string }
		var got struct {
			Comparison struct {
				ExplainedBy []reading `json:"explained_by"`
			}
		}
		theirs := file(t, "theirs.json", string(testkit.Must(json.Marshal(a.Statement))))
		testkit.Must(0, json.Unmarshal([]byte(clitest.Output(t, p, "-compare", theirs, "-format", "json")), &got))
		if !slices.Contains(got.Comparison.ExplainedBy, reading{a.Reading.Name, a.Reading.Choice}) {
			t.Errorf("%v is traced to %v", a.Reading, got.Comparison.ExplainedBy)
		}
	}
}
