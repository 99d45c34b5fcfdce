package greenbutton

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

const (
	maxDepth     = 64
	maxResources = 500_000
)

// The resources that matter, by their element's name in lower case.
const (
	usagePoint    = "usagepoint"
	meterReading  = "meterreading"
	readingType   = "readingtype"
	intervalBlock = "intervalblock"
	localTime     = "localtimeparameters"
)

// An entry is the Atom wrapper that ties a resource to others.
type entry struct {
	self, up string
	related  []string
}

// A resource is one ESPI object.
type resource struct {
	*entry
	kind string
	line int
	// parent is the resource whose element holds this one's, in a file that
	// nests them instead of linking them.
	parent *resource
	// fields holds the text of the innermost elements, by lower-case name.
	fields   map[string]string
	readings []reading
}

// A reading is an IntervalReading as it is written.
type reading struct {
	line                   int
	start, duration, value string
	quality                quality
	hasMultiplier          bool
}

// A feed is a file's resources by kind, each in the file's order.
type feed map[string][]*resource

// A scope is an open element and what it lies within.
type scope struct {
	name     xml.Name
	entry    *entry
	resource *resource
	// inReading is true within the resource's last reading.
	inReading bool
	hasChild  bool
}

type scanner struct {
	feed   feed
	xml    *xml.Decoder
	open   []scope
	text   []byte
	lower  map[string]string
	count  int
	isESPI bool
}

// scan reads the resources of UTF-8 XML. Prefixes and namespaces are ignored,
// since utilities get them wrong.
func scan(data string) (feed, error) {
	if head := strings.TrimSpace(data); !strings.HasPrefix(head, "<") && !strings.HasPrefix(head, "```") {
		return nil, errNotESPI()
	}
	s := scanner{feed: feed{}, xml: xml.NewDecoder(strings.NewReader(data)), open: []scope{{}}, lower: map[string]string{}}
	s.xml.Strict = false // for a bare & in a name or a link; end checks the nesting
	s.xml.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	err := s.run()
	switch {
	case !s.isESPI && !errors.Is(err, source.ErrLimit):
		return nil, errNotESPI()
	case err != nil:
		return nil, err
	}
	return s.feed, nil
}

func errNotESPI() error {
	return &source.Error{Text: "not a Green Button file: it is not XML with ESPI's usage points or interval blocks", Err: source.ErrFormat}
}

func malformed(line int, format string, args ...any) error {
	return textfile.Errorf(line, source.ErrMalformed, format, args...)
}

func (s *scanner) line() int {
	line, _ := s.xml.InputPos()
	return line
}

func (s *scanner) run() error {
	for {
		token, err := s.xml.RawToken()
		switch t := token.(type) {
		case xml.StartElement:
			err = s.start(t)
		case xml.EndElement:
			err = s.end(t)
		case xml.CharData:
			s.text = append(s.text, t...)
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return malformed(syntax.Line, "the XML is damaged or cut off: %.100s", syntax.Msg)
		}
		switch _, isOurs := errors.AsType[*source.Error](err); {
		case err == nil:
		case isOurs:
			return err
		case !errors.Is(err, io.EOF):
			return malformed(s.line(), "the XML cannot be read: %.100v", err)
		case len(s.open) > 1:
			return malformed(s.line(), "the file is cut off: <%.40s> is not closed", s.open[len(s.open)-1].name.Local)
		default:
			return nil
		}
	}
}

// fold returns a name in lower case, without allocating for each element.
func (s *scanner) fold(name string) string {
	folded, ok := s.lower[name]
	if !ok {
		if folded = strings.ToLower(name); len(s.lower) < 1000 {
			s.lower[name] = folded
		}
	}
	return folded
}

func (s *scanner) start(t xml.StartElement) error {
	if len(s.open) > maxDepth || s.count > maxResources {
		return &source.Error{Line: s.line(), Err: source.ErrLimit,
			Text: fmt.Sprintf("the XML is nested over %d levels deep or holds over %d resources", maxDepth, maxResources)}
	}
	outer := &s.open[len(s.open)-1]
	in := *outer
	outer.hasChild, in.hasChild, in.name, s.text = true, false, t.Name, s.text[:0]
	switch name := s.fold(t.Name.Local); name {
	case "entry":
		in = scope{name: t.Name, entry: new(entry)}
	case "link":
		if in.entry != nil {
			in.entry.link(t.Attr)
		}
	case usagePoint, meterReading, readingType, intervalBlock, localTime:
		// A summary or a reading may hold an element of such a name too.
		if !in.inReading {
			s.begin(&in, name)
		}
	case "usagesummary", "electricpowerusagesummary", "electricpowerqualitysummary":
		s.begin(&in, name)
	case "intervalreading":
		s.isESPI = true
		if in.inReading || in.resource == nil || in.resource.kind != intervalBlock {
			return malformed(s.line(), "an IntervalReading does not stand directly in an IntervalBlock")
		}
		in.resource.readings, in.inReading = append(in.resource.readings, reading{line: s.line()}), true
	default:
		s.isESPI = s.isESPI || len(s.open) == 1 && declaresESPI(t.Attr)
	}
	s.open = append(s.open, in)
	return nil
}

func declaresESPI(attributes []xml.Attr) bool {
	for _, a := range attributes {
		if strings.Contains(a.Value, "naesb.org/espi") {
			return true
		}
	}
	return false
}

func (s *scanner) begin(in *scope, kind string) {
	r := &resource{entry: in.entry, kind: kind, line: s.line(), parent: in.resource, fields: map[string]string{}}
	if r.entry == nil || r.parent != nil {
		r.entry = new(entry)
	}
	s.feed[kind], s.isESPI = append(s.feed[kind], r), true
	s.count++
	in.resource, in.inReading = r, false
}

func (s *scanner) end(t xml.EndElement) error {
	in := s.open[len(s.open)-1]
	if len(s.open) == 1 || in.name != t.Name {
		return malformed(s.line(), "the XML is damaged: </%.40s> closes nothing that is open", t.Name.Local)
	}
	s.open = s.open[:len(s.open)-1]
	name, text := s.fold(t.Name.Local), bytes.TrimSpace(s.text)
	switch {
	case in.inReading && in.hasChild && name == "value":
		return malformed(s.line(), "a reading's value holds other elements")
	case in.hasChild || in.resource == nil || len(text) == 0:
	case in.inReading:
		return in.resource.readings[len(in.resource.readings)-1].set(name, string(text))
	case in.resource.kind == usagePoint && name == "kind" && s.fold(s.open[len(s.open)-1].name.Local) != "servicecategory":
	case in.resource.kind == readingType && in.resource.fields[name] != "" && in.resource.fields[name] != string(text) && decisive[name]:
		return malformed(s.line(), "a ReadingType gives %s twice", t.Name.Local)
	default:
		in.resource.fields[name] = string(text)
	}
	return nil
}

// decisive holds the fields of a ReadingType that a total depends on.
var decisive = map[string]bool{"uom": true, "poweroftenmultiplier": true, "flowdirection": true, "accumulationbehaviour": true}

func (r *reading) set(name, text string) error {
	var field *string
	switch name {
	case "start":
		field = &r.start
	case "duration":
		field = &r.duration
	case "value":
		field = &r.value
	case "quality", "readingquality":
		r.quality = max(r.quality, qualityOf(text))
		return nil
	case "poweroftenmultiplier":
		r.hasMultiplier = text != "0"
		return nil
	default:
		return nil
	}
	if *field != "" {
		return malformed(r.line, "a reading has more than one %s", name)
	}
	*field = text
	return nil
}

func (e *entry) link(attributes []xml.Attr) {
	var rel, href string
	for _, a := range attributes {
		switch strings.ToLower(a.Name.Local) {
		case "rel":
			rel = strings.ToLower(strings.TrimSpace(a.Value))
		case "href":
			href = address(a.Value)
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
	href = strings.TrimSpace(href)
	if _, rest, ok := strings.Cut(href, "/resource/"); ok {
		href = rest
	} else if _, rest, ok := strings.Cut(href, "://"); ok {
		_, href, _ = strings.Cut(rest, "/")
	}
	return strings.Trim(href, "/")
}
