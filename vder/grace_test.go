package vder

import (
	"testing"

	"github.com/ratebook-go/ratebook/internal/spec"
	"github.com/ratebook-go/ratebook/statement"
)

func retainsFive(graceEnds string) edit {
	return func(in *Input) { in.State.Retained = append(in.State.Retained, Retained{date(graceEnds), dec("5")}) }
}

var fourYears = all(hundreds("2018-08-01 2019-08-01 2020-08-01 2021-08-01 2022-08-01"), cdg)

func specGracePeriod(t *testing.T) {
	const first, second, third = "2018-08-01 bank: opening 0, earned 10, closing 10", "2019-08-01 bank: opening 10, earned 10, closing 20",
		"2020-08-01 bank: opening 20, earned 10, forfeited 10, closing 20"
	t.Run("each year's credits are forfeited two years after it ends", func(t *testing.T) {
		r := specSettle(t, fourYears)
		thenLedger(t, r, first, second, third, "2021-08-01 bank: opening 20, earned 10, forfeited 10, closing 20")
		thenNote(t, r, statement.Review, "The bank forfeited $10.00 on 2021-08-01", true)
		thenNote(t, r, statement.Review, "forfeited $0.00", false)
		spec.Then(t, "satellite A's balance, which does not age,", r.State.Balances[0].Amount, "4 × $100 × 40% = $160")
	})
	t.Run("on the other reading the whole lowest balance of the grace period is forfeited", func(t *testing.T) {
		thenLedger(t, specSettle(t, fourYears, reading(Readings{Forfeiture: ForfeitLowest})), first, second, third, "2021-08-01 bank: opening 20, earned 10, forfeited 20, closing 10")
	})
	t.Run("a distribution lowers what is forfeited to the lowest balance", func(t *testing.T) {
		thenLedger(t, specSettle(t, fourYears, distribution("2019-08-01", "A 80")), first,
			"2019-08-01 bank: opening 10, earned 10, transferred -16, closing 4",
			"2020-08-01 bank: opening 4, earned 10, forfeited 4, closing 10",
			"2021-08-01 bank: opening 10, earned 10, closing 20")
	})
	five := all(cdg, carrying(Balance{PartyBank, dec("5")}))
	t.Run("a grace period ends with the first read on or after its anniversary", func(t *testing.T) {
		thenLedger(t, specSettle(t, threeDays, five, retainsFive("2019-07-03")),
			"2019-07-01 bank: opening 5, earned 10, closing 15",
			"2019-07-02 bank: opening 15, earned 10, forfeited 5, closing 20",
			"2019-07-03 bank: opening 20, earned 10, closing 30")
	})
	t.Run("a forfeiture that falls due within three months is announced", func(t *testing.T) {
		thenNote(t, specSettle(t, oneDay, five, retainsFive("2019-10-02")), statement.Review, "will forfeit up to $5.00 with the first read on or after 2019-10-02", true)
	})
	t.Run("under bills of two months a forfeiture is announced six months ahead", func(t *testing.T) {
		thenNote(t, specSettle(t, hundreds("2019-05-01 2019-07-01"), five, retainsFive("2020-01-01")), statement.Review, "will forfeit up to $5.00", true)
	})
	t.Run("a forfeiture that falls due later is not yet announced", func(t *testing.T) {
		thenNote(t, specSettle(t, oneDay, five, retainsFive("2019-10-03")), statement.Review, "will forfeit", false)
	})
	for _, c := range []struct {
		name string
		edit edit
		want string
	}{
		{"an annual period ends with the first read on or after its anniversary", all(hundreds("2019-12-01 2019-12-20 2020-01-05 2020-01-06"),
			func(in *Input) { in.Project.AnnualPeriodStart = date("2018-12-25") }), "grace_ends 2021-12-25, lowest 20"},
		{"interconnection begins an annual period and ends none", interconnected("2019-07-10"), "none"},
		{"an empty bank starts no grace period", distribution("2019-07-01", "A 100"), "none"},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Is(t, "what is retained", facts(specSettle(t, cdg, c.edit).State.Retained), c.want)
		})
	}
}

func specRetention(t *testing.T) {
	const day = "2019-07-31"
	const closed = "The bank retained $10.00 when an annual period closed on 2019-08-01"
	for _, c := range []struct {
		name              string
		edit              edit
		review, unchecked bool
	}{
		{"the bank may retain credits once the satellites' last bills are offset", bill(day, "C", "30"), false, false},
		{"credits retained while a last bill is unpaid are noted for review", bill(day, "C", "33"), true, false},
		{"the check is not made where a last bill was left out", unchanged, false, true},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := specSettle(t, hundreds("2019-07-31 2019-08-01"), cdg, bill(day, "A", "40"), bill(day, "B", "5"), c.edit)
			thenNote(t, r, statement.Review, closed+", while $3.00 of", c.review)
			thenNote(t, r, statement.NotChecked, closed, c.unchecked)
		})
	}
}
