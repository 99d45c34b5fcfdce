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
