package vder

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

// metered puts the peak hours on the meter in place of their estimates.
func metered(net func(time.Time) int64) edit {
	return func(in *Input) {
		in.PeakEstimates, in.Meter = nil, netMeter(calendar.Between(date("2018-08-01"), date("2019-08-01")), net)
	}
}

func TestPeakWorking(t *testing.T) {
	december := settle(t, older, reads("2019-12-01 2019-12-31"), alternative(Alternative3))
	wantText(t, working(lineOf(t, december, PartyHost, CodeCapacity).Working, ""), `Capacity, Alternative 3: 100 kW × $3.00/kW-month = 300 $
  Net injection in the NYCA peak hour of 2018: 100 kW
    2018-08-01 16:00 EDT, estimated: 100 kW
  Rate in effect: 3 $/kW-month
`)
	mean := lineOf(t, december, PartyHost, CodeDRV).Working[0].Steps[0]
	wantText(t, mean.Label+": "+mean.Formula, "Net injection in the company's ten peak hours of 2018: 1,000 kW ÷ 10")
}

func TestPeakInputs(t *testing.T) {
	testRefusals(t, older, []refusal{
		{"the company's peak hours are required", func(in *Input) { in.CompanyPeakHours = nil }, rule.ErrMissing, "company_peak_hours"},
		{"in winter too", all(reads("2019-01-01 2019-02-01"), func(in *Input) { in.CompanyPeakHours = nil }), rule.ErrMissing, "company_peak_hours"},
		{"from New Year they must be last year's", reads("2020-01-01 2020-02-01"), rule.ErrMissing, "company_peak_hours"},
		{"there are ten", func(in *Input) { in.CompanyPeakHours = in.CompanyPeakHours[1:] }, rule.ErrInvalid, "company_peak_hours"},
		{"each is listed once", func(in *Input) { in.CompanyPeakHours[1] = in.CompanyPeakHours[0].UTC() }, rule.ErrInvalid, "company_peak_hours[1]"},
		{"each starts an hour", func(in *Input) { in.CompanyPeakHours[1] = at("2018-07-01 16:30") }, rule.ErrInvalid, "company_peak_hours[1]"},
		{"none is blank", func(in *Input) { in.CompanyPeakHours[1] = time.Time{} }, rule.ErrMissing, "company_peak_hours[1]"},
		{"the NYCA peak starts an hour", func(in *Input) { in.NYCAPeakHour = at("2018-07-01 16:30") }, rule.ErrInvalid, "nyca_peak_hour"},
		{"a year has one NYCA peak", all(alternative(Alternative3), func(in *Input) { in.NYCAPeakHour = at("2018-08-02 16:00") }), rule.ErrInvalid, "nyca_peak_hour"},
		{"an estimate has its kW", func(in *Input) { in.PeakEstimates[0].KW = decimal.NullDecimal{} }, rule.ErrMissing, "peak_estimates[0].kw"},
		{"an hour has one estimate", func(in *Input) { in.PeakEstimates[1] = in.PeakEstimates[0] }, rule.ErrInvalid, "peak_estimates[1].hour"},
		{"a metered hour has none", all(metered(always(10)), func(in *Input) {
			in.PeakEstimates = []PeakEstimate{{in.CompanyPeakHours[0], given("1")}}
		}), rule.ErrInvalid, "peak_estimates[0]"},
	})
	_, err := Settle(input(older, func(in *Input) { in.PeakEstimates = nil }))
	if _, ok := errors.AsType[*interval.GapError](err); !ok || !strings.Contains(err.Error(), "2018-08-01 16:00 EDT") || !strings.Contains(err.Error(), ", a peak hour") {
		t.Errorf("an unmetered peak hour gave: %v", err)
	}
	_, err = DRV(input(older, func(in *Input) { in.CompanyPeakHours = nil }))
	testkit.Problem(t, err, rule.ErrMissing, "company_peak_hours")
}
