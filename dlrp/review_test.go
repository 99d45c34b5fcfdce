package dlrp_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

func specReviewStatus(t *testing.T) {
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
		{"what fell due before a review is untouched", open, dlrp.CodeReservation, "2012-06", dlrp.Payable},
		{"what falls due once it is open is suspended", open, dlrp.CodeReservation, "2012-07", dlrp.Suspended},
		{"earlier energy of the quarter is suspended, since it falls due later", dlrp.DataReview{Opened: date("2012-09-01")}, dlrp.CodeEnergy, "2012-07", dlrp.Suspended},
		{"a finding that all is correct reinstates what was suspended", cleared, dlrp.CodeBonusHours, "2012-07", dlrp.Reinstated},
		{"after such a finding payments are made as usual", cleared, dlrp.CodeReservation, "2012-08", dlrp.Payable},
		{"a failure takes back the period reviewed, from its start", failed, dlrp.CodeReservation, "2012-05", dlrp.Repayable},
		{"a failure takes back the period reviewed, to its end", failed, dlrp.CodeReservation, "2012-10", dlrp.Repayable},
		{"a failure leaves the period before the one reviewed", failed, dlrp.CodeEnergy, "2012-04", dlrp.Payable},
		{"a failure leaves a winter between the two periods", failed, dlrp.CodeEnergy, "2013-03", dlrp.Payable},
		{"a failure takes what was suspended, whatever its period", dlrp.DataReview{Opened: failed.Opened, Closed: date("2013-07-01"), Failed: true, Period: failed.Period}, dlrp.CodeEnergy, "2013-04", dlrp.Repayable},
		{"a failure takes back the current period", rectified, dlrp.CodeReservation, "2013-06", dlrp.Repayable},
		{"a failure bars later months", failed, dlrp.CodeReservation, "2014-05", dlrp.Repayable},
		{"a month that begins before the matter is rectified is barred", rectified, dlrp.CodeReservation, "2013-07", dlrp.Repayable},
		{"payments resume once the matter is rectified", rectified, dlrp.CodeReservation, "2013-08", dlrp.Payable},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "a review %v", facts(c.review))
			spec.Is(t, "the "+string(c.code)+" payment for "+c.earned, testkit.Must(c.review.Status(c.code, month(c.earned))), c.want)
		})
	}
	t.Run("the company must finish 30 days after it has the data", func(t *testing.T) {
		r := dlrp.DataReview{DataReceived: date("2012-07-10")}
		spec.Given(t, "a review with %v", facts(r))
		spec.Is(t, "its last day", r.Due(), date("2012-08-09"))
	})
}

func openReview() *dlrp.DataReview { return &dlrp.DataReview{Opened: date("2012-07-15")} }

func clearedReview() *dlrp.DataReview {
	return &dlrp.DataReview{Opened: date("2012-07-15"), Closed: date("2012-08-10")}
}

func failedReview(accounts ...string) *dlrp.DataReview {
	return &dlrp.DataReview{Opened: date("2012-07-15"), Closed: date("2012-08-10"), Failed: true, Period: month("2012-06"), Accounts: statement.NewParties(accounts...)}
}

func under(review *dlrp.DataReview, in dlrp.Input, from, through string) dlrp.Input {
	in.Review = review
	return months(in, from, through)
}

func specReview(t *testing.T) {
	summer := season(steady("2012-07-10", "80"), steady("2012-08-07", "0"))
	summer.PriorFactor = given("1")
	t.Run("an open review sets off the payments that it suspends", func(t *testing.T) {
		in := under(&dlrp.DataReview{Opened: date("2012-07-15"), DataReceived: date("2012-07-20")}, summer, "2012-06", "2012-08")
		amounts(t, in, dlrp.CodeSuspended, "2012-07: -(100 × $3 × 0.80 + 400 × $0.50) = -$440")
		reviewed(t, in, "suspends every payment that falls due from then on. The company's time to finish it ends on 2012-08-19.")
		says(t, text(in), "Suspended by the data review opened on 2012-07-15.", "!The state holds it")
	})
	t.Run("a review that found all correct takes nothing", func(t *testing.T) {
		in := under(clearedReview(), summer, "2012-07", "2012-07")
		amounts(t, in, "", "2012-07 reservation: 100 × $3 × 0.80 = $240", "2012-07 energy: 400 × $0.50 = $200")
		says(t, text(in), "is reinstated", "!time to finish", "!What these accounts")
	})
	t.Run("a failed review takes the summer back", func(t *testing.T) {
		in := under(failedReview(), summer, "2012-05", "2012-08")
		amounts(t, in, dlrp.CodeRepayment, "2012-05: -100 × $3 = -$300", "2012-06: -100 × $3 = -$300", "2012-07: -(100 × $3 × 0.80 + 400 × $0.50) = -$440")
		says(t, text(in), "failed on 2012-08-10.", "= all of $300.00", "!only some customers", "!settle these again")
	})
	t.Run("an aggregator answers for all its customers, portfolio by portfolio", func(t *testing.T) {
		in := under(failedReview(), pair("0", "0"), "2012-05", "2012-05")
		in.Accounts[1].Method = baseline.AverageDay
		amounts(t, in, dlrp.CodeRepayment, "2012-05 N (weather-adjusted): -100 × $3 = -$300", "2012-05 N (average-day): -100 × $3 = -$300")
		reviewed(t, in, "name them in review.accounts")
	})
	t.Run("a review that names the customers at fault takes back only what they added", func(t *testing.T) {
		in := under(failedReview("B"), pair("120", "60"), "2012-05", "2012-07")
		amounts(t, in, dlrp.CodeRepayment, "2012-05: 100 × $3 - 200 × $3 = -$300",
			"2012-06: (100 × $3 × 1.00 + 600 × $0.50) - (200 × $3 × 0.90 + 900 × $0.50) = -$390", "2012-07: 100 × $3 × 1.00 - 200 × $3 × 0.90 = -$240")
		reviewed(t, in, "failed on 2012-08-10.", "until the matter is rectified: B.")
		says(t, text(in), "$540.00 with the accounts at fault − $300.00 without", "!only some customers")
	})
	t.Run("energy that met the minimum only with a customer at fault is all taken back", func(t *testing.T) {
		amounts(t, under(failedReview("B"), pair("90", "90"), "2012-06", "2012-06"), dlrp.CodeRepayment, "2012-06: 100 × $3 × 0.90 - (200 × $3 × 0.90 + 900 × $0.50) = -$720")
	})
	t.Run("a customer at fault earns again once the matter is rectified", func(t *testing.T) {
		in := under(failedReview("B"), pair("100", "100"), "2012-09", "2012-10")
		in.Review.Rectified = date("2012-09-15")
		amounts(t, in, dlrp.CodeRepayment, "2012-09: -100 × $3 = -$300")
		says(t, text(in), "review: The matter was rectified on 2012-09-15, and payments are taken to resume with the next month.")
		says(t, text(months(in, "2012-08", "2012-08")), "!taken to resume")
		says(t, text(months(in, "2012-10", "2012-10")), "!taken to resume")
		in.Review.Rectified = date("2012-09-01")
		says(t, text(in), "!taken to resume")
	})
	t.Run("a late meter at fault repays its lost payments", func(t *testing.T) {
		in := under(failedReview("X"), season(), "2012-05", "2012-05")
		in.LateMeters = []dlrp.LateMeter{late("X", "20", ""), late("Y", "30", "")}
		amounts(t, in, dlrp.CodeRepayment, "2012-05: -20 × $3 = -$60")
	})
}

func specReviewByMonth(t *testing.T) {
	// The aggregator is paid $600 for May, $540 + $450 for June and $540 a month from then on.
	after := func(t *testing.T, reviews ...*dlrp.DataReview) dlrp.Input {
		t.Helper()
		inputs := []dlrp.Input{months(pair("120", "60"), "2012-05", "2012-06")}
		for i, r := range reviews {
			in, m := pair("120", "60"), month("2012-07").Add(i).String()
			in.Events = nil
			describe(t, inputs[i])
			inputs = append(inputs, under(r, in, m, m))
		}
		return chain(inputs...)
	}
	t.Run("a later month pays what was suspended", func(t *testing.T) {
		in := after(t, openReview(), clearedReview())
		amounts(t, in, "", "2012-07 suspended: 200 × $3 × 0.90 = $540", "2012-08 reservation: 200 × $3 × 0.90 = $540")
		reviewed(t, in, "is reinstated")
		says(t, text(in), "Reinstated: the data review", "To be set off in all: 0 $\n", "Set off by earlier statements: 540 $")
	})
	t.Run("what was reinstated is not paid again", func(t *testing.T) {
		in := after(t, openReview(), clearedReview(), clearedReview())
		amounts(t, in, "", "2012-09 reservation: 200 × $3 × 0.90 = $540")
		reviewed(t, in)
	})
	t.Run("a later month takes back what was paid", func(t *testing.T) {
		in := after(t, openReview(), failedReview())
		amounts(t, in, "", "2012-05 repayment: -200 × $3 = -$600", "2012-06 repayment: -(200 × $3 × 0.90 + 900 × $0.50) = -$990",
			"2012-07 suspended: $540", "2012-07 repayment: -$540", "2012-08 reservation: 200 × $3 × 0.90 = $540", "2012-08 repayment: -$540")
		says(t, text(in), "The suspension has ended", "Not owed, and to be repaid")
	})
	t.Run("a later month takes back what a customer at fault added, without the earlier loads", func(t *testing.T) {
		amounts(t, after(t, nil, failedReview("B")), dlrp.CodeRepayment, "2012-05: -100 × $3 = -$300",
			"2012-06: (100 × $3 + 600 × $0.50) - (200 × $3 × 0.90 + 900 × $0.50) = -$390", "2012-07: 100 × $3 - 200 × $3 × 0.90 = -$240", "2012-08: 100 × $3 - 200 × $3 × 0.90 = -$240")
	})
	t.Run("a review stays in force when a later input leaves it out", func(t *testing.T) {
		in := after(t, openReview(), nil)
		amounts(t, in, dlrp.CodeSuspended, "2012-08: -200 × $3 × 0.90 = -$540")
		reviewed(t, in, "The state holds it so, and the input does not give it.")
	})
	t.Run("a second review suspends what the first left", func(t *testing.T) {
		amounts(t, after(t, nil, failedReview("B"), &dlrp.DataReview{Opened: date("2012-09-10")}), "",
			"2012-09 reservation: 200 × $3 × 0.90 = $540", "2012-09 suspended: -100 × $3 × 1.00 = -$300", "2012-09 repayment: 300 - 540 = -$240")
	})
	t.Run("a finding that is reversed pays back what it took", func(t *testing.T) {
		in := after(t, nil, failedReview(), clearedReview())
		amounts(t, in, dlrp.CodeRepayment, "2012-05: $600", "2012-06: 540 + 450 = $990", "2012-07: $540", "2012-08: $540")
		says(t, text(in), "Owed after all")
	})
	t.Run("an open review whose date is corrected releases what fell due before it", func(t *testing.T) {
		amounts(t, after(t, openReview(), &dlrp.DataReview{Opened: date("2012-08-01")}), dlrp.CodeSuspended, "2012-07: $540", "2012-08: -$540")
	})
	t.Run("a review suspends the quarter's energy that an earlier statement showed", func(t *testing.T) {
		first := months(season(steady("2012-07-10", "80")), "2012-07", "2012-07")
		in := chain(first, under(&dlrp.DataReview{Opened: date("2012-08-10")}, first, "2012-08", "2012-08"))
		amounts(t, in, dlrp.CodeSuspended, "2012-07: -400 × $0.50 = -$200", "2012-08: -100 × $3 × 0.80 = -$240")
	})
	t.Run("every month is flagged whose factor cannot be worked out without the customer at fault", func(t *testing.T) {
		in := under(failedReview("B"), onVersion1(t, pair("120", "60")), "2012-08", "2012-08")
		in = chain(in, months(in, "2012-09", "2012-09"))
		amounts(t, in, dlrp.CodeRepayment, "2012-09: -100 × $3 × 0.90 = -$270")
		reviewed(t, in, "the settlement without these accounts uses it too: B.", "failed on", "until the matter is rectified: B.")
		in.Events = season(test("2012-09-05", "0")).Events
		says(t, text(in), "!uses it too")
		says(t, text(after(t, nil, failedReview("B"))), "!uses it too")
	})
	t.Run("months that no state holds are named, to be settled again", func(t *testing.T) {
		in := under(failedReview(), season(test("2012-06-05", "100")), "2012-08", "2012-08")
		amounts(t, in, dlrp.CodeRepayment, "2012-08: -100 × $3 = -$300")
		reviewed(t, in, "failed on", "settle these again with it: 2012-05, 2012-06, 2012-07.")
	})
}

func TestReviewAcrossSummers(t *testing.T) {
	first := pair("120", "60")
	first.Rates.Tier1PerKWMonth = given("4")
	review := &dlrp.DataReview{Opened: date("2013-05-10"), Closed: date("2013-05-20"), Failed: true, Period: month("2012-06"), Accounts: statement.NewParties("B")}
	next := under(review, season(), "2013-05", "2013-05")
	next.Participant, next.Network = dlrp.Aggregator, dlrp.Network{Name: "O", Tier: dlrp.Tier2}
	t.Run("an account and a network that have gone repay at the rates of their time", func(t *testing.T) {
		in := chain(months(first, "2012-10", "2012-10"), next)
		amounts(t, in, "", "2012-10 repayment: 100 × $4 - 200 × $4 × 0.90 = -$320", "2013-05 O reservation: 100 × $6 = $600")
		says(t, text(in), "review: The state has accounts in network N, which the input lacks")
	})
	t.Run("the state holds the summer before, and no more", func(t *testing.T) {
		in := chain(months(first, "2012-10", "2013-11"), under(review, first, "2014-05", "2014-05"))
		says(t, text(in), "settle these again with it: 2012-05, 2012-06, 2012-07, 2012-08, 2012-09, 2012-10.", "!2012-10 N repayment", "2013-05 N repayment")
		says(t, text(chain(months(first, "2012-05", "2013-10"), under(review, first, "2014-05", "2014-05"))), "2012-05 N repayment", "!settle these again")
	})
	t.Run("an open review keeps every month", func(t *testing.T) {
		cleared := &dlrp.DataReview{Opened: date("2012-07-15"), Closed: date("2014-05-02")}
		says(t, text(chain(under(openReview(), first, "2012-07", "2013-11"), under(cleared, first, "2014-05", "2014-05"))), "2012-07 N suspended 720 ", "!settle these again")
	})
	t.Run("an earlier failed review may be given again while another is open", func(t *testing.T) {
		in := chain(under(failedReview("B"), first, "2012-08", "2012-08"), under(&dlrp.DataReview{Opened: date("2012-09-10")}, first, "2012-09", "2012-09"), under(failedReview("B"), first, "2012-10", "2012-10"))
		amounts(t, in, dlrp.CodeSuspended, "2012-10: -100 × $4 = -$400")
	})
	t.Run("a quarter's earlier energy is among the months to settle again", func(t *testing.T) {
		says(t, text(under(&dlrp.DataReview{Opened: date("2012-09-10")}, first, "2012-10", "2012-10")), "again with it: 2012-07, 2012-08, 2012-09.")
		says(t, text(under(clearedReview(), first, "2012-10", "2012-10")), "again with it: 2012-07.")
	})
}

func TestReviewsRefuseBadInput(t *testing.T) {
	faults(t, testkit.ErrOf(dlrp.DataReview{Failed: true}.Status("", calendar.Month{})), "opened", "closed", "period", "earned", "code")
	cleared, failed := clearedReview(), failedReview()
	cleared.Rectified, failed.Period = date("2012-09-01"), month("2012-11")
	faults(t, testkit.ErrOf(cleared.Status(dlrp.CodeEnergy, month("2012-05"))), "rectified")
	faults(t, testkit.ErrOf(failed.Status(dlrp.CodeEnergy, month("2012-05"))), "period")
}
