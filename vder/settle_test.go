package vder

import (
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/statement"
)

func figure(f statement.Figure) string {
	text := strings.Join(f.Labels, " ")
	for _, s := range f.Series {
		text += "\n" + s.Name
		for _, v := range s.Values {
			text += " " + exact.Text(v)
		}
	}
	return text
}

func specStack(t *testing.T) {
	t.Run("a billing period's credit is the sum of its components", func(t *testing.T) {
		r := specSettle(t, reads("2019-09-01 2019-10-01"), drvHourly("0.2"))
		thenLine(t, r, PartyHost, CodeEnergy, "720 × 10 × $0.05 = $360")
		thenLine(t, r, PartyHost, CodeCapacity, "720 × 10 × $0.01 = $72")
		thenLine(t, r, PartyHost, CodeEnvironmental, "720 × 10 × $0.03 = $216")
		thenLine(t, r, PartyHost, CodeDRV, "9 × 5 × 10 × $0.20 = $90")
		spec.Then(t, "the total", r.Statement.Total(), "$360 + $72 + $216 + $90 = $738")
	})
}

func named(name string) edit { return func(in *Input) { in.Project.Name = name } }

func TestAStatementSaysWhatItIs(t *testing.T) {
	s := settle(t, reads("2019-10-01 2019-11-01"), named("Barn roof")).Statement
	wantText(t, s.Title+". "+s.Edition, "National Grid Rule 40: value stack credits earned, Barn roof. National Grid's Rule 40 (PSC No. 220), effective 1 June 2019")
	wantText(t, s.Lines[3].Label+". "+s.Lines[3].Summary,
		"Demand reduction value. These days have none of the hours that are paid: 14:00 to 19:00 on non-holiday weekdays, 24 June through 15 September.")
	if s.Direction != statement.ToParty || len(s.Readings) != len(readingTable) {
		t.Error("the statement lacks its direction or its readings")
	}
	s = settle(t, nem).Statement
	wantText(t, s.Title+". "+s.Readings[0].Name, "National Grid Rule 40: Phase One NEM credits, in kWh. forfeiture")
}

func TestFigures(t *testing.T) {
	r := settle(t, cdg, reads("2019-09-01 2019-10-01 2019-11-01"), bill("2019-10-01", "A", "100"), bill("2019-10-01", "B", "50"))
	// The Community Credit is 90% of 144 and 148.8.
	wantText(t, figure(r.Statement.Figures[0]), `2019-09-01 2019-10-01
Energy 360 372
Capacity 72 74.4
Environmental value 216 223.2
Demand reduction value 90 0
Community Credit 129.6 133.92`)
	wantText(t, figure(r.Statement.Figures[1]), `2019-09-01 2019-10-01
Carried in 0 867.6
Earned 867.6 803.52
Applied to bills 0 150
Forfeited 0 0
Carried out 867.6 1521.12
Not paid 14.4 14.88`)
}
