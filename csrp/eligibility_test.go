package csrp_test

import (
	"errors"
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func specEligibility(t *testing.T) {
	for _, c := range []struct {
		name    string
		account csrp.Account
		field   string
	}{
		{"what is left out is not checked", csrp.Account{}, ""},
		{"a customer of SC 3A may take part", csrp.Account{ServiceClass: "SC-3a", ExportRule: csrp.NoExportRule}, ""},
		{"a customer of SC 9 may not take part", csrp.Account{ServiceClass: "9"}, "service_class"},
		{"a customer under Rule 36 may not take part", csrp.Account{ExportRule: csrp.Rule36}, "export_rule"},
		{"a customer under Rule 37 may not take part", csrp.Account{ExportRule: csrp.Rule37}, "export_rule"},
		{"a Value Stack generator may opt in", csrp.Account{ExportRule: csrp.ValueStackOptedIn, Generator: csrp.OnSiteGenerator}, ""},
		{"a Value Stack generator that has not opted in may not take part", csrp.Account{ExportRule: csrp.ValueStack}, "export_rule"},
		{"an emergency generator may take part", csrp.Account{Generator: csrp.EmergencyGenerator}, ""},
		{"an emergency generator outside the interconnection requirements may not", csrp.Account{Generator: csrp.UnconnectedEmergencyGenerator}, "generator"},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "service class [%v], export rule [%v] and generator [%v]", c.account.ServiceClass, c.account.ExportRule, c.account.Generator)
			allowed(t, csrp.CheckAccount(c.account), c.field)
		})
	}
}

func specMinimum(t *testing.T) {
	for _, c := range []struct {
		name, kw string
		want     bool
	}{{"50 kW are enough", "50", true}, {"less than 50 kW is not enough", "49.999", false}} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "%v kW contracted", dec(c.kw))
			spec.Is(t, "being refused", errors.Is(csrp.CheckMinimum(dec(c.kw)), rule.ErrIneligible), !c.want)
		})
	}
	t.Run("a portfolio that falls below the minimum is paid, for review", func(t *testing.T) {
		in := withAccount(july(), "B", "30")
		in.Accounts[0].Through = date("2012-06-30")
		pays(t, in, "2012-07 reservation: 30 × $3 × 0.90 = $81")
		reviews(t, in, "under the minimum of 50 kW at the end of these months, which are paid as entered: 2012-07.")
	})
	t.Run("kW pledged on a late meter count toward the minimum", func(t *testing.T) {
		in := july()
		in.Accounts[0].ContractedKW = dec("30")
		in.LateMeters = []csrp.LateMeter{{ID: "B", PledgedKW: dec("20"), From: in.From, Through: in.From}}
		pays(t, in, "2012-07 reservation: 30 × $3 × 0.90 = $81", "2012-07 lost-reservation: 20 × $3 = $60")
		reviews(t, in)
	})
}

func specOptions(t *testing.T) {
	t.Run("the voluntary option pays only for performance", func(t *testing.T) {
		in := during("2012-06", "2012-07", season(planned("2012-05-15", "90"), called{csrp.Planned, "2012-07-10", "10 -5 20 30"}, called{csrp.Unplanned, "2012-08-07", "90"}))
		in.Option, in.Rates = csrp.Voluntary, csrp.Rates{PlannedPerKWh: given("0.20")}
		pays(t, in, "2012-07 performance: (10 + 20 + 30) × $0.20 = $12")
		says(t, text(in), "voluntary option, 2012-06 to 2012-07", "15:00* 16:00 17:00* 18:00* hours paid; Mean of basis days", "!counted hours", "!not used", "!set the factor")
		_, ok := settle(in).State.Factor()
		spec.Is(t, "having a factor", ok, false)
	})
	t.Run("a Value Stack generator is paid for what it injects beyond its baseline", func(t *testing.T) {
		in := july(planned("2012-07-10", "0"))
		in.Accounts[0].Load = demandtest.Load(-200, demandtest.Cut{Start: "2012-07-10 15:00", KW: "70 70 70 70"})
		pays(t, in, "2012-07 reservation: 100 × $3 × 70 / 100 = $210", "2012-07 performance: 4 × 70 × $0.20 = $56")
		says(t, text(in), "give no export_rule")
		in.Accounts[0].ExportRule, in.Accounts[0].Generator = csrp.ValueStackOptedIn, csrp.OnSiteGenerator
		says(t, text(in), "!give no export_rule", "Rule 62.3, which is not held")
	})
}

func specAlternateBaseline(t *testing.T) {
	for _, c := range []struct{ name, proposed, review, effective string }{
		{"a method proposed by 1 December is used from May", "2019-12-01", "2020-01-01", "2020-05-01"},
		{"a method proposed after 1 December waits a year", "2019-12-02", "2021-01-01", "2021-05-01"},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "a proposal on %v", date(c.proposed))
			got := testkit.Must(csrp.AlternateBaselineDates(date(c.proposed)))
			spec.Is(t, "the last day for its review", got.ReviewDue, date(c.review))
			spec.Is(t, "its first day", got.Effective, date(c.effective))
		})
	}
	t.Run("an alternate baseline is the host's to give", func(t *testing.T) {
		in := july(planned("2012-07-10", "30"))
		in.Accounts[0].Revisions = []baseline.Revision{{Event: in.Events[0].Start, KW: decs("1050 1050 1050 1050")}}
		spec.Given(t, "a baseline of %v kW against a load of 970 kW", in.Accounts[0].Revisions[0].KW)
		pays(t, in, "2012-07 reservation: 100 × $3 × (1,050 - 970) / 100 = $240", "2012-07 performance: 4 × 80 × $0.20 = $64")
	})
}

func TestChoicesHaveNames(t *testing.T) {
	demandtest.Named(t, csrp.Voluntary, "voluntary")
	demandtest.Named(t, csrp.Unplanned, "unplanned")
	demandtest.Named(t, csrp.ValueStackOptedIn, "value-stack-opted-in")
	demandtest.Named(t, csrp.EmergencyGenerator, "emergency")
	demandtest.Named(t, csrp.OnlyContracted, "contracted")
	demandtest.Named(t, csrp.FloorMeanToo, "mean-too")
	demandtest.Named(t, csrp.UnplannedGivesFirst, "first-factor")
	demandtest.Named(t, csrp.BackToEnrollment, "enrollment")
}
