package credit

import (
	"strings"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
)

// A Company is a customer or its guarantor, with whatever of section 2's
// information it has given.
//
// Schedule 21 Att. L 2.
type Company struct {
	Name string `json:"name"`
	// SeniorUnsecured rates the senior unsecured long-term debt.
	SeniorUnsecured Ratings `json:"senior_unsecured"`
	// Issuer holds the issuer or corporate credit ratings.
	Issuer Ratings `json:"issuer"`
	// Quarters, Years and Audits may each be in any order.
	Quarters []Financials `json:"quarters"`
	Years    []Financials `json:"years"`
	Audits   []Audit      `json:"audits"`
	// NoStatements says that the company has no audited statements, and so fails
	// [FinancialTest]. Statements that are only left out leave that test unknown.
	NoStatements bool `json:"no_statements"`
	// StaleAfterMonths is how many whole months after a period's end its statements
	// may be awaited, before those of the period before stop being the last. It is 4
	// if nil. The attachment gives no figure.
	StaleAfterMonths *int `json:"stale_after_months"`
}

// A Guarantor is a company on whose credit the customer relies. It must itself
// pass [RatingTest] or [FinancialTest]. A nil answer is unknown.
//
// Schedule 21 Att. L 3.A.2.
type Guarantor struct {
	Company Company `json:"company"`
	// Acceptable says that it is the customer's parent, or another party that
	// the utility accepts.
	Acceptable *bool `json:"acceptable"`
	// WrittenGuarantee says that it has undertaken in writing, and without
	// condition, to answer for all that the customer owes for the service.
	WrittenGuarantee *bool `json:"written_guarantee"`
}

func (c Company) check(l *check.List, field string, asOf calendar.Date) {
	requireName(l, field+".name", c.Name)
	c.checkRatings(l, field)
	c.checkFinancials(l, field, asOf)
}

func requireName(l *check.List, field, name string) {
	if strings.TrimSpace(name) == "" {
		l.Missing(field, "")
	}
}

func (g Guarantor) test(asOf calendar.Date) Finding {
	return allOf("Guarantee by "+g.Company.Name, citeGuarantor,
		fact(acceptableParty, citeGuarantor, g.Acceptable),
		fact("A written, unconditional guarantee of all obligations", citeGuarantor, g.WrittenGuarantee),
		anyOf("The guarantor qualifies by its rating or its accounts", citeGuarantor, g.Company.ratingTest(), g.Company.financialTest(asOf)))
}

const acceptableParty = "A parent, or a party that the utility accepts"

// creditworthiness is section 3.A: any one way of qualifying is enough.
func (in Input) creditworthiness() Finding {
	ways := []Finding{in.Customer.ratingTest(), in.Customer.financialTest(in.AsOf)}
	if in.Guarantor != nil {
		ways = append(ways, in.Guarantor.test(in.AsOf))
	}
	return anyOf("Creditworthy by rating, by accounts or by a guarantee", citeQuantitative, ways...)
}
