package casefile

import (
	"reflect"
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
	Estimates  []estimate
}

// A pattern is a path or a glob, with forward slashes.
type pattern string

// A request is a series or a meter that a case names.
type request struct {
	spec
	node *node
	// wanted and market are what the field's tags ask for.
	wanted source.Channel
	market source.Market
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
	if err := r.market.UnmarshalText([]byte(tag.Get("market"))); err != nil {
		d.invalid(n, "the Go field's market tag is wrong: %v", err)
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
	delivered, received := n.child("delivered"), n.child("received")
	if delivered == nil && received == nil || n.child("file") != nil {
		d.request(n, &request{meter: m}, "")
		return
	}
	// Two nulls are how encoding/json writes a meter that was left out.
	if delivered == nil || received == nil || (delivered.kind == null) != (received.kind == null) {
		d.fail(n, &rule.Problem{Err: rule.ErrMissing,
			Text: `needs both "delivered" and "received"; if energy flowed only one way, give "file" and that "channel"`})
	}
	type channels struct {
		Delivered interval.Series `channel:"delivered"`
		Received  interval.Series `channel:"received"`
	}
	d.structure(n, reflect.ValueOf((*channels)(m)).Elem())
}
