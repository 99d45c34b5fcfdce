package greenbutton

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
)

// FuzzLexer checks that whatever both lexers accept, they split into the same tags
// and text. References and carriage returns, which the lexer leaves as they are, and
// declarations, which it does not nest, are left to other tests.
func FuzzLexer(f *testing.F) {
	f.Add(`<?xml version="1.0"?><a x='>' y = "'"><b:c/>1<!-- <d> -->2<![CDATA[<e>]]></a >`)
	f.Fuzz(func(t *testing.T, file string) {
		if strings.ContainsAny(file, "&\r") || strings.Count(file, "<!") != strings.Count(file, "<!--")+strings.Count(file, "<![CDATA[") {
			return
		}
		var got, want []string
		name := func(n xml.Name) string { return strings.TrimPrefix(n.Space+":"+n.Local, ":"[:1-min(len(n.Space), 1)]) }
		for d := xml.NewDecoder(strings.NewReader(file)); ; {
			next, err := d.RawToken()
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				return
			}
			switch next := next.(type) {
			case xml.StartElement:
				want = append(want, "<"+name(next.Name))
			case xml.EndElement:
				want = append(want, "</"+name(next.Name))
			case xml.CharData:
				want = append(want, string(next))
			}
		}
		for l := (lexer{rest: file, uncounted: file}); l.rest != ""; {
			next, err := l.next()
			if err != nil {
				t.Fatalf("%v, where encoding/xml finds %q", err, want)
			}
			got = append(got, map[tokenKind][]string{
				startTag: {"<" + next.text}, endTag: {"</" + next.text}, emptyTag: {"<" + next.text, "</" + next.text},
				escaped: {next.text}, verbatim: {next.text},
			}[next.kind]...)
		}
		if !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}
