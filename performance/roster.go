package performance

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/notes"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// A Roster is a participant's accounts over time.
type Roster struct {
	Accounts []Account
	Changes  []Change
}

// An Account is a meter with the days on which it takes part. Its ContractedKW
// hold until a [Change]. It needs no data for an event outside its term.
type Account struct {
	baseline.Account
	Term
}

// A Term is the first and last day on which an account takes part. Either may be
// left out.
type Term struct {
	From    calendar.Date `json:"from"`
	Through calendar.Date `json:"through"`
}

// Covers reports whether the day lies within t.
func (t Term) Covers(day calendar.Date) bool {
	return !day.Before(t.From) && (t.Through.IsZero() || !day.After(t.Through))
}

// A Change gives an account other contracted kW from a day on.
type Change struct {
	Account      string          `json:"account"`
	On           calendar.Date   `json:"on"`
	ContractedKW decimal.Decimal `json:"contracted_kw"`
	// Requested, if given, is when the change was asked for. Only a program that sets
	// a deadline for that reads it.
	Requested calendar.Date `json:"requested"`
}

// Check reports an id that is missing or given twice, kW that are not above zero,
// an account that leaves before it joins, and a change that fits no account's term
// or repeats another's day. [Measure] checks the meters.
func (r Roster) Check() error {
	var l check.List
	check.IDs(&l, "accounts", r.Accounts, func(a Account) string { return a.ID })
	for i := range r.Accounts {
		l.Positive(check.Index("accounts", i)+".contracted_kw", "", r.Accounts[i].ContractedKW)
	}
	r.checkDates(&l)
	return l.Err()
}

func (r Roster) checkDates(l *check.List) {
	for i := range r.Accounts {
		if a := &r.Accounts[i]; !a.Covers(a.From) {
			l.Invalid(check.Index("accounts", i)+".through", "", fmt.Sprintf("account %.40q leaves on %v, before it joins on %v", a.ID, a.Through, a.From))
		}
	}
	terms, seen := r.terms(), map[Change]bool{}
	for i, c := range r.Changes {
		field, key := check.Index("kw_changes", i), Change{Account: c.Account, On: c.On}
		l.Positive(field+".contracted_kw", "", c.ContractedKW)
		switch term, known := terms[c.Account]; {
		case !known:
			l.Invalid(field+".account", "", fmt.Sprintf("%.40q is not the id of an account", c.Account))
		case c.On.IsZero():
			l.Missing(field+".on", "")
		case !term.Covers(c.On):
			l.Invalid(field+".on", "", fmt.Sprintf("account %.40q does not take part on %v", c.Account, c.On))
		case seen[key]:
			l.Invalid(field+".on", "", fmt.Sprintf("account %.40q changes twice on %v", c.Account, c.On))
		}
		seen[key] = true
	}
}

func (r Roster) terms() map[string]Term {
	terms := make(map[string]Term, len(r.Accounts))
	for i := range r.Accounts {
		terms[r.Accounts[i].ID] = r.Accounts[i].Term
	}
	return terms
}

// A Contract is the relief that one account has promised.
type Contract struct {
	Account string
	Method  baseline.Method
	KW      decimal.Decimal
}

// Contracts are those of a day or a month, in order of account.
type Contracts []Contract

// KW returns their total. A value of absurd size is returned as it is.
func (c Contracts) KW() decimal.Decimal {
	kw := make([]decimal.Decimal, len(c))
	for i := range c {
		kw[i] = c[i].KW
	}
	return sum(kw)
}

// On returns the contracts that are in force on a day.
func (r Roster) On(day calendar.Date) Contracts {
	return r.contracts(func(a *Account, changes []Change) decimal.Decimal { return a.kwOn(day, changes) })
}

// During returns the kW that each account holds for a month's reservation payment.
// An account that holds none is left out.
func (r Roster) During(month calendar.Month, reading PartMonth) Contracts {
	first, last := month.First(), month.Last()
	return r.contracts(func(a *Account, changes []Change) decimal.Decimal {
		if len(changes) == 0 && a.Covers(first) && a.Covers(last) {
			return a.ContractedKW
		}
		var daily []decimal.Decimal
		for i := range month.Days() {
			kw := a.kwOn(first.AddDays(i), changes)
			if daily = append(daily, kw); !exact.Sane(kw) {
				return kw
			}
		}
		switch {
		case len(daily) == 0:
			return decimal.Decimal{}
		case reading == WholeMonths:
			return slices.MinFunc(daily, decimal.Decimal.Cmp)
		}
		return exact.Mean(daily)
	})
}

func (r Roster) contracts(kw func(*Account, []Change) decimal.Decimal) Contracts {
	changes := map[string][]Change{}
	for _, c := range r.Changes {
		changes[c.Account] = append(changes[c.Account], c)
	}
	list := make(Contracts, 0, len(r.Accounts))
	for i := range r.Accounts {
		a := &r.Accounts[i]
		if kw := kw(a, changes[a.ID]); !kw.IsZero() {
			list = append(list, Contract{a.ID, a.Method, kw})
		}
	}
	slices.SortFunc(list, func(a, b Contract) int { return strings.Compare(a.Account, b.Account) })
	return list
}

func (a *Account) kwOn(day calendar.Date, changes []Change) decimal.Decimal {
	if !a.Covers(day) {
		return decimal.Decimal{}
	}
	latest := Change{ContractedKW: a.ContractedKW}
	for _, c := range changes {
		if !c.On.After(day) && c.On.After(latest.On) {
			latest = c
		}
	}
	return latest.ContractedKW
}

// Notes asks for review of the accounts that join, leave or change their kW inside
// one of those months, since their payment then depends on [PartMonth].
func (r Roster) Notes(from, through calendar.Month, cite rule.Cite) []statement.Note {
	var ids []string
	inside := func(id string, first calendar.Date) {
		if first.Day() > 1 && !first.Month().Before(from) && !first.Month().After(through) {
			ids = append(ids, id)
		}
	}
	for i := range r.Accounts {
		a := &r.Accounts[i]
		if inside(a.ID, a.From); !a.Through.IsZero() {
			inside(a.ID, a.Through.AddDays(1))
		}
	}
	for _, c := range r.Changes {
		inside(c.Account, c.On)
	}
	return notes.About(statement.Review, cite, "The payment for part of a month is assumed for these accounts, which join, leave or change their kW within one", ids)
}

// PartMonth says which kW a month pays for when they change within it.
type PartMonth uint8

const (
	// ByDays takes the mean over the month's days.
	ByDays PartMonth = iota
	// WholeMonths takes only the kW that are in force on every day.
	WholeMonths
)

var partMonthNames = enum.Names[PartMonth]{"by-days", "whole-months"}
