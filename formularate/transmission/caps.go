package transmission

import (
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// A pool is the daily and hourly reservations, of one service, that are capped
// together.
type pool struct {
	reservations []Reservation
	rates        DeliveryRates
	readings     Readings
}

// A tally is the steps that one cap holds down.
type tally struct {
	steps []statement.Step
	// due is their sum, and listed what it would be without the caps within them.
	due, listed decimal.Decimal
	highestKW   decimal.Decimal
}

func (t *tally) add(s statement.Step, listed decimal.Decimal) {
	t.steps, t.due, t.listed = append(t.steps, s), t.due.Add(s.Value.Decimal), t.listed.Add(listed)
}

func (t *tally) reach(kw decimal.Decimal) { t.highestKW = decimal.Max(t.highestKW, kw) }

func (t *tally) capped(label string, perKW decimal.Decimal, cite rule.Cite) statement.Step {
	limit := t.highestKW.Mul(perKW)
	return dollars(label, fmt.Sprintf("the lesser of %s and the cap of %s (%s × %s)",
		exact.Dollars(t.due), exact.Dollars(limit), showKW(t.highestKW), exact.Dollars(perKW)),
		decimal.Min(t.due, limit), cite, t.steps...)
}

// bill adds to c the month's part of each week, and returns what the caps saved.
func (p pool) bill(c *Charge, month calendar.Month) (saved decimal.Decimal) {
	first, next := month.First(), month.Add(1).First()
	for start := p.readings.Weeks.of(first); start.Before(next); start = start.AddDays(daysPerWeek) {
		until := start.AddDays(daysPerWeek)
		if until.After(next) {
			until = next
		}
		if !anyOf(p.reservations, p.reservations[0].Service, calendar.Between(start, until).Intersect(month.Span())) {
			continue
		}
		week, listed := p.week(start, until)
		c.add(week)
		saved = saved.Add(listed).Sub(week.Value.Decimal)
		if earlier, listed := p.week(start, first); listed.IsPositive() {
			c.add(dollars("Less the part of that week that belongs to "+month.Add(-1).String(), "", earlier.Value.Decimal.Neg(), earlier.Cite))
			saved = saved.Sub(listed).Add(earlier.Value.Decimal)
		}
	}
	return saved
}

// week returns the capped charge for a week's days from start up to until, and
// what they would cost without caps.
func (p pool) week(start, until calendar.Date) (statement.Step, decimal.Decimal) {
	var daily, both tally
	_, dailyCite := p.reservations[0].Service.cites()
	for day := start; day.Before(until); day = day.AddDays(1) {
		var dailyKW decimal.Decimal
		for _, r := range p.reservations {
			if r.Term == Daily && r.span().Contains(day.Start()) {
				price, shown := r.price(p.rates.perKWDay(day))
				amount := r.KW.Mul(price)
				daily.add(dollars(r.label()+" on "+showDay(day), showKW(r.KW)+" × "+shown, amount, dailyCite), amount)
				dailyKW = dailyKW.Add(r.KW)
			}
		}
		hourly := p.hours(day)
		if len(hourly.steps) > 0 {
			both.add(hourly.capped("Hourly service on "+showDay(day), p.rates.perKWDay(day), citeHourly), hourly.listed)
		}
		daily.reach(dailyKW)
		both.reach(dailyKW.Add(hourly.highestKW))
	}
	days := fmt.Sprintf(" from %s through %s", showDay(start), showDay(until.AddDays(-1)))
	if path := p.reservations[0].Path; path != "" {
		days += ", on " + path
	}
	dailyStep := daily.capped("Daily service"+days, p.rates.PerKWWeek, dailyCite)
	if len(both.steps) == 0 {
		return dailyStep, daily.listed
	}
	kinds := "Hourly service"
	if len(daily.steps) > 0 {
		kinds = "Hourly and daily service"
		both.add(dailyStep, daily.listed)
	}
	return both.capped(kinds+days, p.rates.PerKWWeek, citeHourly), both.listed
}

// hours prices one day's hourly reservations.
func (p pool) hours(day calendar.Date) tally {
	var t tally
	span := day.Span()
	reserved := make([]decimal.Decimal, span.Duration()/time.Hour)
	for _, r := range p.reservations {
		if r.Term != Hourly || !r.span().Overlaps(span) {
			continue
		}
		on, off := 0, 0
		for hour := range r.span().Intersect(span).Hours() {
			i := hour.Sub(span.Start) / time.Hour
			reserved[i] = reserved[i].Add(r.KW)
			t.reach(reserved[i])
			if p.readings.OnPeak.holds(day, hour.Hour()) {
				on++
			} else {
				off++
			}
		}
		onPrice, onShown := r.price(p.rates.PerKWOnPeakHour)
		offPrice, offShown := r.price(p.rates.PerKWOffPeakHour)
		amount := r.KW.Mul(onPrice.Mul(exact.Int(on)).Add(offPrice.Mul(exact.Int(off))))
		t.add(dollars(r.label(), fmt.Sprintf("%s × (%s × %s + %s × %s)",
			showKW(r.KW), layout.Count(on, "on-peak hour"), onShown, layout.Count(off, "off-peak hour"), offShown), amount, citeHourly), amount)
	}
	return t
}

// holds reports whether the hour that starts at that clock hour is on-peak.
func (o OnPeak) holds(day calendar.Date, hour int) bool {
	return hour >= onPeakFrom && hour < onPeakUntil && (o == OnPeakEveryDay || !day.IsWeekend())
}

func showDay(d calendar.Date) string { return d.Weekday().String()[:3] + " " + d.String() }
