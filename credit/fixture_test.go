package credit_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

const met, failed, unknown = credit.Met, credit.Failed, credit.Unknown

var (
	dec, given, day, month = testkit.Dec, testkit.Given, testkit.Date, testkit.Month
	absurd                 = exact.Given(dec("1").Shift(2_000_000_000))
	yes, no                = new(true), new(false)
)

// rated reads S&P's, Moody's and Fitch's ratings in that order; "." is left out.
func rated(list string) credit.Ratings {
	var r [3]credit.Rating
	for i, s := range strings.Fields(list) {
		if s != "." {
			r[i] = testkit.Must(credit.ParseRating(s))
		}
	}
	return credit.Ratings{SP: r[0], Moodys: r[1], Fitch: r[2]}
}

// sound returns periods with a current ratio of 3, debt of 40% and cover of 5.
func sound(ends ...string) []credit.Financials {
	var periods []credit.Financials
	for _, end := range ends {
		periods = append(periods, credit.Financials{
			Through: month(end), CurrentAssets: given("300"), CurrentLiabilities: given("100"), TotalDebt: given("400"), Equity: given("600"),
			EBITDA: given("500"), Interest: given("80"), PreferredDividends: given("20"),
		})
	}
	return periods
}

func clean(ends ...string) []credit.Audit {
	var audits []credit.Audit
	for _, end := range ends {
		audits = append(audits, credit.Audit{Through: month(end), Opinion: credit.Unqualified})
	}
	return audits
}

func soundCompany() credit.Company {
	return credit.Company{Name: "Sound", Quarters: sound("2024-06", "2024-09", "2024-12", "2025-03"), Audits: clean("2024-12")}
}

// applicant is rated A, is reviewed on Monday 2 June 2025, and will pay $10,000 a
// month from Monday 14 July.
func applicant() credit.Input {
	return credit.Input{
		AsOf:     day("2025-06-02"),
		Customer: credit.Company{Name: "Acme", SeniorUnsecured: rated("A")},
		Service:  credit.Service{From: day("2025-07-14"), Charges: credit.Charges{PerMonth: given("10000")}},
	}
}

type change = func(*credit.Input)

// weak fails both the rating and the accounts.
func weak(in *credit.Input) {
	in.Customer.SeniorUnsecured = rated("BBB")
	in.Customer.Audits = []credit.Audit{{Through: month("2024-12"), Opinion: credit.Adverse}}
}

func unrated(in *credit.Input) { in.Customer.SeniorUnsecured = credit.Ratings{} }

// served is in service, owes that much and has missed those payments.
func served(owed string, missed ...string) change {
	return func(in *credit.Input) {
		in.Service.From, in.Account = day("2024-01-01"), &credit.Account{Owed: given(owed)}
		for _, d := range missed {
			in.Account.MissedPayments = append(in.Account.MissedPayments, day(d))
		}
	}
}

func letter(amount, ratings string) change {
	return func(in *credit.Input) {
		in.Assurance.Letters = append(in.Assurance.Letters, credit.LetterOfCredit{
			Bank: "Bank", Amount: dec(amount), Issuer: rated(ratings),
			USBank: yes, Unaffiliated: yes, Irrevocable: yes, Transferable: yes, Standby: yes,
		})
	}
}

func prepaid(amount string) change {
	return func(in *credit.Input) { in.Assurance.Prepaid = dec(amount) }
}

func with(changes ...change) credit.Input {
	in := applicant()
	for _, c := range changes {
		c(&in)
	}
	return in
}

// told lists findings as "outcome criterion: text", one to a line.
func told(findings ...credit.Finding) string {
	var b strings.Builder
	for _, f := range findings {
		fmt.Fprintf(&b, "%v %s: %s\n%s", f.Outcome, f.Criterion, f.Text, told(f.Parts...))
	}
	return b.String()
}

var says = testkit.Says

// threeMonths is the applicant's credit, if it qualifies.
const threeMonths = "3 × $10,000 = $30,000"

// A scenario is an input with its result. Amounts that are left out are zero.
type scenario struct {
	name           string
	in             credit.Input
	outcome        credit.Outcome
	limit, secured string
	suspend        bool
	// duties lists, as "action amount day", all but those that everyone has.
	duties []string
	says   []string
}

func run(t *testing.T, scenarios []scenario) {
	for _, sc := range scenarios {
		t.Run(sc.name, func(t *testing.T) {
			givenInput(t, sc.in)
			d, err := credit.Determine(sc.in)
			if err != nil {
				t.Fatal(err)
			}
			spec.Is(t, "the test for unsecured credit", d.Outcome, sc.outcome)
			spec.Then(t, "the unsecured limit", d.UnsecuredLimit, cmp.Or(sc.limit, "$0"))
			spec.Then(t, "the security that counts", d.Secured, cmp.Or(sc.secured, "$0"))
			spec.Is(t, "whether service may be suspended", d.MaySuspend, sc.suspend)
			var duties []string
			text := d.Summary + "\n" + told(d.Findings...)
			for _, duty := range d.Duties {
				words := []string{duty.Action.String(), "", duty.Due.String()}
				if duty.Amount.Valid {
					words[1] = exact.Text(duty.Amount.Decimal)
				}
				if s := strings.Join(strings.Fields(strings.Join(words, " ")), " "); s != "contest" && s != "submit-reports" && duty.Action != credit.Review {
					duties = append(duties, s)
				}
				text += duty.Text + "\n"
			}
			spec.Is(t, "the list of duties, with their dollars and last days,", cmp.Or(strings.Join(duties, "; "), "empty"), cmp.Or(strings.Join(sc.duties, "; "), "empty"))
			says(t, text, sc.says...)
		})
	}
}

// beforeService lists the duties of an applicant that must assure that much. Ten
// business days before 14 July pass over 4 July.
func beforeService(amount string) []string {
	return []string{"prepay " + amount + " 2025-06-27", "post-security " + amount + " 2025-07-13", "send-evaluation"}
}

// atOnce lists those of a customer in service that has given nothing.
var atOnce = []string{"prepay 30000", "post-security 30000", "send-evaluation"}
