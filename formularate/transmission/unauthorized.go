package transmission

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

// A Path is a customer's point-to-point use between two points.
type Path struct {
	// ID is the Path of the reservations on it.
	ID string `json:"id"`
	// Use is the energy or demand delivered.
	Use interval.Series `json:"use"`
	// Facilities selects the loss factor. Only [Settle] needs it.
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
// reservation is authorized too, so both kinds count. A hole in the month is an
// error.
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

// UnauthorizedUsePenalty returns a month's penalty for the excesses, path by
// path. The single highest tier that applies is charged, on the highest excess in
// its span: twice the monthly rate for excesses in more than one calendar week,
// twice the weekly rate for two or more days of one week, and otherwise twice the
// day's rate. The excess pays no delivery charge besides, and the penalty also
// covers the ancillary services that it used.
//
// Weeks run from Monday. Give the previous month's excesses too: where all of
// both months' fall in the week that spans them, that week is charged as one,
// less the previous month's penalty at the rates given.
//
// Schedule 21 § 8.3.
func UnauthorizedUsePenalty(rates Rates, excesses []Excess, month calendar.Month) (Charge, error) {
	var l check.List
	rates.checkDelivery(&l)
	checkExcesses(&l, "excesses", excesses)
	checkMonth(&l, "month", month)
	if err := l.Err(); err != nil {
		return Charge{}, err
	}
	return rates.unauthorizedPenalty(excesses, month), nil
}

func (r Rates) unauthorizedPenalty(excesses []Excess, month calendar.Month) Charge {
	now := excessesIn(excesses, month)
	if len(now) == 0 {
		return Charge{Cite: citeUnauthorized, Summary: "Use never exceeded the capacity reserved."}
	}
	c := Charge{Cite: citeUnauthorized, Working: []statement.Step{r.deliveryStep()}}
	var reasons []string
	rates, before := r.delivery(), excessesIn(excesses, month.Add(-1))
	for i, e := range now {
		if i > 0 && now[i-1].Path == e.Path {
			continue
		}
		own, earlier := onPath(now, e.Path), onPath(before, e.Path)
		if both := slices.Concat(earlier, own); len(earlier) > 0 && inOneWeek(both) {
			week, paid := rates.tier(both), rates.tier(earlier)
			c.add(week)
			c.add(dollars("Less the penalty for that week in "+month.Add(-1).String(), "", paid.Value.Decimal.Neg(), citeUnauthorized, paid))
			reasons = append(reasons, week.Label+" costs "+week.Formula+", less last month's penalty.")
		} else {
			tier := rates.tier(own)
			c.add(tier)
			reasons = append(reasons, tier.Label+" costs "+tier.Formula+".")
		}
	}
	c.Summary = strings.Join(reasons, " ")
	return c
}

// tier prices one path's excesses, which are in order.
func (d DeliveryRates) tier(excesses []Excess) statement.Step {
	top := highestExcess(excesses)
	when, name, rate := "in more than one calendar week", "monthly", d.PerKWMonth
	if len(excesses) == 1 {
		when, name, rate = "on a single day", "daily", d.perKWDay(top.Day)
	} else if inOneWeek(excesses) {
		when, name, rate = "on "+layout.Count(len(excesses), "day")+" of one calendar week", "weekly", d.PerKWWeek
	}
	var days []statement.Step
	for _, e := range excesses {
		days = append(days, value("Highest excess on "+showDay(e.Day), "", e.KW, statement.KW, citeUnauthorized))
	}
	return dollars("Unauthorized use of "+top.Path+" "+when, fmt.Sprintf("2 × %s × the %s rate of %s", showKW(top.KW), name, exact.Dollars(rate)),
		penalty(top.KW, rate), citeUnauthorized, days...)
}

func penalty(kw, perKW decimal.Decimal) decimal.Decimal {
	return kw.Mul(perKW).Mul(exact.Int(penaltyMultiple))
}

func inOneWeek(excesses []Excess) bool {
	return mondayOf(excesses[0].Day) == mondayOf(excesses[len(excesses)-1].Day)
}

func highestExcess(excesses []Excess) Excess {
	return slices.MaxFunc(excesses, func(a, b Excess) int { return a.KW.Cmp(b.KW) })
}

// excessesIn returns those of one month, by path and day.
func excessesIn(excesses []Excess, month calendar.Month) []Excess {
	in := slices.DeleteFunc(slices.Clone(excesses), func(e Excess) bool { return e.Day.Month() != month })
	slices.SortFunc(in, func(a, b Excess) int { return cmp.Or(cmp.Compare(a.Path, b.Path), a.Day.Compare(b.Day)) })
	return in
}

func onPath(excesses []Excess, path string) []Excess {
	return slices.DeleteFunc(slices.Clone(excesses), func(e Excess) bool { return e.Path != path })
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
