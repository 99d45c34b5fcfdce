package transmission

import (
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
)

// A Request asks for non-firm point-to-point service.
type Request struct {
	Term Term
	// Start is when the service is to begin.
	Start time.Time
	// Submitted is when the request was made. Only [CheckRequest] needs it.
	Submitted time.Time
	// Holidays are not business days. The schedule names none; the zero value is
	// NERC's.
	Holidays calendar.Holidays
}

// A Window is when a request may be submitted. Both ends are included.
type Window struct {
	Earliest time.Time
	// Latest is 14:00 on the last business day before service. A request after it
	// is not refused, but is met only if that is practicable.
	Latest time.Time
}

// RequestWindow returns when non-firm service may be requested: monthly service
// from 60 days before it starts, weekly from 14 days, daily from two business
// days, and hourly from noon on the last business day before it. A window that is
// counted in days opens at midnight, Eastern time.
//
// Schedule 21 § 10.1.
func RequestWindow(request Request) (Window, error) {
	var l check.List
	request.check(&l)
	if err := l.Err(); err != nil {
		return Window{}, err
	}
	return request.window(), nil
}

// CheckRequest returns an error that matches rule.ErrIneligible if a request was
// submitted before its [RequestWindow] opened. A late request is no error.
//
// Schedule 21 § 10.1.
func CheckRequest(request Request) error {
	var l check.List
	request.check(&l)
	checkInstant(&l, "submitted", request.Submitted)
	if l.Err() == nil && request.early() {
		l.Ineligible("submitted", citeRequest, "is before the window opens at "+calendar.Format(request.window().Earliest))
	}
	return l.Err()
}

func (r Request) check(l *check.List) {
	check.Choice(l, "term", termNames, r.Term)
	if r.Term == Yearly {
		l.Ineligible("term", citeRequest, "there is no yearly non-firm service")
	}
	r.Term.checkEdge(l, "start", r.Start)
}

func (r Request) early() bool { return r.Submitted.Before(r.window().Earliest) }

func (r Request) window() Window {
	day := calendar.DateOf(r.Start)
	eve := r.Holidays.AddBusinessDays(day, -1)
	w := Window{Latest: eve.At(lateRequestHour)}
	switch r.Term {
	case Monthly:
		w.Earliest = day.AddDays(-monthlyNoticeDays).Start()
	case Weekly:
		w.Earliest = day.AddDays(-weeklyNoticeDays).Start()
	case Daily:
		w.Earliest = r.Holidays.AddBusinessDays(day, -dailyNoticeBusinessDays).Start()
	default:
		w.Earliest = eve.At(hourlyNoticeHour)
	}
	return w
}
