package credit_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/credit"
)

func specChangeOfStatus(t *testing.T) {
	extended := func(amount string) change {
		return func(in *credit.Input) { in.Account.CreditExtended = given(amount) }
	}
	run(t, []scenario{
		{name: "8.B a sound account keeps its credit", in: with(served("29999.99")), outcome: met, limit: threeMonths, says: []string{"Missed after 2024-06-02: none.", "!has extended"}},
		{
			name: "8.B a customer that no longer qualifies gives assurance at once", in: with(weak, served("0")), outcome: failed, suspend: true,
			duties: atOnce, says: []string{"at once: service has begun"},
		},
		{name: "8.B owing all of the credit is no excess", in: with(served("30000"), extended("30000")), outcome: met, limit: threeMonths},
		{
			name: "8.B a cent beyond the credit is covered in five business days", in: with(served("30000.01")), outcome: met, limit: threeMonths, suspend: true,
			duties: []string{"cover-excess 0.01 2025-06-09"}, says: []string{"must give $0.01 of financial assurance"},
		},
		{
			name: "8.B the five business days run from the day of the excess, past Memorial Day", in: with(served("35000"), func(in *credit.Input) { in.Account.Exceeded = day("2025-05-22") }),
			outcome: met, limit: threeMonths, suspend: true, duties: []string{"cover-excess 5000 2025-05-30"},
		},
		{name: "8.B security covers an excess", in: with(served("35000"), letter("5000", "A")), outcome: met, limit: threeMonths, secured: "$5000"},
		{
			name: "8.B the excess is over the credit that was extended", in: with(served("25000"), extended("20000")), outcome: met, limit: "$20000", suspend: true,
			duties: []string{"cover-excess 5000 2025-06-09"}, says: []string{"has extended $20,000.00"},
		},
		{name: "8.B one missed payment changes nothing", in: with(served("0", "2025-05-01")), outcome: met, limit: threeMonths},
		{
			name: "8.B two payments missed in twelve months end unsecured credit", in: with(served("0", "2025-06-02", "2024-06-03")), outcome: failed, suspend: true,
			duties: atOnce, says: []string{"2024-06-03, 2025-06-02."},
		},
		{name: "8.B three missed payments end unsecured credit", in: with(served("0", "2025-03-01", "2025-04-01", "2025-05-01")), outcome: failed, suspend: true, duties: atOnce},
		{name: "8.B a payment missed a year ago does not count", in: with(served("0", "2024-06-02", "2025-05-01")), outcome: met, limit: threeMonths},
		{
			name:    "8.B two missed payments bar credit for another service",
			in:      with(served("0", "2025-04-01", "2025-05-01"), func(in *credit.Input) { in.Service.From = day("2025-07-14") }),
			outcome: failed, duties: beforeService("30000"), says: []string{"met Obligations are within"},
		},
	})
}

func specSuspension(t *testing.T) {
	through := func(d string) change { return func(in *credit.Input) { in.Service.Through = day(d) } }
	undecided := append([]string{"supply-information"}, atOnce...)
	// Service began on Monday 2024-01-01, a holiday.
	late := func(on string) credit.Input {
		return with(served("0"), changed(credit.ChangeResignation, on, "2024-11-15"))
	}
	run(t, []scenario{
		keeps("10 a late notice that fell due before service began is no ground to suspend", late("2023-12-21"), false, "failed Written notice of the material change (resignation) by 2023-12-29"),
		keeps("10 a late notice that fell due during service is a ground to suspend", late("2023-12-22"), true, "by 2024-01-02"),
		keeps("10 a late notice that fell due on the first day of service is a ground to suspend",
			with(served("0"), changed(credit.ChangeOther, "2023-12-22", "2024-11-15"), func(in *credit.Input) { in.Service.From = day("2024-01-02") }), true, "by 2024-01-02"),
		keeps("10 a notice that was due before service is still owed, and is no ground to suspend",
			with(served("0"), changed(credit.ChangeOther, "2023-03-01", "")), false, "No notice has been given", "report-change 2023-03-08"),
		keeps("10 a bank's downgrade that was reported late before service is no ground to suspend",
			with(served("0"), downgraded("2023-03-01", "2023-06-01")), false, "failed Written notice of the downgrade"),
		{
			name: "10 a customer in default, with no statements and no security, may be suspended", outcome: failed, suspend: true, duties: atOnce,
			in: with(served("30000"), func(in *credit.Input) { in.Customer.SeniorUnsecured, in.Customer.NoStatements = rated("D"), true }),
		},
		{
			name: "10 assurance in place of credit is no ground to suspend", in: with(weak, served("30000"), letter("30000", "A")), outcome: failed, secured: "$30000",
			duties: []string{"send-evaluation"}, says: []string{"met No ground to suspend service", "!may suspend"},
		},
		{
			name: "10 owing more than the security is a ground to suspend", in: with(weak, served("30000.01"), letter("30000", "A")), outcome: failed, secured: "$30000", suspend: true,
			duties: []string{"send-evaluation"}, says: []string{"$30,000.01 is owed, against $0.00 unsecured and $30,000.00 secured", "with notice to FERC"},
		},
		{name: "10 an unknown criterion is no ground to suspend", in: with(unrated, served("30000")), outcome: unknown, duties: undecided},
		{name: "10 a debt that no credit could cover is a ground to suspend", in: with(unrated, served("30000.01")), outcome: unknown, suspend: true, duties: undecided},
		{name: "10 service may be suspended on its last day", in: with(weak, served("0"), through("2025-06-02")), outcome: failed, suspend: true, duties: atOnce},
		{name: "10 a service that has ended needs no assurance", in: with(weak, served("0"), through("2025-06-01")), outcome: failed},
	})
}
