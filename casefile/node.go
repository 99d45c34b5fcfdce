package casefile

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/table"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A kind is the type of a node, in the words of a message.
type kind string

const (
	null    kind = "null"
	boolean kind = "true or false"
	number  kind = "a number"
	text    kind = "a string"
	list    kind = "a list"
	object  kind = "an object"
	// A cell becomes one of the others once the type that it is to fill is known.
	cell kind = "a cell"
)

// A node is a value of the case or of one of its tables, and knows where it stands.
type node struct {
	kind kind
	// A node is under key if its parent is an object, and otherwise at index.
	parent      *node
	key         string
	index, line int
	// from is nil in the case file itself.
	from *origin
	// text is a string's content, or any other scalar as it is written.
	text string
	// raw is the JSON of a node that was written as JSON.
	raw      []byte
	children []*node
}

// An origin is a table, or one of its columns.
type origin struct {
	// file is the path as the case gives it, and name is that with any sheet.
	file, name string
	heading    string
	spelling   table.Spelling
	// orderAsked is set once a problem has asked for the order of the column's dates.
	orderAsked bool
	// markGiven is set if the case gave the decimal mark, and percentSigns if any
	// cell of the column has one.
	markGiven, percentSigns bool
}

// path returns the field's path, such as "accounts[0].load".
func (n *node) path() string {
	switch {
	case n.parent == nil:
		return ""
	case n.parent.kind == list:
		return check.Index(n.parent.path(), n.index)
	}
	return check.Join(n.parent.path(), printable(n.key))
}

// name returns the key of n, or of the list that it is in.
func (n *node) name() string {
	for n.key == "" && n.parent != nil {
		n = n.parent
	}
	return n.key
}

// child returns the child under a key in any letter case, or nil.
func (n *node) child(key string) *node {
	if i := slices.IndexFunc(n.children, func(c *node) bool { return strings.EqualFold(c.key, key) }); i >= 0 {
		return n.children[i]
	}
	return nil
}

// nearest returns the innermost node, from n down, that holds the field at path.
func (n *node) nearest(path string) *node {
	if len(n.children) == 0 || path == n.path() {
		return n
	}
	for _, c := range n.children {
		if within(path, c.path()) {
			return c.nearest(path)
		}
	}
	return n
}

// within reports whether path is that of the field outer, or of a part of it.
func within(path, outer string) bool {
	rest, ok := strings.CutPrefix(path, outer)
	return ok && (rest == "" || rest[0] == '.' || rest[0] == '[')
}

// add makes child the last of n's.
func (n *node) add(child *node) {
	child.parent, child.index = n, len(n.children)
	n.children = append(n.children, child)
}

// json returns n as JSON, whether it was written so or as a table.
func (n *node) json() []byte {
	quoted := func(s string) string {
		data, _ := json.Marshal(s) // a string cannot fail
		return string(data)
	}
	var parts []string
	switch {
	case n.kind == number || n.kind == boolean:
		return []byte(plainText(n))
	case n.raw != nil:
		return n.raw
	case n.kind == list:
		for _, c := range n.children {
			parts = append(parts, string(c.json()))
		}
		return []byte("[" + strings.Join(parts, ",") + "]")
	case n.kind == object:
		for _, c := range n.children {
			parts = append(parts, quoted(c.key)+":"+string(c.json()))
		}
		return []byte("{" + strings.Join(parts, ",") + "}")
	}
	return []byte(quoted(n.text))
}

// printable returns a key fit for a one-line message.
func printable(key string) string {
	quoted := fmt.Sprintf("%.60q", key)
	if key == "" || key[0] == '[' || quoted[1:len(quoted)-1] != key {
		return quoted
	}
	return key
}

// The limits of a case with its tables. At all of them it fits in a gibibyte.
const (
	maxBytes   = 64 << 20
	maxDepth   = 32
	maxValues  = 1_000_000
	maxObjects = 200_000
)

// A tally counts the nodes of a case against the limits.
type tally struct{ values, objects int }

func (t *tally) count(k kind) error {
	if t.values++; k == object {
		t.objects++
	}
	return t.err()
}

func (t *tally) err() error {
	switch {
	case t.values > maxValues:
		return fmt.Errorf("%w: a case with its tables may hold %d values", source.ErrLimit, maxValues)
	case t.objects > maxObjects:
		return fmt.Errorf("%w: a case with its tables may hold %d objects or rows", source.ErrLimit, maxObjects)
	}
	return nil
}
