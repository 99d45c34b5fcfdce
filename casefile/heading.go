package casefile

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/interval"
)

// A key is one step from an object to the field that a heading names.
type key struct {
	name string
	// isList is set where the steps that follow lead into the objects of a list.
	isList bool
}

func joined(keys []key) string {
	names := make([]string, len(keys))
	for i, k := range keys {
		names[i] = k.name
	}
	return strings.Join(names, ".")
}

// fold makes "Contracted (kW)" and "contracted_kw" the same, and "Credit %" and
// "credit_percent".
func fold(heading string) string {
	heading = strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || strings.ContainsRune("_-()[]$'’&", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, heading)
	return strings.ReplaceAll(strings.ReplaceAll(heading, "percent%", "percent"), "%", "percent")
}

// resolve returns the steps to the field of a t that a heading names.
func (s *sheet) resolve(t reflect.Type, heading string) ([]key, error) {
	var keys []key
	for part := range strings.SplitSeq(cmp.Or(s.seriesHeading(t, heading), heading), ".") {
		if t = deref(t); t.Kind() == reflect.Map {
			keys, t = append(keys, key{name: strings.TrimSpace(part)}), t.Elem()
			continue
		}
		fields := s.partsOf(t)
		i := slices.IndexFunc(fields, func(f field) bool { return fold(f.name) == fold(part) })
		switch {
		case len(fields) == 0:
			return nil, fmt.Errorf("unknown heading; %s has no parts", joined(keys))
		case i < 0:
			return nil, fmt.Errorf("unknown heading; %s", suggest(fields, strings.ReplaceAll(strings.TrimSpace(part), " ", "_")))
		case t.Kind() == reflect.Slice && len(keys) > 0:
			keys[len(keys)-1].isList = i < len(s.fieldsOf(deref(t.Elem())))
		}
		keys, t = append(keys, key{name: fields[i].name}), fields[i].typ
	}
	return keys, nil
}

// partsOf lists what may follow a dot after a field of type t.
func (d *decoder) partsOf(t reflect.Type) []field {
	switch {
	case t == reflect.TypeFor[interval.Series]():
		return d.fieldsOf(reflect.TypeFor[spec]())
	case t == reflect.TypeFor[interval.Meter]():
		return slices.Concat(d.fieldsOf(reflect.TypeFor[spec]()), d.fieldsOf(t))
	case t.Kind() == reflect.Slice && isRecord(t.Elem()):
		return slices.Concat(d.fieldsOf(deref(t.Elem())), d.fieldsOf(reflect.TypeFor[tableSpec]()))
	case isRecord(t):
		return d.fieldsOf(t)
	}
	return nil
}

// seriesHeading lets a list of nothing but a date and a number be headed as
// published series are: "date" or "observation_date", and "value" or, as the Federal
// Reserve names its prime rate, "MPRIME". It returns the field's own name, or nothing.
func (s *sheet) seriesHeading(t reflect.Type, heading string) string {
	fields := s.partsOf(deref(t))
	is := func(f field, types ...reflect.Type) bool { return slices.Contains(types, f.typ) }
	if len(fields) != 2 || slices.ContainsFunc(fields, func(f field) bool { return fold(f.name) == fold(heading) }) ||
		!is(fields[0], reflect.TypeFor[calendar.Date](), reflect.TypeFor[calendar.Month](), reflect.TypeFor[time.Time]()) ||
		!is(fields[1], reflect.TypeFor[decimal.Decimal](), reflect.TypeFor[decimal.NullDecimal]()) {
		return ""
	}
	switch fold(heading) {
	case "date", "observationdate":
		return fields[0].name
	case "value", "mprime":
		return fields[1].name
	}
	return ""
}

// A column is a heading that has been understood.
type column struct {
	at   int
	keys []key
	from *origin
}

// inList reports whether the column holds a field of a nested list's objects.
func (c column) inList() bool {
	return slices.ContainsFunc(c.keys, func(k key) bool { return k.isList })
}

// distinct refuses two columns for one field. Beside a column such as "load.unit",
// "load" is taken for "load.file".
func (s *sheet) distinct(columns []column, t reflect.Type, refuse func(column, string)) {
	parents := map[string]bool{}
	for _, c := range columns {
		for n := range len(c.keys) {
			parents[joined(c.keys[:n])] = parents[joined(c.keys[:n])] || n > 0
			if n > 0 && c.keys[n-1].isList {
				parents[joined(c.keys[:n])+"[]"] = true
			}
		}
	}
	seen := map[string]bool{}
	for i := range columns {
		c := &columns[i]
		name := joined(c.keys)
		if keys, err := s.resolve(t, name+".file"); parents[name] && err == nil {
			c.keys, name = keys, joined(keys)
		}
		last := len(c.keys) - 1
		if seen[name] || parents[name] || last > 0 && !c.keys[last-1].isList && parents[joined(c.keys[:last])+"[]"] {
			refuse(*c, "repeated heading; another already gives "+strings.TrimSuffix(name, ".file"))
		}
		seen[name] = true
	}
}
