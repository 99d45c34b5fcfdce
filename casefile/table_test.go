package casefile_test

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/shopspring/decimal"
	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/casefile"
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/vder"
)

type (
	roster struct {
		Members []member                `json:"members"`
		Price   vder.Rate               `json:"price"`
		Primes  []formularate.PrimeRate `json:"prime_rates"`
		Papers  formularate.Workpapers  `json:"workpapers"`
		State   stored                  `json:"state"`
	}
	member struct {
		ID      string                     `json:"id"`
		KW      decimal.NullDecimal        `json:"contracted_kw"`
		Percent decimal.NullDecimal        `json:"percent"`
		TaxRate decimal.NullDecimal        `json:"tax_rate"`
		Hours   *int                       `json:"hours"`
		Open    *bool                      `json:"mass_market"`
		Tier    tier                       `json:"tier"`
		Day     calendar.Date              `json:"day"`
		Month   calendar.Month             `json:"month"`
		Start   time.Time                  `json:"start"`
		Notice  time.Duration              `json:"notice"`
		Off     calendar.Holidays          `json:"holidays"`
		Days    []calendar.Date            `json:"days"`
		Price   vder.Rate                  `json:"price"`
		Load    interval.Series            `json:"load"`
		Meter   interval.Meter             `json:"meter"`
		ByClass map[string]decimal.Decimal `json:"by_class"`
		Partner *member                    `json:"partner"`
		Parts   []member                   `json:"parts"`
	}
)

// readRoster reads a case that has t.csv, and some other files, beside it.
func readRoster(caseJSON, table string) (casefile.Case[roster], error) {
	return casefile.ReadFS[roster](files(
		"case.json", caseJSON, "t.csv", table, "sub/t.csv", table, "parts.csv", "ID\nx\ny\n", "state.json", `{"version": 1}`,
		"load.csv", hours("kWh", "5", "6"), "bare.csv", hours("value", "5", "6"), "sub/near.csv", hours("kWh", "1", "2"),
		"twin.csv", hours("kWh", "1", "2"), "sub/twin.csv", hours("kWh", "3", "4"),
	), "case.json")
}

const (
	members = `{"members": "t.csv"}`
	papers  = `{"workpapers": "t.csv"}`
)

var sameAsJSON = []struct{ name, json, table, want string }{
	{"headings in any spelling", members, "Id,Contracted (kW),MASS_MARKET,%\na,5,Yes,1", `{"members": [{"id": "a", "contracted_kw": 5, "mass_market": true, "percent": 1}]}`},
	{"an empty cell is left out", members, "id,hours,mass market\na,,\n,,\nb,0,no", `{"members": [{"id": "a"}, {"id": "b", "hours": 0, "mass_market": false}]}`},
	{"dollars and thousands", members, "contracted kw\n\"$1,200.00\"\n(12.50)", `{"members": [{"contracted_kw": 1200}, {"contracted_kw": -12.5}]}`},
	{"decimal commas", members, "id;contracted kw\na;1.200\nb;0,5", `{"members": [{"id": "a", "contracted_kw": 1200}, {"id": "b", "contracted_kw": 0.5}]}`},
	{"a decimal mark that is given", `{"members": {"file": "t.csv", "decimal_mark": "comma"}}`, "id;hours\na;1.200", `{"members": [{"id": "a", "hours": 1200}]}`},
	{"a percentage, and a fraction typed as one", members, "percent,tax rate\n62.5%,21%\n1.5,0.085", `{"members": [{"percent": 62.5, "tax_rate": 0.21}, {"percent": 1.5, "tax_rate": 0.085}]}`},
	{"ids keep their zeros", members, "id,tier\n0012,1\n\"=\"\"0034\"\"\",2\n'0056,", `{"members": [{"id": "0012", "tier": 1}, {"id": "0034", "tier": 2}, {"id": "0056"}]}`},
	{"one date proves the order of the others", members, "start,day\n7/18/2012 1:00 PM,7/6/2012", `{"members": [{"start": "2012-07-18T17:00:00Z", "day": "2012-07-06"}]}`},
	{"or the case gives it", `{"members": {"file": "t.csv", "date_order": "day-first"}}`, "day\n7/6/2012", `{"members": [{"day": "2012-06-07"}]}`},
	{"months as a spreadsheet rewrites them", members, "month\nJul-19\n2019-08-01", `{"members": [{"month": "2019-07"}, {"month": "2019-08"}]}`},
	{"a length of time, and holidays", members, "notice,holidays\n2h,federal\n,2021-07-05", `{"members": [{"notice": "2h", "holidays": "federal"}, {"holidays": ["2021-07-05"]}]}`},
	{"several values in a cell", members, "id,days\na,2021-07-05; 7/21/2021", `{"members": [{"id": "a", "days": ["2021-07-05", "2021-07-21"]}]}`},
	{"dots", members, "Partner.Partner.ID,By class.SC1\np,$0.02", `{"members": [{"partner": {"partner": {"id": "p"}}, "by_class": {"SC1": 0.02}}]}`},
	{"a series and its options", members, "load,load.unit\nload.csv,\nbare.csv,kW", `{"members": [{"load": "load.csv"}, {"load": {"file": "bare.csv", "unit": "kW"}}]}`},
	{"a meter's channels", members, "meter.delivered,meter.received\nload.csv,twin.csv", `{"members": [{"meter": {"delivered": "load.csv", "received": "twin.csv"}}]}`},
	{"paths from the case or from the table", `{"members": "sub/t.csv"}`, "load\nload.csv\nnear.csv", `{"members": [{"load": "load.csv"}, {"load": "sub/near.csv"}]}`},
	{"a table in a table", members, "id,parts,parts.date order\na,parts.csv,day-first", `{"members": [{"id": "a", "parts": [{"id": "x"}, {"id": "y"}]}]}`},
	{"rows that add to a list", members, "id,parts.id\na,x\n,y\na,z\nb,x\nb,", `{"members": [{"id": "a", "parts": [{"id": "x"}, {"id": "y"}, {"id": "z"}]}, {"id": "b", "parts": [{"id": "x"}]}, {"id": "b"}]}`},
	{"a title", members, "Members of July\n\nid,hours\na,1", `{"members": [{"id": "a", "hours": 1}]}`},
	{"no rows", members, "id,hours\n", `{"members": []}`},
	{"a dated rate", `{"price": "t.csv"}`, "From,Amount\n,$0.01\n6/15/2019,0.02", `{"price": [{"amount": 0.01}, {"from": "2019-06-15", "amount": 0.02}]}`},
	{"a flat rate in a cell", members, "price\n$0.01", `{"members": [{"price": "0.01"}]}`},
	{"a published series", `{"prime_rates": "t.csv"}`, "date,value\n1959-01-01,4.0", `{"prime_rates": [{"month": "1959-01", "percent": 4}]}`},
	{"under the publisher's own headings", `{"prime_rates": "t.csv"}`, "observation_date,MPRIME\n1959-01-01,4.0", `{"prime_rates": [{"month": "1959-01", "percent": 4}]}`},
	{"a state by its path", `{"state": "state.json"}`, "", `{"state": {"version": 1}}`},
	{"names down the side", papers, "Workpaper,2023,2024\nADIT 282,\"$1,000\",2000\nPayroll tax,,5\nLine miles,,\nHighest debt rate,6%,\nRemeasurement.Prior rate,35%,",
		`{"workpapers": {"adit_282": [1000, 2000], "payroll_tax": 5, "highest_debt_rate": 0.06, "remeasurement": {"prior_rate": 0.35}}}`},
	{"without labels", `{"workpapers": {"file": "t.csv"}}`, "adit_282,1,2", `{"workpapers": {"adit_282": [1, 2]}}`},
	{"names across the top", papers, "Month,ADIT 282,Payroll tax\nDec 2023,1,\nDec 2024,2,5", `{"workpapers": {"adit_282": [1, 2], "payroll_tax": 5}}`},
	{"one name at the top", papers, "ADIT 282\n1\n2", `{"workpapers": {"adit_282": [1, 2]}}`},
	{"one name beside its months", papers, "Month,ADIT 282\nDec 2023,1\nDec 2024,2", `{"workpapers": {"adit_282": [1, 2]}}`},
}

func TestATableGivesWhatJSONGives(t *testing.T) {
	for _, c := range sameAsJSON {
		t.Run(c.name, func(t *testing.T) {
			got, err := readRoster(c.json, c.table)
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(testkit.Must(readRoster(c.want, "")).Input, got.Input); diff != "" {
				t.Error(diff)
			}
		})
	}
}

var badTables = []struct{ name, json, table, field, says string }{
	{"an unknown heading, even over nothing", members, "id,Contract kW\na,", "members", `did you mean "contracted_kw"? (t.csv, row 1, column "Contract kW")`},
	{"a repeated heading", members, "id,ID\na,b", "members", `repeated heading; another already gives id (t.csv, row 1, column "ID")`},
	{"a series twice", members, "load,load.file\na,b", "members", "repeated heading"},
	{"a list both as a file and as columns", members, "parts,parts.id\nparts.csv,b", "members", "repeated heading"},
	{"a part of what has none", members, "id.x\na", "members", "id has no parts"},
	{"no headings", members, "a\nb", "members", `(t.csv, row 1, column "a")`},
	{"a value under no heading", members, "id,hours\na,1\nb,1,200", "members", `"200" stands under no heading (t.csv, row 3, column 3)`},
	{"data above the headings", members, "a,1\nid,hours\nb,2", "members", "too long for a title (t.csv, row 1)"},
	{"a row of totals", members, "id,percent\na,10\nTotal,10", "members", "row of totals"},
	{"a cell that is no number", members, "ID,Contracted kW\n\na,lots", "members[0].contracted_kw", `(t.csv, row 3, column "Contracted kW")`},
	{"a fraction of a count", members, "hours\n1.5", "members[0].hours", "whole number"},
	{"a percentage of kW", members, "contracted kw\n50%", "members[0].contracted_kw", "is a percentage"},
	{"dollars for a percentage", members, "percent\n$50", "members[0].percent", "in dollars"},
	{"a fraction among percentages", members, "percent\n62.5%\n0.3", "members[1].percent", "could be 0.3% or 30%"},
	{"one among percentages", members, "percent\n0%\n1\n0", "members[1].percent", "could be 1% or 100%"},
	{"a percent sign in a fraction's heading", members, "id,Tax rate (%)\na,21", "members", "unknown heading"},
	{"American dollars among decimal commas", members, "price;hours;percent\n$210,000;1;2,5", "members[0].price", "thousands or a fraction"},
	{"maybe", members, "mass market\nmaybe", "members[0].mass_market", "neither yes nor no"},
	{"a date that can mean two", members, "day\n7/6/2012", "members[0].day", `"date_order"`},
	{"the hour that the clock shows twice", members, "start\n2021-11-07 1:30 AM", "members[0].start", "twice"},
	{"an id that a spreadsheet rounded", members, "id\n1.23457E+11", "members[0].id", "format the column as text"},
	{"a spreadsheet's error", members, "id\n#REF!", "members[0].id", "#REF!"},
	{"one of several values", members, "id,days\na,2021-07-05; soon", "members[0].days[1]", `(t.csv, row 2, column "days")`},
	{"a meter file that is not there", members, "load\nnone.csv", "members[0].load", `none.csv: file does not exist (t.csv, row 2, column "load")`},
	{"a path that fits two files", `{"members": "sub/t.csv"}`, "load\ntwin.csv", "members[0].load", "both beside the case and beside the table"},
	{"a table that is not there", `{"members": "none.csv"}`, "", "members", "none.csv: file does not exist (case.json, line 1)"},
	{"an empty table", members, "\n", "members", "empty"},
	{"a sheet of a CSV file", `{"members": {"file": "t.csv", "sheet": "July"}}`, "id\na", "members", "sheet"},
	{"a table that names itself", members, "parts\nt.csv", "members[0].parts", "names itself"},
	{"a rate without its amount", `{"price": "t.csv"}`, "from,amount\n2019-06-01,", "price[0].amount", "is required (t.csv, row 2)"},
	{"a state that is not there", `{"state": "none.json"}`, "", "state", "none.json: file does not exist"},
	{"a state of nothing", `{"state": "t.csv"}`, "null", "state", "no stored JSON"},
	{"a misspelt first workpaper", papers, "adit 228,1\npayroll tax,1\nline miles,2", "workpapers", `did you mean "adit_282"? (t.csv, row 1, column 1)`},
	{"a workpaper twice", papers, "name,amount\npayroll tax,1\nPayroll Tax,1", "workpapers", "(t.csv, row 3"},
	{"a workpaper's bad amount", papers, "name,start,end\nadit 282,1,two", "workpapers.adit_282[1]", `(t.csv, row 2, column "end")`},
	{"balances latest first", papers, "name,2024,2023\nadit 282,2,1", "workpapers", "earliest first"},
	{"months latest first", papers, "Month,ADIT 282,ADIT 283\n2024-12-31,2,2\n2023-12-31,1,1", "workpapers", "earliest first"},
	{"a column of means", papers, "name,Jan,Average\nadit 282,2,2", "workpapers", "further amounts"},
}

func TestBadTables(t *testing.T) {
	for _, c := range badTables {
		t.Run(c.name, func(t *testing.T) {
			_, err := readRoster(c.json, c.table)
			problems, _ := errors.AsType[rule.Problems](err)
			if len(problems) != 1 || !strings.Contains(err.Error(), c.says) || problems[0].Field != c.field {
				t.Errorf("got %v, want one problem at %q that says %q", err, c.field, c.says)
			}
		})
	}
}

func TestWhatWasPassedOverIsRemarked(t *testing.T) {
	testkit.Says(t, fmt.Sprint(testkit.Must(readRoster(members, "July\nid,hours\n")).Remarks), `members: t.csv: Row 1, "July", stands above`, "no rows")
	testkit.Says(t, fmt.Sprint(testkit.Must(readRoster(papers, "Remeasured,r.csv\nadit 282,1\nadit 283,1")).Remarks), `Row 1, "Remeasured", names no field`)
}

func TestAWorkbook(t *testing.T) {
	book := excelize.NewFile()
	style := func(cell string, s excelize.Style) {
		testkit.Must(0, book.SetCellStyle("Members", cell, cell, testkit.Must(book.NewStyle(&s))))
	}
	testkit.Must(0, book.SetSheetName("Sheet1", "Members"))
	testkit.Must(book.NewSheet("Prime rates"))
	testkit.Must(0, errors.Join(
		book.SetSheetRow("Members", "A1", &[]any{"ID", "Percent", "Tax rate", "Start", "Mass market"}),
		book.SetSheetRow("Members", "A2", &[]any{12345, 0.625, 0.085, time.Date(2012, 7, 6, 0, 0, 0, 0, time.UTC), true}),
		book.SetSheetRow("Prime rates", "A1", &[]any{"Month", "Percent"}),
		book.SetSheetRow("Prime rates", "A2", &[]any{"2019-07", 5.5}),
	))
	style("A2", excelize.Style{CustomNumFmt: new("0000000")})
	style("B2", excelize.Style{NumFmt: 9}) // shown as 63%
	style("C2", excelize.Style{NumFmt: 10})
	style("D2", excelize.Style{NumFmt: 22})
	var data bytes.Buffer
	testkit.Must(0, book.Write(&data))

	got := testkit.Must(readRoster(`{"members": {"file": "t.csv", "sheet": "members"}, "prime_rates": "t.csv"}`, data.String()))
	want := testkit.Must(readRoster(`{"prime_rates": [{"month": "2019-07", "percent": 5.5}],
		"members": [{"id": "0012345", "percent": 62.5, "tax_rate": 0.085, "start": "2012-07-06T00:00:00-04:00", "mass_market": true}]}`, ""))
	if diff := cmp.Diff(want.Input, got.Input); diff != "" {
		t.Error(diff)
	}
	for caseJSON, says := range map[string]string{
		`{"members": {"file": "t.csv", "sheet": "July"}}`: "Prime rates", `{"price": "t.csv"}`: "sheet",
		`{"price": {"file": "t.csv", "sheet": "Members"}}`: `(t.csv, sheet "Members", row 1, column "ID")`,
	} {
		testkit.Says(t, fmt.Sprint(testkit.ErrOf(readRoster(caseJSON, data.String()))), says)
	}
}

func TestLocate(t *testing.T) {
	c := testkit.Must(readRoster(members, "ID,Load,Load.Unit,Partner.ID,Parts\n\na,load.csv,,p,parts.csv\nb,,,,"))
	var problems rule.Problems
	for field := range strings.FieldsSeq("members members[1] members[1].id members[0].load members[0].partner members[0].hours members[1].hours members[0].parts[1].id membership") {
		problems = append(problems, &rule.Problem{Field: field, Text: "is wrong", Err: rule.ErrMissing})
	}
	const want = `members: is wrong (t.csv)
members[1]: is wrong (t.csv, row 4)
members[1].id: is wrong (t.csv, row 4, column "ID")
members[0].load: is wrong (t.csv, row 3, column "Load")
members[0].partner: is wrong (t.csv, row 3)
members[0].hours: is wrong (t.csv, row 3; the table has no column "hours")
members[0].parts[1].id: is wrong (parts.csv, row 3, column "ID")
membership: is wrong`
	if err := c.Locate(problems); err.Error() != want || !errors.Is(err, rule.ErrMissing) || problems[0].Text != "is wrong" {
		t.Errorf("got\n%v", err)
	}
	for _, other := range []error{nil, errors.New("other"), fmt.Errorf("wrapped: %w", problems)} {
		if !errors.Is(c.Locate(other), other) {
			t.Errorf("%v was changed", other)
		}
	}
}

func TestEveryRowBecomesOneEntry(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		separator := rapid.SampledFrom([]string{",", ";", "\t"}).Draw(t, "separator")
		table := rapid.SampledFrom([]string{"", "\uFEFF", "Roster\n\n"}).Draw(t, "top") + "ID" + separator + "Percent\n"
		want := []member{}
		for _, hundredths := range rapid.SliceOfN(rapid.Int64Range(0, 10000), 1, 20).Draw(t, "percents") {
			m := member{ID: rapid.StringMatching(`0{0,3}[0-9]{1,20}`).Draw(t, "id"), Percent: decimal.NewNullDecimal(decimal.New(hundredths, -2))}
			table += m.ID + separator + m.Percent.Decimal.StringFixed(2) + "%" + rapid.SampledFrom([]string{"\n", "\r\n", "\n" + separator + "\n"}).Draw(t, "end")
			want = append(want, m)
		}
		if got, err := readRoster(members, table); err != nil || !cmp.Equal(want, got.Input.Members) {
			t.Errorf("%q gave %v, %v", table, got.Input.Members, err)
		}
	})
}

func TestTooManyEntriesAreRefusedOnce(t *testing.T) {
	for caseJSON, table := range map[string]string{
		`{"members": [` + strings.Repeat("{},", 200_000) + `{}]}`:                  "",
		`{"workpapers": {"adit_282": [` + strings.Repeat("1,", 1_000_000) + `1]}}`: "",
		members: "id\n" + strings.Repeat("a\n", 200_001),
	} {
		_, err := readRoster(caseJSON, table)
		if problems, _ := errors.AsType[rule.Problems](err); len(problems) != 1 || !errors.Is(err, source.ErrLimit) {
			t.Errorf("got %.300v", err)
		}
	}
}

func FuzzTable(f *testing.F) {
	for _, c := range sameAsJSON {
		f.Add(c.table)
	}
	for _, c := range badTables {
		f.Add(c.table)
	}
	f.Fuzz(func(t *testing.T, table string) {
		for _, caseJSON := range []string{members, papers, `{"price": "t.csv"}`} {
			_, err := readRoster(caseJSON, table)
			problems, _ := errors.AsType[rule.Problems](err)
			if (err == nil) != (len(problems) == 0) {
				t.Fatalf("the error %v is a %T", err, err)
			}
			for _, p := range problems {
				if !strings.Contains(p.Text, "case.json") && !strings.Contains(p.Text, ", row ") || strings.ContainsAny(p.Error(), "\x1b\n\u202e") {
					t.Errorf("%q lacks its place, or is not clean", p)
				}
			}
		}
	})
}
