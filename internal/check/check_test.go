package check_test

import (
	"errors"
	"io"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func TestTests(t *testing.T) {
	huge, names := decimal.New(1, 2e9), enum.Names[uint8]{"", "a"}
	self := func(s string) string { return s }
	for _, c := range []struct {
		name  string
		test  func(*check.List) bool
		kind  error
		field string
	}{
		{"zero is not negative", func(l *check.List) bool { return l.NonNegative("f", "", Dec("0")) }, nil, ""},
		{"a negative value", func(l *check.List) bool { return l.Positive("f", "", Dec("-1")) }, rule.ErrInvalid, "f"},
		{"zero counts as left out", func(l *check.List) bool { return l.Positive("f", "", Dec("0")) }, rule.ErrMissing, "f"},
		{"a rate of zero", func(l *check.List) bool { return l.Rate("f", "", Given("0")) }, nil, ""},
		{"a rate left out", func(l *check.List) bool { return l.Rate("f", "", decimal.NullDecimal{}) }, rule.ErrMissing, "f"},
		{"the upper bound", func(l *check.List) bool { return l.Between("f", "", Dec("1"), 0, 1) }, nil, ""},
		{"past the upper bound", func(l *check.List) bool { return l.Between("f", "", Dec("1.01"), 0, 1) }, rule.ErrInvalid, "f"},
		{"an absurd value is not compared", func(l *check.List) bool { return l.Between("f", "", huge, 0, 1) }, rule.ErrInvalid, "f"},
		{"an absurd item", func(l *check.List) bool { return l.Numbers("f", []decimal.Decimal{{}, huge}) }, rule.ErrInvalid, "f[1]"},
		{"an hour", func(l *check.List) bool { return l.Hour("f", At("2019-07-01 14:00")) }, nil, ""},
		{"a half hour", func(l *check.List) bool { return l.Hour("f", At("2019-07-01 14:30")) }, rule.ErrInvalid, "f"},
		{"a choice left out", func(l *check.List) bool { return check.Choice(l, "f", names, 0) }, rule.ErrMissing, "f"},
		{"a choice out of range", func(l *check.List) bool { return check.Choice(l, "f", names, 2) }, rule.ErrInvalid, "f"},
		{"a repeated id", func(l *check.List) bool { return check.IDs(l, "f", []string{"A", "B", "A"}, self) }, rule.ErrInvalid, "f[2].id"},
		{"an empty id", func(l *check.List) bool { return check.IDs(l, "f", []string{""}, self) }, rule.ErrMissing, "f[0].id"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var l check.List
			if passed := c.test(&l); passed != (c.kind == nil) || passed != (l.Err() == nil) {
				t.Fatalf("passed = %v, with error %v", passed, l.Err())
			}
			if c.kind != nil {
				Problem(t, l.Err(), c.kind, c.field)
			}
		})
	}
}

func TestNestedProblemsKeepTheirKindAndClause(t *testing.T) {
	var inner, outer check.List
	inner.Ineligible("kw", "inner", "too small")
	inner.Missing("[2]", "")
	outer.Add("accounts", "outer", inner.Err())
	outer.Add("load", "", io.EOF)
	want := "accounts.kw: too small [inner]\naccounts[2]: is required [outer]\nload: EOF"
	if err := outer.Err(); err.Error() != want || !errors.Is(err, rule.ErrIneligible) || !errors.Is(err, io.EOF) {
		t.Errorf("got %v", err)
	}
}

func TestTheListIsBounded(t *testing.T) {
	var inner, outer check.List
	for i := range 5000 {
		inner.Missing(check.Index("accounts", i), "")
	}
	inner.Ineligible("program", "", "is closed")
	outer.Invalid("from", "", "is odd")
	outer.Add("case", "", inner.Err())
	problems, _ := errors.AsType[rule.Problems](outer.Err())
	if len(problems) != 101 || problems[100].Error() != "and 4902 more" || !errors.Is(problems, rule.ErrIneligible) { // 1 + 5,000 + 1 - 100
		t.Errorf("%d problems, the last: %v", len(problems), problems[len(problems)-1])
	}
}
