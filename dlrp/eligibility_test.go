package dlrp_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/rule"
)

func TestCheckAccount(t *testing.T) {
	generator := func(kind dlrp.GeneratorKind, approved bool) *dlrp.Generator {
		return &dlrp.Generator{Kind: kind, SerialNumber: "1", NameplateKW: dec("500"), Manufacturer: "M", Manufactured: date("2009-01-01"), Approved: approved}
	}
	delivery := baseline.Account{Delivery: demandtest.Load(0)}
	for _, c := range []struct {
		name    string
		program dlrp.Program
		account dlrp.Account
		barred  string
	}{
		{"(A) a class that is left out is not checked", dlrp.Reservation, dlrp.Account{}, ""},
		{"(A) SC 9 may take part", dlrp.Reservation, dlrp.Account{ServiceClass: "9"}, ""},
		{"(A) so may SC 14-RA, however it is spelled", dlrp.Voluntary, dlrp.Account{ServiceClass: "sc no. 14ra"}, ""},
		{"(A) so may a customer of NYPA", dlrp.Reservation, dlrp.Account{ServiceClass: "NYPA"}, ""},
		{"(A) SC 5 may not", dlrp.Reservation, dlrp.Account{ServiceClass: "5"}, "service_class"},
		{"(I)(1) Rider R bars the voluntary program", dlrp.Voluntary, dlrp.Account{RiderR: true}, "rider_r"},
		{"(J)(6) but not the reservation program", dlrp.Reservation, dlrp.Account{RiderR: true}, ""},
		{"(B) a generator needs approval", dlrp.Reservation, dlrp.Account{Generator: generator(dlrp.StandbyGenerator, false)}, "generator.approved"},
		{"(C) a standby generator may reduce load", dlrp.Reservation, dlrp.Account{Generator: generator(dlrp.StandbyGenerator, true)}, ""},
		{"(C) and may deliver", dlrp.Reservation, dlrp.Account{Account: delivery, Generator: generator(dlrp.StandbyGenerator, true)}, ""},
		{"(C) an emergency generator may reduce load", dlrp.Reservation, dlrp.Account{Generator: generator(dlrp.EmergencyGenerator, true)}, ""},
		{"(C) but may not deliver", dlrp.Reservation, dlrp.Account{Account: delivery, Generator: generator(dlrp.EmergencyGenerator, true)}, "generator.kind"},
		{"(C) an export generator may deliver", dlrp.Reservation, dlrp.Account{Account: delivery, Generator: generator(dlrp.ExportGenerator, true)}, ""},
		{"(C) but may not reduce load", dlrp.Reservation, dlrp.Account{Generator: generator(dlrp.ExportGenerator, true)}, "generator.kind"},
	} {
		t.Run(c.name, func(t *testing.T) { barred(t, dlrp.CheckAccount(c.program, c.account), c.barred != "", c.barred) })
	}
	t.Run("(B) a generator must be fully described", func(t *testing.T) {
		faults(t, dlrp.CheckAccount(0, dlrp.Account{Generator: &dlrp.Generator{Approved: true}}),
			"program", "generator.kind", "generator.serial_number", "generator.nameplate_kw", "generator.manufacturer", "generator.manufactured")
	})
}

func barred(t *testing.T, err error, want bool, field string) {
	t.Helper()
	if want {
		outcome(t, err, rule.ErrIneligible, field)
	} else {
		outcome(t, err, nil, "")
	}
}

func TestCheckMinimum(t *testing.T) {
	for _, c := range []struct {
		name                string
		participant         dlrp.Participant
		reduction, delivery string
		barred              bool
	}{
		{"(B) a customer may reduce 50 kW", dlrp.Customer, "50", "0", false},
		{"(B) but not less", dlrp.Customer, "49.999", "0", true},
		{"(B) a customer may deliver 50 kW", dlrp.Customer, "0", "50", false},
		{"(B) the two kinds are not added", dlrp.Customer, "30", "30", true},
		{"(B) an aggregator may reduce 100 kW", dlrp.Aggregator, "100", "0", false},
		{"(B) but not less", dlrp.Aggregator, "99.999", "0", true},
	} {
		t.Run(c.name, func(t *testing.T) {
			barred(t, dlrp.CheckMinimum(c.participant, dec(c.reduction), dec(c.delivery)), c.barred, "")
		})
	}
	faults(t, dlrp.CheckMinimum(0, absurd, dec("-1")), "participant", "reduction_kw", "delivery_kw")
}

func TestCheckProgramLimit(t *testing.T) {
	t.Run("(J)(1) the program may reach 400 MW", func(t *testing.T) { barred(t, dlrp.CheckProgramLimit(dec("100"), dec("399900")), false, "") })
	t.Run("(J)(1) but not pass it", func(t *testing.T) { barred(t, dlrp.CheckProgramLimit(dec("100.001"), dec("399900")), true, "") })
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
}
