package forecast

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/vder"
)

// keepFirstNotes keeps what Settle said of year 0, but for what is untrue of a
// forecast: that an input is not needed, which a later year or another alternative may
// need, and that the company estimated peak hours, where the forecast did.
func (r *report) keepFirstNotes(notes []statement.Note, completed bool) {
	if completed {
		r.Statement.Notes = []statement.Note{{Kind: statement.Review, Text: "The case lacks a series or a peak hour of its own year, so year 0 is itself repeated from other years, and is no settlement."}}
	}
	for _, n := range notes {
		unneeded := strings.HasPrefix(n.Text, "Given, but not needed")
		ours := n.Kind == statement.Estimated && n.Cite != "" && len(r.in.PeakEstimates) == 0
		if !unneeded && !ours {
			n.Text = "Year 0: " + n.Text
			r.Statement.Notes = append(r.Statement.Notes, n)
		}
	}
}

// keepReviews keeps a later year's notes for review, but for those about accounts,
// whose balances are not forecast, and those on a clause that already has one.
func (r *report) keepReviews(year int, notes []statement.Note) {
	for _, n := range notes {
		said := slices.ContainsFunc(r.Statement.Notes, func(kept statement.Note) bool { return kept.Kind == n.Kind && kept.Cite == n.Cite })
		if n.Kind == statement.Review && n.Parties.IsZero() && !said {
			n.Text = fmt.Sprintf("Year %d: %s", year, n.Text)
			r.Statement.Notes = append(r.Statement.Notes, n)
		}
	}
}

// result finishes the statement. What was assumed comes before what Settle said.
func (r *report) result() Result {
	s, end := &r.Statement, r.until.AddYears(r.basis.Years-1)
	s.Title = fmt.Sprintf("Forecast: %s, %v through %v", s.Title, r.in.ReadDates[0], end.AddDays(-1))
	s.Figures = r.figures()
	var w writer
	w.say(statement.Estimated, "This is a forecast, not a bill. The case is year 0, and each later year is settled on the assumptions below.")
	r.noteTotals(&w)
	r.noteSeries(&w)
	if !r.netMetered() {
		r.noteRates(&w)
		r.noteEvents(&w)
	}
	r.noteProject(&w, end)
	s.Notes = append(w.notes, s.Notes...)
	return r.Result
}

// A writer collects notes.
type writer struct{ notes []statement.Note }

func (w *writer) say(kind statement.NoteKind, text string) {
	if n := (statement.Note{Kind: kind, Text: text}); !slices.Contains(w.notes, n) {
		w.notes = append(w.notes, n)
	}
}

func (w *writer) assume(format string, values ...any) {
	w.say(statement.Remark, "Assumed: "+fmt.Sprintf(format, values...))
}

func (r *report) noteTotals(w *writer) {
	kWh := exact.Sum(r.yearly("", func(y Year) decimal.Decimal { return y.KWh }).Values...)
	if r.netMetered() {
		w.say(statement.Remark, "Phase One NEM credits are kWh, so there are no lines. In all the project earns "+exact.Show(exact.Round(kWh, 0))+" kWh.")
		return
	}
	w.say(statement.Remark, "In all: "+perKWh(r.Statement.Total(), kWh)+". Dollars are those of each year, and are not discounted.")
	var sums []string
	for _, s := range r.capacities() {
		sums = append(sums, s.Name+" earns "+exact.Dollars(exact.Sum(s.Values...)))
	}
	if len(sums) > 0 {
		w.say(statement.Remark, "For capacity, if held from the start, "+strings.Join(sums, "; ")+". The lines follow the project's own elections, which may move only to a higher number.")
	}
	for _, a := range alternatives {
		if err := r.unpriced[a]; err != nil {
			w.say(statement.Remark, "Capacity Alternative "+a.String()+" is not compared: "+strings.ReplaceAll(err.Error(), "\n", "; "))
		}
	}
}

// change words a yearly percentage.
func change(percent decimal.Decimal) string {
	switch percent.Sign() {
	case 1:
		return "up " + exact.Show(percent) + "% a year"
	case -1:
		return "down " + exact.Show(percent.Neg()) + "% a year"
	}
	return "with no yearly change"
}

func (r *report) noteSeries(w *writer) {
	w.assume("output repeats by date and standard-time hour, %s; energy taken from the grid repeats unchanged. 29 February repeats the 28th. Each year has its own weekdays and holidays.",
		change(r.DegradationPercent.Neg()))
	if !r.netMetered() {
		w.assume("day-ahead prices repeat in the same way, %s, and the loss factor stays %s.", change(r.EnergyEscalationPercent), exact.Show(r.in.LossFactor))
	}
	for _, s := range r.series(&vder.Input{}, 0) {
		if s.borrowed {
			w.assume("%s does not reach over the case, so its year from %s serves for year 0, unchanged.", s.field, calendar.Format(s.span.Start))
		}
	}
	if first := r.in.ReadDates[0]; first != r.from {
		w.assume("year 0 is the whole case, of %d days. Later years repeat its twelve months from %v.", r.until.Sub(first), r.from)
	}
	// A list of dates has digits, and the name of a set of holidays has none.
	if strings.ContainsAny(r.in.Readings.Holidays.String(), "0123456789") {
		w.say(statement.Review, "readings.holidays is a list of dates, so a year in which it lists none has no holidays.")
	}
}

func (r *report) noteRates(w *writer) {
	w.assume("capacity rates repeat their last twelve months, %s.", change(r.CapacityEscalationPercent))
	const afterLock = "when its lock ends, the %s is paid at the filed rate: the case's last amount, %s."
	w.assume(afterLock, "DRV", change(r.DRVEscalationPercent))
	if r.in.Project.LSRVArea && r.in.Readings.LSRVAfterLock == vder.LSRVContinues {
		w.assume(afterLock, "LSRV", change(r.LSRVEscalationPercent))
	}
	w.assume("the environmental rate, the MTC and the Community Credit stay locked, and the tariff does not change.")
}

func (r *report) noteEvents(w *writer) {
	peaks := func(name string, listed []time.Time) {
		if len(listed) == 0 {
			return
		}
		latest := peaksOf(listed, yearOf(slices.MaxFunc(listed, time.Time.Compare)))
		w.assume("in a year for which the case lists none, %s as in the latest year listed, by date and standard-time hour. The last listed: %s. "+
			"An hour that is neither metered nor estimated has the repeated output of its year.", name, instants(latest))
	}
	peaks("the NYCA peak hour falls", statePeaks(&r.in))
	peaks("the company's peak hours fall", r.in.CompanyPeakHours)
	var starts []time.Time
	for _, c := range callsIn(r.in.LSRVCalls, r.year()) {
		starts = append(starts, c.Start)
	}
	switch {
	case !r.in.Project.LSRVArea:
	case len(starts) == 0:
		w.assume("there is no LSRV call in a year for which the case lists none, as year 0 has none.")
	default:
		w.assume("in a year for which the case lists none, year 0's LSRV calls recur by date and standard-time hour, weekends included. It has %d: %s.", len(starts), instants(starts))
	}
}

func instants(list []time.Time) string {
	var texts []string
	for _, t := range slices.SortedFunc(slices.Values(list), time.Time.Compare) {
		texts = append(texts, calendar.Format(t))
	}
	return strings.Join(texts, ", ")
}

func (r *report) noteProject(w *writer, end calendar.Date) {
	p := &r.in.Project
	w.assume("every credit earned is used. Bills, balances and forfeiture are not forecast.")
	if p.Kind == vder.CDG {
		w.assume("the satellites keep the percentages that the case gives them. The amounts include what the unallocated percentage earns for the bank.")
	}
	if p.Expanded.After(r.from) && p.Expanded.Before(end) {
		w.say(statement.Review, "The project expands on "+p.Expanded.String()+", but every year repeats the output of the case.")
	}
	if term, _ := vder.CompensationTerm(*p); term.Through.Before(end.AddDays(-1)) { // Settle has checked p
		w.say(statement.Remark, "The term's last day is "+term.Through.String()+". Nothing is forecast for the days after it.")
	}
}
