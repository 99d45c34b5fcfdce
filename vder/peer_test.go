package vder

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
)

// BenchmarkPeerEnergy has the script that RATEBOOK_PEER names price the energy
// of BenchmarkSettleYear, already netted by the hour, and reports the time that
// the script measured. bench/compare sets it up.
func BenchmarkPeerEnergy(b *testing.B) {
	script := os.Getenv("RATEBOOK_PEER")
	if script == "" {
		b.Skip("RATEBOOK_PEER is not set")
	}
	in := input(meterYear)
	injections := testkit.Must(in.Meter.HourlyExport()).NonNegative()
	numbers := func(s interval.Series) (list []json.Number) {
		for r := range s.All() {
			list = append(list, json.Number(exact.Text(r.Value)))
		}
		return list
	}
	work := testkit.Must(json.Marshal(struct {
		Year    int           `json:"year"`
		KWh     []json.Number `json:"kwh"`
		Prices  []json.Number `json:"prices"`
		Dollars json.Number   `json:"dollars"`
	}{2019, numbers(injections), numbers(in.LBMP), json.Number(exact.Text(testkit.Must(injections.Priced(injections.Span(), in.LBMP))))}))

	var nanoseconds float64
	for b.Loop() {
		node := exec.Command("node", script)
		node.Stdin, node.Stderr = bytes.NewReader(work), os.Stderr
		nanoseconds = testkit.Must(strconv.ParseFloat(strings.TrimSpace(string(testkit.Must(node.Output()))), 64))
	}
	b.ReportMetric(nanoseconds, "ns/op")
}
