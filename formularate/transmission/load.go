package transmission

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

// A Network is one customer's Local Network Service.
type Network struct {
	// Load is the customer's metered load at all its points, as energy or demand,
	// with any designated load that is not physically interconnected. It is needed
	// in each peak hour, and in the rest of a month billed only for its losses.
	Load interval.Series `json:"load"`
	// Generators are those behind the customer's meters.
	Generators []Generator `json:"generators"`
	// Months are monthly figures, in any order, which [Settle] and [TrueUp] take in
	// place of hourly loads and of the [State]'s figures for those months.
	Months []MonthlyFigures `json:"months"`
	// ServiceFrom is the first month of service, for a customer that has taken it
	// for less than a year. [Readings.Newcomer] says how earlier months count.
	ServiceFrom calendar.Month `json:"service_from"`
	// Facilities selects the loss factor. Without it [Settle] states no losses.
	Facilities Facilities `json:"facilities"`
}

// A Generator is one unit behind a network customer's meter.
type Generator struct {
	ID         string          `json:"id"`
	CapacityKW decimal.Decimal `json:"capacity_kw"`
	// SPEED marks a qualifying generator of Vermont's standard-offer program.
	SPEED bool `json:"speed"`
	// Output is needed in each peak hour, and only if it is added back.
	Output interval.Series `json:"output"`
}

// A NetworkLoad is a customer's load in the hour of a system peak.
type NetworkLoad struct {
	// KW is MeteredKW + GenerationKW, and never below zero.
	KW                      decimal.Decimal
	MeteredKW, GenerationKW decimal.Decimal
	// Estimated reports whether the load rests on estimated values.
	Estimated bool
	// Working says which generators were added back, and why the others were not.
	Working []statement.Step
}

// LocalNetworkLoad returns a customer's load in the hour of a month's
// [SystemPeak]: its metered load, plus the output of each generator behind its
// meter that has a capacity of 1 MW or more and is not a SPEED generator.
//
// The load is taken as metered, since losses are replaced in kind. A customer
// that is exporting in that hour has no load, and earns nothing for the export. A
// generator that is drawing power adds nothing.
//
// Schedule 21 § 13.1.
func LocalNetworkLoad(network Network, peakHour time.Time) (NetworkLoad, error) {
	var l check.List
	if checkInstant(&l, "peak_hour", peakHour) && !calendar.OnTheHour(peakHour) {
		l.Invalid("peak_hour", citeLoad, "must be the start of a clock hour")
	}
	network.check(&l, "network")
	if err := l.Err(); err != nil {
		return NetworkLoad{}, err
	}
	load, _ := network.loadAt(&l, "network", peakHour)
	return load, l.Err()
}

func (n Network) check(l *check.List, field string) {
	if !n.ServiceFrom.IsZero() {
		checkMonth(l, field+".service_from", n.ServiceFrom)
	}
	check.IDs(l, field+".generators", n.Generators, func(g Generator) string { return g.ID })
	for i, g := range n.Generators {
		l.Positive(check.Index(field+".generators", i)+".capacity_kw", citeLoad, g.CapacityKW)
	}
}

func (n Network) loadAt(l *check.List, field string, peakHour time.Time) (NetworkLoad, bool) {
	if calendar.DateOf(peakHour).Month().Before(n.ServiceFrom) {
		return NetworkLoad{Working: []statement.Step{fact("Service did not start until "+n.ServiceFrom.String()+".", citeLoad)}}, true
	}
	hour := calendar.HoursFrom(peakHour, 1)
	metered, ok := highestHour(l, field+".load", citeLoad, n.Load, hour)
	load := NetworkLoad{MeteredKW: metered.Value, Estimated: metered.Estimated}
	for i, g := range n.Generators {
		s := fact("Generator "+g.ID+" ("+showKW(g.CapacityKW)+")", citeLoad)
		switch {
		case g.SPEED:
			s.Label, s.Cite = s.Label+" is a SPEED generator and is not added.", citeSPEED
		case g.CapacityKW.LessThan(exact.Int(addBackKW)):
			s.Label += " is under 1 MW and is not added."
		default:
			output, read := highestHour(l, check.Index(field+".generators", i)+".output", citeLoad, g.Output, hour)
			s = value(s.Label+" is added", "", exact.Floor0(output.Value), statement.KW, citeLoad)
			load.GenerationKW, load.Estimated = load.GenerationKW.Add(s.Value.Decimal), load.Estimated || output.Estimated
			ok = ok && read
		}
		load.Working = append(load.Working, s)
	}
	if !ok {
		return NetworkLoad{}, false
	}
	slices.SortFunc(load.Working, func(a, b statement.Step) int { return cmp.Compare(a.Label, b.Label) })
	load.KW = exact.Floor0(load.MeteredKW.Add(load.GenerationKW))
	return load, true
}

func (n NetworkLoad) step() statement.Step {
	return value("Local Network Load in that hour",
		fmt.Sprintf("%s metered + %s generated behind the meter, and not below zero", showKW(n.MeteredKW), showKW(n.GenerationKW)),
		n.KW, statement.KW, citeLoad, n.Working...)
}

// A SPEEDProgram is the standard-offer generation in Vermont and on Green
// Mountain's system.
type SPEEDProgram struct {
	// VermontKW is the SPEED generation of all of Vermont's utilities.
	VermontKW decimal.Decimal
	// Share is Green Mountain's pro rata share of it, from 0 to 1.
	Share decimal.Decimal
	// GeneratorsKW holds the capacity of each SPEED generator on Green Mountain's
	// system, in the order in which they came on line.
	GeneratorsKW []decimal.Decimal
}

// ExemptSPEEDGenerators returns how many of the program's generators, counting
// from the first, pay nothing for Local Network Service because together they
// are within Green Mountain's share. The generator that takes the total past the
// share is charged in full as a network customer, and so is each after it.
//
// Schedule 21 § 13.5.
func ExemptSPEEDGenerators(program SPEEDProgram) (int, error) {
	var l check.List
	l.Positive("vermont_kw", citeSPEED, program.VermontKW)
	if l.Positive("share", citeSPEED, program.Share) {
		l.Between("share", citeSPEED, program.Share, 0, 1)
	}
	for i, kw := range program.GeneratorsKW {
		l.Positive(check.Index("generators_kw", i), citeSPEED, kw)
	}
	if err := l.Err(); err != nil {
		return 0, err
	}
	room := exact.Trusted(program.VermontKW.Mul(program.Share))
	for i, kw := range program.GeneratorsKW {
		if room = room.Sub(kw); room.IsNegative() {
			return i, nil
		}
	}
	return len(program.GeneratorsKW), nil
}
