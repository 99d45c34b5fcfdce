package vder

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// A Ledger follows credits from being earned to being used or lost.
//
// At the end of a billing period, in this order: what was earned is posted, with
// any [Correction]; the bank makes its [Distribution]; each account's credits are
// applied to its [Bill], and what is left is carried over; a [Leaver] returns its
// credits; and credits whose time has run out are forfeited. Every account loses
// its unused credits at the end of the billing period in which the term ends.
//
// Negative prices or a correction can take a balance below zero. A balance owing
// is made good from later credits, and is never billed.
//
// Rule 40.2.5 (leaf 220.8) and 40.1.6.
type Ledger struct {
	// Unit is that of every amount: dollars, or kWh under Phase One NEM.
	Unit statement.Unit
	// Entries holds one entry for each billing period and account.
	Entries []Entry
}

// An Entry is one account in one billing period. It always balances:
//
//	Closing = Opening + Earned + Adjusted + Transferred − Applied − Forfeited
type Entry struct {
	Period calendar.Date
	Party  string
	// Percent is a CDG satellite's allocation, or for the bank what is unallocated.
	Percent decimal.NullDecimal
	// InjectedKWh is the party's share of the net hourly injections that earned
	// the value stack.
	InjectedKWh decimal.NullDecimal
	Opening     decimal.Decimal
	// Earned is the sum of the party's lines on the statement.
	Earned decimal.Decimal
	// Adjusted is the sum of the corrections posted.
	Adjusted decimal.Decimal
	// Transferred is what came from another account: from the bank, an RNM host or
	// a leaver, for whom it is negative.
	Transferred decimal.Decimal
	// Billed is the party's bill, if one was given, and Applied is how much of
	// it the credits paid.
	Billed  decimal.NullDecimal
	Applied decimal.Decimal
	// Under [NetCrediting] these add up to Applied. Otherwise they are zero.
	NetCredit, SponsorPayment, UtilityFee decimal.Decimal
	Forfeited                             decimal.Decimal
	Closing                               decimal.Decimal
	// NotPaid is the party's share of a component that it may not receive. It is
	// no part of Earned. Unallocated MTC has no rate, and is not counted.
	NotPaid decimal.Decimal
}

// A Bill is what credits can offset on one account in one billing period. An
// account without a bill keeps its credits.
type Bill struct {
	// Period is the first day of the project's billing period.
	Period calendar.Date `json:"period"`
	// Party is a satellite's ID or [PartyHost].
	Party string `json:"party"`
	// Charges, in dollars, is for the value stack.
	Charges decimal.NullDecimal `json:"charges"`
	// KWh is a satellite's consumption under Phase One NEM. The host's is read
	// from the meter.
	KWh decimal.NullDecimal `json:"kwh"`
}

type billKey struct {
	period calendar.Date
	party  string
}

// checkLedger checks the state, and all that is posted by billing period.
func (in *Input) checkLedger(l *check.List) {
	in.checkState(l)
	in.checkNetCrediting(l)
	if max(len(in.Bills), len(in.Distributions), len(in.Leavers), len(in.Adjustments), len(in.PeriodReads)) == 0 {
		return
	}
	known := ledgerKeys{map[calendar.Date]bool{}, map[string]bool{}, map[string]bool{}}
	for i := 1; i < len(in.ReadDates); i++ {
		known.periods[in.ReadDates[i-1]] = true
	}
	for _, s := range in.Satellites {
		known.satellites[s.ID], known.billable[s.ID] = true, true
	}
	for _, party := range in.holders() {
		known.billable[party] = true
	}
	known.billable[PartyHost], known.billable[PartyBank] = in.Project.Kind != CDG && in.Project.Compensation != PhaseOneNEM, false
	in.checkPeriodReads(l, known)
	in.checkAdjustments(l, known)
	in.checkDistributions(l, known)
	in.checkBills(l, known)
	in.checkLeavers(l, known)
}

type ledgerKeys struct {
	periods              map[calendar.Date]bool
	satellites, billable map[string]bool
}

func (k ledgerKeys) checkPeriod(l *check.List, field string, day calendar.Date) {
	if requireDate(l, field, day) && !k.periods[day] {
		l.Invalid(field, "", day.String()+" is not the first day of a billing period in read_dates")
	}
}

func (in *Input) checkBills(l *check.List, known ledgerKeys) {
	nem := in.Project.Compensation == PhaseOneNEM
	seen := make(map[billKey]bool, len(in.Bills))
	for i, b := range in.Bills {
		field, key := check.Index("bills", i), billKey{b.Period, b.Party}
		known.checkPeriod(l, field+".period", b.Period)
		if !known.billable[b.Party] {
			l.Invalid(field+".party", "", fmt.Sprintf("%.40q is not an account whose bill this project's credits can pay", b.Party))
		}
		if seen[key] {
			l.Invalid(field, "", fmt.Sprintf("is a second bill for %.40q in the billing period from %v", b.Party, b.Period))
		}
		seen[key] = true
		switch {
		case nem && b.Charges.Valid:
			l.Invalid(field+".charges", citeNEMCredits, "Phase One NEM credits offset kWh; give kwh")
		case nem:
			l.Rate(field+".kwh", "", b.KWh)
		case b.KWh.Valid:
			l.Invalid(field+".kwh", citeCrediting, "value stack credits offset dollars; give charges")
		case l.Rate(field+".charges", "", b.Charges):
			checkCents(l, field+".charges", b.Charges.Decimal)
		}
	}
}

func checkCents(l *check.List, field string, amount decimal.Decimal) {
	if !amount.Shift(2).IsInteger() {
		l.Invalid(field, "", "must be in whole cents")
	}
}

func (e *Entry) unpaid() decimal.Decimal { return e.Billed.Decimal.Sub(e.Applied) }

// apply pays what it can of the bill.
func (e *Entry) apply() {
	if e.Billed.Valid {
		amount := decimal.Min(exact.Floor0(e.Closing), e.unpaid())
		e.Applied, e.Closing = e.Applied.Add(amount), e.Closing.Sub(amount)
	}
}

func (e *Entry) forfeit(amount decimal.Decimal) {
	e.Forfeited, e.Closing = e.Forfeited.Add(amount), e.Closing.Sub(amount)
}

func transfer(from, to *Entry, amount decimal.Decimal) {
	from.Transferred, from.Closing = from.Transferred.Sub(amount), from.Closing.Sub(amount)
	to.Transferred, to.Closing = to.Transferred.Add(amount), to.Closing.Add(amount)
}

// check requires entries of sane size that balance.
func (g Ledger) check() error {
	var l check.List
	for i := range g.Entries {
		if err := g.Entries[i].check(); err != nil {
			l.Add(check.Index("entries", i), "", err)
		}
	}
	return l.Err()
}

func (e *Entry) check() error {
	var l check.List
	requireDate(&l, "period", e.Period)
	if !l.Numbers("amounts", []decimal.Decimal{
		e.Percent.Decimal, e.InjectedKWh.Decimal, e.Opening, e.Earned, e.Adjusted, e.Transferred, e.Billed.Decimal,
		e.Applied, e.NetCredit, e.SponsorPayment, e.UtilityFee, e.Forfeited, e.Closing, e.NotPaid,
	}) {
		return l.Err()
	}
	if want := exact.Sum(e.Opening, e.Earned, e.Adjusted, e.Transferred).Sub(e.Applied).Sub(e.Forfeited); !want.Equal(e.Closing) {
		l.Invalid("closing", "", "is "+exact.Show(e.Closing)+", but the entry's amounts leave "+exact.Show(want))
	}
	if split := e.split(); !split.IsZero() && !split.Equal(e.Applied) {
		l.Invalid("applied", "", "is "+exact.Show(e.Applied)+", but its parts add up to "+exact.Show(split))
	}
	return l.Err()
}
