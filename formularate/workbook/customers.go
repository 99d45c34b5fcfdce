package workbook

import "github.com/ratebook-go/ratebook/formularate/internal/formula"

func substationCharge(c formula.CustomerCharges) formula.Charge { return c.Substation }

func lineCharge(c formula.CustomerCharges) formula.Charge { return c.Line }

// substations is Worksheet 7.
func (b *book) substations() {
	s, c := b.worksheet(7, "Substations", "Common substations", 7), b.Classes[formula.Substation]
	s.header("", "Substation class")
	s.one(0, c.Plant)
	s.one(0, c.Total)
	b.facilities(s, substationCharge, "(E) Investment", "(F) Investment factor")
}

// lines is Worksheet 8.
func (b *book) lines() {
	s := b.worksheet(8, "Lines", "Common lines", 7)
	if b.LineMiles == nil {
		s.remark("No customer has a line.")
		return
	}
	s.header("", "Line class")
	s.one(0, b.Charges.PerMile)
	b.facilities(s, lineCharge, "(E) Line miles", "(F) Revenue requirement")
}

func (b *book) facilities(s *sheet, of func(formula.CustomerCharges) formula.Charge, size, weight string) {
	s.header("(A) Customer and facility", "(B) Peak load, kW", "(C) Customer's coincident load", "(D) Load factor",
		size, weight, "(G) Annual charge", "(H) Monthly charge")
	line := 0
	for _, c := range b.Charges.Customers {
		charge := of(c)
		if charge.Monthly == nil {
			continue
		}
		s.heading(c.ID)
		for _, f := range charge.Facilities {
			line++
			s.row(line, f.Name, f.Peak, f.Coincident, f.LoadFactor, f.Size, f.Weight, f.Annual)
		}
		line++
		s.total(line, "Total for "+c.ID, append(make([]value, 5), charge.Annual, charge.Monthly)...)
	}
}

// meters is Worksheet 9.
func (b *book) meters() {
	s, c, class := b.worksheet(9, "Meters", "Meters", 1), b.Charges, b.Classes[formula.Meter]
	if c.PerDeliveryPoint == nil {
		s.remark("No customer has a meter.")
		return
	}
	s.header("Delivery point", "Investment")
	line := 0
	for _, customer := range c.Customers {
		for _, meter := range customer.Meters {
			line++
			s.one(line, meter)
		}
	}
	s.header("Charge per delivery point", "")
	for i, v := range []value{c.MeterInvestment, class.Plant, c.MeterFactor, class.Total, c.MeterAnnual, c.Meters, c.PerMeter} {
		s.add(plainRow, string(rune('A'+i)), v.Label, cells(v))
	}
	s.add(totalRow, "H", c.PerDeliveryPoint.Label, cells(c.PerDeliveryPoint))
}

// charges is Worksheet 17.
func (b *book) charges() {
	s := b.worksheet(17, "Charges", "Distribution charge summary", 1)
	list := func(title string, of func(formula.CustomerCharges) formula.Charge) {
		s.header(title, "Monthly charge")
		for _, c := range b.Charges.Customers {
			if monthly := of(c).Monthly; monthly != nil {
				s.row(0, c.ID, monthly)
			}
		}
	}
	list("Company-owned substations", substationCharge)
	list("Company-owned lines", lineCharge)
	if each := b.Charges.PerDeliveryPoint; each != nil {
		s.header("Metering", "Monthly charge")
		s.row(0, "Each delivery point", each)
	}
}
