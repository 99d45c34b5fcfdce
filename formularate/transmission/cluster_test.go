package transmission_test

import (
	"cmp"
	"testing"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func specStudyDeadline(t *testing.T) {
	tendered := date("2019-03-01")
	for _, c := range []struct {
		name     string
		executed calendar.Date
		want     string
	}{
		{"1.3(b) 60 days run from execution on day 14", date("2019-03-15"), "2019-05-14"},
		{"1.3(b) 60 days run from execution on day 15", date("2019-03-16"), "2019-05-15"},
		{"1.3(b) an execution after day 15 does not delay the 60 days", date("2019-03-17"), "2019-05-15"},
		{"1.3(b) without an execution the 60 days run from day 15", calendar.Date{}, "2019-05-15"},
		{"1.3(b) execution may be on the day of tender", tendered, "2019-04-30"},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "an agreement tendered on %v and executed by all on %v", tendered, cmp.Or(c.executed.String(), "no day"))
			spec.Is(t, "the study's deadline", ok(transmission.StudyDeadline(tendered, c.executed))(t), date(c.want))
		})
	}
}

// cluster is 10, 30 and 60 MW, of which the last withdraws on 10 April.
func cluster() []transmission.ClusterRequest {
	return []transmission.ClusterRequest{{MW: dec("10")}, {MW: dec("30")}, {MW: dec("60"), Withdrawn: date("2019-04-10")}}
}

func givenCluster(t *testing.T, requests []transmission.ClusterRequest) {
	t.Helper()
	for _, r := range requests {
		spec.Given(t, "a request for %v MW, withdrawn: %v", r.MW, cmp.Or(r.Withdrawn.String(), "no"))
	}
}

func cost(day, amount string) transmission.StudyCost {
	return transmission.StudyCost{Incurred: date(day), Amount: dec(amount)}
}

func specClusterCosts(t *testing.T) {
	for _, c := range []struct {
		name  string
		costs []transmission.StudyCost
		want  string
	}{
		{"1.4(a) costs are shared by MW", []transmission.StudyCost{cost("2019-04-09", "1000")}, "100 300 600"},
		{"1.4(b) from its notice on, a customer that withdrew pays nothing", []transmission.StudyCost{cost("2019-04-10", "1000")}, "250 750 0"},
		{"1.4(b) the others pay for both the study and its revision", []transmission.StudyCost{cost("2019-04-01", "1000"), cost("2019-04-11", "200")}, "150 450 600"},
		{"1.4 the cents go by largest remainder", []transmission.StudyCost{cost("2019-04-01", "0.09")}, "0.01 0.03 0.05"}, // 0.9, 2.7 and 5.4 cents
		{"1.4 nothing spent is nothing owed", nil, "0 0 0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			givenCluster(t, cluster())
			for _, cost := range c.costs {
				spec.Given(t, "$%v spent on %v", cost.Amount, cost.Incurred)
			}
			spec.Is(t, "what each pays, in dollars,", texts(ok(transmission.StudyCostShares(cluster(), c.costs))(t)), c.want)
		})
	}
	t.Run("1.4(c) upgrades are shared by the MW that still stand", func(t *testing.T) {
		upgrades := dec("1000000.01")
		givenCluster(t, cluster())
		spec.Given(t, "upgrades of $%v", upgrades)
		spec.Is(t, "what each is allocated, in dollars,", texts(ok(transmission.UpgradeCostShares(cluster(), upgrades))(t)), "250000 750000.01 0")
	})
}

func TestClusterRefuses(t *testing.T) {
	refuses(t, []refusal{
		{"an execution before the tender", testkit.ErrOf(transmission.StudyDeadline(date("2019-03-01"), date("2019-02-28"))), rule.ErrInvalid, "all_executed"},
		{"upgrades with nobody left", testkit.ErrOf(transmission.UpgradeCostShares(cluster()[2:], dec("1"))), rule.ErrInvalid, "requests"},
		{"no requests", testkit.ErrOf(transmission.StudyCostShares(nil, nil)), rule.ErrMissing, "requests"},
		{"no MW", testkit.ErrOf(transmission.StudyCostShares([]transmission.ClusterRequest{{}}, nil)), rule.ErrMissing, "requests[0].mw"},
		{"an undated cost", testkit.ErrOf(transmission.StudyCostShares(cluster(), []transmission.StudyCost{{}})), rule.ErrMissing, "costs[0].incurred"},
		{"a cost with nobody left", testkit.ErrOf(transmission.StudyCostShares(cluster()[2:], []transmission.StudyCost{cost("2019-04-10", "1")})), rule.ErrInvalid, "costs[0].incurred"},
	})
}
