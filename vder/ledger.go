package vder

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// A Ledger follows credits from being earned to being used or lost.
//
// At the end of a billing period, in this order: what was earned is posted; the
// bank makes its [Distribution]; each account's credits are applied to its
// [Bill], and what is left is carried over; and credits whose time has run out
// are forfeited. Every account loses its unused credits at the end of the
// billing period in which the term ends.
//
// Negative prices can make a period's credit negative. That lowers the account's
// balance, even below zero, and is made good from later credits, never billed.
//
// Rule 40.2.5 and 40.1.6.
type Ledger struct {
	// Unit is that of every amount: dollars, or kWh under Phase One NEM.
	Unit statement.Unit
	// Entries holds one entry for each billing period and account.
	Entries []Entry
}

// An Entry is one account in one billing period. It always balances:
//
//	Closing = Opening + Earned + Transferred − Applied − Forfeited
type Entry struct {
	Period  calendar.Date
	Party   string
	Opening decimal.Decimal
	// Earned is the sum of the party's lines on the statement.
	Earned decimal.Decimal
	// Transferred is what came from the bank or an RNM host, for whom it is
	// negative.
	Transferred decimal.Decimal
	// Billed is the party's bill, if one was given, and Applied is how much of
	// it the credits paid.
	Billed    decimal.NullDecimal
	Applied   decimal.Decimal
	Forfeited decimal.Decimal
	Closing   decimal.Decimal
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

// checkLedger checks the bills, the distributions and the state.
func (in *Input) checkLedger(l *check.List) {
	in.checkState(l)
	if len(in.Bills) == 0 && len(in.Distributions) == 0 {
		return
	}
	known := ledgerKeys{periods: map[calendar.Date]bool{}, satellites: map[string]bool{}}
	for i := 1; i < len(in.ReadDates); i++ {
		known.periods[in.ReadDates[i-1]] = true
	}
	for _, s := range in.Satellites {
		known.satellites[s.ID] = true
	}
	in.checkDistributions(l, known)
	in.checkBills(l, known)
}

type ledgerKeys struct {
	periods    map[calendar.Date]bool
	satellites map[string]bool
}

func (k ledgerKeys) checkPeriod(l *check.List, field string, day calendar.Date) {
	if requireDate(l, field, day) && !k.periods[day] {
		l.Invalid(field, "", day.String()+" is not the first day of a billing period in read_dates")
	}
}

func (in *Input) checkBills(l *check.List, known ledgerKeys) {
	nem := in.Project.Compensation == PhaseOneNEM
	holders := map[string]bool{}
	for _, b := range in.State.Balances {
		holders[b.Party] = true
	}
	holders[PartyHost], holders[PartyBank] = in.Project.Kind != CDG && !nem, false
	seen := make(map[billKey]bool, len(in.Bills))
	for i, b := range in.Bills {
		field, key := check.Index("bills", i), billKey{b.Period, b.Party}
		known.checkPeriod(l, field+".period", b.Period)
		if !known.satellites[b.Party] && !holders[b.Party] {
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
		case l.Rate(field+".charges", "", b.Charges) && !b.Charges.Decimal.Shift(2).IsInteger():
			l.Invalid(field+".charges", "", "must be in whole cents")
		}
	}
}

// A book keeps the ledger of a run.
type book struct {
	*run
	satellites []*Satellite
	// accounts are the host, if it has one; the satellites; former satellites
	// that still have credits; and the bank, if there is one.
	accounts []Balance
	index    map[string]int
	bills    map[billKey]decimal.NullDecimal
	bank     bank
	ledger   Ledger
}

func (r *run) openBook() *book {
	in := r.in
	b := &book{run: r, satellites: satellitesOf(in), index: make(map[string]int, len(in.Satellites)+1), bills: make(map[billKey]decimal.NullDecimal, len(in.Bills))}
	account := func(party string) {
		if _, ok := b.index[party]; !ok {
			b.index[party], b.accounts = len(b.accounts), append(b.accounts, Balance{Party: party})
		}
	}
	if r.project.Kind != CDG {
		account(PartyHost)
	}
	for _, s := range b.satellites {
		account(s.ID)
	}
	for _, carried := range slices.SortedFunc(slices.Values(in.State.Balances), byParty) {
		if carried.Party != PartyBank {
			account(carried.Party)
		}
	}
	if r.project.Kind == CDG {
		account(PartyBank)
	}
	for _, carried := range in.State.Balances {
		b.accounts[b.index[carried.Party]] = carried
	}
	for _, bill := range in.Bills {
		b.bills[billKey{bill.Period, bill.Party}] = exact.Given(exact.Or(bill.Charges, bill.KWh.Decimal))
	}
	b.bank = bank{slices.Clone(in.State.Retained), in.State.ToMassMarket, in.State.ToOthers}
	b.ledger = Ledger{r.project.unit(), make([]Entry, 0, len(r.periods)*len(b.accounts))}
	return b
}

// open adds and returns the entries of p, for the caller to post what was earned.
func (b *book) open(p *period) []Entry {
	first := len(b.ledger.Entries)
	for _, a := range b.accounts {
		b.ledger.Entries = append(b.ledger.Entries, Entry{Period: p.from, Party: a.Party, Opening: a.Amount, Billed: b.bills[billKey{p.from, a.Party}]})
	}
	return b.ledger.Entries[first:]
}

// close completes the entries of p.
func (b *book) close(p *period, entries []Entry) {
	for i := range entries {
		e := &entries[i]
		e.Closing = e.Opening
		exact.AddTo(&e.Closing, e.Earned)
	}
	if b.project.Kind == CDG {
		b.distribute(p, entries)
	}
	for i := range entries {
		entries[i].apply()
	}
	if b.project.Kind == Remote {
		for i := range b.satellites {
			host, satellite := &entries[0], &entries[1+i]
			transfer(host, satellite, decimal.Min(exact.Floor0(host.Closing), satellite.unpaid()))
			satellite.apply()
		}
	}
	if b.project.Kind == CDG {
		b.age(p, entries)
	}
	for i := range entries {
		e := &entries[i]
		if !b.term.until.After(p.until) {
			e.forfeit(exact.Floor0(e.Closing))
		}
		b.accounts[i].Amount = e.Closing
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

// figure sums the ledger over the accounts.
func (b *book) figure() statement.Figure {
	f := statement.Figure{Title: "What became of the credits, all accounts together", Axis: periodAxis, Unit: b.ledger.Unit}
	for _, name := range []string{"Carried in", "Earned", "Applied to bills", "Forfeited", "Carried out", "Not paid"} {
		f.Series = append(f.Series, statement.Series{Name: name, Values: make([]decimal.Decimal, len(b.periods))})
	}
	for i, p := range b.periods {
		f.Labels = append(f.Labels, p.label)
		for _, e := range b.ledger.Entries[i*len(b.accounts):][:len(b.accounts)] {
			for j, amount := range [...]decimal.Decimal{e.Opening, e.Earned, e.Applied, e.Forfeited, e.Closing, e.NotPaid} {
				exact.AddTo(&f.Series[j].Values[i], amount)
			}
		}
	}
	return f
}
