package formula

import (
	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/rule"
)

// A CustomerInput is the facilities that serve one customer.
type CustomerInput struct {
	ID                 string
	Substations, Lines []FacilityInput
	Meters             []value
}

// A FacilityInput is a substation or a line that a customer shares. Its Size is
// the investment in a substation, or the miles of a line.
type FacilityInput struct {
	Name                   string
	Peak, Coincident, Size value
}

// A Facility is a row of Worksheet 7 or 8.
type Facility struct {
	FacilityInput
	LoadFactor value
	// Weight is a substation's investment allocation factor, or a line's revenue
	// requirement.
	Weight, Annual value
}

// A Charge is what a customer pays for one class. With no facilities, its values
// are nil.
type Charge struct {
	Facilities      []Facility
	Annual, Monthly value
}

// CustomerCharges is one customer's part of Worksheets 7 and 8.
type CustomerCharges struct {
	CustomerInput
	Substation, Line Charge
}

// Charges is section III of each attachment.
type Charges struct {
	// PerMile is nil without the miles of line.
	PerMile   value
	Customers []CustomerCharges
	// Worksheet 9, lines A to H; nil where no customer has a meter.
	MeterInvestment, MeterFactor, MeterAnnual, Meters, PerMeter, PerDeliveryPoint value
}

func (d definition) charges() {
	substations := d.Classes[Substation]
	if d.LineMiles != nil {
		d.Charges.PerMile = d.dollars("Annual revenue requirement per mile of line", citeD3Customer, d.Classes[Line].Total.Over(d.LineMiles))
	}
	var meters []value
	for _, in := range d.Customers {
		c := CustomerCharges{CustomerInput: in}
		for _, s := range in.Substations {
			f := Facility{FacilityInput: s}
			f.LoadFactor = d.share(s.Name+": load allocation factor", citeD2Customer, s.Coincident, s.Peak)
			f.Weight = d.share(s.Name+": investment allocation factor", citeD2Customer, s.Size, substations.Plant)
			f.Annual = d.dollars(s.Name+": annual charge", citeD2Customer, f.LoadFactor.Times(f.Weight).Times(substations.Total))
			c.Substation.Facilities = append(c.Substation.Facilities, f)
		}
		for _, l := range in.Lines {
			f := Facility{FacilityInput: l}
			f.LoadFactor = d.share(l.Name+": load allocation factor", citeD3Customer, l.Coincident, l.Peak)
			d.within(citeD3Customer, l.Size, d.LineMiles)
			f.Weight = d.dollars(l.Name+": revenue requirement", citeD3Customer, l.Size.Times(d.Charges.PerMile))
			f.Annual = d.dollars(l.Name+": annual charge", citeD3Customer, f.LoadFactor.Times(f.Weight))
			c.Line.Facilities = append(c.Line.Facilities, f)
		}
		d.total(&c.Substation, "substation", citeD2Customer)
		d.total(&c.Line, "line", citeD3Customer)
		d.Charges.Customers = append(d.Charges.Customers, c)
		meters = append(meters, in.Meters...)
	}
	if len(meters) > 0 {
		d.meters(meters)
	}
}

func (d definition) total(c *Charge, class string, cite rule.Cite) {
	var annual []value
	for _, f := range c.Facilities {
		annual = append(annual, f.Annual)
	}
	if len(annual) > 0 {
		c.Annual = d.dollars("Annual "+class+" charge", cite, expr.Sum(annual...))
		c.Monthly = d.dollars("Monthly "+class+" charge", cite, c.Annual.Over(expr.Int(12)))
	}
}

func (d definition) meters(investments []value) {
	c, class := &d.Charges, d.Classes[Meter]
	c.MeterInvestment = d.dollars("Investment in all customers' meters", citeD4Customer, expr.Sum(investments...))
	c.MeterFactor = d.share("Meter investment allocation factor", citeD4Customer, c.MeterInvestment, class.Plant)
	c.MeterAnnual = d.dollars("Annual revenue requirement for customers' meters", citeD4Customer, c.MeterFactor.Times(class.Total))
	c.Meters = d.name(expr.Count, "Number of customers' meters", citeD4Customer, expr.Int(len(investments)))
	c.PerMeter = d.dollars("Annual revenue requirement per meter", citeD4Customer, c.MeterAnnual.Over(c.Meters))
	c.PerDeliveryPoint = d.dollars("Monthly charge per delivery point", citeD4Customer, c.PerMeter.Over(expr.Int(12)))
}
