package credit_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/credit"
)

func TestChangeOfStatus(t *testing.T) {
	extended := func(amount string) change {
		return func(in *credit.Input) { in.Account.CreditExtended = given(amount) }
	}
	run(t, []scenario{
		{name: "8.B a sound account keeps its credit", in: with(served("29999.99")), outcome: met, limit: "30000", says: []string{"Missed after 2024-06-02: none.", "!has extended"}},
		{
			name: "8.B a customer that no longer qualifies gives assurance at once", in: with(weak, served("0")), outcome: failed, suspend: true,
			duties: atOnce, says: []string{"at once: service has begun"},
		},
		{name: "8.B owing all of the credit is no excess", in: with(served("30000"), extended("30000")), outcome: met, limit: "30000"},
		{
			name: "8.B a cent more is covered in five business days", in: with(served("30000.01")), outcome: met, limit: "30000", suspend: true,
			duties: []string{"cover-excess 0.01 2025-06-09"}, says: []string{"must give $0.01 of financial assurance"},
		},
		{
			name: "8.B which run from the day of the excess", in: with(served("35000"), func(in *credit.Input) { in.Account.Exceeded = day("2025-05-22") }),
			outcome: met, limit: "30000", suspend: true, duties: []string{"cover-excess 5000 2025-05-30"}, // past Memorial Day
		},
		{name: "8.B security covers an excess", in: with(served("35000"), letter("5000", "A")), outcome: met, limit: "30000", secured: "5000"},
		{
			name: "8.B the excess is over the credit that was extended", in: with(served("25000"), extended("20000")), outcome: met, limit: "20000", suspend: true,
			duties: []string{"cover-excess 5000 2025-06-09"}, says: []string{"has extended $20,000.00"},
		},
		{name: "8.B one missed payment changes nothing", in: with(served("0", "2025-05-01")), outcome: met, limit: "30000"},
		{
			name: "8.B two in twelve months end unsecured credit", in: with(served("0", "2025-06-02", "2024-06-03")), outcome: failed, suspend: true,
			duties: atOnce, says: []string{"2024-06-03, 2025-06-02."},
		},
		{name: "8.B as do three", in: with(served("0", "2025-03-01", "2025-04-01", "2025-05-01")), outcome: failed, suspend: true, duties: atOnce},
		{name: "8.B one of a year ago no longer counts", in: with(served("0", "2024-06-02", "2025-05-01")), outcome: met, limit: "30000"},
		{
			name:    "8.B they also bar credit for a new service",
			in:      with(served("0", "2025-04-01", "2025-05-01"), func(in *credit.Input) { in.Service.From = day("2025-07-14") }),
			outcome: failed, duties: beforeService("30000"), says: []string{"met Obligations are within"},
		},
		{
			name: "8.B a running service without its account is unknown", in: with(func(in *credit.Input) { in.Service.From = in.AsOf }),
			outcome: unknown, duties: atOnce, says: []string{"no account was given", "unknown No ground to suspend"},
		},
	})
}

func TestSuspension(t *testing.T) {
	through := func(d string) change { return func(in *credit.Input) { in.Service.Through = day(d) } }
	undecided := append([]string{"supply-information"}, atOnce...)
	run(t, []scenario{
		{
			name: "10 assurance in place of credit is no ground", in: with(weak, served("30000"), letter("30000", "A")), outcome: failed, secured: "30000",
			duties: []string{"send-evaluation"}, says: []string{"met No ground to suspend service", "!may suspend"},
		},
		{
			name: "10 owing more than the security is", in: with(weak, served("30000.01"), letter("30000", "A")), outcome: failed, secured: "30000", suspend: true,
			duties: []string{"send-evaluation"}, says: []string{"$30,000.01 is owed, against $0.00 unsecured and $30,000.00 secured", "with notice to FERC"},
		},
		{name: "10 an unknown criterion is no ground", in: with(unrated, served("30000")), outcome: unknown, duties: undecided},
		{name: "10 a debt that no credit could cover is", in: with(unrated, served("30000.01")), outcome: unknown, suspend: true, duties: undecided},
		{name: "10 service may be suspended on its last day", in: with(weak, served("0"), through("2025-06-02")), outcome: failed, suspend: true, duties: atOnce},
		{name: "10 one that has ended needs no assurance", in: with(weak, served("0"), through("2025-06-01")), outcome: failed},
	})
}
