package curtail_test

import (
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
)

// describe prints all of an input that an amount can depend on.
func describe(t *testing.T, in curtail.Input) {
	t.Helper()
	spec.Given(t, "the months %v through %v", in.From, in.Through)
	describeEvents(t, in.Events...)
	for _, c := range in.Customers {
		spec.Given(t, "%v's load of %v", c.ID, inWords(c.Load))
		if c.BaseEnergyPerKWh.Valid {
			spec.Given(t, "%v's base energy rate of $%v per kWh", c.ID, c.BaseEnergyPerKWh.Decimal)
		} else {
			spec.Given(t, "%v's base energy rate of %v", c.ID, inWords(c.HourlyBaseEnergy))
		}
		for _, hour := range c.ISODRHours {
			spec.Given(t, "%v in ISO-NE's program at %v", c.ID, hour)
		}
		if !c.From.IsZero() {
			spec.Given(t, "%v on the rider from %v", c.ID, c.From)
		}
		if !c.Through.IsZero() {
			spec.Given(t, "%v on the rider through %v", c.ID, c.Through)
		}
	}
	spec.Given(t, "a real-time price of %v", inWords(in.LMP))
	for i, load := range []interval.Series{in.ZoneLoad, in.SystemLoad, in.CompanyLoad} {
		if !load.IsZero() {
			spec.Given(t, "%v load of %v", []string{"Vermont's", "New England's", "the utility's own"}[i], inWords(load))
		}
	}
	describeRates(t, in.Rates)
	if in.Readings != (curtail.Readings{}) {
		spec.Given(t, "the readings %v", string(testkit.Must(json.Marshal(in.Readings))))
	}
	if in.Unmeasured != baseline.RefuseUnmeasured {
		spec.Given(t, "unmeasured: %v", in.Unmeasured)
	}
}

func describeEvents(t *testing.T, events ...curtail.Event) {
	t.Helper()
	for _, e := range events {
		notice := ""
		if !e.Notified.IsZero() {
			notice = ", made at " + calendar.Format(e.Notified)
		}
		if e.Emergency {
			notice += ", in an emergency"
		}
		spec.Given(t, "a request for %v h from %v %v%v", e.Hours, calendar.DateOf(e.Start).Weekday(), e.Start, notice)
	}
}

func describeRates(t *testing.T, r curtail.Rates) {
	t.Helper()
	var list []string
	for i, rate := range []decimal.NullDecimal{r.RNSPerKWMonth, r.ISOSchedulePerKWMonth, r.FCMPerKWYear} {
		if rate.Valid {
			list = append(list, exact.Dollars(rate.Decimal)+[]string{" per kW-month for RNS", " per kW-month for the ISO Schedule", " per kW-year for FCM"}[i])
		}
	}
	if r.CreditPercent.Valid {
		list = append(list, "credited at "+exact.Show(r.CreditPercent.Decimal)+"%")
	}
	spec.Given(t, "rates of %v", strings.Join(list, ", "))
}

// inWords gives a series' most common value, and then each run of others.
func inWords(s interval.Series) string {
	if s.IsZero() {
		return "(not given)"
	}
	count, usual := map[string]int{}, ""
	for r := range s.All() {
		v := exact.Show(r.Value)
		if count[v]++; count[v] > count[usual] {
			usual = v
		}
	}
	text, next := usual+" "+s.Unit().String(), time.Time{}
	for r := range s.All() {
		if v := exact.Show(r.Value); v != usual {
			if r.Start.Equal(next) {
				text += " then " + v
			} else {
				text += "; at " + calendar.DateOf(r.Start).Weekday().String()[:3] + " " + calendar.Format(r.Start) + ", " + v
			}
			next = r.Start.Add(s.Step())
		}
	}
	for _, gap := range s.Gaps() {
		text += "; none for " + gap.String()
	}
	return text
}
