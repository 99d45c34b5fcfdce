package vder

import (
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

func hybrid(h Hybrid) edit { return func(in *Input) { in.Project.Hybrid = h } }

func charging(kWh func(time.Time) int64) edit {
	return func(in *Input) { in.StorageMeter = scaled(interval.KWh, in.testSpan(), time.Hour, 0, kWh) }
}

// hours gives each day's hours their values, from midnight on.
func hours(kWh ...int64) func(time.Time) int64 {
	return func(t time.Time) int64 { return kWh[t.In(calendar.Eastern()).Hour()] }
}

// batteryDay is a Wednesday on which a site draws 1,100 kWh at night, and injects
// 400 at midday and 1,000 on peak.
var batteryDay = all(reads("2019-07-10 2019-07-11"), func(in *Input) { in.Rates.CapacityPerKWh = flat("0.2") },
	exports(hours(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 200, 200, 0, 0, 200, 200, 200, 200, 200, 0, 0, 0, 0, 0)), drawing(1, 5, 275))

// drawing has the site consume, in place of what it injected, in some clock hours.
func drawing(from, until int, kWh int64) edit {
	return func(in *Input) {
		net := testkit.Must(in.Meter.HourlyExport())
		exports(func(t time.Time) int64 {
			if h := t.In(calendar.Eastern()).Hour(); from <= h && h < until {
				return -kWh
			}
			return testkit.Must(net.At(t)).IntPart()
		})(in)
	}
}

func specHybridOptions(t *testing.T) {
	stored := charging(except(0, map[string]int64{"2019-07-10 02:00": 600}))
	toC := func(day string) edit { return func(in *Input) { in.Project.HybridCFrom = date(day) } }
	specCredits(t, Capacity, batteryDay, []creditCase{
		{"(a) net hourly injections count", hybrid(HybridA), "(400 + 1,000) × $0.20 = $280"},
		{"(b) net hourly injections count", hybrid(HybridB), "(400 + 1,000) × $0.20 = $280"},
		{"(c) the storage meter's consumption is taken off", all(hybrid(HybridC), stored), "(1,400 − 600) × $0.20 = $160"},
		{"(c) Alternative 2's hours lose all the period's charging", all(hybrid(HybridC), stored, alternative(Alternative2)), "(1,000 − 600) × $0.20 = $80"},
		{"(c) netting never goes below zero", all(hybrid(HybridC), charging(always(60))), "max(0, 1,400 − 24 × 60) × $0.20 = $0"},
		{"a change to (c) holds from its day", all(reads("2019-07-01 2019-07-04"), charging(always(1)), hybrid(HybridB), toC("2019-07-03")), "(2 × 240 + 240 − 24) × $0.20 = $139.20"},
		{"two rates share the netted kWh by their days' injections", all(reads("2019-07-01 2019-08-01"), hybrid(HybridC), alternative(Alternative2),
			charging(except(0, map[string]int64{"2019-07-02 02:00": 550})), capacityRate("2019-06-01 0.01 2019-07-29 0.02")), "(1,100 − 550) × (950 × $0.01 + 150 × $0.02) / 1,100 = $6.25"},
	})
	specProjects(t, CheckProject, toC("2020-01-01"), []refusal{
		{"option (a) may change to (c)", hybrid(HybridA), nil, ""},
		{"option (d) may not change to (c)", hybrid(HybridD), rule.ErrIneligible, "hybrid_c_from"},
	})
}

func specHybridD(t *testing.T) {
	onPeak, storage := alternative(Alternative2), func(in *Input) { in.Project.Storage = true }
	lightNight, allOff := drawing(1, 5, 25), reading(Readings{HybridOnPeak: NetAllConsumption})
	specCredits(t, Capacity, all(batteryDay, hybrid(HybridD)), []creditCase{
		{"all the billing period's consumption comes off all its injections", unchanged, "(2 × 200 + 5 × 200 − 4 × 275) × $0.20 = $60"},
		{"netting never goes below zero", drawing(1, 5, 400), "max(0, 7 × 200 − 4 × 400) × $0.20 = $0"},
		{"Alternative 2 nets within its own hours, 14:00 to 19:00", all(onPeak, lightNight, drawing(18, 19, 50)), "min(4 × 200 − 50, 6 × 200 − 4 × 25 − 50) × $0.20 = $150"},
		{"Alternative 2 pays on no more than the whole period's net kWh", onPeak, "min(5 × 200, 7 × 200 − 4 × 275) × $0.20 = $60"},
		{"Alternative 2 pays nothing where the whole period nets below zero", all(onPeak, drawing(1, 5, 400)), "max(0, min(5 × 200, 7 × 200 − 4 × 400)) × $0.20 = $0"},
		{"on the other reading all consumption comes off Alternative 2's injections", all(onPeak, lightNight, allOff), "(5 × 200 − 4 × 25) × $0.20 = $180"},
		{"a project with storage that elects nothing has option (d)", all(hybrid(0), storage), "(7 × 200 − 4 × 275) × $0.20 = $60"},
		{"a project with storage that elects (a) is not netted", all(hybrid(HybridA), storage), "7 × 200 × $0.20 = $280"},
		{"only the days of the term are netted", all(reads("2019-07-01 2019-07-04"), exports(except(10, map[string]int64{"2019-07-02 02:00": -1000})), interconnected("2019-07-03")), "24 × 10 × $0.20 = $48"},
	})
}

func specHybridComponents(t *testing.T) {
	t.Run("netting lowers the environmental component and the Community Credit, but not energy or the DRV", func(t *testing.T) {
		r := specSettle(t, batteryDay, hybrid(HybridD), cdg, drvHourly("0.1"))
		thenLine(t, r, "A", CodeEnergy, "1,400 × $0.05 × 40% = $28")
		thenLine(t, r, "A", CodeDRV, "1,000 × $0.10 × 40% = $40")
		thenLine(t, r, "A", CodeEnvironmental, "(1,400 − 1,100) × $0.03 × 40% = $3.60")
		thenLine(t, r, "A", CodeCommunityCredit, "(1,400 − 1,100) × $0.02 × 40% = $2.40")
	})
	specCredits(t, mtcSC1, all(batteryDay, older, cdg), []creditCase{{"netting lowers the MTC", hybrid(HybridD), "(1,400 − 1,100) × $0.04 = $12"}})
}

func TestHybridWorking(t *testing.T) {
	r := settle(t, batteryDay, hybrid(HybridD), alternative(Alternative2))
	wantText(t, working(lineOf(t, r, PartyHost, CodeCapacity).Working, ""),
		`Capacity, Alternative 2: 300 kWh after hybrid netting × $0.20/kWh = 60 $
  Injections credited under hybrid option (d): max(0, min(1,000 − 0, 300)) = 300 kWh
    Net injections in 5 hours, 14:00 to 19:00 on non-holiday weekdays, 24 June through 31 August: 1,000 kWh
    Net hourly consumption in the same hours: 0 kWh
    All injections less all consumption in the billing period: 300 kWh
  Rate in effect: 0.2 $/kWh
`)
	wantText(t, lineOf(t, settle(t, charging(always(1)), hybrid(HybridC)), PartyHost, CodeEnvironmental).Summary, "Environmental value: 6,696 kWh after hybrid netting × $0.03/kWh.")
}

func TestHybridInputs(t *testing.T) {
	testRefusals(t, unchanged, []refusal{
		{"40.2.3.2.2.c needs the storage meter", hybrid(HybridC), rule.ErrMissing, "storage_meter"},
		{"it holds energy", all(hybrid(HybridC), func(in *Input) { in.StorageMeter = in.LBMP }), interval.ErrUnit, "storage_meter"},
		{"it holds no discharge", all(hybrid(HybridC), charging(except(1, map[string]int64{"2019-07-02 02:00": -1}))), rule.ErrInvalid, "storage_meter"},
		{"it is not needed without an injection", all(hybrid(HybridC), exports(always(0))), nil, ""},
	})
}
