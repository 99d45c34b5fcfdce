package casefile

import (
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
	"github.com/ratebook-go/ratebook/rule"
)

// A spec is the object form of a series. Each field of source.Options is a key
// by its snake-case name.
type spec struct {
	File pattern
	source.Options
	// FillLinear is the longest gap to fill.
	FillLinear time.Duration
}

// A pattern is a path or a glob, with forward slashes.
type pattern string

// A request is a series or a meter that a case names.
type request struct {
	spec
	node *node
	// wanted is the channel that the field's tag asks for.
	wanted source.Channel
	// One of these is to be filled.
	series *interval.Series
	meter  *interval.Meter
}

// request reads the path or object at n into r, and queues r if that went well.
func (d *decoder) request(n *node, r *request, tag reflect.StructTag) {
	before := len(d.found)
	if err := r.wanted.UnmarshalText([]byte(tag.Get("channel"))); err != nil {
		d.invalid(n, "the Go field's channel tag is wrong: %v", err)
	}
	switch {
	case !d.expect(n, `a path, or an object with "file"`, text, object):
	case n.kind == text:
		r.File = pattern(d.path(n))
	default:
		d.structure(n, reflect.ValueOf(&r.spec).Elem())
		if r.File == "" && len(d.found) == before {
			d.fail(n, &rule.Problem{Field: "file", Text: "is required", Err: rule.ErrMissing})
		}
		if err := r.Check(); err != nil {
			d.fail(n, err)
		}
	}
	if len(d.found) == before {
		r.node, d.requests = n, append(d.requests, r)
	}
}

// meter reads a meter from one file, or from one series for each channel.
func (d *decoder) meter(n *node, m *interval.Meter) {
	isChannel := func(name string) func(*node) bool {
		return func(child *node) bool { return strings.EqualFold(child.key, name) && child.kind != null }
	}
	hasDelivered := slices.ContainsFunc(n.children, isChannel("delivered"))
	hasReceived := slices.ContainsFunc(n.children, isChannel("received"))
	if !hasDelivered && !hasReceived {
		d.request(n, &request{meter: m}, "")
		return
	}
	if !hasDelivered || !hasReceived {
		d.fail(n, &rule.Problem{Err: rule.ErrMissing,
			Text: `needs both "delivered" and "received"; if energy flowed only one way, give "file" and that "channel"`})
	}
	type channels struct {
		Delivered interval.Series `channel:"delivered"`
		Received  interval.Series `channel:"received"`
	}
	d.structure(n, reflect.ValueOf((*channels)(m)).Elem())
}
