package formularate_test

import (
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

// deadline checks a deadline against a sentence that is led by its clause.
func deadline(t *testing.T, sentence string, got formularate.Deadline, want string) {
	t.Helper()
	t.Run(sentence, func(t *testing.T) {
		clause, _, _ := strings.Cut(sentence, ":")
		same(t, "date", got.Date.String(), want)
		same(t, "citation", got.Cite, rule.Cite("Schedule 21 "+clause))
	})
}

func TestTimetable(t *testing.T) {
	of := func(year int) formularate.Timetable { return testkit.Must(formularate.TimetableFor(year)) }
	y := of(2021)
	deadline(t, "§ 4.1.1.2(i): the forecast is posted the October before", y.Forecast, "2020-10-15")
	deadline(t, "§ 4.1.1.2(ii): requests end on 15 November, even a Sunday", y.ForecastRequests, "2020-11-15")
	deadline(t, "§ 4.1.1.2(ii): changes are agreed by 10 December", y.ForecastChanges, "2020-12-10")
	deadline(t, "§ 4.1.1.2(ii): final estimates follow by the 15th", y.FinalForecast, "2020-12-15")
	deadline(t, "§ 4.1.1.2(iii): the forecast is filed by 15 January", y.ForecastFiling, "2021-01-15")
	deadline(t, "§ 4.1.1.2(iii): or after a weekend and a federal holiday", of(2022).ForecastFiling, "2022-01-18")
	deadline(t, "Att. D-2: the true-up is performed by 1 June", y.TrueUp, "2022-06-01")
	deadline(t, "§ 4.1.1.3(i): the difference is settled in June", y.Settlement, "2022-06-30")
	deadline(t, "§ 4.1.1.3(ii): the true-up is posted by 15 June", y.Posting, "2022-06-15")
	deadline(t, "§ 4.1.1.3(ii): or on the next business day", of(2023).Posting, "2024-06-17")
	deadline(t, "§ 4.1.1.3(ii): the meeting is held by 30 June", y.Meeting, "2022-06-30")
	deadline(t, "§ 4.1.1.3(ii): the audit ends on 30 September", y.Audit, "2022-09-30")
	deadline(t, "§ 4.1.1.3(iii)(A): so does the time for informal challenges", y.InformalChallenge, "2022-09-30")
	deadline(t, "§ 4.1.1.3(iii)(A): their changes are agreed by 10 December", y.TrueUpChanges, "2022-12-10")
	deadline(t, "§ 4.1.1.3(iii)(B): the true-up is filed on 30 October", y.TrueUpFiling, "2022-10-30")
	same(t, "the audit's first day", y.AuditFrom.String(), "2022-07-01")

	_, err := formularate.TimetableFor(0)
	testkit.Problem(t, err, missing, "year")
}

func TestTimeLimits(t *testing.T) {
	from := func(limit formularate.TimeLimit) formularate.Deadline {
		return testkit.Must(limit.Deadline(testkit.Date("2021-11-01"))) // a Monday
	}
	deadline(t, "§ 4.1.1.1: the invoice follows within ten days", from(formularate.ToInvoice), "2021-11-11")
	deadline(t, "§ 4.1.1.1: it is paid within 25", from(formularate.ToPay), "2021-11-26")
	deadline(t, "§ 4.1.1.2(ii): ten business days skip Veterans Day", from(formularate.ToAnswerForecastRequest), "2021-11-16")
	deadline(t, "§ 4.1.1.2(iv): a forecast is challenged within 30 days", from(formularate.ToChallengeForecast), "2021-12-01")
	deadline(t, "§ 4.1.1.2(iv): and formally within 60 more", from(formularate.ToFileForecastChallenge), "2021-12-31")
	deadline(t, "§ 4.1.1.3(ii): an audit request is answered in ten business days", from(formularate.ToAnswerAuditRequest), "2021-11-16")
	deadline(t, "§ 4.1.1.3(iii)(A): the parties meet within 30 days", from(formularate.ToMeet), "2021-12-01")
	deadline(t, "§ 4.1.1.3(iii)(C): a formal challenge has 30 more", from(formularate.ToFileTrueUpChallenge), "2021-12-31")
	deadline(t, "§ 4.1.1.3(iii)(C): it is answered within 21", from(formularate.ToAnswerChallenge), "2021-11-22")
	deadline(t, "§ 4.3: non-payment is cured within 30 days", from(formularate.ToCure), "2021-12-01")
	deadline(t, "§ 4.3: suspension takes 60 days' notice", from(formularate.ToSuspension), "2021-12-31")

	_, err := formularate.TimeLimit(0).Deadline(calendar.Date{})
	testkit.Problem(t, err, missing, "time_limit")
	testkit.Problem(t, err, missing, "from")
}

func TestCostYear(t *testing.T) {
	for month, want := range map[string]int{"2012-10": 2012, "2014-05": 2012, "2014-06": 2013, "2022-05": 2020, "2022-06": 2021, "2022-12": 2021} {
		same(t, "Att. D-2 the costs for point-to-point service in "+month, testkit.Must(formularate.CostYear(testkit.Month(month))), want)
	}
	_, err := formularate.CostYear(testkit.Month("2012-09"))
	testkit.Problem(t, err, invalid, "month")
	_, err = formularate.CostYear(calendar.Month{})
	testkit.Problem(t, err, missing, "month")
}

func date(s string) (d calendar.Date) {
	testkit.Must(0, d.UnmarshalText([]byte(s)))
	return d
}

func eligible(t *testing.T, err error, barredField string) {
	t.Helper()
	if barredField == "" {
		same(t, "error", err, nil)
	} else {
		testkit.Problem(t, err, rule.ErrIneligible, barredField)
	}
}

func TestForecastChallenge(t *testing.T) {
	for _, c := range []struct{ name, impact, informal, formal, barred string }{
		{"§ 4.1.1.2(iv) $60,000 is enough, on the last days", "60000", "2021-02-14", "2021-04-15", ""},
		{"§ 4.1.1.2(iv) so is a decrease of it", "-60000", "2021-01-20", "", ""},
		{"§ 4.1.1.2(iv) a cent less is not", "59999.99", "2021-01-20", "", "impact"},
		{"§ 4.1.1.2(iv) the 31st day is late", "60000.01", "2021-02-15", "", "informal"},
		{"§ 4.1.1.2(iv) the 61st day after is late for a formal challenge", "60000", "2021-02-14", "2021-04-16", "formal"},
		{"§ 4.1.1.2(iv) the informal challenge comes first", "60000", "2021-02-14", "2021-02-13", "formal"},
	} {
		t.Run(c.name, func(t *testing.T) {
			eligible(t, formularate.CheckForecastChallenge(formularate.ForecastChallenge{
				Impact: testkit.Given(c.impact), Filed: date("2021-01-15"), Informal: date(c.informal), Formal: date(c.formal),
			}), c.barred)
		})
	}
	err := formularate.CheckForecastChallenge(formularate.ForecastChallenge{})
	for _, field := range []string{"impact", "filed", "informal"} {
		testkit.Problem(t, err, missing, field)
	}
}

func TestTrueUpChallenge(t *testing.T) {
	for _, c := range []struct{ name, informal, formal, barred string }{
		{"§ 4.1.1.3(iii) 30 September and 60 days on are in time", "2022-09-30", "2022-11-29", ""},
		{"§ 4.1.1.3(iii)(A) 1 October is late", "2022-10-01", "", "informal"},
		{"§ 4.1.1.3(iii)(C) the 61st day is late", "2022-09-30", "2022-11-30", "formal"},
	} {
		t.Run(c.name, func(t *testing.T) {
			eligible(t, formularate.CheckTrueUpChallenge(formularate.TrueUpChallenge{Year: 2021, Informal: date(c.informal), Formal: date(c.formal)}), c.barred)
		})
	}
	testkit.Problem(t, formularate.CheckTrueUpChallenge(formularate.TrueUpChallenge{Informal: date("2022-09-30")}), missing, "year")
}
