// Package vder credits distributed generation under National Grid's Rule 40,
// Value of Distributed Energy Resources (PSC No. 220, effective 1 June 2019).
//
// [Settle] turns a project's meter, NYISO's day-ahead prices and the rates of
// the filed statements into the credits earned in each billing period, and a
// [Ledger] of what became of them. Each component of the value stack can be
// called alone, and then needs only its own inputs: [Energy], [Capacity],
// [Environmental], [DRV], [LSRV], [MTC] and [CommunityCredit].
// [CompareElections] prices the capacity alternatives side by side.
//
// The rule has two vintages. An older project has an eligibility date on or
// before 26 July 2018, and a newer project a later one.
//
// Rule 40 prints no rates, so every rate is an input. So is whatever it leaves
// to a text that is not held here: the loss factor of Rule 39.18, the
// eligibility classes of 40.2.1.1 to 40.2.1.8, and the cost pools of 40.3.2.1
// to 40.3.2.5.
package vder
