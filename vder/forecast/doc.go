// Package forecast projects what a generator will earn under National Grid's Rule
// 40, in PSC No. 220 as effective 1 June 2019, from one year of its output.
//
// [Run] takes a [vder.Input] as year 0, makes the input of each later year from it,
// and settles each through [vder.Settle]. It holds no rule of the tariff: locks,
// elections and the term end when Settle says that they do, and each year has its
// own weekdays and holidays.
//
//   - Output and prices repeat by date and standard-time hour, and 29 February
//     repeats the 28th. A series of another year than the case's, such as a typical
//     year or last year's prices, is laid on year 0 in the same way.
//   - Read dates, peak hours and LSRV calls repeat too, in each year for which the
//     case lists none.
//   - [Assumptions] says how output, prices and the rates that are not locked change.
//
// The result is credits earned. Bills, the bank and forfeiture are not forecast.
package forecast
