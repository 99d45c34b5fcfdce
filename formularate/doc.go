// Package formularate computes Green Mountain Power's distribution formula rate under
// ISO New England's Schedule 21-GMP, in the edition with 17 worksheets and a return on
// equity of 10.57% from 16 October 2014. That text has no date and no sheet numbers.
//
// [Settle] takes FERC Form 1 and the company's [Workpapers], and gives the revenue
// requirements for substations, lines and meters, each customer's charges and their
// true-up. Attachments D-3 and D-4 repeat the sections of D-2.
//
//   - § 4.1.1.1 and § 4.3, the time to bill, pay and cure: [TimeLimit.Deadline]
//   - § 4.1.1.2, the forecast: [Basis], [TimetableFor], [CheckForecastChallenge]
//   - § 4.1.1.3, the true-up: [TrueUp], [TimetableFor], [CheckTrueUpChallenge]
//   - § 4.2, interest: [Interest], [QuarterlyRate]
//   - Att. D-2, whose costs point-to-point service pays: [CostYear]
//   - Att. D-2 I.A, the allocation factors: [AllocationFactors]
//   - Att. D-2 I.B, the defined terms: [CompanyTerms], [Requirement], [AddedAccount]
//   - Att. D-2 II, the revenue requirement: [Settle], [Requirement]
//   - Att. D-2 II.A.2, the cost of capital rate: [CostOfCapital], [IncomeTaxes]
//   - Att. D-2 III, D-3 III and D-4 III, the charges: [Substation], [Line], [Customer], [Charges.Lines]
//   - Att. E-2 WS 15 and WS 16, excess deferred taxes: [ExcessDeferredTax], [Remeasurement]
//
// [Readings] holds the unclear clauses, and [Alternatives] prices them. [Compare] says
// which inputs moved the requirements between two years. Package form1 reads a filing,
// and package workbook writes the result as a live spreadsheet; importing this package
// links neither.
package formularate
