package transmission_test

import (
	"reflect"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

// givenDelivery prints the rates of point-to-point service.
func givenDelivery(t *testing.T, r transmission.Rates) {
	t.Helper()
	spec.Given(t, "a Yearly Delivery Charge of $%v / %v kW = $%v a kW", r.PointToPointRevenueRequirement, r.AnnualPeakKW,
		exact.Div(r.PointToPointRevenueRequirement, r.AnnualPeakKW))
}

func givenScheduling(t *testing.T, r transmission.Rates) {
	t.Helper()
	kw := r.NetworkLoadKW.Add(r.FirmReservedKW.Decimal)
	spec.Given(t, "a scheduling rate of $%v / (%v kW of network load + %v kW reserved) = $%v a kW-year", r.LoadDispatchingCost, r.NetworkLoadKW, r.FirmReservedKW,
		exact.Div(r.LoadDispatchingCost.Decimal, kw))
}

func weekday(t time.Time) string {
	return calendar.DateOf(t).Weekday().String()[:3] + " " + calendar.Format(t)
}

func givenReservations(t *testing.T, reservations []transmission.Reservation) {
	t.Helper()
	for _, r := range reservations {
		price := ""
		if r.AgreedPerKW.Valid {
			price = ", agreed at " + exact.Dollars(r.AgreedPerKW.Decimal) + " a kW"
		}
		spec.Given(t, "reservation %v: %v kW of %v %v service on path %q from %v until %v%v", r.ID, r.KW, r.Service, r.Term, r.Path, weekday(r.Start), weekday(r.End), price)
	}
}

// givenReadings prints those that are not the default.
func givenReadings(t *testing.T, r transmission.Readings) {
	t.Helper()
	v := reflect.ValueOf(r)
	for i := range v.NumField() {
		if !v.Field(i).IsZero() {
			spec.Given(t, "the reading %v is %v", v.Type().Field(i).Tag.Get("json"), v.Field(i).Interface())
		}
	}
}

// givenLoad prints a series as its usual kW and the hours that differ.
func givenLoad(t *testing.T, what string, s interval.Series) {
	t.Helper()
	if s.IsZero() {
		return
	}
	counts, usual := map[string]int{}, ""
	for r := range s.All() {
		kw := exact.Show(r.Value)
		if counts[kw]++; counts[kw] > counts[usual] {
			usual = kw
		}
	}
	text := usual + " kW in each hour"
	for r := range s.All() {
		if kw := exact.Show(r.Value); kw != usual {
			text += ", but " + kw + " kW at " + weekday(r.Start)
		}
	}
	spec.Given(t, "%v of %v", what, text)
}

// givenRoll prints monthly loads and peaks, equal neighbours together.
func givenRoll(t *testing.T, months []transmission.MonthlyLoad) {
	t.Helper()
	first := 0
	for i, m := range months {
		if next := i + 1; next == len(months) || !months[next].LoadKW.Equal(m.LoadKW) || !months[next].PeakKW.Equal(m.PeakKW) {
			spec.Given(t, "a load of %v kW at a system peak of %v kW in each month of %v through %v", m.LoadKW, m.PeakKW, months[first].Month, m.Month)
			first = next
		}
	}
}

// givenInput prints what a bill is made from.
func givenInput(t *testing.T, in transmission.Input) {
	t.Helper()
	spec.Given(t, "a bill for %v through %v", in.From, in.Through)
	if n := in.Network; n != nil {
		spec.Given(t, "a revenue requirement of $%v", in.Rates.RevenueRequirement)
		givenRoll(t, in.State.Months)
		var months []transmission.MonthlyLoad
		for _, m := range n.Months {
			months = append(months, transmission.MonthlyLoad{Month: m.Month, LoadKW: m.LoadKW.Decimal, PeakKW: m.PeakKW})
		}
		givenRoll(t, months)
		givenSystem(t, in.System)
		givenLoad(t, "a customer's load", n.Load)
		if !n.ServiceFrom.IsZero() {
			spec.Given(t, "network service from %v", n.ServiceFrom)
		}
	}
	if len(in.Reservations)+len(in.Paths)+len(in.System.LongTermFirm) > 0 {
		givenDelivery(t, in.Rates)
	}
	if in.Rates.LoadDispatchingCost.Valid {
		givenScheduling(t, in.Rates)
	}
	givenReservations(t, in.Reservations)
	for _, p := range in.Paths {
		givenLoad(t, "use of path "+strconv.Quote(p.ID), p.Use)
	}
	givenExcesses(t, in.State.Excesses)
	if d := in.Distribution; d.SubstationPerMonth.Valid || d.LinePerMonth.Valid || d.DeliveryPoints > 0 {
		spec.Given(t, "dollars a month for substations: %v; for lines: %v; for each of %v delivery points: %v", d.SubstationPerMonth, d.LinePerMonth, d.DeliveryPoints, d.PerDeliveryPointMonth)
	}
	for _, c := range in.Costs {
		spec.Given(t, "a cost of $%v for %v in %v", c.Amount, c.Kind, c.Month)
	}
	if in.Utility != 0 {
		spec.Given(t, "the customer %v, with the election %q and a share for the year of %v", in.Utility, in.Election, in.ServiceYearShare)
	}
	givenFacilities(t, in.Rates)
	givenReadings(t, in.Readings)
}

func givenSystem(t *testing.T, s transmission.System) {
	t.Helper()
	givenLoad(t, "a system load", s.Load)
	givenLoad(t, "a point-to-point load", s.PointToPointLoad)
	if len(s.LongTermFirm) > 0 {
		spec.Given(t, "the system's long-term firm reservations, %v in all:", len(s.LongTermFirm))
		givenReservations(t, s.LongTermFirm)
	}
	if s.FullPerKWMonth.Valid {
		spec.Given(t, "a full rate of $%v a kW-month", s.FullPerKWMonth)
	}
}

func givenFacilities(t *testing.T, r transmission.Rates) {
	t.Helper()
	for _, f := range r.SpecificFacilities {
		until := ""
		if !f.CommonFrom.IsZero() {
			until = ", and is a Common Facility from " + f.CommonFrom.String()
		}
		spec.Given(t, "%v costs $%v a year%v", f.Project, f.PerYear, until)
	}
}

// thenLines checks the sums of a statement's lines, each given as "code: arithmetic".
func thenLines(t *testing.T, s statement.Statement, wants ...string) {
	t.Helper()
	for _, want := range wants {
		code, arithmetic, _ := strings.Cut(want, ": ")
		spec.Then(t, "the amount for "+code, total(s, statement.Code(code)), arithmetic)
	}
}

func total(s statement.Statement, code statement.Code) (sum decimal.Decimal) {
	for _, l := range s.Lines {
		if l.Code == code {
			sum = sum.Add(l.Amount)
		}
	}
	return sum
}

func reviews(s statement.Statement) (texts []string) {
	for _, n := range s.Notes {
		if n.Kind == statement.Review {
			texts = append(texts, n.Text)
		}
	}
	return texts
}

// A billCase is a bill, some of its amounts, and words of its notes for review.
type billCase struct {
	name   string
	in     transmission.Input
	want   []string
	review []string
}

func bills(t *testing.T, cases []billCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			givenInput(t, c.in)
			s := ok(transmission.Settle(c.in))(t).Statement
			thenLines(t, s, c.want...)
			thenReviews(t, s, c.review)
		})
	}
}

func thenReviews(t *testing.T, s statement.Statement, want []string) {
	t.Helper()
	spec.Is(t, "the number of notes for review", len(reviews(s)), len(want))
	testkit.Says(t, strings.Join(reviews(s), "\n"), want...)
}
