package form1_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"log"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/form1"
	"github.com/ratebook-go/ratebook/formularate/internal/sample"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval/source"
)

// invented has a fact before its context, and decoys of other periods, dimensions
// and namespaces.
const invented = `<?xml version="1.0" encoding="utf-8"?>
<x:xbrl xmlns:x="http://www.xbrl.org/2003/instance" xmlns:f="http://ferc.gov/form/2022-01-01/ferc" xmlns:d="http://xbrl.org/2006/xbrldi" xmlns:o="urn:other" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
<f:Bonds contextRef="end" unitRef="usd">500</f:Bonds>
<x:context id="year"><x:entity><x:identifier>C1</x:identifier></x:entity><x:period><x:startDate>2021-01-01</x:startDate><x:endDate>2021-12-31</x:endDate></x:period></x:context>
<x:context id="q4"><x:entity><x:identifier>C1</x:identifier></x:entity><x:period><x:startDate>2021-10-01</x:startDate><x:endDate>2021-12-31</x:endDate></x:period></x:context>
<x:context id="end"><x:entity><x:identifier>C1</x:identifier></x:entity><x:period><x:instant>2021-12-31</x:instant></x:period></x:context>
<x:context id="start"><x:entity><x:identifier>C1</x:identifier></x:entity><x:period><x:instant>2020-12-31</x:instant></x:period></x:context>
<x:context id="row"><x:entity><x:identifier>C1</x:identifier><x:segment><d:typedMember dimension="f:RowAxis"><f:Row>2</f:Row></d:typedMember></x:segment></x:entity><x:period><x:instant>2021-12-31</x:instant></x:period></x:context>
<x:context id="electric"><x:entity><x:identifier>C1</x:identifier><x:segment><d:explicitMember dimension="f:A">f:ElectricUtilityMember</d:explicitMember></x:segment></x:entity><x:period><x:startDate>2021-01-01</x:startDate><x:endDate>2021-12-31</x:endDate></x:period></x:context>
<x:context id="general"><x:entity><x:identifier>C1</x:identifier><x:segment><d:explicitMember dimension="f:B">f:GeneralPlantMember</d:explicitMember><d:explicitMember dimension="f:A">f:ElectricUtilityMember</d:explicitMember></x:segment></x:entity><x:period><x:startDate>2021-01-01</x:startDate><x:endDate>2021-12-31</x:endDate></x:period></x:context>
<x:unit id="usd"><x:measure>iso4217:USD</x:measure></x:unit>
<f:FormType contextRef="year">1</f:FormType>
<f:ReportYear contextRef="year">2021</f:ReportYear>
<f:ReportPeriod contextRef="year">Q4</f:ReportPeriod>
<f:RespondentLegalName contextRef="year">Rivière &amp; Hill</f:RespondentLegalName>
<f:Bonds contextRef="start" unitRef="usd">450.50</f:Bonds>
<f:Bonds contextRef="row" unitRef="usd">7</f:Bonds>
<o:Bonds contextRef="end" unitRef="usd">8</o:Bonds>
<f:LoadDispatching contextRef="q4" unitRef="usd">9</f:LoadDispatching>
<f:LoadDispatching contextRef="year" unitRef="usd">-36</f:LoadDispatching>
<f:MeterExpenses contextRef="year" unitRef="usd" xsi:nil="true"/>
<f:DepreciationExpenseExcludingAmortizationOfAcquisitionAdjustments contextRef="electric" unitRef="usd">99</f:DepreciationExpenseExcludingAmortizationOfAcquisitionAdjustments>
<f:DepreciationExpenseExcludingAmortizationOfAcquisitionAdjustments contextRef="general" unitRef="usd">12</f:DepreciationExpenseExcludingAmortizationOfAcquisitionAdjustments>
<f:AccumulatedDeferredInvestmentTaxCreditsAllocationToIncomeAmount contextRef="year" unitRef="usd">5</f:AccumulatedDeferredInvestmentTaxCreditsAllocationToIncomeAmount>
<f:AccumulatedDeferredInvestmentTaxCreditsAllocationToIncomeAmount contextRef="electric" unitRef="usd">3</f:AccumulatedDeferredInvestmentTaxCreditsAllocationToIncomeAmount>
<o:footnote><o:p>See <o:b>this</o:b>&nbsp;note.</o:p></o:footnote>
</x:xbrl>
`

func read(text string) (formularate.Filing, error) { return form1.Read(strings.NewReader(text)) }

func with(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(invented) }

func show(d decimal.NullDecimal) string {
	if !d.Valid {
		return ""
	}
	return exact.Text(d.Decimal)
}

func Example() {
	filing, err := form1.Read(strings.NewReader(invented))
	if err != nil {
		log.Fatal(err)
	}
	bonds := filing.Lines["112.18"]
	fmt.Println(filing.Respondent, filing.Year, bonds.Concept, bonds.Amount.Decimal.StringFixed(0))
	// Output: Rivière & Hill 2021 Bonds 500
}

func TestAFactIsMatchedOnConceptPeriodAndDimensions(t *testing.T) {
	filing := testkit.Must(read(invented))
	for line, want := range map[formularate.PageLine]string{
		"112.18": "450.5 500", "322.135": " -36", "336.10": " 12", "266.8": " 3", "336.8": " ", "322.140": " ", "207.60": " ",
	} {
		if l, ok := filing.Lines[line]; !ok || show(l.Prior)+" "+show(l.Amount) != want {
			t.Errorf("line %s is %q then %q, want %q", line, show(l.Prior), show(l.Amount), want)
		}
	}
	total := testkit.Must(read(with(`Amount contextRef="electric"`, `Amount contextRef="q4"`)))
	testkit.Equal(t, "tax credits without an electric total", total.Lines["266.8"].Amount.Decimal, "5")
}

func TestAFilingHasEveryLineThatTheFormulaUses(t *testing.T) {
	filing := testkit.Must(read(invented))
	for line := range sample.Input().Form1Lines {
		if filing.Lines[line].Concept == "" {
			t.Errorf("line %s has no concept", line)
		}
	}
}

func TestOtherSpellingsGiveTheSameFiling(t *testing.T) {
	want := testkit.Must(read(invented))
	for name, text := range map[string]string{
		"UTF-16":             testkit.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(with("utf-8", "utf-16"))),
		"Windows-1252":       testkit.Must(charmap.Windows1252.NewEncoder().String(with("utf-8", "windows-1252"))),
		"a byte-order mark":  "\uFEFF" + invented,
		"CRLF":               with("\n", "\r\n"),
		"other prefixes":     with("<x:", "<", "</x:", "</", "xmlns:x=", "xmlns=", "f:", "ferc:", "xmlns:f=", "xmlns:ferc="),
		"another taxonomy":   with("2022-01-01/ferc", "2025-04-01/ferc"),
		"padding and CDATA":  with(">500<", "> <![CDATA[5]]>0<!-- c -->0\n<", ">2021-12-31<", ">\n 2021-12-31 <"),
		"a fact given twice": with("</x:xbrl>", `<f:Bonds contextRef="end" unitRef="usd">500</f:Bonds><f:FormType>1</f:FormType></x:xbrl>`),
	} {
		if got, err := read(text); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s gives another filing, or the error %v", name, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	const end = "</x:xbrl>"
	for _, c := range []struct {
		name, text string
		kind       error
		want       string
	}{
		{"an empty file", "", source.ErrFormat, "not XML"},
		{"an archive", "PK\x03\x04", source.ErrFormat, "zip"},
		{"a web page", "<html><body/></html>", source.ErrFormat, `its root is "html"`},
		{"XBRL from another agency", with("ferc.gov", "sec.gov"), source.ErrFormat, "not a FERC form"},
		{"another form", with(">1</f:FormType", ">2</f:FormType"), source.ErrFormat, `line 12: the filing is FERC Form "2", not Form 1`},
		{"a quarter", with(">Q4<", ">Q2<"), source.ErrFormat, `"Q2"`},
		{"no year", with("f:ReportYear", "f:Other"), source.ErrMalformed, "not a year"},
		{"two years", with(end, "<f:ReportYear>2020</f:ReportYear>"+end), source.ErrMalformed, `"2020" here, but "2021" on line 13`},
		{"two values", with(`Bonds contextRef="row"`, `Bonds contextRef="end"`), source.ErrMalformed, "Bonds for 2021-12-31 is 7 here, but 500 on line 3"},
		{"two companies", with(`"q4"><x:entity><x:identifier>C1`, `"q4"><x:entity><x:identifier>C2`), source.ErrMalformed, "two companies"},
		{"two filings", invented + with("<?xml", "<?other"), source.ErrMalformed, "follows the end"},
		{"a context twice", with(`id="q4"`, `id="year"`), source.ErrMalformed, "defined twice"},
		{"a lost context", with(`id="start"`, `id="other"`), source.ErrMalformed, `the context "start"`},
		{"another currency", with("USD", "CAD"), source.ErrMalformed, "not US dollars"},
		{"a grouped number", with(">500<", ">1,500<"), source.ErrMalformed, `line 3: Bonds: "1,500" is not a decimal`},
		{"an empty amount", with(">500<", "><"), source.ErrMalformed, "Bonds"},
		{"an absurd number", with(">500<", ">1e999999<"), source.ErrMalformed, "absurd"},
		{"markup in an amount", with(">500<", ">5<o:b/>00<"), source.ErrMalformed, "other elements"},
		{"crossed tags", with("</o:b>", "</o:p>"), source.ErrMalformed, "damaged"},
		{"deep nesting", with(end, strings.Repeat("<a>", 300)), source.ErrLimit, "nested"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if _, err := read(c.text); !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v, want %v saying %q", err, c.kind, c.want)
			}
		})
	}
}

func TestTheLimitsOnTheYearAndOnNesting(t *testing.T) {
	for year, sound := range map[string]bool{"999": false, "1000": true, "9999": true, "10000": false} {
		if _, err := read(with(">2021<", ">"+year+"<")); (err == nil) != sound {
			t.Errorf("the year %s gives the error %v", year, err)
		}
	}
	for depth, sound := range map[int]bool{256: true, 257: false} {
		if _, err := read(with("</x:xbrl>", strings.Repeat("<a>", depth)+strings.Repeat("</a>", depth)+"</x:xbrl>")); (err == nil) != sound {
			t.Errorf("a depth of %d gives the error %v", depth, err)
		}
	}
}

func TestAFileThatIsCutOffSaysSo(t *testing.T) {
	for n := strings.Index(invented, "<x:xbrl") + 1; n < len(invented)-1; n += 23 {
		if _, err := read(invented[:n]); !errors.Is(err, source.ErrMalformed) || !strings.Contains(err.Error(), "cut off") {
			t.Errorf("cut at byte %d: %v", n, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(invented))
	f.Add([]byte(`<xbrl xmlns="http://www.xbrl.org/2003/instance"><context id="a"/></xbrl>`))
	f.Fuzz(func(t *testing.T, data []byte) {
		filing, err := form1.Read(bytes.NewReader(data))
		if _, named := errors.AsType[*source.Error](err); err != nil && (!named || filing.Lines != nil) {
			t.Fatalf("%d lines, with the error %#v", len(filing.Lines), err)
		}
		for line, l := range filing.Lines {
			if !exact.Sane(l.Amount.Decimal) || !exact.Sane(l.Prior.Decimal) {
				t.Fatalf("line %s is of absurd size", line)
			}
		}
	})
}

const realFiling = "data/ferc/Green_Mountain_Power_Corporation_form1_Q4_1650319938.xbrl"

func TestGreenMountainsFiling(t *testing.T) {
	filing := testkit.Must(form1.Read(bytes.NewReader(testkit.Must(os.ReadFile(testkit.Shared(t, realFiling))))))
	rows := strings.Split(strings.TrimSpace(string(testkit.Must(os.ReadFile(testkit.Shared(t, "data/ferc/form1_lines.tsv"))))), "\n")[1:]
	for _, row := range rows {
		cells := strings.Split(row, "\t") // line, concept, members, 2020, 2021
		line := formularate.PageLine(strings.TrimRight(cells[0], "bcf"))
		if l := filing.Lines[line]; l.Concept != cells[1] || show(l.Prior) != cells[3] || show(l.Amount) != cells[4] {
			t.Errorf("got %s %s %s, want %q", l.Concept, show(l.Prior), show(l.Amount), row)
		}
		delete(filing.Lines, line)
	}
	// The table leaves out the lines of zero. The company has no preferred dividends.
	for line, l := range filing.Lines {
		if got := show(l.Prior) + " " + show(l.Amount); got != "0 0" && line != "118.29" {
			t.Errorf("line %s is %q, want zeros", line, got)
		}
	}
}

// Each filing is settled with stand-ins for its workpapers, so that the formula checks
// every line that it uses.
func TestOtherUtilitiesFilings(t *testing.T) {
	for _, c := range []struct {
		file   string
		lines  map[formularate.PageLine]string
		review string
	}{
		{"Central_Maine_Power_Company_form1_Q4_1682096996", map[formularate.PageLine]string{
			"112.3": "571300", "118.29": "34278", "207.75": "1816459492", "322.156": "157450575"}, "!is negative"},
		{"Indiana_Michigan_Power_Company_form1_Q4_1652977076", map[formularate.PageLine]string{
			"266.8": "-1123636", "207.75": "2799907103", "322.156": "76665236"}, "Line 266.8 of Form 1 is negative, -$1,123,636.00"},
	} {
		t.Run(c.file, func(t *testing.T) {
			packed := testkit.Must(os.ReadFile(testkit.Shared(t, "data/ferc/"+c.file+".xbrl.gz")))
			in := sample.Input()
			in.Filing = testkit.Must(form1.Read(testkit.Must(gzip.NewReader(bytes.NewReader(packed)))))
			for line, want := range c.lines {
				testkit.Equal(t, string(line), in.Filing.Lines[line].Amount.Decimal, want)
			}
			in.Year, in.Form1Lines = in.Filing.Year, nil
			in.Workpapers.SubstationLand, in.Workpapers.PoleRentals = testkit.Decs("0"), testkit.Decs("0")
			in.Workpapers.HighestDebtRate, in.Workpapers.HighestPreferredRate = testkit.Given("0.08"), testkit.Given("0.09")
			r, err := formularate.Settle(in)
			if err != nil {
				t.Fatal(err)
			}
			for line, sum := range map[formularate.PageLine]formularate.Term{"207.75": r.Company.YearEndPlant, "322.156": r.Company.OperationMaintenance} {
				if sum.Value.Sub(testkit.Dec(c.lines[line])).Abs().GreaterThan(testkit.Dec("1")) {
					t.Errorf("the accounts add up to %s, which is over a dollar from line %s", exact.Text(sum.Value), line)
				}
			}
			testkit.Says(t, fmt.Sprint(r.Statement.Notes), c.review)
		})
	}
}

func BenchmarkRead(b *testing.B) {
	data := testkit.Must(os.ReadFile(testkit.Shared(b, realFiling)))
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	for b.Loop() {
		testkit.Must(form1.Read(bytes.NewReader(data)))
	}
}
