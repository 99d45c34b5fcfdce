package statement

import (
	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/rule"
)

// A Step is one move in a line's working: a value and how it arose, or a fact.
type Step struct {
	// Label names the value, or states the fact.
	Label string
	// Formula shows how the value arose, with its figures.
	Formula string
	// Value is unrounded unless the tariff rounds it. A step that only states a
	// fact has none.
	Value decimal.NullDecimal
	Unit  Unit
	Cite  rule.Cite
	// Figure, if not nil, holds the step's values hour by hour or part by part.
	Figure *Figure
	// Steps explains the figures in Formula.
	Steps []Step
}

// A Unit is the unit of a value, as it is printed. A ratio or a count has none.
type Unit string

// The units in common use.
const (
	Dollars           Unit = "$"
	KW                Unit = "kW"
	KWh               Unit = "kWh"
	DollarsPerKW      Unit = "$/kW"
	DollarsPerKWh     Unit = "$/kWh"
	DollarsPerKWMonth Unit = "$/kW-month"
	DollarsPerKWYear  Unit = "$/kW-year"
	Percent           Unit = "%"
	Hours             Unit = "hours"
)

// A Figure is plain data for a chart or a table: one value for each label in
// each series.
type Figure struct {
	Kind  FigureKind
	Title string
	// Axis says what the labels are, such as "Hour starting".
	Axis   string
	Labels []string
	// Unit is that of every value.
	Unit   Unit
	Series []Series
	// Marked lists, by index, the labels to point out, and MarkedAs says why,
	// such as "counted hours".
	Marked   []int
	MarkedAs string
}

// A Series is one line, layer or column of a [Figure].
type Series struct {
	Name   string
	Values []decimal.Decimal
	// TableOnly keeps the series out of the drawing.
	TableOnly bool
}

// A FigureKind says how a figure is best drawn. Text shows each as a table.
type FigureKind uint8

const (
	// Table is not drawn.
	Table FigureKind = iota
	// LineChart draws each series as a line.
	LineChart
	// StackedBars draws a bar for each label, with a layer for each series.
	StackedBars
)

var figureKindNames = enum.Names[FigureKind]{"table", "line-chart", "stacked-bars"}
