package credit

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/enum"
)

// A Change is a material change in the financial condition of the customer or of
// a parent that guarantees it. It must be reported in writing within five
// business days, and does not by itself end unsecured credit. A late notice is a
// ground to suspend service only if it fell due during the service (section 10).
//
// Schedule 21 Att. L 8.A.
type Change struct {
	Kind ChangeKind    `json:"kind"`
	On   calendar.Date `json:"on"`
	// Reported is the day of the written notice, if it has been given.
	Reported calendar.Date `json:"reported"`
}

// A ChangeKind is a kind of material change. The zero ChangeKind means "left out".
type ChangeKind uint8

// The changes that the attachment lists, and any other.
const (
	ChangeOwnership   ChangeKind = iota + 1 // a merger, an acquisition or a substantial sale of assets
	ChangeDowngrade                         // of long-term or short-term debt
	ChangeCreditWatch                       // with negative implications
	ChangeBankruptcy
	ChangeForm8K // any action that calls for that filing
	ChangeInsolvency
	ChangeEarnings    // a significant quarterly loss or decline
	ChangeResignation // of a key officer
	ChangeLegalAction // a regulatory order or a lawsuit that could do material harm
	ChangeOther
)

var changeNames = enum.Names[ChangeKind]{
	"", "ownership", "downgrade", "credit-watch", "bankruptcy", "form-8-k", "insolvency", "earnings", "resignation", "legal-action", "other",
}

// A Revision is a planned change to the attachment's own requirements. Either of
// its days may be left out until it is known.
//
// Schedule 21 Att. L 7.
type Revision struct {
	// Filing is the day on which it is filed with FERC.
	Filing    calendar.Date `json:"filing"`
	Effective calendar.Date `json:"effective"`
	// LastReserved is the day on which the customer last reserved service. It is
	// an active customer, and is told of the revision, if that is after the same
	// date three months before the determination.
	LastReserved calendar.Date `json:"last_reserved"`
}

func (in Input) checkNotices(l *check.List) {
	for i, c := range in.Changes {
		field := check.Index("changes", i)
		check.Choice(l, field+".kind", changeNames, c.Kind)
		requirePast(l, field+".on", c.On, in.AsOf)
		checkPast(l, field+".reported", c.Reported, in.AsOf)
		checkOrder(l, field+".reported", c.Reported, field+".on", c.On)
	}
	checkDay(l, "notified", in.Notified)
	checkPast(l, "contested", in.Contested, in.AsOf)
	checkOrder(l, "contested", in.Contested, "notified", in.Notified)
	if v := in.Revision; v != nil {
		checkDay(l, "revision.filing", v.Filing)
		checkDay(l, "revision.effective", v.Effective)
		checkPast(l, "revision.last_reserved", v.LastReserved, in.AsOf)
	}
}

// report records whether a written notice was given in time, and asks for one
// that is outstanding.
func (r *review) report(a Action, what string, on, reported calendar.Date) {
	due := a.due(on, r.Holidays)
	f := Finding{Criterion: fmt.Sprintf("Written notice of %s by %v", what, due), Cite: terms[a].cite}
	if reported.IsZero() {
		r.owe(a, on, fmt.Sprintf("Report %s in writing within %d business days of %v.", what, terms[a].n, on))
		f.Text = "No notice has been given."
		if r.AsOf.After(due) {
			f.Outcome = Failed
		}
	} else {
		f.Outcome, f.Text = metIf(!reported.After(due)), fmt.Sprintf("Notice was given on %v.", reported)
	}
	if r.isRunning() && !due.Before(r.in.Service.From) {
		r.reports = append(r.reports, f)
	} else {
		r.otherReports = append(r.otherReports, f)
	}
}

func (r *review) reportChanges() {
	for _, c := range slices.SortedFunc(slices.Values(r.in.Changes), func(a, b Change) int {
		return cmp.Or(a.On.Compare(b.On), cmp.Compare(a.Kind, b.Kind), a.Reported.Compare(b.Reported))
	}) {
		r.report(ReportChange, "the material change ("+c.Kind.String()+")", c.On, c.Reported)
	}
}

func (r *review) contest() {
	notified, contested := r.in.Notified, r.in.Contested
	if contested.IsZero() {
		r.owe(Contest, notified, fmt.Sprintf(
			"To contest this determination, ask in writing, with reasons, within %d calendar days of being notified of it.", contestDays))
		return
	}
	due := Contest.due(notified, r.Holidays)
	f := Finding{
		Criterion: fmt.Sprintf("Request for re-evaluation by %v", due), Outcome: metIf(!contested.After(due)),
		Text: fmt.Sprintf("The customer was notified on %v and asked on %v.", notified, contested), Cite: citeContest,
	}
	r.Findings = append(r.Findings, f)
	if f.Outcome == Met {
		r.owe(AnswerContest, contested, fmt.Sprintf("Answer the request for re-evaluation within %d calendar days of %v.", answerDays, contested))
	}
}

func (r *review) revise(v Revision) {
	r.owe(AnnounceFiling, v.Filing, fmt.Sprintf(
		"Give ISO-NE and stakeholders written notice of the revision, with a redline, at least %d days before filing it.", filingDays))
	r.owe(MeetRevision, v.Effective,
		"Send updated financial information, say whether the revised requirements are still met, and meet them by the day they take effect.")
	before := r.AsOf.AddMonths(-activeMonths)
	f := Finding{Criterion: fmt.Sprintf("An active customer: service reserved after %v", before), Text: "Not stated.", Cite: citeActive}
	if !v.LastReserved.IsZero() {
		f.Outcome, f.Text = metIf(v.LastReserved.After(before)), fmt.Sprintf("Service was last reserved on %v.", v.LastReserved)
	}
	r.Findings = append(r.Findings, f)
	if f.Outcome != Failed {
		r.owe(AnnounceRevision, calendar.Date{}, "Tell the customer, if active, by e-mail or U.S. mail once the revised schedule is posted.")
	}
}
