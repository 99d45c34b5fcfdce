package performance

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/notes"
	"github.com/ratebook-go/ratebook/statement"
)

// A Claim says which accounts have a part in the line of that period, party and
// code.
type Claim struct {
	Period statement.Period
	Party  string
	Code   statement.Code
	// Amount, if given, is the part of the line that is claimed, where its parts have
	// different stakes. The claims to a line must add up to it.
	Amount decimal.NullDecimal
	Stakes []Stake
	// Terms are the steps that every account may see, such as the rate and the
	// factor. They must hold no account's name and no total of the portfolio.
	Terms []statement.Step
	// Events are the indexes of the events whose relief and baseline an account's
	// own line explains.
	Events []int
}

type lineKey struct {
	period statement.Period
	party  string
	code   statement.Code
}

// ByParty divides a statement into one for each account that has a stake, in order
// of id. Together they add up to the whole. A line that is not zero needs a claim.
//
// An account's statement stands alone, and shows neither another account nor the
// portfolio's totals. It has the notes that name it or no one, and asks for review
// if a note about another account does, since the shares depend on all.
func ByParty(whole statement.Statement, claims []Claim, events []Measured, by ShareRule) ([]statement.Statement, error) {
	var l check.List
	check.Choice(&l, "share_rule", shareRuleNames, by)
	if l.Add("statement", "", whole.Validate()); l.Err() != nil {
		return nil, l.Err()
	}
	claimsTo := make(map[lineKey][]int, len(claims))
	for i, c := range claims {
		key := lineKey{c.Period, c.Party, c.Code}
		claimsTo[key] = append(claimsTo[key], i)
	}
	parties := map[string]*statement.Statement{}
	for _, line := range whole.Lines {
		unclaimed := line.Amount
		for _, i := range claimsTo[lineKey{line.Period, line.Party, line.Code}] {
			shares, err := claims[i].lines(line, events, by)
			l.Add(check.Index("claims", i), "", err)
			for _, share := range shares {
				if parties[share.Party] == nil {
					parties[share.Party] = &statement.Statement{Title: whole.Title, Edition: whole.Edition, Party: share.Party, Direction: whole.Direction, Readings: whole.Readings}
				}
				addLine(parties[share.Party], share)
				unclaimed = unclaimed.Sub(share.Amount)
			}
		}
		if !unclaimed.IsZero() && l.Err() == nil {
			l.Invalid("claims", "", fmt.Sprintf("leave %s of the %s line of %s for %.40q unshared", exact.Dollars(unclaimed), line.Code, line.Period, line.Party))
		}
	}
	if err := l.Err(); err != nil {
		return nil, err
	}
	handOut(whole.Notes, parties)
	list := make([]statement.Statement, 0, len(parties))
	for _, id := range slices.Sorted(maps.Keys(parties)) {
		parties[id].Figures = Chart(parties[id].Lines)
		list = append(list, *parties[id])
	}
	return list, nil
}

// lines returns each account's share of a line.
func (c Claim) lines(line statement.Line, events []Measured, by ShareRule) ([]statement.Line, error) {
	var l check.List
	if line.Amount = exact.Or(c.Amount, line.Amount); len(c.Stakes) == 0 {
		return nil, nil
	}
	l.Number("amount", line.Amount)
	weights, used := weigh(&l, c.Stakes, by)
	for i, e := range c.Events {
		l.Between(check.Index("events", i), "", exact.Int(e), 0, len(events)-1)
	}
	if err := l.Err(); err != nil {
		return nil, err
	}
	basis, per, unit, label := " kW contracted", " per kW", statement.DollarsPerKW, "The portfolio's payment for each contracted kW"
	if used == ByRelief {
		basis, per, unit, label = " kWh of net relief", " per kWh", statement.DollarsPerKWh, "The portfolio's payment for each kWh of its accounts' net relief"
	} else if by == ByRelief {
		label += ", since this line has no relief to share by"
	}
	each := exact.Div(line.Amount, exact.Sum(weights...))
	perUnit := statement.Step{Label: label, Value: exact.Given(each), Unit: unit, Cite: line.Cite, Steps: c.Terms}
	lines := make([]statement.Line, len(c.Stakes))
	for i, amount := range exact.Apportion(line.Amount, weights) {
		id, formula := c.Stakes[i].Account, exact.Show(weights[i])+basis+" × "+exact.Dollars(each)+per
		working := []statement.Step{{Label: "Share, to the cent by largest remainder", Formula: formula, Value: exact.Given(amount), Unit: statement.Dollars}, perUnit}
		for _, e := range c.Events {
			working = append(working, events[e].stepOf(id)...)
		}
		lines[i] = statement.Line{
			Period: line.Period, Party: id, Code: line.Code, Label: line.Label, Amount: amount, Cite: line.Cite,
			Summary: "Share of the portfolio's payment: " + formula + ".", Working: working,
		}
	}
	return lines, nil
}

// stepOf explains one account's relief, if it took part.
func (m Measured) stepOf(id string) []statement.Step {
	i, found := slices.BinarySearchFunc(m.Accounts, id, func(a baseline.AccountRelief, id string) int { return strings.Compare(a.ID, id) })
	if !found {
		return nil
	}
	own := baseline.Relief{Event: m.Event, KW: m.Accounts[i].KW, Accounts: m.Accounts[i : i+1]}
	return []statement.Step{{Label: m.Heading() + ": net relief", Value: exact.Given(sum(own.KW)), Unit: statement.KWh, Steps: own.Steps("")}}
}

// addLine joins an account's shares of one period and code.
func addLine(s *statement.Statement, line statement.Line) {
	i := slices.IndexFunc(s.Lines, func(l statement.Line) bool { return l.Period == line.Period && l.Code == line.Code })
	if i < 0 {
		s.Lines = append(s.Lines, line)
		return
	}
	sum := &s.Lines[i]
	sum.Amount, sum.Summary, sum.Working = sum.Amount.Add(line.Amount), sum.Summary+" "+line.Summary, append(sum.Working, line.Working...)
}

// handOut gives each party the notes that it may see.
func handOut(all []statement.Note, parties map[string]*statement.Statement) {
	reviews, seen := 0, map[string]int{}
	for _, note := range all {
		if note.Parties.IsZero() {
			for _, s := range parties {
				s.Notes = append(s.Notes, note)
			}
			continue
		}
		ids := note.Parties.Names()
		text, listed := strings.CutSuffix(note.Text, notes.About(note.Kind, "", "", ids)[0].Text)
		if !listed {
			text = "The portfolio's statement has a note that concerns several accounts, and among them"
		}
		if note.Kind == statement.Review {
			reviews++
		}
		for _, id := range ids {
			own := note
			if len(ids) > 1 {
				own = notes.About(note.Kind, note.Cite, text, []string{id})[0]
			}
			if s := parties[id]; s != nil {
				s.Notes = append(s.Notes, own)
			}
			if note.Kind == statement.Review {
				seen[id]++
			}
		}
	}
	for id, s := range parties {
		if seen[id] < reviews {
			s.Notes = append(s.Notes, statement.Note{Kind: statement.Review, Text: "The portfolio's statement needs review for another account, so these shares may change."})
		}
	}
}
