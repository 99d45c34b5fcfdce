// Package curtail settles Green Mountain Power's Load Response Rider, as in
// effect on bills rendered from 3 January 2019. Our text of it shows no sheet
// numbers, so a clause is cited by its heading.
//
//   - Applicable: [CheckCustomer]
//   - Load Response Service: [CheckEvents], [CheckNotice]
//   - Baseline Demand Levels: [baseline.PriorDay]
//   - Curtailment Level: [HourlyLoad], [InitialLevel], [FinalLevel]
//   - Reconstituted Demand Levels: [FindPeak]
//   - Rates (1), energy: [EnergyCredit]
//   - Rates (2), (3) and (4), RNS, ISO Schedule and FCM: [PeakCredit]
//   - Rates (5), ISO-NE's own program: [Customer.ISODRHours]
//
// The utility asks large customers to cut load when it expects Vermont's monthly
// peak or New England's annual one. Each hour curtailed earns an energy credit.
// A curtailment that lowers one of those peaks also earns 70% of the
// transmission or capacity charges that it saves.
//
// [Settle] composes the clauses. It needs every participating customer at once,
// since they share each reduction; [Result.ByParty] then gives each a statement
// of its own. The rider prints no rate, so all rates are inputs. [Readings] lists
// the unclear clauses, and [Alternatives] prices them.
package curtail
