// Package formularate computes Green Mountain Power's distribution formula rate
// under ISO New England's Schedule 21-GMP: the revenue requirements for
// substations, lines and meters, each customer's charges, and the annual update
// with its true-up, interest and deadlines.
//
// [Settle] takes FERC Form 1 and the company's [Workpapers]. [CompanyTerms] and
// [Requirement] give each defined term with its clause. Package form1 reads a
// filing, and package workbook writes the result as a live spreadsheet; importing
// this package links neither.
package formularate
