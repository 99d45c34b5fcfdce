package greenbutton

import (
	"slices"
	"strings"
)

// The resources that matter, by their element's name in lower case.
const (
	usagePoint    = "usagepoint"
	meterReading  = "meterreading"
	readingType   = "readingtype"
	intervalBlock = "intervalblock"
	localTime     = "localtimeparameters"
)

// A feed is a file's resources by kind, and its readings, in the file's order.
type feed struct {
	all      map[string][]*resource
	readings []reading
}

// An entry is the Atom wrapper that ties a resource to others.
type entry struct {
	self, up, title string
	related         []string
}

// A resource is one ESPI object.
type resource struct {
	*entry
	kind string
	// place counts the resources of its kind from 1.
	line, place int
	// parent is the resource whose element holds this one's, in a file that
	// nests them instead of linking them.
	parent *resource
	fields []field
	// from and to bound a block's readings among the feed's.
	from, to int
	// fault is the first in a block's readings, and unclear the first flag that
	// is not known. Neither matters unless the block is of electricity.
	fault, unclear error
}

// A field is an innermost element: its name in lower case, and its text.
type field struct{ name, text string }

const maxFields = 100

// field returns the text of the field of that name. A nil resource has none.
func (r *resource) field(name string) string {
	if r != nil {
		for _, f := range r.fields {
			if f.name == name {
				return f.text
			}
		}
	}
	return ""
}

// code returns a field's number without padding, and "" for zero or none.
func (r *resource) code(name string) string { return codeOf(r.field(name)) }

func codeOf(text string) string { return strings.TrimLeft(text, "+0") }

// keeps reports whether a field may bear on readings. Summaries, bills and all
// that a usage point says of its site do not.
func (r *resource) keeps(parent, name string) bool {
	switch r.kind {
	case usagePoint:
		return name == "kind" && parent == "servicecategory" || name == "phasecode"
	case localTime:
		return name == "tzoffset" || name == "dstoffset"
	}
	return r.kind == meterReading || r.kind == readingType || r.kind == intervalBlock
}

// saysAs reports whether two resources have the same fields, in any order.
func (r *resource) saysAs(other *resource) bool {
	return len(r.fields) == len(other.fields) && !slices.ContainsFunc(r.fields, func(f field) bool { return other.field(f.name) != f.text })
}

func (e *entry) link(tag string) {
	var rel, href string
	for name, value := range attributes(tag) {
		switch strings.ToLower(name[strings.IndexByte(name, ':')+1:]) {
		case "rel":
			rel = strings.ToLower(value)
		case "href":
			href = address(value)
		}
	}
	switch {
	case href == "":
	case rel == "self":
		e.self = href
	case rel == "up":
		e.up = href
	default:
		e.related = append(e.related, href)
	}
}

// address drops the server's part of a link, which one file may spell in
// several ways.
func address(href string) string {
	if _, rest, ok := strings.Cut(href, "/resource/"); ok {
		href = rest
	} else if _, rest, ok := strings.Cut(href, "://"); ok {
		_, href, _ = strings.Cut(rest, "/")
	}
	return strings.Trim(href, "/")
}
