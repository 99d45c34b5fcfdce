package dlrp

import (
	"fmt"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/demand"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/performance"
	"github.com/ratebook-go/ratebook/statement"
)

// reviewsInForce returns the input's review, and those of the state that it does
// not replace and that still hold or bar a payment.
func (in *Input) reviewsInForce() []DataReview {
	held := in.State.form.Reviews
	same := func(r DataReview) bool { return in.Review != nil && r.Opened == in.Review.Opened }
	// Only one is open at a time, so a review of another date corrects the open one.
	corrects := in.Review != nil && !slices.ContainsFunc(held, same)
	reviews := slices.DeleteFunc(slices.Clone(held), func(r DataReview) bool {
		return same(r) || !r.Failed && (corrects || !r.Closed.IsZero())
	})
	if in.Review != nil {
		reviews = append(reviews, *in.Review)
	}
	slices.SortFunc(reviews, func(a, b DataReview) int { return a.Opened.Compare(b.Opened) })
	return reviews
}

// A finding is what all the reviews in force do to one payment.
type finding struct {
	suspendedBy, failed *DataReview
	// atFault are the accounts whose part is repayable, unless all is.
	atFault statement.Parties
	all     bool
}

func (s *settlement) finding(code statement.Code, earned calendar.Month) (f finding) {
	for i, r := range s.reviews {
		if status := r.status(code, earned); status == Suspended {
			f.suspendedBy = &s.reviews[i]
		} else if status == Repayable {
			f.failed, f.all = &s.reviews[i], f.all || r.Accounts.IsZero()
			f.atFault = statement.NewParties(slices.Concat(f.atFault.Names(), r.Accounts.Names())...)
		}
	}
	return f
}

// setOff brings what is suspended and repaid of each payment that the state or the
// statement holds up to date with the reviews. Its lines are dated the month earned.
func (n *network) setOff() {
	if len(n.reviews) == 0 {
		return
	}
	with, without := n.replay(unchanged), map[statement.Parties][]map[lineKey]payment{}
	for i := range n.months {
		m := &n.months[i]
		lines := setOffs{of: map[lineKey]*setOffLine{}}
		for j := range m.Paid {
			p := &m.Paid[j]
			f, was := n.finding(p.Code, m.Month), with[i][p.lineKey]
			if len(was.claim.Stakes) == 0 {
				was.claim.Stakes = m.stakes()
			}
			var repay, suspend decimal.Decimal
			formula, stakes := "all of "+exact.Dollars(p.Amount.Value), was.claim.Stakes
			if f.all {
				repay = p.Amount.Value
			} else if f.failed != nil {
				if without[f.atFault] == nil {
					without[f.atFault] = n.replay(leaveOut(f.atFault))
				}
				rest := without[f.atFault][i][p.lineKey].cents()
				repay, stakes = was.cents().Sub(rest), stakesOf(f.atFault, stakes)
				n.noteUnheldFactor(i, f.atFault)
				formula = exact.Dollars(was.cents()) + " with the accounts at fault − " + exact.Dollars(rest) + " without"
			}
			if f.suspendedBy != nil {
				suspend = p.Amount.Value.Sub(repay)
			}
			lines.move(CodeSuspended, p.lineKey, &p.Suspended, suspend, "", was.claim.Stakes, f.suspension())
			lines.move(CodeRepayment, p.lineKey, &p.Repaid, repay, formula, stakes, f.repayment())
		}
		for _, l := range lines.list {
			n.postShared(m.Month, l.Line, l.claims...)
			n.reviewMoved = true
		}
	}
}

// noteUnheldFactor flags a month of the statement that is paid at a factor which
// cannot be worked out again without the accounts at fault.
func (n *network) noteUnheldFactor(i int, atFault statement.Parties) {
	m, at := n.months[i], setOf(atFault)
	if m.Month.Before(n.From) || slices.ContainsFunc(m.Calls, call.measured) {
		return
	}
	n.notes.Accounts(statement.Review, citeDataReview, "No state holds the events that set the factor carried, so the settlement without these accounts uses it too",
		demand.Names(m.Accounts, func(c contract) string { return c.ID }, func(c contract) bool {
			p := m.Opening.portfolio(n.keyOf(c))
			return at[c.ID] && p != nil && !p.SetIn.IsZero() && p.SetIn.Before(n.months[0].Month)
		}))
}

func (m monthState) stakes() []performance.Stake {
	s := stakes{}
	for _, c := range slices.Concat(m.Accounts, m.Lost) {
		s.add(c)
	}
	return s.list()
}

func setOf(parties statement.Parties) map[string]bool {
	set := map[string]bool{}
	for _, id := range parties.Names() {
		set[id] = true
	}
	return set
}

func leaveOut(accounts statement.Parties) func(monthState) monthState {
	out := setOf(accounts)
	return func(m monthState) monthState {
		m.Lost = slices.DeleteFunc(slices.Clone(m.Lost), func(c contract) bool { return out[c.ID] })
		return m.with(func(c contract, _ calendar.Date) decimal.Decimal {
			if out[c.ID] {
				return decimal.Decimal{}
			}
			return c.KW.Value
		})
	}
}

// stakesOf returns the stakes of the accounts at fault. Where they have none, and
// only left a factor behind, it is those who were paid by it that repay.
func stakesOf(accounts statement.Parties, all []performance.Stake) []performance.Stake {
	at := setOf(accounts)
	if own := slices.DeleteFunc(slices.Clone(all), func(s performance.Stake) bool { return !at[s.Account] }); len(own) > 0 {
		return own
	}
	return all
}

func (f finding) suspension() string {
	switch {
	case f.suspendedBy != nil:
		return "Suspended by the data review opened on " + f.suspendedBy.Opened.String() + "."
	case f.failed != nil:
		return "The suspension has ended with the data review; the repayment line has what is not owed."
	}
	return "Reinstated: the data review that suspended it has ended."
}

func (f finding) repayment() string {
	if f.failed == nil {
		return "Owed after all, under the data review as it now stands."
	}
	return "Not owed, and to be repaid if it was paid, after the data review that failed on " + f.failed.Closed.String() + "."
}

// setOffs are a month's suspended and repayment lines.
type setOffs struct {
	list []*setOffLine
	of   map[lineKey]*setOffLine
}

type setOffLine struct {
	statement.Line
	claims []performance.Claim
}

// move sets off what is needed to bring the sum so far of one payment to a target.
func (s *setOffs) move(code statement.Code, of lineKey, soFar *exact.Stored, target decimal.Decimal, formula string, stakes []performance.Stake, summary string) {
	amount := soFar.Value.Sub(target)
	if amount.IsZero() {
		return
	}
	key := lineKey{of.Party, code}
	if s.of[key] == nil {
		s.of[key] = &setOffLine{Line: statement.Line{Party: of.Party, Code: code, Cite: citeDataReview, Summary: summary}}
		s.list = append(s.list, s.of[key])
	}
	line, label := s.of[key], "Set off against the month's "+string(of.Code)+" line"
	step := statement.Step{Label: label, Value: exact.Given(amount), Unit: statement.Dollars, Steps: []statement.Step{
		{Label: "To be set off in all", Value: exact.Given(target), Unit: statement.Dollars},
		{Label: "Set off by earlier statements", Value: exact.Given(soFar.Value), Unit: statement.Dollars},
	}}
	if !target.IsZero() {
		step.Steps[0].Formula = formula
	}
	line.Amount, line.Working = line.Amount.Add(amount), append(line.Working, step)
	line.claims = append(line.claims, performance.Claim{Amount: exact.Given(amount), Stakes: stakes, Terms: []statement.Step{{Label: label + ". " + summary}}})
	if *soFar = (exact.Stored{}); !target.IsZero() {
		soFar.Value = target
	}
}

// noteReviews says where each review stands, and which months it reaches that no
// state holds.
func (s *settlement) noteReviews() {
	for _, r := range s.reviews {
		known := slices.Contains(s.State.form.Reviews, r)
		kind, text := statement.Review, "The data review opened on "+r.Opened.String()
		switch {
		case r.Closed.IsZero():
			text += " suspends every payment that falls due from then on."
		case !r.Failed:
			text += " found all correct on " + r.Closed.String() + ", so what it suspended is reinstated."
		default:
			text += " failed on " + r.Closed.String() + "."
		}
		if r.Failed && r.Accounts.IsZero() && s.Participant == Aggregator {
			text += " All of the aggregator's payments are set off; if the finding concerns only some customers, name them in review.accounts."
		}
		if due := r.Due(); !due.IsZero() {
			text += " The company's time to finish it ends on " + due.String() + "."
		}
		if s.Review == nil || *s.Review != r {
			text += " The state holds it so, and the input does not give it."
		}
		if known && !r.Closed.IsZero() && !s.reviewMoved {
			kind = statement.Remark
		}
		if s.notes.Add(kind, citeDataReview, text); r.Failed {
			s.notes.Accounts(kind, citeDataReview, "What these accounts added is taken back, and they earn nothing until the matter is rectified", r.Accounts.Names())
		}
		if month := r.Rectified.Month(); !r.Rectified.IsZero() && r.Rectified != month.First() && !month.Before(s.From) && !month.After(s.Through) {
			s.notes.Add(statement.Review, citeDataReview, "The matter was rectified on "+r.Rectified.String()+", and payments are taken to resume with the next month.")
		}
		if !known {
			s.notes.About(statement.Review, citeDataReview, "The data review also bears on earlier months, of which no state holds the sums, so settle these again with it", s.unheld(r))
		}
	}
}

// unheld returns the months before those whose payments are held that a review
// touches.
func (s *settlement) unheld(r DataReview) []string {
	first := r.Opened.Month().Quarter()
	if r.Failed {
		first = slices.MinFunc([]calendar.Month{first, periodOf(r.Period), periodOf(r.Closed.Month())}, calendar.Month.Compare)
	}
	return demand.Names(slices.Collect(first.Through(s.paidFrom.Add(-1))), calendar.Month.String, func(m calendar.Month) bool {
		return s.season().Contains(m.First()) && (r.status(CodeReservation, m) != Payable || r.status(CodeEnergy, m) != Payable)
	})
}

// checkAtFault requires the review's accounts to be the participant's.
func (in *Input) checkAtFault(l *check.List, all []placed) {
	unknown := setOf(in.Review.Accounts)
	if len(unknown) == 0 {
		return
	}
	for _, e := range all {
		for i := range e.Accounts {
			delete(unknown, e.Accounts[i].ID)
		}
		past := in.State.network(e.Network.Name)
		for _, m := range append([]monthState{{Accounts: past.Accounts}}, past.Months...) {
			for _, c := range slices.Concat(m.Accounts, m.Lost) {
				delete(unknown, c.ID)
			}
		}
	}
	for _, m := range in.LateMeters {
		delete(unknown, m.ID)
	}
	for _, r := range in.State.form.Reviews {
		for _, id := range r.Accounts.Names() {
			delete(unknown, id)
		}
	}
	for _, id := range slices.Sorted(maps.Keys(unknown)) {
		l.Invalid("review.accounts", citeDataReview, fmt.Sprintf("%.40q is not the id of an account or a late meter", id))
	}
}
