package transmission

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/internal/check"
)

// Input is one customer's service in one or more months of a Service Year. It
// needs Network, Reservations or Paths.
type Input struct {
	// Customer is the party on the statement.
	Customer string `json:"customer"`
	// From and Through are the months to bill, both included.
	From    calendar.Month `json:"from"`
	Through calendar.Month `json:"through"`
	Rates   Rates          `json:"rates"`

	// Network is the customer's Local Network Service, if it takes any. Each month
	// from eleven before From is taken from Network.Months, or else from the State,
	// or else from the hourly loads of Network and System.
	Network *Network `json:"network"`
	System  System   `json:"system"`
	// DirectAssignmentPlant is the dollars invested in transmission plant that
	// serves this customer alone, if there is any.
	DirectAssignmentPlant decimal.NullDecimal `json:"direct_assignment_plant"`

	// Reservations is the customer's point-to-point service. Include those in the
	// week that leads into From, since they count toward its cap.
	Reservations []Reservation `json:"reservations"`
	// Paths holds its metered use. If any is given, the path of each reservation in
	// the months billed must be listed, with or without its use.
	Paths []Path `json:"paths"`
	// Holidays are those of the request windows. The zero value is NERC's.
	Holidays calendar.Holidays `json:"holidays"`

	// Distribution is the customer's substation, line and metering charges. A
	// network customer must have the last.
	Distribution formularate.Charges `json:"distribution"`
	Curtailments []Curtailment       `json:"curtailments"`
	Costs        []Cost              `json:"costs"`

	// Utility is given for a customer that Attachments F-1 to F-3 or G name, and
	// Election for a network customer that F-2 names.
	Utility  Utility  `json:"utility"`
	Election Election `json:"election"`
	// ServiceYearShare is the Load Ratio Share for the whole Service Year, as a
	// ratio, by which an F-3 credit is indexed. If it is left out, each month's own
	// share is the estimate.
	ServiceYearShare decimal.NullDecimal `json:"service_year_share"`

	// State is that of the settlement that ended the month before From.
	State    State    `json:"state"`
	Readings Readings `json:"readings"`
}

// check returns every problem that shows without reading a series.
func (in Input) check() error {
	var l check.List
	if in.Customer == "" {
		l.Missing("customer", "")
	}
	in.checkMonths(&l)
	readingsTable.Check(&l, in.Readings)
	if in.Network == nil && len(in.Reservations) == 0 && len(in.Paths) == 0 {
		l.MissingBecause("network", "", "is required where there are no reservations or paths")
	}
	if in.Network != nil {
		in.Network.check(&l, "network")
		check.Choice(&l, "network.facilities", facilitiesNames, cmp.Or(in.Network.Facilities, TransmissionOnly))
		in.Network.checkMonths(&l)
		in.System.check(&l)
		if in.From.Before(in.Network.ServiceFrom) {
			l.Invalid("from", "", "is before network service starts in "+in.Network.ServiceFrom.String())
		}
	}
	in.checkPaths(&l)
	in.checkEvents(&l)
	in.checkDistribution(&l)
	in.checkCredits(&l)
	in.checkRates(&l, false)
	if l.Add("state", "", in.State.check()) && !in.State.IsZero() {
		if in.State.Customer != in.Customer {
			l.Invalid("state.customer", "", fmt.Sprintf("is %q, but the customer is %q", in.State.Customer, in.Customer))
		}
		if in.State.Through.Add(1) != in.From {
			l.Invalid("state.through", "", fmt.Sprintf("is %s, so the next month to bill is %s", in.State.Through, in.State.Through.Add(1)))
		}
	}
	return l.Err()
}

func (in Input) checkMonths(l *check.List) {
	from, through := checkMonth(l, "from", in.From), checkMonth(l, "through", in.Through)
	switch {
	case !from || !through:
	case in.From.Before(firstMonth):
		l.Ineligible("from", citeEffectivePeriod, "is before the schedule took effect in "+firstMonth.String())
	case in.Through.Before(in.From):
		l.Invalid("through", "", "is before from")
	case in.Through.Year() != in.From.Year():
		l.Invalid("through", citeServiceYear, "is in another Service Year than from; settle each year with its own rates")
	}
}

func (in Input) checkPaths(l *check.List) {
	checkReservations(l, "reservations", in.Reservations)
	check.IDs(l, "paths", in.Paths, func(p Path) string { return p.ID })
	for i, p := range in.Paths {
		check.Choice(l, check.Index("paths", i)+".facilities", facilitiesNames, cmp.Or(p.Facilities, TransmissionOnly))
	}
	for i, r := range in.Reservations {
		if len(in.Paths) > 0 && r.span().Overlaps(in.span()) && !slices.ContainsFunc(in.Paths, func(p Path) bool { return p.ID == r.Path }) {
			l.Invalid(check.Index("reservations", i)+".path", "", fmt.Sprintf("%q is not the id of one of the paths", r.Path))
		}
	}
}

func (in Input) checkEvents(l *check.List) {
	for i, c := range in.Curtailments {
		field := check.Index("curtailments", i)
		c.check(l, field, in.Reservations)
		if c.Reservation == "" && in.Network == nil {
			l.MissingBecause(field+".reservation", citeNetworkFailure, "is required, since the customer takes no network service")
		}
		if j := slices.IndexFunc(in.Curtailments[:i], func(o Curtailment) bool {
			return o.Reservation == c.Reservation && o.Ordered.Equal(c.Ordered)
		}); j >= 0 {
			l.Invalid(field+".ordered", "", "repeats the order of "+check.Index("curtailments", j))
		}
	}
	for i, c := range in.Costs {
		field := check.Index("costs", i)
		check.Choice(l, field+".kind", costKindNames, c.Kind)
		checkMonth(l, field+".month", c.Month)
		if l.Given(field+".amount", "", c.Amount) && c.Kind == Redispatch {
			l.NonNegative(field+".amount", citeRedispatch, c.Amount.Decimal)
		}
		if c.Kind == Redispatch && in.Network == nil {
			l.Ineligible(field+".kind", citeRedispatch, "only a network customer shares the cost of redispatch")
		}
	}
}

func (in Input) checkDistribution(l *check.List) {
	// The charges are the same in any month and for any name.
	_, err := in.Distribution.Lines("any", firstMonth)
	if l.Add("distribution", "", err) && in.Network != nil && !in.Distribution.PerDeliveryPointMonth.Valid {
		l.MissingBecause("distribution.per_delivery_point_month", citeDemand, "is required, with delivery_points, for network service")
	}
}

// checkRevision refuses one set of point-to-point distribution charges for both
// sides of a day on which they are revised.
func (in Input) checkRevision(l *check.List) {
	june := calendar.NewMonth(in.From.Year(), time.June)
	lines, _ := in.Distribution.Lines("any", firstMonth)
	if in.Network == nil && len(lines) > 0 && june.Year() >= firstRevisionYear && in.From.Before(june) && !in.Through.Before(june) {
		l.Invalid("through", citeFirmDistribution, "passes 1 June, when a point-to-point customer's distribution charges are revised; settle each side with its own")
	}
}

func (in Input) checkCredits(l *check.List) {
	if in.Utility != 0 {
		check.Choice(l, "utility", utilityNames, in.Utility)
	}
	if in.Election != 0 {
		checkCredited(l, "election", in.Utility)
	}
	if in.Election != 0 || in.Network != nil && in.From.Year() < firstPhaseInYear+len(nominalValues[in.Utility]) && fixedCredits[in.Utility] != nil {
		check.Choice(l, "election", electionNames, in.Election)
	}
	if in.ServiceYearShare.Valid {
		l.Between("service_year_share", citeIndexedCredit, in.ServiceYearShare.Decimal, 0, 1)
		if in.Election != AttachmentF3 {
			l.Invalid("service_year_share", citeIndexedCredit, "applies only with the election F-3")
		}
	}
}

// checkRates requires the figures that the months' charges use. Whether any use
// was unauthorized shows only once the series are read.
func (in Input) checkRates(l *check.List, unauthorized bool) {
	r, span := in.Rates, in.span()
	network := (in.Network != nil || in.DirectAssignmentPlant.Valid) && r.checkRequirement(l)
	if in.DirectAssignmentPlant.Valid {
		r.checkDirect(l, in.DirectAssignmentPlant.Decimal, network)
	}
	reserved := anyOf(in.Reservations, Firm, span) || anyOf(in.Reservations, NonFirm, span)
	if reserved || unauthorized || slices.ContainsFunc(in.Curtailments, func(c Curtailment) bool { return span.Contains(c.Ordered) && c.missed() }) {
		reserved = r.checkDelivery(l) && reserved
	}
	if unauthorized || in.schedules(span) {
		r.checkScheduling(l)
	}
	r.checkLosses(l)
	r.checkFacilities(l, in.Utility, in.From, network && in.Network != nil, reserved)
}

// schedules reports whether network service or a reservation pays for scheduling
// within span.
func (in Input) schedules(span calendar.Span) bool {
	return in.Network != nil || slices.ContainsFunc(in.Reservations, func(r Reservation) bool { return in.Readings.Scheduled.counts(r, span) })
}

// span returns the hours of the months billed.
func (in Input) span() calendar.Span {
	return calendar.Between(in.From.First(), in.Through.Add(1).First())
}
