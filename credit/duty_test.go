package credit_test

import (
	"cmp"
	"testing"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func specDeadline(t *testing.T) {
	for _, tc := range []struct {
		name       string
		action     credit.Action
		from, want string
	}{
		{"1 a review is due within a year", credit.Review, "2024-02-29", "2025-02-28"},
		{"4 prepayment is due ten business days before service", credit.Prepay, "2025-06-16", "2025-06-02"},
		{"4 the ten business days before service pass over 4 July", credit.Prepay, "2025-07-14", "2025-06-27"},
		{"4 security is due one calendar day before service", credit.PostSecurity, "2025-07-14", "2025-07-13"},
		{"4 a bank's downgrade is reported in five business days", credit.ReportBankDowngrade, "2025-06-07", "2025-06-13"},
		{"4 a letter is replaced two business days after the report", credit.ReplaceLetter, "2025-06-13", "2025-06-17"},
		{"6 a contest is made in 20 calendar days, even to a Sunday", credit.Contest, "2025-06-02", "2025-06-22"},
		{"6 a contest is answered in 20 calendar days", credit.AnswerContest, "2025-06-22", "2025-07-12"},
		{"7.A a revision is announced 30 days before it is filed", credit.AnnounceFiling, "2025-07-31", "2025-07-01"},
		{"7.B a revision is met by its effective day", credit.MeetRevision, "2025-10-01", "2025-10-01"},
		{"8.A a material change is reported in five business days", credit.ReportChange, "2025-11-24", "2025-12-02"},
		{"8.B an excess is covered in five business days", credit.CoverExcess, "2025-06-02", "2025-06-09"},
		{"9 reports have no deadline", credit.SubmitReports, "2025-06-02", "none"},
		{"11 a deposit is returned when the agreement ends", credit.ReturnDeposit, "2026-07-13", "2026-07-13"},
	} {
		t.Run(tc.name, func(t *testing.T) {
			from := day(tc.from)
			spec.Given(t, "the action %v, counted from %v %v with NERC's holidays", tc.action, from.Weekday(), from)
			spec.Is(t, "its last day", cmp.Or(testkit.Must(credit.Deadline(tc.action, from, calendar.NERC())).String(), "none"), tc.want)
		})
	}
	run(t, []scenario{{
		name: "4 a host's own holidays decide what is a business day", in: with(weak, func(in *credit.Input) { in.Holidays = calendar.NewHolidays() }),
		outcome: failed, duties: []string{"prepay 30000 2025-06-30", "post-security 30000 2025-07-13", "send-evaluation"},
	}})
}

func TestDeadlineRefuses(t *testing.T) {
	_, err := credit.Deadline(0, calendar.Date{}, calendar.NERC())
	testkit.Problem(t, err, rule.ErrMissing, "action")
	testkit.Problem(t, err, rule.ErrMissing, "from")
	for text, sane := range map[string]bool{"1899-12-31": false, "1900-01-01": true, "2999-12-31": true, "3000-01-01": false} {
		if _, err := credit.Deadline(credit.Contest, day(text), calendar.NERC()); (err == nil) != sane {
			t.Errorf("%s gives error %v", text, err)
		}
	}
}

func TestWhoActs(t *testing.T) {
	for a := credit.SupplyInformation; a <= credit.ReturnDeposit; a++ {
		if a.ByUtility() != (a >= credit.SendEvaluation) {
			t.Errorf("%v is given to the wrong party", a)
		}
	}
}
