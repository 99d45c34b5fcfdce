// Package dlrp settles Con Edison's Distribution Load Relief Program: Rider U,
// in the leaves effective 24 January and 19 February 2011.
//
// [Settle] turns meter data and a list of events into a statement that explains
// each amount. It is composed of the rider's clauses, which can also be called
// by themselves:
//
//   - (A) Applicability: [CheckAccount]
//   - (B) Contracting: [CheckMinimum], [CheckAccount]
//   - (C) Definitions: [Classify], [Event.Check], [baseline.Measure]
//   - (D) Criteria and notice: [CheckConditions], [Event.Check]
//   - (E) Metering: [MeterUpgrade.Terms], [Application.Start], [LostReservationPayment]
//   - (G), (H) Data review and repayment: [DataReview.Status], [DataReview.Due]
//   - (I)(1), (I)(2) The voluntary program: [Application.Start], [CheckChange]
//   - (I)(3), (J)(6) Energy: [EnergyPayment], [EnergyQuarter]
//   - (I)(4) Other programs: [ExcludedKWh]
//   - (J)(1) The program's limit: [CheckProgramLimit]
//   - (J)(2) Start and changes: [Application.Start], [CheckChange]
//   - (J)(3) Portfolios: [Settle]
//   - (J)(4) Reservation payments: [ReservationPayment]
//   - (J)(5) Bonuses: [BonusPeriods], [BonusHours], [HigherBonus]
//   - (J)(7) The performance factor: [EventPerformance], [MonthlyFactor]
//   - (J)(8) How payments are made: [PaidBy]
//   - (J)(9) Tests: [EnergyPayment], [RetestAllowed]
//
// These return unrounded dollars; a statement rounds each line once. A
// performance factor is a decimal from 0 to 1 with two places. Each function gives
// its clause, and its leaf where our text numbers it: the first leaf, with (A), (B)
// and the start of (C), has no number there. Where the rider is unclear, the
// function says how it was read, [Readings] holds the other choices and
// [Alternatives] prices them.
//
// [Result.ByParty] shares a statement among the accounts, and [State] carries a
// settlement into the next month.
package dlrp
