// Package credit decides what security a transmission customer must give under
// Attachment L of Green Mountain Power's Schedule 21-GMP, in the edition with a
// return on equity of 10.57%. That text has no date and no sheet numbers.
//
// [Determine] applies every section, through these:
//
//   - 1 and 9, reviews and reports: [Duty], [Deadline]
//   - 2, what a customer submits: [Company]
//   - 3.A.1(a), the rating: [RatingTest], [ParseRating]
//   - 3.A.1(b), the accounts: [FinancialTest], [RatioTest]
//   - 3.A.2, a guarantor: [Guarantor]
//   - 3.B, the qualitative standards: [Flags]
//   - 4, financial assurance: [Assurance], [Prepayment], [LetterOfCredit], [CorporateGuarantee]
//   - 5, unsecured credit: [ThreeMonths]
//   - 6, a contest: [Input.Contested]
//   - 7, revised requirements: [Revision]
//   - 8, changes: [Change], [Account]
//   - 10, suspension: [Determination.MaySuspend]
//   - 11, a deposit: [Service.Deposit]
//
// A [Determination] gives each criterion as met, failed or unknown, with its figures
// and clause, the unsecured limit, and who must do what by when. A criterion that
// lacks data is unknown. It never earns credit, and never undoes one that is met.
//
// The qualitative standards are flags for a person and change no outcome.
// Interest on a prepayment or a deposit is named as owed, and not computed.
package credit
