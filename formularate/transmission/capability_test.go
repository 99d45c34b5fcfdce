package transmission_test

import (
	"slices"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

type commitments = transmission.Commitments

func committed() commitments {
	return commitments{TotalMW: dec("100"), FirmMW: dec("30"), RolloverMW: dec("10"), NonFirmMW: dec("25"), PostbackMW: dec("5")}
}

func specCapability(t *testing.T) {
	path := committed()
	for _, c := range []struct {
		name          string
		path          commitments
		horizon       transmission.Horizon
		firm, nonFirm string
	}{
		{"in planning, firm capability is less firm commitments, and non-firm less all", path, transmission.Planning, "100 − 30 − 10 = 60", "60 − 25 = 35"},
		{"in operation, non-firm capability ignores non-firm commitments and adds postbacks", path, transmission.Operating, "100 − 30 − 10 = 60", "60 + 5 = 65"},
		{"in scheduling, no firm service is offered", path, transmission.Scheduling, "0", "100 − 30 − 10 + 5 = 65"},
		{"a lower contractual limit governs", with(path, func(p *commitments) { p.ContractMW = given("70") }), transmission.Planning, "70 − 30 − 10 = 30", "30 − 25 = 5"},
		{"a higher contractual limit does not govern", with(path, func(p *commitments) { p.ContractMW = given("170") }), transmission.Planning, "100 − 30 − 10 = 60", "60 − 25 = 35"},
		{"capability is never negative", with(path, func(p *commitments) { p.TotalMW = dec("39") }), transmission.Planning, "max(39 − 30 − 10, 0) = 0", "0"},
		{"postbacks first fill an overbooking", with(path, func(p *commitments) { p.TotalMW = dec("39") }), transmission.Operating, "0", "39 − 30 − 10 + 5 = 4"},
		{"all firm capacity may be posted back", with(path, func(p *commitments) { p.PostbackMW = dec("40") }), transmission.Operating, "100 − 30 − 10 = 60", "60 + 40 = 100"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := ok(transmission.AvailableTransferCapability(c.path, c.horizon))(t)
			p := c.path
			spec.Given(t, "the %v horizon, and in MW: total %v, contract %v, firm %v, rollover %v, non-firm %v, postback %v", c.horizon, p.TotalMW, p.ContractMW, p.FirmMW, p.RolloverMW, p.NonFirmMW, p.PostbackMW)
			spec.Then(t, "firm capability", got.FirmMW, c.firm+" MW")
			spec.Then(t, "non-firm capability", got.NonFirmMW, c.nonFirm+" MW")
		})
	}
}

func TestAvailableTransferCapabilityRefuses(t *testing.T) {
	path := committed()
	of := func(change func(*commitments)) error {
		return testkit.ErrOf(transmission.AvailableTransferCapability(with(path, change), transmission.Planning))
	}
	refuses(t, []refusal{
		{"no horizon", testkit.ErrOf(transmission.AvailableTransferCapability(path, 0)), rule.ErrMissing, "horizon"},
		{"no total", of(func(p *commitments) { p.TotalMW = decimal.Decimal{} }), rule.ErrMissing, "total_mw"},
		{"an absurd contract", of(func(p *commitments) { p.ContractMW = exact.Given(absurd) }), rule.ErrInvalid, "contract_mw"},
		{"more posted back than committed", of(func(p *commitments) { p.PostbackMW = dec("40.1") }), rule.ErrInvalid, "postback_mw"},
	})
}

func specOperatingHorizon(t *testing.T) {
	for _, c := range []struct {
		name, now string
		want      time.Duration
	}{
		{"just before noon, the rest of the day is left", "2019-07-09 11:59", 12*time.Hour + time.Minute},
		{"at noon the horizon is reset to 36 hours", "2019-07-09 12:00", 36 * time.Hour},
		{"after noon the horizon runs down", "2019-07-09 12:01", 36*time.Hour - time.Minute},
		{"the horizon ends at midnight when the clocks go back", "2019-11-02 12:00", 37 * time.Hour},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "the time %v", at(c.now))
			spec.Is(t, "the length of the horizon", ok(transmission.OperatingHorizon(at(c.now)))(t).Duration(), c.want)
		})
	}
}

func TestOperatingHorizonRefuses(t *testing.T) {
	testkit.Problem(t, testkit.ErrOf(transmission.OperatingHorizon(time.Time{})), rule.ErrMissing, "now")
}

type history = transmission.PathHistory

func restricted(edges ...string) (h history) {
	for pair := range slices.Chunk(edges, 2) {
		h.Restricted = append(h.Restricted, calendar.Span{Start: at(pair[0]), End: at(pair[1])})
	}
	return h
}

func specPostedPath(t *testing.T) {
	day := july.First()
	for _, c := range []struct {
		name    string
		history history
		want    bool
	}{
		{"an ordinary path is not posted", history{}, false},
		{"an interconnection is posted", history{Interconnection: true}, true},
		{"23 restricted hours are too few", restricted("2019-05-01", "2019-05-01 23:00"), false},
		{"24 restricted hours are too few", restricted("2019-05-01", "2019-05-02"), false},
		{"25 restricted hours are enough", restricted("2019-05-01", "2019-05-02 01:00"), true},
		{"part of an hour is an hour", restricted("2019-05-01 00:59", "2019-05-02 00:01"), true},
		{"an hour counts once", restricted("2019-05-01", "2019-05-02", "2019-05-01 03:10", "2019-05-01 03:20"), false},
		{"hours over twelve months ago do not count", restricted("2018-06-01", "2018-07-02"), false},
		{"hours just within twelve months count", restricted("2018-06-01", "2018-07-02 01:00"), true},
		{"hours still to come do not count", restricted("2019-06-30", "2019-07-01", "2019-07-02 00:30", "2019-07-03"), false},
		{"a posting lasts through day 179", history{PostingRequested: day.AddDays(-179)}, true},
		{"a posting lasts through day 180", history{PostingRequested: day.AddDays(-180)}, true},
		{"a posting has lapsed on day 181", history{PostingRequested: day.AddDays(-181)}, false},
		{"a request for service renews a posting", history{PostingRequested: day.AddDays(-300), ServiceRequested: day.AddDays(-180)}, true},
		{"a request for service alone posts nothing", history{ServiceRequested: day}, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			h := c.history
			spec.Given(t, "between control areas: %v; restricted: %v; posting requested: %q; service requested: %q", h.Interconnection, h.Restricted, h.PostingRequested, h.ServiceRequested)
			spec.Is(t, "whether it is posted on "+day.String(), ok(transmission.IsPostedPath(h, day))(t), c.want)
		})
	}
}

func TestIsPostedPathRefuses(t *testing.T) {
	day := july.First()
	refuses(t, []refusal{
		{"a span that ends before it starts", testkit.ErrOf(transmission.IsPostedPath(restricted("2019-05-02", "2019-05-01"), day)), rule.ErrInvalid, "restricted[0].end"},
		{"a request yet to be made", testkit.ErrOf(transmission.IsPostedPath(history{PostingRequested: day.AddDays(1)}, day)), rule.ErrInvalid, "posting_requested"},
		{"no day", testkit.ErrOf(transmission.IsPostedPath(history{}, calendar.Date{})), rule.ErrMissing, "day"},
	})
}
