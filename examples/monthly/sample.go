package main

import (
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/vder"
)

// This file stands for a host's own records and meter data. Every figure in it is
// illustrative.

var (
	firstMonth = calendar.NewMonth(2021, time.May)
	lastMonth  = calendar.NewMonth(2021, time.August)
)

const subscribers = 200

// project returns all of the input for those months but the series.
func project(from, through calendar.Month) vder.Input {
	d := decimal.RequireFromString
	in := vder.Input{
		Project: vder.Project{
			Name: "Sample Solar Garden (illustrative)", Kind: vder.CDG,
			EligibilityDate: calendar.NewDate(2020, time.June, 1), InterconnectionDate: firstMonth.First(),
			RatedKW: decimal.NewNullDecimal(d("1000")), Technology: vder.Intermittent,
		},
		LossFactor: d("1.05"),
		Rates: vder.Rates{
			CapacityPerKWh: vder.FlatRate(d("0.007")), EnvironmentalPerKWh: vder.FlatRate(d("0.025")),
			DRVPerKWh: vder.FlatRate(d("0.20")), CommunityCreditPerKWh: vder.FlatRate(d("0.02")),
		},
	}
	for month := from; !month.After(through.Add(1)); month = month.Add(1) {
		in.ReadDates = append(in.ReadDates, month.First())
	}
	for i := range subscribers {
		id := fmt.Sprintf("%07d", 1001+i)
		in.Satellites = append(in.Satellites, vder.Satellite{ID: id, Class: "SC1", MassMarket: true, Percent: decimal.NewNullDecimal(decimal.New(int64(40+i%3*10), -2))})
		for _, period := range in.ReadDates[:len(in.ReadDates)-1] {
			in.Bills = append(in.Bills, vder.Bill{Period: period, Party: id, Charges: decimal.NewNullDecimal(decimal.New(int64(60+i%50), 0))})
		}
	}
	return in
}

// delivery returns the readings that arrive once a month has ended. May's have only
// half the output of its last week, and July's correct that. August's have the two
// channels swapped.
func delivery(month calendar.Month) []reading {
	lastWeekOfMay := calendar.Between(firstMonth.Add(1).First().AddDays(-7), firstMonth.Add(1).First())
	readings := metered(month.Span())
	for i := range readings {
		switch r := &readings[i]; {
		case lastWeekOfMay.Contains(r.hour):
			r.receivedKWh = r.receivedKWh.Mul(decimal.New(5, -1))
		case month == lastMonth:
			r.deliveredKWh, r.receivedKWh = r.receivedKWh, r.deliveredKWh
		}
	}
	if month == firstMonth.Add(2) {
		readings = append(readings, metered(lastWeekOfMay)...)
	}
	return readings
}

// metered returns what really flowed: 600 kW out from 9:00 to 17:00 at $40 per MWh,
// and 2 kW in at other times.
func metered(span calendar.Span) []reading {
	var readings []reading
	for hour := range span.Hours() {
		r := reading{hour: hour, deliveredKWh: decimal.New(2, 0), lbmpPerMWh: decimal.New(25, 0)}
		if hour.Hour() >= 9 && hour.Hour() < 17 {
			r = reading{hour: hour, receivedKWh: decimal.New(600, 0), lbmpPerMWh: decimal.New(40, 0)}
		}
		readings = append(readings, r)
	}
	return readings
}
