package extremes

import (
	"bytes"
	"database/sql"
	"database/sql/driver"
	"encoding"
	"encoding/json"
	"path"
	"reflect"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
)

func TestAnInputSettlesTheSameAfterJSON(t *testing.T) {
	for _, s := range samples() {
		want, before := s.output(), s.input.Interface()
		archived := Must(json.Marshal(before))
		s.input.SetZero()
		if err := json.Unmarshal(archived, s.input.Addr().Interface()); err != nil {
			t.Fatalf("%s: %v", s.name, err)
		}
		if !bytes.Equal(s.output(), want) {
			t.Errorf("%s settles otherwise:\n%s", s.name, cmp.Diff(before, s.input.Interface()))
		}
	}
}

// hidden returns a field that go-cmp would refuse to compare, if there is one.
func hidden(t reflect.Type, seen map[reflect.Type]bool) string {
	if _, ok := t.MethodByName("Equal"); ok || seen[t] {
		return ""
	}
	seen[t] = true
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map:
		return hidden(t.Elem(), seen)
	case reflect.Struct:
		for f := range t.Fields() {
			if !f.IsExported() {
				return t.String() + "." + f.Name
			}
			if name := hidden(f.Type, seen); name != "" {
				return name
			}
		}
	default:
	}
	return ""
}

func TestGoCmpNeedsNoOptions(t *testing.T) {
	readers := []string{"casefile", "source"} // their types hold open files
	for _, kind := range exportedTypes {
		if kind == reflect.TypeFor[interval.Builder]() || slices.Contains(readers, path.Base(kind.PkgPath())) {
			continue
		}
		if name := hidden(kind, map[reflect.Type]bool{}); name != "" {
			t.Errorf("%v holds %s", kind, name)
		}
	}
}

func TestWhatHasATextFormGoesThroughSQL(t *testing.T) {
	for _, kind := range exportedTypes {
		p := reflect.New(kind).Interface()
		if _, isText := p.(encoding.TextUnmarshaler); !isText {
			continue
		}
		column, ok := p.(interface {
			sql.Scanner
			driver.Valuer
		})
		if !ok {
			t.Errorf("%v lacks Scan or Value", kind)
			continue
		}
		for _, v := range append(candidates(kind), reflect.Zero(kind)) {
			if stored, err := v.Interface().(driver.Valuer).Value(); err == nil {
				if err := column.Scan(stored); err != nil || !cmp.Equal(reflect.ValueOf(p).Elem().Interface(), v.Interface()) {
					t.Errorf("%v %v is stored as %v, and read as %v: %v", kind, v, stored, column, err)
				}
			}
		}
	}
}
