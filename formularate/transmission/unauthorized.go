package transmission

import (
	"cmp"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

// A Path is a customer's point-to-point use between two points.
type Path struct {
	// ID is the Path of the reservations on it.
	ID string `json:"id"`
	// Use is the energy or demand delivered.
	Use interval.Series `json:"use"`
	// Facilities selects the loss factor. Without it [Settle] states no losses.
	Facilities Facilities `json:"facilities"`
}

// An Excess is the most by which one day's use of a path exceeded the capacity
// reserved on it.
type Excess struct {
	Path string
	Day  calendar.Date
	KW   decimal.Decimal
}

// UnauthorizedUse returns, in order, the days of a month on which the use of a
// path in some hour was above the capacity reserved on it. Use under a non-firm
// reservation is authorized too, so both kinds count; in [Settle],
// [Readings.Authorized] can count firm ones alone. A hole in the month is an error.
//
// Schedule 21 § 8.3.
func UnauthorizedUse(path Path, reservations []Reservation, month calendar.Month) ([]Excess, error) {
	var l check.List
	if path.ID == "" {
		l.Missing("path.id", citeUnauthorized)
	}
	checkReservations(&l, "reservations", reservations)
	checkMonth(&l, "month", month)
	if err := l.Err(); err != nil {
		return nil, err
	}
	hours, ok := hoursOf(&l, "path.use", citeUnauthorized, path.Use, month.Span())
	if !ok {
		return nil, l.Err()
	}
	excesses, _ := compareUse(path.ID, hours, reservations)
	return excesses, nil
}

// compareUse returns the excesses in whole days of hourly use, and a chart of the
// day of the highest.
func compareUse(path string, hours interval.Series, reservations []Reservation) ([]Excess, *statement.Figure) {
	span := hours.Span()
	index := func(t time.Time) int { return int(t.Sub(span.Start) / time.Hour) }
	reserved := make([]decimal.Decimal, hours.Len())
	for _, r := range reservations {
		if r.Path == path {
			for hour := range r.span().Intersect(span).Hours() {
				reserved[index(hour)] = reserved[index(hour)].Add(r.KW)
			}
		}
	}
	var excesses []Excess
	for use := range hours.All() {
		if over := exact.Trusted(use.Value).Sub(reserved[index(use.Start)]); over.IsPositive() {
			day := calendar.DateOf(use.Start)
			if len(excesses) == 0 || excesses[len(excesses)-1].Day != day {
				excesses = append(excesses, Excess{Path: path, Day: day})
			}
			last := &excesses[len(excesses)-1]
			last.KW = decimal.Max(last.KW, over)
		}
	}
	if len(excesses) == 0 {
		return nil, nil
	}
	day := highestExcess(excesses).Day
	chart := &statement.Figure{
		Kind: statement.LineChart, Title: "Use of " + path + " on " + day.String(), Axis: "Hour starting", Unit: statement.KW,
		Series: []statement.Series{{Name: "Use"}, {Name: "Reserved"}}, MarkedAs: "above the reservation",
	}
	for use := range hours.Slice(day.Span()).All() {
		capacity := reserved[index(use.Start)]
		if exact.Trusted(use.Value).GreaterThan(capacity) {
			chart.Marked = append(chart.Marked, len(chart.Labels))
		}
		chart.Labels = append(chart.Labels, use.Start.In(calendar.Eastern()).Format("15:04"))
		chart.Series[0].Values = append(chart.Series[0].Values, use.Value)
		chart.Series[1].Values = append(chart.Series[1].Values, capacity)
	}
	return excesses, chart
}

func highestExcess(excesses []Excess) Excess {
	return slices.MaxFunc(excesses, func(a, b Excess) int { return a.KW.Cmp(b.KW) })
}

// excessesIn returns those of one month, by path and day.
func excessesIn(excesses []Excess, month calendar.Month) []Excess {
	in := only(excesses, func(e Excess) bool { return e.Day.Month() == month })
	slices.SortFunc(in, func(a, b Excess) int { return cmp.Or(cmp.Compare(a.Path, b.Path), a.Day.Compare(b.Day)) })
	return in
}

// only returns a new list of the items that keep holds for.
func only[T any](items []T, keep func(T) bool) (kept []T) {
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

func checkExcesses(l *check.List, field string, excesses []Excess) {
	seen := map[Excess]bool{}
	for i, e := range excesses {
		at, key := check.Index(field, i), Excess{Path: e.Path, Day: e.Day}
		if e.Path == "" {
			l.Missing(at+".path", citeUnauthorized)
		}
		if checkDate(l, at+".day", e.Day) && seen[key] {
			l.Invalid(at+".day", citeUnauthorized, "repeats "+e.Day.String()+"; give each day's highest excess once")
		}
		seen[key] = true
		l.Positive(at+".kw", citeUnauthorized, e.KW)
	}
}
