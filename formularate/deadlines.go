package formularate

import (
	"fmt"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/rule"
)

// A Deadline is the last day for something to be done.
type Deadline struct {
	Date calendar.Date
	// Text says who must do what.
	Text string
	Cite rule.Cite
}

// A Timetable is the fixed dates of one service year's forecast and true-up.
type Timetable struct {
	// In the year before: 15 October, 15 November, 10 December and 15 December.
	Forecast, ForecastRequests, ForecastChanges, FinalForecast Deadline
	// ForecastFiling is 15 January of the service year, or the next business day.
	ForecastFiling Deadline
	// The rest are in the year after. TrueUp is 1 June, and Posting is 15 June or the
	// next business day.
	TrueUp, Posting Deadline
	// Meeting and Settlement are 30 June.
	Meeting, Settlement Deadline
	// The audit period runs from AuditFrom, 1 July, through Audit, 30 September,
	// which is also the day of InformalChallenge.
	AuditFrom                calendar.Date
	Audit, InformalChallenge Deadline
	// TrueUpFiling is 30 October. The text has it cover the "penultimate" service
	// year, which is read as the one before the year of the filing.
	TrueUpFiling Deadline
	// TrueUpChanges is 10 December.
	TrueUpChanges Deadline
}

// TimetableFor returns the dates of a service year's annual update. Only the two
// that the tariff moves to a business day are moved; business days are FERC's,
// which are the federal ones.
//
// Schedule 21 §§ 4.1.1.2 and 4.1.1.3.
func TimetableFor(year int) (Timetable, error) {
	var l check.List
	if !checkYear(&l, "year", year) {
		return Timetable{}, l.Err()
	}
	before := func(month time.Month, day int) calendar.Date { return calendar.NewDate(year-1, month, day) }
	after := func(month time.Month, day int) calendar.Date { return calendar.NewDate(year+1, month, day) }
	orNext := func(d calendar.Date) calendar.Date { return calendar.Federal().AddBusinessDays(d.AddDays(-1), 1) }
	return Timetable{
		Forecast:          Deadline{before(time.October, 15), "The company posts its forecast.", citeEstimates},
		ForecastRequests:  Deadline{before(time.November, 15), "Interested parties serve their requests about the forecast.", citeDiscovery},
		ForecastChanges:   Deadline{before(time.December, 10), "Changes to the forecast are agreed.", citeDiscovery},
		FinalForecast:     Deadline{before(time.December, 15), "The company posts the estimates on which it will bill.", citeDiscovery},
		ForecastFiling:    Deadline{orNext(calendar.NewDate(year, time.January, 15)), "The company files its forecast with FERC.", citeForecastFiling},
		TrueUp:            Deadline{after(time.June, 1), "The company performs the true-up.", citeCostYear},
		Posting:           Deadline{orNext(after(time.June, 15)), "The company posts the true-up, with its workbook.", citeReview},
		Meeting:           Deadline{after(time.June, 30), "The company holds its meeting on the true-up.", citeReview},
		Settlement:        Deadline{after(time.June, 30), "The differences are collected or refunded.", citeTrueUp},
		AuditFrom:         after(time.July, 1),
		Audit:             Deadline{after(time.September, 30), "Interested parties finish their audit, unless it is extended in writing.", citeReview},
		InformalChallenge: Deadline{after(time.September, 30), "Interested parties submit informal challenges to the true-up.", citeInformal},
		TrueUpFiling:      Deadline{after(time.October, 30), "The company files the true-up with FERC.", citeTrueUpFiling},
		TrueUpChanges:     Deadline{after(time.December, 10), "Changes to the true-up are agreed, to be posted and filed.", citeInformal},
	}, nil
}

// A TimeLimit is a period of section 4 that some event sets running.
type TimeLimit uint8

const (
	// ToInvoice is 10 days from the first day of the month after the service.
	ToInvoice TimeLimit = iota + 1
	// ToPay is 25 days from the mailing of an invoice.
	ToPay
	// ToAnswerForecastRequest is 10 business days from a request about the forecast.
	ToAnswerForecastRequest
	// ToAnswerAuditRequest is 10 business days from a request about the true-up.
	ToAnswerAuditRequest
	// ToChallengeForecast is 30 days from the filing of the forecast.
	ToChallengeForecast
	// ToFileForecastChallenge is 60 days from an informal challenge to the forecast.
	ToFileForecastChallenge
	// ToMeet is 30 days from an informal challenge to the true-up.
	ToMeet
	// ToFileTrueUpChallenge is those 30 days and 30 more.
	ToFileTrueUpChallenge
	// ToAnswerChallenge is 21 days from the filing of a formal challenge.
	ToAnswerChallenge
	// ToCure is 30 days from a notice of non-payment, after which the customer is in
	// default.
	ToCure
	// ToSuspension is 60 days from a notice to a customer that disputes a bill and
	// does not both pay the rest and put the disputed part in escrow.
	ToSuspension
)

var timeLimitNames = enum.Names[TimeLimit]{
	"", "invoice", "pay", "answer-forecast-request", "answer-audit-request", "challenge-forecast",
	"file-forecast-challenge", "meet", "file-true-up-challenge", "answer-challenge", "cure", "suspension",
}

var timeLimits = [...]struct {
	days     int
	business bool
	text     string
	cite     rule.Cite
}{
	ToInvoice:               {10, false, "The company submits the invoice.", citeBilling},
	ToPay:                   {25, false, "The customer pays the invoice.", citeBilling},
	ToAnswerForecastRequest: {10, true, "The company tries to answer the request.", citeDiscovery},
	ToAnswerAuditRequest:    {10, true, "The company tries to answer the request.", citeReview},
	ToChallengeForecast:     {30, false, "Interested parties submit informal challenges to the forecast.", citeForecastChallenge},
	ToFileForecastChallenge: {60, false, "The challenger files a formal challenge.", citeForecastChallenge},
	ToMeet:                  {30, false, "The company and the challenger meet.", citeInformal},
	ToFileTrueUpChallenge:   {60, false, "The challenger files a formal challenge.", citeFormal},
	ToAnswerChallenge:       {21, false, "The company answers the formal challenge.", citeFormal},
	ToCure:                  {30, false, "The customer pays, or is in default.", citeDefault},
	ToSuspension:            {60, false, "The notice of the company's intention to suspend service runs out.", citeDefault},
}

// Deadline returns the last day of the limit for an event on the day from, which
// does not count. Business days are the federal ones. A limit in calendar days
// does not move off a weekend, as the tariff does not say that it does.
//
// Schedule 21 §§ 4.1.1.1 to 4.1.1.3, and § 4.3.
func (t TimeLimit) Deadline(from calendar.Date) (Deadline, error) {
	var l check.List
	check.Choice(&l, "time_limit", timeLimitNames, t)
	checkWhen(&l, "from", from)
	if err := l.Err(); err != nil {
		return Deadline{}, err
	}
	return t.after(from), nil
}

func (t TimeLimit) after(from calendar.Date) Deadline {
	limit := timeLimits[t]
	last := from.AddDays(limit.days)
	if limit.business {
		last = calendar.Federal().AddBusinessDays(from, limit.days)
	}
	return Deadline{Date: last, Text: limit.text, Cite: limit.cite}
}

// CostYear returns the year whose actual costs set the distribution charges for
// point-to-point service in a month. They change each 1 June to those of the year
// before; until June 2014 they were those of 2012. Network service is charged on
// the costs of its own year.
//
// Schedule 21 Att. D-2.
func CostYear(month calendar.Month) (int, error) {
	var l check.List
	switch first := calendar.NewMonth(firstYear, time.October); {
	case month.IsZero():
		l.Missing("month", citeCostYear)
	case month.Before(first):
		l.Invalid("month", citeCostYear, fmt.Sprintf("%s is before the schedule took effect, in %s", month, first))
	default:
		return max(month.Add(-5).Year()-1, firstYear), nil
	}
	return 0, l.Err()
}
