package transmission

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// Facilities says what a customer's power flows over.
type Facilities uint8

const (
	// TransmissionOnly is the transmission system alone.
	TransmissionOnly Facilities = iota + 1
	// WithDistribution is the transmission system and distribution facilities.
	WithDistribution
)

var facilitiesNames = enum.Names[Facilities]{"", "transmission-only", "with-distribution"}

// Losses returns the kWh that a customer must supply beyond what is delivered to
// it: 3.0% over transmission alone, and 5.2% in all with distribution. Network
// and point-to-point service have the same factors.
//
// The factor is taken on the energy delivered, not on the energy received. Losses
// are replaced in kind, so they have no price here. [Rates] can replace both factors.
//
// Schedule 21 § 8.2 and § 11.2.
func Losses(rates Rates, facilities Facilities, deliveredKWh decimal.Decimal) (decimal.Decimal, error) {
	var l check.List
	rates.checkLosses(&l)
	check.Choice(&l, "facilities", facilitiesNames, facilities)
	l.NonNegative("delivered_kwh", citePathLosses, deliveredKWh)
	if err := l.Err(); err != nil {
		return decimal.Decimal{}, err
	}
	return rates.losses("", citePathLosses, facilities, deliveredKWh).Value.Decimal, nil
}

func (r Rates) checkLosses(l *check.List) {
	l.Between("rates.transmission_loss_percent", citePathLosses, r.lossPercent(TransmissionOnly), 0, 100)
	l.Between("rates.combined_loss_percent", citePathLosses, r.lossPercent(WithDistribution), 0, 100)
}

func (r Rates) lossPercent(f Facilities) decimal.Decimal {
	if f == WithDistribution {
		return exact.Or(r.CombinedLossPercent, combinedLossPercent)
	}
	return exact.Or(r.TransmissionLossPercent, transmissionLossPercent)
}

func (r Rates) losses(label string, cite rule.Cite, f Facilities, kWh decimal.Decimal) statement.Step {
	factor := r.lossPercent(f).Shift(-2)
	return value(label, exact.Show(kWh)+" kWh delivered × "+showPercent(factor)+" ("+f.String()+")", kWh.Mul(factor), statement.KWh, cite)
}
