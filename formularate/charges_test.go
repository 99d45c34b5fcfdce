package formularate_test

import (
	"encoding/json"
	"strconv"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/internal/sample"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

// Customer A's monthly charges on the sample.
const (
	substationCharge = "(1000/4000*288000 + 500/5000*576000) / (288*M) * 33218945.3125 / 12"
	lineCharge       = "1200/2000 * 2.5 * (102233755 + 5/24)/10000 / 12"
	pointCharge      = "(3000 + 2000 + 4792) / (1200*M*0.0408) * 7493015.625 / 3 / 12"
)

func specCustomerCharges(t *testing.T) {
	r := settle(t, sample.Input())
	define(t, []definition{
		{"D-3 III: the line requirement is spread over every mile", r.Company.PerLineMile, "(102233755 + 5/24) / 10000"},
		{"D-4 III: all customers' meters set one charge per point", r.Company.PerDeliveryPointMonth, "1498.603125 / 3 / 12"},
	})
	if len(r.ChargeStatement.Lines) != 4 {
		t.Fatalf("%d lines", len(r.ChargeStatement.Lines))
	}
	for i, c := range []struct{ name, line, want string }{
		{"D-2 III a substation is charged by load and by investment in average plant", "2021-01 A substation-charge", substationCharge},
		{"D-3 III a line is charged by load and by miles", "2021-01 A line-charge", lineCharge},
		{"D-4 III two delivery points pay twice the unrounded charge", "2021-01 A meter-charge", "2 * " + pointCharge},
		{"D-4 III a customer with only a meter pays only for that", "2021-01 B meter-charge", pointCharge},
	} {
		t.Run(c.name, func(t *testing.T) {
			l := r.ChargeStatement.Lines[i]
			same(t, "line", string(l.Period)+" "+l.Party+" "+string(l.Code), c.line)
			same(t, "citation", string(l.Cite), "Schedule 21 Att. "+c.name[:len("D-2 III")])
			givenFor(t, l.Working[0])
			thenCents(t, "the month's charge", l.Amount, c.want)
		})
	}
	same(t, "direction", r.ChargeStatement.Direction, statement.ToUtility)
	contains(t, outline(r.ChargeStatement.Lines[0].Working...), "North: load allocation factor = 1,000 / 4,000", "Substation 2: investment (customer records)",
		"Substation revenue requirement (worked out with the revenue requirements)")
	contains(t, outline(r.ChargeStatement.Lines[3].Working...), "Meter 1 of B (customer records)", "!of A")
}

func TestTheWorkingOfChargesIsLinearInTheCustomers(t *testing.T) {
	size := func(customers int) int {
		in := sample.Input()
		model := in.Customers[0]
		in.Customers = nil
		for i := range customers {
			model.ID = strconv.Itoa(1000 + i)
			in.Customers = append(in.Customers, model)
		}
		return len(testkit.Must(json.Marshal(settle(t, in).ChargeStatement)))
	}
	if few, many := size(10), size(100); many > 11*few {
		t.Errorf("10 customers take %d bytes, and 100 take %d", few, many)
	}
}

func TestCustomersAtTheEdges(t *testing.T) {
	in := sample.Input()
	in.Month = testkit.Month("2023-05") // the last month of point-to-point service on the costs of 2021
	in.Customers = []formularate.Customer{{ID: "idle"}, {ID: "sole", Lines: []formularate.Line{
		{PeakKW: testkit.Dec("900"), CoincidentKW: testkit.Given("900"), Miles: testkit.Given("10000")},
		{PeakKW: testkit.Dec("900"), CoincidentKW: testkit.Given("0"), Miles: testkit.Given("3")},
	}}}
	r := settle(t, in)
	equalCents(t, "the sole user of every mile", r.ChargeStatement.Total(), lineTotal+"/12")
	same(t, "period", r.ChargeStatement.Lines[0].Period, "2023-05")
	same(t, "notes", notes(r.ChargeStatement, statement.Remark), "These customers have no substation, line or meter, and so no charge: idle.\n")
	same(t, "its parties", r.ChargeStatement.Notes[0].Parties, statement.NewParties("idle"))
	same(t, "the charge per point, without meters", r.Company.PerDeliveryPointMonth.Name, "")

	in.Month = testkit.Month("2021-12")
	in.Customers[0].MeterInvestments = testkit.Decs("3000")
	same(t, "a customer without a meter has a charge per point", settle(t, in).Charges["sole"].PerDeliveryPointMonth.Valid, false)
	in.Customers[0].MeterInvestments = nil
	same(t, "period", settle(t, in).ChargeStatement.Lines[0].Period, "2021-12")

	const a = "customers[0]."
	refuse(t, sample.Input, []fault{
		{"a coincident load above its substation's peak", func(in *input) { in.Customers[0].Substations[0].CoincidentKW = testkit.Given("4000.1") },
			invalid, a + "substations[0].coincident_kw", `"North: coincident load" is 4,000.1, above "North: peak load", which is 4,000`},
		{"a coincident load above its line's peak", func(in *input) { in.Customers[0].Lines[0].CoincidentKW = testkit.Given("2001") }, invalid, a + "lines[0].coincident_kw", "above"},
		{"no coincident load", func(in *input) { in.Customers[0].Lines[0].CoincidentKW.Valid = false }, missing, a + "lines[0].coincident_kw", ""},
		{"no peak", func(in *input) { in.Customers[0].Substations[1].PeakKW = testkit.Dec("0") }, missing, a + "substations[1].peak_kw", ""},
		{"more investment than the class has", func(in *input) { in.Customers[0].Substations[0].Investment = testkit.Given("288000001") }, invalid, a + "substations[0].investment", "above"},
		{"more miles than there are", func(in *input) { in.Customers[0].Lines[0].Miles = testkit.Given("10001") }, invalid, a + "lines[0].miles", "above"},
		{"a negative meter", func(in *input) { in.Customers[0].MeterInvestments[1] = testkit.Dec("-1") }, invalid, a + "meter_investments[1]", ""},
		{"one id twice", func(in *input) { in.Customers[1].ID = "A" }, invalid, "customers[1].id", ""},
		{"a month that other costs govern", func(in *input) { in.Month = testkit.Month("2023-06") }, invalid, "month", "costs of 2021"},
	})
}

func TestChargesThatAHostFillsIn(t *testing.T) {
	month := testkit.Month("2021-07")
	lines := testkit.Must(formularate.Charges{LinePerMonth: testkit.Given("904.895"), PerDeliveryPointMonth: testkit.Given("33.4467"), DeliveryPoints: 2}.Lines("A", month))
	same(t, "lines", len(lines), 2)
	testkit.Equal(t, "line charge", lines[0].Amount, "904.90")
	testkit.Equal(t, "meter charge", lines[1].Amount, "66.89") // 2 × 33.4467
	same(t, "summary", lines[1].Summary, "The number of delivery points × the monthly charge for each: 2 × $33.4467.")

	changed := settle(t, sample.Input()).Charges["A"]
	changed.SubstationPerMonth = testkit.Given("1")
	lines = testkit.Must(changed.Lines("A", month))
	same(t, "the working of an amount that the host changed", outline(lines[0].Working...), "Monthly substation charge, as given\n")
	same(t, "the others keep theirs", strings.Contains(outline(lines[1].Working...), "load allocation factor"), true)
	contains(t, outline(lines[2].Working...), "Meter 2 of A")
	changed.DeliveryPoints = 3
	contains(t, outline(testkit.Must(changed.Lines("A", month))[2].Working...), "!Meter 2 of A")

	_, err := formularate.Charges{SubstationPerMonth: exact.Given(absurd), LinePerMonth: testkit.Given("-1"), DeliveryPoints: 1}.Lines("", calendar.Month{})
	for field, kind := range map[string]error{"customer": missing, "month": missing, "substation_per_month": invalid, "line_per_month": invalid, "per_delivery_point_month": missing} {
		testkit.Problem(t, err, kind, field)
	}
	_, err = formularate.Charges{PerDeliveryPointMonth: testkit.Given("33")}.Lines("A", month)
	testkit.Problem(t, err, missing, "delivery_points")
}
