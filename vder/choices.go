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

// String returns "on-site", "rnm" or "cdg".
func (k Kind) String() string { return kindNames.String(k) }

// MarshalText returns the form of [Kind.String].
func (k Kind) MarshalText() ([]byte, error) { return kindNames.Marshal(k) }

// UnmarshalText reads the form of [Kind.String].
func (k *Kind) UnmarshalText(text []byte) error { return kindNames.Unmarshal(k, text) }

// A Compensation is one of the two parts of Rule 40.
type Compensation uint8

const (
	// ValueStack credits dollars under 40.2.
	ValueStack Compensation = iota
	// PhaseOneNEM credits kWh under 40.1.
	PhaseOneNEM
)

var compensationNames = enum.Names[Compensation]{"value-stack", "phase-one-nem"}

// String returns "value-stack" or "phase-one-nem".
func (c Compensation) String() string { return compensationNames.String(c) }

// MarshalText returns the form of [Compensation.String].
func (c Compensation) MarshalText() ([]byte, error) { return compensationNames.Marshal(c) }

// UnmarshalText reads the form of [Compensation.String].
func (c *Compensation) UnmarshalText(text []byte) error { return compensationNames.Unmarshal(c, text) }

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

// String returns "intermittent" or "dispatchable".
func (t Technology) String() string { return technologyNames.String(t) }

// MarshalText returns the form of [Technology.String].
func (t Technology) MarshalText() ([]byte, error) { return technologyNames.Marshal(t) }

// UnmarshalText reads the form of [Technology.String].
func (t *Technology) UnmarshalText(text []byte) error { return technologyNames.Unmarshal(t, text) }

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

// String returns "40.2.1.1.1", "40.2.1.1.2" or "40.2.1.4".
func (p Provision) String() string { return provisionNames.String(p) }

// MarshalText returns the form of [Provision.String].
func (p Provision) MarshalText() ([]byte, error) { return provisionNames.Marshal(p) }

// UnmarshalText reads the form of [Provision.String].
func (p *Provision) UnmarshalText(text []byte) error { return provisionNames.Unmarshal(p, text) }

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

// String returns "66-j", "66-l" or "newly-eligible".
func (e Equipment) String() string { return equipmentNames.String(e) }

// MarshalText returns the form of [Equipment.String].
func (e Equipment) MarshalText() ([]byte, error) { return equipmentNames.Marshal(e) }

// UnmarshalText reads the form of [Equipment.String].
func (e *Equipment) UnmarshalText(text []byte) error { return equipmentNames.Unmarshal(e, text) }
