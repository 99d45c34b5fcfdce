package credit

import (
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/rule"
)

// An Outcome says whether a criterion is met.
type Outcome uint8

const (
	// Unknown says that the data does not decide it. It never counts as met.
	Unknown Outcome = iota
	// Met says that the data shows the criterion to hold.
	Met
	// Failed says that the data shows it not to hold.
	Failed
)

var outcomeNames = enum.Names[Outcome]{"unknown", "met", "failed"}

// A Finding is the outcome of one criterion, and why.
type Finding struct {
	// Criterion says what must hold.
	Criterion string  `json:"criterion"`
	Outcome   Outcome `json:"outcome"`
	// Text gives the figures, or names what is missing.
	Text string    `json:"text,omitempty"`
	Cite rule.Cite `json:"cite"`
	// Parts are the findings that this one rests on.
	Parts []Finding `json:"parts,omitempty"`
}

func metIf(holds bool) Outcome {
	if holds {
		return Met
	}
	return Failed
}

// fact is the finding on a yes or no that may have been left out.
func fact(criterion string, cite rule.Cite, answer *bool) Finding {
	if answer == nil {
		return Finding{Criterion: criterion, Text: "Not stated.", Cite: cite}
	}
	return Finding{Criterion: criterion, Outcome: metIf(*answer), Cite: cite}
}

// allOf fails if any part fails, and is met only if every part is.
func allOf(criterion string, cite rule.Cite, parts ...Finding) Finding {
	return Finding{Criterion: criterion, Outcome: combine(parts, Failed, Met), Cite: cite, Parts: parts}
}

// anyOf is met if any part is, and fails only if every part fails.
func anyOf(criterion string, cite rule.Cite, parts ...Finding) Finding {
	return Finding{Criterion: criterion, Outcome: combine(parts, Met, Failed), Cite: cite, Parts: parts}
}

func combine(parts []Finding, decisive, otherwise Outcome) Outcome {
	for _, p := range parts {
		if p.Outcome == decisive {
			return decisive
		}
		if p.Outcome == Unknown {
			otherwise = Unknown
		}
	}
	return otherwise
}
