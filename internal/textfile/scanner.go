package textfile

import (
	"strings"
	"unicode"

	"github.com/ratebook-go/ratebook/interval/source"
)

// A Scanner splits text into records. It takes any line ending and quoted
// fields, trims each field, and skips records whose fields are all empty. It
// allocates only for a field that holds a doubled quote.
type Scanner struct {
	// Fields is the current record. The next Scan overwrites the slice.
	Fields []string
	// Line is the line on which the current record begins, from 1.
	Line int
	// Separator is a comma, a semicolon, a tab, a bar, or what a first line such
	// as "sep=;" names.
	Separator byte

	text          string
	start, pos    int // of the current record, and of the next
	lines         int
	lf, cr, quote int // where the next of each stands, if that is not before pos
	err           error
}

// NewScanner returns a scanner of text, whose separator it finds from the first
// lines.
func NewScanner(text string) *Scanner {
	s := newScanner(text, ',')
	first := strings.TrimLeft(text, `"`)
	if len(first) > 4 && strings.EqualFold(first[:4], "sep=") && strings.IndexByte(",;\t|:^~", first[4]) >= 0 {
		s.Separator = first[4]
		s.endLine(s.lineEnd())
		return s
	}
	s.Separator = findSeparator(text[:min(len(text), sampleBytes)])
	return s
}

func newScanner(text string, separator byte) *Scanner {
	return &Scanner{Separator: separator, text: text, lf: -1, cr: -1, quote: -1}
}

const sampleBytes = 32 << 10

// findSeparator returns the separator that gives every record the same number of
// fields. Among equals it is the one that sets free the most numbers and times, and
// then the one that makes the most fields.
func findSeparator(sample string) byte {
	const records, even = 100, 1 << 30
	best, bestScore := byte(','), 0
	if !strings.Contains(sample, "\t") && !strings.Contains(sample, ";") && !strings.Contains(sample, "|") {
		return best
	}
	for _, separator := range []byte("\t;,|") {
		s, score, width := newScanner(sample, separator), 0, 0
		for n := 0; n < records && s.Scan(); n++ {
			if n == 0 {
				width = len(s.Fields)
			} else if len(s.Fields) != width && (s.pos < len(sample) || len(sample) < sampleBytes) {
				width = 0
			}
			if len(s.Fields) == 1 {
				continue
			}
			for _, field := range s.Fields {
				score++
				if _, ok := ParseNumber(field); ok {
					score += 100
				} else if _, ok := ParseStamp(field, 0); ok {
					score += 100
				}
			}
		}
		if width > 1 && s.Line > 1 {
			score += even
		}
		if score > bestScore {
			best, bestScore = separator, score
		}
	}
	return best
}

// Fork returns a scanner that goes on from where s is, and leaves s there.
func (s *Scanner) Fork() *Scanner {
	fork := *s
	fork.Fields = nil
	return &fork
}

// Offset returns how many bytes of the text have been scanned.
func (s *Scanner) Offset() int { return s.pos }

// Err returns what stopped Scan before the end of the text.
func (s *Scanner) Err() error { return s.err }

// Scan moves to the next record, and reports whether there is one.
func (s *Scanner) Scan() bool {
	for s.err == nil && s.pos < len(s.text) {
		s.Line, s.Fields = s.lines+1, s.Fields[:0]
		start, end := s.pos, s.lineEnd()
		s.start = start
		if s.quote < s.pos {
			s.quote = s.next('"')
		}
		if s.quote < end {
			end = s.splitQuoted()
		} else {
			s.split(s.text[start:end])
		}
		switch {
		case s.err != nil:
			return false
		case end-start > MaxLineBytes:
			s.err = Errorf(s.Line, source.ErrLimit, "the line is longer than the limit of %d MiB", MaxLineBytes>>20)
			return false
		case len(s.Fields) > MaxFields:
			s.err = Errorf(s.Line, source.ErrLimit, "the line has more than the limit of %d fields", MaxFields)
			return false
		}
		s.endLine(end)
		for _, field := range s.Fields {
			if field != "" {
				return true
			}
		}
	}
	return false
}

func (s *Scanner) next(c byte) int {
	if i := strings.IndexByte(s.text[s.pos:], c); i >= 0 {
		return s.pos + i
	}
	return len(s.text)
}

func (s *Scanner) lineEnd() int {
	if s.lf < s.pos {
		s.lf = s.next('\n')
	}
	if s.cr < s.pos {
		s.cr = s.next('\r')
	}
	return min(s.lf, s.cr)
}

// endLine moves past the line ending at end.
func (s *Scanner) endLine(end int) {
	s.pos, s.lines = end+1, s.lines+1
	if s.pos < len(s.text) && s.text[end] == '\r' && s.text[s.pos] == '\n' {
		s.pos++
	}
}

func (s *Scanner) split(line string) {
	for len(s.Fields) < MaxFields {
		i := strings.IndexByte(line, s.Separator)
		if i < 0 {
			break
		}
		s.Fields, line = append(s.Fields, trim(line[:i])), line[i+1:]
	}
	s.Fields = append(s.Fields, trim(line))
}

// splitQuoted splits a record that holds a quote, and returns where it ends.
func (s *Scanner) splitQuoted() int {
	for ; ; s.pos++ {
		for s.pos < len(s.text) && s.text[s.pos] == ' ' {
			s.pos++
		}
		var field string
		if strings.HasPrefix(s.text[s.pos:], `="`) { // a spreadsheet's way to keep text as text
			s.pos++
		}
		quoted := strings.HasPrefix(s.text[s.pos:], `"`)
		if quoted {
			field = s.unquote()
		}
		rest := s.text[s.pos:s.lineEnd()]
		i := strings.IndexByte(rest, s.Separator)
		if i >= 0 {
			rest = rest[:i]
		}
		if quoted && strings.Contains(field, string(rune(s.Separator))) && strings.ContainsAny(field, "\r\n") && s.swallowsRows(field) {
			s.err = Errorf(s.Line, source.ErrMalformed, "a quote opens here and takes in the rows below")
		}
		s.Fields = append(s.Fields, trim(field+rest))
		if s.pos += len(rest); i < 0 || s.err != nil || len(s.Fields) > MaxFields {
			return s.pos
		}
	}
}

// swallowsRows reports whether a quoted field holds a line that has a date as
// one of several fields: two stray quotes would otherwise hide the rows between.
func (s *Scanner) swallowsRows(field string) bool {
	inner := newScanner(strings.ReplaceAll(field, `"`, ""), s.Separator)
	for inner.Scan() {
		for _, cell := range inner.Fields {
			if stamp, ok := ParseStamp(cell, 0); ok && stamp.HasDate && inner.Line > 1 && len(inner.Fields) > 1 {
				return true
			}
		}
	}
	return false
}

// unquote returns the quoted text at pos, and moves past it.
func (s *Scanner) unquote() string {
	start, doubled := s.pos+1, false
	for s.pos++; ; s.pos++ {
		if s.pos = s.next('"'); s.pos == len(s.text) {
			s.err = Errorf(s.Line, source.ErrMalformed, "a quote opens here and never closes")
			return ""
		}
		if s.pos++; s.pos == len(s.text) || s.text[s.pos] != '"' {
			break
		}
		doubled = true
	}
	field := s.text[start : s.pos-1]
	if min(s.lf, s.cr) < s.pos {
		s.lines += strings.Count(field, "\n") + strings.Count(field, "\r") - strings.Count(field, "\r\n")
	}
	if doubled {
		return strings.ReplaceAll(field, `""`, `"`)
	}
	return field
}

// trim drops spaces of any kind, control characters and byte-order marks from
// both ends.
func trim(field string) string {
	if n := len(field); n == 0 || field[0]-'!' <= '~'-'!' && field[n-1]-'!' <= '~'-'!' {
		return field
	}
	return strings.TrimFunc(field, isPadding)
}

func isPadding(r rune) bool { return r < ' ' || unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' }
