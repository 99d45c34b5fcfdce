package formula

import (
	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/rule"
)

// A Split is an amount and each class's part of it. A class with no part has nil.
type Split struct {
	Total value
	Parts [Other + 1]value
}

// A Ledger is one half of Worksheet 6: accounts shared out among the classes.
type Ledger struct {
	Accounts []Split
	Sum      Split
	// Shares is each class's part of Sum over the whole.
	Shares [Other + 1]value
}

// Plant is the distribution plant accounts at the end of the year.
type Plant struct {
	Ledger
	// Bare is accounts 361 to 373, by whose shares 374 and supervision are
	// prorated. Adding 374 in those proportions leaves the shares as they are, so
	// they are also those of all plant without land.
	Bare Ledger
}

// whole gives all of an account to one class.
func whole(class Class, total value) Split {
	s := Split{Total: total}
	s.Parts[class] = total
	return s
}

// withAdded returns the accounts, and then the added ones of that kind.
func (d definition) withAdded(plant bool, accounts ...Split) []Split {
	for _, a := range d.Added {
		if a.IsPlant == plant {
			accounts = append(accounts, whole(a.Class, a.Amount))
		}
	}
	return accounts
}

func (d definition) prorated(shares [Other + 1]value, total value) Split {
	s := Split{Total: total}
	for class, share := range shares {
		s.Parts[class] = d.dollars(Class(class).String()+" part of: "+total.Label, citeWS6, total.Times(share))
	}
	return s
}

// termsOf cites the terms of a class's attachment, or the worksheet for the rest.
func termsOf(class Class) (terms, factors rule.Cite) {
	if class == Other {
		return citeWS6, citeWS6
	}
	return clausesOf[class].terms, clausesOf[class].factors
}

// ledger adds up accounts. The labels of the sums and the shares end in noun and
// in share.
func (d definition) ledger(noun, share string, accounts ...Split) Ledger {
	l := Ledger{Accounts: accounts}
	var totals []value
	for _, a := range accounts {
		totals = append(totals, a.Total)
	}
	l.Sum.Total = d.dollars("Total distribution "+noun, citeD2Terms, expr.Sum(totals...))
	for class := range Other + 1 {
		var parts []value
		for _, a := range accounts {
			if a.Parts[class] != nil {
				parts = append(parts, a.Parts[class])
			}
		}
		terms, factors := termsOf(class)
		l.Sum.Parts[class] = d.dollars(class.String()+" "+noun, terms, expr.Sum(parts...))
		l.Shares[class] = d.factor(class.String()+" "+share, factors, l.Sum.Parts[class].Over(l.Sum.Total))
	}
	return l
}

// plant defines Substation, Line and Meter Plant, and their allocation factors.
func (d definition) plant() {
	account := func(line, label string, rules LineRules) value { return d.line(line, label, citeWS6, rules) }

	land := Split{Total: account("207.60", "Land and land rights (360)", 0)}
	land.Parts[Substation] = d.SubstationLand
	land.Parts[Line] = d.notNegative(d.dollars("Line land", citeD3Terms, land.Total.Less(d.SubstationLand)), d.SubstationLand)

	bare := d.ledger("plant in accounts 361 to 373", "share of plant without land", d.withAdded(true,
		whole(Substation, account("207.61", "Structures and improvements (361)", 0)),
		whole(Substation, account("207.62", "Station equipment (362)", Required)),
		whole(Substation, account("207.63", "Storage battery equipment (363)", 0)),
		whole(Line, account("207.64", "Poles, towers and fixtures (364)", Required)),
		whole(Line, account("207.65", "Overhead conductors and devices (365)", Required)),
		whole(Line, account("207.66", "Underground conduit (366)", 0)),
		whole(Line, account("207.67", "Underground conductors and devices (367)", 0)),
		whole(Other, account("207.68", "Line transformers (368)", 0)),
		whole(Other, account("207.69", "Services (369)", 0)),
		whole(Meter, account("207.70", "Meters (370)", Required)),
		whole(Other, account("207.71", "Installations on customers' premises (371)", 0)),
		whole(Other, account("207.72", "Leased property on customers' premises (372)", 0)),
		whole(Other, account("207.73", "Street lighting and signal systems (373)", 0)),
	)...)
	retirement := d.prorated(bare.Shares, account("207.74", "Asset retirement costs (374)", Signed))

	d.Plant = Plant{Bare: bare, Ledger: d.ledger("plant at year end", "plant allocation factor", bare.Sum, land, retirement)}
}

// expenses defines each class's Operation and Maintenance Expense, and its
// allocation factor.
func (d definition) expenses() {
	account := func(line, label string) value { return d.line(line, label, citeWS6, Signed) }
	required := func(line, label string) value { return d.line(line, label, citeWS6, Signed|Required) }
	withoutLand, withLand := d.Plant.Bare.Shares, d.Plant.Shares
	storage := func(ofItsAccount Class) Class {
		if d.StorageByAccount {
			return ofItsAccount
		}
		return Other
	}

	rents := Split{Total: account("322.143", "Rents (589)")}
	rents.Parts[Substation] = d.notNegative(d.dollars("Rents other than pole rentals", citeD2Terms, rents.Total.Less(d.PoleRentals)), d.PoleRentals)
	rents.Parts[Line] = d.PoleRentals

	d.Expenses = d.ledger("operation and maintenance expense", "operation and maintenance allocation factor", d.withAdded(false,
		d.prorated(withoutLand, account("322.134", "Operation supervision and engineering (580)")),
		d.prorated(withoutLand, account("322.135", "Load dispatching (581)")),
		whole(Substation, account("322.136", "Station expenses (582)")),
		whole(Line, account("322.137", "Overhead line expenses (583)")),
		whole(Line, account("322.138", "Underground line expenses (584)")),
		whole(storage(Line), account("322.138.1", "Operation of energy storage equipment (584.1)")),
		whole(Other, account("322.139", "Street lighting expenses (585)")),
		whole(Meter, account("322.140", "Meter expenses (586)")),
		whole(Line, account("322.141", "Customer installations expenses (587)")),
		d.prorated(withLand, account("322.142", "Miscellaneous expenses (588)")),
		rents,
		d.prorated(withoutLand, account("322.146", "Maintenance supervision and engineering (590)")),
		whole(Substation, account("322.147", "Maintenance of structures (591)")),
		whole(Substation, required("322.148", "Maintenance of station equipment (592)")),
		whole(storage(Substation), account("322.148.1", "Maintenance of energy storage equipment (592.2)")),
		whole(Line, required("322.149", "Maintenance of overhead lines (593)")),
		whole(Line, account("322.150", "Maintenance of underground lines (594)")),
		whole(Other, account("322.151", "Maintenance of line transformers (595)")),
		whole(Other, account("322.152", "Maintenance of street lighting (596)")),
		whole(Meter, account("322.153", "Maintenance of meters (597)")),
		d.prorated(withLand, account("322.154", "Maintenance of miscellaneous plant (598)")),
	)...)
}
