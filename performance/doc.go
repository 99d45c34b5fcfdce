// Package performance holds the parts from which a demand response program is
// composed, above package baseline. It names no tariff: a program chooses its
// numbers, and calls the parts in its own order.
//
//   - An [Event] is a call for relief, to the minute. [Event.Window] gives the clock
//     hours that are measured, and a [Schedule] the events that one settlement covers.
//   - A [Roster] is the accounts with their contracted kW, as they join, leave and
//     change.
//   - [Measure] gives each account's relief in each event.
//   - A [FactorRule] turns that into an event's factor, and the events' factors into
//     a month's, which a [Standing] carries on.
//   - [Reservation], [TrueUp] and [Measured.Energy] are the payments. Each returns a
//     step of working whose value is the unrounded amount.
//   - [Share] divides an amount among the accounts, and [ByParty] a whole statement.
package performance
