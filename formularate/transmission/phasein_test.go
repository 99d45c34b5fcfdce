package transmission_test

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

type phaseIn = transmission.PhaseIn

func utilities() (all []transmission.Utility) {
	for u := transmission.BED; u <= transmission.Woodsville; u++ {
		all = append(all, u)
	}
	return all
}

func TestPhaseInTablesAgainstTheirSubtotals(t *testing.T) {
	for _, c := range []struct{ year, subtotal, assessmentsOff, creditsOff int }{
		{2012, 80569, -1, -1}, {2013, 322274, 0, 1}, {2014, 241612, 1, 1}, {2015, 161325, 0, 0}, {2016, 80662, 0, 1}, {2017, 0, 0, 0},
	} {
		t.Run(fmt.Sprintf("%d: F-1 is off its printed $%d by %d and F-2 by %d", c.year, c.subtotal, c.assessmentsOff, c.creditsOff), func(t *testing.T) {
			var assessed, credited decimal.Decimal
			for _, u := range utilities() {
				p := phaseIn{Utility: u, Year: c.year, Election: transmission.AttachmentF2}
				assessed = assessed.Add(ok(transmission.PhaseInAssessment(p))(t))
				if credit, err := transmission.PhaseInCredit(p); err == nil {
					credited = credited.Add(credit)
				}
			}
			testkit.Equal(t, "F-1", assessed, strconv.Itoa(c.subtotal+c.assessmentsOff))
			testkit.Equal(t, "F-2", credited, strconv.Itoa(c.subtotal+c.creditsOff))
		})
	}
}

// F-3 prints no totals. These are the sums of its rows, 2012 to 2025, which the
// credits must give at each customer's share of 2011.
func TestPhaseInNominalValues(t *testing.T) {
	for _, c := range []struct {
		utility    transmission.Utility
		share, sum string
	}{
		{transmission.Johnson, "0.00297", "-106452"}, {transmission.Ludlow, "0.01043", "-417994"},
		{transmission.BED, "0.00107", "12388"}, {transmission.VEC, "0.00418", "49753"},
		{transmission.Hardwick, "0.00689", "97008"}, {transmission.Jacksonville, "0.00111", "42520"},
		{transmission.Northfield, "0.00591", "78763"}, {transmission.WEC, "0.01423", "266527"},
	} {
		t.Run("F-3 3 the row of "+c.utility.String(), func(t *testing.T) {
			var sum decimal.Decimal
			for year := 2012; year <= 2026; year++ {
				sum = sum.Add(ok(transmission.PhaseInCredit(phaseIn{Utility: c.utility, Year: year, Election: transmission.AttachmentF3, Share: given(c.share)}))(t))
			}
			testkit.Equal(t, "sum", sum, c.sum)
		})
	}
}

func TestPhaseInAssessment(t *testing.T) {
	for _, c := range []struct {
		name string
		p    phaseIn
		want string
	}{
		{"F-1 the assessment is as printed", phaseIn{Utility: transmission.PSNH, Year: 2016}, "48354"},
		{"F-1 there is none from 2017", phaseIn{Utility: transmission.PSNH, Year: 2017}, "0"},
		{"F-1 nor for a utility that is not listed", phaseIn{Utility: transmission.WEC, Year: 2013}, "0"},
		{"F-1 a start on 1 October 2012 is not prorated", phaseIn{Utility: transmission.Woodsville, Year: 2012, Effective: date("2012-10-01")}, "6000"},
		{"F-1 a later start is, on the quarter's 92 days", phaseIn{Utility: transmission.Woodsville, Year: 2012, Effective: date("2012-11-16")}, "3000"}, // 6,000 × 46/92
		{"F-1 and leaves 2013 whole", phaseIn{Utility: transmission.HydePark, Year: 2013, Effective: date("2012-11-16")}, "1380"},
		{"F-1 a start in 2013 leaves nothing of 2012", phaseIn{Utility: transmission.HydePark, Year: 2012, Effective: date("2013-03-15")}, "0"},
		{"F-1 and prorates 2013", phaseIn{Utility: transmission.HydePark, Year: 2013, Effective: date("2013-03-15")}, "1104"}, // 1,380 × 292/365
	} {
		t.Run(c.name, func(t *testing.T) { testkit.Equal(t, "assessment", ok(transmission.PhaseInAssessment(c.p))(t), c.want) })
	}
	of := func(p phaseIn) error { return testkit.ErrOf(transmission.PhaseInAssessment(p)) }
	refuses(t, []refusal{
		{"no utility", of(phaseIn{}), rule.ErrMissing, "utility"},
		{"no year", of(phaseIn{}), rule.ErrMissing, "year"},
		{"2011", of(phaseIn{Year: 2011}), rule.ErrIneligible, "year"},
		{"a start before October 2012", of(phaseIn{Effective: date("2012-09-30")}), rule.ErrInvalid, "effective"},
		{"a start after 2013", of(phaseIn{Effective: date("2014-01-01")}), rule.ErrInvalid, "effective"},
	})
}

func TestPhaseInCredit(t *testing.T) {
	const f2, f3 = transmission.AttachmentF2, transmission.AttachmentF3
	for _, c := range []struct {
		name string
		p    phaseIn
		want string
	}{
		{"F-2 the credit is as printed", phaseIn{Utility: transmission.WEC, Year: 2016, Election: f2}, "32240"},
		{"F-2 there is none from 2017", phaseIn{Utility: transmission.WEC, Year: 2017, Election: f2}, "0"},
		{"F-2 a late start is prorated", phaseIn{Utility: transmission.WEC, Year: 2012, Election: f2, Effective: date("2012-11-16")}, "16101"},        // 32,202 × 46/92
		{"F-3 2 the nominal value follows the share", phaseIn{Utility: transmission.VEC, Year: 2019, Election: f3, Share: given("0.00836")}, "25590"}, // 12,795 × 0.836/0.418
		{"F-3 a value in parentheses is a charge", phaseIn{Utility: transmission.Johnson, Year: 2019, Election: f3, Share: given("0.00297")}, "-8549"},
		{"F-3 the column for 2025 is used", phaseIn{Utility: transmission.WEC, Year: 2025, Election: f3, Share: given("0.01423")}, "2166"},
		{"F-3 there is none from 2026", phaseIn{Utility: transmission.WEC, Year: 2026, Election: f3, Share: given("0.01423")}, "0"},
	} {
		t.Run(c.name, func(t *testing.T) { testkit.Equal(t, "credit", ok(transmission.PhaseInCredit(c.p))(t), c.want) })
	}
	of := func(p phaseIn) error { return testkit.ErrOf(transmission.PhaseInCredit(p)) }
	refuses(t, []refusal{
		{"a utility without credits", of(phaseIn{Utility: transmission.PSNH}), rule.ErrIneligible, "utility"},
		{"no election", of(phaseIn{}), rule.ErrMissing, "election"},
		{"no share", of(phaseIn{Election: f3}), rule.ErrMissing, "share"},
		{"a percentage for the share", of(phaseIn{Election: f3, Share: given("1.423")}), rule.ErrInvalid, "share"},
	})
}

func TestIndexedCredit(t *testing.T) {
	for _, c := range []struct{ customer, base, actual, nominal, printed string }{
		{"A", "0.0100", "0.0110", "1000", "1100"},
		{"B", "0.0200", "0.0190", "2000", "1900"},
		{"C", "0.0300", "0.0300", "3000", "3000"},
		{"D", "0.0400", "0.0100", "4000", "1000"},
		{"E", "0.0500", "0.1000", "5000", "10000"},
	} {
		t.Run("F-3 the printed illustration, customer "+c.customer, func(t *testing.T) {
			testkit.Equal(t, "value", ok(transmission.IndexedCredit(dec(c.nominal), dec(c.actual), dec(c.base)))(t), c.printed)
		})
	}
	testkit.Problem(t, testkit.ErrOf(transmission.IndexedCredit(dec("1"), dec("1"), dec("0"))), rule.ErrMissing, "base_share")
	testkit.Problem(t, testkit.ErrOf(transmission.IndexedCredit(dec("1"), dec("1"), dec("1.043"))), rule.ErrInvalid, "base_share")
}

func TestCheckElection(t *testing.T) {
	for _, day := range []string{"2013-12-12", "2013-12-13"} {
		t.Run("F-3 5 an election on "+day+" is in time", func(t *testing.T) { equal(t, "error", transmission.CheckElection(transmission.BED, date(day)), nil) })
	}
	refuses(t, []refusal{
		{"F-3 5 one on 2013-12-14 is late", transmission.CheckElection(transmission.BED, date("2013-12-14")), rule.ErrIneligible, "submitted"},
		{"F-3 1 only the customers of F-2 elect", transmission.CheckElection(transmission.NHEC, date("2013-12-01")), rule.ErrIneligible, "utility"},
	})
}

func TestPhaseInRefund(t *testing.T) {
	type input = transmission.PhaseInRefundInput
	in := input{Received: given("32202"), Elected: given("-14877"), TrueUp: date("2013-06-30"), Paid: date("2013-09-11"), PrimeRates: primes("5", 2012, 2013)}
	for _, c := range []struct {
		name string
		in   input
		want string
	}{
		{"F-3 6 the excess comes back with interest", in, "47549.79"}, // 47,079 × (1 + 5% × 73/365)
		{"F-3 6 on the day of the true-up it has none", with(in, func(in *input) { in.Paid = in.TrueUp }), "47079"},
		{"F-3 6 or by monthly factors", with(in, func(in *input) { in.Paid, in.Readings.Interest = date("2013-07-31"), formularate.MonthlyFactors }), "47276.7318"}, // 47,079 × 1.0042
		{"F-3 6 a larger F-3 credit is no refund", with(in, func(in *input) { in.Elected = given("32203") }), "0"},
	} {
		t.Run(c.name, func(t *testing.T) { testkit.Equal(t, "refund", ok(transmission.PhaseInRefund(c.in))(t).Amount, c.want) })
	}
	of := func(change func(*input)) error { return testkit.ErrOf(transmission.PhaseInRefund(with(in, change))) }
	refuses(t, []refusal{
		{"no credit received", testkit.ErrOf(transmission.PhaseInRefund(input{})), rule.ErrMissing, "received"},
		{"a refund before the true-up", of(func(in *input) { in.Paid = date("2013-06-29") }), rule.ErrInvalid, "paid"},
		{"no prime rates", of(func(in *input) { in.PrimeRates = nil }), rule.ErrMissing, "prime_rates"},
	})
}
