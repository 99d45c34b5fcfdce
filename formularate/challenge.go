package formularate

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// A ForecastChallenge is an interested party's objection to an accounting change,
// an error or a deviation in an annual forecast.
type ForecastChallenge struct {
	// Impact is the dollars, up or down, by which the matter changes the part of the
	// year's revenue requirement that falls on Schedule 21's customers.
	Impact decimal.NullDecimal `json:"impact"`
	// Filed is the day on which the company filed the forecast with FERC.
	Filed calendar.Date `json:"filed"`
	// Informal is the day of the informal challenge, and Formal that of the formal
	// one, if there is one.
	Informal calendar.Date `json:"informal"`
	Formal   calendar.Date `json:"formal"`
}

// CheckForecastChallenge reports, as [rule.ErrIneligible], a challenge whose impact
// is under $60,000 or that misses [ToChallengeForecast] or
// [ToFileForecastChallenge]. It knows of no extension that the parties agreed. What
// fails here may still be raised against the true-up.
//
// Schedule 21 § 4.1.1.2(iv).
func CheckForecastChallenge(c ForecastChallenge) error {
	var l check.List
	if least := exact.Int(challengeThreshold); l.Given("impact", citeForecastChallenge, c.Impact) && c.Impact.Decimal.Abs().LessThan(least) {
		l.Ineligible("impact", citeForecastChallenge, fmt.Sprintf("%s is under the %s that a challenge needs", exact.Dollars(c.Impact.Decimal.Abs()), exact.Dollars(least)))
	}
	filedOK := checkWhen(&l, "filed", c.Filed)
	if checkChallengeDates(&l, c.Informal, c.Formal, ToFileForecastChallenge) && filedOK {
		checkInTime(&l, "informal", c.Informal, ToChallengeForecast.after(c.Filed))
	}
	return l.Err()
}

// A TrueUpChallenge is an interested party's objection to an annual true-up. It
// needs no least impact.
type TrueUpChallenge struct {
	// Year is the service year.
	Year int `json:"year"`
	// Informal is the day of the informal challenge, and Formal that of the formal
	// one, if there is one.
	Informal calendar.Date `json:"informal"`
	Formal   calendar.Date `json:"formal"`
}

// CheckTrueUpChallenge reports, as [rule.ErrIneligible], a challenge that misses
// [Timetable.InformalChallenge] or [ToFileTrueUpChallenge]. It knows of no
// proceeding that FERC opened, in which a formal challenge may still be raised.
//
// Schedule 21 § 4.1.1.3(iii).
func CheckTrueUpChallenge(c TrueUpChallenge) error {
	var l check.List
	timetable, err := TimetableFor(c.Year)
	yearOK := l.Add("", "", err)
	if checkChallengeDates(&l, c.Informal, c.Formal, ToFileTrueUpChallenge) && yearOK {
		checkInTime(&l, "informal", c.Informal, timetable.InformalChallenge)
	}
	return l.Err()
}

// checkChallengeDates checks the formal challenge, if any, against the informal
// one, and reports whether the day of that is usable.
func checkChallengeDates(l *check.List, informal, formal calendar.Date, toFile TimeLimit) bool {
	if !checkWhen(l, "informal", informal) {
		return false
	}
	deadline := toFile.after(informal)
	if !formal.IsZero() && formal.Before(informal) {
		l.Ineligible("formal", deadline.Cite, fmt.Sprintf("%s is before the informal challenge, on %s", formal, informal))
	}
	checkInTime(l, "formal", formal, deadline)
	return true
}

func checkInTime(l *check.List, field string, day calendar.Date, deadline Deadline) {
	if day.After(deadline.Date) {
		l.Ineligible(field, deadline.Cite, fmt.Sprintf("%s is after the last day, %s", day, deadline.Date))
	}
}
