package statement

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/rule"
)

// A Reading is one way to read an unclear clause.
type Reading struct {
	// Name and Choice are the field and the value that select this reading
	// under "readings" in a case file.
	Name, Choice string
	// Text says in one sentence what the choice means.
	Text string
	Cite rule.Cite
	// Default reports whether this is Ratebook's own reading.
	Default bool
}

// String returns the reading as a case file selects it: "holidays = federal".
func (r Reading) String() string { return r.Name + " = " + r.Choice }

// An Alternative is what a settlement would have been under one other reading,
// with everything else unchanged.
type Alternative struct {
	Reading Reading
	// Statement is the full settlement under Reading.
	Statement Statement
	// Difference is Statement's total less that of the settlement as it stands.
	Difference decimal.Decimal
	// Err, if not nil, says why the input cannot be settled under Reading.
	// Statement and Difference then mean nothing.
	Err error
}
