// Package csrp settles National Grid's Commercial System Relief Program: Rule 62
// of PSC No. 220, in the revision effective 1 June 2019.
//
// [Settle] turns meter data and a list of events into a statement that explains
// each amount. It is composed of functions that can also be called by themselves.
// They return unrounded dollars; a statement rounds each line once. A performance
// factor is a decimal from 0 to 1 with two places.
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
