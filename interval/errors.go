package interval

import "errors"

var (
	// ErrUnit reports a series of the wrong kind, such as prices in a load's
	// place.
	ErrUnit = errors.New("wrong unit")
	// ErrStep reports a step that does not divide an hour, an instant that is
	// not on a step, or two series whose steps do not fit.
	ErrStep = errors.New("intervals do not line up")
	// ErrPrecision reports a value with more places than a series keeps.
	ErrPrecision = errors.New("more than nine decimal places of kWh, kW or $/kWh")
	// ErrOverflow reports a value, a result or a span beyond a series' limits.
	ErrOverflow = errors.New("too large for a series")
	// ErrConflict reports two different values for one interval.
	ErrConflict = errors.New("two different values for one interval")
	// ErrEmpty reports a series that has no intervals.
	ErrEmpty = errors.New("the series is empty")
)
