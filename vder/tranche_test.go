package vder

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/exact"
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

func showPlacement(p Placement) string {
	return exact.Text(p.Assignment.KW) + " in " + p.Assignment.Tranche + ": " + showTranches(p.Tranches)
}

func TestPlaceInTranche(t *testing.T) {
	for _, c := range []struct{ name, before, kW, want string }{
		{"40.2.4 a project that fits takes the open tranche", "9000/9000 1000/9000 0/9000", "2000", "2000 in 2: 9000/9000 3000/9000 0/9000"},
		{"40.2.4.i one that is over by 1 MW stays, and the excess counts toward the next", "8000/9000 0/9000", "2000", "2000 in 1: 9000/9000 1000/9000"},
		{"40.2.4.ii one that is over by more moves, with the unused room", "8000/9000 0/9000", "2001", "2001 in 2: 8000/8000 2001/10000"},
		{"40.2.4.i the last tranche may be overfilled", "8500/9000", "1000", "1000 in 1: 9000/9000"},
		{"40.2.4 a full tranche takes nothing", "9000/9000 0/9000", "500", "500 in 2: 9000/9000 500/9000"},
	} {
		t.Run(c.name, func(t *testing.T) {
			before := tranches(c.before)
			wantText(t, showPlacement(testkit.Must(PlaceInTranche(before, dec(c.kW)))), c.want)
			wantText(t, showTranches(before), c.before)
		})
	}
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

func TestCancelInTranche(t *testing.T) {
	for _, c := range []struct {
		name, before    string
		communityCredit bool
		want            string
	}{
		{"40.2.4 an MTC tranche shrinks", "5000/9000", false, "3000/7000"},
		{"40.2.4 and does not reopen", "9000/9000", false, "7000/7000"},
		{"40.2.4 the Community Credit gets the capacity back", "5000/9000", true, "3000/9000"},
		{"40.2.4 unless it was exhausted", "9000/9000", true, "7000/7000"},
		{"a tranche does not go below zero", "1500/1500", false, "0/0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			before := tranches(c.before)
			before[0].CommunityCredit = c.communityCredit
			wantText(t, showTranches(testkit.Must(CancelInTranche(before, Assignment{"1", dec("2000")}))), c.want)
			wantText(t, showTranches(before), c.before)
		})
	}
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

func TestResizeInTranche(t *testing.T) {
	const before = "9000/9000 3000/9000"
	first, second, none := Assignment{"1", dec("2000")}, Assignment{"2", dec("2000")}, Assignment{"", dec("2000")}
	for _, c := range []struct {
		name     string
		resizing Resizing
		want     string
	}{
		{"40.2.1.10.3 an expansion moves whole, with its capacity", running("5000", first), "5000 in 2: 7000/7000 8000/11000"},
		{"40.2.1.11.1 a consolidation within one tranche keeps it", queued("4000", first, first), "4000 in 1: " + before},
		{"40.2.1.11.2 unless it grows", queued("4001", first, first), "4001 in 2: 5000/5000 7001/13000"},
		{"40.2.1.11.2 or the tranches differ", queued("4000", first, second), "4000 in 2: 7000/7000 5000/11000"},
		{"40.2.1.11.2 or there were none", queued("4000", none, none), "4000 in 2: 9000/9000 7000/9000"},
	} {
		t.Run(c.name, func(t *testing.T) {
			list := tranches(before)
			wantText(t, showPlacement(testkit.Must(ResizeInTranche(list, c.resizing))), c.want)
			wantText(t, showTranches(list), before)
		})
	}
	wantText(t, showPlacement(testkit.Must(ResizeInTranche(tranches("2000/9000"), running("3000", first)))), "3000 in 1: 3000/9000")
	_, err := ResizeInTranche(tranches("9000/9000"), running("3000", first))
	testkit.Problem(t, err, rule.ErrIneligible, "tranches")
	_, err = ResizeInTranche(tranches("0/9000"), running("3000", second))
	testkit.Problem(t, err, rule.ErrInvalid, "originals[0].tranche")
	_, err = ResizeInTranche(tranches("0/9000"), Resizing{})
	testkit.Problem(t, err, rule.ErrMissing, "originals")
}

func TestCheckResizing(t *testing.T) {
	small, large := Assignment{KW: dec("2000")}, Assignment{KW: dec("2001")}
	early := queued("3000", small)
	early.Applied = date("2018-03-31")
	for _, c := range []struct {
		name     string
		resizing Resizing
		kind     error
		field    string
	}{
		{"40.2.1.10 a running project of 2 MW may expand to 5", running("5000", small), nil, ""},
		{"40.2.1.10 and no further", running("5001", small), rule.ErrIneligible, "kw"},
		{"40.2.1.10 a larger one may not", running("5000", large), rule.ErrIneligible, "originals[0].kw"},
		{"40.2.1.11 one in the queue may", queued("5000", large), nil, ""},
		{"40.2.1.11 from 1 April 2018", early, rule.ErrIneligible, "applied"},
		{"40.2.1.11 running projects do not consolidate", running("4000", small, small), rule.ErrIneligible, "originals"},
		{"an application has a date", Resizing{}, rule.ErrMissing, "applied"},
	} {
		t.Run(c.name, func(t *testing.T) { wantProblem(t, CheckResizing(c.resizing), c.kind, c.field) })
	}
}
