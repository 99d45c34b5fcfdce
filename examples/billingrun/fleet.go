package main

import (
	"errors"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/vder"
)

const (
	year     = 2019
	readings = 365 * 96
)

// A fleet stands in for a host's database of made-up projects.
type fleet struct {
	// shared is what all accounts have in common, built once: prices and rates.
	shared   vder.Input
	badEvery int
}

func newFleet(badEvery int) (*fleet, error) {
	january := calendar.NewMonth(year, time.January)
	centsPerMWh := make([]int64, readings/4)
	for hour := range centsPerMWh {
		centsPerMWh[hour] = int64(1800 + 90*(hour%24) + 37*(hour%29))
	}
	prices, err := interval.FromScaled(interval.DollarsPerMWh, january.First().Start(), time.Hour, centsPerMWh, -2)
	rate := func(s string) vder.Rate { return vder.FlatRate(decimal.RequireFromString(s)) }
	f := &fleet{badEvery: badEvery, shared: vder.Input{
		Project: vder.Project{
			Kind:                vder.OnSite,
			EligibilityDate:     calendar.NewDate(2018, time.August, 1),
			InterconnectionDate: calendar.NewDate(2018, time.December, 1),
		},
		LBMP:       prices,
		LossFactor: decimal.RequireFromString("1.04"),
		Rates:      vder.Rates{CapacityPerKWh: rate("0.007"), EnvironmentalPerKWh: rate("0.027"), DRVPerKWYear: rate("60")},
	}}
	for month := range january.Through(january.Add(12)) {
		f.shared.ReadDates = append(f.shared.ReadDates, month.First())
	}
	return f, err
}

func (f *fleet) newSettler() settler {
	delivered, received := make([]int64, readings), make([]int64, readings)
	return func(account int) (statement.Statement, error) {
		generate(account, delivered, received)
		n := readings
		if f.badEvery > 0 && account%f.badEvery == 0 {
			n -= 96
		}
		in, start := f.shared, f.shared.ReadDates[0].Start()
		var errDelivered, errReceived error
		in.Meter.Delivered, errDelivered = interval.FromScaled(interval.Wh, start, 15*time.Minute, delivered[:n], 0)
		in.Meter.Received, errReceived = interval.FromScaled(interval.Wh, start, 15*time.Minute, received[:n], 0)
		if err := errors.Join(errDelivered, errReceived); err != nil {
			return statement.Statement{}, err
		}
		result, err := vder.Settle(in)
		return result.Statement, err
	}
}

// generate fills in an account's year of Wh: a steady load under a parabola of
// sunshine from 06:00 to 18:00, whose height changes from day to day.
func generate(account int, delivered, received []int64) {
	load := int64(2000 + account%3001)
	for day := range readings / 96 {
		height := int64(5 + (account%997+day*day)%41)
		for quarter := range 96 {
			export := height*int64(max(0, (quarter-24)*(72-quarter))) - load
			delivered[96*day+quarter], received[96*day+quarter] = max(0, -export), max(0, export)
		}
	}
}
