package transmission_test

import (
	"cmp"
	"fmt"
	"strconv"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/spec"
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

func givenPhaseIn(t *testing.T, p phaseIn) {
	t.Helper()
	spec.Given(t, "%v in %v, under a schedule in effect from %v", p.Utility, p.Year, cmp.Or(p.Effective.String(), "2012-10-01"))
	if p.Election != 0 {
		spec.Given(t, "the election %v, and a Load Ratio Share for the year of %v", p.Election, p.Share)
	}
	givenReadings(t, p.Readings)
}

func specPhaseInAssessment(t *testing.T) {
	for _, c := range []struct {
		name string
		p    phaseIn
		want string
	}{
		{"the assessment is as printed", phaseIn{Utility: transmission.PSNH, Year: 2016}, "$48,354"},
		{"there is no assessment from 2017", phaseIn{Utility: transmission.PSNH, Year: 2017}, "0"},
		{"a utility that is not listed has no assessment", phaseIn{Utility: transmission.WEC, Year: 2013}, "0"},
		{"a start on 1 October 2012 is not prorated", phaseIn{Utility: transmission.Woodsville, Year: 2012, Effective: date("2012-10-01")}, "$6,000"},
		{"a later start is prorated on the quarter's 92 days", phaseIn{Utility: transmission.Woodsville, Year: 2012, Effective: date("2012-11-16")}, "$6,000 × 46/92 = $3,000"},
		{"a late start in 2012 leaves 2013 whole", phaseIn{Utility: transmission.HydePark, Year: 2013, Effective: date("2012-11-16")}, "$1,380"},
		{"a start in 2013 leaves nothing of 2012", phaseIn{Utility: transmission.HydePark, Year: 2012, Effective: date("2013-03-15")}, "0"},
		{"a start in 2013 prorates 2013", phaseIn{Utility: transmission.HydePark, Year: 2013, Effective: date("2013-03-15")}, "$1,380 × 292/365 = $1,104"},
	} {
		t.Run(c.name, func(t *testing.T) {
			givenPhaseIn(t, c.p)
			spec.Then(t, "the year's assessment", ok(transmission.PhaseInAssessment(c.p))(t), c.want)
		})
	}
}

func TestPhaseInAssessmentRefuses(t *testing.T) {
	of := func(p phaseIn) error { return testkit.ErrOf(transmission.PhaseInAssessment(p)) }
	refuses(t, []refusal{
		{"no utility", of(phaseIn{}), rule.ErrMissing, "utility"},
		{"no year", of(phaseIn{}), rule.ErrMissing, "year"},
		{"2011", of(phaseIn{Year: 2011}), rule.ErrIneligible, "year"},
		{"a start before October 2012", of(phaseIn{Effective: date("2012-09-30")}), rule.ErrInvalid, "effective"},
		{"a start after 2013", of(phaseIn{Effective: date("2014-01-01")}), rule.ErrInvalid, "effective"},
	})
}

func specPhaseInCredit(t *testing.T) {
	const f2, f3 = transmission.AttachmentF2, transmission.AttachmentF3
	net := transmission.Readings{NominalValues: transmission.NominalNetOfF2}
	for _, c := range []struct {
		name string
		p    phaseIn
		want string
	}{
		{"F-2 the credit is as printed", phaseIn{Utility: transmission.WEC, Year: 2016, Election: f2}, "$32,240"},
		{"F-2 there is no credit from 2017", phaseIn{Utility: transmission.WEC, Year: 2017, Election: f2}, "0"},
		{"F-2 a late start is prorated", phaseIn{Utility: transmission.WEC, Year: 2012, Election: f2, Effective: date("2012-11-16")}, "$32,202 × 46/92 = $16,101"},
		{"F-3 2 the nominal value follows the share", phaseIn{Utility: transmission.VEC, Year: 2019, Election: f3, Share: given("0.00836")}, "$12,795 × 0.836% / 0.418% = $25,590"},
		{"F-3 a value in parentheses is a charge", phaseIn{Utility: transmission.Johnson, Year: 2019, Election: f3, Share: given("0.00297")}, "-8549"},
		{"F-3 where the table is net of F-2, the sum of both is indexed", phaseIn{Utility: transmission.WEC, Year: 2013, Election: f3, Share: given("0.02846"), Readings: net}, "($128,810 − $59,508) × 2.846% / 1.423% = $138,604"},
		{"F-3 from 2017 F-2 has nothing to add", phaseIn{Utility: transmission.WEC, Year: 2017, Election: f3, Share: given("0.01423"), Readings: net}, "$0 + $68,941 = $68,941"},
		{"F-3 the column for 2025 is used", phaseIn{Utility: transmission.WEC, Year: 2025, Election: f3, Share: given("0.01423")}, "$2,166"},
		{"F-3 there is no credit from 2026", phaseIn{Utility: transmission.WEC, Year: 2026, Election: f3, Share: given("0.01423")}, "0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			givenPhaseIn(t, c.p)
			spec.Then(t, "the year's credit", ok(transmission.PhaseInCredit(c.p))(t), c.want)
		})
	}
}

func TestPhaseInCreditRefuses(t *testing.T) {
	of := func(p phaseIn) error { return testkit.ErrOf(transmission.PhaseInCredit(p)) }
	refuses(t, []refusal{
		{"a utility without credits", of(phaseIn{Utility: transmission.PSNH}), rule.ErrIneligible, "utility"},
		{"no election", of(phaseIn{}), rule.ErrMissing, "election"},
		{"no share", of(phaseIn{Election: transmission.AttachmentF3}), rule.ErrMissing, "share"},
		{"a percentage for the share", of(phaseIn{Election: transmission.AttachmentF3, Share: given("1.423")}), rule.ErrInvalid, "share"},
	})
}

func specIndexedCredit(t *testing.T) {
	for _, c := range []struct{ customer, base, actual, nominal, printed string }{
		{"A", "0.0100", "0.0110", "1000", "1100"},
		{"B", "0.0200", "0.0190", "2000", "1900"},
		{"C", "0.0300", "0.0300", "3000", "3000"},
		{"D", "0.0400", "0.0100", "4000", "1000"},
		{"E", "0.0500", "0.1000", "5000", "10000"},
	} {
		t.Run("the printed illustration holds for customer "+c.customer, func(t *testing.T) {
			spec.Given(t, "a nominal value of $%v, a share of %v, and one of %v in 2011", c.nominal, c.actual, c.base)
			spec.Then(t, "the credit", ok(transmission.IndexedCredit(dec(c.nominal), dec(c.actual), dec(c.base)))(t), "$"+c.nominal+" × "+c.actual+" / "+c.base+" = $"+c.printed)
		})
	}
}

func TestIndexedCreditRefuses(t *testing.T) {
	testkit.Problem(t, testkit.ErrOf(transmission.IndexedCredit(dec("1"), dec("1"), dec("0"))), rule.ErrMissing, "base_share")
	testkit.Problem(t, testkit.ErrOf(transmission.IndexedCredit(dec("1"), dec("1"), dec("1.043"))), rule.ErrInvalid, "base_share")
}

func specElection(t *testing.T) {
	for _, c := range []struct {
		name         string
		utility      transmission.Utility
		day, problem string
	}{
		{"an election on the day before the last is in time", transmission.BED, "2013-12-12", ""},
		{"an election on 13 December 2013 is in time", transmission.BED, "2013-12-13", ""},
		{"an election on the day after is late", transmission.BED, "2013-12-14", "submitted"},
		{"only the customers of F-2 elect", transmission.NHEC, "2013-12-01", "utility"},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "a letter from %v on %v", c.utility, c.day)
			err := transmission.CheckElection(c.utility, date(c.day))
			spec.Is(t, "whether it stands", err == nil, c.problem == "")
			if c.problem != "" {
				testkit.Problem(t, err, rule.ErrIneligible, c.problem)
			}
		})
	}
}

func refund() transmission.PhaseInRefundInput {
	return transmission.PhaseInRefundInput{Received: given("32202"), Elected: given("-14877"), TrueUp: date("2013-06-30"), Paid: date("2013-09-11"), PrimeRates: primes("5", 2012, 2013)}
}

func specPhaseInRefund(t *testing.T) {
	type input = transmission.PhaseInRefundInput
	in := refund()
	for _, c := range []struct {
		name string
		in   input
		want string
	}{
		{"the excess comes back with interest", in, "($32,202 + $14,877) × (1 + 5% × 73/365) = $47,549.79"},
		{"a refund on the day of the true-up has no interest", with(in, func(in *input) { in.Paid = in.TrueUp }), "$32,202 + $14,877 = $47,079"},
		{"on another reading interest goes by monthly factors", with(in, func(in *input) { in.Paid, in.Readings.Interest = date("2013-07-31"), formularate.MonthlyFactors }), "($32,202 + $14,877) × 1.0042 = $47,276.7318"},
		{"a larger F-3 credit is no refund", with(in, func(in *input) { in.Elected = given("32203") }), "max($32,202 − $32,203, 0) = $0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec.Given(t, "%v dollars received under F-2 and %v due under F-3, trued up on %v and refunded on %v, at a prime rate of %v%%", c.in.Received, c.in.Elected, c.in.TrueUp, c.in.Paid, c.in.PrimeRates[0].Percent)
			givenReadings(t, c.in.Readings)
			spec.Then(t, "the refund", ok(transmission.PhaseInRefund(c.in))(t).Amount, c.want)
		})
	}
}

func TestPhaseInRefundRefuses(t *testing.T) {
	type input = transmission.PhaseInRefundInput
	in := refund()
	of := func(change func(*input)) error { return testkit.ErrOf(transmission.PhaseInRefund(with(in, change))) }
	refuses(t, []refusal{
		{"no credit received", testkit.ErrOf(transmission.PhaseInRefund(input{})), rule.ErrMissing, "received"},
		{"a refund before the true-up", of(func(in *input) { in.Paid = date("2013-06-29") }), rule.ErrInvalid, "paid"},
		{"no prime rates", of(func(in *input) { in.PrimeRates = nil }), rule.ErrMissing, "prime_rates"},
	})
}
