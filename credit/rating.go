package credit

import (
	"cmp"
	"database/sql/driver"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/ratebook-go/ratebook/rule"
)

// A Rating is a long-term credit rating by S&P, Moody's or Fitch, or the fact
// that an agency gives none. It remembers its agency's notation, so compare
// ranks with [Rating.Compare]. The zero Rating means "left out".
type Rating struct {
	rank     uint8 // from 1 for a default up to AAA; 0 if there is none
	numbered bool  // written as Moody's writes it
	notRated bool
}

// scale lists the ranks from the worst, as S&P and Fitch and as Moody's write
// them. Moody's has no symbol of its own for a default.
var scale = [...]struct{ lettered, numbered string }{
	{},
	{"D", "C"}, {"C", "C"}, {"CC", "Ca"},
	{"CCC-", "Caa3"}, {"CCC", "Caa2"}, {"CCC+", "Caa1"},
	{"B-", "B3"}, {"B", "B2"}, {"B+", "B1"},
	{"BB-", "Ba3"}, {"BB", "Ba2"}, {"BB+", "Ba1"},
	{"BBB-", "Baa3"}, {"BBB", "Baa2"}, {"BBB+", "Baa1"},
	{"A-", "A3"}, {"A", "A2"}, {"A+", "A1"},
	{"AA-", "Aa3"}, {"AA", "Aa2"}, {"AA+", "Aa1"},
	{"AAA", "Aaa"},
}

// symbols holds each spelling in lower case and without spaces.
var symbols = func() map[string]Rating {
	m := map[string]Rating{"sd": {rank: 1}, "rd": {rank: 1}}
	for _, s := range []string{"nr", "wr", "wd", "notrated", "unrated", "withdrawn"} {
		m[s] = Rating{notRated: true}
	}
	for i, s := range scale[1:] {
		m[strings.ToLower(s.numbered)] = Rating{rank: uint8(i + 1), numbered: true}
		m[strings.ToLower(s.lettered)] = Rating{rank: uint8(i + 1)}
	}
	return m
}()

// The short-term ratings that no one takes for long-term ones, and what stands for
// a rating that an agency does not give.
const shortTerm = `a-1\+?|a-[23]|p-[123]|np|f1\+?|f[23]|nr|--?`

var (
	// After an outlook, the third part can only be a short-term rating.
	threeParts = regexp.MustCompile(`^([^/]*?) ?/ ?(?:stable|positive|negative|developing|nm|--?) ?/ ?(?:[bcd]|sd|rd|` + shortTerm + `)$`)
	twoParts   = regexp.MustCompile(`^([^/]*?) ?/ ?(?:` + shortTerm + `)$`)
	outlook    = regexp.MustCompile(`^(.*?)(?: ?[/,;] ?| | ?\( ?)(?:outlook:? )?(?:stable|positive|negative|developing)(?: outlook)? ?\)?$`)
	symbol     = regexp.MustCompile(`^([a-z]+|not rated) ?([-+123]|\([-+]\)|plus|minus)?$`)
	signs      = strings.NewReplacer("plus", "+", "minus", "-", " ", "", "(", "", ")", "")
)

// ParseRating reads a long-term rating as people type it: in any letter case,
// with any dash for a minus, with a space before the sign or the digit, with
// "plus" or "minus" in words, and with an outlook or a short-term rating after it,
// as in "BBB+ (stable)" and "A/Stable/A-1". Neither is part of the rank. SD and RD
// rank as D. NR, WR, WD, "not rated", "unrated" and "withdrawn" are read as NR,
// which is not a rank.
//
// Text that could be either of two ranks is an error: "Baa", "A - stable", and a
// short-term rating by itself, such as "A-1". So is a credit watch, which is a
// [Change].
//
// Schedule 21 Att. L 3.A.1(a).
func ParseRating(s string) (Rating, error) {
	text := strings.Join(strings.Fields(strings.Map(plain, s)), " ")
	if m := outlook.FindStringSubmatch(text); m != nil && !strings.HasSuffix(m[1], " -") {
		text = m[1]
	}
	for _, parts := range []*regexp.Regexp{threeParts, twoParts} {
		text = parts.ReplaceAllString(text, "$1")
	}
	r, known := symbols[signs.Replace(text)]
	if !known || !symbol.MatchString(text) {
		return Rating{}, &rule.Problem{
			Text: fmt.Sprintf("%.40q is not a long-term rating such as BBB+ or Baa1, nor NR", s),
			Err:  rule.ErrInvalid,
		}
	}
	return r, nil
}

// plain undoes what word processors and web pages do to a typed character.
func plain(r rune) rune {
	switch {
	case r == '−' || unicode.Is(unicode.Pd, r):
		return '-'
	case r == '＋':
		return '+'
	case r == '\u200b' || r == '\ufeff':
		return -1
	}
	return unicode.ToLower(r)
}

// IsRanked reports whether r has a place on the scale: it is neither left out
// nor NR.
func (r Rating) IsRanked() bool { return r.rank != 0 }

// Compare returns -1, 0 or +1 as r is worse than, level with or better than o,
// so that BBB+ and Baa1 give 0. A rating with no rank is below every other.
func (r Rating) Compare(o Rating) int { return cmp.Compare(r.rank, o.rank) }

// Equal reports whether r and o are the same symbol, as == does.
func (r Rating) Equal(o Rating) bool { return r == o }

// notchBelow returns the next rank down. A default stays one.
func (r Rating) notchBelow() Rating {
	r.rank = max(r.rank-1, 1)
	return r
}

// bothWays returns a rank in both notations, such as "BBB+/Baa1".
func (r Rating) bothWays() string { return scale[r.rank].lettered + "/" + scale[r.rank].numbered }

// String returns the symbol, such as "BBB+", "Baa1" or "NR", or "" for the zero
// Rating. Moody's Aaa is written AAA.
func (r Rating) String() string {
	switch {
	case r.notRated:
		return "NR"
	case r.numbered:
		return scale[r.rank].numbered
	}
	return scale[r.rank].lettered
}

// MarshalText returns the form of [Rating.String].
func (r Rating) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText reads what [ParseRating] does, and empty text as the zero Rating.
func (r *Rating) UnmarshalText(text []byte) error {
	parsed, err := ParseRating(string(text))
	if err != nil && len(text) > 0 {
		return err
	}
	*r = parsed
	return nil
}

// Value gives a database the rating's symbol, or NULL if it was left out.
func (r Rating) Value() (driver.Value, error) {
	if r == (Rating{}) {
		return nil, nil
	}
	return r.String(), nil
}

// Scan reads a rating from a database. NULL is the zero Rating.
func (r *Rating) Scan(src any) error {
	switch text := src.(type) {
	case nil:
		return r.UnmarshalText(nil)
	case string:
		return r.UnmarshalText([]byte(text))
	case []byte:
		return r.UnmarshalText(text)
	}
	return &rule.Problem{Text: fmt.Sprintf("a %T cannot hold a rating", src), Err: rule.ErrInvalid}
}
