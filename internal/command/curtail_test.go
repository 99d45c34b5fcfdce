package command

import (
	"encoding/json"
	"testing"

	"github.com/ratebook-go/ratebook/internal/cli/clitest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

const curtailDoor door = "curtail"

func TestCurtailSampleAsText(t *testing.T) {
	curtailDoor.golden(t, "sample.txt", "-working", "-readings")
}

func TestCurtailSampleTotal(t *testing.T) {
	var s statement.Statement
	testkit.Must(0, json.Unmarshal([]byte(clitest.Output(t, curtailDoor, "-format", "json")), &s))
	// July's peak falls from 880 to 879 MW: 1,000 kW × (12 + 0.40) × 70% = 8,680.
	// Mill, July: 1,500 × 0.1224 + 1,500 × 0.18015 + 1,200 × 0.0363 = 497.39.
	// Quarry, July: 800 × 0.1024 + 500 × 0.16015 + 350 × 0.0163 = 167.70.
	// Mill, August: 1,200 × 0.0155 = 18.60.
	testkit.Equal(t, "total", s.Total(), "9363.69")
}

func TestCurtailBadCase(t *testing.T) {
	for _, tc := range [][3]string{
		{`"vermont.csv"`, `"lmp.csv"`, "prices"},
		{`"hours": 3`, `"hours": 73`, "events[0].hours: must be at most 72"},
	} {
		clitest.Fails(t, curtailDoor, tc[2], "-case", curtailDoor.edited(t, "case.json", tc[0], tc[1]))
	}
}
