package formula

import "github.com/ratebook-go/ratebook/rule"

// The three attachments repeat one text. What is the same for every class is
// cited from the first, D-2.
const (
	citeD2Factors      rule.Cite = "Schedule 21 Att. D-2 I.A"
	citeD2Terms        rule.Cite = "Schedule 21 Att. D-2 I.B"
	citeD2Requirement  rule.Cite = "Schedule 21 Att. D-2 II"
	citeD2Return       rule.Cite = "Schedule 21 Att. D-2 II.A"
	citeD2Base         rule.Cite = "Schedule 21 Att. D-2 II.A.1"
	citeD2Capital      rule.Cite = "Schedule 21 Att. D-2 II.A.2"
	citeD2Depreciation rule.Cite = "Schedule 21 Att. D-2 II.B"
	citeD2TaxCredit    rule.Cite = "Schedule 21 Att. D-2 II.C"
	citeD2Municipal    rule.Cite = "Schedule 21 Att. D-2 II.D"
	citeD2Payroll      rule.Cite = "Schedule 21 Att. D-2 II.E"
	citeD2Operation    rule.Cite = "Schedule 21 Att. D-2 II.F"
	citeD2General      rule.Cite = "Schedule 21 Att. D-2 II.G"
	citeD2Regulatory   rule.Cite = "Schedule 21 Att. D-2 II.H"
	citeD2Customer     rule.Cite = "Schedule 21 Att. D-2 III"

	citeD3Factors      rule.Cite = "Schedule 21 Att. D-3 I.A"
	citeD3Terms        rule.Cite = "Schedule 21 Att. D-3 I.B"
	citeD3Requirement  rule.Cite = "Schedule 21 Att. D-3 II"
	citeD3Return       rule.Cite = "Schedule 21 Att. D-3 II.A"
	citeD3Base         rule.Cite = "Schedule 21 Att. D-3 II.A.1"
	citeD3Capital      rule.Cite = "Schedule 21 Att. D-3 II.A.2"
	citeD3Depreciation rule.Cite = "Schedule 21 Att. D-3 II.B"
	citeD3TaxCredit    rule.Cite = "Schedule 21 Att. D-3 II.C"
	citeD3Municipal    rule.Cite = "Schedule 21 Att. D-3 II.D"
	citeD3Payroll      rule.Cite = "Schedule 21 Att. D-3 II.E"
	citeD3Operation    rule.Cite = "Schedule 21 Att. D-3 II.F"
	citeD3General      rule.Cite = "Schedule 21 Att. D-3 II.G"
	citeD3Regulatory   rule.Cite = "Schedule 21 Att. D-3 II.H"
	citeD3Customer     rule.Cite = "Schedule 21 Att. D-3 III"

	citeD4Factors      rule.Cite = "Schedule 21 Att. D-4 I.A"
	citeD4Terms        rule.Cite = "Schedule 21 Att. D-4 I.B"
	citeD4Requirement  rule.Cite = "Schedule 21 Att. D-4 II"
	citeD4Return       rule.Cite = "Schedule 21 Att. D-4 II.A"
	citeD4Base         rule.Cite = "Schedule 21 Att. D-4 II.A.1"
	citeD4Capital      rule.Cite = "Schedule 21 Att. D-4 II.A.2"
	citeD4Depreciation rule.Cite = "Schedule 21 Att. D-4 II.B"
	citeD4TaxCredit    rule.Cite = "Schedule 21 Att. D-4 II.C"
	citeD4Municipal    rule.Cite = "Schedule 21 Att. D-4 II.D"
	citeD4Payroll      rule.Cite = "Schedule 21 Att. D-4 II.E"
	citeD4Operation    rule.Cite = "Schedule 21 Att. D-4 II.F"
	citeD4General      rule.Cite = "Schedule 21 Att. D-4 II.G"
	citeD4Regulatory   rule.Cite = "Schedule 21 Att. D-4 II.H"
	citeD4Customer     rule.Cite = "Schedule 21 Att. D-4 III"

	citeWS1  rule.Cite = "Schedule 21 Att. E-2 WS 1"
	citeWS2  rule.Cite = "Schedule 21 Att. E-2 WS 2"
	citeWS4  rule.Cite = "Schedule 21 Att. E-2 WS 4"
	citeWS6  rule.Cite = "Schedule 21 Att. E-2 WS 6"
	citeWS11 rule.Cite = "Schedule 21 Att. E-2 WS 11"
	citeWS12 rule.Cite = "Schedule 21 Att. E-2 WS 12"
	citeWS13 rule.Cite = "Schedule 21 Att. E-2 WS 13"
	citeWS14 rule.Cite = "Schedule 21 Att. E-2 WS 14"
	citeWS15 rule.Cite = "Schedule 21 Att. E-2 WS 15"
	citeWS16 rule.Cite = "Schedule 21 Att. E-2 WS 16"
)

// clauses is the citations of one class's attachment.
type clauses struct {
	factors, terms, requirement, investmentReturn, base, capital                rule.Cite
	depreciation, taxCredit, municipal, payroll, operation, general, regulatory rule.Cite
}

var clausesOf = [...]clauses{
	Substation: {
		citeD2Factors, citeD2Terms, citeD2Requirement, citeD2Return, citeD2Base, citeD2Capital,
		citeD2Depreciation, citeD2TaxCredit, citeD2Municipal, citeD2Payroll, citeD2Operation, citeD2General, citeD2Regulatory,
	},
	Line: {
		citeD3Factors, citeD3Terms, citeD3Requirement, citeD3Return, citeD3Base, citeD3Capital,
		citeD3Depreciation, citeD3TaxCredit, citeD3Municipal, citeD3Payroll, citeD3Operation, citeD3General, citeD3Regulatory,
	},
	Meter: {
		citeD4Factors, citeD4Terms, citeD4Requirement, citeD4Return, citeD4Base, citeD4Capital,
		citeD4Depreciation, citeD4TaxCredit, citeD4Municipal, citeD4Payroll, citeD4Operation, citeD4General, citeD4Regulatory,
	},
}
