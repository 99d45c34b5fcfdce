package formularate

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/formularate/internal/expr"
	"github.com/ratebook-go/ratebook/formularate/internal/formula"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/statement"
)

// An AddedAccount is a distribution account that Form 1 has gained and Worksheet 6 has
// no row for, such as those that FERC Order 898 adds from 2025. It counts in the total
// of plant or of expense, and in its class. To divide an account, list it once for
// each class.
//
// The tariff leaves the class to a filing by the company, so the statement names each
// one as the host's choice.
//
// Schedule 21 Att. D-2 I.B and § 4.1.1.3(iii).
type AddedAccount struct {
	// Account is a subaccount of plant, 361 to 373, or of expense, 580 to 598, such
	// as "363.1". Plant is counted as plant without land.
	Account string `json:"account"`
	// Name is optional.
	Name  string `json:"name"`
	Class Class  `json:"class"`
	// Amount is the dollars of plant at the end of the year, or of the year's expense.
	Amount decimal.NullDecimal `json:"amount"`
}

// A Class is a part of the distribution system. The zero Class means "left out".
type Class uint8

// The three classes that have a revenue requirement, and the rest of the system.
const (
	ClassSubstation Class = iota + 1
	ClassLine
	ClassMeter
	ClassOther
)

var classNames = enum.Names[Class]{"", "substation", "line", "meter", "other"}

var (
	plantSubaccount   = regexp.MustCompile(`^3(6[1-9]|7[0-3])\.\d+$`)
	expenseSubaccount = regexp.MustCompile(`^5(8\d|9[0-8])\.\d+$`)
)

func (t *intake) addedAccounts(in *formula.Inputs) {
	var assigned []string
	seen := map[string]bool{}
	for i, a := range t.AddedAccounts {
		field, number := check.Index("added_accounts", i), strings.TrimSpace(a.Account)
		isPlant, within := false, anySign
		switch {
		case number == "":
			t.Missing(field+".account", citeTerms)
		case plantSubaccount.MatchString(number):
			isPlant, within = true, notNegative
		case !expenseSubaccount.MatchString(number):
			t.Invalid(field+".account", citeTerms, fmt.Sprintf(
				"%.20q is not a subaccount of 361 to 373 or of 580 to 598, such as 363.1; the template's own accounts go in form1_lines", a.Account))
		}
		assignment := number + " to " + a.Class.String()
		if seen[assignment] {
			t.Invalid(field+".account", citeTerms, fmt.Sprintf("%.20q is given twice for its class", a.Account))
		}
		assigned, seen[assignment] = append(assigned, assignment), true
		amount := t.take(expr.Value{
			Field: field + ".amount", Label: fmt.Sprintf("%s (%s)", nameOr(a.Name, "Added account", i), number),
			Source: "given as " + field, Cite: citeTerms, Kind: expr.Dollars,
		}, a.Amount, within)
		if check.Choice(&t.List, field+".class", classNames, a.Class) {
			in.Added = append(in.Added, formula.AddedAccount{Number: number, IsPlant: isPlant, Class: formula.Class(a.Class - ClassSubstation), Amount: amount})
		}
	}
	if assigned != nil {
		t.note(statement.Remark, citeTerms, "The template has no row for these accounts, whose classes are the host's choice: %s.", strings.Join(assigned, ", "))
	}
}
