// Package dlrp settles Con Edison's Distribution Load Relief Program: Rider U,
// in the leaves effective January and February 2011.
//
// [Settle] turns meter data and a list of events into a statement that explains
// each amount. It is composed of the rider's clauses, which can also be called
// by themselves:
//
//	Who may take part   CheckAccount, CheckMinimum, CheckProgramLimit
//	Events              Classify, Event.Check, CheckConditions
//	Dates and changes   Application.Start, MeterUpgrade.Terms, CheckChange, RetestAllowed
//	Performance         EventPerformance, MonthlyFactor
//	Payments            ReservationPayment, LostReservationPayment, BonusPeriods,
//	                    BonusHours, HigherBonus, EnergyPayment, ExcludedKWh
//	Paying them         EnergyQuarter, PaidBy, DataReview.Status
//
// These return unrounded dollars; a statement rounds each line once. A
// performance factor is a decimal from 0 to 1 with two places. Relief is measured
// by package baseline. Where the rider is unclear, the function says how it was
// read, [Readings] holds the other choices and [Alternatives] prices them.
package dlrp
