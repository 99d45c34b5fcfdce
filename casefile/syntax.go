package casefile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
)

// A parser turns valid JSON into nodes.
type parser struct {
	*report
	data   []byte
	tokens *json.Decoder
	// The newlines before offset have been counted into line.
	offset, line int
}

var errDeep = fmt.Errorf("the JSON is nested over %d levels deep", maxDepth)

// parse returns the tree of data, or nil if it has reported why there is none.
func parse(data []byte, r *report) *node {
	p := parser{report: r, data: data, tokens: json.NewDecoder(bytes.NewReader(data)), line: 1}
	p.tokens.UseNumber()
	// Only a scan of the whole gives a syntax error a dependable offset.
	var syntax *json.SyntaxError
	if err := json.Unmarshal(data, new(json.RawMessage)); errors.As(err, &syntax) {
		at := max(int(syntax.Offset)-1, 0)
		r.invalid(&node{line: p.lineAt(at)}, "%s", explainSyntax(syntax, data, at))
		return nil
	}
	root := new(node)
	if err := p.value(root, 0); err != nil {
		r.fail(&node{line: p.line}, err)
		return nil
	}
	return root
}

func (p *parser) value(n *node, depth int) error {
	start := p.next()
	if n.line == 0 {
		n.line = p.lineAt(start)
	}
	token, err := p.tokens.Token()
	switch t := token.(type) {
	case json.Delim:
		if n.kind = list; t == '{' {
			n.kind = object
		}
	case string:
		n.kind, n.text = text, t
	case json.Number:
		n.kind, n.text = number, string(t)
	case bool:
		n.kind, n.text = boolean, fmt.Sprint(t)
	default:
		n.kind = null
	}
	if err == nil {
		err = p.tally.count(n.kind)
	}
	if err == nil && (n.kind == list || n.kind == object) {
		err = p.children(n, depth+1)
	}
	if err == nil {
		n.raw = p.data[start:p.tokens.InputOffset()]
	}
	return err
}

func (p *parser) children(parent *node, depth int) error {
	if depth > maxDepth {
		return errDeep
	}
	first := map[string]*node{}
	for p.tokens.More() {
		n := &node{parent: parent, index: len(parent.children), line: p.lineAt(p.next())}
		if parent.kind == object {
			key, err := p.tokens.Token()
			if err != nil {
				return err
			}
			n.key, _ = key.(string)
		}
		if err := p.value(n, depth); err != nil {
			return err
		}
		if parent.kind == object {
			if earlier := first[n.key]; earlier != nil {
				p.twice(n, earlier)
				continue
			}
			first[n.key] = n
		}
		parent.children = append(parent.children, n)
	}
	_, err := p.tokens.Token()
	return err
}

// next returns the offset of the next token.
func (p *parser) next() int {
	return len(p.data) - len(bytes.TrimLeft(p.data[p.tokens.InputOffset():], " \t\r\n,:"))
}

// lineAt returns the line of an offset no smaller than the last one asked for.
func (p *parser) lineAt(offset int) int {
	for ; p.offset < offset; p.offset++ {
		if c := p.data[p.offset]; c == '\n' || c == '\r' && p.data[p.offset+1] != '\n' {
			p.line++
		}
	}
	return p.line
}

// explainSyntax names the slips of JSON typed by hand.
func explainSyntax(err *json.SyntaxError, data []byte, at int) string {
	before, rest, cause := bytes.TrimSpace(data[:at]), string(data[at:min(at+3, len(data))]), err.Error()
	switch {
	case len(bytes.TrimSpace(data)) == 0:
		return "the file is empty"
	case strings.Contains(cause, "unexpected end"):
		return "the JSON is cut off: a bracket, brace or quote is not closed"
	case strings.Contains(cause, "max depth"):
		return errDeep.Error()
	case strings.Contains(cause, "after top-level value"):
		return "more follows the end of the case"
	case strings.Contains(cause, "escape"):
		return `a backslash in a string must be doubled; in a path, / will do`
	case rest == "```":
		return "the JSON stands in a Markdown fence; remove the lines of backquotes"
	case rest[0] == '/' || rest[0] == '#':
		return `JSON has no comments; put remarks in the field "note"`
	case rest[0] == '\'' || rest == "“" || rest == "”" || rest == "‘":
		return `strings and keys take straight double quotes (")`
	case (rest[0] == '}' || rest[0] == ']') && bytes.HasSuffix(before, []byte(",")):
		return "a comma stands before the closing " + rest[:1]
	}
	return "not valid JSON: " + cause
}
