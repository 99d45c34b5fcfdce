// Package transmission bills a customer for local network and point-to-point
// service under Green Mountain Power's Schedule 21-GMP.
//
// [Settle] gives the monthly statement: transmission, scheduling, distribution,
// metering, credits and penalties. [TrueUp] compares a year's estimated bills with
// actual costs and adds interest. Each clause is also a function of its own, as
// are the rules that put nothing on a monthly bill: [RequestWindow],
// [AvailableTransferCapability], [CurtailmentShares] and [StudyCostShares].
//
// The Annual Transmission Revenue Requirement comes from ISO New England's tariff
// and is an input, in [Rates]. Package formularate works out the distribution and
// metering charges and the interest, and package credit decides what security a
// customer must post.
package transmission
