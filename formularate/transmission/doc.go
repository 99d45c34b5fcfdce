// Package transmission bills a customer for local network and point-to-point
// service under Green Mountain Power's Schedule 21-GMP, in the edition with 17
// worksheets and a return on equity of 10.57% from 16 October 2014. That text
// covers service from October 2012. It bears no date and no sheet numbers, so each
// rule cites its section.
//
// [Settle] gives the monthly bill, and [TrueUp] compares a year's bills with actual
// costs and loads. Both apply these clauses:
//
//   - § 1.9, the Load Ratio Share: [LoadRatioShare], [LoadRatioShares]
//   - § 8.2 and § 11.2, losses: [Losses]
//   - § 3 and § 8.3, unauthorized use: [UnauthorizedUse], [UnauthorizedUsePenalty]
//   - § 9.3, § 10.3 and § 12.7, failure to curtail: [FailureToCurtailPenalty]
//   - § 10.1, when to ask for non-firm service: [RequestWindow], [CheckRequest]
//   - § 12.3, redispatch: [RedispatchShares]
//   - § 13.1 and § 13.2, load and peak: [LocalNetworkLoad], [SystemPeak], [MonthlyFigures]
//   - § 13.3, the network charge: [DemandCharge]
//   - Schedules 1 and 2, ancillary services: [SchedulingRate], [SchedulingCharge], [Cost]
//   - Schedules 3 and 4, point-to-point service: [PointToPointRates], [FirmCharge], [NonFirmCharge]
//   - Attachments D-1 and E-1: [DirectAssignmentCharge], [IllustrativeRate]
//   - Attachments F-1 to F-3, the phase-in: [PhaseInAssessment], [PhaseInCredit], [IndexedCredit]
//   - Attachment G, Specific Facilities: [FacilityCredit], [SpecificFacilities]
//
// These put nothing on a bill, and only their own functions apply them:
//
//   - § 1.6, the annual peak: [AnnualPeak]
//   - § 12.5, shares of a curtailment: [CurtailmentShares]
//   - § 13.5, which SPEED generators pay nothing: [ExemptSPEEDGenerators]
//   - Attachment A: [AvailableTransferCapability], [OperatingHorizon], [IsPostedPath]
//   - Attachment B-1, cluster studies: [StudyDeadline], [StudyCostShares], [UpgradeCostShares]
//   - Attachment F-3, sections 5 and 6: [CheckElection], [PhaseInRefund]
//
// [Readings] selects how an unclear clause is read, and [Alternatives] prices each
// other reading.
//
// The Annual Transmission Revenue Requirement comes from ISO New England's tariff
// and is an input, in [Rates]. Package formularate works out the distribution and
// metering charges and the interest, and package credit decides what security a
// customer must post.
package transmission
