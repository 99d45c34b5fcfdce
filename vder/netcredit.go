package vder

import (
	"fmt"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/notes"
	"github.com/ratebook-go/ratebook/statement"
)

// NetCrediting has the utility collect a CDG sponsor's subscription fee on each
// member's bill. The zero value is a project without it.
//
// It is not in Rule 40 as held here, but in the Commission's order of 12 December
// 2019 in Case 19-M-0463, so this method is assumed. The credit that a billing
// period applies to a member's bill is split three ways, with the cents by largest
// remainder: the member keeps the savings rate, the utility takes its fee, and the
// sponsor is paid the rest. Credit that is carried over is split when it is
// applied. Each [Entry] shows the parts; the credits earned do not change.
type NetCrediting struct {
	// SavingsPercent is a member's part, unless its [Satellite] has its own.
	SavingsPercent decimal.NullDecimal `json:"savings_percent"`
	// FeePercent is the utility's part. It is required, and may be zero.
	FeePercent decimal.NullDecimal `json:"fee_percent"`
}

func (n NetCrediting) given() bool { return n.SavingsPercent.Valid || n.FeePercent.Valid }

func (in *Input) checkNetCrediting(l *check.List) {
	n := in.NetCrediting
	if n.given() && (in.Project.Kind != CDG || in.Project.Compensation != ValueStack) {
		l.Invalid("net_crediting", "", "is only for a CDG project under the value stack")
		return
	}
	fee := n.given() && checkPercent(l, "net_crediting.fee_percent", n.FeePercent)
	checkSavings := func(field string, savings decimal.NullDecimal) {
		if checkPercent(l, field, savings) && fee && savings.Decimal.Add(n.FeePercent.Decimal).GreaterThan(hundred) {
			l.Invalid(field, "", "and the utility's fee add up to more than 100%")
		}
	}
	if n.given() {
		checkSavings("net_crediting.savings_percent", n.SavingsPercent)
	}
	for i, s := range in.Satellites {
		switch {
		case !s.SavingsPercent.Valid:
		case n.given():
			checkSavings(check.Index("satellites", i)+".savings_percent", s.SavingsPercent)
		default:
			l.Invalid(check.Index("satellites", i)+".savings_percent", "", "is given without net_crediting")
		}
	}
}

// splitApplied shares out what the entries of p applied to bills.
func (b *book) splitApplied(p *period, entries []Entry) {
	n := b.in.NetCrediting
	if !n.given() {
		return
	}
	var paid, fees decimal.Decimal
	for i := range entries {
		e, savings, fee := &entries[i], n.SavingsPercent.Decimal, n.FeePercent.Decimal
		if e.Applied.IsZero() {
			continue
		}
		if i < len(b.satellites) {
			savings = exact.Or(b.satellites[i].SavingsPercent, savings)
		}
		parts := exact.Apportion(e.Applied, []decimal.Decimal{savings, hundred.Sub(savings).Sub(fee), fee})
		e.NetCredit, e.SponsorPayment, e.UtilityFee = parts[0], parts[1], parts[2]
		paid, fees = paid.Add(e.SponsorPayment), fees.Add(e.UtilityFee)
	}
	b.noteFor(PartyBank, statement.Remark, "", fmt.Sprintf("For the billing period from %v, net crediting pays the sponsor %s and the utility %s. Its method is assumed, and is not in Rule 40.",
		p.from, exact.Dollars(paid), exact.Dollars(fees)))
}

// noteSavings tells each member the percentages by which its credit is split.
func (b *book) noteSavings() {
	n := b.in.NetCrediting
	if !n.given() {
		return
	}
	members := map[string][]string{}
	for _, s := range b.satellites {
		savings := exact.Show(exact.Or(s.SavingsPercent, n.SavingsPercent.Decimal))
		members[savings] = append(members[savings], s.ID)
	}
	for _, savings := range slices.Sorted(maps.Keys(members)) {
		b.notes = append(b.notes, notes.About(statement.Remark, "", fmt.Sprintf(
			"Of the credit applied to a bill, the member keeps %s%%, the utility takes %s%% and the sponsor is paid the rest, for", savings, exact.Show(n.FeePercent.Decimal)), members[savings])...)
	}
}
