// Package layout holds what the written forms of results share: safe text,
// wrapping, tables, numbers with their units, and subtotals.
package layout

import (
	"bytes"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Width is the column at which text wraps.
const Width = 88

// Clean makes users' text safe to print on one line. Line breaks and tabs become
// spaces. Other control characters, and those that reorder what follows them,
// become U+FFFD.
func Clean(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n', r == '\r', r == '\t', r == '\u2028', r == '\u2029':
			return ' '
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r), r == '\ufffe', r == '\uffff':
			return utf8.RuneError
		}
		return r
	}, s)
}

// Wrap cleans s and breaks it at spaces into lines of at most width characters.
// A longer word stays whole, and so does a citation in square brackets.
func Wrap(s string, width int) []string {
	var lines []string
	used := 0
	for rest := strings.TrimLeft(Clean(s), " "); rest != ""; rest = strings.TrimLeft(rest, " ") {
		word, _, _ := strings.Cut(rest, " ")
		if rest[0] == '[' && len(rest) <= width && strings.HasSuffix(rest, "]") {
			word = rest
		}
		rest = rest[len(word):]
		if n := length(word); lines == nil || used+1+n > width {
			lines, used = append(lines, word), n
		} else {
			lines[len(lines)-1] += " " + word
			used += 1 + n
		}
	}
	return lines
}

func length(s string) int { return utf8.RuneCountInString(s) }

// Join puts sep between those parts that are not empty.
func Join(sep string, parts ...string) string {
	var kept []string
	for _, p := range parts {
		if p != "" {
			kept = append(kept, p)
		}
	}
	return strings.Join(kept, sep)
}

// A Text is a plain-text document. Its methods clean what they are given.
type Text struct{ buf bytes.Buffer }

// Gap ends a block with one blank line.
func (t *Text) Gap() {
	if t.buf.Len() > 0 && !bytes.HasSuffix(t.buf.Bytes(), []byte("\n\n")) {
		t.buf.WriteByte('\n')
	}
}

// Heading starts a block with s, underlined with the given character.
func (t *Text) Heading(s, underline string) {
	t.Gap()
	widest := 0
	for _, l := range Wrap(s, Width) {
		t.line(0, l)
		widest = max(widest, length(l))
	}
	t.line(0, strings.Repeat(underline, widest))
}

// Paragraph writes s, wrapped and indented.
func (t *Text) Paragraph(indent int, s string) { t.Item(indent, "", s) }

// Item is like Paragraph, with the text hanging from a bullet.
func (t *Text) Item(indent int, bullet, s string) {
	for _, l := range Wrap(s, max(Width-indent-length(bullet), Width/2)) {
		t.line(indent, bullet+l)
		bullet = spaces(length(bullet))
	}
}

func (t *Text) line(indent int, s string) {
	t.buf.WriteString(strings.TrimRight(spaces(indent)+s, " "))
	t.buf.WriteByte('\n')
}

func spaces(n int) string { return strings.Repeat(" ", max(n, 0)) }

// Flush hands the document to w in one write.
func (t *Text) Flush(w io.Writer) error {
	return Write(w, append(bytes.TrimRight(t.buf.Bytes(), "\n"), '\n'))
}
