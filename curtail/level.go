package curtail

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// InitialLevel returns the kW that a customer curtailed in one hour: its load in
// that clock hour of the baseline day, less its metered load, and not below zero.
// Package baseline's PriorDay finds the day.
//
// Load Response Rider, Curtailment Level.
func InitialLevel(baselineKW, meteredKW decimal.Decimal, reading Minimum) (decimal.Decimal, error) {
	var l check.List
	l.Number("baseline_kw", baselineKW)
	l.Number("metered_kw", meteredKW)
	check.Choice(&l, "readings.minimum", minimumNames, reading)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	kw, _ := initialLevel(baselineKW, meteredKW, reading)
	return kw, nil
}

func initialLevel(baselineKW, meteredKW decimal.Decimal, reading Minimum) (decimal.Decimal, standing) {
	kw := baselineKW.Sub(meteredKW)
	switch {
	case !kw.IsPositive():
		return decimal.Decimal{}, notBelowBaseline
	case reading == EachHour && exact.Trusted(kw).LessThan(minimumKW):
		return decimal.Decimal{}, belowMinimum
	}
	return kw, curtailed
}

// A standing says whether a customer's hour counts, or why not.
type standing uint8

const (
	curtailed standing = iota
	notBelowBaseline
	belowMinimum
	inISOProgram
	notOnRider
)

// standings holds each as a clause of a sentence.
var standings = [...]string{
	notBelowBaseline: "the load was not below the baseline",
	belowMinimum:     "less than " + exact.Show(minimumKW) + " kW was curtailed",
	inISOProgram:     "ISO-NE's own demand response program had called on the customer",
	notOnRider:       "the customer was not on the rider",
}

var standingCites = map[standing]rule.Cite{belowMinimum: citeMinimum, inISOProgram: citeISOProgram}

// isRead reports whether the meter is read for such an hour.
func (s standing) isRead() bool { return s != inISOProgram && s != notOnRider }

// A participant is a customer with its levels.
type participant struct {
	*Customer
	field    string
	flatRate string // the base energy rate as text, or "" if it varies
	// The slices hold one value for each hour of each curtailment.
	baselineKW, meteredKW, initialKW []decimal.Decimal
	standing                         []standing
}

func newParticipant(c *Customer, field string) *participant {
	p := &participant{Customer: c, field: field}
	if c.BaseEnergyPerKWh.Valid {
		p.flatRate = exact.Text(c.BaseEnergyPerKWh.Decimal)
	}
	return p
}

// measure finds p's levels in the n hours of events, and stops at the first gap.
func (p *participant) measure(events []*curtailment, n int, reading Minimum) error {
	values := make([]decimal.Decimal, 3*n)
	p.baselineKW, p.meteredKW, p.initialKW, p.standing = values[:n], values[n:2*n], values[2*n:], make([]standing, n)
	for _, e := range events {
		for h, hour := range e.hours {
			var err error
			switch i := e.first + h; {
			case !p.takesPartOn(e.day):
				p.standing[i] = notOnRider
			case slices.ContainsFunc(p.ISODRHours, hour.Equal):
				p.standing[i] = inISOProgram
			default:
				if p.baselineKW[i], err = hourlyLoad(p.Load, e.baselineHours[h]); err != nil {
					return fmt.Errorf("customer %q, baseline of the curtailment at %s: %w", p.ID, calendar.Format(e.Start), err)
				}
				if p.meteredKW[i], err = hourlyLoad(p.Load, hour); err != nil {
					return fmt.Errorf("customer %q, curtailment at %s: %w", p.ID, calendar.Format(e.Start), err)
				}
				p.initialKW[i], p.standing[i] = initialLevel(p.baselineKW[i], p.meteredKW[i], reading)
			}
		}
	}
	return nil
}

// usedEstimates reports whether an hour that was read for e holds an estimate.
func (p *participant) usedEstimates(e *curtailment) bool {
	for h, hour := range e.hours {
		if p.standing[e.first+h].isRead() && isEstimated(p.Load, hour, e.baselineHours[h]) {
			return true
		}
	}
	return false
}

// figure draws the hours of e that were read, or is nil if none was.
func (p *participant) figure(e *curtailment) *statement.Figure {
	standing := p.standing[e.first:][:len(e.hours)]
	labels := read(e.labels, standing)
	if len(labels) == 0 {
		return nil
	}
	initial := read(p.initialKW[e.first:], standing)
	f := &statement.Figure{
		Kind: statement.LineChart, Title: e.title, Axis: "Hour starting", Labels: labels, Unit: statement.KW,
		Series: []statement.Series{
			{Name: "Baseline", Values: read(p.baselineKW[e.first:], standing)},
			{Name: "Load", Values: read(p.meteredKW[e.first:], standing)},
			{Name: "Initial level", Values: initial, TableOnly: true},
		},
		Marked: make([]int, 0, len(initial)), MarkedAs: "counted hours",
	}
	for i, kw := range initial {
		if kw.IsPositive() {
			f.Marked = append(f.Marked, i)
		}
	}
	return f
}

// read returns those of the leading values whose hours were read. It copies only
// if some were not.
func read[T any](values []T, hours []standing) []T {
	if !slices.ContainsFunc(hours, func(s standing) bool { return !s.isRead() }) {
		return slices.Clip(values[:len(hours)])
	}
	var kept []T
	for i, s := range hours {
		if s.isRead() {
			kept = append(kept, values[i])
		}
	}
	return kept
}

// FinalLevel returns a customer's share of a peak's load reduction: the reduction
// × its initial level in the reconstituted peak hour / that of all customers. It
// is not rounded, and is never more than the initial level.
//
// Load Response Rider, Curtailment Level.
func FinalLevel(p Peak, initialKW decimal.Decimal) (decimal.Decimal, error) {
	var l check.List
	total := l.NonNegative("curtailed_kw", citeLevel, p.CurtailedKW)
	part := func(field string, kw decimal.Decimal) {
		if l.NonNegative(field, citeLevel, kw) && total && kw.GreaterThan(p.CurtailedKW) {
			l.Invalid(field, citeLevel, exact.Show(kw)+" kW is more than all customers curtailed, "+exact.Show(p.CurtailedKW)+" kW")
		}
	}
	part("reduction_kw", p.ReductionKW)
	part("initial_kw", initialKW)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	return p.finalLevel(initialKW), nil
}

func (p *Peak) finalLevel(initialKW decimal.Decimal) decimal.Decimal {
	if p.ReductionKW.Equal(p.CurtailedKW) { // which covers a total of zero
		return initialKW
	}
	return exact.Div(p.ReductionKW.Mul(initialKW), p.CurtailedKW)
}
