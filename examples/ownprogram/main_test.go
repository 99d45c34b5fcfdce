package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/money"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/statement/page"
)

func TestSample(t *testing.T) {
	s, err := settle(sample())
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, l := range s.Lines {
		got = append(got, fmt.Sprint(l.Period, " ", l.Code, " ", money.Format(l.Amount)))
	}
	want := []string{
		"2026-05 reservation $2,700.00", // 300 kW × $18 × 0.50
		"2026-06 reservation $4,320.00", // 300 × $18 × 240 / 300
		"2026-06 true-up $1,620.00",     // 300 × $18 × (0.80 − 0.50)
		"2026-06 energy $480.00",        // 2 hours × 240 kW
		"2026-07 reservation $4,320.00",
		"2026-07 energy $3,120.00",      // (4 + 5 + 4) × 240
		"2026-08 reservation $4,140.00", // 300 × $23 × 180 / 300
		"2026-08 energy $1,260.00",      // (4 + 3) × 180
		"2026-09 reservation $4,140.00",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	var written strings.Builder
	if err := errors.Join(s.WriteText(&written, statement.TextOptions{Working: true}), page.Write(&written, s, page.Options{})); err != nil {
		t.Fatal(err)
	}
	for _, phrase := range []string{"not the tariff", "14:31", "Account depot", "<svg"} {
		if !strings.Contains(written.String(), phrase) {
			t.Errorf("%q is not written", phrase)
		}
	}
}

func TestRefusals(t *testing.T) {
	for want, spoil := range map[string]func(*performance.Roster, []performance.Event){
		"no known kind": func(_ *performance.Roster, e []performance.Event) { e[0].Kind = "drill" },
		"events[0].end": func(_ *performance.Roster, e []performance.Event) { e[0].End = e[0].Start },
		"under 50 kW":   func(r *performance.Roster, _ []performance.Event) { r.Accounts = nil },
	} {
		roster, events := sample()
		spoil(&roster, events)
		if _, err := settle(roster, events); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// Only the public packages can be reached from another module.
func TestImportsNothingInternal(t *testing.T) {
	for _, file := range []string{"main.go", "program.go", "sample.go"} {
		if source, err := os.ReadFile(file); err != nil || strings.Contains(string(source), "/internal") {
			t.Errorf("%s imports an internal package, or cannot be read: %v", file, err)
		}
	}
}
