package vder

import (
	"testing"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestMTC(t *testing.T) {
	revised := func(in *Input) { in.Rates.MTCPerKWh["SC1"] = dated("2018-01-01 0.04 2019-01-01 0.02 2019-06-01 0.01") }
	testCredits(t, func(in Input) ([]Credit, error) { return MTC(in, "SC1") }, unchanged, []creditCase{
		{"40.2.3.1.vi an older CDG project's kWh earn the class's rate", all(older, cdg), "297.6"}, // 7,440 × 0.04
		{"40.2.3.1.vi the rate is fixed for the term", all(older, cdg, revised), "297.6"},
		{"40.2.1.9.4 an opt-in gets the tranche then open", all(older, massMarket, revised, optedIn("2019-02-01")), "148.8"},
		{"40.2.3.1.vi not for a newer project", cdg, "0"},
		{"40.2.3.1.vi not for a large project on site", older, "0"},
		{"40.2.3.1.vi not under 40.2.1.1.1", all(older, cdg, under(Provision111)), "0"},
		{"40.2.3.1.vi not under 40.2.1.1.2", all(older, cdg, under(Provision112)), "0"},
		{"40.2.3.1.vi but under 40.2.1.4", all(older, cdg, under(Provision14)), "297.6"},
	})
	testkit.Equal(t, "a mass-market project's own MTC", lineOf(t, settle(t, older, massMarket), PartyHost, CodeMTC).Amount, "297.60")
	testRefusals(t, older, []refusal{
		{"a mass-market project needs its class", func(in *Input) { in.Project.MassMarket = true }, rule.ErrMissing, "project.class"},
		{"so does a mass-market satellite", all(cdg, func(in *Input) { in.Satellites[1].Class = "" }), rule.ErrMissing, "satellites[1].class"},
		{"another satellite does not", all(cdg, func(in *Input) { in.Satellites[0].Class = "" }), nil, ""},
		{"each class needs its rate", all(cdg, func(in *Input) { delete(in.Rates.MTCPerKWh, "SC2") }), rule.ErrMissing, "rates.mtc_per_kwh.SC2"},
	})
}

func TestCommunityCredit(t *testing.T) {
	testCredits(t, CommunityCredit, unchanged, []creditCase{
		{"40.2.3.1.vii a newer CDG project's kWh earn the rate", cdg, "148.8"}, // 7,440 × 0.02
		{"40.2.3.1.vii the rate is that of the eligibility date", all(cdg, func(in *Input) { in.Rates.CommunityCreditPerKWh = dated("2018-07-27 0.01 2018-07-28 0.05") }), "74.4"},
		{"40.2.3.1.vii not for an older project", all(cdg, older), "0"},
		{"40.2.3.1.vii not for a project on site", unchanged, "0"},
		{"40.2.3.1.vii not under 40.2.1.4", all(cdg, under(Provision14)), "0"},
		{"40.2.3.1.vii not under 40.2.1.1.1", all(cdg, under(Provision111)), "0"},
		{"40.2.3.1.vii not under 40.2.1.1.2", all(cdg, under(Provision112)), "0"},
	})
}
