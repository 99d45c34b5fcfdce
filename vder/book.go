package vder

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// A book keeps the ledger of a run.
type book struct {
	*run
	satellites []*Satellite
	// accounts are the host, if it has one; the satellites; former satellites
	// that have a balance; and the bank, if there is one.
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
	for _, party := range in.holders() {
		if party != PartyBank {
			account(party)
		}
	}
	if r.project.Kind == CDG {
		account(PartyBank)
	}
	for _, bill := range in.Bills {
		b.bills[billKey{bill.Period, bill.Party}] = exact.Given(exact.Or(bill.Charges, bill.KWh.Decimal))
	}
	b.ledger = Ledger{r.project.unit(), make([]Entry, 0, len(r.periods)*len(b.accounts))}
	b.carryIn(&in.State)
	return b
}

// own returns the project's own account.
func (b *book) own() string {
	if b.project.Kind == CDG {
		return PartyBank
	}
	return PartyHost
}

// show writes an amount in the ledger's unit.
func (b *book) show(amount decimal.Decimal) string { return inUnit(amount, b.ledger.Unit) }

func inUnit(amount decimal.Decimal, unit statement.Unit) string {
	if unit == statement.KWh {
		return exact.Show(amount) + " kWh"
	}
	return exact.Dollars(amount)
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
	b.adjust(p, entries)
	for i := range entries {
		e := &entries[i]
		e.Closing = exact.Plus(e.Opening, exact.Plus(e.Earned, e.Adjusted))
	}
	if b.project.Kind == CDG {
		b.distribute(p, entries)
	}
	for i := range entries {
		entries[i].apply()
	}
	switch b.project.Kind {
	case Remote:
		for i := range b.satellites {
			host, satellite := &entries[0], &entries[1+i]
			transfer(host, satellite, decimal.Min(exact.Floor0(host.Closing), satellite.unpaid()))
			satellite.apply()
		}
	case CDG:
		b.splitApplied(p, entries)
		b.takeBack(p, entries)
		b.age(p, entries)
	default:
	}
	for i := range entries {
		e := &entries[i]
		if !b.term.until.After(p.until) && e.Closing.IsPositive() {
			b.noteFor(e.Party, statement.Review, b.term.endCite, fmt.Sprintf("The account %s forfeited %s of unused credits, as the term ended on %v.", e.Party, b.show(e.Closing), b.term.until))
			e.forfeit(e.Closing)
		}
		b.accounts[i].Amount = e.Closing
	}
}

// A forfeiture is announced this many billing periods ahead, each of at least a month.
const warningPeriods = 3

// noteBalances notes the closing balances that are owing, stranded or about to be
// forfeited.
func (b *book) noteBalances() {
	last := b.periods[len(b.periods)-1]
	soon := last.until.AddMonths(warningPeriods * max(1, last.until.Sub(last.from)/shortestMonth))
	b.warnOfGraceEnding(soon)
	for i, a := range b.accounts {
		if a.Amount.IsZero() {
			continue
		}
		if b.project.Kind == CDG && i >= len(b.satellites) && a.Party != PartyBank {
			b.noteFor(a.Party, statement.Review, citeTerm, fmt.Sprintf("The account %s has a balance of %s, but is not among the satellites. "+
				"If its id has changed, restore it; if it has left, leavers returns its credits to the bank.", a.Party, b.show(a.Amount)))
		}
		if a.Amount.IsNegative() {
			b.noteFor(a.Party, statement.Remark, "", fmt.Sprintf("The account %s has a balance owing of %s, which later credits will make good.", a.Party, b.show(a.Amount.Neg())))
		} else if !b.term.until.After(soon) {
			b.noteFor(a.Party, statement.Review, b.term.endCite, fmt.Sprintf("The account %s will forfeit what it has not used of its %s when the term ends on %v.", a.Party, b.show(a.Amount), b.term.until))
		}
	}
}

// figure sums the ledger over the accounts.
func (b *book) figure() statement.Figure {
	f := statement.Figure{Title: "What became of the credits, all accounts together", Axis: periodAxis, Unit: b.ledger.Unit}
	adjusted, net := len(b.in.Adjustments) > 0, b.in.NetCrediting.given()
	for _, p := range b.periods {
		f.Labels = append(f.Labels, p.label)
	}
	for _, column := range []struct {
		name   string
		shown  bool
		amount func(*Entry) decimal.Decimal
	}{
		{"Carried in", true, func(e *Entry) decimal.Decimal { return e.Opening }},
		{"Earned", true, func(e *Entry) decimal.Decimal { return e.Earned }},
		{"Adjusted", adjusted, func(e *Entry) decimal.Decimal { return e.Adjusted }},
		{"Applied to bills", true, func(e *Entry) decimal.Decimal { return e.Applied }},
		{"Of that, kept by members", net, func(e *Entry) decimal.Decimal { return e.NetCredit }},
		{"Of that, paid to the sponsor", net, func(e *Entry) decimal.Decimal { return e.SponsorPayment }},
		{"Of that, the utility's fee", net, func(e *Entry) decimal.Decimal { return e.UtilityFee }},
		{"Forfeited", true, func(e *Entry) decimal.Decimal { return e.Forfeited }},
		{"Carried out", true, func(e *Entry) decimal.Decimal { return e.Closing }},
		{"Not paid", true, func(e *Entry) decimal.Decimal { return e.NotPaid }},
	} {
		if column.shown {
			values := make([]decimal.Decimal, len(b.periods))
			for i := range b.ledger.Entries {
				exact.AddTo(&values[i/len(b.accounts)], column.amount(&b.ledger.Entries[i]))
			}
			f.Series = append(f.Series, statement.Series{Name: column.name, Values: values})
		}
	}
	return f
}

// holders returns, in order, the accounts that the state or an adjustment names.
func (in *Input) holders() []string {
	var parties []string
	for _, b := range in.State.Balances {
		parties = append(parties, b.Party)
	}
	for _, c := range in.Adjustments {
		parties = append(parties, c.Party)
	}
	slices.Sort(parties)
	return parties
}
