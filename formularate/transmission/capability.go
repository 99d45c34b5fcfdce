package transmission

import (
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// A Horizon says how far ahead transfer capability is worked out.
type Horizon uint8

const (
	// Planning is any time further ahead than the [OperatingHorizon].
	Planning Horizon = iota + 1
	// Operating is the [OperatingHorizon].
	Operating
	// Scheduling is the time just before delivery. The attachment gives no length.
	Scheduling
)

var horizonNames = enum.Names[Horizon]{"", "planning", "operating", "scheduling"}

// Commitments are a path's limits, and what is committed on it, at one time.
type Commitments struct {
	// TotalMW is the total transfer capability that the facilities allow.
	TotalMW decimal.Decimal
	// ContractMW is the limit under an interface allocation agreement, if any.
	ContractMW decimal.NullDecimal
	// FirmMW and NonFirmMW are the confirmed reservations.
	FirmMW, NonFirmMW decimal.Decimal
	// RolloverMW is the firm rollover rights that have been exercised.
	RolloverMW decimal.Decimal
	// PostbackMW is the firm capacity that is unscheduled and offered as non-firm.
	PostbackMW decimal.Decimal
}

// A Capability is what may still be reserved on a path.
type Capability struct{ FirmMW, NonFirmMW decimal.Decimal }

// AvailableTransferCapability returns what is left of the lower of a path's
// physical and contractual limits. No margin is set aside, and no result is below
// zero.
//
// Firm capability is the limit less firm reservations and rollovers, and is zero
// in the scheduling horizon. Non-firm capability takes off non-firm reservations
// as well in the planning horizon; in the operating horizon it ignores them and
// adds the postbacks. The attachment has no non-firm formula for the scheduling
// horizon, so that of the operating horizon is used.
//
// Schedule 21 Att. A.
func AvailableTransferCapability(path Commitments, horizon Horizon) (Capability, error) {
	var l check.List
	check.Choice(&l, "horizon", horizonNames, horizon)
	l.Positive("total_mw", citeCapability, path.TotalMW)
	if path.ContractMW.Valid {
		l.NonNegative("contract_mw", citeCapability, path.ContractMW.Decimal)
	}
	l.NonNegative("firm_mw", citeCapability, path.FirmMW)
	l.NonNegative("non_firm_mw", citeCapability, path.NonFirmMW)
	l.NonNegative("rollover_mw", citeCapability, path.RolloverMW)
	l.NonNegative("postback_mw", citeCapability, path.PostbackMW)
	if l.Err() == nil && path.PostbackMW.GreaterThan(path.FirmMW.Add(path.RolloverMW)) {
		l.Invalid("postback_mw", citeCapability, "is more than the firm commitments that it comes from")
	}
	if err := l.Err(); err != nil {
		return Capability{}, err
	}
	left := decimal.Min(path.TotalMW, exact.Or(path.ContractMW, path.TotalMW)).Sub(path.FirmMW).Sub(path.RolloverMW)
	c := Capability{FirmMW: exact.Floor0(left), NonFirmMW: exact.Floor0(left.Add(path.PostbackMW))}
	if horizon == Planning {
		c.NonFirmMW = exact.Floor0(left.Sub(path.NonFirmMW))
	}
	if horizon == Scheduling {
		c.FirmMW = decimal.Decimal{}
	}
	return c, nil
}

// OperatingHorizon returns the time from now to the end of the day after the
// latest noon, Eastern time. At noon that is 36 hours, or 35 or 37 across a change
// of the clocks.
//
// Schedule 21 Att. A.
func OperatingHorizon(now time.Time) (calendar.Span, error) {
	var l check.List
	if !checkInstant(&l, "now", now) {
		return calendar.Span{}, l.Err()
	}
	lastDay := calendar.DateOf(now)
	if !now.Before(lastDay.At(horizonResetHour)) {
		lastDay = lastDay.AddDays(1)
	}
	return calendar.Span{Start: now.In(calendar.Eastern()), End: lastDay.Span().End}, nil
}

// A PathHistory is what decides whether a path's capability must be posted.
type PathHistory struct {
	// Interconnection marks a path between two control areas.
	Interconnection bool
	// Restricted holds the times when service was denied, curtailed or interrupted.
	Restricted []calendar.Span
	// PostingRequested is the day on which a customer last asked for a posting,
	// and ServiceRequested that of the latest request for service. Each may be
	// left out.
	PostingRequested, ServiceRequested calendar.Date
}

// IsPostedPath reports whether a path is a Posted Path on a day: it joins control
// areas; or service was restricted in more than 24 clock hours, or parts of them,
// in the twelve months before that day; or a customer asked for a posting, and at
// most 180 days have passed since then or since a later request for service.
//
// Schedule 21 Att. A.
func IsPostedPath(history PathHistory, day calendar.Date) (bool, error) {
	var l check.List
	checkDate(&l, "day", day)
	for i, s := range history.Restricted {
		field := check.Index("restricted", i)
		if checkInstant(&l, field+".start", s.Start) && checkInstant(&l, field+".end", s.End) && s.IsEmpty() {
			l.Invalid(field+".end", citeCapability, "must be after the start")
		}
	}
	notAfter := func(field string, d calendar.Date) {
		if d.After(day) {
			l.Invalid(field, citeCapability, "is after the day in question")
		}
	}
	notAfter("posting_requested", history.PostingRequested)
	notAfter("service_requested", history.ServiceRequested)
	if err := l.Err(); err != nil {
		return false, err
	}
	hours := map[int64]bool{}
	for _, s := range history.Restricted {
		if s = s.Intersect(calendar.Between(day.AddYears(-1), day)); !s.IsEmpty() {
			s.Start = s.Start.Truncate(time.Hour)
			for hour := range s.Hours() {
				hours[hour.Unix()] = true
			}
		}
	}
	requested := !history.PostingRequested.IsZero() &&
		min(day.Sub(history.PostingRequested), day.Sub(history.ServiceRequested)) <= postingDays
	return history.Interconnection || len(hours) > postingHours || requested, nil
}
