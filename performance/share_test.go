package performance_test

import (
	"fmt"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/performance"
)

func stakes(kw, kwh string) (list []performance.Stake) {
	for i, kw := range decs(kw) {
		list = append(list, performance.Stake{Account: string(rune('A' + i)), ContractedKW: kw, ReliefKWh: decs(kwh)[i]})
	}
	return list
}

func TestShare(t *testing.T) {
	for _, c := range []struct {
		name, amount, kwh string // of accounts with 1, 1 and 4 kW
		by                performance.ShareRule
		want              string
	}{
		{"by kW, the odd cent to the earliest of equals", "1", "9 0 0", performance.ByContractedKW, "[0.17 0.17 0.66]"},
		{"by relief", "100", "30 10 0", performance.ByRelief, "[75 25 0]"},
		{"negative relief gets nothing", "100", "30 -20 10", performance.ByRelief, "[75 0 25]"},
		{"without relief by kW", "-60", "0 -20 0", performance.ByRelief, "[-10 -10 -40]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			same(t, fmt.Sprint(testkit.Must(performance.Share(dec(c.amount), stakes("1 1 4", c.kwh), c.by))), c.want)
		})
	}
	faults(t, testkit.ErrOf(performance.Share(absurd, nil, 0)), "amount", "share_rule", "stakes")
	faults(t, testkit.ErrOf(performance.Share(dec("1"), []performance.Stake{{ReliefKWh: absurd}}, performance.ByRelief)), "stakes[0].contracted_kw", "stakes[0].relief_kwh")
}

func TestSharesAddUp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		list := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) performance.Stake {
			return performance.Stake{ContractedKW: exact.Int(rapid.IntRange(1, 999).Draw(t, "kW")), ReliefKWh: exact.DivInt(exact.Int(rapid.IntRange(-99, 999).Draw(t, "kWh")), 7)}
		}), 1, 9).Draw(t, "stakes")
		amount := decimal.New(rapid.Int64Range(-1e7, 1e7).Draw(t, "cents"), -2)
		shares := testkit.Must(performance.Share(amount, list, performance.ShareRule(rapid.IntRange(1, 2).Draw(t, "rule"))))
		testkit.Equal(t, "the sum", exact.Sum(shares...), exact.Text(amount))
	})
}

func TestStakes(t *testing.T) {
	a, b := account("A", "100", "10 -30 5"), account("B", "50", "1 2 4")
	both, one := measure(between("14:00", "16:00"), b, a), measure(between("16:00", "17:00"), b)
	same(t, fmt.Sprint(performance.Stakes(nil, both, one)), "[{A 50 -20} {B 50 7}]")
	same(t, fmt.Sprint(performance.Stakes(performance.Contracts{{Account: "B", KW: dec("9")}, {Account: "C", KW: dec("8")}}, both)), "[{B 9 3} {C 8 0}]")
	both.Contracts[1].KW = absurd
	faults(t, testkit.ErrOf(performance.Share(dec("1"), performance.Stakes(nil, both, one), performance.ByRelief)), "stakes[1].contracted_kw")
}
