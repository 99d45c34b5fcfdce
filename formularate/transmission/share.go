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

// sharePlaces is where a Load Ratio Share is cut off.
const sharePlaces = 40

// A MonthlyLoad is one month of a customer's twelve-month roll.
type MonthlyLoad struct {
	Month calendar.Month
	// LoadKW is the customer's [LocalNetworkLoad] and PeakKW the [SystemPeak].
	LoadKW, PeakKW decimal.Decimal
	// Estimated reports whether either rests on estimated values.
	Estimated bool
}

// A Share is a customer's Load Ratio Share in one month.
type Share struct {
	// Ratio is LoadKW / PeakKW, from 0 to 1. It is cut off at 40 places, never
	// rounded up, so the shares of all customers do not add up to more than one.
	Ratio decimal.Decimal
	// LoadKW and PeakKW are the averages of Months.
	LoadKW, PeakKW decimal.Decimal
	// Months are the twelve that end with the month billed, or those of them that
	// [NewcomerMonthsServed] leaves.
	Months []MonthlyLoad
}

// LoadRatioShare returns the share that twelve consecutive months give: the
// average of the customer's loads over the average of the system's peaks. That is
// not the average of twelve ratios. The month billed is the last of the twelve.
// A new customer's months before service count as zero; in [Settle],
// [Readings.Newcomer] can leave them out.
//
// Schedule 21 § 1.9.
func LoadRatioShare(months []MonthlyLoad) (Share, error) {
	var l check.List
	if len(months) != rollMonths {
		l.Invalid("months", citeShare, "holds "+layout.Count(len(months), "month")+", but twelve are due")
	}
	checkRoll(&l, "months", months)
	if err := l.Err(); err != nil {
		return Share{}, err
	}
	return shareOf(months), nil
}

// LoadRatioShares returns each customer's [LoadRatioShare] in a month, from the
// hourly loads of the twelve months that end with it.
//
// A hole in the system's load, or in a customer's in a peak hour, is an error that
// names the hour. So are loads that together exceed a system peak. A customer's
// [Network.Months] are not read.
//
// Schedule 21 § 1.9.
func LoadRatioShares(system System, customers []Network, month calendar.Month) ([]Share, error) {
	peaks, err := system.checkedPeaks(month, rollMonths)
	var l check.List
	l.Add("", "", err)
	for i, n := range customers {
		n.check(&l, check.Index("customers", i))
	}
	if err := l.Err(); err != nil {
		return nil, err
	}
	rolls, totals := make([][]MonthlyLoad, len(customers)), make([]decimal.Decimal, rollMonths)
	for i, n := range customers {
		for j, p := range peaks {
			m, _, ok := n.at(&l, check.Index("customers", i), p)
			if !ok {
				break
			}
			rolls[i], totals[j] = append(rolls[i], m), totals[j].Add(m.LoadKW)
		}
	}
	for j, p := range peaks {
		checkWithinPeak(&l, "customers", calendar.DateOf(p.Hour).Month(), totals[j], p.KW)
	}
	if err := l.Err(); err != nil {
		return nil, err
	}
	shares := make([]Share, len(customers))
	for i, roll := range rolls {
		shares[i] = shareOf(roll)
	}
	return shares, nil
}

// at returns the customer's load at a month's peak, and its working.
func (n Network) at(l *check.List, field string, p Peak) (MonthlyLoad, NetworkLoad, bool) {
	month := calendar.DateOf(p.Hour).Month()
	load, ok := n.loadAt(l, field, p.Hour)
	return MonthlyLoad{Month: month, LoadKW: load.KW, PeakKW: p.KW, Estimated: p.Estimated || load.Estimated},
		load, ok && checkWithinPeak(l, field+".load", month, load.KW, p.KW)
}

func checkWithinPeak(l *check.List, field string, month calendar.Month, loadKW, peakKW decimal.Decimal) bool {
	above := exact.Trusted(loadKW).GreaterThan(exact.Trusted(peakKW))
	if above {
		l.Invalid(field, citeShare, fmt.Sprintf("the load of %s in %s is above the system peak of %s", showKW(loadKW), month, showKW(peakKW)))
	}
	return !above
}

func checkRoll(l *check.List, field string, months []MonthlyLoad) {
	for i, m := range months {
		at := check.Index(field, i)
		if checkMonth(l, at+".month", m.Month) && i > 0 && m.Month.Sub(months[i-1].Month) != 1 {
			l.Invalid(at+".month", citeShare, fmt.Sprintf("is %s, which does not follow %s; no month may be missing or repeated", m.Month, months[i-1].Month))
		}
		load, peak := l.NonNegative(at+".load_kw", citeLoad, m.LoadKW), l.Positive(at+".peak_kw", citePeak, m.PeakKW)
		if load && peak {
			checkWithinPeak(l, at+".load_kw", m.Month, m.LoadKW, m.PeakKW)
		}
	}
}

func shareOf(months []MonthlyLoad) Share {
	var loads, peaks decimal.Decimal
	for _, m := range months {
		loads, peaks = loads.Add(m.LoadKW), peaks.Add(m.PeakKW)
	}
	ratio, _ := loads.QuoRem(peaks, sharePlaces)
	return Share{Ratio: ratio, LoadKW: exact.DivInt(loads, len(months)), PeakKW: exact.DivInt(peaks, len(months)), Months: slices.Clone(months)}
}

// last returns the month billed.
func (s Share) last() MonthlyLoad { return s.Months[len(s.Months)-1] }

// step shows the share with its months, above the steps of the last one.
func (s Share) step(steps ...statement.Step) statement.Step {
	roll := &statement.Figure{
		Kind: statement.LineChart, Title: "Load at each month's system peak", Axis: "Month", Unit: statement.KW,
		Series: []statement.Series{{Name: "Local Network Load"}, {Name: "System peak", TableOnly: true}},
		Marked: []int{len(s.Months) - 1}, MarkedAs: "month billed",
	}
	for _, m := range s.Months {
		roll.Labels = append(roll.Labels, m.Month.String())
		roll.Series[0].Values = append(roll.Series[0].Values, m.LoadKW)
		roll.Series[1].Values = append(roll.Series[1].Values, m.PeakKW)
	}
	step := value("Load Ratio Share", fmt.Sprintf("%s average load / %s average peak, %s to %s",
		showKW(s.LoadKW), showKW(s.PeakKW), s.Months[0].Month, s.last().Month),
		s.Ratio.Shift(2), statement.Percent, citeShare, steps...)
	step.Figure = roll
	return step
}
