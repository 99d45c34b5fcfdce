package command

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/cli"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
)

// An inspection is what was understood of the files.
type inspection struct {
	Format      source.Format `json:"format"`
	Series      []series      `json:"series"`
	Assumptions []string      `json:"assumptions"`
}

type series struct {
	Name            string          `json:"name"`
	Location        string          `json:"location,omitempty"`
	Channel         source.Channel  `json:"channel"`
	Market          source.Market   `json:"market,omitzero"`
	Unit            interval.Unit   `json:"unit"`
	IntervalMinutes json.Number     `json:"interval_minutes"`
	Intervals       int             `json:"intervals"` // that have a value
	Missing         int             `json:"missing_intervals"`
	Estimated       int             `json:"estimated_intervals"`
	Repeats         int             `json:"repeated_intervals"`
	Rounded         int             `json:"rounded_values"`
	FirstStart      time.Time       `json:"first_start"`
	LastEnd         time.Time       `json:"last_end"`
	Total           string          `json:"total"`
	TotalUnit       interval.Unit   `json:"total_unit"`
	Gaps            []calendar.Span `json:"gaps"`
}

func newInspection(file source.File) (inspection, error) {
	r := inspection{Format: file.Format, Assumptions: append([]string{}, file.Assumptions...)}
	for _, t := range file.Tracks {
		s, err := describe(t)
		if err != nil {
			return inspection{}, err
		}
		r.Series = append(r.Series, s)
		if t.Rounded > 0 {
			r.Assumptions = append(r.Assumptions, fmt.Sprintf("Values of %q with more than %d decimal places of %v were rounded half away from zero: %d in all.",
				t.Name, interval.Places, s.Unit, t.Rounded))
		}
	}
	for i, text := range r.Assumptions {
		r.Assumptions[i] = layout.Clean(text)
	}
	return r, nil
}

func describe(t source.Track) (series, error) {
	span, step := t.Series.Span(), t.Series.Step()
	count := func(spans []calendar.Span) (n int) {
		for _, s := range spans {
			n += int(s.Duration() / step)
		}
		return n
	}
	s := series{
		Name: layout.Clean(t.Name), Location: layout.Clean(t.Location), Channel: t.Channel, Market: t.Market, Unit: t.Series.Unit(), TotalUnit: interval.KWh,
		IntervalMinutes: json.Number(exact.Text(exact.Round(exact.DivInt(exact.Int(int(step/time.Second)), 60), 4))),
		Missing:         count(t.Series.Gaps()), Estimated: count(t.Series.Estimated()), Repeats: t.Repeats, Rounded: t.Rounded,
		FirstStart: span.Start.UTC(), LastEnd: span.End.UTC(), Gaps: []calendar.Span{},
	}
	s.Intervals = t.Series.Len() - s.Missing
	if t.Channel == source.Price {
		s.TotalUnit = s.Unit
	}
	present := []calendar.Span{span}
	for _, gap := range t.Series.Gaps() {
		present[len(present)-1].End = gap.Start
		present = append(present, calendar.Span{Start: gap.End, End: span.End})
		s.Gaps = append(s.Gaps, calendar.Span{Start: gap.Start.UTC(), End: gap.End.UTC()})
	}
	total, err := t.Series.SumMasked(span, interval.NewMask(present...))
	s.Total = exact.Text(exact.Round(total, 12)) // five minutes of demand can give a twelfth
	return s, err
}

func (r inspection) writeJSON(w io.Writer) error { return cli.WriteJSON(w, r) }

func (r inspection) writeText(w io.Writer) error {
	const mostGaps = 10
	var b strings.Builder
	line := func(label, format string, args ...any) {
		fmt.Fprintf(&b, "  %-11s"+format+"\n", slices.Insert(args, 0, any(label))...)
	}
	fmt.Fprintf(&b, "Format: %v\n", r.Format)
	for _, s := range r.Series {
		fmt.Fprintf(&b, "\n%q\n", s.Name)
		if s.Location != "" {
			line("location", "%q", s.Location)
		}
		line("channel", "%v, in %v", s.Channel, s.Unit)
		if s.Market != 0 {
			line("market", "%v", s.Market)
		}
		line("span", "%s to %s", s.FirstStart.Format(time.RFC3339), s.LastEnd.Format(time.RFC3339))
		line("intervals", "%d of %s minutes; %d missing, %d estimated, %d repeated", s.Intervals, s.IntervalMinutes, s.Missing, s.Estimated, s.Repeats)
		line("total", "%s %v", s.Total, s.TotalUnit)
		for _, gap := range s.Gaps[:min(len(s.Gaps), mostGaps)] {
			line("gap", "%s to %s", gap.Start.Format(time.RFC3339), gap.End.Format(time.RFC3339))
		}
		if more := len(s.Gaps) - mostGaps; more > 0 {
			line("", "and %d more, which -format json lists", more)
		}
	}
	if len(r.Assumptions) > 0 {
		b.WriteString("\nAssumptions\n  - " + strings.Join(r.Assumptions, "\n  - ") + "\n")
	}
	_, err := io.WriteString(w, b.String())
	return err
}
