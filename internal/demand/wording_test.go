package demand_test

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/demand/demandtest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

var dec = testkit.Dec

func same(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func TestLostLines(t *testing.T) {
	if demand.LostLines(statement.Line{}, nil) != nil {
		t.Error("there is a line without a meter")
	}
	steps := []statement.Step{demand.LostStep("B", dec("10"), dec("3"), dec("30")), demand.LostStep("A", dec("20"), dec("3"), dec("60"))}
	same(t, demandtest.Lines(demand.LostLines(statement.Line{Period: "P", Party: "N", Code: "lost", Cite: "C"}, steps)),
		`P N lost 90 [C] The company missed the installation date of 2 meters.
  A: 60 $ = 20 kW × $3.00 per kW-month
  B: 30 $ = 10 kW × $3.00 per kW-month
`)
}

func TestNames(t *testing.T) {
	same(t, fmt.Sprint(demand.Names([]int{1, 2, 3}, strconv.Itoa, func(n int) bool { return n != 2 })), "[1 3]")
}

func TestNotesListOnlyAccountsAsParties(t *testing.T) {
	n := demand.Notes{Prefix: "N: "}
	n.Accounts(statement.Review, "C", "See", []string{"b", "a"})
	n.About(statement.Remark, "C", "Months", []string{"2012-05"})
	n.About(statement.Remark, "C", "Nothing", nil)
	same(t, demandtest.Notes(n.List), "review: N: See: a, b. [C]\nremark: N: Months: 2012-05. [C]\n")
	same(t, fmt.Sprint(n.List[0].Parties, "|", n.List[1].Parties), "a, b|")
}

func TestAppendMonthDatesAndRounds(t *testing.T) {
	same(t, demandtest.Lines(demand.AppendMonth(nil, testkit.Month("2012-06"), []statement.Line{{Amount: dec("1.005")}})), "2012-06   1.01 [] \n")
}

func TestFormulas(t *testing.T) {
	same(t, demand.AverageFormula(testkit.Decs("1500 -2.5")), "(1,500 − 2.5) / 2")
	same(t, demand.AverageFormula(testkit.Decs("7")), "7")
	same(t, demand.RoundedMean(testkit.Decs("0.5 0.125"), 3), "(0.50 + 0.125) / 2, rounded to 3 decimals")
	same(t, demand.RoundedMean(testkit.Decs("0.5"), 2), "the one factor that counts in the month")
}

func TestMarks(t *testing.T) {
	figure := func(m demand.Marks) string {
		return demandtest.Figure(*m.On(&statement.Figure{Title: "T", Labels: []string{"a", "b", "c"}}, demand.Column("More", testkit.Decs("1"))))
	}
	same(t, figure(demand.Run(1, 2, "counted")), "T: a b* c* counted; More 1")
	same(t, figure(demand.PaidHours(testkit.Decs("0 4 0"))), "T: a b* c hours paid; More 1")
	same(t, figure(demand.PaidHours(testkit.Decs("0 0 0"))), "T: a b c; More 1")
}
