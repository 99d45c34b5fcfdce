package casefile

import (
	"encoding"
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"github.com/ratebook-go/ratebook/interval"
)

// A field is a struct's field as a case file sees it.
type field struct {
	// goName is set for a field without a tag, which encoding/json writes so.
	name, goName string
	typ          reflect.Type
	index        []int
	tag          reflect.StructTag
}

// fieldsOf lists the fields of a struct and of those that it embeds. Of two
// with one name, the less deeply embedded is kept.
func fieldsOf(t reflect.Type) []field {
	type embedded struct {
		t     reflect.Type
		index []int
	}
	var fields []field
	queue, seen := []embedded{{t: t}}, map[reflect.Type]bool{t: true}
	for ; len(queue) > 0; queue = queue[1:] {
		for f := range queue[0].t.Fields() {
			name, _, _ := strings.Cut(f.Tag.Get("json"), ",")
			index, inner := slices.Concat(queue[0].index, f.Index), f.Type
			if inner.Kind() == reflect.Pointer && f.IsExported() {
				inner = inner.Elem()
			}
			if name == "" && f.Anonymous && inner.Kind() == reflect.Struct {
				if !seen[inner] {
					seen[inner], queue = true, append(queue, embedded{inner, index})
				}
				continue
			}
			goName := ""
			if name == "" {
				name, goName = snakeCase(f.Name), f.Name
			}
			if f.IsExported() && name != "-" && find(fields, name) < 0 {
				fields = append(fields, field{name, goName, f.Type, index, f.Tag})
			}
		}
	}
	return fields
}

func find(fields []field, key string) int {
	return slices.IndexFunc(fields, func(f field) bool { return strings.EqualFold(f.name, key) || key != "" && f.goName == key })
}

func deref(t reflect.Type) reflect.Type {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return t
}

func readsText(t reflect.Type) bool {
	return reflect.PointerTo(t).Implements(reflect.TypeFor[encoding.TextUnmarshaler]())
}

func readsJSON(t reflect.Type) bool {
	return reflect.PointerTo(t).Implements(reflect.TypeFor[json.Unmarshaler]())
}

// isRecord reports whether t is a struct that is written as an object of its
// fields, and so could be a row of a table.
func isRecord(t reflect.Type) bool {
	if t = deref(t); t.Kind() != reflect.Struct || readsText(t) || t == reflect.TypeFor[interval.Meter]() {
		return false
	}
	for f := range t.Fields() {
		if f.IsExported() || f.Anonymous {
			return true
		}
	}
	return false
}

// of returns the field within v, and makes any embedded pointer on the way.
func (f field) of(v reflect.Value) reflect.Value {
	for _, i := range f.index {
		if v.Kind() == reflect.Pointer {
			if v.IsNil() {
				v.Set(reflect.New(v.Type().Elem()))
			}
			v = v.Elem()
		}
		v = v.Field(i)
	}
	return v
}

// snakeCase turns DateOrder into date_order, and PeakKW into peak_kw.
func snakeCase(name string) string {
	var b strings.Builder
	var previous rune
	for _, r := range name {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			b.WriteByte('_')
		}
		b.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return b.String()
}

// suggest returns the end of the message for an unknown key: the nearest name,
// or all of them if none is near.
func suggest(fields []field, key string) string {
	key = strings.ToLower(key[:min(len(key), 80)])
	names, nearest, least := make([]string, len(fields)), "", len(key)/3+2
	for i, f := range fields {
		names[i] = f.name
		d := distance(key, strings.ToLower(f.name))
		if len(key) > 2 && strings.HasPrefix(f.name, key+"_") {
			d = 1 // only the unit was left off
		}
		if d < least && d < len(f.name) {
			nearest, least = f.name, d
		}
	}
	if nearest != "" {
		return `did you mean "` + nearest + `"?`
	}
	return "the fields are " + strings.Join(names, ", ")
}

// distance counts the insertions, deletions and changes that turn a into b.
func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
