package transmission_test

import (
	"slices"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestAvailableTransferCapability(t *testing.T) {
	type commitments = transmission.Commitments
	path := commitments{TotalMW: dec("100"), FirmMW: dec("30"), RolloverMW: dec("10"), NonFirmMW: dec("25"), PostbackMW: dec("5")}
	for _, c := range []struct {
		name          string
		path          commitments
		horizon       transmission.Horizon
		firm, nonFirm string
	}{
		{"A planning: firm is less firm commitments, non-firm less all", path, transmission.Planning, "60", "35"},
		{"A operating: non-firm ignores non-firm commitments and adds postbacks", path, transmission.Operating, "60", "65"},
		{"A scheduling: no firm service is offered", path, transmission.Scheduling, "0", "65"},
		{"A a lower contractual limit governs", with(path, func(p *commitments) { p.ContractMW = given("70") }), transmission.Planning, "30", "5"},
		{"A a higher one does not", with(path, func(p *commitments) { p.ContractMW = given("170") }), transmission.Planning, "60", "35"},
		{"A capability is never negative", with(path, func(p *commitments) { p.TotalMW = dec("39") }), transmission.Planning, "0", "0"},
		{"A postbacks first fill an overbooking", with(path, func(p *commitments) { p.TotalMW = dec("39") }), transmission.Operating, "0", "4"},
		{"A all firm capacity may be posted back", with(path, func(p *commitments) { p.PostbackMW = dec("40") }), transmission.Operating, "60", "100"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := ok(transmission.AvailableTransferCapability(c.path, c.horizon))(t)
			testkit.Equal(t, "firm", got.FirmMW, c.firm)
			testkit.Equal(t, "non-firm", got.NonFirmMW, c.nonFirm)
		})
	}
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

func TestOperatingHorizon(t *testing.T) {
	for _, c := range []struct {
		name, now string
		want      time.Duration
	}{
		{"A just before noon, the rest of the day is left", "2019-07-09 11:59", 12*time.Hour + time.Minute},
		{"A at noon it is reset to 36 hours", "2019-07-09 12:00", 36 * time.Hour},
		{"A and then runs down", "2019-07-09 12:01", 36*time.Hour - time.Minute},
		{"A it ends at midnight when the clocks go back", "2019-11-02 12:00", 37 * time.Hour},
	} {
		t.Run(c.name, func(t *testing.T) {
			equal(t, "length", ok(transmission.OperatingHorizon(at(c.now)))(t).Duration(), c.want)
		})
	}
	testkit.Problem(t, testkit.ErrOf(transmission.OperatingHorizon(time.Time{})), rule.ErrMissing, "now")
}

func TestIsPostedPath(t *testing.T) {
	type history = transmission.PathHistory
	day := date("2019-07-01")
	restricted := func(edges ...string) (h history) {
		for pair := range slices.Chunk(edges, 2) {
			h.Restricted = append(h.Restricted, calendar.Span{Start: at(pair[0]), End: at(pair[1])})
		}
		return h
	}
	for _, c := range []struct {
		name    string
		history history
		want    bool
	}{
		{"A an ordinary path is not posted", history{}, false},
		{"A an interconnection is", history{Interconnection: true}, true},
		{"A 23 restricted hours are too few", restricted("2019-05-01", "2019-05-01 23:00"), false},
		{"A so are 24", restricted("2019-05-01", "2019-05-02"), false},
		{"A 25 are enough", restricted("2019-05-01", "2019-05-02 01:00"), true},
		{"A part of an hour is an hour", restricted("2019-05-01 00:59", "2019-05-02 00:01"), true},
		{"A an hour counts once", restricted("2019-05-01", "2019-05-02", "2019-05-01 03:10", "2019-05-01 03:20"), false},
		{"A hours over twelve months ago do not count", restricted("2018-06-01", "2018-07-02"), false},
		{"A those just within them do", restricted("2018-06-01", "2018-07-02 01:00"), true},
		{"A nor do hours still to come", restricted("2019-06-30", "2019-07-01", "2019-07-02 00:30", "2019-07-03"), false},
		{"A a posting lasts through day 179", history{PostingRequested: day.AddDays(-179)}, true},
		{"A and day 180", history{PostingRequested: day.AddDays(-180)}, true},
		{"A but not day 181", history{PostingRequested: day.AddDays(-181)}, false},
		{"A unless service was requested since", history{PostingRequested: day.AddDays(-300), ServiceRequested: day.AddDays(-180)}, true},
		{"A a request for service alone posts nothing", history{ServiceRequested: day}, false},
	} {
		t.Run(c.name, func(t *testing.T) { equal(t, "posted", ok(transmission.IsPostedPath(c.history, day))(t), c.want) })
	}
	refuses(t, []refusal{
		{"a span that ends before it starts", testkit.ErrOf(transmission.IsPostedPath(restricted("2019-05-02", "2019-05-01"), day)), rule.ErrInvalid, "restricted[0].end"},
		{"a request yet to be made", testkit.ErrOf(transmission.IsPostedPath(history{PostingRequested: day.AddDays(1)}, day)), rule.ErrInvalid, "posting_requested"},
		{"no day", testkit.ErrOf(transmission.IsPostedPath(history{}, calendar.Date{})), rule.ErrMissing, "day"},
	})
}
