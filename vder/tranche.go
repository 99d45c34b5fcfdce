package vder

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// A Tranche is a block of capacity that earns one MTC or Community Credit rate.
// The sizes are set by order, and are inputs. A list of tranches is in the order
// in which they open, and the open one is the first that is not full.
type Tranche struct {
	ID string
	// SizeKW is the tranche's allocation, and PlacedKW is how much of it is taken.
	SizeKW, PlacedKW decimal.Decimal
	// CommunityCredit marks the Community Credit Tranche.
	CommunityCredit bool
}

func (t *Tranche) room() decimal.Decimal { return t.SizeKW.Sub(t.PlacedKW) }

// An Assignment is a project's place in a tranche.
type Assignment struct {
	// Tranche is the tranche's ID, or empty for a project that has none.
	Tranche string
	KW      decimal.Decimal
}

// A Placement is a project's new place, and the tranches as that leaves them.
type Placement struct {
	Assignment Assignment
	Tranches   []Tranche
}

// PlaceInTranche places the next project in line: a CDG project in the order of
// its eligibility date, or an existing generator when it opts in.
//
// A project that exceeds the open tranche's room by 1 MW or less has all its
// capacity in that tranche, and the excess counts toward the next. One that
// exceeds it by more goes in the next tranche, which also gets the unused room.
// If no tranche can take it, the error matches rule.ErrIneligible.
//
// Rule 40.2.4 and 40.2.1.9.4.
func PlaceInTranche(tranches []Tranche, kW decimal.Decimal) (Placement, error) {
	var l check.List
	checkTranches(&l, tranches)
	if l.Positive("kw", citeTranche, kW) {
		checkSize(&l, "kw", kW, false)
	}
	if err := l.Err(); err != nil {
		return Placement{}, err
	}
	return place(slices.Clone(tranches), kW)
}

func place(tranches []Tranche, kW decimal.Decimal) (Placement, error) {
	var unused decimal.Decimal
	for i := range tranches {
		t := &tranches[i]
		t.SizeKW = t.SizeKW.Add(unused)
		if unused = t.room(); unused.IsPositive() && !kW.Sub(unused).GreaterThan(exact.Int(trancheOverflowKW)) {
			fill(tranches[i:], kW)
			return Placement{Assignment{t.ID, kW}, tranches}, nil
		}
		t.SizeKW = t.PlacedKW
	}
	var l check.List
	l.Ineligible("tranches", citeTranche, "none has room for "+exact.Show(kW)+" kW")
	return Placement{}, l.Err()
}

// fill counts kW toward the tranches in order, as far as they have room.
func fill(tranches []Tranche, kW decimal.Decimal) {
	for i := range tranches {
		part := decimal.Min(kW, tranches[i].room())
		tranches[i].PlacedKW, kW = tranches[i].PlacedKW.Add(part), kW.Sub(part)
	}
}

// CancelInTranche returns the tranches after a project is cancelled. Its tranche
// shrinks by its capacity and does not reopen. Only the Community Credit Tranche
// gets the capacity back, and only if it is not yet full.
//
// Rule 40.2.4.
func CancelInTranche(tranches []Tranche, cancelled Assignment) ([]Tranche, error) {
	var l check.List
	checkTranches(&l, tranches)
	if cancelled.check(&l, "", tranches); cancelled.Tranche == "" {
		l.Missing("tranche", citeTranche)
	}
	if err := l.Err(); err != nil {
		return nil, err
	}
	tranches = slices.Clone(tranches)
	t := &tranches[cancelled.in(tranches)]
	if kW := t.remove(cancelled.KW); t.CommunityCredit && t.room().IsPositive() {
		t.SizeKW = t.SizeKW.Add(kW)
	}
	return tranches, nil
}

// remove takes a project out of t, and its capacity with it. It returns that
// capacity, less any that had spilled into the next tranche and t cannot cover.
func (t *Tranche) remove(kW decimal.Decimal) decimal.Decimal {
	kW = decimal.Min(kW, t.PlacedKW)
	t.SizeKW, t.PlacedKW = t.SizeKW.Sub(kW), t.PlacedKW.Sub(kW)
	return kW
}

// A Resizing is the expansion of one project, or the consolidation of several.
type Resizing struct {
	// Originals are the projects as they stand.
	Originals []Assignment
	// KW is the capacity of the resulting project.
	KW decimal.Decimal
	// Interconnected reports that the project is already running. Otherwise it
	// is in the queue, and Applied is the day of its application.
	Interconnected bool
	Applied        calendar.Date
}

// CheckResizing reports why a project may not be expanded or consolidated. The
// result may have at most 5 MW. A running project may expand only from 2 MW or
// less, and one in the queue may apply from 1 April 2018.
//
// Rule 40.2.1.10 and 40.2.1.11.
func CheckResizing(r Resizing) error {
	var l check.List
	if l.Positive("kw", "", r.KW) {
		checkSize(&l, "kw", r.KW, false)
	}
	if len(r.Originals) == 0 {
		l.Missing("originals", "")
	}
	for i, a := range r.Originals {
		field := check.Index("originals", i) + ".kw"
		if l.Positive(field, "", a.KW) && r.Interconnected && a.KW.GreaterThan(exact.Int(formerLimitKW)) {
			l.Ineligible(field, citeExpansion, "only a running project of 2,000 kW or less may expand")
		}
	}
	switch {
	case r.Interconnected && len(r.Originals) > 1:
		l.Ineligible("originals", citeQueue, "only projects in the queue may be consolidated")
	case !r.Interconnected && requireDate(&l, "applied", r.Applied) && r.Applied.Before(firstExpansionDay):
		l.Ineligible("applied", citeQueue, "applications are taken from 1 April 2018")
	}
	return l.Err()
}

// ResizeInTranche places an expanded or consolidated CDG project. Projects of one
// tranche that consolidate without growing keep that tranche. Otherwise the whole
// project goes in the open tranche, and the originals' capacity moves there from
// the tranches that they had.
//
// Rule 40.2.1.10.3, 40.2.1.11.1 and 40.2.1.11.2.
func ResizeInTranche(tranches []Tranche, r Resizing) (Placement, error) {
	var l check.List
	checkTranches(&l, tranches)
	if l.Add("", "", CheckResizing(r)) {
		for i, a := range r.Originals {
			a.check(&l, check.Index("originals", i), tranches)
		}
	}
	if err := l.Err(); err != nil {
		return Placement{}, err
	}
	tranches = slices.Clone(tranches)
	var before decimal.Decimal
	kept := r.Originals[0].Tranche
	for _, a := range r.Originals {
		if before = before.Add(a.KW); a.Tranche != kept {
			kept = ""
		}
	}
	if kept != "" && !r.KW.GreaterThan(before) {
		return Placement{Assignment{kept, r.KW}, tranches}, nil
	}
	if open := slices.IndexFunc(tranches, func(t Tranche) bool { return t.room().IsPositive() }); open >= 0 {
		for _, a := range r.Originals {
			if a.Tranche != "" {
				moved := tranches[a.in(tranches)].remove(a.KW)
				tranches[open].SizeKW = tranches[open].SizeKW.Add(moved)
			}
		}
	}
	return place(tranches, r.KW)
}

func (a Assignment) in(tranches []Tranche) int {
	return slices.IndexFunc(tranches, func(t Tranche) bool { return t.ID == a.Tranche })
}

func (a Assignment) check(l *check.List, field string, tranches []Tranche) {
	l.Positive(check.Join(field, "kw"), citeTranche, a.KW)
	if a.Tranche != "" && a.in(tranches) < 0 {
		l.Invalid(check.Join(field, "tranche"), citeTranche, fmt.Sprintf("%.40q is not one of the tranches", a.Tranche))
	}
}

func checkTranches(l *check.List, tranches []Tranche) {
	if len(tranches) == 0 {
		l.Missing("tranches", citeTranche)
	}
	check.IDs(l, "tranches", tranches, func(t Tranche) string { return t.ID })
	for i, t := range tranches {
		field := check.Index("tranches", i)
		size, placed := l.NonNegative(field+".size_kw", citeTranche, t.SizeKW), l.NonNegative(field+".placed_kw", citeTranche, t.PlacedKW)
		if size && placed && t.room().IsNegative() {
			l.Invalid(field+".placed_kw", citeTranche, "is above the tranche's size; an excess counts toward the next")
		}
	}
}
