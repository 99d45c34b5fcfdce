package transmission

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/statement"
)

// FirmCharge returns a month's charge for the firm reservations in the list.
//
// Yearly and monthly service pay the monthly rate, and for part of a month, that
// part of its days. Weekly service pays a seventh of the weekly rate for each of
// its days in the month. Daily service pays each day's rate, but in a week no more
// than the weekly rate × the highest kW of any of its days. [Readings.Caps] says
// which reservations share that cap, and [Readings.Weeks] when a week begins.
//
// A week that spans two months is capped as a whole: the first month pays for the
// week so far, and the second pays the rest. So the list must hold the earlier
// month's reservations too. Across New Year the earlier days are valued at the
// rates given.
//
// Schedule 21 Sch. 3.
func FirmCharge(rates Rates, reservations []Reservation, month calendar.Month, readings Readings) (Charge, error) {
	return checkedReservedCharge(rates, Firm, reservations, month, readings)
}

// NonFirmCharge returns a month's charge for the non-firm reservations in the
// list. Monthly, weekly and daily service are priced as by [FirmCharge].
//
// Hourly service pays each hour's rate, but in a day no more than that day's
// daily rate, which is lower at weekends, × the highest kW of any of its hours.
// In a week, hourly and daily service together pay no more than the weekly rate ×
// the highest kW that they reserve in any one hour. [Readings.OnPeak] says which
// days have on-peak hours.
//
// Schedule 21 Sch. 4.
func NonFirmCharge(rates Rates, reservations []Reservation, month calendar.Month, readings Readings) (Charge, error) {
	return checkedReservedCharge(rates, NonFirm, reservations, month, readings)
}

func checkedReservedCharge(rates Rates, service Service, reservations []Reservation, month calendar.Month, readings Readings) (Charge, error) {
	var l check.List
	rates.checkDelivery(&l)
	checkReservations(&l, "reservations", reservations)
	checkMonth(&l, "month", month)
	readingsTable.Check(&l, readings)
	if err := l.Err(); err != nil {
		return Charge{}, err
	}
	return rates.reservedCharge(service, reservations, month, readings), nil
}

func (r Rates) reservedCharge(service Service, reservations []Reservation, month calendar.Month, readings Readings) Charge {
	schedule, _ := service.cites()
	c := Charge{Cite: schedule, Working: []statement.Step{r.deliveryStep()}}
	rates, weeks := r.delivery(), calendar.Between(readings.Weeks.of(month.First()), month.Add(1).First())
	var pools []pool
	held := 0
	for _, res := range inOrder(reservations) {
		if res.Service != service || !res.span().Overlaps(weeks) {
			continue
		}
		inMonth := res.span().Intersect(month.Span())
		if !inMonth.IsEmpty() {
			held++
		}
		if res.Term == Daily || res.Term == Hourly {
			if n := len(pools); n == 0 || readings.Caps == CapEachReservation || pools[n-1].reservations[0].Path != res.Path {
				pools = append(pools, pool{rates: rates, readings: readings})
			}
			last := &pools[len(pools)-1]
			last.reservations = append(last.reservations, res)
		} else if !inMonth.IsEmpty() {
			c.add(res.uncapped(rates, daysOf(inMonth), month))
		}
	}
	var saved decimal.Decimal
	for _, p := range pools {
		saved = saved.Add(p.bill(&c, month))
	}
	c.Summary = layout.Count(held, service.String()+" reservation") + " in the month"
	if saved = exact.Cents(saved); saved.IsPositive() {
		c.Summary += "; the caps took off " + exact.Dollars(saved)
	}
	c.Summary += "."
	return c
}

// uncapped prices the days of a yearly, monthly or weekly reservation that fall
// in one month.
func (r Reservation) uncapped(rates DeliveryRates, days int, month calendar.Month) statement.Step {
	schedule, _ := r.Service.cites()
	if r.Term == Weekly {
		price, shown := r.price(rates.PerKWWeek)
		return dollars(r.label(), fmt.Sprintf("%s × %s a week × %d / 7 days", showKW(r.KW), shown, days),
			exact.DivInt(r.KW.Mul(price).Mul(exact.Int(days)), daysPerWeek), schedule)
	}
	price, shown := r.price(rates.PerKWMonth)
	return dollars(r.label(), showKW(r.KW)+" × "+shown+" a month"+showPart(days, month), partOf(r.KW.Mul(price), days, month), schedule)
}

// label names a reservation. One without an id only stands for a price.
func (r Reservation) label() string {
	if r.ID == "" {
		return "Firm " + r.Term.String() + " service"
	}
	return "Reservation " + r.ID + " (" + r.Term.String() + ")"
}

// price returns the lower of the schedule's rate and any agreed price, and how a
// formula shows it.
func (r Reservation) price(rate decimal.Decimal) (decimal.Decimal, string) {
	switch agreed := r.AgreedPerKW.Decimal; {
	case !r.AgreedPerKW.Valid:
		return rate, exact.Dollars(rate)
	case agreed.GreaterThan(exact.Trusted(rate)):
		return rate, exact.Dollars(rate) + " (below the agreed " + exact.Dollars(agreed) + ")"
	default:
		return agreed, exact.Dollars(agreed) + " (agreed)"
	}
}

// anyOf reports whether the list reserves that service within span.
func anyOf(reservations []Reservation, service Service, span calendar.Span) bool {
	return slices.ContainsFunc(reservations, func(r Reservation) bool { return r.Service == service && r.span().Overlaps(span) })
}
