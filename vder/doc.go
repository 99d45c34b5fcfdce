// Package vder credits distributed generation under National Grid's Rule 40,
// Value of Distributed Energy Resources, in PSC No. 220 as effective 1 June 2019.
//
// Where each clause is applied:
//
//   - 40.1, Phase One NEM (from leaf 218): [CheckPhaseOneNEM], [PeriodRead]
//   - 40.2.1.9 and 40.2.2, size and meters: [CheckProject]
//   - 40.2.1.10 and 40.2.1.11, expansion: [CheckResizing], [ResizeInTranche], [Project.Expanded]
//   - 40.2.3, the value stack: [Settle], [Satellite]
//   - 40.2.3.1.i, energy: [Energy]
//   - 40.2.3.1.ii, capacity: [Capacity], [CapacityChange], [CompareElections]
//   - 40.2.3.1.iii, the environmental component: [Environmental]
//   - 40.2.3.1.iv, demand reduction value: [DRV]
//   - 40.2.3.1.v, locational system relief value: [LSRV]
//   - 40.2.3.1.vi, the Market Transition Credit: [MTC]
//   - 40.2.3.1.vii, the Community Credit: [CommunityCredit]
//   - 40.2.3.2, storage: [Hybrid]
//   - 40.2.4, tranches: [PlaceByEligibility], [CancelInTranche]
//   - 40.2.5, the term and unused credits (leaf 220.8): [CompensationTerm], [Ledger], [Distribution], [Retained]
//   - 40.2.6, filed rates (leaf 220.8): [Rates]
//   - 40.2.8, electing the newer components (leaf 220.8): [Project.NewerComponentsFrom]
//   - 40.3, cost recovery: [RecoverCosts], [ReconcileRecovery]
//
// Our copy of the text shows no other leaf numbers.
//
// [Settle] turns a project's meter, NYISO's day-ahead prices and the rates of
// the filed statements into the credits earned in each billing period, and a
// [Ledger] of what became of them. [Result.ByParty] gives each account a
// statement of its own. Each component can be called alone, and then needs only
// its own inputs. [Readings] lists the unclear clauses, and [Alternatives]
// prices them. [Terms] applies the same method under another utility's hours.
//
// The rule has two vintages. An older project has an eligibility date on or
// before 26 July 2018, and a newer project a later one.
//
// Rule 40 prints no rates, so every rate is an input. So is whatever it leaves
// to a text that is not held here: the loss factor of Rule 39.18, the
// eligibility classes of 40.2.1.1 to 40.2.1.8, and the cost pools of 40.3.2.1
// to 40.3.2.5.
package vder
