package credit_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/credit"
)

func specAssurance(t *testing.T) {
	short := func(in *credit.Input) { in.Service.Charges.Total = given("12000") }
	enough := []string{"send-evaluation"}
	run(t, []scenario{
		{
			name: "4 a customer that does not qualify prepays or posts security", in: with(weak), outcome: failed, duties: beforeService("30000"),
			says: []string{"the criteria are not met", "$10,000.00 × 3 = $30,000.00", "10 business days before service starts on 2025-07-14", "No total charge"},
		},
		{
			name: "4 a short service prepays its total, but security is still three months", in: with(weak, short), outcome: failed,
			duties: []string{"prepay 12000 2025-06-27", "post-security 30000 2025-07-13", "send-evaluation"},
			says:   []string{"must still prepay $12,000.00, or post $30,000.00"},
		},
		{
			name: "4 a prepayment in full is enough, and earns interest", in: with(weak, short, prepaid("12000")), outcome: failed, secured: "$12000",
			duties: []string{"send-evaluation", "pay-interest"}, says: []string{"in place is enough", "35.19a"},
		},
		{
			name: "4 a prepayment that is a cent short is not enough", in: with(weak, short, prepaid("11999.99")), outcome: failed, secured: "$11999.99",
			duties: []string{"prepay 0.01 2025-06-27", "post-security 18000.01 2025-07-13", "send-evaluation", "pay-interest"},
		},
		{name: "4 letters of credit add up", in: with(weak, letter("10000", "A"), letter("20000", "AA")), outcome: failed, secured: "$30000", duties: enough},
		{name: "4 a letter that is a cent short is not enough", in: with(weak, letter("29999.99", "A")), outcome: failed, secured: "$29999.99", duties: beforeService("0.01")},
		{
			name: "4 a prepayment and a letter may be mixed", in: with(weak, letter("20000", "A"), prepaid("10000")), outcome: failed, secured: "$30000",
			duties: []string{"send-evaluation", "pay-interest"},
		},
	})
}

func specLetterOfCredit(t *testing.T) {
	counts := func(name string, changes ...change) scenario {
		return scenario{name: "4 " + name, in: with(changes...), outcome: met, limit: threeMonths, secured: "$500"}
	}
	refused := func(name, reason string, changes ...change) scenario {
		return scenario{name: "4 " + name, in: with(changes...), outcome: met, limit: threeMonths, says: []string{reason}}
	}
	edit := func(f func(*credit.LetterOfCredit)) change {
		return func(in *credit.Input) { letter("500", "A")(in); f(&in.Assurance.Letters[0]) }
	}
	run(t, []scenario{
		counts("a bank rated A+ may issue a letter", letter("500", "A+")),
		counts("a bank rated A and A2 may issue a letter", letter("500", "A A2 A")),
		refused("a letter from a bank rated A- does not count", "failed Issuer rating of at least A/A2", letter("500", ". . A-")),
		refused("a letter from a bank whose lowest rating is A3 does not count", "counts is A3", letter("500", "AA A3")),
		refused("a letter from a bank whose rating is not given does not count", "unknown Issuer rating", letter("500", "")),
		refused("a letter must be irrevocable", "failed Irrevocable", edit(func(c *credit.LetterOfCredit) { c.Irrevocable = no })),
		refused("a letter must be transferable", "failed Transferable", edit(func(c *credit.LetterOfCredit) { c.Transferable = no })),
		refused("a letter must be a standby letter", "failed A standby", edit(func(c *credit.LetterOfCredit) { c.Standby = no })),
		refused("the bank must be in the United States", "failed From a U.S.", edit(func(c *credit.LetterOfCredit) { c.USBank = no })),
		refused("the bank must be no affiliate", "failed The customer is not", edit(func(c *credit.LetterOfCredit) { c.Unaffiliated = no })),
		refused("a term that is not stated is not met", "unknown Irrevocable: Not stated.", edit(func(c *credit.LetterOfCredit) { c.Irrevocable = nil })),
	})
}

func downgraded(on, reported string) change {
	return func(in *credit.Input) {
		letter("30000", "A-")(in)
		c := &in.Assurance.Letters[0]
		if c.Downgraded = day(on); reported != "" {
			c.Reported = day(reported)
		}
	}
}

func specBankDowngrade(t *testing.T) {
	run(t, []scenario{
		{
			name: "4 the customer has five business days to report a downgrade, and two more to replace the letter",
			in:   with(weak, served("0"), downgraded("2025-05-30", "")), outcome: failed, secured: "$30000",
			duties: []string{"report-bank-downgrade 2025-06-06", "replace-letter 30000 2025-06-10", "send-evaluation"},
		},
		{
			name: "4 the letter counts through the second business day after the report",
			in:   with(weak, served("0"), downgraded("2025-05-27", "2025-05-29")), outcome: failed, secured: "$30000",
			duties: []string{"replace-letter 30000 2025-06-02", "send-evaluation"},
		},
		{
			name: "4 the letter does not count on the third business day after the report", in: with(weak, served("0"), downgraded("2025-05-27", "2025-05-28")), outcome: failed, suspend: true,
			duties: atOnce, says: []string{"the letter counts through 2025-05-30"},
		},
		{
			name: "4 a late report gains no time", in: with(weak, served("0"), downgraded("2025-05-01", "2025-06-02")), outcome: failed, suspend: true,
			duties: atOnce, says: []string{"counts through 2025-05-12", "failed Written notice of the downgrade of Bank by 2025-05-08"},
		},
	})
}

func guarantee(ratings string, acceptable *bool) change {
	return func(in *credit.Input) {
		in.Assurance.Guarantees = []credit.CorporateGuarantee{{Name: "Parent", Amount: dec("30000"), Issuer: rated(ratings), Acceptable: acceptable}}
	}
}

func specCorporateGuarantee(t *testing.T) {
	enough, all := []string{"send-evaluation"}, beforeService("30000")
	run(t, []scenario{
		{name: "4 a guarantee from a company rated BBB counts", in: with(weak, guarantee("BBB", yes)), outcome: failed, secured: "$30000", duties: enough},
		{name: "4 a guarantee from a company rated BBB- and Baa3 counts", in: with(weak, guarantee("BBB- Baa3", yes)), outcome: failed, secured: "$30000", duties: enough},
		{name: "4 a guarantee from a company rated BB+ does not count", in: with(weak, guarantee("BB+", yes)), outcome: failed, duties: all},
		{name: "4 the lowest rating of a guarantee's giver applies", in: with(weak, guarantee("A Ba1", yes)), outcome: failed, duties: all},
		{name: "4 the utility must accept the giver", in: with(weak, guarantee("A", no)), outcome: failed, duties: all},
	})
}
