package extremes

import (
	"math/rand/v2"
	"reflect"
	"runtime"
	"runtime/debug"
	"testing"
)

// survives fails the test if f panics.
func survives(t *testing.T, what string, f func()) {
	t.Helper()
	defer func() {
		if p := recover(); p != nil {
			t.Fatalf("%s: panic: %v\n%s", what, p, debug.Stack())
		}
	}()
	f()
}

// try calls f with zero values, and then with mixtures of ordinary and extreme
// ones. A method's receiver is its first argument, and is never nil.
func try(t *testing.T, f reflect.Value, isMethod bool) {
	call := func(what string, value func(reflect.Type) reflect.Value) {
		var args []reflect.Value
		for in := range f.Type().Ins() {
			if isMethod && len(args) == 0 {
				receiver := reflect.New(in.Elem())
				receiver.Elem().Set(value(in.Elem()))
				args = append(args, receiver)
			} else {
				args = append(args, value(in))
			}
		}
		survives(t, what, func() {
			if f.Type().IsVariadic() {
				f.CallSlice(args)
			} else {
				f.Call(args)
			}
		})
	}
	call("zero values", zero)
	random := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		for _, chance := range []float64{0, 0.05, 0.3, 1} {
			call("mixed values", func(t reflect.Type) reflect.Value { return filler{random, chance}.value(t, 0) })
		}
	}
}

func TestNoFunctionPanics(t *testing.T) {
	for _, f := range exportedFunctions {
		t.Run(runtime.FuncForPC(f.Pointer()).Name(), func(t *testing.T) { try(t, f, false) })
	}
}

func TestNoMethodPanics(t *testing.T) {
	for _, kind := range exportedTypes {
		for m := range reflect.PointerTo(kind).Methods() {
			t.Run(kind.String()+"."+m.Name, func(t *testing.T) { try(t, m.Func, true) })
		}
	}
}
