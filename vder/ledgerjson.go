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
const ledgerVersion = 1

type storedLedger struct {
	Version int            `json:"version"`
	Unit    statement.Unit `json:"unit"`
	Entries []storedEntry  `json:"entries"`
}

type storedEntry struct {
	Period      calendar.Date `json:"period"`
	Party       string        `json:"party"`
	Opening     *exact.Stored `json:"opening"`
	Earned      *exact.Stored `json:"earned"`
	Transferred *exact.Stored `json:"transferred"`
	Billed      *exact.Stored `json:"billed,omitempty"`
	Applied     *exact.Stored `json:"applied"`
	Forfeited   *exact.Stored `json:"forfeited"`
	Closing     *exact.Stored `json:"closing"`
	NotPaid     *exact.Stored `json:"not_paid"`
}

// MarshalJSON writes the ledger with its version.
func (g Ledger) MarshalJSON() ([]byte, error) {
	form := storedLedger{ledgerVersion, g.Unit, make([]storedEntry, len(g.Entries))}
	of := func(d decimal.Decimal) *exact.Stored { return &exact.Stored{Value: d} }
	for i, e := range g.Entries {
		form.Entries[i] = storedEntry{
			Period: e.Period, Party: e.Party, Opening: of(e.Opening), Earned: of(e.Earned), Transferred: of(e.Transferred),
			Applied: of(e.Applied), Forfeited: of(e.Forfeited), Closing: of(e.Closing), NotPaid: of(e.NotPaid),
		}
		if e.Billed.Valid {
			form.Entries[i].Billed = of(e.Billed.Decimal)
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
	requireDate(&l, "period", s.Period)
	e := Entry{
		Period: s.Period, Party: s.Party, Opening: l.Stored("opening", s.Opening), Earned: l.Stored("earned", s.Earned),
		Transferred: l.Stored("transferred", s.Transferred), Applied: l.Stored("applied", s.Applied),
		Forfeited: l.Stored("forfeited", s.Forfeited), Closing: l.Stored("closing", s.Closing), NotPaid: l.Stored("not_paid", s.NotPaid),
	}
	if s.Billed != nil {
		e.Billed = exact.Given(s.Billed.Value)
	}
	if want := exact.Sum(e.Opening, e.Earned, e.Transferred).Sub(e.Applied).Sub(e.Forfeited); l.Err() == nil && !want.Equal(e.Closing) {
		l.Invalid("closing", "", "is "+exact.Show(e.Closing)+", but the entry's amounts leave "+exact.Show(want))
	}
	return e, l.Err()
}
