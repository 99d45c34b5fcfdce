package reconcile_test

import (
	"bytes"
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/ratebook-go/ratebook/internal/table/tabletest"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval/source"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/statement/reconcile"
)

// season is the statement that testdata/payments.csv pays.
func season() statement.Statement {
	return lines("2012-06|Café Nord|reservation|1656", "2012-06|Café Nord|energy|12.5", "2012-07|Café Nord|reservation|-12", "2012-07|0042|reservation|300")
}

func clean() string { return string(testkit.Must(os.ReadFile("testdata/payments.csv"))) }

func edited(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean()) }

func inUTF16(s string) string {
	var b []byte
	for _, u := range utf16.Encode([]rune("\ufeff" + s)) {
		b = append(b, byte(u), byte(u>>8))
	}
	return string(b)
}

func TestEverySpellingOfThePaymentsAgrees(t *testing.T) {
	for _, c := range []struct{ name, file, assumption string }{
		{"as written", clean(), ""},
		{"a stored statement", "\ufeff\n" + string(testkit.Must(season().MarshalJSON())), ""},
		{"UTF-16 with tabs and CRLF", inUTF16(edited(",", "\t", "\n", "\r\n")), ""},
		{"Windows-1252", edited("é", "\xe9"), "1252"},
		{"semicolons and decimal commas", edited(",", ";", "1656.", "1.656,", ".", ","), ""},
		{"dollar signs, thousands and brackets", edited("1656.00", `"$1,656.00"`, "-12.00", "($12.00)", "300.00", "USD 300", "12.50", "US$12.5"), ""},
		{"thousands alone, between commas", edited("1656.00", `"1,656"`, "12.50", "12.500", ".00", ""), ""},
		{"whole numbers between tabs", edited(",", "\t", "1656.00", "$1,656", "12.50", "$12.500", ".00", ""), ""},
		{"a float's noise", edited("12.50", "12.499999999999998"), ""},
		{"an accounting zero", clean() + "2012-08,0042,energy, $ -   \n", ""},
		{"a full stop, and full-width letters", edited("energy", "Energy.", "0042,reservation", "0042,ｒｅｓｅｒｖａｔｉｏｎ"), ""},
		{"other headers", edited("period,party,code,amount", "Billing Month,ACCOUNT,Payment_Type,Amount Paid ($)"), ""},
		{"another order", "Amount,Code,Party,Period\n1656,Reservation,CAFÉ NORD,2012-06\n12.5,ENERGY,café nord,2012-06\n-12,reservation,Café Nord,2012-07\n300,reservation,42,2012-07", ""},
		{"a column's own name wins", edited("amount\n", "amount,Date\n", "0\n", "0,2012-10-01\n"), `not used: "Date"`},
		{"a title and empty rows", "Remittance advice\nPeriod:,summer\n\n,,,\n" + edited("\n2012-07", "\n\n,,,\n2012-07"), ""},
		{"a footer", clean() + "Thank you\n", `Line 6 holds no payment, and was passed over: "Thank you"`},
		{"the header again", edited("\n2012-07,0042", "\nPeriod,Party,Code,Amount\n2012-07,0042"), ""},
		{"a total", clean() + "Total,,,1956.50\n", "totals were left out: line 6."},
		{"a total under the codes", clean() + ",,Grand total,1956.50\n", "totals were left out: line 6."},
		{"a sum", clean() + "Sum,,,1956.50\n", "totals were left out: line 6."},
		{"a lump sum is a payment", clean() + "2012-07,0042,Lump sum,0\n", ""},
		{"a total with no name", clean() + ",,,1956.50\n", "totals were left out: line 6."},
		{"a total that is a formula", clean() + "Total,,,=SUM(D2:D5)\n", "Line 6 holds no payment"},
		{"subtotals", edited("12.50\n", "12.50\n2012-06,Subtotal,,1668.50\n") + ",,,288\n", "totals were left out: line 4, 7."},
		{"a total that is wrong", clean() + "TOTAL,,,2000\n", "The total on line 6 is $2,000.00, but the payments add up to $1,956.50"},
		{"a payment in two parts", edited("1656.00", "1000\n2012-06,Café Nord,reservation,656"), "added up: 1 repeat in all, the first for 2012-06 Café Nord reservation"},
		{"months that a spreadsheet rewrote", edited("2012-06", "Jun-12", "2012-07", "7/1/2012"), `"Jun-12" is 2012-06`},
		{"no party", "period,code,amount\n2012-06,reservation,1656\n2012-06,energy,12.5\n2012-07,reservation,288", "sum over all parties"},
		{"no code", "period,party,amount\n2012-06,Café Nord,1668.5\n2012-07,Café Nord,-12\n2012-07,42,300\n2012-07,Total,288", "sum over all codes"},
		{"neither", "month,paid\n2012-06,1668.5\n2012-07,288", "sum over all codes"},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := against(t, season(), c.file)
			testkit.Equal(t, "paid", r.Paid, "1956.50") // 1,656 + 12.50 - 12 + 300
			said := strings.Join(r.Assumptions, " ")
			if len(r.Differences) > 0 || !strings.Contains(said, c.assumption) || c.assumption == "" && said != "" {
				t.Errorf("differences %q, assumptions %q; want none, and %q", brief(r), said, c.assumption)
			}
		})
	}
}

func TestOurOwnCSVAgreesWhateverThePartiesAreCalled(t *testing.T) {
	s := lines("2019||fcm|1")
	for _, party := range []string{"=SUM(A1)", "'Tis", "-", "Total", "Total Energy", `a, "b"; c`, "two\nlines", " padded ", "A", "a", "07", "7"} {
		s.Lines = append(s.Lines, statement.Line{Period: "2019", Party: party, Code: "fcm", Amount: testkit.Dec("-2"), Summary: "the sum; in total"})
	}
	var file strings.Builder
	testkit.Must(0, s.WriteCSV(&file))
	if r := against(t, s, file.String()); r.Agreed != 13 || len(r.Differences)+len(r.Assumptions) > 0 {
		t.Errorf("%d agree; differences %q, assumptions %q", r.Agreed, brief(r), r.Assumptions)
	}
}

func TestReadRefuses(t *testing.T) {
	for _, c := range []struct {
		name, file, want string
		kind             error
	}{
		{"an empty file", "", "", nil},
		{"no header", edited("period,party,code,amount\n", ""), "need a header such as period,party,code,amount", source.ErrFormat},
		{"an old workbook", "\xD0\xCF\x11\xE0", "", source.ErrFormat},
		{"two amounts", "period,paid,billed\n", `line 1: either of the columns "paid" and "billed" could be the amount`, source.ErrAmbiguous},
		{"no amount", edited("12.50", ""), "line 3: the amount is missing", source.ErrMalformed},
		{"a row that was cut off", clean() + "2012-08", "line 6: the amount is missing", source.ErrMalformed},
		{"a row with another separator", clean() + "2012-08;A;energy;3", "line 6: the amount is missing", source.ErrMalformed},
		{"an amount in words", edited("12.50", "pending"), `line 3: "pending" is not an amount`, source.ErrMalformed},
		{"a fraction of a cent", edited("12.50", "12.505"), `line 3: "12.505" is not an amount in dollars and whole cents`, source.ErrMalformed},
		{"a huge amount", edited("12.50", "1e15"), `line 3: "1e15" is not an amount`, source.ErrMalformed},
		{"an absurd amount", edited("12.50", "1e999999999"), `line 3: "1e999999999" is not an amount`, source.ErrMalformed},
		{"thousands without quotes", edited("1656.00", "$1,656.00"), "line 2: the row has more cells", source.ErrMalformed},
		{"thousands that spill into a note", edited("amount", "amount,note", "1656.00", "1,656.00"), "line 2: the row has more cells", source.ErrMalformed},
		{"thousands or a fraction", "period;amount\n2012-06;1,650", `line 2: "1,650" could be thousands or a fraction`, source.ErrAmbiguous},
		{"two decimal marks", edited(",", ";", "12.50", "12,50"), "does not have the decimal point of the other numbers", source.ErrAmbiguous},
		{"no period", edited("2012-07,0042", ",0042"), "line 5: the period is missing", source.ErrMalformed},
		{"an amount alone that is no total", clean() + ",,,5", "line 6: the period is missing", source.ErrMalformed},
		{"no code", edited("energy", ""), "line 3: the code is missing", source.ErrMalformed},
		{"an open quote", clean() + `2012-08,"A`, "line 6", source.ErrMalformed},
		{"an open quote before the header", `"A`, "line 1", source.ErrMalformed},
		{"a stored statement that does not add up", `{"version": 1, "lines": [], "total": "1"}`, "the lines add up to $0.00", nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			paid, err := reconcile.Read(strings.NewReader(c.file))
			if err == nil || !strings.Contains(err.Error(), c.want) || c.kind != nil && !errors.Is(err, c.kind) || paid.Lines != nil {
				t.Errorf("got %v, want %q (%v)", err, c.want, c.kind)
			}
		})
	}
	for _, r := range []io.Reader{nil, iotest.ErrReader(io.ErrClosedPipe)} {
		if _, err := reconcile.Read(r); err == nil {
			t.Errorf("%T gave no error", r)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(clean()))
	f.Add([]byte("Title\nMonth;Paid ($)\nJun-12;(1.656,00)\n7/1/2012 0:00;$ -\n41061;1e2\nTotal;3\n"))
	f.Add(testkit.Must(season().MarshalJSON()))
	f.Fuzz(func(t *testing.T, data []byte) {
		paid, err := reconcile.Read(bytes.NewReader(data))
		if err != nil {
			return
		}
		r, err := reconcile.Compare(season(), paid, nil)
		if err != nil {
			return
		}
		gap := r.Paid.Sub(r.Ours)
		for _, d := range r.Differences {
			gap = gap.Sub(d.Amount)
		}
		if err := errors.Join(r.WriteText(io.Discard), r.WriteCSV(io.Discard)); err != nil || !gap.IsZero() {
			t.Errorf("the differences do not add up to that of the totals, or cannot be written: %v", err)
		}
	})
}

func TestPaymentsFromAWorkbook(t *testing.T) {
	book := tabletest.Workbook(tabletest.Sheet{Name: "Due", CSV: "Remittance"},
		tabletest.Sheet{Name: "Paid", CSV: "Period,Account,Amount\n2012-06-01 00:00,007,1656.5\nTotal,,1656.5"})
	if _, err := reconcile.Read(strings.NewReader(book)); !errors.Is(err, source.ErrAmbiguous) {
		t.Errorf("two sheets gave %v", err)
	}
	paid := testkit.Must(reconcile.ReadSheet(strings.NewReader(book), "paid"))
	if r := testkit.Must(reconcile.Compare(lines("2012-06|007|reservation|1656.50"), paid, nil)); r.Agreed != 1 || len(r.Differences) != 0 {
		t.Errorf("got %+v", r)
	}
}

func TestOurOwnBalancesAreNoPayments(t *testing.T) {
	s := lines("2012-06|A|reservation|5.00")
	s.Balances = []statement.Balance{{Period: "2012-06", Unit: "$", Opening: testkit.Dec("2"), Closing: testkit.Dec("2")}}
	var text strings.Builder
	if err := s.WriteCSV(&text); err != nil {
		t.Fatal(err)
	}
	if paid, err := reconcile.Read(strings.NewReader(text.String())); err != nil || len(paid.Lines) != 1 || len(paid.Assumptions) != 0 {
		t.Errorf("got %+v, %v", paid, err)
	}
}
