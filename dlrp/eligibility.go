package dlrp

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// A ServiceClass is an account's service classification, such as "9" or
// "SC 14-RA", or the public agency that serves it: "NYPA", "NYCPUS" or "COWPUSA".
// A retail access class is given by its equivalent.
type ServiceClass string

// CheckAccount reports why an account may not take part in a program: a service
// class other than 1, 2, 7, 8, 9, 12, 13, 14-RA or a public agency's, Rider R in
// the voluntary program, or a generator that is not fully described, not
// approved, or not allowed to give the account's kind of relief. A class or a
// generator that is left out is not checked.
//
// Rider U (A), (B), (C), (I)(1); leaves 158-Q-1 and 158-R-2 for the last two.
func CheckAccount(program Program, a Account) error {
	var l check.List
	check.Choice(&l, "program", programNames, program)
	a.checkEligible(&l, program)
	return l.Err()
}

func (a *Account) checkEligible(l *check.List, program Program) {
	demand.CheckClass(l, citeApplicability, string(a.ServiceClass), eligibleClasses)
	if a.RiderR && program == Voluntary {
		l.Ineligible("rider_r", citeVoluntary, "an account under Rider R may not take part in the voluntary program")
	}
	if a.Generator != nil {
		l.Add("generator", citeContracting, a.Generator.check(a.delivers()))
	}
}

func (a *Account) delivers() bool { return !a.Delivery.IsZero() }

// CheckMinimum reports a contract that is too small. A customer needs 50 kW and
// an aggregator 100 kW, either all of Load Reduction or all of Load Delivery. The
// amounts are the participant's totals over its networks.
//
// Rider U (B).
func CheckMinimum(participant Participant, reductionKW, deliveryKW decimal.Decimal) error {
	var l check.List
	check.Choice(&l, "participant", participantNames, participant)
	l.NonNegative("reduction_kw", citeContracting, reductionKW)
	l.NonNegative("delivery_kw", citeContracting, deliveryKW)
	if l.Err() == nil && !participant.reachesMinimum(decimal.Max(reductionKW, deliveryKW)) {
		l.Ineligible("", citeContracting, fmt.Sprintf("the %v contracts for %s kW of Load Reduction and %s kW of Load Delivery, but one of them must reach %s kW",
			participant, exact.Show(reductionKW), exact.Show(deliveryKW), exact.Show(participant.minimumKW())))
	}
	return l.Err()
}

// CheckProgramLimit reports a contract that, with those of all other
// participants in both tiers, takes the reservation program above 400 MW.
//
// Rider U (J)(1); leaf 158-R-4.
func CheckProgramLimit(contractedKW, othersKW decimal.Decimal) error {
	var l check.List
	l.Positive("contracted_kw", citeProgramLimit, contractedKW)
	l.NonNegative("others_kw", citeProgramLimit, othersKW)
	if err := l.Err(); err != nil {
		return err
	}
	if total := contractedKW.Add(othersKW); total.GreaterThan(programLimitKW) {
		l.Ineligible("", citeProgramLimit, "the program would hold "+exact.Show(total)+" kW, above its limit of "+exact.Show(programLimitKW)+" kW")
	}
	return l.Err()
}

// A Generator is what the company must know of electric generating equipment.
// Every field is required.
type Generator struct {
	Kind         GeneratorKind   `json:"kind"`
	SerialNumber string          `json:"serial_number"`
	NameplateKW  decimal.Decimal `json:"nameplate_kw"`
	Manufacturer string          `json:"manufacturer"`
	Manufactured calendar.Date   `json:"manufactured"`
	// Approved reports that the company has approved the interconnection.
	Approved bool `json:"approved"`
}

func (g *Generator) check(delivers bool) error {
	var l check.List
	check.Choice(&l, "kind", generatorKindNames, g.Kind)
	if g.SerialNumber == "" {
		l.Missing("serial_number", "")
	}
	l.Positive("nameplate_kw", "", g.NameplateKW)
	if g.Manufacturer == "" {
		l.Missing("manufacturer", "")
	}
	if g.Manufactured.IsZero() {
		l.Missing("manufactured", "")
	}
	if !g.Approved {
		l.Ineligible("approved", "", "the company must have approved the interconnection")
	}
	if g.Kind == EmergencyGenerator && delivers {
		l.Ineligible("kind", citeDefinitions, "an emergency generator may give only Load Reduction")
	}
	if g.Kind == ExportGenerator && !delivers {
		l.Ineligible("kind", citeDefinitions, "an export generator may give only Load Delivery")
	}
	return l.Err()
}

// A GeneratorKind is the rule under which a generator is connected.
type GeneratorKind uint8

const (
	// StandbyGenerator is served under SC 14-RA or Rider R, and may give either
	// kind of relief.
	StandbyGenerator GeneratorKind = iota + 1
	// EmergencyGenerator is under General Rule III-13(E): Load Reduction only.
	EmergencyGenerator
	// ExportGenerator is under General Rule III-13(F): Load Delivery only.
	ExportGenerator
)

var generatorKindNames = enum.Names[GeneratorKind]{"", "standby", "emergency", "export"}
