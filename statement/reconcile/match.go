package reconcile

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/statement"
)

// A matcher puts both sides' amounts under the statement's own names.
type matcher struct {
	periods, parties, codes *names
	// byParty and byCode report whether the payments tell those apart.
	byParty, byCode bool
	assumptions     []string
}

func newMatcher(ours statement.Statement, alternatives statement.Alternatives, paid []Payment) *matcher {
	m := &matcher{
		periods: newNames(), parties: newNames(), codes: newNames(),
		byParty: len(paid) == 0 || slices.ContainsFunc(paid, func(p Payment) bool { return p.Party != "" }),
		byCode:  len(paid) == 0 || slices.ContainsFunc(paid, func(p Payment) bool { return p.Code != "" }),
	}
	// An alternative may have lines that the statement lacks.
	for _, a := range append(statement.Alternatives{{Statement: ours}}, alternatives...) {
		for _, l := range a.Statement.Lines {
			m.periods.add(string(l.Period))
			m.parties.add(l.Party)
			m.codes.add(string(l.Code))
		}
	}
	// With one party or one code there is nothing to sum over, and the report
	// can name it.
	m.byParty = m.byParty || len(m.parties.list) < 2
	m.byCode = m.byCode || len(m.codes.list) < 2
	if !m.byParty {
		m.assume("The payments name no party, so they are compared with the sum over all parties.")
	}
	if !m.byCode {
		m.assume("The payments name no code, so they are compared with the sum over all codes.")
	}
	return m
}

func (m *matcher) assume(format string, args ...any) {
	m.assumptions = append(m.assumptions, fmt.Sprintf(format, args...))
}

func (m *matcher) key(period statement.Period, party string, code statement.Code) key {
	if !m.byParty {
		party = ""
	}
	if !m.byCode {
		code = ""
	}
	return key{period, party, code}
}

func (m *matcher) statement(s statement.Statement) *ledger {
	g := newLedger()
	for _, l := range s.Lines {
		g.add(m.key(l.Period, l.Party, l.Code), l.Amount)
	}
	return g
}

func (m *matcher) payments(paid []Payment) (*ledger, error) {
	periods, err := m.resolvePeriods(paid)
	if err != nil {
		return nil, err
	}
	g := newLedger()
	var repeated []key
	for i, p := range paid {
		k := m.key(periods[i], m.parties.resolve(p.Party), statement.Code(m.codes.resolve(string(p.Code))))
		if g.add(k, p.Amount) {
			repeated = append(repeated, k)
		}
	}
	if len(repeated) > 0 {
		m.assume("Payments of the same period, party and code were added up: %s in all, the first for %s.", layout.Count(len(repeated), "repeat"), repeated[0])
	}
	return g, nil
}

// names is the statement's periods, parties or codes.
type names struct {
	list []string
	has  map[string]bool
	// written and alike hold the names by their form in our own CSV, and by
	// their fold.
	written, alike map[string][]string
}

func newNames() *names {
	return &names{has: map[string]bool{}, written: map[string][]string{}, alike: map[string][]string{}}
}

func (n *names) add(name string) {
	if n.has[name] {
		return
	}
	n.list, n.has[name] = append(n.list, name), true
	cell, folded := strings.TrimSpace(layout.Cell(name)), fold(name)
	n.written[cell], n.alike[folded] = append(n.written[cell], name), append(n.alike[folded], name)
}

// resolve returns the one name that s stands for, or else s itself.
func (n *names) resolve(s string) string {
	if n.has[s] {
		return s
	}
	candidates := [][]string{n.written[s], n.alike[fold(s)]}
	if s == "" {
		candidates = [][]string{n.list}
	}
	for _, c := range candidates {
		if len(c) == 1 {
			return c[0]
		}
	}
	return s
}

// fold drops what people and spreadsheets change in a name: letter case and
// width, the marks between words, a full stop at the end, a guarding apostrophe,
// and a number's leading zeros.
func fold(s string) string {
	words := strings.FieldsFunc(strings.ToLower(strings.TrimRight(width.Fold.String(s), ". ")), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.Is(unicode.Pd, r) || r == '_' || r == '\''
	})
	s = strings.Join(words, " ")
	if isDigits(s) {
		return "0" + strings.TrimLeft(s, "0")
	}
	return s
}

func isDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }
