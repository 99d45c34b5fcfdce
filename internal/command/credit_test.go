package command

import (
	"encoding/json"
	"testing"

	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/internal/cli/clitest"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

const creditDoor door = "credit"

func TestCreditSampleAsText(t *testing.T) { creditDoor.golden(t, "sample.txt") }

func TestCreditSampleAsJSON(t *testing.T) {
	var d credit.Determination
	testkit.Must(0, json.Unmarshal([]byte(clitest.Output(t, creditDoor, "-format", "json")), &d))
	// An issuer's Baa1 counts as Baa2, and one quarter's debt is 55%.
	if d.Outcome != credit.Failed {
		t.Errorf("the outcome is %v", d.Outcome)
	}
	testkit.Equal(t, "still to give", d.Duties[0].Amount.Decimal, "15500") // 3 × 18,500 − 40,000
}

func TestCreditBadCase(t *testing.T) {
	for _, tc := range [][3]string{
		{`"Baa1"`, `"Baa4"`, `customer.issuer.moodys: "Baa4" is not a long-term rating`},
		{`"2024-06"`, `"2024-09"`, "the period through 2024-09 is given twice"},
		{`"2026-07-13"`, `"2025-07-13"`, "service.through: 2025-07-13 is before service.from"},
	} {
		clitest.Fails(t, creditDoor, tc[2], "-case", creditDoor.edited(t, "case.json", tc[0], tc[1]))
	}
}
