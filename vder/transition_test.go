package vder

import (
	"cmp"
	"slices"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

func mtcSC1(in Input) ([]Credit, error) { return MTC(in, "SC1") }

func mtcRate(pairs string) edit {
	return func(in *Input) { in.Rates.MTCPerKWh = map[string]Rate{"SC1": dated(pairs)} }
}

func communityRate(pairs string) edit {
	return func(in *Input) { in.Rates.CommunityCreditPerKWh = dated(pairs) }
}

func expanded(day string) edit { return func(in *Input) { in.Project.Expanded = date(day) } }

// homes makes it a community project that mass-market satellites have whole.
func homes(in *Input) {
	in.Project.Kind, in.Satellites = CDG, []Satellite{{ID: "A", Class: "SC1", MassMarket: true, Percent: given("100")}}
}

func specMTC(t *testing.T) {
	anyVintage := reading(Readings{MassMarketMTC: MTCOfAnyVintage})
	specCredits(t, mtcSC1, mtcRate("2018-01-01 0.04 2019-01-01 0.02"), []creditCase{
		{"an older CDG project's kWh earn the class's rate of its eligibility date", all(older, homes), "744 × 10 × $0.04 = $297.60"},
		{"a newer CDG project gets none", homes, "$0"},
		{"a large project on site gets none", older, "$0"},
		{"a mass-market project on site that was eligible after 26 July 2018 gets none", massMarket, "$0"},
		{"on the other reading a mass-market project of any vintage gets the MTC", all(massMarket, anyVintage), "744 × 10 × $0.04 = $297.60"},
		{"on either reading a newer CDG project gets none", all(homes, anyVintage), "$0"},
		{"a project under 40.2.1.1.1 gets none", all(older, homes, under(Provision111)), "$0"},
		{"a project under 40.2.1.1.2 gets none", all(older, homes, under(Provision112)), "$0"},
		{"a project under 40.2.1.4 gets the MTC", all(older, homes, under(Provision14)), "744 × 10 × $0.04 = $297.60"},
	})
	t.Run("an older mass-market project on site gets the MTC of its own class", func(t *testing.T) {
		thenLine(t, specSettle(t, older, massMarket), PartyHost, CodeMTC, "744 × 10 × $0.04 = $297.60")
	})
}

func specCommunityCredit(t *testing.T) {
	specCredits(t, CommunityCredit, communityRate("2018-07-27 0.01 2018-07-28 0.05"), []creditCase{
		{"a newer CDG project's kWh earn the rate of its eligibility date", homes, "744 × 10 × $0.01 = $74.40"},
		{"an older project gets none", all(homes, older), "$0"},
		{"a project on site gets none", unchanged, "$0"},
		{"a project under 40.2.1.4 gets none", all(homes, under(Provision14)), "$0"},
		{"a project under 40.2.1.1.1 gets none", all(homes, under(Provision111)), "$0"},
		{"a project under 40.2.1.1.2 gets none", all(homes, under(Provision112)), "$0"},
	})
}

func specOptIn(t *testing.T) {
	base := all(older, homes, eligible("2017-01-15"), interconnected("2018-03-01"), optedIn("2019-07-01"), drvHourly("0.2"),
		mtcRate("2017-11-01 0.04 2019-01-01 0.02 2019-07-02 0.01"), communityRate("2019-06-01 0.0225"),
		func(in *Input) {
			in.Rates.EnvironmentalPerKWh = dated("2017-11-01 0.024 2019-01-01 0.027 2019-07-02 0.05")
		})
	ofOptIn := reading(Readings{OptInVintage: VintageOfOptIn})
	t.Run("a generator locks the rates of the day on which it opts in, and keeps its vintage", func(t *testing.T) {
		r := specSettle(t, base)
		thenLine(t, r, "A", CodeEnvironmental, "7,440 × $0.027 = $200.88")
		thenLine(t, r, "A", CodeMTC, "7,440 × $0.02 = $148.80")
		thenLine(t, r, "A", CodeDRV, "$0")
	})
	t.Run("on the other reading it takes that day's vintage too", func(t *testing.T) {
		r := specSettle(t, base, ofOptIn)
		thenLine(t, r, "A", CodeCommunityCredit, "7,440 × $0.0225 = $167.40")
		thenLine(t, r, "A", CodeDRV, "22 × 5 × 10 × $0.20 = $220")
	})
	specCredits(t, DRV, all(older, eligible("2015-01-01"), drvMonthly("2017-11-01 5 2019-01-01 4 2019-03-01 2")), []creditCase{
		{"an older DRV is locked on the day of the opt-in", optedIn("2019-02-01"), "100 × $4 = $400"},
		{"an opt-in after the third anniversary keeps the DRV rate of its own day", all(interconnected("2015-06-01"), optedIn("2019-02-01")), "100 × $4 = $400"},
		{"on either reading an opt-in by 26 July 2018 is of the older vintage", all(interconnected("2018-01-01"), optedIn("2018-07-26"), ofOptIn), "100 × $5 = $500"},
	})
}

func specExpansion(t *testing.T) {
	base := all(older, homes, eligible("2017-12-01"), interconnected("2018-01-01"), expanded("2019-07-11"), mtcRate("2017-11-01 0.03"), communityRate(""))
	const toMTC = "kept on an MTC rate"
	for _, c := range []struct {
		name           string
		edit           edit
		mtc, community string
		review         bool
	}{
		{"from its expansion the whole project has the MTC tranche then open", mtcRate("2017-11-01 0.03 2019-07-11 0.02 2019-07-12 0.01"), "10 × 240 × $0.03 + 21 × 240 × $0.02 = $172.80", "", false},
		{"if the Community Credit Tranche is open, the project moves from the MTC to it", communityRate("2019-06-01 0.0225 2019-07-12 0.01"), "10 × 240 × $0.03 = $72", "21 × 240 × $0.0225 = $113.40", false},
		{"an MTC tranche that opened after the Community Credit's is the open one", all(communityRate("2019-06-01 0.0225"), mtcRate("2017-11-01 0.03 2019-06-02 0.02")), "10 × 240 × $0.03 + 21 × 240 × $0.02 = $172.80", "", false},
		{"an expansion by 26 July 2018 stays with the MTC", all(expanded("2018-07-26"), communityRate("2018-01-01 0.0225"), mtcRate("2017-11-01 0.03 2018-06-01 0.02")), "31 × 240 × $0.02 = $148.80", "", false},
		{"a project that cannot have the Community Credit stays with the MTC, for review", all(communityRate("2019-06-01 0.0225"), under(Provision14)), "31 × 240 × $0.03 = $223.20", "", true},
		{"rates that show no later tranche leave the MTC as it was, for review", communityRate("2019-07-12 0.0225"), "31 × 240 × $0.03 = $223.20", "", true},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := specSettle(t, base, c.edit)
			thenLine(t, r, "A", CodeMTC, c.mtc)
			spec.Then(t, "the Community Credit", sumOf(r.Statement, CodeCommunityCredit), cmp.Or(c.community, "$0"))
			thenNote(t, r, statement.Review, toMTC, c.review)
		})
	}
	specCredits(t, CommunityCredit, expanded("2019-07-11"), []creditCase{
		{"a newer project takes the Community Credit rate of its expansion", all(homes, communityRate("2018-01-01 0.02 2019-01-01 0.01")), "10 × 240 × $0.02 + 21 × 240 × $0.01 = $98.40"},
	})
	specCredits(t, mtcSC1, expanded("2019-07-11"), []creditCase{
		{"a project on site keeps its tranche when it expands", all(older, massMarket, mtcRate("2018-01-01 0.03 2019-01-01 0.01")), "31 × 240 × $0.03 = $223.20"},
	})
}

func sumOf(s statement.Statement, code statement.Code) decimal.Decimal {
	s.Lines = slices.DeleteFunc(slices.Clone(s.Lines), func(l statement.Line) bool { return l.Code != code })
	return s.Total()
}

func TestMTCInputs(t *testing.T) {
	classless := func(in *Input) { in.Satellites[1].Class = "" }
	testRefusals(t, older, []refusal{
		{"a mass-market project needs its class", func(in *Input) { in.Project.MassMarket = true }, rule.ErrMissing, "project.class"},
		{"so does a mass-market satellite", all(cdg, classless), rule.ErrMissing, "satellites[1].class"},
		{"one without a share does not", all(cdg, classless, func(in *Input) { in.Satellites[1].Percent = given("0") }), nil, ""},
		{"nor one that has moved to the Community Credit", all(cdg, classless, expanded("2019-01-01")), nil, ""},
		{"another satellite does not", all(cdg, func(in *Input) { in.Satellites[0].Class = "" }), nil, ""},
		{"each class needs its rate", all(cdg, func(in *Input) { delete(in.Rates.MTCPerKWh, "SC2") }), rule.ErrMissing, "rates.mtc_per_kwh.SC2"},
		{"an expansion follows eligibility", expanded("2018-07-25"), rule.ErrInvalid, "project.expanded"},
	})
}
