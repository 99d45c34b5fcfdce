package credit_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/credit"
)

func changed(kind credit.ChangeKind, on, reported string) change {
	return func(in *credit.Input) {
		c := credit.Change{Kind: kind, On: day(on)}
		if reported != "" {
			c.Reported = day(reported)
		}
		in.Changes = append(in.Changes, c)
	}
}

// keeps is a scenario in which the customer keeps its unsecured credit.
func keeps(name string, in credit.Input, suspend bool, reason string, duties ...string) scenario {
	return scenario{name: name, in: in, outcome: met, limit: threeMonths, suspend: suspend, says: []string{reason}, duties: duties}
}

func specMaterialChange(t *testing.T) {
	const kind = credit.ChangeCreditWatch
	run(t, []scenario{
		keeps("8.A notice on the fifth business day is in time", with(served("0"), changed(kind, "2025-05-05", "2025-05-12")), false,
			"met Written notice of the material change (credit-watch) by 2025-05-12"),
		keeps("8.A notice on the sixth business day is late, and a ground to suspend", with(served("0"), changed(kind, "2025-05-05", "2025-05-13")), true, "failed Written notice"),
		keeps("8.A notice may still be given on its last day", with(served("0"), changed(kind, "2025-05-23", "")), false, "unknown Written notice", "report-change 2025-06-02"),
		keeps("8.A notice is overdue on the day after its last", with(served("0"), changed(kind, "2025-05-22", "")), true, "failed Written notice", "report-change 2025-05-30"),
		keeps("8.A changes are listed by day", with(changed(kind, "2025-05-30", ""), changed(credit.ChangeOther, "2025-05-29", "")), false,
			"unknown Written notice of the material change (other)", "report-change 2025-06-05", "report-change 2025-06-06"),
	})
}

func specContest(t *testing.T) {
	contested := func(notified string) credit.Input {
		return with(func(in *credit.Input) { in.Notified, in.Contested = day(notified), day("2025-05-21") })
	}
	run(t, []scenario{
		keeps("6 a customer has 20 calendar days from notice", with(func(in *credit.Input) { in.Notified = day("2025-06-04") }), false, "To contest", "contest 2025-06-24"),
		keeps("6 a request on the 19th day is answered in 20 more", contested("2025-05-02"), false, "!To contest", "answer-contest 2025-06-10"),
		keeps("6 a request on the 20th day is answered in 20 more", contested("2025-05-01"), false, "met Request for re-evaluation by 2025-05-21", "answer-contest 2025-06-10"),
		keeps("6 a request on the 21st day is late", contested("2025-04-30"), false, "failed Request for re-evaluation by 2025-05-20"),
	})
}

func specRevision(t *testing.T) {
	revised := func(reserved string) credit.Input {
		return with(func(in *credit.Input) {
			in.Revision = &credit.Revision{Filing: day("2025-07-31"), Effective: day("2025-10-01"), LastReserved: day(reserved)}
		})
	}
	const meet, announce = "meet-revision 2025-10-01", "announce-filing 2025-07-01"
	run(t, []scenario{
		keeps("7.C a customer that reserved within three months is told", revised("2025-03-03"), false, "met An active customer", meet, announce, "announce-revision"),
		keeps("7.C a customer that reserved three months ago is not told", revised("2025-03-02"), false, "failed An active customer", meet, announce),
		keeps("7 days that are not known give no deadline", with(func(in *credit.Input) { in.Revision = &credit.Revision{} }), false,
			"unknown An active customer", "meet-revision", "announce-filing", "announce-revision"),
	})
}
