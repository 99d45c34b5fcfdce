// Package interval holds exact series of interval energy, demand and prices.
//
// A [Series] is immutable and knows its [Unit]. Build one from values in memory
// with [New], [FromReadings] or a [Builder], or read one from a file with
// package anyfile.
//
// # Gaps
//
// A missing interval is not zero. A calculation that needs one returns a
// [*GapError] that names it. [Series.Fill] and [Series.FillLinear] fill gaps on
// request and mark the values as estimated, and statements then say so.
//
// A series is stored as JSON whole, so an input that holds one can be archived and
// settled again.
//
// # Limits
//
// A series keeps nine decimal places of kWh, kW or $/kWh in eight bytes a
// reading, for values below one billion. Its step divides an hour, and it
// covers at most 50 years and six million intervals. Arithmetic runs on
// integers with 128-bit sums: it is exact, or it returns [ErrOverflow].
package interval
