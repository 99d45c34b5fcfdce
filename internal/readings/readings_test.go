package readings_test

import (
	"fmt"
	"io"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/readings"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

type choice uint8

func (c choice) String() string { return strconv.Itoa(int(c)) }

type inner struct{ holidays calendar.Holidays }

type outer struct {
	inner
	size choice
}

var table = append(
	readings.Embed(readings.Table[inner]{readings.Holidays("H", func(r *inner) *calendar.Holidays { return &r.holidays })},
		func(r *outer) *inner { return &r.inner }),
	readings.Of("size", "S", func(r *outer) *choice { return &r.size }, "none", "fails", "small", "large"))

// settle pays $100, $5 more under federal holidays, $1 more for size 2 and $20
// less for size 3.
func settle(r outer) (statement.Statement, error) {
	amount := []int{100, 0, 101, 80}[r.size]
	if r.holidays == calendar.Federal() {
		amount += 5
	}
	if r.size == 1 {
		return statement.Statement{}, io.EOF
	}
	return statement.Statement{Lines: []statement.Line{{Amount: exact.Int(amount)}}}, nil
}

func TestPriceListsEveryOtherChoiceLargestFirst(t *testing.T) {
	for _, c := range []struct {
		name string
		from outer
		want []string
	}{
		{"from the defaults", outer{}, []string{"size=3 -20 <nil>", "holidays=federal 5 <nil>", "size=2 1 <nil>", "size=1 0 EOF"}},
		{"from other choices", outer{inner{calendar.Federal()}, 3}, []string{"size=2 21 <nil>", "size=0 20 <nil>", "holidays=nerc -5 <nil>", "size=1 0 EOF"}},
	} {
		var got []string
		for _, a := range Must(table.Price(c.from, settle)) {
			got = append(got, fmt.Sprintf("%s=%s %s %v", a.Reading.Name, a.Reading.Choice, exact.Text(a.Difference), a.Err))
		}
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Errorf("%s: %s", c.name, diff)
		}
	}
	if _, err := table.Price(outer{size: 1}, settle); err == nil {
		t.Error("alternatives were priced against a settlement that failed")
	}
}

func TestInForceAndCheck(t *testing.T) {
	want := []statement.Reading{
		{Name: "holidays", Choice: "2012-07-04", Text: "The holidays are a set that the host chose.", Cite: "H"},
		{Name: "size", Choice: "0", Text: "none", Cite: "S", Default: true},
	}
	if diff := cmp.Diff(want, table.InForce(outer{inner: inner{calendar.NewHolidays(Date("2012-07-04"))}})); diff != "" {
		t.Error(diff)
	}
	var l check.List
	table.Check(&l, outer{size: 4})
	Problem(t, l.Err(), rule.ErrInvalid, "readings.size")
}
