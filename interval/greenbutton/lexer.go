package greenbutton

import (
	"html"
	"iter"
	"strings"
	"unicode"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A lexer splits XML into tags and text. Its tokens are parts of the file's string:
// encoding/xml allocates each, and the fast libraries need a copy of the file that
// they can write to. It forgives a bare & and an attribute without quotes, and
// expands no entity that a file declares.
type lexer struct {
	rest string
	// uncounted is the file from where its lines were last counted.
	uncounted string
	lines     int
}

type tokenKind uint8

const (
	remark   tokenKind = iota // a comment, declaration or instruction
	escaped                   // text in which & may begin a reference
	verbatim                  // CDATA
	startTag
	emptyTag
	endTag
)

// A token's text is a tag's name, or the text itself.
type token struct {
	kind             tokenKind
	text, attributes string
}

const space = " \t\r\n"

// line returns the line on which the last token ended.
func (l *lexer) line() int {
	l.lines += strings.Count(l.uncounted[:len(l.uncounted)-len(l.rest)], "\n")
	l.uncounted = l.rest
	return l.lines + 1
}

// next returns the token with which l.rest begins.
func (l *lexer) next() (token, error) {
	s := l.rest
	switch {
	case s[0] != '<':
		text, _, _ := strings.Cut(s, "<")
		l.rest = s[len(text):]
		return token{kind: escaped, text: text}, nil
	case len(s) == 1 || s[1] != '!' && s[1] != '?':
		return l.tag()
	case s[1] == '?':
		return l.between(remark, "<?", "?>")
	case strings.HasPrefix(s, "<!--"):
		return l.between(remark, "<!--", "-->")
	case strings.HasPrefix(s, "<![CDATA["):
		return l.between(verbatim, "<![CDATA[", "]]>")
	case len(s) == 2 || !unicode.IsUpper(rune(s[2])):
		return token{}, l.damaged()
	}
	// What a DOCTYPE declares within its brackets comes as further tokens.
	n := unquoted(s, 2)
	if n == len(s) {
		return token{}, l.damaged()
	}
	l.rest = strings.TrimPrefix(s[n:], ">")
	return token{}, nil
}

func (l *lexer) between(kind tokenKind, open, end string) (token, error) {
	text, rest, ok := strings.Cut(l.rest[len(open):], end)
	if !ok {
		return token{}, l.damaged()
	}
	l.rest = rest
	return token{kind: kind, text: text}, nil
}

func (l *lexer) tag() (token, error) {
	s, t, from := l.rest, token{kind: startTag}, 1
	if strings.HasPrefix(s, "</") {
		t.kind, from = endTag, 2
	}
	to := from
	for to < len(s) && (s[to] >= 'A' || s[to] >= '-' && s[to] <= ':' && s[to] != '/') {
		to++
	}
	end := unquoted(s, to)
	if to == from || end == len(s) || s[end] != '>' {
		return t, l.damaged()
	}
	if t.text = s[from:to]; end > to {
		if end > textfile.MaxLineBytes {
			return t, textfile.Errorf(l.line(), source.ErrLimit, "a tag is longer than the limit of %d MiB", textfile.MaxLineBytes>>20)
		}
		attributes, isEmpty := strings.CutSuffix(s[to:end], "/")
		t.attributes = strings.TrimLeft(attributes, space)
		if t.kind == endTag && (isEmpty || t.attributes != "") || t.attributes == attributes && attributes != "" {
			return t, l.damaged()
		} else if isEmpty {
			t.kind = emptyTag
		}
	}
	l.rest = s[end+1:]
	return t, nil
}

// unquoted returns the index of the first < or > from i on that is not within
// quotes, or the length of s.
func unquoted(s string, i int) int {
	for ; i < len(s); i++ {
		switch s[i] {
		case '<', '>':
			return i
		case '"', '\'':
			n := strings.IndexByte(s[i+1:], s[i])
			if n < 0 {
				return len(s)
			}
			i += n + 1
		}
	}
	return len(s)
}

func (l *lexer) damaged() error {
	return malformed(l.line(), "the XML is damaged or cut off at %.40q", l.rest)
}

// attributes yields the name and value of each of a tag's attributes.
func attributes(text string) iter.Seq2[string, string] {
	return func(yield func(name, value string) bool) {
		for {
			name, rest, ok := strings.Cut(text, "=")
			if rest = strings.TrimLeft(rest, space); !ok || rest == "" {
				return
			}
			end := " "
			if rest[0] == '"' || rest[0] == '\'' {
				end, rest = rest[:1], rest[1:]
			}
			value, rest, _ := strings.Cut(rest, end)
			if text = rest; !yield(strings.Trim(name, space), strings.TrimSpace(html.UnescapeString(value))) {
				return
			}
		}
	}
}
