package formularate_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/internal/sample"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

// withAdded returns the sample with plant that is divided between two classes, and
// with two expenses. The form's totals include them.
func withAdded() input {
	in := sample.Input()
	in.AddedAccounts = []formularate.AddedAccount{
		{Account: "363.1", Name: "Computer hardware", Class: formularate.ClassSubstation, Amount: testkit.Given("200000000")},
		{Account: "363.1", Name: "Computer hardware", Class: formularate.ClassOther, Amount: testkit.Given("50000000")},
		{Account: " 592.3", Class: formularate.ClassMeter, Amount: testkit.Given("700000")},
		{Account: "592.4", Class: formularate.ClassLine, Amount: testkit.Given("-100000")},
	}
	in.Form1Lines["207.75"], in.Form1Lines["322.156"] = sample.Millions("1124 1500"), sample.Millions("40.6")
	in.Workpapers.DistributionPlant[12] = testkit.Dec("1500000000")
	return in
}

func specAddedAccounts(t *testing.T) {
	r := settle(t, withAdded())
	define(t, []definition{
		{"D-2 I.B: added plant counts in the total", r.Company.YearEndPlant, "(1000 + 200 + 50 + 230 + 20) * M"},
		{"D-2 I.B: added plant counts in its class, and in its share of account 374", r.Substation.YearEndPlant, "(200 + 200 + 96 + 20*400/1250) * M"},
		{"D-2 I.B: added expense counts in the total", r.Company.OperationMaintenance, "(40 + 0.7 - 0.1) * M"},
		{"D-4 II.F: added expense counts in its class", r.Meter.OperationMaintenance, "(0.9+0.796 + 0.7 + 2*50/1250 + 5*50.8/1500) * M"},
	})
	same(t, "notes for review", notes(r.Statement, statement.Review), "")
	contains(t, notes(r.Statement, statement.Remark), "host's choice: 363.1 to substation, 363.1 to other, 592.3 to meter, 592.4 to line.")
}

func TestAddedAccountsThatAreRefused(t *testing.T) {
	number := func(account string) func(*input) { return func(in *input) { in.AddedAccounts[0].Account = account } }
	const first = "added_accounts[0]."
	refuse(t, withAdded, []fault{
		{"no number", number(" "), missing, first + "account", ""},
		{"an account of the template", number("362"), invalid, first + "account", "form1_lines"},
		{"land", number("360.1"), invalid, first + "account", ""},
		{"general plant", number("397.1"), invalid, first + "account", ""},
		{"no class", func(in *input) { in.AddedAccounts[0].Class = 0 }, missing, first + "class", "substation"},
		{"no amount", func(in *input) { in.AddedAccounts[0].Amount.Valid = false }, missing, first + "amount", ""},
		{"negative plant", func(in *input) { in.AddedAccounts[0].Amount = testkit.Given("-1") }, invalid, first + "amount", ""},
		{"one class twice", func(in *input) { in.AddedAccounts[1].Class = formularate.ClassSubstation }, invalid, "added_accounts[1].account", "twice"},
	})
}
