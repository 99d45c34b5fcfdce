package vder

import (
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

func hybrid(h Hybrid) edit { return func(in *Input) { in.Project.Hybrid = h } }

func charging(kWh func(time.Time) int64) edit {
	return func(in *Input) { in.StorageMeter = scaled(interval.KWh, in.testSpan(), time.Hour, 0, kWh) }
}

// twoDraws consumes 1,000 kWh one night and 200 in an on-peak hour, which leaves
// 742 × 10 kWh of injections, 109 × 10 of them on peak. The storage takes 744 kWh.
var twoDraws = all(exports(except(10, map[string]int64{"2019-07-02 02:00": -1000, "2019-07-02 15:00": -200})), charging(always(1)))

func TestHybrid(t *testing.T) {
	testCredits(t, Capacity, twoDraws, []creditCase{
		{"40.2.3.2.2.a net hourly injections count", hybrid(HybridA), "74.2"},
		{"40.2.3.2.2.b net hourly injections count", hybrid(HybridB), "74.2"},
		{"40.2.3.2.2.c the storage meter is taken off", hybrid(HybridC), "66.76"},                                                // 7,420 − 744
		{"40.2.3.2.2.c Alternative 2 loses the whole month's charging", all(hybrid(HybridC), alternative(Alternative2)), "3.46"}, // 1,090 − 744
		{"40.2.3.2.2.c never below zero", all(hybrid(HybridC), charging(always(11))), "0"},
		{"40.2.3.2.2.d the whole period is netted", hybrid(HybridD), "62.2"},                                      // 7,420 − 1,200
		{"40.2.3.2.2.d Alternative 2 nets its own hours", all(hybrid(HybridD), alternative(Alternative2)), "8.9"}, // 1,090 − 200
		{"40.2.3.2.2.d never below zero", all(hybrid(HybridD), exports(always(-1))), "0"},
		{"40.2.3.2.2 (d) is the default", func(in *Input) { in.Project.Storage = true }, "62.2"},
		{"40.2.3.2.2 but only the default", all(hybrid(HybridA), func(in *Input) { in.Project.Storage = true }), "74.2"},
		{"40.2.3.2.2 a change to (c) holds from the next period to begin", all(reads("2019-07-01 2019-07-02 2019-07-03"), charging(always(1)), hybrid(HybridB),
			func(in *Input) { in.Project.HybridCFrom = date("2019-07-02") }), "2.4 2.16"},
		{"only the days of the term are netted", all(hybrid(HybridD), interconnected("2019-07-03")), "69.6"}, // 29 × 240
		{"two rates share the netted kWh by injections", all(hybrid(HybridC), alternative(Alternative2), exports(always(10)),
			charging(except(0, map[string]int64{"2019-07-02 02:00": 550})),
			func(in *Input) { in.Rates.CapacityPerKWh = dated("2019-06-01 0.01 2019-07-29 0.02") }), "6.25"}, // half of 950 × 0.01 + 150 × 0.02
	})
}

func TestHybridComponents(t *testing.T) {
	newer, old := settle(t, twoDraws, hybrid(HybridD), cdg), settle(t, twoDraws, hybrid(HybridD), cdg, older)
	// A has 40%.
	testkit.Equal(t, "40.2.3.2.1 energy is not netted", lineOf(t, newer, "A", CodeEnergy).Amount, "148.40")            // 7,420 × 0.05
	testkit.Equal(t, "40.2.3.2.1 nor is the DRV", lineOf(t, newer, "A", CodeDRV).Amount, "87.20")                      // 1,090 × 0.20
	testkit.Equal(t, "40.2.3.2.1 environmental is", lineOf(t, newer, "A", CodeEnvironmental).Amount, "74.64")          // 6,220 × 0.03
	testkit.Equal(t, "40.2.3.2.1 the Community Credit is", lineOf(t, newer, "A", CodeCommunityCredit).Amount, "49.76") // 6,220 × 0.02
	testkit.Equal(t, "40.2.3.2.1 the MTC is", lineOf(t, old, "A", CodeMTC).Amount, "99.52")                            // 6,220 × 0.04

	wantText(t, working(lineOf(t, settle(t, twoDraws, hybrid(HybridD)), PartyHost, CodeEnvironmental).Working, ""),
		`Environmental: 6,220 kWh after hybrid netting × $0.03/kWh = 186.6 $
  Injections credited under hybrid option (d): max(0, 7,420 − 1,200) = 6,220 kWh
    Net hourly injections: 7,420 kWh
    Net hourly consumption in the same hours: 1,200 kWh
  Rate, fixed as of the eligibility date: 0.03 $/kWh
`)
	wantText(t, lineOf(t, settle(t, twoDraws, hybrid(HybridC)), PartyHost, CodeEnvironmental).Summary, "Environmental: 6,676 kWh after hybrid netting × $0.03/kWh.")
}

func TestHybridInputs(t *testing.T) {
	change := func(in *Input) { in.Project.HybridCFrom = date("2020-01-01") }
	testRefusals(t, unchanged, []refusal{
		{"40.2.3.2.2.c needs the storage meter", hybrid(HybridC), rule.ErrMissing, "storage_meter"},
		{"it holds energy", all(hybrid(HybridC), func(in *Input) { in.StorageMeter = in.LBMP }), interval.ErrUnit, "storage_meter"},
		{"it holds no discharge", all(hybrid(HybridC), charging(except(1, map[string]int64{"2019-07-02 02:00": -1}))), rule.ErrInvalid, "storage_meter"},
		{"40.2.3.2.2 (a) may change to (c)", all(hybrid(HybridA), change), nil, ""},
		{"40.2.3.2.2 (d) may not", all(hybrid(HybridD), change), rule.ErrIneligible, "project.hybrid_c_from"},
	})
}
