// Package csrp settles National Grid's Commercial System Relief Program: Rule 62
// of PSC No. 220, in the revision effective 1 June 2019. Our copy shows one leaf
// number, 263.17, for the definitions from CBL Verification Methodology on.
//
//   - 62.1, who may take part: [CheckAccount], [CheckMinimum]
//   - 62.2 Capability Period: [CapabilityPeriod]
//   - 62.2 CBL: [performance.Measure], [AlternateBaselineDates]
//   - 62.2 Contracted Hours: [ContractedHours]
//   - 62.2 Lost Reservation Payment: [LostReservationPayment]
//   - 62.2 Performance Factor: [EventPerformance], [MonthlyFactor], [OpeningFactor],
//     [TrueUp]
//   - 62.2 Planned Event: [Event.Check], [CheckForecast]
//   - 62.8 to 62.10, as assumed: [ReservationPayment], [PerformancePayment]
//
// [Settle] applies these rules to meter data and a list of events, and explains
// each amount; [Result.ByParty] divides its statement among the accounts. Called by
// themselves the functions return unrounded dollars. A performance factor is a
// decimal from 0 to 1 with two places. [Readings] holds the unclear points.
//
// # What is assumed
//
// We hold only 62.1 and 62.2, which say who may take part and define the events
// and the performance factor. The payment rules (62.8 to 62.10) and all rates are
// missing, so [Rates] are required inputs, and these rules are assumed:
//
//   - The reservation payment is contracted kW × a rate × the month's factor.
//   - The performance payment is each hour's positive relief × the rate for that
//     kind of event. A test is paid at the planned rate, up to the contracted kW.
//   - A lost reservation payment is contracted kW × the reservation rate.
//   - The company's baseline procedure is the NYISO method of package baseline.
package csrp
