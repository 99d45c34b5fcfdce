package transmission_test

import (
	"errors"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestSettleRefuses(t *testing.T) {
	type input = transmission.Input
	base := networkCustomer("2019-07", "2019-07")
	network := func(change func(*input)) error {
		in, n := base, *base.Network
		in.Network = &n
		return testkit.ErrOf(transmission.Settle(with(in, change)))
	}
	path := func(change func(*input)) error {
		return testkit.ErrOf(transmission.Settle(with(pathCustomer("firm yearly 1, 2019-01-01, 2020-01-01"), change)))
	}
	cost := func(kind transmission.CostKind, amount decimal.NullDecimal) func(*input) {
		return func(in *input) { in.Costs = []transmission.Cost{{Kind: kind, Month: july, Amount: amount}} }
	}
	order := transmission.Curtailment{Ordered: at("2019-07-02 10:00"), KW: dec("1")}
	distributed := func(from, through string) error {
		return path(func(in *input) {
			in.From, in.Through, in.Distribution.LinePerMonth = month(from), month(through), given("1")
		})
	}
	empty := testkit.ErrOf(transmission.Settle(input{}))
	refuses(t, []refusal{
		{"no customer", empty, rule.ErrMissing, "customer"},
		{"no months", empty, rule.ErrMissing, "from"},
		{"no service", empty, rule.ErrMissing, "network"},
		{"1.1 a month before the schedule", path(func(in *input) { in.From = month("2012-09") }), rule.ErrIneligible, "from"},
		{"months in reverse", path(func(in *input) { in.From = august }), rule.ErrInvalid, "through"},
		{"1.14 two Service Years", path(func(in *input) { in.Through = month("2020-01") }), rule.ErrInvalid, "through"},
		{"Sch. 3 B distribution charges across 1 June", distributed("2014-05", "2014-06"), rule.ErrInvalid, "through"},
		{"an unknown reading", path(func(in *input) { in.Readings.Interest = 9 }), rule.ErrInvalid, "readings.interest"},
		{"a month before service", network(func(in *input) { in.Network.ServiceFrom = august }), rule.ErrInvalid, "from"},
		{"unknown facilities", network(func(in *input) { in.Network.Facilities = 9 }), rule.ErrInvalid, "network.facilities"},
		{"no system load", network(func(in *input) { in.System = transmission.System{} }), rule.ErrMissing, "system.load"},
		{"no revenue requirement", network(func(in *input) { in.Rates = transmission.Rates{} }), rule.ErrMissing, "rates.revenue_requirement"},
		{"no scheduling cost", network(func(in *input) { in.Rates = transmission.Rates{} }), rule.ErrMissing, "rates.load_dispatching_cost"},
		{"none for firm service", path(func(in *input) { in.Rates = transmission.Rates{} }), rule.ErrMissing, "rates.load_dispatching_cost"},
		{"none for unauthorized use", path(func(in *input) {
			in.Rates, in.Reservations, in.Paths = transmission.Rates{}, nil, []transmission.Path{{ID: "tie", Use: base.System.Load}}
		}), rule.ErrMissing, "rates.load_dispatching_cost"},
		{"no annual peak for a penalty", network(func(in *input) {
			in.Rates.AnnualPeakKW, in.Curtailments = decimal.Decimal{}, []transmission.Curtailment{order}
		}), rule.ErrMissing, "rates.annual_peak_kw"},
		{"no requirement for direct assignment", path(func(in *input) { in.Rates.RevenueRequirement, in.DirectAssignmentPlant = decimal.Decimal{}, given("1") }), rule.ErrMissing, "rates.revenue_requirement"},
		{"absurd plant", path(func(in *input) { in.DirectAssignmentPlant = exact.Given(absurd) }), rule.ErrInvalid, "direct_assignment_plant"},
		{"13.3 no metering charge", network(func(in *input) { in.Distribution = formularate.Charges{} }), rule.ErrMissing, "distribution.per_delivery_point_month"},
		{"a negative line charge", network(func(in *input) { in.Distribution.LinePerMonth = given("-1") }), rule.ErrInvalid, "distribution.line_per_month"},
		{"a misspelt path", path(func(in *input) { in.Paths = []transmission.Path{{ID: "Tie"}} }), rule.ErrInvalid, "reservations[0].path"},
		{"a path with unknown facilities", path(func(in *input) { in.Paths = []transmission.Path{{ID: "tie", Facilities: 9}} }), rule.ErrInvalid, "paths[0].facilities"},
		{"a network order without network service", path(func(in *input) { in.Curtailments = []transmission.Curtailment{order} }), rule.ErrMissing, "curtailments[0].reservation"},
		{"an order twice", network(func(in *input) { in.Curtailments = []transmission.Curtailment{order, order} }), rule.ErrInvalid, "curtailments[1].ordered"},
		{"a cost without an amount", path(cost(transmission.ReactiveSupply, decimal.NullDecimal{})), rule.ErrMissing, "costs[0].amount"},
		{"a cost of no kind", path(cost(0, given("1"))), rule.ErrMissing, "costs[0].kind"},
		{"a negative redispatch cost", network(cost(transmission.Redispatch, given("-1"))), rule.ErrInvalid, "costs[0].amount"},
		{"redispatch without network service", path(cost(transmission.Redispatch, given("1"))), rule.ErrIneligible, "costs[0].kind"},
		{"an unknown utility", network(func(in *input) { in.Utility = 99 }), rule.ErrInvalid, "utility"},
		{"no election in the table's last year", network(func(in *input) { in.Utility, in.From = transmission.Ludlow, month("2025-12") }), rule.ErrMissing, "election"},
		{"an unknown election", path(func(in *input) { in.Utility, in.Election = transmission.Ludlow, 9 }), rule.ErrInvalid, "election"},
		{"an election without credits", network(func(in *input) { in.Election = transmission.AttachmentF2 }), rule.ErrIneligible, "election"},
		{"a year's share without F-3", network(func(in *input) { in.ServiceYearShare = given("0.01") }), rule.ErrInvalid, "service_year_share"},
		{"no cost for a credited project", network(func(in *input) { in.Utility = transmission.HydePark }), rule.ErrMissing, "rates.specific_facilities"},
		{"another customer's state", network(func(in *input) { in.Customer = "B" }), rule.ErrInvalid, "state.customer"},
		{"a state that skips a month", network(func(in *input) { in.From, in.Through = august, august }), rule.ErrInvalid, "state.through"},
		{"a state of twelve months", network(func(in *input) { in.State.Months = roll(12, july.Add(-1), "1", "2") }), rule.ErrInvalid, "state.months"},
		{"a state with a hole", network(func(in *input) { in.State.Months = in.State.Months[1:] }), rule.ErrInvalid, "state.months"},
	})
	t.Run("Sch. 3 B either side of 1 June may be settled, and a span without such charges", func(t *testing.T) {
		equal(t, "error", errors.Join(distributed("2019-04", "2019-05"), distributed("2019-06", "2019-07"), path(func(in *input) { in.From = month("2019-05") })), nil)
	})
	t.Run("network service alone needs no point-to-point rates", func(t *testing.T) {
		equal(t, "error", network(func(in *input) { in.Rates.AnnualPeakKW = decimal.Decimal{} }), nil)
	})
	t.Run("a load history with holes names the first", func(t *testing.T) {
		wantText(t, network(func(in *input) { in.State = transmission.State{} }).Error(), "system.load: no value for the interval starting 2018-08-01 00:00 EDT")
		holed := load("2019-07", "2019-07", "1", "2019-07-01 00:00=")
		wantText(t, network(func(in *input) { in.Network.Load = holed }).Error(), "network.load: no value for the interval starting 2019-07-01 00:00 EDT")
		wantText(t, path(func(in *input) {
			in.Paths = []transmission.Path{{ID: "tie", Use: holed, Facilities: transmission.TransmissionOnly}}
		}).Error(), "paths[0].use: no value for the interval starting 2019-07-01 00:00 EDT")
	})
}
