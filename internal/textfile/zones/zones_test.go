package zones_test

import (
	"errors"
	"testing"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/internal/textfile/zones"
	"github.com/ratebook-go/ratebook/rule"
)

func TestLoad(t *testing.T) {
	july := testkit.At("2026-07-01 12:00")
	for name, hours := range map[string]int{
		"America/New_York": -4, "Eastern Prevailing Time": -4, "CT": -5, "mountain": -6, " Pacific ": -7, "US/Pacific": -7,
		"EST": -5, "UTC-5": -5, "utc": 0, "Etc/GMT-10": 10,
	} {
		if _, got := july.In(testkit.Must(zones.Load(name))).Zone(); got != hours*3600 {
			t.Errorf("%q is %d seconds from UTC in July, want %d hours", name, got, hours)
		}
	}
	for _, name := range []string{"", "Local", "Mars/Olympus"} {
		if _, err := zones.Load(name); !errors.Is(err, rule.ErrInvalid) {
			t.Errorf("%q gave %v", name, err)
		}
	}
}
