package statement_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// of returns a statement of lines written as "period party code amount".
func of(lines ...string) statement.Statement {
	s := statement.Statement{Direction: statement.ToParty}
	for _, text := range lines {
		f := strings.Fields(text)
		s.Lines = append(s.Lines, statement.Line{Period: statement.Period(f[0]), Party: f[1], Code: statement.Code(f[2]), Amount: testkit.Dec(f[3]), Cite: cite})
	}
	return s
}

func listed(s statement.Statement) string {
	var lines []string
	for _, l := range s.Lines {
		text := fmt.Sprint(l.Period, " ", l.Party, " ", l.Code, " ", l.Amount.StringFixed(0))
		if l.Adjusts != nil {
			text += " (" + l.Adjusts.Before.StringFixed(0) + " to " + l.Adjusts.After.StringFixed(0) + ")"
		}
		lines = append(lines, text)
	}
	return strings.Join(lines, "; ")
}

func ExampleAdjustments() {
	billed := of("2012-06 A reservation 1080", "2012-06 A energy 540")
	fresh := of("2012-06 A reservation 1200", "2012-06 A energy 540") // after a corrected reading

	adjustments, _ := statement.Adjustments(billed, fresh)
	august, _ := of("2012-08 A reservation 1200").Add(adjustments)
	fmt.Println(listed(august))
	// Output: 2012-08 A reservation 1200; 2012-06 A reservation 120 (1080 to 1200)
}

func TestAdjustments(t *testing.T) {
	june := testkit.Must(statement.Adjustments(of("06 A x 10"), of("06 A x 12")))
	for _, c := range []struct {
		name          string
		billed, fresh statement.Statement
		want          string
	}{
		{"equal statements need none", of("06 A x 10"), of("06 A x 10", "06 A y 0"), ""},
		{"a new line is paid and one that is gone is taken back", of("06 A x 10", "07 A x 1"), of("06 B x 4", "07 A x 2"), "06 B x 4 (0 to 4); 06 A x -10 (10 to 0); 07 A x 1 (1 to 2)"},
		{"nothing was billed", statement.Statement{}, of("06 A x 3"), "06 A x 3 (0 to 3)"},
		{"a second correction starts from the first", testkit.Must(of("06 A x 10").Add(june)), of("06 A x 11"), "06 A x -1 (12 to 11)"},
		{"an adjustment that August carried stays when August is corrected", testkit.Must(of("08 A x 5").Add(june)), of("08 A x 6"), "08 A x 1 (5 to 6)"},
		{"and is where June stands if both are settled afresh", testkit.Must(of("08 A x 5").Add(june)), of("06 A x 13", "08 A x 5"), "06 A x 1 (12 to 13)"},
	} {
		if got := listed(testkit.Must(statement.Adjustments(c.billed, c.fresh))); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestAPeriodOnOneSideOnlyIsOpenToReview(t *testing.T) {
	s := testkit.Must(statement.Adjustments(of("05 A x 1", "06 A x 1", "08 A x 0"), of("06 A x 2", "07 A x 1")))
	testkit.Says(t, s.Notes[0].Kind.String()+s.Notes[0].Text, "review", "lines for 05, 07, so")
	if notes := testkit.Must(statement.Adjustments(of("06 A x 1"), of("06 B x 2"))).Notes; notes != nil {
		t.Error(notes)
	}
}

func TestStatementsThatDoNotGoTogetherAreRefused(t *testing.T) {
	plain := of("06 A x 10")
	charge, own, adjustment := plain, plain, testkit.Must(statement.Adjustments(plain, of("06 A x 12")))
	charge.Direction, own.Party = statement.ToUtility, "A"
	for field, err := range map[string]error{
		"fresh.direction":       testkit.ErrOf(statement.Adjustments(plain, charge)),
		"fresh.party":           testkit.ErrOf(statement.Adjustments(plain, own)),
		"fresh.lines[0]":        testkit.ErrOf(statement.Adjustments(plain, adjustment)),
		"billed":                testkit.ErrOf(statement.Adjustments(plain, of("07 A x 10"))),
		"billed.lines[1]":       testkit.ErrOf(statement.Adjustments(of("06 A x 1", "06 A x 2"), plain)),
		"other.lines[1]":        testkit.ErrOf(plain.Add(of("07 A x 1", "06 A x 10"))),
		"other.lines[0]":        testkit.ErrOf(testkit.Must(plain.Add(adjustment)).Add(adjustment)),
		"other.lines[0].amount": testkit.ErrOf(plain.Add(of("07 A x 0.001"))),
	} {
		testkit.Problem(t, err, rule.ErrInvalid, field)
	}
}

func TestWhatWasBilledPlusItsAdjustmentsIsTheFreshSettlement(t *testing.T) {
	settlement := rapid.Custom(func(t *rapid.T) statement.Statement {
		lines := []string{"06 A x " + fmt.Sprint(rapid.IntRange(-2, 2).Draw(t, "amount"))}
		for _, key := range []string{"06 B x", "06 A y", "07 A x"} {
			if rapid.Bool().Draw(t, "held") {
				lines = append(lines, fmt.Sprint(key, " ", rapid.IntRange(-2, 2).Draw(t, "amount")))
			}
		}
		return of(lines...)
	})
	rapid.Check(t, func(t *rapid.T) {
		billed := settlement.Draw(t, "billed")
		for range 3 {
			fresh := settlement.Draw(t, "fresh")
			before := listed(billed)
			corrected := testkit.Must(billed.Add(testkit.Must(statement.Adjustments(billed, fresh))))
			if !corrected.Total().Equal(fresh.Total()) || len(testkit.Must(statement.Adjustments(corrected, fresh)).Lines) > 0 || listed(billed) != before {
				t.Fatalf("%s, corrected to %s, gave %s", before, listed(fresh), listed(corrected))
			}
			billed = corrected
		}
	})
}

func TestAdjustmentsAndBalancesMustAddUp(t *testing.T) {
	s := sample2()
	s.Lines[2].Adjusts.After, s.Balances[0].Closing = decimal.Zero, decimal.Zero
	testkit.Problem(t, s.Validate(), rule.ErrInvalid, "lines[2].adjusts")
	testkit.Problem(t, s.Validate(), rule.ErrInvalid, "balances[0].closing")
}

func TestAPartysStatementHasItsBalanceAndAdjustmentsInTextAndCSV(t *testing.T) {
	var text, csv strings.Builder
	testkit.Must(0, sample2().WriteText(&text, statement.TextOptions{}))
	testkit.Must(0, sample2().WriteCSV(&csv))
	testkit.Says(t, strings.Join(strings.Fields(text.String()), " "), "For A Rider U, effective 2011", "Opening balance $10.00", "Closing balance $66.00",
		"Reservation payment $1,656.00", "Adjusted from $112.00 to $100.00.", "!bonus-hours")
	testkit.Says(t, csv.String(), "summary,before,after\n", "-12.00,Rider U (J)(4),,112.00,100.00\n", `2012-06,A,balance,,,"Opening balance: $10.00. Earned`, `",10,66`)
}
