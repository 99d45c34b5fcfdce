package casefile

import (
	"encoding"
	"encoding/json"
	"reflect"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/interval"
)

// A decoder fills Go values from nodes. It carries on past a problem, so that
// one run finds them all.
type decoder struct {
	*report
	folder folder
	fields map[reflect.Type][]field
	// requests are the series to be loaded once the whole case is known.
	requests []*request
	// remarks and tables come of the tables that have been read.
	remarks []Remark
	tables  []Table
	// finishers do what must wait for those series, such as copying a value
	// into its map. Inner values come first.
	finishers []func()
}

// value fills v, which is addressable and zero. The tag is that of the nearest
// struct field.
func (d *decoder) value(n *node, v reflect.Value, tag reflect.StructTag) {
	switch {
	case d.full():
	case n.kind == null:
		if n.parent != nil && n.parent.kind == list || v.Type() == reflect.TypeFor[decimal.Decimal]() || isInteger(v) {
			d.invalid(n, "must not be null")
		}
	case v.Kind() == reflect.Pointer && v.Type() != reflect.TypeFor[*time.Location]():
		v.Set(reflect.New(v.Type().Elem()))
		d.value(n, v.Elem(), tag)
	case n.kind == cell && !d.interpret(n, v):
	case d.namesTable(n, v.Type()) && !d.expand(n, v.Type()):
	case !d.known(n, v.Addr().Interface(), tag) && !d.selfReading(n, v):
		d.byKind(n, v, tag)
	}
}

// isInteger reports whether v is a count, for which null must not become zero,
// and not a choice, whose zero means left out.
func isInteger(v reflect.Value) bool {
	_, isChoice := v.Addr().Interface().(encoding.TextUnmarshaler)
	return (v.CanInt() || v.CanUint()) && !isChoice
}

// known fills the types that a case file spells in its own way, and reports
// whether target is one.
func (d *decoder) known(n *node, target any, tag reflect.StructTag) bool {
	switch p := target.(type) {
	case *decimal.Decimal:
		*p, _ = d.decimal(n)
	case *decimal.NullDecimal:
		p.Decimal, p.Valid = d.decimal(n)
	case *calendar.Date:
		*p = d.date(n)
	case *time.Time:
		*p = d.instant(n)
	case *time.Duration:
		*p = d.duration(n)
	case **time.Location:
		*p = d.zone(n)
	case *calendar.Holidays:
		if n.kind != list {
			return false
		}
		*p = d.holidays(n)
	case *pattern:
		*p = pattern(d.path(n))
	case *File:
		*p = d.file(n)
	case *interval.Series:
		if n.child("version") != nil {
			return false // the stored form
		}
		d.request(n, &request{series: p}, tag)
	case *interval.Meter:
		d.meter(n, p)
	default:
		return false
	}
	return true
}

// selfReading hands n to v's own UnmarshalJSON or UnmarshalText, and reports
// whether v has one that applies.
func (d *decoder) selfReading(n *node, v reflect.Value) bool {
	var err error
	switch u := v.Addr().Interface().(type) {
	case json.Unmarshaler:
		before := len(d.found)
		switch {
		case v.Kind() == reflect.Struct && !readsText(v.Type()) && d.namesFile(n):
			d.stored(n, u)
			return true
		case n.raw == nil && (n.kind == list || n.kind == object):
			// The fields say how to read a table's cells, and the type has the last word.
			d.byKind(n, reflect.New(v.Type()).Elem(), "")
		}
		if len(d.found) == before {
			err = u.UnmarshalJSON(n.json())
		}
	case encoding.TextUnmarshaler:
		if n.kind == list && v.Kind() == reflect.Slice || n.kind == object && v.Kind() == reflect.Struct && len(d.fieldsOf(v.Type())) > 0 {
			return false
		}
		if d.expect(n, "a string", text, number) {
			err = u.UnmarshalText([]byte(plainText(n)))
		}
	default:
		return false
	}
	if err != nil {
		d.fail(n, err)
	}
	return true
}

func (d *decoder) byKind(n *node, v reflect.Value, tag reflect.StructTag) {
	switch k := v.Kind(); {
	case k == reflect.Struct:
		d.structure(n, v)
	case k == reflect.Slice || k == reflect.Array:
		d.list(n, v, tag)
	case k == reflect.Map:
		d.dictionary(n, v, tag)
	case k == reflect.String:
		if d.expect(n, "a string in quotes", text) {
			v.SetString(n.text)
		}
	case k == reflect.Bool:
		v.SetBool(d.expect(n, "true or false, without quotes", boolean) && n.text == "true")
	case v.CanInt() || v.CanUint():
		d.integer(n, v)
	default:
		d.invalid(n, "cannot be given in a case file, as its Go type is %v", v.Type())
	}
}

func (d *decoder) fieldsOf(t reflect.Type) []field {
	fields, ok := d.fields[t]
	if !ok {
		fields = fieldsOf(t)
		d.fields[t] = fields
	}
	return fields
}

func (d *decoder) structure(n *node, v reflect.Value) {
	if !d.expect(n, "an object", object) {
		return
	}
	fields := d.fieldsOf(v.Type())
	given := make([]*node, len(fields))
	for _, child := range n.children {
		switch i := find(fields, child.key); {
		case d.full():
			return
		case i < 0:
			d.invalid(child, "unknown field; %s", suggest(fields, child.key))
		case given[i] != nil:
			d.twice(child, given[i])
		default:
			given[i], child.key = child, fields[i].name
			d.value(child, fields[i].of(v), fields[i].tag)
		}
	}
}

func (d *decoder) list(n *node, v reflect.Value, tag reflect.StructTag) {
	if !d.expect(n, "a list", list) {
		return
	}
	if v.Kind() == reflect.Slice {
		v.Set(reflect.MakeSlice(v.Type(), len(n.children), len(n.children)))
	}
	if v.Len() != len(n.children) {
		d.invalid(n, "must list %d values, but lists %d", v.Len(), len(n.children))
		return
	}
	for i, child := range n.children {
		d.value(child, v.Index(i), tag)
	}
}

func (d *decoder) dictionary(n *node, v reflect.Value, tag reflect.StructTag) {
	if !d.expect(n, "an object", object) {
		return
	}
	t := v.Type()
	v.Set(reflect.MakeMapWithSize(t, len(n.children)))
	given := map[any]*node{}
	for _, child := range n.children {
		key, element, before := reflect.New(t.Key()).Elem(), reflect.New(t.Elem()).Elem(), len(d.found)
		asText := *child
		asText.kind, asText.text, asText.raw = text, child.key, nil
		switch d.value(&asText, key, ""); {
		case len(d.found) > before || d.full():
		case given[key.Interface()] != nil:
			d.twice(child, given[key.Interface()])
		case child.kind == null:
			d.invalid(child, "must not be null")
		default:
			given[key.Interface()] = child
			d.value(child, element, tag)
			d.finishers = append(d.finishers, func() { v.SetMapIndex(key, element) })
		}
	}
}
