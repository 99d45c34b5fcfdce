package csvfile

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/ratebook-go/ratebook/interval/source"
)

var (
	// signFirst is such as "+ = export", and signLast such as "export (-)".
	signFirst = regexp.MustCompile(`(?i)(?:^|[:(\[,;/])\s*(\+|-(?:ve)?\)? ?=|-ve)(?:ve)?[\s)=:]*([a-z]+(?: grid)?)`)
	signLast  = regexp.MustCompile(`(?i)([a-z]+) ?(?:\(|= ?)([-+])(?:ve)?(?:[),;]|$)`)
	// aDifference is such as "Export - Import".
	aDifference = regexp.MustCompile(`(?i)([a-z]+)(?: ?[-−–] ?| minus | less )([a-z]+)`)
)

// positiveIn returns the direction of positive values, where a heading or a note
// gives it in words or in signs.
func positiveIn(text string) source.Channel {
	said := newHeading(text).positive()
	signed := func(sign, word string) source.Channel {
		c := newHeading(word).direction()
		if c != 0 && sign[0] == '-' {
			return opposite(c)
		}
		return c
	}
	if m := signLast.FindStringSubmatch(text); m != nil {
		said = cmp.Or(said, signed(m[2], m[1]))
	}
	if m := signFirst.FindStringSubmatch(text); m != nil {
		said = cmp.Or(said, signed(m[1], m[2]))
	}
	return said
}

// minuend returns the direction of positive values under a heading that takes one
// direction from the other.
func minuend(text string) source.Channel {
	for _, m := range aDifference.FindAllStringSubmatch(text, -1) {
		if first := newHeading(m[1]).direction(); differ(first, newHeading(m[2]).direction()) {
			return first
		}
	}
	return 0
}

// positive returns the direction of positive values, where h says so of them or of
// negative ones.
func (h heading) positive() source.Channel {
	isSign := func(word string) bool { return word == "positive" || word == "negative" }
	i := slices.IndexFunc(h.words, isSign)
	if i < 0 {
		return 0
	}
	after := h.words[i+1:]
	if next := slices.IndexFunc(after, isSign); next >= 0 {
		after = after[:next]
	}
	// In "exports are negative, imports positive" each direction comes first.
	said := headingOf(h.words[max(i-3, 0):i]).direction()
	if said == 0 || !isSign(h.words[len(h.words)-1]) {
		said = cmp.Or(headingOf(after).direction(), said)
	}
	if said != 0 && h.words[i] == "negative" {
		return opposite(said)
	}
	return said
}

func opposite(c source.Channel) source.Channel { return source.Delivered + source.Received - c }
