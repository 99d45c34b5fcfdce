// Package baseline estimates what a customer would have used without an event,
// and measures load relief against that.
//
// [Compute] is the NYISO customer baseline load (CBL), which Con Edison's Rider
// U names and which stands in for the company procedure of National Grid's Rule
// 62. [Measure] applies it to a portfolio of accounts, and [Backtest] helps to
// choose between its two methods. [PriorDay] is Green Mountain Power's method.
//
// We do not hold the NYISO manual (Manual 7, section 5.2). The steps of
// [Compute] are reconstructed from memory of it and from secondary sources, so
// check them against your program's procedure: every number in them is one of
// the [Parameters].
package baseline
