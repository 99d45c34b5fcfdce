package transmission_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
)

func specLocalNetworkLoad(t *testing.T) {
	flat := func(kw string) interval.Series { return load("2019-07", "2019-07", kw) }
	unit := func(capacity, output string) []transmission.Generator {
		return []transmission.Generator{{ID: "G", CapacityKW: dec(capacity), Output: flat(output)}}
	}
	metered, hour := load("2019-07", "2019-07", "9000", "2019-07-15 18:00=5000"), at("2019-07-15 18:00")
	for _, c := range []struct {
		name    string
		network transmission.Network
		want    string
	}{
		{"the load is that of the system's peak hour, not the customer's", transmission.Network{Load: metered}, "5,000"},
		{"a generator just under 1 MW is not added", transmission.Network{Load: metered, Generators: unit("999.999", "700")}, "5,000"},
		{"a generator of 1 MW is added, at its output", transmission.Network{Load: metered, Generators: unit("1000", "700")}, "5,000 + 700 = 5,700"},
		{"a generator just over 1 MW is added", transmission.Network{Load: metered, Generators: unit("1000.001", "700")}, "5,000 + 700 = 5,700"},
		{"a generator that draws power adds nothing", transmission.Network{Load: metered, Generators: unit("2000", "-10")}, "5,000"},
		{"a SPEED generator is not added, and needs no output", transmission.Network{Load: metered, Generators: []transmission.Generator{{ID: "G", CapacityKW: dec("2200"), SPEED: true}}}, "5,000"},
		{"generation is added to a negative reading", transmission.Network{Load: flat("-300"), Generators: unit("2000", "700")}, "−300 + 700 = 400"},
		{"an export is no load", transmission.Network{Load: flat("-300")}, "0"},
		{"there is no load before service starts", transmission.Network{ServiceFrom: august}, "0"},
		{"there is load in the month that service starts", transmission.Network{Load: metered, ServiceFrom: july}, "5,000"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := ok(transmission.LocalNetworkLoad(c.network, hour))(t)
			spec.Given(t, "a system peak at %v", hour)
			givenLoad(t, "a metered load", c.network.Load)
			for _, g := range c.network.Generators {
				spec.Given(t, "a generator of %v kW behind the meter; under SPEED: %v", g.CapacityKW, g.SPEED)
				givenLoad(t, "an output", g.Output)
			}
			if !c.network.ServiceFrom.IsZero() {
				spec.Given(t, "service from %v", c.network.ServiceFrom)
			}
			spec.Then(t, "the Local Network Load", got.KW, c.want+" kW")
			equal(t, "estimated", got.Estimated, false)
		})
	}
}

func TestLocalNetworkLoadInputs(t *testing.T) {
	metered, hour := load("2019-07", "2019-07", "9000"), at("2019-07-15 18:00")
	unit := transmission.Generator{ID: "G", CapacityKW: dec("1")}
	t.Run("13.1 an estimated output marks the load", func(t *testing.T) {
		output := filled(load("2019-07", "2019-07", "1", "2019-07-15 18:00="), "2019-07-15 18:00", "1")
		n := transmission.Network{Load: metered, Generators: []transmission.Generator{{ID: "G", CapacityKW: dec("1000"), Output: output}}}
		equal(t, "estimated", ok(transmission.LocalNetworkLoad(n, hour))(t).Estimated, true)
	})
	of := func(g ...transmission.Generator) error {
		return testkit.ErrOf(transmission.LocalNetworkLoad(transmission.Network{Load: metered, Generators: g}, hour))
	}
	refuses(t, []refusal{
		{"no load", testkit.ErrOf(transmission.LocalNetworkLoad(transmission.Network{}, hour)), rule.ErrMissing, "network.load"},
		{"half past the hour", testkit.ErrOf(transmission.LocalNetworkLoad(transmission.Network{Load: metered}, at("2019-07-15 18:30"))), rule.ErrInvalid, "peak_hour"},
		{"a start in the year 19", testkit.ErrOf(transmission.LocalNetworkLoad(transmission.Network{ServiceFrom: month("0019-07")}, hour)), rule.ErrInvalid, "network.service_from"},
		{"no capacity", of(transmission.Generator{ID: "G"}), rule.ErrMissing, "network.generators[0].capacity_kw"},
		{"no output", of(transmission.Generator{ID: "G", CapacityKW: dec("1000")}), rule.ErrMissing, "network.generators[0].output"},
		{"a generator twice", of(unit, unit), rule.ErrInvalid, "network.generators[1].id"},
	})
}

func program(kw string) transmission.SPEEDProgram {
	return transmission.SPEEDProgram{VermontKW: dec("10000"), Share: dec("0.75"), GeneratorsKW: decs(kw)}
}

func specSPEED(t *testing.T) {
	for _, c := range []struct {
		name, kw string
		want     int
	}{
		{"generators just within the share are exempt", "5000 2499.9", 2},
		{"generators that fill the share are exempt", "5000 2500", 2},
		{"the generator that passes the share is charged", "5000 2500.1", 1},
		{"a later generator is charged though it would have fitted", "5000 3000 100", 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := program(c.kw)
			spec.Given(t, "a share of %v in Vermont's %v kW, and generators of %v kW in that order", p.Share, p.VermontKW, p.GeneratorsKW)
			spec.Is(t, "the number exempt", ok(transmission.ExemptSPEEDGenerators(p))(t), c.want)
		})
	}
}

func TestExemptSPEEDGeneratorsRefuses(t *testing.T) {
	refuses(t, []refusal{
		{"no total", testkit.ErrOf(transmission.ExemptSPEEDGenerators(transmission.SPEEDProgram{})), rule.ErrMissing, "vermont_kw"},
		{"a percentage for the share", testkit.ErrOf(transmission.ExemptSPEEDGenerators(transmission.SPEEDProgram{Share: dec("75")})), rule.ErrInvalid, "share"},
		{"a negative generator", testkit.ErrOf(transmission.ExemptSPEEDGenerators(program("1 -1"))), rule.ErrInvalid, "generators_kw[1]"},
	})
}
