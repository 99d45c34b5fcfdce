// Package credit decides what security a transmission customer must give under
// Attachment L of Green Mountain Power's Schedule 21.
//
// [Determine] returns a [Determination]: each criterion met, failed or unknown,
// with its figures and clause, the unsecured limit, and who must do what by
// when. A criterion that lacks data is unknown, and unknown never earns credit.
//
// The qualitative standards are flags for a person and change no outcome.
// Interest on a prepayment or a deposit is named as owed, and not computed.
package credit
