package csrp

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/performance"
)

// An Account is one meter. It needs an id, contracted kW, and data for the events
// of its term. A generator that exports is measured on its net Load, which may be
// negative, by the same baseline as any other.
type Account struct {
	baseline.Account
	performance.Term
	ServiceClass ServiceClass `json:"service_class"`
	ExportRule   ExportRule   `json:"export_rule"`
	// Generator says what generating equipment gives the relief, if any.
	Generator GeneratorKind `json:"generator"`
}

// A ServiceClass is an account's service classification, such as "3A" or "SC 7".
type ServiceClass string

// CheckAccount reports why an account may not take part: a service class other
// than 1, 1C, 2, 3, 3A, 4, 7 or 12, net metering under Rule 36 or 37, a Value Stack
// generator that has not given up DRV and LSRV for this program, or an emergency
// generator outside the interconnection requirements. What is left out is not
// checked.
//
// Rule 62.1; Rule 62.2 Electric Generating Equipment.
func CheckAccount(a Account) error {
	var l check.List
	demand.CheckClass(&l, citeContracting, string(a.ServiceClass), eligibleClasses)
	switch a.ExportRule {
	case 0, NoExportRule, ValueStackOptedIn:
	case Rule36, Rule37:
		l.Ineligible("export_rule", citeContracting, "a customer under Rule 36 or 37 may not take part")
	case ValueStack:
		l.Ineligible("export_rule", citeContracting, "a Value Stack generator must qualify for DRV or LSRV, and have opted in instead")
	default:
		check.Choice(&l, "export_rule", exportRuleNames, a.ExportRule)
	}
	if check.Choice(&l, "generator", generatorKindNames, a.Generator) && a.Generator == UnconnectedEmergencyGenerator {
		l.Ineligible("generator", citeGenerator, "an emergency generator must meet the Standard Interconnection Requirements")
	}
	return l.Err()
}

// CheckMinimum reports a contract for less than 50 kW. The minimum is the same
// for a direct participant and an aggregator, and applies to all accounts together.
//
// Rule 62.1.
func CheckMinimum(contractedKW decimal.Decimal) error {
	var l check.List
	if l.Positive("contracted_kw", citeContracting, contractedKW) && contractedKW.LessThan(minimumKW) {
		l.Ineligible("", citeContracting, "the contract is for "+exact.Show(contractedKW)+" kW in all, under the minimum of "+exact.Show(minimumKW)+" kW")
	}
	return l.Err()
}

// An AlternateBaseline holds the dates of a participant's own baseline method.
type AlternateBaseline struct {
	// ReviewDue is when the company must say whether it accepts the method, and
	// Effective is when an accepted one applies.
	ReviewDue, Effective calendar.Date
}

// AlternateBaselineDates returns the dates for a method proposed on that day. One
// proposed by 1 December is reviewed by 1 January and used from 1 May. We read a
// later proposal as one for the following round.
//
// Rule 62.2 CBL.
func AlternateBaselineDates(proposed calendar.Date) (AlternateBaseline, error) {
	var l check.List
	if !demand.CheckMonth(&l, "proposed", proposed.Month()) {
		return AlternateBaseline{}, l.Err()
	}
	year := proposed.Year() + 1
	if proposed.After(calendar.NewDate(proposed.Year(), proposalMonth, 1)) {
		year++
	}
	return AlternateBaseline{calendar.NewDate(year, reviewMonth, 1), calendar.NewDate(year, CapabilityPeriod().FromMonth, 1)}, nil
}

// An ExportRule is the rule under which an account's generation is credited. The
// zero value means that it is not known.
type ExportRule uint8

const (
	// NoExportRule is for an account under none of these rules.
	NoExportRule ExportRule = iota + 1
	// Rule36 is net metering under Rule 36.
	Rule36
	// Rule37 is net metering under Rule 37.
	Rule37
	// ValueStack is Rule 40.2, without the election below.
	ValueStack
	// ValueStackOptedIn is for a generator that qualifies for DRV or LSRV, and
	// has chosen this program in their place. The choice cannot be undone.
	ValueStackOptedIn
)

var exportRuleNames = enum.Names[ExportRule]{"", "none", "rule-36", "rule-37", "value-stack", "value-stack-opted-in"}

// A GeneratorKind is the generating equipment that gives an account's relief.
type GeneratorKind uint8

const (
	// NoGenerator is for relief by curtailment alone.
	NoGenerator GeneratorKind = iota
	// OnSiteGenerator is ordinary equipment at the premises, which may export.
	OnSiteGenerator
	// EmergencyGenerator is connected and run under the company's Standard
	// Interconnection Requirements.
	EmergencyGenerator
	// UnconnectedEmergencyGenerator is not, and may not take part.
	UnconnectedEmergencyGenerator
)

var generatorKindNames = enum.Names[GeneratorKind]{"none", "on-site", "emergency", "unconnected-emergency"}
