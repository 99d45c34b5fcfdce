package dlrp_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/performance"
)

func specClasses(t *testing.T) {
	for _, c := range []struct {
		name   string
		class  dlrp.ServiceClass
		barred string
	}{
		{"a customer in SC 9 may take part", "9", ""},
		{"SC 14-RA may take part, however it is spelled", "sc no. 14ra", ""},
		{"a customer of NYPA may take part", "NYPA", ""},
		{"a customer in SC 5 may not take part", "5", "service_class"},
		{"a class that is left out is not checked", "", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "an account of service class '%v'", c.class)
			verdict(t, "taking part", dlrp.CheckAccount(dlrp.Reservation, dlrp.Account{ServiceClass: c.class}), c.barred)
		})
	}
}

func specGenerators(t *testing.T) {
	for _, c := range []struct {
		name               string
		kind               dlrp.GeneratorKind
		approved, delivers bool
		barred             string
	}{
		{"a generator needs the company's approval", dlrp.StandbyGenerator, false, false, "generator.approved"},
		{"a standby generator may reduce load", dlrp.StandbyGenerator, true, false, ""},
		{"a standby generator may deliver", dlrp.StandbyGenerator, true, true, ""},
		{"an emergency generator may reduce load", dlrp.EmergencyGenerator, true, false, ""},
		{"an emergency generator may not deliver", dlrp.EmergencyGenerator, true, true, "generator.kind"},
		{"an export generator may deliver", dlrp.ExportGenerator, true, true, ""},
		{"an export generator may not reduce load", dlrp.ExportGenerator, true, false, "generator.kind"},
	} {
		t.Run(c.name, func(t *testing.T) {
			a := dlrp.Account{Generator: &dlrp.Generator{Kind: c.kind, SerialNumber: "1", NameplateKW: dec("500"), Manufacturer: "M", Manufactured: date("2009-01-01"), Approved: c.approved}}
			if c.delivers {
				a.Delivery = demandtest.Load(0)
			}
			spec.Given(t, "a generator of the %v kind; approved: %v; its account delivers: %v", c.kind, c.approved, c.delivers)
			verdict(t, "taking part", dlrp.CheckAccount(dlrp.Reservation, a), c.barred)
		})
	}
}

func specMinimum(t *testing.T) {
	for _, c := range []struct {
		name                        string
		participant                 dlrp.Participant
		reduction, delivery, barred string
	}{
		{"a customer may contract to reduce 50 kW", dlrp.Customer, "50", "0", ""},
		{"a customer may not contract for less than 50 kW", dlrp.Customer, "49.999", "0", "-"},
		{"a customer may contract to deliver 50 kW", dlrp.Customer, "0", "50", ""},
		{"Load Reduction and Load Delivery are not added", dlrp.Customer, "30", "30", "-"},
		{"an aggregator may contract to reduce 100 kW", dlrp.Aggregator, "100", "0", ""},
		{"an aggregator may not contract for less than 100 kW", dlrp.Aggregator, "99.999", "0", "-"},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "%v kW of Load Reduction and %v kW of Load Delivery, by one %v", c.reduction, c.delivery, c.participant)
			verdict(t, "the contract", dlrp.CheckMinimum(c.participant, dec(c.reduction), dec(c.delivery)), c.barred)
		})
	}
	t.Run("the kW pledged on a late meter count toward the minimum", func(t *testing.T) {
		in := months(season(), "2012-05", "2012-05")
		in.Participant, in.Accounts[0].ContractedKW, in.LateMeters = dlrp.Aggregator, dec("60"), []dlrp.LateMeter{late("B", "40", "")}
		amounts(t, in, "", "2012-05 reservation: 60 × $3 = $180", "2012-05 lost-reservation: 40 × $3 = $120")
		reviewed(t, in)
	})
	t.Run("a pledge counts toward Load Delivery where that is the larger kind", func(t *testing.T) {
		in := months(season(), "2012-05", "2012-05")
		in.Accounts, in.LateMeters = []dlrp.Account{generator("G", "30", 0)}, []dlrp.LateMeter{late("B", "20", "")}
		amounts(t, in, "", "2012-05 reservation: 30 × $3 = $90", "2012-05 lost-reservation: 20 × $3 = $60")
	})
	t.Run("a month below the minimum is paid and flagged, where another reaches it", func(t *testing.T) {
		in := months(season(), "2012-05", "2012-06")
		in.Accounts[0].ContractedKW, in.KWChanges = dec("40"), []performance.Change{change("A", "2012-06-01", "50", "2012-05-20")}
		amounts(t, in, "", "2012-05 reservation: 40 × $3 = $120", "2012-06 reservation: 50 × $3 = $150")
		reviewed(t, in, "below the 50 kW minimum in these months, which are paid all the same: 2012-05.")
		reviewed(t, resume(in, "2012-06"))
	})
}

func generator(id, contractedKW string, deliveredKW int64) dlrp.Account {
	return dlrp.Account{Account: baseline.Account{ID: id, ContractedKW: dec(contractedKW), Delivery: demandtest.Load(deliveredKW)}}
}

func specProgramLimit(t *testing.T) {
	for _, c := range [][4]string{{"the program may reach 400 MW", "100", "399900", ""}, {"the program may not pass 400 MW", "100.001", "399900", "-"}} {
		t.Run(c[0], func(t *testing.T) {
			spec.Given(t, "a contract of %v kW, besides the others' %v kW", dec(c[1]), dec(c[2]))
			verdict(t, "the contract", dlrp.CheckProgramLimit(dec(c[1]), dec(c[2])), c[3])
		})
	}
	t.Run("the limit does not bind the voluntary program", func(t *testing.T) {
		in := season()
		in.Program, in.Accounts[0].ContractedKW = dlrp.Voluntary, dec("400001")
		describe(t, in)
		verdict(t, "the contract", testkit.ErrOf(dlrp.Settle(in)), "")
	})
}

func TestEligibilityRefusesBadInput(t *testing.T) {
	faults(t, dlrp.CheckAccount(0, dlrp.Account{Generator: &dlrp.Generator{Approved: true}}),
		"program", "generator.kind", "generator.serial_number", "generator.nameplate_kw", "generator.manufacturer", "generator.manufactured")
	faults(t, dlrp.CheckMinimum(0, absurd, dec("-1")), "participant", "reduction_kw", "delivery_kw")
	faults(t, dlrp.CheckProgramLimit(dec("0"), absurd), "contracted_kw", "others_kw")
}

func TestChoicesHaveNames(t *testing.T) {
	demandtest.Named(t, dlrp.Voluntary, "voluntary")
	demandtest.Named(t, dlrp.Aggregator, "aggregator")
	demandtest.Named(t, dlrp.Tier2, "2")
	demandtest.Named(t, dlrp.Immediate, "immediate")
	demandtest.Named(t, dlrp.ExportGenerator, "export")
	demandtest.Named(t, dlrp.IncreaseKW, "increase-kw")
	demandtest.Named(t, dlrp.Reinstated, "reinstated")
	demandtest.Named(t, dlrp.CheckOrWire, "check-or-wire")
	demandtest.Named(t, dlrp.EarliestAtCap, "earliest-at-cap")
	demandtest.Named(t, dlrp.AtMinimum, "at-minimum")
	demandtest.Named(t, dlrp.SkipBarred, "left-out")
	demandtest.Named(t, dlrp.StartsInJuly, "july-1")
	demandtest.Named(t, dlrp.Apart, "apart")
}
