package forecast

import (
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/vder"
)

// statePeaks returns all the NYCA peak hours that in lists.
func statePeaks(in *vder.Input) []time.Time {
	if in.NYCAPeakHour.IsZero() {
		return in.NYCAPeakHours
	}
	return slices.Concat(in.NYCAPeakHours, []time.Time{in.NYCAPeakHour})
}

func yearOf(t time.Time) int { return calendar.DateOf(t).Year() }

// peaksOf returns a calendar year's peak hours: those listed for it, or else on the
// dates of the latest year listed before it, or else of the earliest.
func peaksOf(listed []time.Time, year int) []time.Time {
	if len(listed) == 0 {
		return nil
	}
	model := yearOf(slices.MinFunc(listed, time.Time.Compare))
	for _, t := range listed {
		if yearOf(t) <= year {
			model = max(model, yearOf(t))
		}
	}
	var hours []time.Time
	for _, t := range listed {
		switch yearOf(t) {
		case year:
			hours = append(hours, t)
		case model:
			hours = append(hours, inYear(t, year))
		}
	}
	return hours
}

// setPeaks gives in the peak hours on which its days are paid, with the kW of those
// that its meter does not hold.
func (b *basis) setPeaks(in *vder.Input) {
	in.CompanyPeakHours, in.NYCAPeakHours, in.NYCAPeakHour, in.PeakEstimates = nil, nil, time.Time{}, nil
	for year := in.ReadDates[0].Year(); year <= in.ReadDates[len(in.ReadDates)-1].AddDays(-1).Year(); year++ {
		in.CompanyPeakHours = append(in.CompanyPeakHours, peaksOf(b.in.CompanyPeakHours, year-1)...)
		in.NYCAPeakHours = append(in.NYCAPeakHours, peaksOf(statePeaks(&b.in), year-1)...)
	}
	hours := slices.SortedFunc(slices.Values(slices.Concat(in.CompanyPeakHours, in.NYCAPeakHours)), time.Time.Compare)
	for _, t := range slices.CompactFunc(hours, time.Time.Equal) {
		if hour := calendar.HoursFrom(t, 1); in.Meter.Received.Covers(hour) != nil || in.Meter.Delivered.Covers(hour) != nil {
			in.PeakEstimates = append(in.PeakEstimates, vder.PeakEstimate{Hour: t, KW: b.peakKW(t)})
		}
	}
}

// peakKW returns the net injection in the hour from t: the company's estimate, or
// what the case metered, or the repeated output of the year in which t falls.
func (b *basis) peakKW(t time.Time) decimal.NullDecimal {
	for _, e := range b.in.PeakEstimates {
		if e.Hour.Equal(t) {
			return e.KW
		}
	}
	n := 0
	for !calendar.DateOf(t).Before(b.until.AddYears(n)) {
		n++
	}
	kW, err := b.export.At(t)
	if err != nil || n > 0 {
		kW = b.received.kWh(t).Mul(b.output(n)).Sub(b.delivered.kWh(t))
	}
	return exact.Given(exact.Floor0(kW))
}

// callsIn returns the calls whose last hour is within span.
func callsIn(calls []vder.LSRVCall, span calendar.Span) []vder.LSRVCall {
	return slices.DeleteFunc(slices.Clone(calls), func(c vder.LSRVCall) bool {
		return !span.Contains(calendar.HoursFrom(c.Start, c.Hours).End.Add(-time.Hour))
	})
}

// calls returns the LSRV calls of a later year: those that the case lists for it, or
// else year 0's again.
func (b *basis) calls(n int, span calendar.Span) []vder.LSRVCall {
	if listed := callsIn(b.in.LSRVCalls, span); len(listed) > 0 {
		return listed
	}
	calls := callsIn(b.in.LSRVCalls, b.year())
	for i, c := range calls {
		calls[i] = vder.LSRVCall{Start: yearsLater(c.Start, n), Hours: c.Hours}
	}
	return calls
}
