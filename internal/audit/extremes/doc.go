// Package extremes tests the whole API under the worst that a host can do by
// mistake: zero values, absurd numbers, changed globals and many goroutines.
package extremes
