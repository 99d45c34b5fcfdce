package curtail

import (
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
)

// PeakInput is what [FindPeak] needs.
type PeakInput struct {
	// Span is the month or the year.
	Span calendar.Span
	// Load is that of the Vermont zone or of New England. It must cover Span.
	Load interval.Series
	// Curtailed holds initial levels, in any order. Those of one hour are added
	// up, and those outside Span play no part.
	Curtailed []Level
	Reduction Reduction
	// CompanyLoad is the utility's own, for the reading of that name.
	CompanyLoad interval.Series
}

// A Level is the kW curtailed in the hour that starts at Hour.
type Level struct {
	Hour time.Time
	KW   decimal.Decimal
}

// A Peak is the highest hour of a period, with and without curtailment.
type Peak struct {
	// Hour is the start of the hour of the highest reconstituted load,
	// ReconstitutedKW, of which CurtailedKW was added back.
	Hour                         time.Time
	ReconstitutedKW, CurtailedKW decimal.Decimal
	// ActualHour is the start of the hour of the highest actual load, ActualKW.
	ActualHour time.Time
	ActualKW   decimal.Decimal
	// ReductionKW is what the customers share. It is from zero to CurtailedKW.
	ReductionKW decimal.Decimal
}

// FindPeak adds the initial levels back to a load, and returns its peak and the
// reduction in it ([Readings.Reduction]). Of equal hours the earliest is the peak.
//
// Load Response Rider, Reconstituted Demand Levels.
func FindPeak(in PeakInput) (Peak, error) {
	var l check.List
	l.Hour("span.start", in.Span.Start)
	l.Hour("span.end", in.Span.End)
	checkLoad(&l, "load", citeReconstituted, in.Load)
	if check.Choice(&l, "readings.reduction", reductionNames, in.Reduction) && in.Reduction == CompanyLoad {
		checkLoad(&l, "company_load", citeLevel, in.CompanyLoad)
	}
	for i, level := range in.Curtailed {
		l.Hour(check.Index("curtailed", i)+".hour", level.Hour)
		l.NonNegative(check.Index("curtailed", i)+".kw", citeLevel, level.KW)
	}
	if err := l.Err(); err != nil {
		return Peak{}, err
	}
	r := in.reconstitute(&l, "load")
	return r.Peak, l.Err()
}

// A reconstitution is a peak with what its working shows.
type reconstitution struct {
	Peak
	hourly interval.Series
	added  map[int64]decimal.Decimal // by the Unix time of the hour
	// The utility's own actual load in Hour and in ActualHour, if it was needed.
	companyKW, companyAtActualKW decimal.Decimal
}

// reconstitute does the work of FindPeak on checked input. It returns the zero
// value if it records a problem.
func (in PeakInput) reconstitute(l *check.List, field string) reconstitution {
	if in.Load.IsZero() {
		l.Missing(field, citeReconstituted)
		return reconstitution{}
	}
	r, err := in.highest()
	if !l.Add(field, citeReconstituted, err) {
		return reconstitution{}
	}
	r.ReductionKW = r.ReconstitutedKW.Sub(r.ActualKW)
	if in.Reduction == CompanyLoad && r.CurtailedKW.IsPositive() {
		if in.CompanyLoad.IsZero() {
			l.MissingBecause("company_load", citeLevel, "is required by the reading company-load")
			return reconstitution{}
		}
		if r.companyKW, err = hourlyLoad(in.CompanyLoad, r.Hour); err == nil {
			r.companyAtActualKW, err = hourlyLoad(in.CompanyLoad, r.ActualHour)
		}
		if !l.Add("company_load", citeLevel, err) {
			return reconstitution{}
		}
		r.ReductionKW = exact.Clamp(r.companyKW.Add(r.CurtailedKW).Sub(r.companyAtActualKW), decimal.Decimal{}, r.CurtailedKW)
	}
	return r
}

// highest finds both peaks. Adding back only raises a load, so the reconstituted
// peak is either the actual one or a curtailed hour.
func (in PeakInput) highest() (r reconstitution, err error) {
	if err = in.Load.Covers(in.Span); err == nil {
		r.hourly, err = in.Load.Slice(in.Span).HourlyEnergy()
	}
	var actual interval.Reading
	if err == nil {
		actual, err = r.hourly.Max(in.Span)
	}
	if err != nil {
		return r, err
	}
	r.Peak = Peak{Hour: actual.Start, ReconstitutedKW: actual.Value, ActualHour: actual.Start, ActualKW: actual.Value}
	r.added = map[int64]decimal.Decimal{}
	for _, level := range in.Curtailed {
		if !in.Span.Contains(level.Hour) {
			continue
		}
		r.added[level.Hour.Unix()] = exact.Plus(r.added[level.Hour.Unix()], level.KW)
		load, added := r.at(level.Hour)
		kw := load.Add(added)
		if order := exact.Trusted(kw).Cmp(exact.Trusted(r.ReconstitutedKW)); order > 0 || order == 0 && level.Hour.Before(r.Hour) {
			r.Hour, r.ReconstitutedKW, r.CurtailedKW = level.Hour.In(calendar.Eastern()), decimal.Max(kw, r.ActualKW), added
		}
	}
	return r, nil
}

// at returns the actual load of an hour of the period, and what is added back.
func (r *reconstitution) at(hour time.Time) (load, added decimal.Decimal) {
	load, _ = r.hourly.At(hour) // hourly covers the period
	return load, r.added[hour.Unix()]
}
