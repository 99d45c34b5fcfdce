package dlrp

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

// An increase is a rise of an account's kW on a day, from zero if it joins.
type increase struct {
	Account string        `json:"account"`
	On      calendar.Date `json:"on"`
	FromKW  exact.Stored  `json:"from_kw"`
}

// A changeLog sorts a roster's changes by the note that they get.
type changeLog struct {
	notes  map[changeNote][]string
	barred []increase
}

type changeNote struct {
	kind statement.NoteKind
	text string
}

func (c *changeLog) note(kind statement.NoteKind, text, id string) {
	c.notes[changeNote{kind, text}] = append(c.notes[changeNote{kind, text}], id)
}

// checkChanges applies (J)(2) to the changes of the roster within a summer. All are
// paid as entered. It returns the increases of the last summer that are barred.
func (n *network) checkChanges(closing standing) []increase {
	if n.Program != Reservation {
		return nil
	}
	n.notes.Append(n.roster.Notes(n.From, n.Through, citeReservation)...)
	log := changeLog{notes: map[changeNote][]string{}}
	first := periodOf(n.From).First()
	if n.midPeriod() {
		first, log.barred = n.From.First(), slices.Clone(n.past.Barred)
	}
	requested := map[increase]calendar.Date{}
	days := []calendar.Date{first}
	for _, c := range n.KWChanges {
		days, requested[increase{Account: c.Account, On: c.On}] = append(days, c.On), c.Requested
	}
	for i := range n.Accounts {
		if days = append(days, n.Accounts[i].From); !n.Accounts[i].Through.IsZero() {
			days = append(days, n.Accounts[i].Through.AddDays(1))
		}
	}
	slices.SortFunc(days, calendar.Date.Compare)
	for _, day := range slices.Compact(days) {
		if day.Before(first) || day.After(n.Through.Last()) || !day.After(n.start) || !isSummer(day.Month()) || day == periodOf(day.Month()).First() {
			continue
		}
		before := kwByID(contractsOf(n.roster.On(day.AddDays(-1))))
		if day == first {
			log.compare(before, kwByID(n.past.Accounts), day)
			before = kwByID(n.past.Accounts)
		}
		for _, c := range contractsOf(n.roster.On(day)) {
			n.checkChange(&log, c, increase{c.ID, day, exact.Stored{Value: before[c.ID]}}, requested[increase{Account: c.ID, On: day}], closing)
			delete(before, c.ID)
		}
		for id := range before {
			if !day.Before(n.From.First()) {
				log.note(statement.Review, "These accounts left during the summer, although a request to terminate is due by 1 May", id)
			}
		}
	}
	for _, note := range slices.SortedFunc(maps.Keys(log.notes), func(a, b changeNote) int { return strings.Compare(a.text, b.text) }) {
		n.notes.Accounts(note.kind, citeTerm, note.text, log.notes[note])
	}
	n.priceBarred(log.barred)
	return slices.DeleteFunc(log.barred, func(b increase) bool { return periodOf(b.On.Month()) != periodOf(n.Through) })
}

func kwByID(contracts []contract) map[string]decimal.Decimal {
	kw := make(map[string]decimal.Decimal, len(contracts))
	for _, c := range contracts {
		kw[c.ID] = c.KW.Value
	}
	return kw
}

// compare notes the accounts that the input has otherwise than the state did on the
// day before the first.
func (c *changeLog) compare(input, state map[string]decimal.Decimal, first calendar.Date) {
	for id, kw := range input {
		if !kw.Equal(state[id]) {
			c.note(statement.Review, "These accounts joined or changed their kW since the state was made, and are taken to have done so on "+first.String(), id)
		}
	}
}

// checkChange judges one account, which has the contract c from the day of change.
func (n *network) checkChange(log *changeLog, c contract, change increase, requested calendar.Date, closing standing) {
	was, day := change.FromKW.Value, change.On
	if c.KW.Value.Equal(was) {
		return
	}
	fresh := !day.Before(n.From.First())
	request := Change{Kind: ReduceKW, Program: n.Program, Participant: n.Participant, Received: cmp.Or(requested, day), Period: day.Month()}
	switch {
	case was.IsZero():
		if day.After(calendar.NewDate(day.Year(), lastStartMonth, 1)) {
			log.barred = append(log.barred, change)
			if fresh {
				log.note(statement.Review, "These accounts joined after 1 July, the last day on which service may start", c.ID)
			}
		}
		return
	case c.KW.Value.GreaterThan(was):
		request.Kind = IncreaseKW
		if !n.recordOf(&request, c, closing) && fresh {
			log.note(statement.NotChecked, "No event is known in which these accounts could have given their pledge, so that condition of their increase was not checked", c.ID)
		}
	}
	problems, _ := errors.AsType[rule.Problems](CheckChange(request))
	if len(problems) > 0 && request.Kind == IncreaseKW {
		log.barred = append(log.barred, change)
	}
	if !fresh {
		return
	}
	if len(problems) == 0 && requested.IsZero() {
		log.note(statement.Review, "These accounts raised their kW, which needs a request that the company accepted, and none is dated", c.ID)
	}
	for _, p := range problems {
		log.note(statement.Review, "The rider bars this change of kW, which is paid as entered, since "+p.Text, c.ID)
	}
}

// recordOf gives a request the performance on which an increase depends: the factor
// that stood after the account's latest event, and its own relief in that event. It
// reports whether that is known.
func (n *network) recordOf(request *Change, c contract, closing standing) bool {
	after, known := request.Received.Month(), n.Participant == Customer
	request.PledgedKW, request.ProvidedKW = c.KW.Value, exact.Given(c.KW.Value)
	for _, m := range n.months {
		for _, event := range m.Calls {
			i, found := slices.BinarySearchFunc(event.Accounts, c, func(r response, c contract) int { return byID(r.contract, c) })
			if !found || !event.measured() || !event.day().Before(request.Received) {
				continue
			}
			a := event.Accounts[i]
			p, err := EventPerformance(event.Kind, a.ReliefKW, a.KW.Value, n.Readings)
			n.record(err)
			request.PledgedKW, request.ProvidedKW, after, known = a.KW.Value, exact.Given(p.AverageKW), m.Month.Add(1), true
		}
	}
	if i := slices.IndexFunc(n.months, func(m monthState) bool { return !m.Month.Before(after) && m.Opening.portfolio(n.keyOf(c)) != nil }); i >= 0 {
		closing = n.months[i].Opening
	}
	if request.LatestFactor = exact.Given(fullFactor); closing.portfolio(n.keyOf(c)) != nil {
		request.LatestFactor.Decimal = closing.portfolio(n.keyOf(c)).Factor.Value
	}
	return known
}

// priceBarred says what the barred increases add to the statement's payments.
func (n *network) priceBarred(barred []increase) {
	if len(barred) == 0 {
		return
	}
	of := map[string][]increase{}
	for _, b := range barred {
		of[b.Account] = append(of[b.Account], b)
	}
	held := func(c contract, day calendar.Date) decimal.Decimal {
		kw := c.KW.Value
		for _, b := range of[c.ID] {
			if !day.Before(b.On) && day.Year() == b.On.Year() {
				kw = decimal.Min(kw, b.FromKW.Value)
			}
		}
		return kw
	}
	adds := n.total(n.replay(unchanged)).Sub(n.total(n.replay(func(m monthState) monthState { return m.with(held) })))
	if adds.IsZero() {
		return
	}
	ids, text := slices.Collect(maps.Keys(of)), "The kW that (J)(2) bars, and that are paid as entered, add "+exact.Dollars(adds)+" to this statement"
	if len(ids) > 1 {
		// The sum is the portfolio's, and no one account may see it.
		n.notes.Accounts(statement.Review, citeTerm, "Some kW of these accounts are barred, and paid as entered", ids)
		ids = []string{n.Network.Name}
	}
	n.notes.Accounts(statement.Review, citeTerm, text, ids)
}

// total adds up a replay's months from From on.
func (n *network) total(replay []map[lineKey]payment) (sum decimal.Decimal) {
	for i, m := range n.months {
		for _, p := range replay[i] {
			if !m.Month.Before(n.From) {
				sum = sum.Add(p.cents())
			}
		}
	}
	return sum
}
