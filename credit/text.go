package credit

import (
	"io"
	"strings"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/rule"
)

// WriteText writes d for a person to read: the result, who must do what by when,
// each criterion with its figures, and the qualitative flags. The layout may
// change between releases.
func (d Determination) WriteText(w io.Writer) error {
	if err := d.check(); err != nil {
		return err
	}
	var t layout.Text
	t.Heading("Credit determination for "+d.Customer+" as of "+d.AsOf.String(), "=")
	t.Paragraph(0, d.Summary)
	t.Gap()
	t.Paragraph(0, layout.Enclosed("Tariff: ", d.Edition, "."))
	t.Heading("For the customer to do", "-")
	d.writeDuties(&t, false)
	t.Heading("For the utility to do", "-")
	d.writeDuties(&t, true)
	t.Heading("Criteria", "-")
	for _, f := range d.Findings {
		f.write(&t, 0, "")
		t.Gap()
	}
	t.Heading("Qualitative risks, for a person to weigh", "-")
	for _, f := range d.Flags {
		t.Item(0, f.Risk.String()+": ", layout.Cited(f.Standard+". "+f.Text, f.Cite))
	}
	t.Gap()
	holidays := strings.ReplaceAll(d.Holidays.String(), ",", ", ")
	if d.Holidays == calendar.NERC() {
		holidays = "NERC's six"
	}
	t.Paragraph(0, "Business days are weekdays other than these holidays: "+holidays+".")
	return t.Flush(w)
}

func (d Determination) writeDuties(t *layout.Text, byUtility bool) {
	for _, duty := range d.Duties {
		if duty.Action.ByUtility() != byUtility {
			continue
		}
		var amount, day string
		if duty.Amount.Valid {
			amount = exact.Dollars(duty.Amount.Decimal)
		}
		if !duty.Due.IsZero() {
			day = "by " + duty.Due.Weekday().String() + " " + duty.Due.String()
			if duty.Due.Before(d.AsOf) {
				day += ", which has passed"
			}
		}
		t.Item(0, "- ", layout.Cited(duty.Text, duty.Cite))
		t.Item(2, "=> ", layout.Join(" ", amount, day))
	}
}

// write writes f and its parts. It names its clause unless that is its parent's.
func (f Finding) write(t *layout.Text, indent int, parent rule.Cite) {
	head, mark := f.Criterion, "["+f.Outcome.String()+"] "
	if f.Cite != parent {
		head = layout.Cited(head, f.Cite)
	}
	t.Item(indent, mark, head)
	t.Paragraph(indent+len(mark), f.Text)
	for _, part := range f.Parts {
		part.write(t, indent+2, f.Cite)
	}
}
