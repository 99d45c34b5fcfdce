package transmission

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/notes"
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
		for _, note := range b.notes {
			n.add(note.Kind, note.Cite, "%s", note.Text)
		}
		if in.Network != nil {
			in.noteImplausibleNetwork(&n, b)
		}
	}
	for _, p := range slices.SortedFunc(slices.Values(in.Paths), func(a, b Path) int { return cmp.Compare(a.ID, b.ID) }) {
		if p.Use.IsZero() {
			n.unmetered(p.ID)
		}
	}
	span := in.span()
	for _, r := range inOrder(in.Reservations) {
		if r.span().Overlaps(span) {
			in.noteReservation(&n, r)
			in.noteImplausibleReservation(&n, r)
		}
	}
	if first := bills[0]; in.State.IsZero() && slices.ContainsFunc(first.excesses, func(e Excess) bool { return in.Readings.Weeks.of(e.Day).Month() != first.month }) {
		n.add(statement.Review, citeUnauthorized, "Use was unauthorized in a week that began in %s. Without that month's state, the week is judged on its days in %s alone.",
			in.From.Add(-1), in.From)
	}
	if first := bills[0]; first.month.OfYear() == time.January {
		for _, excesses := range in.Readings.PenaltyPaths.group(slices.Concat(first.earlier, first.excesses)) {
			if in.Readings.Weeks.spanning(excesses, first.month) != nil {
				n.add(statement.Review, citeUnauthorized, "Use was unauthorized on both sides of New Year in one week. December's penalty is valued at this year's rates, so what comes off may not be what was billed.")
			}
		}
	}
	if in.Network != nil && in.Election == AttachmentF3 && in.From.Year() == lastStatedYear+1 {
		n.add(statement.Review, citeIndexedCredit, "The phase-in credit is from the table's column for 2025, although section 1 ends the credits with 2024.")
	}
	if outside := in.outside(span); outside > 0 {
		n.add(statement.Remark, "", "Reservations, curtailments and costs of other months are not billed here: %d in all.", outside)
	}
	return append(n, in.offsetNotes()...)
}

// offsetNotes finds the typed times that are probably an hour off.
func (in Input) offsetNotes() []statement.Note {
	var reserved, ordered []time.Time
	for _, r := range inOrder(in.Reservations) {
		reserved = append(reserved, r.Start, r.End, r.Requested)
	}
	for _, c := range in.Curtailments {
		ordered = append(ordered, c.Ordered, c.Implemented)
	}
	slices.SortFunc(ordered, time.Time.Compare)
	return slices.Concat(notes.WrongOffset("reservations", reserved...), notes.WrongOffset("curtailments", ordered...))
}

func (n *noteList) unmetered(path string) {
	n.add(statement.NotChecked, citeUnauthorized, "The use of path %q was not given, so unauthorized use and losses on it are not worked out.", path)
}

func (in Input) noteReservation(n *noteList, r Reservation) {
	if len(in.Paths) == 0 {
		n.unmetered(r.Path)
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
