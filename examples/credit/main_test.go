package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/examples/internal/cli/clitest"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

func TestSampleAsText(t *testing.T) { clitest.Golden(t, program, "sample.txt") }

func TestSampleAsJSON(t *testing.T) {
	var d credit.Determination
	testkit.Must(0, json.Unmarshal([]byte(clitest.Output(t, program, "-format", "json")), &d))
	// An issuer's Baa1 counts as Baa2, and one quarter's debt is 55%.
	if d.Outcome != credit.Failed {
		t.Errorf("the outcome is %v", d.Outcome)
	}
	testkit.Equal(t, "still to give", d.Duties[0].Amount.Decimal, "15500") // 3 × 18,500 − 40,000
}

func TestBadCase(t *testing.T) {
	text := string(testkit.Must(sample.ReadFile("sample/case.json")))
	for _, tc := range [][3]string{
		{`"Baa1"`, `"Baa4"`, `customer.issuer.moodys: "Baa4" is not a long-term rating`},
		{`"2024-06"`, `"2024-03"`, "customer.quarters: the period through 2024-06 is missing"},
		{`"2024-06"`, `"2024-09"`, "the period through 2024-09 is given twice"},
		{`"2026-07-13"`, `"2025-07-13"`, "service.through: 2025-07-13 is before service.from"},
	} {
		path := filepath.Join(t.TempDir(), "case.json")
		testkit.Must(0, os.WriteFile(path, []byte(strings.Replace(text, tc[0], tc[1], 1)), 0o600))
		clitest.Fails(t, program, tc[2], "-case", path)
	}
}
