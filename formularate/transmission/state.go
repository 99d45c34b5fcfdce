package transmission

import (
	"encoding/json"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/stored"
)

// stateVersion is the "version" that is written, and the newest that is read.
const stateVersion = 1

// State is what one month's bill hands to the next, so that the next needs only
// its own month's loads. The zero State holds nothing.
type State struct {
	Customer string
	// Through is the last month settled.
	Through calendar.Month
	// Months are the eleven that end with Through, for a network customer. Under
	// [NewcomerMonthsServed] there may be fewer.
	Months []MonthlyLoad
	// Excesses is the unauthorized use in Through, and in each earlier month that is
	// tied to it by weeks with such use on both sides of a month's end.
	Excesses []Excess
}

// IsZero reports whether s holds nothing.
func (s State) IsZero() bool {
	return s.Customer == "" && s.Through.IsZero() && len(s.Months) == 0 && len(s.Excesses) == 0
}

// month returns the load of a month, or the zero value if s lacks it.
func (s State) month(month calendar.Month) MonthlyLoad {
	for _, m := range s.Months {
		if m.Month == month {
			return m
		}
	}
	return MonthlyLoad{}
}

func (s State) check() error {
	if s.IsZero() {
		return nil
	}
	var l check.List
	if s.Customer == "" {
		l.Missing("customer", "")
	}
	checkMonth(&l, "through", s.Through)
	checkRoll(&l, "months", s.Months)
	if n := len(s.Months); n > 0 && (n >= rollMonths || s.Months[n-1].Month != s.Through) {
		l.Invalid("months", citeShare, "must be the eleven months that end with "+s.Through.String())
	}
	checkExcesses(&l, "excesses", s.Excesses)
	for i, e := range s.Excesses {
		if e.Day.Month().After(s.Through) {
			l.Invalid(check.Index("excesses", i)+".day", citeUnauthorized, "must not be after "+s.Through.String())
		}
	}
	return l.Err()
}

type storedState struct {
	Version  int            `json:"version"`
	Customer string         `json:"customer,omitempty"`
	Through  calendar.Month `json:"through,omitzero"`
	Months   []storedMonth  `json:"months,omitempty"`
	Excesses []storedExcess `json:"excesses,omitempty"`
}

type storedMonth struct {
	Month     calendar.Month `json:"month"`
	LoadKW    *exact.Stored  `json:"load_kw"`
	PeakKW    exact.Stored   `json:"peak_kw"`
	Estimated bool           `json:"estimated,omitempty"`
}

type storedExcess struct {
	Path string        `json:"path"`
	Day  calendar.Date `json:"day"`
	KW   exact.Stored  `json:"kw"`
}

// MarshalJSON writes s with a version, and every digit of its numbers.
func (s State) MarshalJSON() ([]byte, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	form := storedState{Version: stateVersion, Customer: s.Customer, Through: s.Through}
	for _, m := range s.Months {
		form.Months = append(form.Months, storedMonth{m.Month, &exact.Stored{Value: m.LoadKW}, exact.Stored{Value: m.PeakKW}, m.Estimated})
	}
	for _, e := range s.Excesses {
		form.Excesses = append(form.Excesses, storedExcess{e.Path, e.Day, exact.Stored{Value: e.KW}})
	}
	return json.Marshal(form)
}

// UnmarshalJSON reads the form of [State.MarshalJSON]. It refuses a missing or
// newer version, an unknown field, and a state that [Settle] could not have made.
func (s *State) UnmarshalJSON(data []byte) error {
	var form storedState
	if err := stored.Decode("transmission state", stateVersion, data, &form); err != nil {
		return err
	}
	var l check.List
	read := State{Customer: form.Customer, Through: form.Through}
	for i, m := range form.Months {
		if m.LoadKW == nil {
			l.Missing(check.Index("months", i)+".load_kw", citeLoad)
			m.LoadKW = new(exact.Stored)
		}
		read.Months = append(read.Months, MonthlyLoad{Month: m.Month, LoadKW: m.LoadKW.Value, PeakKW: m.PeakKW.Value, Estimated: m.Estimated})
	}
	for _, e := range form.Excesses {
		read.Excesses = append(read.Excesses, Excess{Path: e.Path, Day: e.Day, KW: e.KW.Value})
	}
	l.Add("", "", read.check())
	if l.Err() == nil {
		*s = read
	}
	return l.Err()
}
