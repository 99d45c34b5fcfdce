package interval

import "github.com/ratebook-go/ratebook/internal/enum"

// A Unit says what values measure. A series converts its values to [KWh], [KW]
// or [DollarsPerKWh] when it is built. The zero Unit means "not stated".
type Unit uint8

// Units of energy in an interval, of mean demand over it, and of price.
const (
	KWh Unit = iota + 1
	Wh
	MWh
	KW
	W
	MW
	DollarsPerKWh
	DollarsPerMWh
)

var unitNames = enum.Names[Unit]{"", "kWh", "Wh", "MWh", "kW", "W", "MW", "$/kWh", "$/MWh"}

// Base returns the unit in which a series keeps values of u, and the power of
// ten that converts to it: MW gives KW and 3. An invalid unit gives zeros.
func (u Unit) Base() (base Unit, exponent int) {
	switch u {
	case KWh, KW, DollarsPerKWh:
		return u, 0
	case Wh:
		return KWh, -3
	case MWh:
		return KWh, 3
	case W:
		return KW, -3
	case MW:
		return KW, 3
	case DollarsPerMWh:
		return DollarsPerKWh, -3
	}
	return 0, 0
}
