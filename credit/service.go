package credit

import (
	"fmt"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// A Service is what the customer takes or applies for.
type Service struct {
	// From is the first day of service.
	From calendar.Date `json:"from"`
	// Through, if known, is the day on which the agreement expires or is
	// terminated.
	Through calendar.Date `json:"through"`
	Charges Charges       `json:"charges"`
	// Deposit is what the utility holds under an executed agreement for firm
	// local point-to-point service, in dollars.
	Deposit decimal.Decimal `json:"deposit"`
}

// Charges are the expected charges for a service, in dollars. Give PerMonth for
// transmission, or both yearly amounts for an interconnection.
type Charges struct {
	PerMonth          decimal.NullDecimal `json:"per_month"`
	FacilitiesPerYear decimal.NullDecimal `json:"facilities_per_year"`
	// OtherPerYear is an interconnection's other ongoing charges.
	OtherPerYear decimal.NullDecimal `json:"other_per_year"`
	// Total is the charge for the whole of a service that has an end. If it is left
	// out, [Determine] works it out from [Service.Through]: a month's charge for each
	// month from the first day, and for the rest of a month by its days.
	Total decimal.NullDecimal `json:"total"`
}

func (s Service) check(l *check.List) {
	if requireDay(l, "service.from", s.From) && checkDay(l, "service.through", s.Through) {
		checkOrder(l, "service.through", s.Through, "service.from", s.From)
	}
	l.NonNegative("service.deposit", citeDeposit, s.Deposit)
}

func (c Charges) check() error {
	var l check.List
	switch interconnection := c.FacilitiesPerYear.Valid || c.OtherPerYear.Valid; {
	case interconnection && c.PerMonth.Valid:
		l.Invalid("per_month", citeLimit, "is for transmission, and cannot be given with an interconnection's yearly charges")
	case interconnection:
		l.Rate("facilities_per_year", citeLimit, c.FacilitiesPerYear)
		l.Rate("other_per_year", citeLimit, c.OtherPerYear)
	default:
		l.Positive("per_month", citeLimit, exact.Or(c.PerMonth, decimal.Decimal{}))
	}
	if c.Total.Valid {
		l.Positive("total", citeAssurance, c.Total.Decimal)
	}
	return l.Err()
}

// ThreeMonths returns three months of charges, to the cent: three times the
// monthly charge, or for an interconnection a quarter of the yearly ones. It is
// the most unsecured credit that a customer may receive, and the amount of a
// letter of credit or a corporate guarantee.
//
// Schedule 21 Att. L 4 and 5.
func ThreeMonths(c Charges) (decimal.Decimal, error) {
	if err := c.check(); err != nil {
		return decimal.Decimal{}, err
	}
	amount, _ := c.threeMonths()
	return amount, nil
}

func (c Charges) threeMonths() (amount decimal.Decimal, formula string) {
	amount, formula = c.times(monthsOfCharges, 1, strconv.Itoa(monthsOfCharges))
	return amount, "Three months of charges are " + formula
}

// times returns, to the cent, the charges of part / whole months, which are shown as
// months.
func (c Charges) times(part, whole int, months string) (amount decimal.Decimal, formula string) {
	amount, formula = c.PerMonth.Decimal, exact.Dollars(c.PerMonth.Decimal)+" × "+months
	if !c.PerMonth.Valid {
		amount, whole = c.FacilitiesPerYear.Decimal.Add(c.OtherPerYear.Decimal), 12*whole
		formula = sumText(c.FacilitiesPerYear.Decimal, c.OtherPerYear.Decimal) + " × " + months + " / 12"
	}
	amount = exact.Cents(exact.DivInt(amount.Mul(exact.Int(part)), whole))
	return amount, formula + " = " + exact.Dollars(amount) + "."
}

// Prepayment returns what a customer that pays in advance must pay, to the cent:
// the lesser of the total charge and [ThreeMonths]. It knows no dates, so without
// [Charges.Total] the service is taken to outlast three months.
//
// Schedule 21 Att. L 4.
func Prepayment(c Charges) (decimal.Decimal, error) {
	if err := c.check(); err != nil {
		return decimal.Decimal{}, err
	}
	amount, _ := c.prepayment()
	return amount, nil
}

func (c Charges) prepayment() (amount decimal.Decimal, reason string) {
	amount, _ = c.threeMonths()
	if !c.Total.Valid {
		return amount, "No total charge was given, so three months of charges apply."
	}
	return decimal.Min(amount, exact.Cents(c.Total.Decimal)),
		"That is the lesser of the total charge, " + exact.Dollars(c.Total.Decimal) + ", and three months of charges."
}

// prepayment is that of the charges, with the total that the service's dates give.
func (s Service) prepayment() (amount decimal.Decimal, reason string) {
	if s.Charges.Total.Valid || s.Through.IsZero() {
		return s.Charges.prepayment()
	}
	end := s.Through.AddDays(1)
	whole := end.Month().Sub(s.From.Month())
	if s.From.AddMonths(whole).After(end) {
		whole--
	}
	rest := s.From.AddMonths(whole)
	days, of, months := end.Sub(rest), s.From.AddMonths(whole+1).Sub(rest), strconv.Itoa(whole)
	if days > 0 {
		months = fmt.Sprintf("(%d + %d/%d)", whole, days, of)
	}
	total, formula := s.Charges.times(whole*of+days, of, months)
	s.Charges.Total = exact.Given(total)
	amount, reason = s.Charges.prepayment()
	return amount, fmt.Sprintf("Service from %v through %v costs %s %s", s.From, s.Through, formula, reason)
}
