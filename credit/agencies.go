package credit

import (
	"strings"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/rule"
)

// Ratings are one kind of rating from the three agencies that the attachment
// names. Give every one that exists, as section 2 demands: where at least one
// is given, an agency that is left out is taken to give none, and the finding
// says so.
type Ratings struct {
	SP     Rating `json:"sp"`
	Moodys Rating `json:"moodys"`
	Fitch  Rating `json:"fitch"`
}

type agencyRating struct {
	Rating
	agency, field string
	isMoodys      bool
}

func (rs Ratings) each() [3]agencyRating {
	return [...]agencyRating{{rs.SP, "S&P", "sp", false}, {rs.Moodys, "Moody's", "moodys", true}, {rs.Fitch, "Fitch", "fitch", false}}
}

// Lowest returns the rating that governs: the worst that has a rank. If none
// has, it returns NR where an agency is known to give none, and otherwise the
// zero Rating.
//
// Schedule 21 Att. L 3.A.1(a) and 4.
func (rs Ratings) Lowest() Rating {
	var lowest Rating
	for _, r := range rs.each() {
		if r.IsRanked() && (!lowest.IsRanked() || r.Compare(lowest) < 0) || lowest == (Rating{}) {
			lowest = r.Rating
		}
	}
	return lowest
}

// check refuses a symbol that its agency does not use: "A" from Moody's could be
// any of three ranks.
func (rs Ratings) check(l *check.List, field string) {
	for _, r := range rs.each() {
		shared := strings.EqualFold(r.String(), scale[r.rank].lettered) && strings.EqualFold(r.String(), scale[r.rank].numbered)
		if r.IsRanked() && !shared && r.numbered != r.isMoodys {
			l.Invalid(check.Join(field, r.field), "", r.agency+" gives no rating "+r.String()+"; S&P and Fitch write BBB+ where Moody's writes Baa1")
		}
	}
}

func (rs Ratings) describe() string {
	var parts []string
	for _, r := range rs.each() {
		if r.Rating == (Rating{}) {
			parts = append(parts, r.agency+" none given")
		} else {
			parts = append(parts, r.agency+" "+r.String())
		}
	}
	return strings.Join(parts, ", ")
}

// issuerTest holds the lowest of an issuer's ratings against a minimum.
func (rs Ratings) issuerTest(minimum Rating) Finding {
	return rankTest("Issuer rating", citeAssurance, rs.Lowest(), minimum, "Issuer ratings: "+rs.describe()+".")
}

func rankTest(name string, cite rule.Cite, r, minimum Rating, basis string) Finding {
	f := Finding{Criterion: name + " of at least " + minimum.bothWays(), Cite: cite}
	switch {
	case r.IsRanked():
		f.Outcome, f.Text = metIf(r.Compare(minimum) >= 0), basis+" The rating that counts is "+r.String()+"."
	case r.notRated:
		f.Outcome, f.Text = Failed, "No agency is known to give a rating."
	default:
		f.Text = "No rating was given. NR says that there is none."
	}
	return f
}

// RatingTest decides whether a company qualifies by its rating: its lowest
// senior unsecured rating must be at least BBB+ or Baa1.
//
// The issuer ratings count only where no agency ranks the senior unsecured
// debt. The lowest of them is then taken one notch down, so that A- passes and
// BBB+ does not.
//
// Schedule 21 Att. L 3.A.1(a).
func RatingTest(c Company) (Finding, error) {
	var l check.List
	c.checkRatings(&l, "")
	if err := l.Err(); err != nil {
		return Finding{}, err
	}
	return c.ratingTest(), nil
}

func (c Company) checkRatings(l *check.List, field string) {
	c.SeniorUnsecured.check(l, check.Join(field, "senior_unsecured"))
	c.Issuer.check(l, check.Join(field, "issuer"))
}

func (c Company) ratingTest() Finding {
	r, basis := c.SeniorUnsecured.Lowest(), "Senior unsecured ratings: "+c.SeniorUnsecured.describe()+"."
	switch issuer := c.Issuer.Lowest(); {
	case r.IsRanked() && issuer.IsRanked():
		basis += " Issuer ratings do not count beside these."
	case issuer.IsRanked():
		r = issuer.notchBelow()
		basis = "With no senior unsecured rating, the lowest issuer rating is taken one notch down. Issuer ratings: " + c.Issuer.describe() + "."
	case r == Rating{}:
		r = issuer
	}
	return rankTest("Rating", citeRating, r, minRating, basis)
}
