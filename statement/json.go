package statement

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/stored"
	"github.com/ratebook-go/ratebook/rule"
)

// storedVersion is the "version" that is written, and the newest that is read.
// Version 2 adds optional fields to version 1, which therefore reads as it is.
const storedVersion = 2

// MarshalJSON returns the stored form, which holds all of s, its total and
// "version": 2. Numbers are strings of all their digits.
func (s Statement) MarshalJSON() ([]byte, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	return json.Marshal(storedStatement{
		Version:   storedVersion,
		Title:     s.Title,
		Edition:   s.Edition,
		Party:     s.Party,
		Balances:  convert(s.Balances, storeBalance),
		Direction: s.Direction,
		Total:     storeAmount(s.Total()),
		Lines:     append([]storedLine{}, convert(s.Lines, storeLine)...),
		Figures:   convert(s.Figures, storeFigure),
		Readings:  convert(s.Readings, func(r Reading) storedReading { return storedReading(r) }),
		Notes:     convert(s.Notes, func(n Note) storedNote { return storedNote(n) }),
	})
}

// UnmarshalJSON reads the stored form. It refuses a missing or newer version, an
// unknown field, a missing amount, a total that is not the sum of the lines, and
// all that [Statement.Validate] refuses; s is then unchanged.
func (s *Statement) UnmarshalJSON(data []byte) error {
	if s == nil {
		return errors.New("statement: UnmarshalJSON on a nil pointer")
	}
	var form storedStatement
	if err := stored.Decode("stored statement", storedVersion, data, &form); err != nil {
		return err
	}
	read := Statement{
		Title:     form.Title,
		Edition:   form.Edition,
		Party:     form.Party,
		Direction: form.Direction,
		Lines:     convert(form.Lines, storedLine.load),
		Figures:   convert(form.Figures, storedFigure.load),
		Readings:  convert(form.Readings, func(r storedReading) Reading { return Reading(r) }),
		Notes:     convert(form.Notes, func(n storedNote) Note { return Note(n) }),
	}
	var l check.List
	if form.Lines == nil {
		l.Missing("lines", "")
	}
	for i, line := range form.Lines {
		if line.Amount == nil {
			l.Missing(check.Index("lines", i)+".amount", "")
		}
		if a := line.Adjusts; a != nil {
			field := check.Index("lines", i) + ".adjusts"
			read.Lines[i].Adjusts = &Adjustment{l.Stored(field+".before", a.Before.given()), l.Stored(field+".after", a.After.given())}
		}
	}
	for i, b := range form.Balances {
		read.Balances = append(read.Balances, b.load(&l, check.Index("balances", i)))
	}
	l.Add("", "", read.Validate())
	if form.Total == nil {
		l.Missing("total", "")
	} else if l.Err() == nil && !form.Total.Value.Equal(read.Total()) {
		l.Invalid("total", "", fmt.Sprintf("is %s, but the lines add up to %s", exact.Dollars(form.Total.Value), exact.Dollars(read.Total())))
	}
	if err := l.Err(); err != nil {
		return err
	}
	*s = read
	return nil
}

// The stored form has types of its own, so that it stays as it is whatever
// becomes of the exported ones.
type (
	storedStatement struct {
		Version   int             `json:"version"`
		Title     string          `json:"title,omitempty"`
		Edition   string          `json:"edition,omitempty"`
		Party     string          `json:"party,omitempty"`
		Direction Direction       `json:"direction,omitempty"`
		Total     *storedAmount   `json:"total"`
		Lines     []storedLine    `json:"lines"`
		Balances  []storedBalance `json:"balances,omitempty"`
		Figures   []storedFigure  `json:"figures,omitempty"`
		Readings  []storedReading `json:"readings,omitempty"`
		Notes     []storedNote    `json:"notes,omitempty"`
	}
	storedLine struct {
		Period  Period            `json:"period"`
		Party   string            `json:"party"`
		Code    Code              `json:"code"`
		Label   string            `json:"label,omitempty"`
		Amount  *storedAmount     `json:"amount"`
		Adjusts *storedAdjustment `json:"adjusts,omitempty"`
		Cite    rule.Cite         `json:"cite"`
		Summary string            `json:"summary,omitempty"`
		Working []storedStep      `json:"working,omitempty"`
	}
	storedAdjustment struct {
		Before *storedAmount `json:"before"`
		After  *storedAmount `json:"after"`
	}
	storedBalance struct {
		Period  Period        `json:"period"`
		Unit    Unit          `json:"unit"`
		Opening *exact.Stored `json:"opening"`
		Moves   []storedMove  `json:"moves,omitempty"`
		Closing *exact.Stored `json:"closing"`
	}
	storedMove struct {
		Label  string        `json:"label"`
		Amount *exact.Stored `json:"amount"`
	}
	storedStep struct {
		Label   string        `json:"label"`
		Formula string        `json:"formula,omitempty"`
		Value   *exact.Stored `json:"value,omitempty"`
		Unit    Unit          `json:"unit,omitempty"`
		Cite    rule.Cite     `json:"cite,omitempty"`
		Figure  *storedFigure `json:"figure,omitempty"`
		Steps   []storedStep  `json:"steps,omitempty"`
	}
	storedFigure struct {
		Kind     FigureKind     `json:"kind"`
		Title    string         `json:"title,omitempty"`
		Axis     string         `json:"axis,omitempty"`
		Labels   []string       `json:"labels,omitempty"`
		Unit     Unit           `json:"unit,omitempty"`
		Series   []storedSeries `json:"series,omitempty"`
		Marked   []int          `json:"marked,omitempty"`
		MarkedAs string         `json:"marked_as,omitempty"`
	}
	storedSeries struct {
		Name      string         `json:"name"`
		Values    []exact.Stored `json:"values,omitempty"`
		TableOnly bool           `json:"table_only,omitempty"`
	}
	storedReading struct {
		Name    string    `json:"name"`
		Choice  string    `json:"choice"`
		Text    string    `json:"text,omitempty"`
		Cite    rule.Cite `json:"cite,omitempty"`
		Default bool      `json:"default"`
	}
	storedNote struct {
		Kind    NoteKind  `json:"kind"`
		Text    string    `json:"text"`
		Cite    rule.Cite `json:"cite,omitempty"`
		Parties Parties   `json:"parties,omitzero"`
	}
)

// A storedAmount is written with two places.
type storedAmount struct{ exact.Stored }

func (a storedAmount) MarshalJSON() ([]byte, error) {
	return []byte(`"` + exact.Fixed(a.Value, 2) + `"`), nil
}

func storeAmount(d decimal.Decimal) *storedAmount { return &storedAmount{exact.Stored{Value: d}} }

func (a *storedAmount) given() *exact.Stored {
	if a == nil {
		return nil
	}
	return &a.Stored
}

func storeLine(l Line) storedLine {
	line := storedLine{l.Period, l.Party, l.Code, l.Label, storeAmount(l.Amount), nil, l.Cite, l.Summary, convert(l.Working, storeStep)}
	if a := l.Adjusts; a != nil {
		line.Adjusts = &storedAdjustment{storeAmount(a.Before), storeAmount(a.After)}
	}
	return line
}

func storeBalance(b Balance) storedBalance {
	moves := convert(b.Moves, func(m Move) storedMove { return storedMove{m.Label, &exact.Stored{Value: m.Amount}} })
	return storedBalance{b.Period, b.Unit, &exact.Stored{Value: b.Opening}, moves, &exact.Stored{Value: b.Closing}}
}

func (b storedBalance) load(l *check.List, field string) Balance {
	balance := Balance{Period: b.Period, Unit: b.Unit, Opening: l.Stored(field+".opening", b.Opening), Closing: l.Stored(field+".closing", b.Closing)}
	for i, m := range b.Moves {
		balance.Moves = append(balance.Moves, Move{m.Label, l.Stored(check.Index(field+".moves", i)+".amount", m.Amount)})
	}
	return balance
}

func (l storedLine) load() Line {
	line := Line{Period: l.Period, Party: l.Party, Code: l.Code, Label: l.Label, Cite: l.Cite, Summary: l.Summary, Working: convert(l.Working, storedStep.load)}
	if l.Amount != nil {
		line.Amount = l.Amount.Value
	}
	return line
}

func storeStep(s Step) storedStep {
	step := storedStep{Label: s.Label, Formula: s.Formula, Unit: s.Unit, Cite: s.Cite, Steps: convert(s.Steps, storeStep)}
	if s.Value.Valid {
		step.Value = &exact.Stored{Value: s.Value.Decimal}
	}
	if s.Figure != nil {
		step.Figure = new(storeFigure(*s.Figure))
	}
	return step
}

func (s storedStep) load() Step {
	step := Step{Label: s.Label, Formula: s.Formula, Unit: s.Unit, Cite: s.Cite, Steps: convert(s.Steps, storedStep.load)}
	if s.Value != nil {
		step.Value = exact.Given(s.Value.Value)
	}
	if s.Figure != nil {
		step.Figure = new(s.Figure.load())
	}
	return step
}

func storeFigure(f Figure) storedFigure {
	series := convert(f.Series, func(s Series) storedSeries {
		return storedSeries{s.Name, convert(s.Values, func(d decimal.Decimal) exact.Stored { return exact.Stored{Value: d} }), s.TableOnly}
	})
	return storedFigure{f.Kind, f.Title, f.Axis, f.Labels, f.Unit, series, f.Marked, f.MarkedAs}
}

func (f storedFigure) load() Figure {
	series := convert(f.Series, func(s storedSeries) Series {
		return Series{s.Name, convert(s.Values, func(v exact.Stored) decimal.Decimal { return v.Value }), s.TableOnly}
	})
	return Figure{f.Kind, f.Title, f.Axis, f.Labels, f.Unit, series, f.Marked, f.MarkedAs}
}

// convert applies f to each item. It returns nil for none.
func convert[A, B any](items []A, f func(A) B) []B {
	if len(items) == 0 {
		return nil
	}
	converted := make([]B, len(items))
	for i, item := range items {
		converted[i] = f(item)
	}
	return converted
}
