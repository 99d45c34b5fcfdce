package curtail_test

import (
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

var midnight = at("2019-07-16 00:00")

func hour(n int) time.Time { return midnight.Add(time.Duration(n) * time.Hour) }

func hourly(values []decimal.Decimal) interval.Series {
	return testkit.Must(interval.New(interval.KW, midnight, time.Hour, values))
}

func specPeak(t *testing.T) {
	for _, tc := range []struct {
		name, load, curtailed, company string
		hour, actualHour               int
		total, reduction               string
	}{
		{"a curtailed peak falls by all that was curtailed", "90 100 95", "0 8 0", "", 1, 1, "8", "100 + 8 - 100 = 8"},
		{"a peak that only moved falls by the difference", "90 100 103", "0 8 0", "", 1, 2, "8", "100 + 8 - 103 = 5"},
		{"a peak outside the curtailment does not fall", "90 100 109", "0 8 0", "", 2, 2, "0", "109 - 109 = 0"},
		{"of equal hours the earliest is the peak", "100 108 100", "8 0 8", "", 0, 1, "8", "100 + 8 - 108 = 0"},
		{"the earliest of equal hours is the peak even if it was not curtailed", "108 100 90", "0 8 0", "", 0, 0, "0", "108 - 108 = 0"},
		{"curtailment outside the period plays no part", "90 100 95", "0 0 0 99", "", 1, 1, "0", "100 - 100 = 0"},
		{"under company-load the utility's own load measures the fall", "90 100 103", "0 8 0", "70 75 81", 1, 2, "8", "75 + 8 - 81 = 2"},
		{"under company-load the fall is not below zero", "90 100 103", "0 8 0", "70 75 84", 1, 2, "8", "max(0, 75 + 8 - 84) = 0"},
		{"under company-load the fall is at most what was curtailed", "90 100 103", "0 8 0", "70 75 74", 1, 2, "8", "min(8, 75 + 8 - 74) = 8"},
		{"under company-load a peak without curtailment needs no more data", "90 100 109", "0 8 0", "70", 2, 2, "0", "0"},
	} {
		t.Run(tc.name, func(t *testing.T) {
			spec.Given(t, "a period from midnight with hours of %v kW, and %v kW curtailed", testkit.Decs(tc.load), testkit.Decs(tc.curtailed))
			in := curtail.PeakInput{Span: calendar.HoursFrom(midnight, 3), Load: hourly(testkit.Decs(tc.load))}
			for i, kw := range testkit.Decs(tc.curtailed) {
				in.Curtailed = append([]curtail.Level{{Hour: hour(i), KW: kw}}, in.Curtailed...)
			}
			if tc.company != "" {
				spec.Given(t, "the utility's own %v kW", testkit.Decs(tc.company))
				in.Reduction, in.CompanyLoad = curtail.CompanyLoad, hourly(testkit.Decs(tc.company))
			}
			p := testkit.Must(curtail.FindPeak(in))
			spec.Is(t, "the reconstituted peak hour", calendar.Format(p.Hour), calendar.Format(hour(tc.hour)))
			spec.Is(t, "the actual peak hour", calendar.Format(p.ActualHour), calendar.Format(hour(tc.actualHour)))
			spec.Then(t, "the curtailment in the reconstituted peak hour", p.CurtailedKW, tc.total+" kW")
			spec.Then(t, "the reduction", p.ReductionKW, tc.reduction+" kW")
		})
	}
}

func TestFindPeakRefuses(t *testing.T) {
	_, err := curtail.FindPeak(curtail.PeakInput{Reduction: curtail.CompanyLoad, Curtailed: []curtail.Level{{KW: dec("-1")}}})
	for _, field := range []string{"span.start", "span.end", "load", "company_load", "curtailed[0].hour"} {
		testkit.Problem(t, err, rule.ErrMissing, field)
	}
	testkit.Problem(t, err, rule.ErrInvalid, "curtailed[0].kw")
	_, err = curtail.FindPeak(curtail.PeakInput{Span: calendar.HoursFrom(midnight, 0), Load: hourly(testkit.Decs("1"))})
	testkit.Problem(t, err, interval.ErrEmpty, "load")
}

const drawnHours = 6

func drawPeakInput(t *rapid.T) curtail.PeakInput {
	kw := rapid.Custom(func(t *rapid.T) decimal.Decimal { return exact.Int(rapid.IntRange(0, 12).Draw(t, "kW")) })
	loads := rapid.SliceOfN(kw, drawnHours, drawnHours)
	in := curtail.PeakInput{
		Span: calendar.HoursFrom(midnight, drawnHours), Load: hourly(loads.Draw(t, "load")), CompanyLoad: hourly(loads.Draw(t, "company")),
		Reduction: curtail.Reduction(rapid.IntRange(0, 1).Draw(t, "reading")),
	}
	for _, h := range rapid.SliceOfN(rapid.IntRange(0, drawnHours-1), 0, 10).Draw(t, "hours") {
		in.Curtailed = append(in.Curtailed, curtail.Level{Hour: hour(h), KW: kw.Draw(t, "level")})
	}
	return in
}

func TestPeakIsTheHighestOfAllReconstitutedHours(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := drawPeakInput(t)
		var best interval.Reading
		for r := range in.Load.All() {
			for _, level := range in.Curtailed {
				if level.Hour.Equal(r.Start) {
					r.Value = r.Value.Add(level.KW)
				}
			}
			if best.Start.IsZero() || r.Value.GreaterThan(best.Value) {
				best = r
			}
		}
		if p := testkit.Must(curtail.FindPeak(in)); !p.Hour.Equal(best.Start) || !p.ReconstitutedKW.Equal(best.Value) {
			t.Errorf("got %s kW at %v, want %s at %v", exact.Text(p.ReconstitutedKW), p.Hour, exact.Text(best.Value), best.Start)
		}
	})
}
