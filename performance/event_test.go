package performance_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/performance"
)

func TestEventCheck(t *testing.T) {
	start := at("2012-07-10 14:00")
	for _, c := range []struct {
		name         string
		event        performance.Event
		fields, says string
	}{
		{"nothing", performance.Event{}, "start hours", "required"},
		{"an end alone", performance.Event{End: start}, "start", "required"},
		{"both an end and hours", performance.Event{Start: start, End: start.Add(time.Hour), Hours: 1}, "end", "not both"},
		{"hours from off the hour", event("2012-07-10 14:31", 2), "start", "give such an event an end"},
		{"no length", between("14:00", "14:00"), "end", "not after the start"},
		{"a minute", between("14:00", "14:01"), "", ""},
		{"five days", performance.Event{Start: start, End: at("2012-07-15 14:00")}, "", ""},
		{"over five days", performance.Event{Start: start, End: at("2012-07-15 14:01")}, "end", "more than 5 days"},
	} {
		t.Run(c.name, func(t *testing.T) {
			err := c.event.Check()
			faults(t, err, strings.Fields(c.fields)...)
			if says(t, fmt.Sprint(err), c.says); err != nil && c.event.Window(performance.TouchedHours) != (baseline.Event{}) {
				t.Error("a faulty event has hours")
			}
		})
	}
}

func TestWindow(t *testing.T) {
	for _, c := range []struct {
		start, end     string
		most           int
		whole, touched string
	}{
		{"14:00", "18:00", 0, "14 15 16 17", "14 15 16 17"},
		{"14:01", "17:59", 0, "15 16", "14 15 16 17"},
		{"14:30", "15:30", 0, "", "14 15"},
		{"14:10", "14:50", 0, "", "14"},
		{"14:30", "17:00", 1, "15", "15"},
		{"14:30", "16:10", 1, "15", "15"},
		{"14:30", "15:30", 1, "", "14"},
		{"14:30", "16:10", 2, "15", "14 15"},
	} {
		t.Run(fmt.Sprint(c.start, " to ", c.end, ", at most ", c.most), func(t *testing.T) {
			e := between(c.start, c.end)
			e.MaxHours = c.most
			for reading, want := range map[performance.EventHours]string{performance.WholeHours: c.whole, performance.TouchedHours: c.touched} {
				w := e.Window(reading)
				same(t, fmt.Sprint(w.Hours, ": ", strings.ReplaceAll(strings.Join(w.HourLabels(), " "), ":00", "")), fmt.Sprint(len(strings.Fields(want)), ": ", want))
			}
		})
	}
}

func TestHeading(t *testing.T) {
	same(t, between("14:00", "15:00").Heading(), "Test event of 2012-07-10 14:00 EDT, 1 hour")
	same(t, between("14:30", "15:00").Heading(), "Test event of 2012-07-10 14:30 EDT, until 2012-07-10 15:00 EDT")
	same(t, performance.Event{Start: at("2012-07-10 14:00"), End: at("2012-07-10 15:30")}.Heading(), "Event of 2012-07-10 14:00 EDT, until 2012-07-10 15:30 EDT")
}

func TestChoicesHaveNames(t *testing.T) {
	demandtest.Named(t, performance.TouchedHours, "touched")
	demandtest.Named(t, performance.VoidShort, "void")
	demandtest.Named(t, performance.WholeMonths, "whole-months")
	demandtest.Named(t, performance.ByContractedKW, "contracted-kw")
}
