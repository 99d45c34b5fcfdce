package extremes

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"reflect"
	"strconv"
	"sync"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/casefile"
	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/formularate/form1"
	"github.com/ratebook-go/ratebook/formularate/transmission"
	"github.com/ratebook-go/ratebook/internal/exact"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/statement/page"
	"github.com/ratebook-go/ratebook/vder"
)

// A sample is an example's case, read and ready to settle.
type sample struct {
	name  string
	input reflect.Value // can be set
	// settle writes the result of input in each of its forms.
	settle func(w io.Writer, withPage bool) error
}

func caseOf[C any](example string) C {
	return Must(casefile.Read[C]("../../../examples/" + example + "/sample/case.json")).Input
}

// sampleOf takes the statements and stored forms from the fields of a result.
func sampleOf[I, R any](name string, in I, settle func(I) (R, error)) sample {
	return sample{name, reflect.ValueOf(&in).Elem(), func(w io.Writer, withPage bool) error {
		result, err := settle(in)
		if err != nil {
			return errRefused
		}
		parts := []reflect.Value{reflect.ValueOf(result)}
		for f, v := range reflect.ValueOf(result).Fields() {
			if f.IsExported() {
				parts = append(parts, v)
			}
		}
		for _, part := range parts {
			switch p := part.Interface().(type) {
			case statement.Statement:
				err = errors.Join(err, p.Validate())
				if withPage {
					err = errors.Join(err, json.NewEncoder(w).Encode(p), p.WriteText(w, statement.TextOptions{Working: true}), p.WriteCSV(w), page.Write(w, p, page.Options{}))
				}
			case dlrp.State, csrp.State, vder.State, vder.Ledger, transmission.State, credit.Determination:
				err = errors.Join(err, json.NewEncoder(w).Encode(p))
			}
		}
		return err
	}}
}

var errRefused = errors.New("the input was refused")

func samples() []sample {
	rate := caseOf[struct {
		formularate.Input
		Form1 casefile.File `json:"form1"`
	}]("formularate")
	filing := Must(rate.Form1.Open())
	defer filing.Close()
	rate.Filing = Must(form1.Read(filing))
	bill := caseOf[struct {
		transmission.Input
		Actual     json.RawMessage `json:"actual"`
		Due        json.RawMessage `json:"due"`
		Paid       json.RawMessage `json:"paid"`
		PrimeRates json.RawMessage `json:"prime_rates"`
	}]("transmission")
	return []sample{
		sampleOf("dlrp", caseOf[dlrp.Input]("dlrp"), dlrp.Settle),
		sampleOf("csrp", caseOf[csrp.Input]("csrp"), csrp.Settle),
		sampleOf("curtail", caseOf[curtail.Input]("curtail"), curtail.Settle),
		sampleOf("vder", caseOf[vder.Input]("vder"), vder.Settle),
		sampleOf("formularate", rate.Input, formularate.Settle),
		sampleOf("transmission", bill.Input, transmission.Settle),
		sampleOf("credit", caseOf[credit.Input]("credit"), credit.Determine),
	}
}

func (s sample) output() []byte {
	var out bytes.Buffer
	Must(0, s.settle(&out, true))
	return out.Bytes()
}

func TestResultsDoNotDependOnGlobals(t *testing.T) {
	want := map[string][]byte{}
	for _, s := range samples() {
		want[s.name] = s.output()
	}
	set(t, &decimal.DivisionPrecision, 1)
	set(t, &decimal.MarshalJSONWithoutQuotes, true)
	set(t, &decimal.TrimTrailingZeros, false)
	set(t, &decimal.UseScientificNotation, true)
	for _, s := range samples() {
		if got := s.output(); len(got) == 0 || !bytes.Equal(got, want[s.name]) {
			t.Errorf("%s gives another result", s.name)
		}
	}
}

func set[V any](t *testing.T, global *V, value V) {
	old := *global
	*global = value
	t.Cleanup(func() { *global = old })
}

func TestOneInputCanBeSettledFromManyGoroutines(t *testing.T) {
	untouched := samples()
	for i, s := range samples() {
		var group sync.WaitGroup
		var outputs [8][]byte
		for j := range outputs {
			group.Go(func() { outputs[j] = s.output() })
		}
		group.Wait()
		for _, got := range outputs {
			if !bytes.Equal(got, outputs[0]) {
				t.Errorf("%s gives different results", s.name)
			}
		}
		if !reflect.DeepEqual(s.input.Interface(), untouched[i].input.Interface()) {
			t.Errorf("%s changed its input", s.name)
		}
	}
}

// TestOneExtremeFieldIsRefusedOrSettled reaches the code behind the checks, which
// an input that is extreme throughout never does. A value just within the limits
// may give an amount beyond them, which the writers refuse.
func TestOneExtremeFieldIsRefusedOrSettled(t *testing.T) {
	for _, s := range samples() {
		t.Run(s.name, func(t *testing.T) {
			eachLeaf(s.input, s.name, func(leaf reflect.Value, path string) {
				original := reflect.ValueOf(leaf.Interface())
				defer leaf.Set(original)
				for i, v := range candidates(leaf.Type())[3:] {
					leaf.Set(v)
					survives(t, path, func() {
						if err := s.settle(io.Discard, false); err != nil && !errors.Is(err, errRefused) && !errors.Is(err, exact.ErrSize) {
							t.Errorf("%s at extreme %d was settled, but cannot be written: %v", path, i, err)
						}
					})
				}
			})
		})
	}
}

// eachLeaf visits the fields below v, and of a list its first two items.
func eachLeaf(v reflect.Value, path string, visit func(reflect.Value, string)) {
	if candidates(v.Type()) != nil {
		visit(v, path)
		return
	}
	switch v.Kind() {
	case reflect.Struct:
		for f, field := range v.Fields() {
			if f.IsExported() {
				eachLeaf(field, path+"."+f.Name, visit)
			}
		}
	case reflect.Slice:
		for i := range min(v.Len(), 2) {
			eachLeaf(v.Index(i), path+"["+strconv.Itoa(i)+"]", visit)
		}
	case reflect.Pointer:
		if !v.IsNil() {
			eachLeaf(v.Elem(), path, visit)
		}
	default:
	}
}
