package vder

import "github.com/ratebook-go/ratebook/internal/enum"

// A Kind says whose bills a project's credits reach.
type Kind uint8

const (
	// OnSite credits the account at the project's own meter.
	OnSite Kind = iota + 1
	// Remote is remote net metering (RNM): the host's bill first, then those
	// of its satellites.
	Remote
	// CDG is community distributed generation: each satellite has a percentage.
	CDG
)

var kindNames = enum.Names[Kind]{"", "on-site", "rnm", "cdg"}

// A Compensation is one of the two parts of Rule 40.
type Compensation uint8

const (
	// ValueStack credits dollars under 40.2.
	ValueStack Compensation = iota
	// PhaseOneNEM credits kWh under 40.1.
	PhaseOneNEM
)

var compensationNames = enum.Names[Compensation]{"value-stack", "phase-one-nem"}

// A Technology says whether a generator runs at will. The zero Technology was
// not stated, and is taken to be intermittent.
type Technology uint8

const (
	// Intermittent is such as solar or wind.
	Intermittent Technology = iota + 1
	// Dispatchable may have only capacity Alternative 3.
	Dispatchable
)

var technologyNames = enum.Names[Technology]{"", "intermittent", "dispatchable"}

// A Provision is a paragraph of 40.2.1 that limits what the projects eligible
// under it may earn. Its text is not held, so the host says which applies. The
// zero Provision is any other paragraph.
type Provision uint8

const (
	// Provision111 is 40.2.1.1.1: only capacity Alternative 3, and neither the
	// MTC nor the Community Credit.
	Provision111 Provision = iota + 1
	// Provision112 is 40.2.1.1.2: the same, and no environmental component.
	Provision112
	// Provision14 is 40.2.1.4: no Community Credit.
	Provision14
)

var provisionNames = enum.Names[Provision]{"", "40.2.1.1.1", "40.2.1.1.2", "40.2.1.4"}

// Equipment says under which law a generator qualifies for net metering.
type Equipment uint8

const (
	// Section66J is equipment eligible under Public Service Law section 66-j.
	Section66J Equipment = iota + 1
	// Section66L is equipment eligible under section 66-l.
	Section66L
	// NewlyEligible is a Newly Eligible Technology of Rule 29.
	NewlyEligible
)

var equipmentNames = enum.Names[Equipment]{"", "66-j", "66-l", "newly-eligible"}
