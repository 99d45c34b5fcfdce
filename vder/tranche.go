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

// PlaceByEligibility places the next project in line among the tranches that its
// eligibility date opens to it: those of the MTC up to 26 July 2018, and the
// Community Credit Tranche after. Within them it works as [PlaceInTranche] does.
//
// Rule 40.2.4, 40.2.3.1.vi and 40.2.3.1.vii.
func PlaceByEligibility(tranches []Tranche, kW decimal.Decimal, eligibilityDate calendar.Date) (Placement, error) {
	var l check.List
	requireDate(&l, "eligibility_date", eligibilityDate)
	if checkPlacing(&l, tranches, kW); l.Err() != nil {
		return Placement{}, l.Err()
	}
	tranches = slices.Clone(tranches)
	return place(tranches, openTo(tranches, func(t *Tranche) bool { return t.CommunityCredit == eligibilityDate.After(lastOlderDay) }), kW)
}

// PlaceInTranche places the next project in line, given only tranches that it may
// enter: a CDG project in the order of its eligibility date, or an existing
// generator when it opts in. For a list of both kinds use [PlaceByEligibility].
//
// A project that exceeds the open tranche's room by 1 MW or less has all its
// capacity in that tranche, and the excess counts toward the next. One that
// exceeds it by more goes in the next tranche, which also gets the unused room.
// If no tranche can take it, the error matches rule.ErrIneligible.
//
// Rule 40.2.4 and 40.2.1.9.4.
func PlaceInTranche(tranches []Tranche, kW decimal.Decimal) (Placement, error) {
	var l check.List
	if checkPlacing(&l, tranches, kW); l.Err() != nil {
		return Placement{}, l.Err()
	}
	tranches = slices.Clone(tranches)
	return place(tranches, openTo(tranches, func(*Tranche) bool { return true }), kW)
}

func checkPlacing(l *check.List, tranches []Tranche, kW decimal.Decimal) {
	checkTranches(l, tranches)
	if l.Positive("kw", citeTranche, kW) {
		checkSize(l, "kw", kW, false)
	}
}

// openTo returns the tranches that a project may enter.
func openTo(tranches []Tranche, may func(*Tranche) bool) []*Tranche {
	var open []*Tranche
	for i := range tranches {
		if may(&tranches[i]) {
			open = append(open, &tranches[i])
		}
	}
	return open
}

// place changes those of the tranches that are open to the project.
func place(tranches []Tranche, open []*Tranche, kW decimal.Decimal) (Placement, error) {
	var unused decimal.Decimal
	for i, t := range open {
		t.SizeKW = t.SizeKW.Add(unused)
		if unused = t.room(); unused.IsPositive() && !kW.Sub(unused).GreaterThan(exact.Int(trancheOverflowKW)) {
			fill(open[i:], kW)
			return Placement{Assignment{t.ID, kW}, tranches}, nil
		}
		t.SizeKW = t.PlacedKW
	}
	var l check.List
	l.Ineligible("tranches", citeTranche, "none that is open to the project has room for "+exact.Show(kW)+" kW")
	return Placement{}, l.Err()
}

// fill counts kW toward the tranches in order, as far as they have room.
func fill(tranches []*Tranche, kW decimal.Decimal) {
	for _, t := range tranches {
		part := decimal.Min(kW, t.room())
		t.PlacedKW, kW = t.PlacedKW.Add(part), kW.Sub(part)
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
	// EligibilityDate, if it is after 26 July 2018, keeps the resulting project out
	// of the MTC tranches. So does an original in the Community Credit Tranche.
	EligibilityDate calendar.Date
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
	newer := r.EligibilityDate.After(lastOlderDay) || slices.ContainsFunc(r.Originals, func(a Assignment) bool { return a.Tranche != "" && tranches[a.in(tranches)].CommunityCredit })
	open := openTo(tranches, func(t *Tranche) bool { return t.CommunityCredit || !newer })
	if first := slices.IndexFunc(open, func(t *Tranche) bool { return t.room().IsPositive() }); first >= 0 {
		for _, a := range r.Originals {
			if a.Tranche != "" {
				moved := tranches[a.in(tranches)].remove(a.KW)
				open[first].SizeKW = open[first].SizeKW.Add(moved)
			}
		}
	}
	return place(tranches, open, r.KW)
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
