package extremes

import (
	"bytes"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
)

func valuesOf[V any](list ...V) []reflect.Value {
	values := make([]reflect.Value, len(list))
	for i, v := range list {
		values[i] = reflect.ValueOf(v)
	}
	return values
}

func flat(unit interval.Unit, from string, hours int) interval.Series {
	return Must(interval.FromScaled(unit, Date(from).Start(), time.Hour, slices.Repeat([]int64{100}, hours), 0))
}

var decimals = []decimal.Decimal{
	Dec("1"), Dec("0.5"), Dec("100"), {}, Dec("-1"), Dec("999999999999999999"), Dec("1e-400"),
	decimal.New(1, math.MaxInt32), decimal.New(1, math.MinInt32), decimal.New(0, math.MaxInt32),
	decimal.NewFromBigInt(new(big.Int).Lsh(big.NewInt(1), 1<<16), 0),
}

// leaves holds values for each type that is not taken apart. The first three of
// a list are ordinary, and the rest are extreme.
var leaves = func() map[reflect.Type][]reflect.Value {
	var optional []decimal.NullDecimal
	for _, d := range decimals {
		optional = append(optional, decimal.NewNullDecimal(d))
	}
	all := map[reflect.Type][]reflect.Value{}
	for _, list := range [][]reflect.Value{
		valuesOf(decimals...),
		valuesOf(append(optional, decimal.NullDecimal{})...),
		valuesOf(At("2019-07-01 14:00"), At("2019-07-02 18:00"), At("2019-06-01 00:00"), time.Time{}, At("9999-12-31 23:00"), At("2019-07-01 14:01")),
		valuesOf(Date("2019-07-01"), Date("2019-08-01"), Date("2018-05-01"), calendar.Date{}, Date("9999-12-31"), Date("0001-01-01")),
		valuesOf(Month("2019-07"), Month("2019-08"), Month("2019-05"), calendar.Month{}, Month("9999-12"), Month("0001-01")),
		valuesOf(flat(interval.KWh, "2019-05-01", 3000), flat(interval.KW, "2019-05-01", 3000), flat(interval.DollarsPerKWh, "2019-05-01", 3000),
			interval.Series{}, flat(interval.KWh, "1999-01-01", 1), flat(interval.KWh, "1999-01-01", 1).Slice(calendar.Span{})),
		valuesOf(time.Hour, 15*time.Minute, 24*time.Hour, 0, -time.Hour, math.MaxInt64),
	} {
		all[list[0].Type()] = list
	}
	return all
}()

// candidates returns the values to try for t, or nil if t has parts.
func candidates(t reflect.Type) []reflect.Value {
	var list []reflect.Value
	switch t.Kind() {
	case reflect.Bool:
		list = valuesOf(false, true, false, true)
	case reflect.String:
		list = valuesOf("A", "B", "2019-07", "", "=\x00\xff")
	case reflect.Uint8:
		list = valuesOf(0, 1, 2, 3, 255)
	case reflect.Int, reflect.Int8, reflect.Int32, reflect.Int64:
		list = valuesOf(1, 5, 2019, 0, -1, math.MaxInt32, math.MinInt32)
	default:
	}
	if known, ok := leaves[t]; ok {
		return known
	}
	for i, v := range list {
		list[i] = v.Convert(t)
	}
	return list
}

// A filler makes values of any type. Each leaf is extreme with the chance given.
type filler struct {
	random *rand.Rand
	chance float64
}

func (f filler) value(t reflect.Type, depth int) reflect.Value {
	if list := candidates(t); list != nil {
		if f.random.Float64() < f.chance {
			return list[3+f.random.IntN(len(list)-3)]
		}
		return list[f.random.IntN(3)]
	}
	v := reflect.New(t).Elem()
	switch t.Kind() {
	case reflect.Struct:
		for i := range t.NumField() {
			if t.Field(i).IsExported() {
				v.Field(i).Set(f.value(t.Field(i).Type, depth))
			}
		}
	case reflect.Array:
		for i := range t.Len() {
			v.Index(i).Set(f.value(t.Elem(), depth))
		}
	case reflect.Slice:
		for range f.random.IntN(max(1, 9>>depth)) {
			v = reflect.Append(v, f.value(t.Elem(), depth+1))
		}
	case reflect.Map:
		v = reflect.MakeMap(t)
		v.SetMapIndex(f.value(t.Key(), depth+1), f.value(t.Elem(), depth+1))
	case reflect.Pointer:
		if depth < 4 && t.Elem() != reflect.TypeFor[time.Location]() && f.random.IntN(2) == 0 {
			v = reflect.New(t.Elem())
			v.Elem().Set(f.value(t.Elem(), depth+1))
		}
	default:
		v = zero(t)
	}
	return v
}

// zero returns t's zero value, but a usable reader, writer or error for an
// interface: a nil one panics throughout Go.
func zero(t reflect.Type) reflect.Value {
	for _, v := range []reflect.Value{reflect.ValueOf(new(bytes.Buffer)), reflect.ValueOf(errors.New("an error"))} {
		if t.Kind() == reflect.Interface && v.Type().Implements(t) {
			return v
		}
	}
	return reflect.Zero(t)
}
