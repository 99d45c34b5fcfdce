package dlrp_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

func TestDataReviewStatus(t *testing.T) {
	open := dlrp.DataReview{Opened: date("2012-07-31")}
	cleared := dlrp.DataReview{Opened: date("2012-07-31"), Closed: date("2012-08-31")}
	failed := dlrp.DataReview{Opened: date("2013-04-10"), Closed: date("2013-06-10"), Failed: true, Period: month("2012-08")}
	rectified := failed
	rectified.Rectified = date("2013-08-01")
	for _, c := range []struct {
		name   string
		review dlrp.DataReview
		code   statement.Code
		earned string
		want   dlrp.PaymentStatus
	}{
		{"(G) what fell due before a review is untouched", open, dlrp.CodeReservation, "2012-06", dlrp.Payable},
		{"(G) what falls due once it is open is suspended", open, dlrp.CodeReservation, "2012-07", dlrp.Suspended},
		{"(G) so is earlier energy of the quarter", dlrp.DataReview{Opened: date("2012-09-01")}, dlrp.CodeEnergy, "2012-07", dlrp.Suspended},
		{"(G) a finding that all is correct reinstates it", cleared, dlrp.CodeBonusHours, "2012-07", dlrp.Reinstated},
		{"(G) and later payments are made as usual", cleared, dlrp.CodeReservation, "2012-08", dlrp.Payable},
		{"(G) a failure takes back the period reviewed, from its start", failed, dlrp.CodeReservation, "2012-05", dlrp.Repayable},
		{"(G) to its end", failed, dlrp.CodeReservation, "2012-10", dlrp.Repayable},
		{"(G) but not the period before", failed, dlrp.CodeEnergy, "2012-04", dlrp.Payable},
		{"(G) nor the winter between", failed, dlrp.CodeEnergy, "2013-03", dlrp.Payable},
		{"(G) except for what was suspended", dlrp.DataReview{Opened: failed.Opened, Closed: date("2013-07-01"), Failed: true, Period: failed.Period}, dlrp.CodeEnergy, "2013-04", dlrp.Repayable},
		{"(G) it takes back the current period", rectified, dlrp.CodeReservation, "2013-06", dlrp.Repayable},
		{"(G) and bars later months", failed, dlrp.CodeReservation, "2014-05", dlrp.Repayable},
		{"(G) until the matter", rectified, dlrp.CodeReservation, "2013-07", dlrp.Repayable},
		{"(G) is rectified", rectified, dlrp.CodeReservation, "2013-08", dlrp.Payable},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := testkit.Must(c.review.Status(c.code, month(c.earned))); got != c.want {
				t.Errorf("got %v, want %v", got, c.want)
			}
		})
	}
	faults(t, testkit.ErrOf(dlrp.DataReview{Failed: true}.Status("", calendar.Month{})), "opened", "closed", "period", "earned", "code")
	cleared.Rectified, failed.Period = date("2012-09-01"), month("2013-05")
	faults(t, testkit.ErrOf(cleared.Status(dlrp.CodeEnergy, month("2012-05"))), "rectified")
	faults(t, testkit.ErrOf(failed.Status(dlrp.CodeEnergy, month("2012-05"))), "period")
}

func TestDataReviewDue(t *testing.T) {
	if got := (dlrp.DataReview{DataReceived: date("2012-07-10")}).Due(); got != date("2012-08-09") {
		t.Errorf("(G) a review is due in 30 days, but got %v", got)
	}
	if got := (dlrp.DataReview{}).Due(); !got.IsZero() {
		t.Errorf("nothing is due without the data, but got %v", got)
	}
}

func TestSettleUnderReview(t *testing.T) {
	in := months(season(steady("2012-07-10", "80"), steady("2012-08-07", "0")), "2012-06", "2012-08")
	t.Run("(G) an open review sets off the payments that it suspends", func(t *testing.T) {
		in.Review = &dlrp.DataReview{Opened: date("2012-07-15"), DataReceived: date("2012-07-20")}
		amounts(t, in, dlrp.CodeSuspended, "2012-07 -440.00") // 100 × $3 × 0.80 + 400 kWh × $0.50; August earned nothing
		says(t, text(in), "review: The data review opened on 2012-07-15 suspends", "ends on 2012-08-19")
	})
	t.Run("(G) a cleared review takes nothing", func(t *testing.T) {
		in.Review = &dlrp.DataReview{Opened: date("2012-07-15"), Closed: date("2012-08-10")}
		testkit.Equal(t, "total", settle(in).Statement.Total(), "740") // 300 + 440
		says(t, text(in), "is reinstated", "!time to finish")
	})
	t.Run("(G) a failed review takes the summer back", func(t *testing.T) {
		in.Review = &dlrp.DataReview{Opened: date("2012-07-15"), Closed: date("2012-08-10"), Failed: true, Period: month("2012-05")}
		amounts(t, in, dlrp.CodeRepayment, "2012-06 -300.00", "2012-07 -440.00")
		says(t, text(in), "failed on 2012-08-10.", "!only some customers")
	})
	t.Run("(H)(2) an aggregator answers for its customers, portfolio by portfolio", func(t *testing.T) {
		in := months(in, "2012-06", "2012-06")
		other := account("B", "50")
		other.Method = baseline.AverageDay
		in.Participant, in.Accounts = dlrp.Aggregator, []dlrp.Account{in.Accounts[0], other}
		amounts(t, in, dlrp.CodeRepayment, "2012-06 N (weather-adjusted) -300.00", "2012-06 N (average-day) -150.00")
		says(t, text(in), "only some customers")
	})
}
