package transmission_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/statement"
)

func TestSettleNotes(t *testing.T) {
	type input = transmission.Input
	metered := func(in input, except ...string) input {
		in.Paths = []transmission.Path{{ID: "tie", Facilities: transmission.TransmissionOnly, Use: load("2019-07", "2019-08", "0", except...)}}
		return in
	}
	requested := func(when string) input {
		in := metered(pathCustomer("non-firm hourly 1, 2019-07-10 09:00, 2019-07-10 10:00"))
		if when != "" {
			in.Reservations[0].Requested = at(when)
		}
		return in
	}
	inAugust := func(excess string) input {
		return with(metered(pathCustomer(), excess+" 09:00=1"), func(in *input) { in.From, in.Through = august, august })
	}
	f3 := func(m string) input {
		return with(networkCustomer(m, m), func(in *input) { in.Utility, in.Election = transmission.Ludlow, transmission.AttachmentF3 })
	}
	peaked := func(kw string) input {
		return with(networkCustomer("2019-07", "2019-07"), func(in *input) { in.State.Months[0].PeakKW = dec(kw) })
	}
	ofAll := func(kw string) input {
		return with(networkCustomer("2019-07", "2019-08"), func(in *input) { in.Rates.NetworkLoadKW = dec(kw) })
	}
	yearShare := func(share string) input {
		return with(f3("2019-07"), func(in *input) { in.ServiceYearShare = given(share) })
	}
	monthly := func(terms string) input {
		return metered(pathCustomer("firm monthly " + terms + ", 2019-07-01, 2019-08-01"))
	}
	exporting := func(except ...string) input {
		return with(networkCustomer("2019-07", "2019-07"), func(in *input) { in.Network.Load = load("2019-07", "2019-07", "-6000", except...) })
	}
	const firm = "firm monthly 1, 2019-07-01, 2019-08-01"
	for _, c := range []struct {
		name string
		in   input
		kind statement.NoteKind
		text string // empty for no note
	}{
		{name: "a plain network bill has no note", in: networkCustomer("2019-07", "2019-07")},
		{name: "metered firm service has none", in: metered(pathCustomer(firm))},
		{"8.3 a path without its use is noted once", pathCustomer(firm, firm), statement.NotChecked, `path "tie" was not given`},
		{"8.3 a listed path without its use", with(pathCustomer(firm), func(in *input) { in.Paths = []transmission.Path{{ID: "tie"}} }), statement.NotChecked, `path "tie"`},
		{"8.3 a week that began in an unknown month", inAugust("2019-08-04"), statement.Review, "began in 2019-07"},
		{name: "8.3 a week that began in the month has none", in: inAugust("2019-08-05")},
		{name: "8.3 a week that began in a month whose state is given has none", in: with(inAugust("2019-08-04"), func(in *input) { in.State = transmission.State{Customer: "A", Through: july} })},
		{"10.1 no time of request", requested(""), statement.NotChecked, "request windows"},
		{"10.1 an early request", requested("2019-07-09 11:59"), statement.Review, "before its window opened at 2019-07-09 12:00"},
		{name: "10.1 a request at noon", in: requested("2019-07-09 12:00")},
		{name: "10.1 a request at 14:00", in: requested("2019-07-09 14:00")},
		{"10.1 a late request", requested("2019-07-09 14:01"), statement.Remark, "only if practicable"},
		{name: "F-3 2024 is within section 1", in: f3("2024-12")},
		{"F-3 2025 is outside section 1", f3("2025-01"), statement.Review, "column for 2025"},
		{name: "a peak of three times the others has none", in: peaked("1800000")},
		{"a peak of more than three times the others", peaked("1800001"), statement.Review, "1,800,001 kW in 2018-08"},
		{"a peak under a third of the others", peaked("199999"), statement.Review, "199,999 kW in 2018-08"},
		{name: "a customer that is all the network load has none", in: ofAll("6000")},
		{"all network load typed in MW", ofAll("700"), statement.Review, "rates.network_load_kw"},
		{name: "a year's share of three times the month's has none", in: yearShare("0.03")},
		{"a year's share typed as a percentage", yearShare("1"), statement.Review, "given as 100%"},
		{name: "a reservation of the whole annual peak has none", in: monthly("1000000")},
		{"a reservation above the annual peak", monthly("1000001"), statement.Review, "rates.annual_peak_kw"},
		{name: "a deep discount has none", in: monthly("1 $0.01")},
		{name: "an agreed price of three times the rate has none", in: monthly("1 $22.776")},
		{"an agreed price typed by the MW", monthly("1 $7000"), statement.Review, "far above the schedule's $7.592"},
		{name: "a path whose hours cancel out has none", in: metered(pathCustomer(firm), "2019-07-09 09:00=-2", "2019-07-09 10:00=1", "2019-07-09 11:00=1")},
		{name: "an idle path that draws within its reservation has none", in: metered(pathCustomer(firm), "2019-07-09 09:00=-1")},
		{"a path that flows backward", metered(pathCustomer(firm), "2019-07-09 09:00=-2000"), statement.Review, `path "tie" is negative`},
		{"a network load that flows backward", exporting(), statement.Review, "network load is negative"},
		{name: "an exporter with a load at the peak has none", in: exporting("2019-07-01 00:00=1")},
		{"losses without facilities", with(networkCustomer("2019-07", "2019-08"), func(in *input) { in.Network.Facilities = 0 }), statement.NotChecked, "Losses on network service"},
		{"losses without all the kWh", with(networkCustomer("2019-07", "2019-07"), func(in *input) { in.Network.Load = load("2019-07", "2019-07", "1", "2019-07-09 09:00=") }), statement.NotChecked, "Losses on network service"},
		{"a request with winter's offset", requested("2019-07-09T12:00:00-05:00"), statement.Review, "A time in reservations"},
		{"an order with winter's offset", with(networkCustomer("2019-07", "2019-07"), func(in *input) {
			in.Curtailments = []transmission.Curtailment{{Ordered: at("2019-07-09T12:00:00-05:00"), KW: dec("1")}}
		}), statement.Review, "A time in curtailments"},
		{"entries of other months", with(networkCustomer("2019-07", "2019-07"), func(in *input) {
			in.Reservations, in.Costs, in.Curtailments = reserve("firm daily 1, 2019-08-01, 2019-08-02"), busy().Costs, busy().Curtailments[:1]
		}), statement.Remark, "3 in all"},
		{"an estimate in an earlier month of the share", with(networkCustomer("2019-07", "2019-07"), func(in *input) { in.State.Months[0].Estimated = true }), statement.Estimated, "2019-07"},
		{"an estimate in the customer's load", with(networkCustomer("2019-07", "2019-07"), func(in *input) {
			in.Network.Load = filled(load("2019-07", "2019-07", "1", "2019-07-09 09:00="), "2019-07-09 09:00", "1")
		}), statement.Estimated, "2019-07"},
		{"an estimate in a path's use", with(metered(pathCustomer(), "2019-07-09 09:00="), func(in *input) {
			in.Paths[0].Use = filled(in.Paths[0].Use, "2019-07-09 09:00", "0")
		}), statement.Estimated, "2019-07"},
	} {
		t.Run(c.name, func(t *testing.T) {
			notes := ok(transmission.Settle(c.in))(t).Statement.Notes
			if len(notes) != min(len(c.text), 1) {
				t.Fatalf("notes: %v", notes)
			}
			for _, n := range notes {
				equal(t, "kind", n.Kind, c.kind)
				wantText(t, n.Text, c.text)
			}
		})
	}
}
