package dlrp_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestMeterUpgradeTerms(t *testing.T) {
	paid := date("2012-04-02")
	for _, c := range []struct {
		name                       string
		upgrade                    dlrp.MeterUpgrade
		charge, invoice, installed string
	}{
		{"nothing is due before anything has happened", dlrp.MeterUpgrade{}, "0", "", ""},
		{"(E)(2) a landline is invoiced in three days", dlrp.MeterUpgrade{Requested: date("2012-03-09")}, "0", "2012-03-12", ""},
		{"(E)(2) a wireless visit costs $200", dlrp.MeterUpgrade{Wireless: true, Requested: date("2012-03-09")}, "200", "", ""},
		{"(E)(2) unless it is refiled", dlrp.MeterUpgrade{Wireless: true, VisitCharge: given("250")}, "250", "", ""},
		{"(E)(2) it follows in five business days, past Memorial Day", dlrp.MeterUpgrade{Wireless: true, VisitPaid: date("2012-05-24")}, "200", "2012-06-01", ""},
		{"(E)(4) a landline meter is due three weeks after payment", dlrp.MeterUpgrade{Paid: paid}, "0", "", "2012-04-23"},
		{"(E)(4) a wireless meter waits for its address", dlrp.MeterUpgrade{Wireless: true, Paid: paid}, "200", "", ""},
		{"(E)(4) and for payment", dlrp.MeterUpgrade{Wireless: true, AddressGiven: paid}, "200", "", ""},
		{"(E)(4) and counts from a later address", dlrp.MeterUpgrade{Wireless: true, Paid: paid, AddressGiven: date("2012-04-09")}, "200", "", "2012-04-30"},
		{"(E)(4) or from a later payment", dlrp.MeterUpgrade{Wireless: true, Paid: paid, AddressGiven: date("2012-03-09")}, "200", "", "2012-04-23"},
		{"(E)(2) where wireless is not viable, no address is awaited", dlrp.MeterUpgrade{Wireless: true, NotViable: true, Paid: paid}, "200", "", "2012-04-23"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := testkit.Must(c.upgrade.Terms(calendar.NERC()))
			if testkit.Equal(t, "charge", got.VisitCharge, c.charge); got.InvoiceDue != day(c.invoice) || got.InstallationDue != day(c.installed) {
				t.Errorf("invoice due %v and meter due %v, want %s and %s", got.InvoiceDue, got.InstallationDue, c.invoice, c.installed)
			}
		})
	}
	bad := dlrp.MeterUpgrade{VisitCharge: given("-1"), Paid: paid, Installed: date("2012-04-01"), AddressGiven: date("0012-04-01")}
	faults(t, testkit.ErrOf(bad.Terms(calendar.NERC())), "visit_charge", "wireless", "installed", "address_given")
}

func TestLostReservationPayment(t *testing.T) {
	for _, c := range []struct {
		name    string
		upgrade dlrp.MeterUpgrade
		lost    string // the months of 2012
	}{
		{"(E)(4) a meter on its due date loses nothing", dlrp.MeterUpgrade{Paid: date("2012-04-01"), Wireless: true, AddressGiven: date("2012-04-20"), Installed: date("2012-05-11")}, ""},
		{"(E)(4) a day later it loses from three weeks after payment", dlrp.MeterUpgrade{Paid: date("2012-04-01"), Wireless: true, AddressGiven: date("2012-04-20"), Installed: date("2012-05-12")}, "5"},
		{"(E)(4) through the month of installation", dlrp.MeterUpgrade{Paid: date("2012-04-09"), Installed: date("2012-07-01")}, "5 6 7"},
		{"(E)(4) a month that begins just three weeks after payment is not lost", dlrp.MeterUpgrade{Paid: date("2012-04-10"), Installed: date("2012-06-15")}, "6"},
		{"(E)(4) only summer months are lost", dlrp.MeterUpgrade{Paid: date("2012-01-10")}, "5 6 7 8 9 10"},
		{"(E)(4) a meter that is awaited loses nothing until it is overdue", dlrp.MeterUpgrade{Paid: date("2012-04-01"), Wireless: true, AddressGiven: date("2012-08-10")}, "9 10"},
		{"(E)(4) nor without its address", dlrp.MeterUpgrade{Paid: date("2012-04-01"), Wireless: true}, ""},
		{"(E)(4) nor if the delay is excused", dlrp.MeterUpgrade{Paid: date("2012-04-09"), Installed: date("2012-07-01"), Excused: true}, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			for m := range month("2012-01").Through(month("2012-12")) {
				want := "0"
				if slices.Contains(strings.Fields(c.lost), strconv.Itoa(int(m.OfYear()))) {
					want = "480" // 80 kW × $6
				}
				got := testkit.Must(dlrp.LostReservationPayment(dlrp.LateMeter{PledgedKW: dec("80"), MeterUpgrade: c.upgrade}, m, dlrp.Tier2, dlrp.Rates{}))
				testkit.Equal(t, m.String(), got, want)
			}
		})
	}
	faults(t, testkit.ErrOf(dlrp.LostReservationPayment(dlrp.LateMeter{}, calendar.Month{}, 0, dlrp.Rates{})), "pledged_kw", "paid", "month", "tier")
}

func TestSettleLateMeters(t *testing.T) {
	late := func(id, kw, installed string) dlrp.LateMeter {
		return dlrp.LateMeter{ID: id, PledgedKW: dec(kw), MeterUpgrade: dlrp.MeterUpgrade{Paid: date("2012-03-01"), Installed: day(installed)}}
	}
	in := months(season(), "2012-05", "2012-07")
	in.LateMeters = []dlrp.LateMeter{late("B", "20", ""), late("A", "100", "2012-05-20"), late("C", "20", "2012-03-05")}
	t.Run("(E)(4) an account is not paid twice for a month", func(t *testing.T) {
		outcome(t, testkit.ErrOf(dlrp.Settle(in)), rule.ErrInvalid, "late_meters[1]")
	})
	t.Run("(E)(4) lost payments stand in until the start", func(t *testing.T) {
		in.Application = &dlrp.Application{Accepted: date("2012-03-01"), MeterOperational: date("2012-05-20")}
		amounts(t, in, "", "2012-05 reservation 0.00", "2012-05 lost-reservation 360.00", // (100 + 20) × $3
			"2012-06 reservation 0.00", "2012-06 lost-reservation 60.00", "2012-07 reservation 300.00", "2012-07 lost-reservation 60.00")
		says(t, text(in), "Account A: upgrade paid 2012-03-01, meter due 2012-03-22, installed 2012-05-20", "installed not yet", "late in other months: C.", "!wireless visit", "!invoice")
	})
	t.Run("(E)(2) the visit's charge and the invoice's date are noted", func(t *testing.T) {
		in.LateMeters[2].Wireless, in.LateMeters[2].VisitPaid = true, date("2012-02-06")
		says(t, text(in), "is not on this statement: C $200.00.", "was due: C by 2012-02-13.")
	})
	t.Run("(E)(4) each is paid at its own network's rate", func(t *testing.T) {
		in := months(season(), "2012-05", "2012-05")
		in.Networks = []dlrp.Enrollment{{Network: dlrp.Network{Name: "O", Tier: dlrp.Tier2}, Accounts: []dlrp.Account{account("Z", "10")}}}
		in.LateMeters = []dlrp.LateMeter{late("B", "20", "")}
		outcome(t, testkit.ErrOf(dlrp.Settle(in)), rule.ErrInvalid, "late_meters[0].network")
		in.LateMeters[0].Network = "O"
		amounts(t, in, dlrp.CodeLostReservation, "2012-05 O 120.00") // 20 × $6
	})
}
