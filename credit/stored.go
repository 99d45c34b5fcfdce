package credit

import (
	"encoding/json"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/stored"
	"github.com/ratebook-go/ratebook/rule"
)

// storedVersion is the "version" that is written, and the newest that is read.
const storedVersion = 2

// deepestFinding bounds the nesting of findings, and so stops at one that holds
// itself.
const deepestFinding = 16

type storedDetermination struct {
	Version        int                `json:"version"`
	Customer       string             `json:"customer"`
	AsOf           calendar.Date      `json:"as_of"`
	Edition        string             `json:"edition,omitempty"`
	Outcome        *Outcome           `json:"outcome"`
	Summary        string             `json:"summary"`
	UnsecuredLimit *exact.Stored      `json:"unsecured_limit"`
	Secured        *exact.Stored      `json:"secured"`
	MaySuspend     *bool              `json:"may_suspend"`
	Duties         []storedDuty       `json:"duties"`
	Findings       []Finding          `json:"findings"`
	Flags          []Flag             `json:"flags"`
	Holidays       *calendar.Holidays `json:"holidays"`
}

type storedDuty struct {
	Action Action        `json:"action"`
	Text   string        `json:"text"`
	Amount *exact.Stored `json:"amount,omitempty"`
	Due    calendar.Date `json:"due,omitzero"`
	Cite   rule.Cite     `json:"cite"`
}

// MarshalJSON returns the stored form, which holds all of d and "version": 2.
// Amounts are strings of all their digits.
func (d Determination) MarshalJSON() ([]byte, error) {
	if err := d.check(); err != nil {
		return nil, err
	}
	form := storedDetermination{
		Version: storedVersion, Customer: d.Customer, AsOf: d.AsOf, Edition: d.Edition, Outcome: &d.Outcome, Summary: d.Summary,
		UnsecuredLimit: &exact.Stored{Value: d.UnsecuredLimit}, Secured: &exact.Stored{Value: d.Secured},
		MaySuspend: &d.MaySuspend, Findings: d.Findings, Flags: d.Flags, Holidays: &d.Holidays,
	}
	for _, duty := range d.Duties {
		s := storedDuty{Action: duty.Action, Text: duty.Text, Due: duty.Due, Cite: duty.Cite}
		if duty.Amount.Valid {
			s.Amount = &exact.Stored{Value: duty.Amount.Decimal}
		}
		form.Duties = append(form.Duties, s)
	}
	return json.Marshal(form)
}

// UnmarshalJSON reads the stored form. It refuses a missing or newer version, an
// unknown field, a missing result, and an unsecured limit beside an outcome other
// than "met"; d is then unchanged. Version 1 names no edition, and gets the only one
// that it was written under.
func (d *Determination) UnmarshalJSON(data []byte) error {
	var form storedDetermination
	if err := stored.Decode("stored determination", storedVersion, data, &form); err != nil {
		return err
	}
	if form.Version == 1 {
		form.Edition = edition
	}
	var l check.List
	read := Determination{
		Customer: form.Customer, AsOf: form.AsOf, Edition: form.Edition, Outcome: required(&l, "outcome", form.Outcome), Summary: form.Summary,
		UnsecuredLimit: required(&l, "unsecured_limit", form.UnsecuredLimit).Value, Secured: required(&l, "secured", form.Secured).Value,
		MaySuspend: required(&l, "may_suspend", form.MaySuspend), Findings: form.Findings, Flags: form.Flags,
		Holidays: required(&l, "holidays", form.Holidays),
	}
	for _, s := range form.Duties {
		duty := Duty{Action: s.Action, Text: s.Text, Due: s.Due, Cite: s.Cite}
		if s.Amount != nil {
			duty.Amount = exact.Given(s.Amount.Value)
		}
		read.Duties = append(read.Duties, duty)
	}
	l.Add("", "", read.check())
	if err := l.Err(); err != nil {
		return err
	}
	*d = read
	return nil
}

func required[T any](l *check.List, field string, p *T) (value T) {
	if p == nil {
		l.Missing(field, "")
		return value
	}
	return *p
}

// check reports whatever would keep d from being written and read back.
func (d Determination) check() error {
	var l check.List
	requireName(&l, "customer", d.Customer)
	requireDay(&l, "as_of", d.AsOf)
	check.Choice(&l, "outcome", outcomeNames, d.Outcome)
	if l.NonNegative("unsecured_limit", "", d.UnsecuredLimit) && d.Outcome != Met && !d.UnsecuredLimit.IsZero() {
		l.Invalid("unsecured_limit", citeLimit, "must be 0 unless the outcome is met")
	}
	l.NonNegative("secured", "", d.Secured)
	for i, duty := range d.Duties {
		field := check.Index("duties", i)
		check.Choice(&l, field+".action", actionNames, duty.Action)
		l.NonNegative(field+".amount", "", exact.Or(duty.Amount, decimal.Decimal{}))
	}
	checkFindings(&l, "findings", d.Findings, deepestFinding)
	for i, f := range d.Flags {
		check.Choice(&l, check.Index("flags", i)+".risk", riskNames, f.Risk)
	}
	return l.Err()
}

// checkFindings gives up, with false, once the findings nest deeper than room.
func checkFindings(l *check.List, field string, list []Finding, room int) bool {
	for i, f := range list {
		if room == 0 {
			l.Invalid("findings", "", "are nested too deep")
			return false
		}
		check.Choice(l, check.Index(field, i)+".outcome", outcomeNames, f.Outcome)
		if !checkFindings(l, check.Index(field, i)+".parts", f.Parts, room-1) {
			return false
		}
	}
	return true
}
