package interval

import (
	"fmt"
	"math"
	"slices"
)

// A Meter is the two channels of a meter that can run both ways.
type Meter struct {
	// Delivered flows from the grid to the customer.
	Delivered Series
	// Received flows from the customer to the grid, and is positive.
	Received Series
}

// HourlyExport returns, for each clock hour, the kWh received less the kWh
// delivered. It is negative in an hour of net consumption. A channel may hold
// negative values, such as an inverter's draw at night, but one that is negative
// in total has the wrong sign, and is an [ErrUnit].
func (m Meter) HourlyExport() (Series, error) {
	out, err := m.Received.channel(received)
	if err != nil {
		return Series{}, err
	}
	in, err := m.Delivered.channel(delivered)
	if err != nil {
		return Series{}, err
	}
	if out.extent() == in.extent() && out.step == in.step && out.divisor == in.divisor && out.bound <= math.MaxInt64-in.bound {
		// The channels line up, as a meter's nearly always do, so one pass serves.
		net := out
		net.bound, net.gaps, net.estimates = out.bound+in.bound, union(out.gaps, in.gaps), union(out.estimates, in.estimates)
		net.zeros, net.origins = min(out.zeros, in.zeros), slices.Concat(out.origins, in.origins)
		return net.rolledUp(func(sums []int64, whole run) {
			rollUpDifference(sums, out.window(whole), in.window(whole), int(hour/out.step))
		})
	}
	if out, err = out.Hourly(); err != nil {
		return Series{}, err
	}
	if in, err = in.Hourly(); err != nil {
		return Series{}, err
	}
	return out.Sub(in)
}

// channel returns the energy of one of a meter's channels.
func (s Series) channel(name Channel) (Series, error) {
	energy, err := s.Energy()
	if err == nil && s.IsZero() {
		err = ErrEmpty
	}
	if err == nil && int64(wide{}.plusAll(s.values, s.bound).hi) < 0 {
		err = fmt.Errorf("%w: the channel is negative in total, but each direction is written as positive", ErrUnit)
	}
	if err != nil {
		return Series{}, fmt.Errorf("%s: %w", name, err)
	}
	energy.origins = []origin{s.origin(name)}
	return energy, nil
}
