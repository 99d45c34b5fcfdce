package credit_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func specRating(t *testing.T) {
	for _, tc := range []struct {
		name, senior, issuer string
		want                 credit.Outcome
		says                 string
	}{
		{"A- passes", "A-", "", met, "S&P A-, Moody's none given, Fitch none given. The rating that counts is A-."},
		{"BBB+ passes", ". . BBB+", "", met, "Rating of at least BBB+/Baa1"},
		{"BBB fails", "BBB", "", failed, "counts is BBB."},
		{"Baa1 passes", ". Baa1", "", met, "counts is Baa1."},
		{"Baa2 fails", ". Baa2", "", failed, "counts is Baa2."},
		{"the lowest of the three governs", "AAA Baa2 A", "", failed, "counts is Baa2."},
		{"of level ratings the first is named", "BBB+ Baa1", "", met, "counts is BBB+."},
		{"NR and WR are not ranks", "NR A3 WR", "", met, "counts is A3."},
		{"an issuer's A- passes one notch down", "", "A-", met, "one notch down. Issuer ratings: S&P A-, Moody's none given, Fitch none given. The rating that counts is BBB+."},
		{"an issuer's BBB+ fails one notch down", "NR", "AA . BBB+", failed, "counts is BBB."},
		{"an issuer's A3 passes one notch down", "NR NR NR", ". A3", met, "counts is Baa1."},
		{"a default has no notch below it", "", "D", failed, "counts is D."},
		{"a senior rating is not notched, and an issuer rating does not pull it down", "BBB+", ". B1", met, "Issuer ratings do not count"},
		{"an issuer rating does not lift a senior rating", "BBB", "AAA", failed, "counts is BBB."},
		{"Aaa and C are in both notations", "C Aaa", ". C", failed, "counts is C."},
		{"an unrated company fails", "NR", "", failed, "No agency"},
		{"a company whose issuer rating was withdrawn fails", "", ". WR", failed, "No agency"},
		{"the test is unknown where no rating is given", "", "", unknown, "No rating was given"},
	} {
		t.Run("3.A.1(a) "+tc.name, func(t *testing.T) {
			c := credit.Company{Name: "Acme", SeniorUnsecured: rated(tc.senior), Issuer: rated(tc.issuer)}
			givenCompany(t, "the company", c)
			f := testkit.Must(credit.RatingTest(c))
			spec.Is(t, "the test for BBB+ or Baa1", f.Outcome, tc.want)
			says(t, told(f), tc.says)
		})
	}
}

func TestASymbolThatItsAgencyDoesNotUseIsRefused(t *testing.T) {
	_, err := credit.RatingTest(credit.Company{SeniorUnsecured: rated("Baa1 A"), Issuer: rated(". D A2")})
	for _, field := range []string{"senior_unsecured.sp", "senior_unsecured.moodys", "issuer.moodys", "issuer.fitch"} {
		testkit.Problem(t, err, rule.ErrInvalid, field)
	}
}
