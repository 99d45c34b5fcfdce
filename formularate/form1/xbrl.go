package form1

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

const (
	instanceSpace = "http://www.xbrl.org/2003/instance"
	// maxDepth is far above the nesting of the tables in a filing's footnotes.
	maxDepth = 256
)

// An instance is the parts of an XBRL document that the lines need.
type instance struct {
	contexts  map[string]context
	inDollars map[string]bool
	// facts has an entry for each concept that is wanted.
	facts map[string][]fact
	// company is the identifier that every context must have.
	company string
}

type context struct {
	period period
	// members is those of the dimensions, sorted and separated by spaces.
	members string
}

// A period has no start if it is an instant.
type period struct{ start, end string }

type fact struct {
	context, unit, text string
	isNil               bool
	line                int
}

// A parser walks the elements of a document.
type parser struct {
	*instance
	xml *xml.Decoder
}

func parse(document string) (*instance, error) {
	p := parser{
		instance: &instance{contexts: map[string]context{}, inDollars: map[string]bool{}, facts: map[string][]fact{
			formType: nil, reportYear: nil, reportPeriod: nil, respondent: nil,
		}},
		xml: xml.NewDecoder(strings.NewReader(document)),
	}
	for _, l := range lines {
		p.facts[l.concept] = nil
	}
	// The text is already decoded, whatever its declaration says.
	p.xml.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	p.xml.Entity = xml.HTMLEntity
	err := p.document()
	switch syntax, isSyntax := errors.AsType[*xml.SyntaxError](err); {
	case err == nil || errors.As(err, new(*source.Error)):
		return p.instance, err
	case isSyntax && strings.Contains(syntax.Msg, "unexpected EOF"):
		return nil, malformed(syntax.Line, "the XML is cut off")
	default:
		return nil, malformed(p.line(), "the XML is damaged: %.200s", err.Error())
	}
}

func (p parser) line() int {
	line, _ := p.xml.InputPos()
	return line
}

func (p parser) document() error {
	for seen := false; ; {
		token, err := p.xml.Token()
		switch root, isRoot := token.(xml.StartElement); {
		case errors.Is(err, io.EOF) && seen:
			return nil
		case errors.Is(err, io.EOF):
			return textfile.Errorf(0, source.ErrFormat, "the file is not XML; a Form 1 is filed as an XBRL instance")
		case err != nil:
			return err
		case !isRoot:
		case seen:
			return malformed(p.line(), "the element %.40q follows the end of the filing", root.Name.Local)
		case root.Name != xml.Name{Space: instanceSpace, Local: "xbrl"}:
			return textfile.Errorf(p.line(), source.ErrFormat, "the file is not an XBRL instance: its root is %.40q in the namespace %.80q", root.Name.Local, root.Name.Space)
		default:
			if err := p.children(); err != nil {
				return err
			}
			seen = true
		}
	}
}

// children reads the elements under the root, through its end.
func (p parser) children() error {
	for {
		token, err := p.xml.Token()
		switch e := token.(type) {
		case xml.EndElement:
			return nil
		case xml.StartElement:
			err = p.child(e)
		}
		if err != nil {
			return err
		}
	}
}

func (p parser) child(e xml.StartElement) error {
	_, wanted := p.facts[e.Name.Local]
	switch {
	case e.Name == xml.Name{Space: instanceSpace, Local: "context"}:
		return p.context(attribute(e, "id"))
	case e.Name == xml.Name{Space: instanceSpace, Local: "unit"}:
		var measures []string
		err := p.walk(func(name, text string) {
			if name == "measure" {
				measures = append(measures, local(text))
			}
		})
		p.inDollars[attribute(e, "id")] = slices.Equal(measures, []string{"USD"})
		return err
	case wanted && strings.Contains(e.Name.Space, "//ferc.gov/form/"):
		return p.fact(e)
	default:
		return p.walk(nil)
	}
}

func (p parser) context(id string) error {
	line := p.line()
	var c context
	var company string
	var members []string
	err := p.walk(func(name, text string) {
		switch name {
		case "identifier":
			company = text
		case "startDate":
			c.period.start = text
		case "endDate", "instant":
			c.period.end = text
		case "explicitMember":
			members = append(members, local(text))
		case "typedMember":
			members = append(members, "(a row of a table)")
		}
	})
	if err != nil {
		return err
	}
	if _, twice := p.contexts[id]; twice {
		return malformed(line, "the context %.40q is defined twice", id)
	}
	if len(p.contexts) > 0 && company != p.company {
		return malformed(line, "the filing is for two companies, %.40q and %.40q", p.company, company)
	}
	slices.Sort(members)
	c.members = strings.Join(members, " ")
	p.contexts[id], p.company = c, company
	return nil
}

func (p parser) fact(e xml.StartElement) error {
	isNil := attribute(e, "nil")
	f := fact{context: attribute(e, "contextRef"), unit: attribute(e, "unitRef"), isNil: isNil == "true" || isNil == "1", line: p.line()}
	elements := 0
	if err := p.walk(func(_, text string) { f.text, elements = text, elements+1 }); err != nil {
		return err
	}
	if elements > 1 {
		return malformed(f.line, "%s holds other elements, not a value", e.Name.Local)
	}
	p.facts[e.Name.Local] = append(p.facts[e.Name.Local], f)
	return nil
}

// walk reads through the end of the element that has just begun. At the end of
// that and of each element within it, it calls visit, if that is not nil, with the
// element's name and the text since the last tag.
func (p parser) walk(visit func(name, text string)) error {
	var text []byte
	for depth := 1; depth > 0; {
		token, err := p.xml.Token()
		if err != nil {
			return err
		}
		switch t := token.(type) {
		case xml.StartElement:
			if depth, text = depth+1, text[:0]; depth > maxDepth {
				return textfile.Errorf(p.line(), source.ErrLimit, "the XML is nested more than %d deep", maxDepth)
			}
		case xml.CharData:
			if visit != nil {
				text = append(text, t...)
			}
		case xml.EndElement:
			if visit != nil {
				visit(t.Name.Local, strings.TrimSpace(string(text)))
			}
			depth, text = depth-1, text[:0]
		}
	}
	return nil
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

// local drops the prefix of a qualified name.
func local(name string) string { return name[strings.LastIndexByte(name, ':')+1:] }
