package csrp_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/internal/response/responsetest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestCheckAccount(t *testing.T) {
	for _, c := range []struct {
		name    string
		account csrp.Account
		kind    error
		field   string
	}{
		{"62.1 what is left out is not checked", csrp.Account{}, nil, ""},
		{"62.1 SC 3A may take part", csrp.Account{ServiceClass: "SC-3a", ExportRule: csrp.NoExportRule}, nil, ""},
		{"62.1 SC 9 may not", csrp.Account{ServiceClass: "9"}, rule.ErrIneligible, "service_class"},
		{"62.1 nor a customer under Rule 36", csrp.Account{ExportRule: csrp.Rule36}, rule.ErrIneligible, "export_rule"},
		{"62.1 nor under Rule 37", csrp.Account{ExportRule: csrp.Rule37}, rule.ErrIneligible, "export_rule"},
		{"62.1 a Value Stack generator may opt in", csrp.Account{ExportRule: csrp.ValueStackOptedIn, Generator: csrp.OnSiteGenerator}, nil, ""},
		{"62.1 and must", csrp.Account{ExportRule: csrp.ValueStack}, rule.ErrIneligible, "export_rule"},
		{"62.2 an emergency generator may take part", csrp.Account{Generator: csrp.EmergencyGenerator}, nil, ""},
		{"62.2 only if properly connected", csrp.Account{Generator: csrp.UnconnectedEmergencyGenerator}, rule.ErrIneligible, "generator"},
	} {
		t.Run(c.name, func(t *testing.T) { outcome(t, csrp.CheckAccount(c.account), c.kind, c.field) })
	}
	faults(t, csrp.CheckAccount(csrp.Account{ExportRule: 9, Generator: 9}), "export_rule", "generator")
}

func TestCheckMinimum(t *testing.T) {
	t.Run("62.1 50 kW are enough", func(t *testing.T) { outcome(t, csrp.CheckMinimum(dec("50")), nil, "") })
	t.Run("62.1 less is not", func(t *testing.T) { outcome(t, csrp.CheckMinimum(dec("49.999")), rule.ErrIneligible, "") })
	faults(t, csrp.CheckMinimum(absurd), "contracted_kw")
}

func TestAlternateBaselineDates(t *testing.T) {
	for _, c := range []struct{ name, proposed, review, effective string }{
		{"62.2 a method proposed by 1 December is used from May", "2019-12-01", "2020-01-01", "2020-05-01"},
		{"62.2 a later one waits a year", "2019-12-02", "2021-01-01", "2021-05-01"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := testkit.Must(csrp.AlternateBaselineDates(date(c.proposed))); got.ReviewDue != date(c.review) || got.Effective != date(c.effective) {
				t.Errorf("got %v", got)
			}
		})
	}
	faults(t, testkit.ErrOf(csrp.AlternateBaselineDates(calendar.Date{})), "proposed")
}

func TestChoicesHaveNames(t *testing.T) {
	responsetest.Named(t, csrp.Voluntary, "voluntary")
	responsetest.Named(t, csrp.Unplanned, "unplanned")
	responsetest.Named(t, csrp.ValueStackOptedIn, "value-stack-opted-in")
	responsetest.Named(t, csrp.EmergencyGenerator, "emergency")
}
