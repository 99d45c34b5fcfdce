package performance

import (
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// A ShareRule says how a portfolio's payment is divided among its accounts. That
// is the host's to choose: a tariff pays only the portfolio.
type ShareRule uint8

const (
	// ByRelief shares in proportion to each account's net relief in the events
	// behind the payment. One that was above its baseline on balance gets nothing.
	// Where no account gave any, as in a month without events, it shares by kW.
	ByRelief ShareRule = iota + 1
	// ByContractedKW shares in proportion to the contracted kW.
	ByContractedKW
)

var shareRuleNames = enum.Names[ShareRule]{"", "relief", "contracted-kw"}

// A Stake is one account's part in what a payment is for.
type Stake struct {
	Account      string
	ContractedKW decimal.Decimal
	// ReliefKWh is net of the hours above the baseline, and may be negative.
	ReliefKWh decimal.Decimal
}

// Stakes returns a stake for each of the contracts, with its relief in the events.
// With nil contracts it returns one for each account of the events, with its mean
// kW over them, as suits a payment for their energy.
func Stakes(contracts Contracts, events ...Measured) []Stake {
	kwh, kw := map[string][]decimal.Decimal{}, map[string][]decimal.Decimal{}
	for _, m := range events {
		for i := range m.Accounts {
			kwh[m.Accounts[i].ID] = append(kwh[m.Accounts[i].ID], m.Accounts[i].KW...)
		}
		if contracts == nil {
			for _, c := range m.Contracts {
				kw[c.Account] = append(kw[c.Account], c.KW)
			}
		}
	}
	for _, id := range slices.Sorted(maps.Keys(kw)) {
		mean := sum(kw[id])
		if exact.Sane(mean) {
			mean = exact.DivInt(mean, len(events))
		}
		contracts = append(contracts, Contract{Account: id, KW: mean})
	}
	stakes := make([]Stake, len(contracts))
	for i, c := range contracts {
		stakes[i] = Stake{c.Account, c.KW, sum(kwh[c.Account])}
	}
	return stakes
}

// sum adds the values. One of absurd size is returned as it is, for a later check to
// refuse.
func sum(values []decimal.Decimal) decimal.Decimal {
	for _, v := range values {
		if !exact.Sane(v) {
			return v
		}
	}
	return exact.Sum(values...)
}

// Share rounds an amount to the cent and divides it among the stakes, in their
// order, so that the shares add up to it. Left-over cents go to the largest
// remainders.
func Share(amount decimal.Decimal, stakes []Stake, by ShareRule) ([]decimal.Decimal, error) {
	var l check.List
	l.Number("amount", amount)
	weights, _ := weigh(&l, stakes, by)
	if err := l.Err(); err != nil {
		return nil, err
	}
	return exact.Apportion(amount, weights), nil
}

// weigh returns the stakes' weights, and the rule that gave them.
func weigh(l *check.List, stakes []Stake, by ShareRule) ([]decimal.Decimal, ShareRule) {
	check.Choice(l, "share_rule", shareRuleNames, by)
	if len(stakes) == 0 {
		l.Missing("stakes", "")
	}
	kw, kwh := make([]decimal.Decimal, len(stakes)), make([]decimal.Decimal, len(stakes))
	for i, s := range stakes {
		field := check.Index("stakes", i)
		if l.Positive(field+".contracted_kw", "", s.ContractedKW); l.Number(field+".relief_kwh", s.ReliefKWh) {
			kw[i], kwh[i] = s.ContractedKW, exact.Floor0(exact.Trusted(s.ReliefKWh))
		}
	}
	if by == ByRelief && slices.ContainsFunc(kwh, decimal.Decimal.IsPositive) {
		return kwh, ByRelief
	}
	return kw, ByContractedKW
}
