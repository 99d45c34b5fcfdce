// Package baseline estimates what a customer would have used without an event,
// and measures load relief against that. It serves Con Edison's Rider U (effective
// 24 January 2011), National Grid's Rule 62, Green Mountain Power's Load Response
// Rider (effective 3 January 2019), and programs of a host's own.
//
//   - Rider U, definition of CBL: [Compute], [Adjustment]
//   - Rider U, definition of CBL Verification Methodology (Leaf No. 158-Q-1), and
//     Rule 62.2: [Measure], [Revision]
//   - Rider U (J)(7)(a) (Leaf No. 158-R-7), the relief that counts: [AverageRelief]
//   - Load Response Rider, Baseline Demand Levels: [PriorDay]
//
// Rider U names the NYISO customer baseline load (CBL), which also stands in for
// the company procedure that Rule 62 names. We do not hold the NYISO manual
// (Manual 7, section 5.2). The steps of [Compute] are reconstructed from memory of
// it and from secondary sources, so check them against your program's procedure.
// [Parameters] change each of them, and so describe other day-matching methods
// too. [Backtest] helps to choose whether to adjust for the weather.
//
// For a line of its own, a host takes the working from [Relief.Steps] and
// [Relief.Figure], and what needs a person's look from [Relief.Notes].
package baseline
