package credit

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/rule"
)

// A Duty is something that the customer or the utility must, or may, do.
type Duty struct {
	Action Action
	// Text says what to do, and how the day was counted.
	Text string
	// Amount is the dollars to pay, post or return, if any.
	Amount decimal.NullDecimal
	// Due is the last day to act. It is zero where the attachment sets none, or
	// where the day that it runs from is not known.
	Due  calendar.Date
	Cite rule.Cite
}

// An Action is the kind of a [Duty].
type Action uint8

// The customer's actions, each with the deadline that [Deadline] counts.
const (
	SupplyInformation   Action = iota + 1 // none
	Prepay                                // 10 business days before service starts
	PostSecurity                          // 1 calendar day before service starts
	ReportBankDowngrade                   // 5 business days after the downgrade
	ReplaceLetter                         // 2 business days after that report
	Contest                               // 20 calendar days after notice of a determination
	MeetRevision                          // the day on which a revision takes effect
	ReportChange                          // 5 business days after a material change
	CoverExcess                           // 5 business days after exceeding the credit
	SubmitReports                         // none

	// The utility's actions.

	SendEvaluation   // none
	Review           // a year after the last review
	PayInterest      // none
	AnswerContest    // 20 calendar days after the request
	AnnounceFiling   // 30 calendar days before filing a revision
	AnnounceRevision // none
	ReturnDeposit    // the day on which the agreement ends
)

var actionNames = enum.Names[Action]{
	"", "supply-information", "prepay", "post-security", "report-bank-downgrade", "replace-letter", "contest",
	"meet-revision", "report-change", "cover-excess", "submit-reports",
	"send-evaluation", "review", "pay-interest", "answer-contest", "announce-filing", "announce-revision", "return-deposit",
}

// ByUtility reports whether the action is the utility's, not the customer's.
func (a Action) ByUtility() bool { return terms[a].utility }

// A term is an action's clause and how its deadline is counted. It has no count
// if there is no deadline.
type term struct {
	cite    rule.Cite
	utility bool
	count   func(h calendar.Holidays, from calendar.Date, n int) calendar.Date
	n       int
}

var businessDays = calendar.Holidays.AddBusinessDays

func days(_ calendar.Holidays, from calendar.Date, n int) calendar.Date   { return from.AddDays(n) }
func months(_ calendar.Holidays, from calendar.Date, n int) calendar.Date { return from.AddMonths(n) }

var terms = map[Action]term{
	SupplyInformation:   {cite: citeInformation},
	Prepay:              {cite: citeAssurance, count: businessDays, n: -prepayBusinessDays},
	PostSecurity:        {cite: citeAssurance, count: days, n: -securityDays},
	ReportBankDowngrade: {cite: citeAssurance, count: businessDays, n: bankBusinessDays},
	ReplaceLetter:       {cite: citeAssurance, count: businessDays, n: replaceBusinessDays},
	Contest:             {cite: citeContest, count: days, n: contestDays},
	MeetRevision:        {cite: citeComply, count: days},
	ReportChange:        {cite: citeChange, count: businessDays, n: changeBusinessDays},
	CoverExcess:         {cite: citeStatus, count: businessDays, n: excessBusinessDays},
	SubmitReports:       {cite: citeReports},
	SendEvaluation:      {cite: citeReview, utility: true},
	Review:              {cite: citeReview, utility: true, count: months, n: reviewMonths},
	PayInterest:         {cite: citeAssurance, utility: true},
	AnswerContest:       {cite: citeContest, utility: true, count: days, n: answerDays},
	AnnounceFiling:      {cite: citeFiling, utility: true, count: days, n: -filingDays},
	AnnounceRevision:    {cite: citeActive, utility: true},
	ReturnDeposit:       {cite: citeDeposit, utility: true, count: days},
}

// Deadline returns the last day for an action, counted from the day that its
// constant names, or the zero Date for an action that has no deadline.
//
// The attachment does not define a business day: it is read as a weekday that is
// not one of holidays. A plain "day" is a calendar day, and a deadline in
// calendar days does not move off a weekend. The day counted from never counts.
//
// Schedule 21 Att. L 1, 4, 6, 7, 8 and 11.
func Deadline(a Action, from calendar.Date, holidays calendar.Holidays) (calendar.Date, error) {
	var l check.List
	check.Choice(&l, "action", actionNames, a)
	requireDay(&l, "from", from)
	if err := l.Err(); err != nil {
		return calendar.Date{}, err
	}
	return a.due(from, holidays), nil
}

func (a Action) due(from calendar.Date, holidays calendar.Holidays) calendar.Date {
	t := terms[a]
	if t.count == nil || from.IsZero() {
		return calendar.Date{}
	}
	return t.count(holidays, from, t.n)
}
