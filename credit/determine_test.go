package credit_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func specCreditworthiness(t *testing.T) {
	accounts := func(in *credit.Input) {
		in.Customer = soundCompany()
		in.Customer.SeniorUnsecured = rated("BB")
	}
	run(t, []scenario{
		{name: "3.A.1 a rating is enough for three months of unsecured credit", in: with(), outcome: met, limit: threeMonths, says: []string{"up to $30,000.00", "!suspend"}},
		{name: "3.A.1 sound accounts are enough, whatever the rating", in: with(accounts), outcome: met, limit: threeMonths},
		{name: "3.A.1 with neither a rating nor sound accounts there is no unsecured credit", in: with(weak), outcome: failed, duties: beforeService("30000")},
		{
			name: "3.A.1 a rating is enough, however young the company", outcome: met, limit: threeMonths,
			in: with(func(in *credit.Input) { in.Customer.Years, in.Customer.Audits = sound("2024-12"), clean("2024-12") }),
		},
		{
			name: "5 an interconnection's credit is three months of its yearly charges",
			in: with(func(in *credit.Input) {
				in.Service.Charges = credit.Charges{FacilitiesPerYear: given("100000"), OtherPerYear: given("20000")}
			}),
			outcome: met, limit: "($100,000 + $20,000) × 3/12 = $30,000", says: []string{"($100,000.00 + $20,000.00) × 3 / 12"},
		},
	})
}

func specInformation(t *testing.T) {
	undecided := append([]string{"supply-information"}, beforeService("30000")...)
	low := func(in *credit.Input) { in.Customer.SeniorUnsecured = rated("BBB") }
	begun := func(in *credit.Input) { in.Service.From = in.AsOf }
	run(t, []scenario{
		{name: "2 with no data there is no credit, and the data is asked for", in: with(unrated), outcome: unknown, duties: undecided, says: []string{"the data does not show"}},
		{name: "2 a low rating leaves the accounts to be shown", in: with(low), outcome: unknown, duties: undecided, says: []string{"no_statements says"}},
		{
			name: "2 a low rating fails where the company has no statements", in: with(low, func(in *credit.Input) { in.Customer.NoStatements = true }),
			outcome: failed, duties: beforeService("30000"), says: []string{"has no statements"},
		},
		{name: "2 a good rating needs no statements", in: with(func(in *credit.Input) { in.Customer.NoStatements = true }), outcome: met, limit: threeMonths},
		{
			name: "2 a creditworthy customer in service is asked for its account, not for a prepayment", in: with(begun),
			outcome: unknown, duties: []string{"supply-information"}, says: []string{"without its account", "give the account", "unknown No ground to suspend", "!must still prepay"},
		},
		{
			name: "2 a customer that fails needs assurance, whatever its account may show", in: with(weak, begun),
			outcome: failed, suspend: true, duties: append([]string{"supply-information"}, atOnce...),
		},
	})
}

func specGuarantor(t *testing.T) {
	by := func(c credit.Company, acceptable, written *bool) credit.Input {
		return with(weak, func(in *credit.Input) {
			in.Guarantor = &credit.Guarantor{Company: c, Acceptable: acceptable, WrittenGuarantee: written}
		})
	}
	strong, all := credit.Company{Name: "Parent", SeniorUnsecured: rated("BBB+")}, beforeService("30000")
	run(t, []scenario{
		{name: "3.A.2 a parent may qualify by its rating", in: by(strong, yes, yes), outcome: met, limit: threeMonths, says: []string{"met Guarantee by Parent"}},
		{name: "3.A.2 a parent may qualify by its accounts", in: by(soundCompany(), yes, yes), outcome: met, limit: threeMonths},
		{name: "3.A.2 a parent that does not qualify earns no credit", in: by(with(weak).Customer, yes, yes), outcome: failed, duties: all},
		{name: "3.A.2 a guarantor must be acceptable to the utility", in: by(strong, no, yes), outcome: failed, duties: all},
		{name: "3.A.2 a guarantee must be written and unconditional", in: by(strong, yes, no), outcome: failed, duties: all},
		{name: "3.A.2 a written guarantee is not assumed", in: by(strong, yes, nil), outcome: unknown, duties: append([]string{"supply-information"}, all...)},
	})
}

func specStandingDuties(t *testing.T) {
	in := applicant()
	givenInput(t, in)
	var got []string
	for _, d := range testkit.Must(credit.Determine(in)).Duties {
		got = append(got, strings.TrimSpace(d.Action.String()+" "+d.Due.String())+" ["+string(d.Cite)+"]")
	}
	spec.Is(t, "the list of duties that every review has", strings.Join(got, "; "),
		"contest [Schedule 21 Att. L 6]; submit-reports [Schedule 21 Att. L 9]; review 2026-06-02 [Schedule 21 Att. L 1]")
}

func TestBadInput(t *testing.T) {
	missing, invalid := rule.ErrMissing, rule.ErrInvalid
	type in = *credit.Input
	bank := func(in in) *credit.LetterOfCredit { return &in.Assurance.Letters[0] }
	later := day("2025-06-03")
	for _, tc := range []struct {
		field string
		kind  error
		spoil change
	}{
		{"as_of", missing, func(in in) { in.AsOf = calendar.Date{} }},
		{"customer.name", missing, func(in in) { in.Customer.Name = " " }},
		{"customer.issuer.moodys", invalid, func(in in) { in.Customer.Issuer = rated(". A") }},
		{"customer.no_statements", invalid, func(in in) { in.Customer.NoStatements = true }},
		{"guarantor.company.stale_after_months", invalid, func(in in) { in.Guarantor.Company.StaleAfterMonths = new(-1) }},
		{"customer.stale_after_months", invalid, func(in in) { in.Customer.StaleAfterMonths = new(121) }},
		{"guarantor.company.years[0].equity", invalid, func(in in) { in.Guarantor.Company.Years = []credit.Financials{{Equity: absurd}} }},
		{"qualitative.gross_revenues", invalid, func(in in) { in.Qualitative.GrossRevenues = absurd }},
		{"service.from", missing, func(in in) { in.Service.From = calendar.Date{} }},
		{"service.through", invalid, func(in in) { in.Service.Through = in.Service.From.AddDays(-1) }},
		{"service.deposit", invalid, func(in in) { in.Service.Deposit = dec("-1") }},
		{"service.charges.per_month", invalid, func(in in) { in.Service.Charges.PerMonth = absurd }},
		{"assurance.prepaid", invalid, prepaid("-1")},
		{"assurance.letters_of_credit[0].bank", missing, func(in in) { bank(in).Bank = "" }},
		{"assurance.letters_of_credit[0].amount", missing, func(in in) { bank(in).Amount = dec("0") }},
		{"assurance.letters_of_credit[0].issuer.sp", invalid, func(in in) { bank(in).Issuer = rated("A3") }},
		{"assurance.letters_of_credit[0].downgraded", invalid, func(in in) { bank(in).Issuer = rated("A") }},
		{"assurance.letters_of_credit[0].downgraded", invalid, func(in in) { bank(in).Downgraded = later }},
		{"assurance.letters_of_credit[0].downgraded", missing, func(in in) { bank(in).Downgraded = calendar.Date{} }},
		{"assurance.letters_of_credit[0].reported", invalid, func(in in) { bank(in).Reported = later }},
		{"assurance.corporate_guarantees[0].name", missing, func(in in) { in.Assurance.Guarantees[0].Name = "" }},
		{"assurance.corporate_guarantees[0].amount", invalid, func(in in) { in.Assurance.Guarantees[0].Amount = absurd.Decimal }},
		{"assurance.corporate_guarantees[0].issuer.fitch", invalid, guarantee(". . A1", yes)},
		{"account.owed", missing, func(in in) { in.Account.Owed.Valid = false }},
		{"account.credit_extended", invalid, func(in in) { in.Account.CreditExtended = absurd }},
		{"account.credit_extended", rule.ErrIneligible, func(in in) { in.Account.CreditExtended = given("30000.01") }},
		{"account.exceeded", invalid, func(in in) { in.Account.Exceeded = later }},
		{"account.missed_payments[0]", invalid, func(in in) { in.Account.MissedPayments[0] = later }},
		{"changes[0].kind", missing, func(in in) { in.Changes[0].Kind = 0 }},
		{"changes[0].on", missing, func(in in) { in.Changes[0].On = calendar.Date{} }},
		{"changes[0].reported", invalid, func(in in) { in.Changes[0].Reported = day("2025-05-01") }},
		{"changes[0].reported", invalid, func(in in) { in.Changes[0].Reported = later }},
		{"notified", invalid, func(in in) { in.Notified = day("0225-06-02") }},
		{"notified", missing, func(in in) { in.Notified, in.Contested = calendar.Date{}, in.AsOf }},
		{"contested", invalid, func(in in) { in.Contested = later }},
		{"revision.filing", invalid, func(in in) { in.Revision.Filing = day("0225-06-02") }},
		{"revision.effective", invalid, func(in in) { in.Revision.Effective = day("0225-06-02") }},
		{"revision.last_reserved", invalid, func(in in) { in.Revision.LastReserved = later }},
	} {
		t.Run(tc.field, func(t *testing.T) {
			input := everything()
			tc.spoil(&input)
			_, err := credit.Determine(input)
			testkit.Problem(t, err, tc.kind, tc.field)
		})
	}
}

// everything is a valid input that uses every part of a determination.
func everything() credit.Input {
	return with(weak, served("70000", "2025-01-15"), downgraded("2025-05-27", "2025-05-29"), guarantee("BBB", yes), prepaid("100.5"),
		changed(credit.ChangeForm8K, "2025-05-05", ""), func(in *credit.Input) {
			in.Guarantor = &credit.Guarantor{Company: credit.Company{Name: "Parent", Issuer: rated(". A3")}, Acceptable: yes, WrittenGuarantee: yes}
			in.Account.CreditExtended, in.Notified, in.Revision = given("5000"), in.AsOf, &credit.Revision{}
			in.Qualitative.YearsInBusiness, in.Holidays = given("3"), calendar.Federal()
		})
}

func TestOrderOfInputChangesNothingAndIsKept(t *testing.T) {
	in := with(changed(credit.ChangeOther, "2025-05-29", ""), changed(credit.ChangeEarnings, "2025-05-29", "2025-05-30"), changed(credit.ChangeEarnings, "2025-05-29", ""))
	in.Customer = soundCompany()
	in.Customer.Audits = clean("2023-12", "2024-12")
	result := func() string { return string(testkit.Must(json.Marshal(testkit.Must(credit.Determine(in))))) }
	want := result()
	slices.Reverse(in.Changes)
	slices.Reverse(in.Customer.Quarters)
	slices.Reverse(in.Customer.Audits)
	if result() != want || in.Customer.Quarters[0].Through != month("2025-03") {
		t.Error("the order of the input mattered, or was changed")
	}
}

func TestAnInputIsTheSameAfterJSON(t *testing.T) {
	in, read := everything(), credit.Input{}
	in.Guarantor.Company.Quarters, in.Guarantor.Company.StaleAfterMonths = soundCompany().Quarters, new(0)
	testkit.Must(0, json.Unmarshal(testkit.Must(json.Marshal(in)), &read))
	if diff := cmp.Diff(in, read) + cmp.Diff(testkit.Must(credit.Determine(in)), testkit.Must(credit.Determine(read))); diff != "" {
		t.Error(diff)
	}
}
