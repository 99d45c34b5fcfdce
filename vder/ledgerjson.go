package vder

import (
	"encoding/json"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/stored"
	"github.com/ratebook-go/ratebook/statement"
)

// ledgerVersion is the "version" that is written, and the newest that is read.
const ledgerVersion = 2

type storedLedger struct {
	Version int            `json:"version"`
	Unit    statement.Unit `json:"unit"`
	Entries []storedEntry  `json:"entries"`
}

// A storedEntry leaves out the columns that its project does not have. Version 1
// has none of those but billed.
type storedEntry struct {
	Period         calendar.Date `json:"period"`
	Party          string        `json:"party"`
	Percent        *exact.Stored `json:"percent,omitempty"`
	InjectedKWh    *exact.Stored `json:"injected_kwh,omitempty"`
	Opening        *exact.Stored `json:"opening"`
	Earned         *exact.Stored `json:"earned"`
	Adjusted       *exact.Stored `json:"adjusted,omitempty"`
	Transferred    *exact.Stored `json:"transferred"`
	Billed         *exact.Stored `json:"billed,omitempty"`
	Applied        *exact.Stored `json:"applied"`
	NetCredit      *exact.Stored `json:"net_credit,omitempty"`
	SponsorPayment *exact.Stored `json:"sponsor_payment,omitempty"`
	UtilityFee     *exact.Stored `json:"utility_fee,omitempty"`
	Forfeited      *exact.Stored `json:"forfeited"`
	Closing        *exact.Stored `json:"closing"`
	NotPaid        *exact.Stored `json:"not_paid"`
}

// MarshalJSON writes the ledger with its version.
func (g Ledger) MarshalJSON() ([]byte, error) {
	form := storedLedger{ledgerVersion, g.Unit, make([]storedEntry, len(g.Entries))}
	of := func(d decimal.Decimal) *exact.Stored { return &exact.Stored{Value: d} }
	when := func(has bool, d decimal.Decimal) *exact.Stored {
		if !has {
			return nil
		}
		return of(d)
	}
	for i, e := range g.Entries {
		split := !e.NetCredit.IsZero() || !e.SponsorPayment.IsZero() || !e.UtilityFee.IsZero()
		form.Entries[i] = storedEntry{
			Period: e.Period, Party: e.Party, Percent: when(e.Percent.Valid, e.Percent.Decimal), InjectedKWh: when(e.InjectedKWh.Valid, e.InjectedKWh.Decimal),
			Opening: of(e.Opening), Earned: of(e.Earned), Adjusted: when(!e.Adjusted.IsZero(), e.Adjusted), Transferred: of(e.Transferred),
			Billed: when(e.Billed.Valid, e.Billed.Decimal), Applied: of(e.Applied),
			NetCredit: when(split, e.NetCredit), SponsorPayment: when(split, e.SponsorPayment), UtilityFee: when(split, e.UtilityFee),
			Forfeited: of(e.Forfeited), Closing: of(e.Closing), NotPaid: of(e.NotPaid),
		}
	}
	return json.Marshal(form)
}

// UnmarshalJSON reads a stored ledger. It refuses a missing or newer version, an
// unknown field, a missing amount and an entry that does not balance.
func (g *Ledger) UnmarshalJSON(data []byte) error {
	var form storedLedger
	if err := stored.Decode("vder ledger", ledgerVersion, data, &form); err != nil {
		return err
	}
	var l check.List
	read := Ledger{Unit: form.Unit}
	for i, s := range form.Entries {
		e, err := s.entry()
		l.Add(check.Index("entries", i), "", err)
		read.Entries = append(read.Entries, e)
	}
	if err := l.Err(); err != nil {
		return err
	}
	*g = read
	return nil
}

func (s storedEntry) entry() (Entry, error) {
	var l check.List
	optional := func(d *exact.Stored) decimal.NullDecimal {
		if d == nil {
			return decimal.NullDecimal{}
		}
		return exact.Given(d.Value)
	}
	e := Entry{
		Period: s.Period, Party: s.Party, Percent: optional(s.Percent), InjectedKWh: optional(s.InjectedKWh),
		Opening: l.Stored("opening", s.Opening), Earned: l.Stored("earned", s.Earned), Adjusted: optional(s.Adjusted).Decimal,
		Transferred: l.Stored("transferred", s.Transferred), Billed: optional(s.Billed), Applied: l.Stored("applied", s.Applied),
		NetCredit: optional(s.NetCredit).Decimal, SponsorPayment: optional(s.SponsorPayment).Decimal, UtilityFee: optional(s.UtilityFee).Decimal,
		Forfeited: l.Stored("forfeited", s.Forfeited), Closing: l.Stored("closing", s.Closing), NotPaid: l.Stored("not_paid", s.NotPaid),
	}
	if err := l.Err(); err != nil {
		return e, err
	}
	return e, e.check()
}
