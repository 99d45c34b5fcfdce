package transmission

import (
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/rule"
	"github.com/ratebook-go/ratebook/statement"
)

type noteList []statement.Note

// add appends a note, unless the list has it already.
func (n *noteList) add(kind statement.NoteKind, cite rule.Cite, format string, args ...any) {
	if note := (statement.Note{Kind: kind, Cite: cite, Text: fmt.Sprintf(format, args...)}); !slices.Contains(*n, note) {
		*n = append(*n, note)
	}
}

func (in Input) notes(bills []bill) []statement.Note {
	var n noteList
	for _, b := range bills {
		if b.estimated {
			n.add(statement.Estimated, "", "The bill for %s rests on estimated loads.", b.month)
		}
	}
	span := monthsSpan(in.From, in.Through)
	for _, r := range inOrder(in.Reservations) {
		if r.span().Overlaps(span) {
			in.noteReservation(&n, r, bills[0].paths)
		}
	}
	if first := bills[0]; in.State.IsZero() && slices.ContainsFunc(first.excesses, func(e Excess) bool { return mondayOf(e.Day).Month() != first.month }) {
		n.add(statement.NotChecked, citeUnauthorized, "Use was unauthorized in a week that began in %s. Without that month's state, the week is judged on its days in %s alone.",
			in.From.Add(-1), in.From)
	}
	if in.Network != nil && in.Election == AttachmentF3 && in.From.Year() == lastStatedYear+1 {
		n.add(statement.Review, citeIndexedCredit, "The phase-in credit is from the table's column for 2025, although section 1 ends the credits with 2024.")
	}
	if outside := in.outside(span); outside > 0 {
		n.add(statement.Remark, "", "Reservations, curtailments and costs of other months are not billed here: %d in all.", outside)
	}
	return n
}

func (in Input) noteReservation(n *noteList, r Reservation, metered []pathUsage) {
	if !slices.ContainsFunc(metered, func(p pathUsage) bool { return p.ID == r.Path }) {
		n.add(statement.NotChecked, citeUnauthorized, "The use of path %q was not given, so unauthorized use and losses on it are not worked out.", r.Path)
	}
	if r.Service == Firm {
		return
	}
	request := Request{Term: r.Term, Start: r.Start, Submitted: r.Requested, Holidays: in.Holidays}
	switch w := request.window(); {
	case r.Requested.IsZero():
		n.add(statement.NotChecked, citeRequest, "Non-firm reservations that give no time of request were not checked against their request windows.")
	case request.early():
		n.add(statement.Review, citeRequest, "Reservation %s was requested at %s, before its window opened at %s. It is billed as granted.",
			r.ID, calendar.Format(r.Requested), calendar.Format(w.Earliest))
	case r.Requested.After(w.Latest):
		n.add(statement.Remark, citeRequest, "Reservation %s was requested after %s, so it was to be met only if practicable.", r.ID, calendar.Format(w.Latest))
	}
}

// outside counts the entries that belong to no month billed.
func (in Input) outside(span calendar.Span) (n int) {
	tally := func(inside bool) {
		if !inside {
			n++
		}
	}
	for _, r := range in.Reservations {
		tally(r.span().Overlaps(span))
	}
	for _, c := range in.Curtailments {
		tally(span.Contains(c.Ordered))
	}
	for _, c := range in.Costs {
		tally(c.Month.Span().Overlaps(span))
	}
	return n
}
