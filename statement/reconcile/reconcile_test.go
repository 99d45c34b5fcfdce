package reconcile_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/statement/reconcile"
)

// lines builds a statement from "period|party|code|amount".
func lines(rows ...string) statement.Statement {
	var s statement.Statement
	for _, row := range rows {
		f := strings.Split(row, "|")
		s.Lines = append(s.Lines, statement.Line{Period: statement.Period(f[0]), Party: f[1], Code: statement.Code(f[2]), Amount: testkit.Dec(f[3])})
	}
	return s
}

func under(name string, s statement.Statement) statement.Alternative {
	return statement.Alternative{Reading: statement.Reading{Name: name, Choice: "other", Text: "It is read another way.", Cite: "Rider U (J)(7)"}, Statement: s}
}

func against(t *testing.T, ours statement.Statement, file string, alternatives ...statement.Alternative) reconcile.Report {
	t.Helper()
	paid, err := reconcile.Read(strings.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	r, err := reconcile.Compare(ours, paid, alternatives)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// brief returns the rows of the report's CSV form.
func brief(r reconcile.Report) []string {
	var out strings.Builder
	testkit.Must(0, r.WriteCSV(&out))
	return strings.Split(strings.TrimSpace(out.String()), "\n")[1:]
}

func TestCompare(t *testing.T) {
	ours := lines("2012-06|A|reservation|100", "2012-06|A|bonus|0", "2012-07|A|reservation|200", "2012-07|A|energy|7")
	alternatives := statement.Alternatives{
		under("cap", lines("2012-06|A|reservation|90", "2012-07|A|reservation|180", "2012-07|A|energy|7")),
		under("floor", lines("2012-06|A|reservation|90", "2012-07|A|reservation|200", "2012-07|A|true-up|5")),
		{Reading: statement.Reading{Name: "holidays"}, Err: errors.New("too few days")},
	}
	for _, c := range []struct {
		name, paid, summary string
		want                []string
	}{
		{
			"a line of zero and no line agree, either way",
			"2012-06,reservation,100\n2012-07,reservation,200\n2012-07,energy,7\n2012-08,energy,0",
			"The payments agree with the statement to the cent.", []string{},
		}, {
			"one reading explains every difference",
			"2012-06,reservation,90\n2012-07,reservation,180\n2012-07,energy,7",
			"in 2 of 3 amounts. Every amount agrees under the reading cap = other.",
			[]string{"2012-06,A,reservation,100.00,90.00,-10.00,cap = other or floor = other", "2012-07,A,reservation,200.00,180.00,-20.00,cap = other"},
		}, {
			"a reading may add a line and take one away",
			"2012-07,True Up,5\n2012-06,reservation,90\n2012-07,reservation,200",
			"in 3 of 4 amounts. Every amount agrees under the reading floor = other.",
			[]string{"2012-06,A,reservation,100.00,90.00,-10.00,cap = other or floor = other", "2012-07,A,energy,7.00,,-7.00,floor = other", "2012-07,A,true-up,,5.00,5.00,floor = other"},
		}, {
			"a reading that removes the only difference, but makes another, does not explain it",
			"2012-06,reservation,100\n2012-07,reservation,180\n2012-07,energy,7",
			"in 1 of 3 amounts. Another reading would remove 1 difference, but no one reading makes every amount agree.",
			[]string{"2012-07,A,reservation,200.00,180.00,-20.00,cap = other"},
		}, {
			"a cent is a difference, and lines that only they have stand in their period",
			"2012-06,reservation,100\n2012-07,reservation,200.01\n2012-07,energy,7\n2012-05,=fee,-1",
			"in 2 of 4 amounts. No other reading, taken by itself, removes a difference.",
			[]string{"2012-05,A,'=fee,,-1.00,-1.00,", "2012-07,A,reservation,200.00,200.01,0.01,"},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := against(t, ours, "period,code,amount\n"+c.paid, alternatives...)
			if diff := cmp.Diff(c.want, brief(r)); diff != "" || !strings.HasSuffix(r.Summary(), c.summary) || r.Tried != 2 {
				t.Errorf("%s\nsummary %q after %d readings", diff, r.Summary(), r.Tried)
			}
		})
	}
}

func TestNoPaymentLeavesEveryLineUnpaid(t *testing.T) {
	r := against(t, season(), "period,amount\n")
	if got := brief(r); len(got) != 4 || got[3] != "2012-07,0042,reservation,300.00,,-300.00," || r.Summary() != "The payments differ from the statement in 4 of 4 amounts." {
		t.Errorf("%q: %s", got, r.Summary())
	}
}

func TestANameThatFitsTwoPartiesMatchesNeither(t *testing.T) {
	got := brief(against(t, lines("2019|Ab|fcm|1", "2019|aB|fcm|0"), "period,party,code,amount\n2019,AB,fcm,1"))
	if diff := cmp.Diff([]string{"2019,Ab,fcm,1.00,,-1.00,", "2019,AB,fcm,,1.00,1.00,"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestOppositeSignsArePointedOut(t *testing.T) {
	r := against(t, lines("2019|A|fcm|5"), "period,amount\n2019,(5.00)")
	if len(r.Differences) != 1 || len(r.Assumptions) != 1 || !strings.Contains(r.Assumptions[0], "opposite sign") {
		t.Errorf("%q, %q", brief(r), r.Assumptions)
	}
}

func TestAStatementIsTracedToTheReadingThatGaveIt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		draw := func() (s statement.Statement, amounts [6]int) {
			for i := range amounts {
				if amounts[i] = rapid.IntRange(-1, 1).Draw(t, "amount"); amounts[i] != 0 {
					s.Lines = append(s.Lines, lines(fmt.Sprintf("2019-0%d|%d|energy|%d", 1+i/2, i%2, amounts[i])).Lines...)
				}
			}
			return s, amounts
		}
		ours, ourAmounts := draw()
		theirs, theirAmounts := draw()
		decoy, decoyAmounts := draw()
		r := testkit.Must(reconcile.Compare(ours, reconcile.FromStatement(theirs), statement.Alternatives{under("true", theirs), under("decoy", decoy)}))
		var want []statement.Reading
		if ourAmounts != theirAmounts {
			want = append(want, under("true", theirs).Reading)
			if decoyAmounts == theirAmounts {
				want = append(want, under("decoy", decoy).Reading)
			}
		}
		if diff := cmp.Diff(want, r.ExplainedBy); diff != "" {
			t.Error(diff)
		}
		var sum decimal.Decimal
		for _, d := range r.Differences {
			sum = sum.Add(d.Amount)
		}
		testkit.Equal(t, "the differences", sum, exact.Text(theirs.Total().Sub(ours.Total())))
	})
}

func TestAbsurdNumbersAreRefused(t *testing.T) {
	huge := decimal.New(1, 2000000000)
	bad := statement.Statement{Lines: []statement.Line{{Period: "2019", Code: "fcm", Amount: huge}}}
	paid := reconcile.Payments{Lines: []reconcile.Payment{{Amount: huge}, {Amount: testkit.Dec("0.001"), FileLine: 7}}}
	_, err := reconcile.Compare(bad, paid, statement.Alternatives{{Difference: huge}})
	for _, field := range []string{"statement.lines[0].amount", "alternatives[0].difference", "payments[0].amount", "line 7, amount"} {
		testkit.Problem(t, err, rule.ErrInvalid, field)
	}
	r := reconcile.Report{Paid: huge, Differences: []reconcile.Difference{{Ours: exact.Given(huge)}}}
	testkit.Problem(t, r.WriteText(io.Discard), rule.ErrInvalid, "paid")
	testkit.Problem(t, r.WriteCSV(io.Discard), rule.ErrInvalid, "differences[0].ours")
}

func TestATolerance(t *testing.T) {
	ours := lines("2021|A|network|100.50", "2021|B|network|200.49")
	paid := reconcile.FromStatement(lines("2021|A|network|101", "2021|B|network|200"))
	for tolerance, want := range map[string]string{ // the differences are 0.50 and -0.49
		"0.50": "The payments agree with the statement: 2 amounts to within $0.50, and any others to the cent.",
		"0.49": "The payments differ from the statement by more than $0.49 in 1 of 2 amounts.",
		"0.48": "The payments differ from the statement by more than $0.48 in 2 of 2 amounts.",
		"0":    "The payments differ from the statement in 2 of 2 amounts.",
	} {
		if got := testkit.Must(reconcile.CompareWithin(ours, paid, nil, testkit.Dec(tolerance))).Summary(); got != want {
			t.Errorf("within %s: got %q, want %q", tolerance, got, want)
		}
	}
	_, err := reconcile.CompareWithin(ours, paid, nil, testkit.Dec("-0.01"))
	testkit.Problem(t, err, rule.ErrInvalid, "tolerance")
}
