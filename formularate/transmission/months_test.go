package transmission_test

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

// figures returns n equal months that end with through, as a customer is sent them.
func figures(n int, through calendar.Month, loadKW, peakKW string) (months []transmission.MonthlyFigures) {
	for _, m := range roll(n, through, loadKW, peakKW) {
		months = append(months, transmission.MonthlyFigures{Month: m.Month, LoadKW: exact.Given(m.LoadKW), PeakKW: m.PeakKW})
	}
	return months
}

// fromFigures is a network customer in July 2019 without any hourly load or state.
func fromFigures(months ...[]transmission.MonthlyFigures) transmission.Input {
	in := networkCustomer("2019-07", "2019-07")
	in.System, in.State = transmission.System{}, transmission.State{}
	in.Network = &transmission.Network{Facilities: transmission.TransmissionOnly, Months: slices.Concat(months...)}
	return in
}

func specMonthlyFigures(t *testing.T) {
	type input = transmission.Input
	stated := func(months []transmission.MonthlyFigures) input {
		return with(networkCustomer("2019-07", "2019-07"), func(in *input) { in.Network.Months = months })
	}
	may, june := month("2019-05"), month("2019-06")
	newcomer := func(reading transmission.Newcomer, before int) input {
		return with(fromFigures(figures(before, may, "0", "600000"), figures(2, july, "6000", "600000")), func(in *input) {
			in.Network.ServiceFrom, in.Readings.Newcomer = june, reading
			for i := range before {
				in.Network.Months[i].LoadKW = decimal.NullDecimal{}
			}
		})
	}
	const raised = "network: $24,000,000 / 12 × (11 × 6,000 + 42,000) / (12 × 600,000) = $30,000"
	served := list("network: $24,000,000 / 12 × 2 × 6,000 / (2 × 600,000) = $20,000", "scheduling: 6,000 × $3 / 12 = $1,500")
	bills(t, []billCase{
		{name: "twelve months' figures give the bill without any hourly load", in: fromFigures(figures(1, july, "42000", "600000"), figures(11, june, "6000", "600000")),
			want: list(raised, "scheduling: (11 × 6,000 + 42,000) / 12 × $3 / 12 = $2,250", "meter-charge: 2 × $40 = $80")},
		{name: "a month's figures stand in place of its hourly loads", in: stated(figures(1, july, "42000", "600000")), want: list(raised)},
		{name: "a month's figures correct the load that was carried", in: stated(figures(1, may, "42000", "600000")), want: list(raised), review: list("replace the state's 6,000 kW and 600,000 kW")},
		{name: "a month's figures correct the peak that was carried", in: stated(figures(1, may, "6000", "1400000")),
			want: list("network: $24,000,000 / 12 × 12 × 6,000 / (11 × 600,000 + 1,400,000) = $18,000"), review: list("For 2019-05")},
		{name: "figures that agree with those carried change nothing", in: stated(figures(1, may, "6000", "600000")), want: list("network: $24,000,000 / 12 × 6,000 / 600,000 = $20,000")},
		{name: "a new customer's months before service count as zero", in: newcomer(transmission.NewcomerZeroLoad, 10),
			want: list("network: $24,000,000 / 12 × 2 × 6,000 / (12 × 600,000) = $3,333.33", "scheduling: 2 × 6,000 / 12 × $3 / 12 = $250")},
		{name: "on another reading a new customer's share is taken over the months served", in: newcomer(transmission.NewcomerMonthsServed, 10), want: served},
		{name: "a share over the months served needs no earlier peaks", in: newcomer(transmission.NewcomerMonthsServed, 0), want: served},
	})
}

func TestANewcomersStateHoldsTheMonthsServed(t *testing.T) {
	in := fromFigures(figures(1, month("2019-01"), "0", "1"), figures(1, july, "6000", "600000"))
	in.Network.ServiceFrom, in.Readings.Newcomer = july, transmission.NewcomerMonthsServed
	testkit.Must(0, json.Unmarshal(testkit.Must(json.Marshal(ok(transmission.Settle(in))(t).State)), &in.State))
	equal(t, "months carried", len(in.State.Months), 1)
	in.From, in.Through, in.Network.Months = august, august, figures(1, august, "12000", "600000")
	testkit.Equal(t, "network", total(ok(transmission.Settle(in))(t).Statement, transmission.CodeNetwork), "30000") // 2,000,000 × 18,000 / 1,200,000
}

func TestMonthlyFiguresGiveWhatHourlyLoadsGive(t *testing.T) {
	hourly := ok(transmission.Settle(networkCustomer("2019-07", "2019-07")))(t)
	in := fromFigures(figures(12, july, "6000", "600000"))
	in.Network.Months[11].KWh = given("4464000") // 744 hours × 6,000 kW
	monthly := ok(transmission.Settle(in))(t)
	equal(t, "state", cmp.Diff(hourly.State, monthly.State), "")
	equal(t, "tables", cmp.Diff(hourly.Statement.Figures, monthly.Statement.Figures), "")
	equal(t, "losses", monthly.Statement.Lines[3].Summary, hourly.Statement.Lines[3].Summary)

	in.Network.Months[11].KWh = decimal.NullDecimal{}
	equal(t, "first column without kWh", ok(transmission.Settle(in))(t).Statement.Figures[1].Series[0].Name, "Coincident kW")
}

func TestMonthlyFiguresRefusals(t *testing.T) {
	type entry = transmission.MonthlyFigures
	of := func(change func(*entry)) error {
		in := fromFigures(figures(12, july, "6000", "600000"))
		change(&in.Network.Months[1])
		return testkit.ErrOf(transmission.Settle(in))
	}
	short := testkit.ErrOf(transmission.Settle(fromFigures(figures(11, july, "6000", "600000"))))
	wantText(t, short.Error(), "needs 2018-08")
	const field = "network.months[1]."
	refuses(t, []refusal{
		{"eleven months", short, rule.ErrMissing, "network.months"},
		{"no month", of(func(m *entry) { m.Month = calendar.Month{} }), rule.ErrMissing, field + "month"},
		{"a month twice", of(func(m *entry) { m.Month = m.Month.Add(-1) }), rule.ErrInvalid, field + "month"},
		{"no load", of(func(m *entry) { m.LoadKW = decimal.NullDecimal{} }), rule.ErrMissing, field + "load_kw"},
		{"a load above its peak", of(func(m *entry) { m.LoadKW = given("600001") }), rule.ErrInvalid, field + "load_kw"},
		{"no peak", of(func(m *entry) { m.PeakKW = decimal.Decimal{} }), rule.ErrMissing, field + "peak_kw"},
		{"an absurd peak", of(func(m *entry) { m.PeakKW = absurd }), rule.ErrInvalid, field + "peak_kw"},
		{"negative energy", of(func(m *entry) { m.KWh = given("-1") }), rule.ErrInvalid, field + "kwh"},
		{"load before service", testkit.ErrOf(transmission.Settle(with(fromFigures(figures(12, july, "1", "2")), func(in *transmission.Input) { in.Network.ServiceFrom = july }))), rule.ErrInvalid, field + "load_kw"},
	})
}
