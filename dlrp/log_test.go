package dlrp_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

// TestEveryLoggedEventSettles settles each DLRP row of Con Edison's log of events by
// itself, for a site that drops from 1,000 to 900 kW in every hour that the event
// touches. The log gives no kind before 2016; such a row is taken for an emergency.
func TestEveryLoggedEventSettles(t *testing.T) {
	data, err := os.ReadFile(testkit.Shared(t, "data/coned/event_log_2011_2022.csv"))
	if err != nil {
		t.Skip(err)
	}
	settled := 0
	for _, row := range testkit.Must(csv.NewReader(bytes.NewReader(data)).ReadAll()) {
		if row[2] != "DLRP" {
			continue
		}
		clock := func(day calendar.Date, text string) time.Time {
			return testkit.Must(time.ParseInLocation("2006-01-02 15:04", day.String()+" "+text, calendar.Eastern()))
		}
		on := date(row[0])
		e := dlrp.Event{Kind: dlrp.Emergency, Start: clock(on, row[3]), End: clock(on, row[4])}
		if !e.End.After(e.Start) {
			e.End = clock(on.AddDays(1), row[4])
		}
		if row[7] == "Test" {
			e.Kind = dlrp.Test
		} else if row[8] == "Immediate" {
			e.Kind = dlrp.Immediate
		}
		t.Run(strings.Join(row, " "), func(t *testing.T) { settleLogged(t, e) })
		settled++
	}
	if settled < 141 {
		t.Errorf("the log gave only %d rows", settled)
	}
}

func settleLogged(t *testing.T, e dlrp.Event) {
	on, span, whole := calendar.DateOf(e.Start), calendar.Span{Start: e.Start, End: e.End}, 0
	in := season()
	in.From, in.Through, in.Events, in.PriorFactor = on.Month(), on.Month(), []dlrp.Event{e}, given("0.10")
	in.Accounts[0].Load = testkit.Series(interval.KWh, calendar.Between(on.AddDays(-40), on.AddDays(3)), time.Hour, func(hour time.Time) string {
		if !hour.Before(e.Start) && !hour.Add(time.Hour).After(e.End) {
			whole++
		}
		if calendar.HoursFrom(hour, 1).Overlaps(span) {
			return "900"
		}
		return "1000"
	})
	least := map[dlrp.EventKind]time.Duration{dlrp.Emergency: 5 * time.Hour, dlrp.Immediate: 7 * time.Hour}[e.Kind]
	departs := e.Start.Minute()+e.End.Minute() > 0 || span.Duration() < least || e.Kind == dlrp.Test && whole > 1
	if e.Kind == dlrp.Test {
		whole = 1
	}
	s := settle(in).Statement
	then(t, s, dlrp.CodeReservation, on.Month().String()+": 100 × $3 × 1.00 = $300")
	then(t, s, dlrp.CodeEnergy, fmt.Sprintf("%v: %d × 100 × $0.50 = $%d", on.Month(), whole, 50*whole))
	spec.Is(t, "the need for review", slices.ContainsFunc(s.Notes, func(n statement.Note) bool { return n.Kind == statement.Review }), departs)
}
