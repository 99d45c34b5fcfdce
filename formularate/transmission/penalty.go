package transmission

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// UnauthorizedUsePenalty returns a month's penalty for the excesses, path by
// path. The single highest tier that applies is charged, on the highest excess in
// its span: twice the monthly rate for excesses in more than one calendar week,
// twice the weekly rate for two or more days of one week, and otherwise twice the
// day's rate.
//
// Give the earlier months' excesses too, as [State.Excesses] holds them. A week
// with excesses on both sides of a month's end is one week: the later month pays
// the weekly tier less what the earlier month's penalty already covers, at the
// rates given. If either month has other excesses, the later one pays its own tier
// instead where that is more. So more use never lowers the months' total.
//
// Here weeks run from Monday, and the penalty covers both the delivery of the excess
// and the ancillary services that it used. In [Settle], [Readings.Weeks],
// [Readings.PenaltyPaths], [Readings.ExcessDelivery] and [Readings.AncillaryPenalty]
// change that.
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
	return rates.unauthorizedPenalty(excesses, month, Readings{}), nil
}

func (r Rates) unauthorizedPenalty(excesses []Excess, month calendar.Month, readings Readings) Charge {
	if len(excessesIn(excesses, month)) == 0 {
		return Charge{Cite: citeUnauthorized, Summary: "Use never exceeded the capacity reserved."}
	}
	c := Charge{Cite: citeUnauthorized, Working: []statement.Step{r.deliveryStep()}}
	scales := []tiers{{"Unauthorized use of", penaltyMultiple, r.delivery(), readings.Weeks, citeUnauthorized}}
	if readings.ExcessDelivery == ChargedBesides {
		scales = append(scales, tiers{"Delivery of the excess on", 1, r.delivery(), readings.Weeks, citeUnauthorized})
	}
	if readings.AncillaryPenalty == ChargedBesides {
		rates := spread(r.LoadDispatchingCost.Decimal, r.NetworkLoadKW.Add(r.FirmReservedKW.Decimal))
		scales = append(scales, tiers{"Unauthorized use of ancillary services on", penaltyMultiple, rates, readings.Weeks, citeAncillary})
		c.Working = append(c.Working, r.schedulingRate())
	}
	var reasons []string
	paths := readings.PenaltyPaths.group(excesses)
	for _, path := range slices.Sorted(maps.Keys(paths)) {
		for _, t := range scales {
			steps, _ := t.month(paths[path], month)
			for _, s := range steps {
				c.add(s)
			}
			if len(steps) > 0 {
				reasons = append(reasons, steps[0].Label+" costs "+steps[0].Formula+strings.Repeat(", less last month's charge", len(steps)-1)+".")
			}
		}
	}
	c.Summary = strings.Join(reasons, " ")
	return c
}

// group returns the excesses that share a tier, by the name of their path.
func (p PenaltyPaths) group(excesses []Excess) map[string][]Excess {
	groups := map[string][]Excess{}
	for _, e := range excesses {
		if p == PenaltyAllPaths {
			e.Path = "all paths"
		}
		if i := slices.IndexFunc(groups[e.Path], func(o Excess) bool { return o.Day == e.Day }); i >= 0 {
			groups[e.Path][i].KW = groups[e.Path][i].KW.Add(e.KW)
		} else {
			groups[e.Path] = append(groups[e.Path], e)
		}
	}
	return groups
}

// tiers is the scale of § 8.3, at some multiple of some rates.
type tiers struct {
	what     string
	multiple int
	rates    DeliveryRates
	weeks    WeekStart
	cite     rule.Cite
}

// month returns the steps that make up one path's charge for a month, and the part
// of it that counts toward a week which runs on into the next. What a week that ran
// in from the month before has claimed cannot count a second time.
func (t tiers) month(excesses []Excess, month calendar.Month) (steps []statement.Step, unclaimed decimal.Decimal) {
	now := excessesIn(excesses, month)
	if len(now) == 0 {
		return nil, decimal.Decimal{}
	}
	own, spanning := t.tier(now), t.weeks.spanning(excesses, month)
	if spanning == nil {
		return []statement.Step{own}, own.Value.Decimal
	}
	week := t.tier(spanning)
	before, paid := t.month(excesses, month.Add(-1))
	rest := week.Value.Decimal.Sub(paid)
	if alone := len(spanning) == len(now)+len(excessesIn(excesses, month.Add(-1))); alone || rest.GreaterThan(own.Value.Decimal) {
		label := "Less the part of the charge for " + month.Add(-1).String() + " that covers that week"
		return []statement.Step{week, dollars(label, "", paid.Neg(), t.cite, before[0])}, decimal.Decimal{}
	}
	return []statement.Step{own}, own.Value.Decimal.Sub(exact.Floor0(rest))
}

// tier prices one path's excesses, which are in order.
func (t tiers) tier(excesses []Excess) statement.Step {
	top := highestExcess(excesses)
	when, name, rate := "in more than one calendar week", "monthly", t.rates.PerKWMonth
	if len(excesses) == 1 {
		when, name, rate = "on a single day", "daily", t.rates.perKWDay(top.Day)
	} else if t.weeks.of(excesses[0].Day) == t.weeks.of(excesses[len(excesses)-1].Day) {
		when, name, rate = "on "+layout.Count(len(excesses), "day")+" of one calendar week", "weekly", t.rates.PerKWWeek
	}
	var days []statement.Step
	for _, e := range excesses {
		days = append(days, value("Highest excess on "+showDay(e.Day), "", e.KW, statement.KW, citeUnauthorized))
	}
	return dollars(t.what+" "+top.Path+" "+when, fmt.Sprintf("%d × %s × the %s rate of %s", t.multiple, showKW(top.KW), name, exact.Dollars(rate)),
		top.KW.Mul(rate).Mul(exact.Int(t.multiple)), t.cite, days...)
}

// spanning returns the excesses of the week in which a month begins, if it has
// some on both sides of that day.
func (w WeekStart) spanning(excesses []Excess, month calendar.Month) []Excess {
	week := only(excesses, func(e Excess) bool { return w.of(e.Day) == w.of(month.First()) })
	before, after := excessesIn(week, month.Add(-1)), excessesIn(week, month)
	if len(before) == 0 || len(after) == 0 {
		return nil
	}
	return slices.Concat(before, after)
}

// carried returns the excesses that can bear on the penalty of the month after.
func (w WeekStart) carried(excesses []Excess, month calendar.Month) []Excess {
	if w.spanning(excesses, month) == nil {
		return excessesIn(excesses, month)
	}
	return slices.Concat(w.carried(excesses, month.Add(-1)), excessesIn(excesses, month))
}
