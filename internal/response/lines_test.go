package response_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/internal/response"
	"github.com/ratebook-go/ratebook/internal/response/responsetest"
	"github.com/ratebook-go/ratebook/statement"
)

func TestByMonth(t *testing.T) {
	line := func(code statement.Code, amount string) statement.Line {
		return statement.Line{Code: code, Amount: dec(amount)}
	}
	lines := response.AppendMonth(nil, month("2012-05"), []statement.Line{line("zero", "0.004")})
	if response.ByMonth(lines) != nil {
		t.Error("there is a chart of nothing")
	}
	lines = response.AppendMonth(lines, month("2012-06"), []statement.Line{line("a", "1.005"), line("b", "-5"), line("a", "2")})
	same(t, responsetest.Figure(response.ByMonth(lines)[0]), "Payments by month: 2012-05 2012-06; a 0 3.01; b 0 -5")
}

func TestLostLines(t *testing.T) {
	if response.LostLines(statement.Line{}, nil) != nil {
		t.Error("there is a line without a meter")
	}
	steps := []statement.Step{response.LostStep("B", dec("10"), dec("3"), dec("30")), response.LostStep("A", dec("20"), dec("3"), dec("60"))}
	same(t, responsetest.Lines(response.LostLines(statement.Line{Period: "P", Party: "N", Code: "lost", Cite: "C"}, steps)),
		`P N lost 90 [C] The company missed the installation date of 2 meters.
  A: 60 $ = 20 kW × $3.00 per kW-month
  B: 30 $ = 10 kW × $3.00 per kW-month
`)
}
