package transmission

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// A ClusterRequest is one request for service among several studied together.
type ClusterRequest struct {
	MW decimal.Decimal
	// Withdrawn is the day of the customer's notice of withdrawal, if it gave one.
	Withdrawn calendar.Date
}

// A StudyCost is dollars spent on a cluster's studies, or on revising them.
type StudyCost struct {
	Incurred calendar.Date
	Amount   decimal.Decimal
}

// StudyDeadline returns the day by which a cluster study is due: 60 days after
// all the customers have executed the study agreement, or after the fifteenth day
// from its tender if that is earlier. Leave allExecuted out while any has not. The
// agreement may set a later day for a complex study.
//
// Schedule 21 Att. B-1 1.3.
func StudyDeadline(tendered, allExecuted calendar.Date) (calendar.Date, error) {
	var l check.List
	checkDate(&l, "tendered", tendered)
	start := tendered.AddDays(agreementDays)
	if !allExecuted.IsZero() {
		if allExecuted.Before(tendered) {
			l.Invalid("all_executed", citeStudyDeadline, "is before the agreement was tendered")
		}
		if allExecuted.Before(start) {
			start = allExecuted
		}
	}
	if err := l.Err(); err != nil {
		return calendar.Date{}, err
	}
	return start.AddDays(studyDays), nil
}

// StudyCostShares returns the dollars that each request pays for a cluster's
// studies. Each cost is shared by MW among the requests that still stood: one
// that was withdrawn shares the costs of the days before its notice, and none from
// that day on. The cents go by largest remainder.
//
// Schedule 21 Att. B-1 1.4.
func StudyCostShares(requests []ClusterRequest, costs []StudyCost) ([]decimal.Decimal, error) {
	var l check.List
	checkCluster(&l, requests)
	for i, c := range costs {
		checkDate(&l, check.Index("costs", i)+".incurred", c.Incurred)
		l.Positive(check.Index("costs", i)+".amount", citeClusterCost, c.Amount)
	}
	if err := l.Err(); err != nil {
		return nil, err
	}
	var total decimal.Decimal
	owed := make([]decimal.Decimal, len(requests))
	for i, c := range costs {
		mw := standingMW(requests, func(r ClusterRequest) bool { return c.Incurred.Before(r.Withdrawn) })
		all := exact.Sum(mw...)
		if all.IsZero() {
			l.Invalid(check.Index("costs", i)+".incurred", citeClusterCost, "is on or after the day on which the last request was withdrawn")
			continue
		}
		total = total.Add(c.Amount)
		for j := range owed {
			owed[j] = owed[j].Add(exact.Div(c.Amount.Mul(mw[j]), all))
		}
	}
	if err := l.Err(); err != nil {
		return nil, err
	}
	return inCents(total, owed), nil
}

// inCents rounds parts that add up to total, by largest remainder. Their guard
// digits are dropped first, so that equal remainders are seen as equal.
func inCents(total decimal.Decimal, parts []decimal.Decimal) []decimal.Decimal {
	if exact.Cents(total).IsZero() {
		return make([]decimal.Decimal, len(parts))
	}
	weights := make([]decimal.Decimal, len(parts))
	for i, p := range parts {
		weights[i] = exact.Trusted(p)
	}
	return exact.Apportion(total, weights)
}

// UpgradeCostShares returns the dollars of a cluster's network upgrades that are
// allocated to each request, by MW. A request that was withdrawn needs no upgrade
// and gets none. The cents go by largest remainder.
//
// Schedule 21 Att. B-1 1.4.
func UpgradeCostShares(requests []ClusterRequest, cost decimal.Decimal) ([]decimal.Decimal, error) {
	var l check.List
	checkCluster(&l, requests)
	l.Positive("cost", citeClusterCost, cost)
	if l.Err() == nil && !slices.ContainsFunc(requests, func(r ClusterRequest) bool { return r.Withdrawn.IsZero() }) {
		l.Invalid("requests", citeClusterCost, "have all been withdrawn")
	}
	if err := l.Err(); err != nil {
		return nil, err
	}
	return exact.Apportion(cost, standingMW(requests, func(ClusterRequest) bool { return false })), nil
}

// standingMW returns each request's MW, or zero for one that was withdrawn and no
// longer counts.
func standingMW(requests []ClusterRequest, stillCounts func(ClusterRequest) bool) []decimal.Decimal {
	mw := make([]decimal.Decimal, len(requests))
	for i, r := range requests {
		if r.Withdrawn.IsZero() || stillCounts(r) {
			mw[i] = r.MW
		}
	}
	return mw
}

func checkCluster(l *check.List, requests []ClusterRequest) {
	if len(requests) == 0 {
		l.Missing("requests", citeClusterCost)
	}
	for i, r := range requests {
		l.Positive(check.Index("requests", i)+".mw", citeClusterCost, r.MW)
	}
}
