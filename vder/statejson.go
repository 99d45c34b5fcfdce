package vder

import (
	"encoding/json"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/stored"
	"github.com/ratebook-go/ratebook/statement"
)

// stateVersion is the "version" that is written, and the newest that is read.
const stateVersion = 2

type storedState struct {
	Version      int              `json:"version"`
	Project      string           `json:"project,omitempty"`
	ReadDate     calendar.Date    `json:"read_date,omitzero"`
	Unit         statement.Unit   `json:"unit,omitempty"`
	Balances     []storedBalance  `json:"balances,omitempty"`
	Retained     []storedRetained `json:"retained,omitempty"`
	ToMassMarket exact.Stored     `json:"to_mass_market"`
	ToOthers     exact.Stored     `json:"to_others"`
}

type storedBalance struct {
	Party  string        `json:"party"`
	Amount *exact.Stored `json:"amount"`
}

type storedRetained struct {
	GraceEnds calendar.Date `json:"grace_ends"`
	Lowest    *exact.Stored `json:"lowest"`
}

// MarshalJSON writes s with its version.
func (s State) MarshalJSON() ([]byte, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	form := storedState{
		Version: stateVersion, Project: s.Project, ReadDate: s.ReadDate, Unit: s.Unit,
		ToMassMarket: exact.Stored{Value: s.ToMassMarket}, ToOthers: exact.Stored{Value: s.ToOthers},
	}
	for _, b := range s.Balances {
		form.Balances = append(form.Balances, storedBalance{b.Party, &exact.Stored{Value: b.Amount}})
	}
	for _, held := range s.Retained {
		form.Retained = append(form.Retained, storedRetained{held.GraceEnds, &exact.Stored{Value: held.Lowest}})
	}
	return json.Marshal(form)
}

// UnmarshalJSON reads a stored state. It refuses a missing or newer version and
// unknown fields.
func (s *State) UnmarshalJSON(data []byte) error {
	var form storedState
	if err := stored.Decode("vder state", stateVersion, data, &form); err != nil {
		return err
	}
	var l check.List
	read := State{Project: form.Project, ReadDate: form.ReadDate, Unit: form.Unit, ToMassMarket: form.ToMassMarket.Value, ToOthers: form.ToOthers.Value}
	for i, b := range form.Balances {
		read.Balances = append(read.Balances, Balance{b.Party, l.Stored(check.Index("balances", i)+".amount", b.Amount)})
	}
	for i, held := range form.Retained {
		read.Retained = append(read.Retained, Retained{held.GraceEnds, l.Stored(check.Index("retained", i)+".lowest", held.Lowest)})
	}
	l.Add("", "", read.check())
	if err := l.Err(); err != nil {
		return err
	}
	*s = read
	return nil
}
