package statement

import (
	"cmp"
	"strings"

	"github.com/ratebook-go/ratebook/internal/layout"
)

// textSteps writes a working as a nested list.
func textSteps(t *layout.Text, indent int, steps []Step) {
	for _, s := range steps {
		head := s.Label
		if s.Value.Valid {
			head = layout.Join(": ", head, layout.Quantity(s.Value.Decimal, string(s.Unit)))
		}
		t.Item(indent, "- ", layout.Cited(head, s.Cite))
		if s.Value.Valid && strings.IndexAny(s.Formula, "0123456789$(-−") == 0 { // figures, and not words
			t.Item(indent+2, "= ", s.Formula)
		} else {
			t.Paragraph(indent+2, s.Formula)
		}
		if s.Figure != nil {
			textFigure(t, indent+2, *s.Figure)
		}
		textSteps(t, indent+2, s.Steps)
	}
}

// textFigure writes f as a table, with a star before each marked row.
func textFigure(t *layout.Text, indent int, f Figure) {
	t.Paragraph(indent, layout.Join(" ", f.Title, layout.Enclosed("(", string(f.Unit), ")")))
	labels := convert(f.Labels, func(label string) string { return "  " + label })
	for _, i := range f.Marked {
		labels[i] = "* " + f.Labels[i]
	}
	columns := []layout.Column{{Head: f.Axis, Cells: labels}}
	for _, s := range f.Series {
		columns = append(columns, layout.Column{Head: s.Name, Right: true, Cells: layout.Aligned(s.Values, string(f.Unit), func(rune) rune { return ' ' })})
	}
	t.Table(indent+2, columns...)
	if len(f.Marked) > 0 {
		t.Item(indent+2, "* ", cmp.Or(f.MarkedAs, "marked"))
	}
}
