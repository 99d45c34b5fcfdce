package vder

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

// tranches reads "placed/size" for tranches named 1, 2 and so on.
func tranches(list string) []Tranche {
	var all []Tranche
	for i, s := range strings.Fields(list) {
		placed, size, _ := strings.Cut(s, "/")
		all = append(all, Tranche{ID: fmt.Sprint(i + 1), SizeKW: dec(size), PlacedKW: dec(placed)})
	}
	return all
}

func showTranches(list []Tranche) string {
	var parts []string
	for _, t := range list {
		parts = append(parts, exact.Text(t.PlacedKW)+"/"+exact.Text(t.SizeKW))
	}
	return strings.Join(parts, " ")
}

// withCredit marks the last of the tranches as the Community Credit's.
func withCredit(list string) []Tranche {
	all := tranches(list)
	all[len(all)-1].CommunityCredit = true
	return all
}

// specPlaced wants a project's tranche, and the tranches as that leaves them.
func specPlaced(t *testing.T, before []Tranche, place func([]Tranche) (Placement, error), tranche, after string) {
	t.Helper()
	spec.Given(t, "tranches: %v", facts(before))
	held := showTranches(before)
	p := testkit.Must(place(before))
	spec.Is(t, "the project's tranche", p.Assignment.Tranche, tranche)
	spec.Is(t, "each tranche's placed/size in kW", showTranches(p.Tranches), after)
	wantText(t, showTranches(before), held)
}

func specPlacing(t *testing.T) {
	for _, c := range []struct{ name, before, kW, tranche, after string }{
		{"a project that fits takes the open tranche", "9000/9000 1000/9000 0/9000", "2000", "2", "9000/9000 3000/9000 0/9000"},
		{"(i) a project that is over by 1 MW stays, and the excess counts toward the next tranche", "8000/9000 0/9000", "2000", "1", "9000/9000 1000/9000"},
		{"(ii) a project that is over by more moves to the next tranche, with the unused room", "8000/9000 0/9000", "2001", "2", "8000/8000 2001/10000"},
		{"(i) the last tranche may be overfilled", "8500/9000", "1000", "1", "9000/9000"},
		{"a full tranche takes nothing", "9000/9000 0/9000", "500", "2", "9000/9000 500/9000"},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "a project of %v kW", dec(c.kW))
			specPlaced(t, tranches(c.before), func(list []Tranche) (Placement, error) { return PlaceInTranche(list, dec(c.kW)) }, c.tranche, c.after)
		})
	}
	for _, c := range []struct{ name, eligible, tranche, after string }{
		{"a project eligible by 26 July 2018 enters only an MTC tranche", "2018-07-26", "1", "9000/9000 0/9000"},
		{"a later project enters only the Community Credit Tranche", "2018-07-27", "2", "8500/9000 1000/9000"},
	} {
		t.Run(c.name, func(t *testing.T) {
			kW := dec("1000")
			spec.Given(t, "a project of %v kW, eligible on %v", kW, c.eligible)
			specPlaced(t, withCredit("8500/9000 0/9000"), func(list []Tranche) (Placement, error) { return PlaceByEligibility(list, kW, date(c.eligible)) }, c.tranche, c.after)
		})
	}
}

func TestPlacingInputs(t *testing.T) {
	testkit.Problem(t, testkit.ErrOf(PlaceByEligibility(withCredit("9000/9000 0/9000"), dec("1"), date("2018-07-26"))), rule.ErrIneligible, "tranches")
	testkit.Problem(t, testkit.ErrOf(PlaceByEligibility(tranches("0/9000"), dec("1"), calendar.Date{})), rule.ErrMissing, "eligibility_date")
	for _, c := range []struct {
		before, kW string
		kind       error
		field      string
	}{
		{"8000/9000", "2001", rule.ErrIneligible, "tranches"},
		{"0/9000", "5001", rule.ErrIneligible, "kw"},
		{"0/9000", "0", rule.ErrMissing, "kw"},
		{"", "1", rule.ErrMissing, "tranches"},
		{"2/1", "1", rule.ErrInvalid, "tranches[0].placed_kw"},
		{"0/-1", "1", rule.ErrInvalid, "tranches[0].size_kw"},
	} {
		_, err := PlaceInTranche(tranches(c.before), dec(c.kW))
		testkit.Problem(t, err, c.kind, c.field)
	}
}

func specCancelling(t *testing.T) {
	for _, c := range []struct {
		name   string
		before []Tranche
		want   string
	}{
		{"an MTC tranche shrinks by a cancelled project", tranches("5000/9000"), "3000/7000"},
		{"a full MTC tranche does not reopen", tranches("9000/9000"), "7000/7000"},
		{"the Community Credit Tranche gets the capacity back", withCredit("5000/9000"), "3000/9000"},
		{"an exhausted Community Credit Tranche does not reopen", withCredit("9000/9000"), "7000/7000"},
		{"a tranche does not go below zero", tranches("1500/1500"), "0/0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			cancelled, held := Assignment{"1", dec("2000")}, showTranches(c.before)
			spec.Given(t, "the tranche %v, and a cancelled project of %v kW", facts(c.before), cancelled.KW)
			spec.Is(t, "the tranche's placed/size in kW", showTranches(testkit.Must(CancelInTranche(c.before, cancelled))), c.want)
			wantText(t, showTranches(c.before), held)
		})
	}
}

func TestCancellingInputs(t *testing.T) {
	_, err := CancelInTranche(tranches("1/1"), Assignment{})
	testkit.Problem(t, err, rule.ErrMissing, "tranche")
	testkit.Problem(t, err, rule.ErrMissing, "kw")
	_, err = CancelInTranche(tranches("1/1"), Assignment{"7", dec("1")})
	testkit.Problem(t, err, rule.ErrInvalid, "tranche")
}

func queued(kW string, originals ...Assignment) Resizing {
	return Resizing{Originals: originals, KW: dec(kW), Applied: date("2018-04-01")}
}

func running(kW string, originals ...Assignment) Resizing {
	return Resizing{Originals: originals, KW: dec(kW), Interconnected: true}
}

func specResizedTranche(t *testing.T) {
	const before = "9000/9000 3000/9000"
	first, second, none := Assignment{"1", dec("2000")}, Assignment{"2", dec("2000")}, Assignment{"", dec("2000")}
	newer := queued("4000", none)
	newer.EligibilityDate = date("2018-07-27")
	for _, c := range []struct {
		name           string
		before         []Tranche
		resizing       Resizing
		tranche, after string
	}{
		{"40.2.1.10.3 an expansion moves whole to the open tranche, with its capacity", tranches(before), running("5000", first), "2", "7000/7000 8000/11000"},
		{"40.2.1.10.3 an expansion moves from the MTC to the Community Credit Tranche", withCredit(before), running("5000", first), "2", "7000/7000 8000/11000"},
		{"40.2.1.10.3 an expansion within the open tranche stays there", tranches("2000/9000"), running("3000", first), "1", "3000/9000"},
		{"40.2.1.10.3 a project of the Community Credit Tranche does not move to the MTC", withCredit("0/9000 3000/9000"), running("3000", second), "2", "0/9000 4000/9000"},
		{"40.2.1.11.1 a consolidation within one tranche keeps it", tranches(before), queued("4000", first, first), "1", before},
		{"40.2.1.11.2 a consolidation that grows moves to the open tranche", tranches(before), queued("4001", first, first), "2", "5000/5000 7001/13000"},
		{"40.2.1.11.2 a consolidation across tranches moves to the open one", tranches(before), queued("4000", first, second), "2", "7000/7000 5000/11000"},
		{"40.2.1.11.2 a consolidation of unplaced projects takes the open tranche", tranches(before), queued("4000", none, none), "2", "9000/9000 7000/9000"},
		{"40.2.1.11.2 a project eligible after 26 July 2018 passes over the MTC tranches", withCredit("0/9000 0/9000"), newer, "2", "0/9000 4000/9000"},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "resizing: %v", facts(c.resizing))
			specPlaced(t, c.before, func(list []Tranche) (Placement, error) { return ResizeInTranche(list, c.resizing) }, c.tranche, c.after)
		})
	}
}

func TestResizingInputs(t *testing.T) {
	first, second := Assignment{"1", dec("2000")}, Assignment{"2", dec("2000")}
	testkit.Problem(t, CheckResizing(Resizing{}), rule.ErrMissing, "applied")
	_, err := ResizeInTranche(tranches("9000/9000"), running("3000", first))
	testkit.Problem(t, err, rule.ErrIneligible, "tranches")
	_, err = ResizeInTranche(tranches("0/9000"), running("3000", second))
	testkit.Problem(t, err, rule.ErrInvalid, "originals[0].tranche")
	_, err = ResizeInTranche(tranches("0/9000"), Resizing{})
	testkit.Problem(t, err, rule.ErrMissing, "originals")
}

func specResizing(t *testing.T) {
	small, large := Assignment{KW: dec("2000")}, Assignment{KW: dec("2001")}
	early := queued("3000", small)
	early.Applied = date("2018-03-31")
	for _, c := range []struct {
		name     string
		resizing Resizing
		kind     error
		field    string
	}{
		{"40.2.1.10 a running project of 2 MW may expand to 5 MW", running("5000", small), nil, ""},
		{"40.2.1.10 a running project may not expand beyond 5 MW", running("5001", small), rule.ErrIneligible, "kw"},
		{"40.2.1.10 a running project above 2 MW may not expand", running("5000", large), rule.ErrIneligible, "originals[0].kw"},
		{"40.2.1.11 a project in the queue may expand from any size", queued("5000", large), nil, ""},
		{"40.2.1.11 an application is not taken before 1 April 2018", early, rule.ErrIneligible, "applied"},
		{"40.2.1.11 running projects do not consolidate", running("4000", small, small), rule.ErrIneligible, "originals"},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "resizing: %v", facts(c.resizing))
			thenVerdict(t, CheckResizing(c.resizing), c.kind, c.field)
		})
	}
}
