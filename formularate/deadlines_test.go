package formularate_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

// A dated is a deadline, with what it was counted from.
type dated struct {
	formularate.Deadline
	given string
}

// deadline checks a deadline against a sentence that is led by its clause.
func deadline(t *testing.T, sentence string, got dated, want string) {
	t.Helper()
	t.Run(sentence, func(t *testing.T) {
		clause, _, _ := strings.Cut(sentence, ":")
		spec.Given(t, "%v", got.given)
		spec.Is(t, "the last day", got.Date.String(), want)
		same(t, "citation", got.Cite, rule.Cite("Schedule 21 "+clause))
	})
}

func specTimetable(t *testing.T) {
	of := func(year int) formularate.Timetable { return testkit.Must(formularate.TimetableFor(year)) }
	y := of(2021)
	// A timetable's forecast is filed in its service year.
	in := func(y formularate.Timetable, d formularate.Deadline) dated {
		return dated{d, fmt.Sprint("the service year ", y.ForecastFiling.Date.Year())}
	}
	later, latest := of(2022), of(2023)
	deadline(t, "§ 4.1.1.2(i): the forecast is posted the October before", in(y, y.Forecast), "2020-10-15")
	deadline(t, "§ 4.1.1.2(ii): requests end on 15 November, even a Sunday", in(y, y.ForecastRequests), "2020-11-15")
	deadline(t, "§ 4.1.1.2(ii): changes are agreed by 10 December", in(y, y.ForecastChanges), "2020-12-10")
	deadline(t, "§ 4.1.1.2(ii): final estimates are posted by 15 December", in(y, y.FinalForecast), "2020-12-15")
	deadline(t, "§ 4.1.1.2(iii): the forecast is filed by 15 January", in(y, y.ForecastFiling), "2021-01-15")
	deadline(t, "§ 4.1.1.2(iii): the filing of the forecast moves past a weekend and a federal holiday", in(later, later.ForecastFiling), "2022-01-18")
	deadline(t, "Att. D-2: the true-up is performed by 1 June", in(y, y.TrueUp), "2022-06-01")
	deadline(t, "§ 4.1.1.3(i): the difference is settled in June", in(y, y.Settlement), "2022-06-30")
	deadline(t, "§ 4.1.1.3(ii): the true-up is posted by 15 June", in(y, y.Posting), "2022-06-15")
	deadline(t, "§ 4.1.1.3(ii): the posting of the true-up moves to the next business day", in(latest, latest.Posting), "2024-06-17")
	deadline(t, "§ 4.1.1.3(ii): the meeting is held by 30 June", in(y, y.Meeting), "2022-06-30")
	deadline(t, "§ 4.1.1.3(ii): the audit ends on 30 September", in(y, y.Audit), "2022-09-30")
	deadline(t, "§ 4.1.1.3(iii)(A): informal challenges are due by 30 September", in(y, y.InformalChallenge), "2022-09-30")
	deadline(t, "§ 4.1.1.3(iii)(A): changes to the true-up are agreed by 10 December", in(y, y.TrueUpChanges), "2022-12-10")
	deadline(t, "§ 4.1.1.3(iii)(B): the true-up is filed on 30 October", in(y, y.TrueUpFiling), "2022-10-30")
	same(t, "the audit's first day", y.AuditFrom.String(), "2022-07-01")

	_, err := formularate.TimetableFor(0)
	testkit.Problem(t, err, missing, "year")
}

func specTimeLimits(t *testing.T) {
	from := func(limit formularate.TimeLimit) dated {
		day := testkit.Date("2021-11-01")
		return dated{testkit.Must(limit.Deadline(day)), fmt.Sprintf("the limit %q, running from %v %v", limit, day.Weekday(), day)}
	}
	deadline(t, "§ 4.1.1.1: the invoice follows within ten days", from(formularate.ToInvoice), "2021-11-11")
	deadline(t, "§ 4.1.1.1: an invoice is paid within 25 days", from(formularate.ToPay), "2021-11-26")
	deadline(t, "§ 4.1.1.2(ii): ten business days skip Veterans Day", from(formularate.ToAnswerForecastRequest), "2021-11-16")
	deadline(t, "§ 4.1.1.2(iv): a forecast is challenged within 30 days", from(formularate.ToChallengeForecast), "2021-12-01")
	deadline(t, "§ 4.1.1.2(iv): a formal challenge to a forecast has 60 days", from(formularate.ToFileForecastChallenge), "2021-12-31")
	deadline(t, "§ 4.1.1.3(ii): an audit request is answered in ten business days", from(formularate.ToAnswerAuditRequest), "2021-11-16")
	deadline(t, "§ 4.1.1.3(iii)(A): the parties meet within 30 days", from(formularate.ToMeet), "2021-12-01")
	deadline(t, "§ 4.1.1.3(iii)(C): a formal challenge to a true-up has 30 days and 30 more", from(formularate.ToFileTrueUpChallenge), "2021-12-31")
	deadline(t, "§ 4.1.1.3(iii)(C): a formal challenge is answered within 21 days", from(formularate.ToAnswerChallenge), "2021-11-22")
	deadline(t, "§ 4.3: non-payment is cured within 30 days", from(formularate.ToCure), "2021-12-01")
	deadline(t, "§ 4.3: suspension takes 60 days' notice", from(formularate.ToSuspension), "2021-12-31")

	_, err := formularate.TimeLimit(0).Deadline(calendar.Date{})
	testkit.Problem(t, err, missing, "time_limit")
	testkit.Problem(t, err, missing, "from")
}

func specCostYear(t *testing.T) {
	for _, c := range []struct {
		name, month string
		want        int
	}{
		{"the first month of service pays the costs of 2012", "2012-10", 2012},
		{"the costs of 2012 hold through May 2014", "2014-05", 2012},
		{"the first revision is in June 2014", "2014-06", 2013},
		{"May pays the costs of two years before", "2022-05", 2020},
		{"June pays the costs of the year before", "2022-06", 2021},
		{"December pays the costs of the year before", "2022-12", 2021},
	} {
		t.Run("D-2 "+c.name, func(t *testing.T) {
			spec.Given(t, "point-to-point service in %v", c.month)
			spec.Is(t, "the year of its costs", testkit.Must(formularate.CostYear(testkit.Month(c.month))), c.want)
		})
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
	spec.Is(t, "whether the challenge is allowed", err == nil, barredField == "")
	if barredField != "" {
		testkit.Problem(t, err, rule.ErrIneligible, barredField)
	}
}

func specForecastChallenge(t *testing.T) {
	for _, c := range []struct{ name, impact, informal, formal, barred string }{
		{"§ 4.1.1.2(iv) $60,000 is enough, on the last days", "60000", "2021-02-14", "2021-04-15", ""},
		{"§ 4.1.1.2(iv) a decrease of $60,000 is enough", "-60000", "2021-01-20", "", ""},
		{"§ 4.1.1.2(iv) a cent under $60,000 is not enough", "59999.99", "2021-01-20", "", "impact"},
		{"§ 4.1.1.2(iv) the 31st day is late", "60000.01", "2021-02-15", "", "informal"},
		{"§ 4.1.1.2(iv) the 61st day after is late for a formal challenge", "60000", "2021-02-14", "2021-04-16", "formal"},
		{"§ 4.1.1.2(iv) the informal challenge comes first", "60000", "2021-02-14", "2021-02-13", "formal"},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := formularate.ForecastChallenge{Impact: testkit.Given(c.impact), Filed: date("2021-01-15"), Informal: date(c.informal), Formal: date(c.formal)}
			spec.Given(t, "an impact of %v dollars, a forecast filed on %v, an informal challenge on %v and a formal one on %v", in.Impact, in.Filed, in.Informal, cmp.Or(c.formal, "no day"))
			eligible(t, formularate.CheckForecastChallenge(in), c.barred)
		})
	}
	err := formularate.CheckForecastChallenge(formularate.ForecastChallenge{})
	for _, field := range []string{"impact", "filed", "informal"} {
		testkit.Problem(t, err, missing, field)
	}
}

func specTrueUpChallenge(t *testing.T) {
	for _, c := range []struct{ name, informal, formal, barred string }{
		{"§ 4.1.1.3(iii) 30 September and 60 days on are in time", "2022-09-30", "2022-11-29", ""},
		{"§ 4.1.1.3(iii)(A) 1 October is late", "2022-10-01", "", "informal"},
		{"§ 4.1.1.3(iii)(C) the 61st day is late", "2022-09-30", "2022-11-30", "formal"},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := formularate.TrueUpChallenge{Year: 2021, Informal: date(c.informal), Formal: date(c.formal)}
			spec.Given(t, "the service year %v, an informal challenge on %v and a formal one on %v", in.Year, in.Informal, cmp.Or(c.formal, "no day"))
			eligible(t, formularate.CheckTrueUpChallenge(in), c.barred)
		})
	}
	testkit.Problem(t, formularate.CheckTrueUpChallenge(formularate.TrueUpChallenge{Informal: date("2022-09-30")}), missing, "year")
}
