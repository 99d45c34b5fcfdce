package greenbutton

import (
	"errors"
	"html"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// The limits keep what is held of the largest file to about the file's own size.
const (
	maxDepth     = 64
	maxReadings  = 2_200_000
	maxResources = 120_000
	maxDetails   = 500_000 // links, and fields of resources
	maxText      = 1000    // bytes that are kept of an element's text
)

// A scope is an open element and what it lies within.
type scope struct {
	// name is the tag's without its prefix, in lower case.
	tag, name string
	entry     *entry
	resource  *resource
	// inReading is true within the feed's last reading.
	inReading bool
	// harmless is true within an element that has no bearing on a reading.
	harmless bool
	hasChild bool
}

type scanner struct {
	lexer
	feed               feed
	open               []scope
	text               string // since the last tag
	names              map[string]string
	resources, details int
	isESPI             bool
}

// scan reads the resources of UTF-8 XML. Prefixes and namespaces are ignored,
// since utilities get them wrong.
func scan(data string) (feed, error) {
	const shortReading = 110 // bytes
	if head := strings.TrimSpace(data); !strings.HasPrefix(head, "<") && !strings.HasPrefix(head, "```") {
		return feed{}, errNotESPI()
	}
	s := scanner{lexer: lexer{rest: data, uncounted: data}, open: make([]scope, 1, maxDepth+1), names: map[string]string{}}
	s.feed = feed{all: map[string][]*resource{}, readings: make([]reading, 0, min(len(data)/shortReading, maxReadings))}
	err := s.run()
	if !s.isESPI && !errors.Is(err, source.ErrLimit) {
		err = errNotESPI()
	}
	return s.feed, err
}

func errNotESPI() error {
	return &source.Error{Text: "not a Green Button file: it is not XML with ESPI's usage points or interval blocks", Err: source.ErrFormat}
}

func malformed(line int, format string, args ...any) error {
	return textfile.Errorf(line, source.ErrMalformed, format, args...)
}

func (s *scanner) beyond(limit int, what string) error {
	return textfile.Errorf(s.line(), source.ErrLimit, "the XML has more than the limit of %d %s", limit, what)
}

func (s *scanner) run() error {
	for s.rest != "" {
		t, err := s.next()
		if err != nil {
			return err
		}
		switch t.kind {
		case startTag, emptyTag:
			if err = s.start(t); err == nil && t.kind == emptyTag {
				err = s.end(t.text)
			}
		case endTag:
			err = s.end(t.text)
		case escaped, verbatim:
			s.gather(t)
		case remark:
		}
		if err != nil {
			return err
		} else if s.details > maxDetails {
			return s.beyond(maxDetails, "links and fields")
		}
	}
	if len(s.open) > 1 {
		return malformed(s.line(), "the file is cut off: <%.40s> is not closed", s.open[len(s.open)-1].tag)
	}
	return nil
}

// gather adds to the text. One that is too long for a number or a code is replaced by
// a mark that can pass for neither.
func (s *scanner) gather(t token) {
	if s.text == "" {
		t.text = trimStart(t.text)
	}
	if len(t.text) > maxText { // which may be padding, of which one space is enough
		t.text = t.text[:min(len(strings.TrimRight(t.text, space))+1, len(t.text))]
	}
	switch {
	case len(s.text)+len(t.text) > maxText:
		s.text = "…"
	case t.kind == escaped:
		s.text += html.UnescapeString(t.text)
	default:
		s.text += t.text
	}
}

func trimStart(text string) string {
	for text != "" && text[0] <= ' ' {
		text = text[1:]
	}
	return text
}

// fold returns a name without its prefix and in lower case, and does not allocate
// for each element.
func (s *scanner) fold(tag string) string {
	const remembered = 1000
	name, ok := s.names[tag]
	if !ok {
		name = strings.Replace(strings.ToLower(tag[strings.IndexByte(tag, ':')+1:]), "behavior", "behaviour", 1)
		if len(s.names) < remembered {
			s.names[tag] = name
		}
	}
	return name
}

func (s *scanner) start(t token) error {
	if len(s.open) > maxDepth {
		return s.beyond(maxDepth, "levels of nesting")
	}
	outer := &s.open[len(s.open)-1]
	s.strayText(outer)
	s.open = append(s.open, *outer)
	in := &s.open[len(s.open)-1]
	outer.hasChild, in.hasChild, in.tag, in.name = true, false, t.text, s.fold(t.text)
	switch in.name {
	case "entry":
		*in = scope{tag: in.tag, name: in.name, entry: new(entry)}
	case "link":
		if in.harmless = true; in.entry != nil {
			s.details++
			in.entry.link(t.attributes)
		}
	case "intervalreading":
		if err := s.beginReading(in); err != nil {
			return err
		}
	case usagePoint, meterReading, readingType, intervalBlock, localTime, "usagesummary", "electricpowerusagesummary", "electricpowerqualitysummary":
		if s.resources++; s.resources > maxResources {
			return s.beyond(maxResources, "resources")
		} else if !in.inReading {
			s.begin(in)
		}
	case "timeperiod", "start", "duration", "value":
	default:
		in.harmless = in.harmless || isHarmless(in.name, in.inReading)
		s.isESPI = s.isESPI || len(s.open) == 2 && strings.Contains(t.attributes, "naesb.org/espi")
	}
	if t.attributes == "" {
		return nil
	}
	// An attribute may say what an element would. One with a prefix is XML's own.
	for name, value := range attributes(t.attributes) {
		if name != "xmlns" && !strings.Contains(name, ":") && !isHarmless(s.fold(name), in.inReading) {
			if err := s.set(in, in.name, s.fold(name), value); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *scanner) begin(in *scope) {
	r := &resource{entry: in.entry, kind: in.name, line: s.line(), parent: in.resource, place: len(s.feed.all[in.name]) + 1}
	if r.entry == nil || r.parent != nil {
		r.entry = new(entry)
	}
	s.feed.all[r.kind], s.isESPI = append(s.feed.all[r.kind], r), true
	in.resource, in.harmless = r, false
}

func (s *scanner) beginReading(in *scope) error {
	block, n := in.resource, len(s.feed.readings)
	switch s.isESPI = true; {
	case in.inReading || block == nil || block.kind != intervalBlock || block.to != 0 && block.to != n:
		return malformed(s.line(), "an IntervalReading does not stand directly in an IntervalBlock")
	case n == maxReadings:
		return s.beyond(maxReadings, "readings")
	case block.to == 0:
		block.from = n
	}
	s.feed.readings = append(s.feed.readings, reading{line: int32(s.line())})
	block.to, in.inReading, in.harmless = n+1, true, false
	return nil
}

// strayText drops the text between elements, which puts a reading in doubt.
func (s *scanner) strayText(in *scope) {
	if s.text != "" && in.inReading && !in.harmless && strings.TrimSpace(s.text) != "" {
		s.feed.readings[len(s.feed.readings)-1].doubt(in.resource, "the text", s.text)
	}
	s.text = ""
}

func (s *scanner) end(tag string) error {
	in := &s.open[len(s.open)-1]
	if in.tag != tag {
		return malformed(s.line(), "the XML is damaged: </%.40s> closes nothing that is open", tag)
	}
	s.open = s.open[:len(s.open)-1]
	text := strings.TrimSpace(s.text)
	switch {
	case in.inReading && in.hasChild && in.name == "value":
		return malformed(s.line(), "a reading's value holds other elements")
	case in.hasChild || in.name == "intervalreading":
		s.strayText(in)
		return nil
	case in.name == "title" && in.entry != nil:
		in.entry.title = text
	}
	s.text = ""
	return s.set(in, s.open[len(s.open)-1].name, in.name, text)
}

// set records an element without children, or an attribute.
func (s *scanner) set(in *scope, parent, name, text string) error {
	r := in.resource
	switch {
	case r == nil || in.harmless:
		return nil
	case in.inReading && name != "uom":
		return s.feed.readings[len(s.feed.readings)-1].set(r, parent, name, text)
	case text == "" || !r.keeps(parent, name):
		return nil
	}
	switch earlier := r.field(name); {
	case earlier == "" && len(r.fields) < maxFields:
		r.fields = append(r.fields, field{name, text})
		s.details++
	case earlier == "":
		return s.beyond(maxFields, "fields in a resource")
	case earlier != text && isDecisive(name):
		return malformed(s.line(), "<%.40s> gives %s twice", parent, name)
	}
	return nil
}
