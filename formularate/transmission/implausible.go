package transmission

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/statement"
)

// farFactor is how many times a system peak may differ from the others, or a
// year's share from a month's, before it is taken for a slip.
const farFactor = 3

func far(a, b decimal.Decimal) bool {
	return exact.Trusted(decimal.Max(a, b)).GreaterThan(exact.Trusted(decimal.Min(a, b).Mul(exact.Int(farFactor))))
}

// noteImplausibleNetwork names the figures of a network bill that look as if they
// were typed in another unit. They are billed as given.
func (in Input) noteImplausibleNetwork(n *noteList, b bill) {
	byPeak := slices.SortedFunc(slices.Values(b.share.Months), func(a, b MonthlyLoad) int { return a.PeakKW.Cmp(b.PeakKW) })
	for _, m := range b.share.Months {
		if far(m.PeakKW, byPeak[len(byPeak)/2].PeakKW) {
			n.add(statement.Review, citePeak, "The system peak of %s in %s is far from those of the other months. Check its digits and its unit.", showKW(m.PeakKW), m.Month)
		}
	}
	if exact.Trusted(b.share.LoadKW).GreaterThan(in.Rates.NetworkLoadKW) {
		n.add(statement.Review, citeScheduling, "The customer's average load is above that of all network customers, %s in rates.network_load_kw. Check that both are in kW.", showKW(in.Rates.NetworkLoadKW))
	}
	if year := in.ServiceYearShare; year.Valid && b.month == in.Through && far(year.Decimal, b.share.Ratio) {
		n.add(statement.Review, citeIndexedCredit, "The Service Year's share is given as %s, but that of %s is %s. Check that service_year_share is a ratio, not a percentage.",
			showPercent(year.Decimal), b.month, showPercent(b.share.Ratio))
	}
}

// noteImplausibleReservation does the same for a reservation in the months billed.
func (in Input) noteImplausibleReservation(n *noteList, r Reservation) {
	if r.KW.GreaterThan(in.Rates.AnnualPeakKW) {
		n.add(statement.Review, citeYearlyCharge, "Reservation %s is above the system's peak, %s in rates.annual_peak_kw. Check that both are in kW.", r.ID, showKW(in.Rates.AnnualPeakKW))
	}
	d := in.Rates.delivery()
	most := [...]decimal.Decimal{Yearly: d.PerKWMonth, Monthly: d.PerKWMonth, Weekly: d.PerKWWeek, Daily: d.PerKWWeekday, Hourly: d.PerKWOnPeakHour}[r.Term]
	if agreed := r.AgreedPerKW; agreed.Valid && agreed.Decimal.GreaterThan(most) && far(agreed.Decimal, most) {
		n.add(statement.Review, citeYearlyCharge, "The price agreed for reservation %s, %s a kW, is far above the schedule's %s, which is billed. Check its unit.",
			r.ID, exact.Dollars(agreed.Decimal), exact.Dollars(most))
	}
}

// isBackward reports whether hours add up to less than nothing, as they do where a
// meter's signs or channels are swapped.
func isBackward(hours interval.Series) bool {
	kWh, err := hours.Sum(hours.Span())
	return err == nil && kWh.IsNegative()
}

// exceedsBackward reports whether a path's use would be unauthorized with its signs
// reversed. What an idle generator draws within its reservation would not.
func exceedsBackward(path string, hours interval.Series, reservations []Reservation) bool {
	onPath := only(reservations, func(r Reservation) bool { return r.Path == path })
	for use := range hours.All() {
		if use.Value.Neg().GreaterThan(reservedAt(onPath, use.Start)) {
			return true
		}
	}
	return false
}

func (u *usage) noteBackward(what string) {
	u.notes.add(statement.Review, "", "In %s, %s is negative on the whole, and a negative hour counts as no use. Check the meter's direction.", u.month, what)
}

// noteImplausibleChange names the lines whose whole amount a true-up would move
// because of a field left out or a sign lost.
func (in TrueUpInput) noteImplausibleChange(n *noteList, billed, actual bill) {
	for _, code := range []statement.Code{CodeDirectAssignment, formularate.CodeSubstationCharge, formularate.CodeLineCharge} {
		if !billed.amount(code).IsZero() && !slices.ContainsFunc(actual.lines, func(l statement.Line) bool { return l.Code == code }) {
			n.add(statement.Review, citeBilling, "The actual figures leave out a line that was billed, so it is refunded in full: %s.", labels[code])
		}
	}
	for _, b := range in.Billed {
		if b.Month == actual.month && b.Amount.Decimal.Sign()*actual.amount(b.Code).Sign() < 0 {
			n.add(statement.Review, citeBilling, "In %s, %s was billed as %s, but comes to %s. Check the sign: a credit is negative.",
				b.Month, b.Code, exact.Dollars(b.Amount.Decimal), exact.Dollars(actual.amount(b.Code)))
		}
	}
}
