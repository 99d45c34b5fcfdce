package dlrp_test

import (
	"cmp"
	"strconv"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

func specMeterTerms(t *testing.T) {
	paid := date("2012-04-02")
	for _, c := range []struct {
		name                       string
		upgrade                    dlrp.MeterUpgrade
		charge, invoice, installed string
	}{
		{"nothing is due before anything has happened", dlrp.MeterUpgrade{}, "0", "", ""},
		{"a landline is invoiced in three days", dlrp.MeterUpgrade{Requested: date("2012-03-09")}, "0", "2012-03-12", ""},
		{"a wireless visit costs $200", dlrp.MeterUpgrade{Wireless: true, Requested: date("2012-03-09")}, "200", "", ""},
		{"the charge for a visit can be refiled", dlrp.MeterUpgrade{Wireless: true, VisitCharge: given("250")}, "250", "", ""},
		{"a wireless invoice follows in five business days, past Memorial Day", dlrp.MeterUpgrade{Wireless: true, VisitPaid: date("2012-05-24")}, "200", "2012-06-01", ""},
		{"a landline meter is due three weeks after payment", dlrp.MeterUpgrade{Paid: paid}, "0", "", "2012-04-23"},
		{"a wireless meter waits for its address", dlrp.MeterUpgrade{Wireless: true, Paid: paid}, "200", "", ""},
		{"a wireless meter waits for payment", dlrp.MeterUpgrade{Wireless: true, AddressGiven: paid}, "200", "", ""},
		{"a wireless meter's three weeks count from the address, if that is later", dlrp.MeterUpgrade{Wireless: true, Paid: paid, AddressGiven: date("2012-04-09")}, "200", "", "2012-04-30"},
		{"a wireless meter's three weeks count from payment, if that is later", dlrp.MeterUpgrade{Wireless: true, Paid: paid, AddressGiven: date("2012-03-09")}, "200", "", "2012-04-23"},
		{"where wireless is not viable, no address is awaited", dlrp.MeterUpgrade{Wireless: true, NotViable: true, Paid: paid}, "200", "", "2012-04-23"},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "an upgrade with %v", cmp.Or(facts(c.upgrade), "no dates"))
			got := testkit.Must(c.upgrade.Terms(calendar.NERC()))
			spec.Then(t, "the charge for a visit", got.VisitCharge, "$"+c.charge)
			spec.Is(t, "the invoice's due date", cmp.Or(got.InvoiceDue.String(), "not set"), cmp.Or(c.invoice, "not set"))
			spec.Is(t, "the meter's due date", cmp.Or(got.InstallationDue.String(), "not set"), cmp.Or(c.installed, "not set"))
		})
	}
}

func specLostPayments(t *testing.T) {
	for _, c := range []struct {
		name    string
		upgrade dlrp.MeterUpgrade
		lost    string // the months of 2012
	}{
		{"a meter on its due date loses nothing", dlrp.MeterUpgrade{Paid: date("2012-04-01"), Wireless: true, AddressGiven: date("2012-04-20"), Installed: date("2012-05-11")}, ""},
		{"a meter that is a day late loses from three weeks after payment", dlrp.MeterUpgrade{Paid: date("2012-04-01"), Wireless: true, AddressGiven: date("2012-04-20"), Installed: date("2012-05-12")}, "5"},
		{"months are lost through that of installation", dlrp.MeterUpgrade{Paid: date("2012-04-09"), Installed: date("2012-07-01")}, "5 6 7"},
		{"a month that begins just three weeks after payment is not lost", dlrp.MeterUpgrade{Paid: date("2012-04-10"), Installed: date("2012-06-15")}, "6"},
		{"only summer months are lost", dlrp.MeterUpgrade{Paid: date("2012-01-10")}, "5 6 7 8 9 10"},
		{"a meter that is not in yet loses from three weeks after payment too", dlrp.MeterUpgrade{Paid: date("2012-04-01"), Wireless: true, AddressGiven: date("2012-08-10")}, "5 6 7 8 9 10"},
		{"a wireless meter without its address loses nothing", dlrp.MeterUpgrade{Paid: date("2012-04-01"), Wireless: true}, ""},
		{"an excused delay loses nothing", dlrp.MeterUpgrade{Paid: date("2012-04-09"), Installed: date("2012-07-01"), Excused: true}, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			meter := dlrp.LateMeter{PledgedKW: dec("80"), MeterUpgrade: c.upgrade}
			spec.Given(t, "a meter in a Tier 2 network with %v", facts(meter))
			var lost []string
			for m := range month("2012-01").Through(month("2012-12")) {
				if got := testkit.Must(dlrp.LostReservationPayment(meter, m, dlrp.Tier2, dlrp.Rates{})); !got.IsZero() {
					spec.Then(t, "the payment for "+m.String(), got, "80 × $6 = $480")
					lost = append(lost, strconv.Itoa(int(m.OfYear())))
				}
			}
			spec.Is(t, "the list of lost months", cmp.Or(strings.Join(lost, " "), "empty"), cmp.Or(c.lost, "empty"))
		})
	}
}

func late(id, kw, installed string) dlrp.LateMeter {
	return dlrp.LateMeter{ID: id, PledgedKW: dec(kw), MeterUpgrade: dlrp.MeterUpgrade{Paid: date("2012-03-01"), Installed: day(installed)}}
}

// awaited has no account but a wireless meter, which is due 21 days after its address.
func awaited(address, from, through string) dlrp.Input {
	in := months(season(), from, through)
	in.Accounts, in.LateMeters = nil, []dlrp.LateMeter{late("X", "50", "")}
	in.LateMeters[0].Wireless, in.LateMeters[0].AddressGiven = true, date(address)
	return in
}

func specLateMeters(t *testing.T) {
	t.Run("lost payments stand in until participation starts", func(t *testing.T) {
		in := months(season(), "2012-05", "2012-07")
		in.LateMeters = []dlrp.LateMeter{late("B", "20", ""), late("A", "100", "2012-05-20"), late("C", "20", "2012-03-05")}
		in.Application = &dlrp.Application{Accepted: date("2012-03-01"), MeterOperational: date("2012-05-20")}
		amounts(t, in, "", "2012-05 reservation: $0", "2012-05 lost-reservation: (100 + 20) × $3 = $360",
			"2012-06 reservation: $0", "2012-06 lost-reservation: 20 × $3 = $60", "2012-07 reservation: 100 × $3 = $300", "2012-07 lost-reservation: 20 × $3 = $60")
		says(t, text(in), "Account A: upgrade paid 2012-03-01, meter due 2012-03-22, installed 2012-05-20", "installed not yet", "late in other months: C.", "!wireless visit", "!invoice")
		in.LateMeters[2].Wireless, in.LateMeters[2].VisitPaid = true, date("2012-02-06")
		says(t, text(in), "The $200.00 for a wireless visit is paid in advance, and is not on this statement: C.", "was due by 2012-02-13: C.")
	})
	t.Run("a customer whose only meter is late needs no account and no load", func(t *testing.T) {
		in := awaited("2012-06-08", "2012-05", "2012-06")
		in.Application = &dlrp.Application{Accepted: date("2012-06-01"), MeterOperational: date("2012-06-01")}
		amounts(t, in, "", "2012-05 lost-reservation: 50 × $3 = $150", "2012-06 lost-reservation: 50 × $3 = $150")
		reviewed(t, in)
		says(t, text(in), "!No reservation payment is lost", "!Payment is by")
	})
	t.Run("an account whose meter is awaited takes no part in events", func(t *testing.T) {
		in := months(pair("100", "0"), "2012-06", "2012-06")
		in.Accounts[1].Load, in.LateMeters = interval.Series{}, []dlrp.LateMeter{late("B", "100", "")}
		amounts(t, in, "", "2012-06 reservation: 100 × $3 × 1.00 = $300", "2012-06 energy: 500 × $0.50 = $250", "2012-06 lost-reservation: 100 × $3 = $300")
	})
	t.Run("an application may wait for its meter", func(t *testing.T) {
		in := months(season(), "2012-06", "2012-06")
		in.Application, in.LateMeters = &dlrp.Application{Accepted: date("2012-03-01")}, []dlrp.LateMeter{late("A", "100", "")}
		amounts(t, in, "", "2012-06 reservation: $0", "2012-06 lost-reservation: 100 × $3 = $300")
		says(t, text(in), "participation starts once the meter works.")
		in.Through, in.Readings.LateStart = month("2012-07"), dlrp.StartsInJuly
		says(t, text(in), "participation starts on 2012-07-01.")
	})
	t.Run("nothing is lost until the meter's date has passed", func(t *testing.T) {
		in := awaited("2012-06-09", "2012-05", "2012-06")
		amounts(t, in, "")
		says(t, text(in), "not yet due, or late in other months: X.")
	})
	t.Run("the month in which the date passes also pays the months settled before", func(t *testing.T) {
		in := resume(awaited("2012-06-09", "2012-05", "2012-06"), "2012-07")
		amounts(t, in, dlrp.CodeLostReservation, "2012-05: 50 × $3 = $150", "2012-06: 50 × $3 = $150", "2012-07: 50 × $3 = $150")
		reviewed(t, in)
	})
	t.Run("a month that was paid for one meter is later paid only for the other", func(t *testing.T) {
		in := awaited("2012-06-01", "2012-05", "2012-05")
		in.LateMeters = append(in.LateMeters, late("B", "20", ""))
		amounts(t, resume(in, "2012-06"), dlrp.CodeLostReservation, "2012-05: 50 × $3 = $150", "2012-06: (50 + 20) × $3 = $210")
	})
	t.Run("without a state the lost months before the statement are named", func(t *testing.T) {
		in := awaited("2012-06-09", "2012-07", "2012-07")
		amounts(t, in, dlrp.CodeLostReservation, "2012-07: 50 × $3 = $150")
		reviewed(t, in, "also lost for 2012-05, 2012-06, of which no state holds the sums")
	})
	t.Run("a month that was paid as lost, and is then excused, is named", func(t *testing.T) {
		in := resume(awaited("2012-03-01", "2012-05", "2012-05"), "2012-06")
		in.LateMeters[0].Excused = true
		amounts(t, in, "")
		reviewed(t, in, "was made for 2012-05 that the meter's dates do not bear out")
	})
	t.Run("a late meter that drops out of the input is named", func(t *testing.T) {
		in := months(season(), "2012-05", "2012-05")
		in.LateMeters = []dlrp.LateMeter{late("X", "20", "")}
		in = resume(in, "2012-06")
		in.LateMeters = nil
		amounts(t, in, "", "2012-06 reservation: 100 × $3 = $300")
		reviewed(t, in, "in neither late_meters nor accounts, so nothing more is paid for them: X.")
		in.Accounts = append(in.Accounts, account("X", "20"))
		in.Accounts[1].From = date("2012-07-01")
		reviewed(t, in)
	})
	t.Run("a state of version 1 does not say whether lost months were paid, so they are named", func(t *testing.T) {
		in := onVersion1(t, season())
		in.LateMeters = []dlrp.LateMeter{late("X", "20", "")}
		amounts(t, in, dlrp.CodeLostReservation, "2012-08: 20 × $3 = $60")
		reviewed(t, in, "also lost for 2012-05, 2012-06, 2012-07, of which no state holds the sums")
		reviewed(t, chain(in, months(in, "2012-09", "2012-09")))
	})
	t.Run("each meter is paid at its own network's rate", func(t *testing.T) {
		in := months(season(), "2012-05", "2012-05")
		in.Networks, in.LateMeters = []dlrp.Enrollment{{Network: dlrp.Network{Name: "O", Tier: dlrp.Tier2}}}, []dlrp.LateMeter{late("B", "20", "")}
		outcome(t, testkit.ErrOf(dlrp.Settle(in)), rule.ErrInvalid, "late_meters[0].network")
		in.LateMeters[0].Network = "O"
		amounts(t, in, dlrp.CodeLostReservation, "2012-05 O: 20 × $6 = $120")
	})
}

func TestUnheldLostMonths(t *testing.T) {
	t.Run("those after the meter's date were for earlier statements to pay", func(t *testing.T) { reviewed(t, awaited("2012-06-08", "2012-07", "2012-07")) })
	t.Run("none is named before the date has passed", func(t *testing.T) { reviewed(t, awaited("2012-07-20", "2012-07", "2012-07")) })
	t.Run("a month that only set the factor was not paid, so it is not caught up", func(t *testing.T) {
		in := awaited("2012-06-09", "2012-06", "2012-06")
		in.Events, in.Networks, in.Network = nil, []dlrp.Enrollment{{Network: in.Network, Events: season(test("2012-05-15", "0")).Events}}, dlrp.Network{}
		amounts(t, resume(in, "2012-07"), dlrp.CodeLostReservation, "2012-06: 50 × $3 = $150", "2012-07: 50 × $3 = $150")
		reviewed(t, resume(in, "2012-07"), "also lost for 2012-05, of which")
	})
}

func TestMetersRefuseBadInput(t *testing.T) {
	bad := dlrp.MeterUpgrade{VisitCharge: given("-1"), Paid: date("2012-04-02"), Installed: date("2012-04-01"), AddressGiven: date("0012-04-01")}
	faults(t, testkit.ErrOf(bad.Terms(calendar.NERC())), "visit_charge", "wireless", "installed", "address_given")
	faults(t, testkit.ErrOf(dlrp.LostReservationPayment(dlrp.LateMeter{}, calendar.Month{}, 0, dlrp.Rates{})), "pledged_kw", "paid", "month", "tier")
}
