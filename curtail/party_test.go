package curtail_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

func TestACustomersStatementStandsAloneAndShowsNoOther(t *testing.T) {
	in := july()
	in.Customers[0].ID, in.ZoneLoad = "Mill", zonePeakingAlso("901.1385")
	in.Customers[1] = curtail.Customer{
		ID: "Quarry", BaseEnergyPerKWh: given("0.0531"), Load: summer(interval.KW, "7654", hours{"2019-07-16 18:00": "6877"}),
		ISODRHours: []time.Time{at("2019-07-16T16:00:00-05:00")},
	}
	in.Customers, in.Unmeasured = append(in.Customers, curtail.Customer{ID: "Rink"}), 1
	result := testkit.Must(curtail.Settle(in))
	before := testkit.Must(json.Marshal(result.Statement))
	parts := testkit.Must(result.ByParty())

	// Quarry curtailed 777 kW and both 2,277, so the reconstituted peak is 902,277 kW.
	mill := parts[0]
	says(t, string(testkit.Must(json.Marshal(mill))), "!Quarry", "!Rink", "!7654", "!6877", "!777", "!277", "!0.0531", "!1,138", "!1138", "!iso_dr_hours")
	says(t, told(line(t, mill, "2019-07 Mill rns")), "3,000 kW baseline − 1,500 kW metered", "Final level: 1,500 kW × 0.5 = 750", "750 kW × $10.00/kW-month × 70% = 5250")
	says(t, told(line(t, mill, "2019-07 Mill energy")), "Initial level: 1000 1500 0", "initial level × ($0.10 − $0.04) = 60")
	says(t, notes(mill), "rate_class was left out for these customers: Mill.", "Notice was not checked", "A customer could not be measured")
	says(t, notes(parts[1]), "The customer is Quarry.", "!Mill")
	says(t, notes(parts[2]), "count as curtailing nothing: Rink.")
	says(t, mill.Party+" "+mill.Edition+" "+mill.Lines[0].Label+", "+mill.Lines[1].Label, "Mill Green Mountain Power", "3 January 2019 Energy credit, RNS credit")
	if !slices.Equal(before, testkit.Must(json.Marshal(result.Statement))) {
		t.Error("ByParty changed the result")
	}
	testkit.Problem(t, testkit.ErrOf(curtail.Result{}.ByParty()), rule.ErrMissing, "statement")
}

// crowd returns july with so many customers.
func crowd(n int, id func(int) string) curtail.Input {
	in := july()
	in.ZoneLoad = zonePeakingAlso("900.7")
	for i := 2; i < n; i++ {
		c := in.Customers[i%2]
		c.ID = id(i)
		in.Customers = append(in.Customers, c)
	}
	return in
}

func TestTheCustomersStatementsAddUpToTheWhole(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		suffix := rapid.SampledFrom([]string{"", ": A.", ", B and 3 more"}).Draw(t, "suffix")
		in := crowd(rapid.IntRange(2, 15).Draw(t, "customers"), func(i int) string { return fmt.Sprint("C", i, suffix) })
		result := testkit.Must(curtail.Settle(in))
		parts, rest := testkit.Must(result.ByParty()), result.Statement.Total()
		for _, s := range parts {
			testkit.Must(0, s.Validate())
			rest = rest.Sub(s.Total())
			says(t, notes(s), "left out for these customers: "+s.Party+".\n")
			if slices.ContainsFunc(s.Notes, func(n statement.Note) bool { return !n.Parties.IsZero() && n.Parties != statement.NewParties(s.Party) }) {
				t.Errorf("a note of %s lists another", s.Party)
			}
		}
		if len(parts) != len(in.Customers) || !rest.IsZero() {
			t.Errorf("%d statements leave %s", len(parts), exact.Dollars(rest))
		}
	})
}

func TestAnInputSettlesTheSameAfterJSON(t *testing.T) {
	in := wholeYear()
	all(zeroRelief, hourlyBase("0.02 0.12 gap"))(&in)
	in.Readings.Overnight, in.Customers[1].ISODRHours = curtail.WholeDay, []time.Time{at("2019-07-16 19:00")}
	var back curtail.Input
	testkit.Must(0, json.Unmarshal(testkit.Must(json.Marshal(in)), &back))
	if diff := cmp.Diff(in, back) + cmp.Diff(testkit.Must(curtail.Settle(in)), testkit.Must(curtail.Settle(back))); diff != "" {
		t.Error(diff)
	}
}

func BenchmarkByParty(b *testing.B) {
	for _, n := range []int{500, 5000} {
		result := testkit.Must(curtail.Settle(crowd(n, func(i int) string { return fmt.Sprint("C", i) })))
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				testkit.Must(result.ByParty())
			}
		})
	}
}
