package baseline

import "github.com/ratebook-go/ratebook/internal/check"

// CheckEvents reports each event that fails [Event.Check] or overlaps another.
// [Measure] makes the same check; this one needs no loads.
func CheckEvents(events []Event) error {
	var l check.List
	checkEvents(&l, events)
	return l.Err()
}

// WithDefaults returns the parameters in force: p, with the default in each
// field that was left out. It fails on a value that is out of range.
func (p Parameters) WithDefaults() (Parameters, error) {
	var l check.List
	p = p.resolve(&l, "")
	if err := l.Err(); err != nil {
		return Parameters{}, err
	}
	return p, nil
}
