package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/examples/internal/cli/clitest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

func TestSampleAsText(t *testing.T) {
	clitest.Golden(t, program, "sample.txt", "-working", "-readings")
}

func TestSampleTotal(t *testing.T) {
	var s statement.Statement
	testkit.Must(0, json.Unmarshal([]byte(clitest.Output(t, program, "-format", "json")), &s))
	// July's peak falls from 880 to 879 MW: 1,000 kW × (12 + 0.40) × 70% = 8,680.
	// Mill, July: 1,500 × 0.1224 + 1,500 × 0.18015 + 1,200 × 0.0363 = 497.39.
	// Quarry, July: 800 × 0.1024 + 500 × 0.16015 + 350 × 0.0163 = 167.70.
	// Mill, August: 1,200 × 0.0155 = 18.60.
	testkit.Equal(t, "total", s.Total(), "9363.69")
}

func TestBadCase(t *testing.T) {
	dir := t.TempDir()
	testkit.Must(0, os.CopyFS(dir, sample))
	path := filepath.Join(dir, "sample", "case.json")
	text := string(testkit.Must(os.ReadFile(path)))
	for _, tc := range [][3]string{
		{`"vermont.csv"`, `"lmp.csv"`, "prices"},
		{`"hours": 3`, `"hours": 6`, "events[0]: makes 6 hours of curtailment on 2024-07-16, and the limit is 5"},
		{`"0.40"},`, `"0.40", "fcm_per_kw_year": "30"}, "system_load": "vermont.csv",`, "the FCM credit needs the whole of 2024"},
	} {
		testkit.Must(0, os.WriteFile(path, []byte(strings.Replace(text, tc[0], tc[1], 1)), 0o600))
		clitest.Fails(t, program, tc[2], "-case", path)
	}
}
