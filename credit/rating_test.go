package credit_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

// The two notations from the best rank down, level by level as far as C.
var (
	lettered = strings.Fields("AAA AA+ AA AA- A+ A A- BBB+ BBB BBB- BB+ BB BB- B+ B B- CCC+ CCC CCC- CC C D")
	numbered = strings.Fields("Aaa Aa1 Aa2 Aa3 A1 A2 A3 Baa1 Baa2 Baa3 Ba1 Ba2 Ba3 B1 B2 B3 Caa1 Caa2 Caa3 Ca C")
)

func rating(s string) credit.Rating { return testkit.Must(credit.ParseRating(s)) }

func TestRatingsStandOnOneScale(t *testing.T) {
	for i, s := range numbered {
		if r := rating(s); r.Compare(rating(lettered[i])) != 0 || r.Compare(rating(lettered[i+1])) != 1 {
			t.Errorf("%s is not level with %s and above %s", s, lettered[i], lettered[i+1])
		}
	}
	if rating("NR").IsRanked() || !rating("D").IsRanked() || rating("NR").Compare(rating("D")) != -1 {
		t.Error("NR must have no rank, and D the lowest")
	}
}

var asTyped = map[string]string{
	"BBB+": "BBB+", " bbb+ ": "BBB+", "BBB +": "BBB+", "BBB plus": "BBB+", "BBB＋": "BBB+", "BBB(+)": "BBB+",
	"A−": "A-", "A–": "A-", "A\u2011": "A-", "a minus": "A-", "A\u00a0-": "A-", "\ufeffA-\u200b": "A-", "A (-)": "A-",
	"BAA1": "Baa1", "baa 1": "Baa1", "Aaa": "AAA", "ca": "Ca",
	"BBB+ (stable)": "BBB+", "A-/Negative": "A-", "Baa2, outlook positive": "Baa2", "BBB- stable outlook": "BBB-", "A negative": "A",
	"A/Stable/A-1": "A", "A- / Negative / A-2": "A-", "AA−/Stable/A−1+": "AA-", "BB/Stable/B": "BB", "BBB+/Positive/--": "BBB+", "A/--/NR": "A",
	"A+/F1+": "A+", "Baa1/P-2": "Baa1", "A/A-1 (stable)": "A", "NR/--/A-1": "NR",
	"SD": "D", "rd": "D", "NR": "NR", "wr": "NR", "WD": "NR", "Not  Rated": "NR", "unrated": "NR", "Withdrawn": "NR",
}

var notRatings = []string{
	"", "BBBB", "Baa", "Baa4", "AAA+", "BBB+-", "A-1", "A-1+", "P-1", "F1", "A - stable", "A-stable", "BBB/BBB+", "B B",
	"A- *-", "A (watch negative)", "(P)Baa1", "stable", "N/A", "A)", "\xff",
	"BB/B", "A/A1", "A-1/Stable/A", "A/Stable/BBB", "A/Watch Neg/A-1", "/Stable/A-1",
}

func TestParseRating(t *testing.T) {
	for text, want := range asTyped {
		if got, err := credit.ParseRating(text); err != nil || got.String() != want {
			t.Errorf("%q gives %v, %v; want %s", text, got, err, want)
		}
	}
	for _, text := range notRatings {
		if got, err := credit.ParseRating(text); !errors.Is(err, rule.ErrInvalid) {
			t.Errorf("%q gives %v, %v; want an error", text, got, err)
		}
	}
}

func TestRatingAsText(t *testing.T) {
	r := rating("A")
	if err := r.UnmarshalText([]byte("Z")); err == nil || !r.Equal(rating("A")) {
		t.Errorf("an unknown rating gives %v, %v", r, err)
	}
	if err := r.UnmarshalText(nil); err != nil || !r.Equal(credit.Rating{}) || r.String() != "" {
		t.Errorf("empty text gives %v, %v", r, err)
	}
}

func TestRatingInADatabase(t *testing.T) {
	for _, r := range []credit.Rating{rating("Baa1"), {}} {
		read, stored := rating("D"), testkit.Must(r.Value())
		if err := read.Scan(stored); err != nil || read != r || (stored == nil) != (r.String() == "") {
			t.Errorf("%q is stored as %v, and read as %q, %v", r, stored, read, err)
		}
	}
	var r credit.Rating
	if err := r.Scan([]byte("a-")); err != nil || r != rating("A-") || !errors.Is(r.Scan(int64(3)), rule.ErrInvalid) {
		t.Errorf("bytes give %v, %v, or a number was accepted", r, err)
	}
}

func FuzzParseRating(f *testing.F) {
	for _, list := range [][]string{lettered, numbered, notRatings, {"BBB+ (stable)", "A−/Negative", "baa 1", "BBB minus", "not rated"}} {
		for _, s := range list {
			f.Add(s)
		}
	}
	f.Fuzz(func(t *testing.T, s string) {
		r, err := credit.ParseRating(s)
		if (err != nil) != r.Equal(credit.Rating{}) || err != nil && !errors.Is(err, rule.ErrInvalid) {
			t.Fatalf("%q gives %v, %v", s, r, err)
		}
		var again credit.Rating
		if err := again.UnmarshalText(testkit.Must(r.MarshalText())); err != nil || again != r {
			t.Fatalf("%q gives %v, which reads back as %v, %v", s, r, again, err)
		}
		// A digit or a plus that was typed in the long-term rating is never dropped.
		s, _, _ = strings.Cut(s, "/")
		for _, c := range "0123456789+" {
			if err == nil && strings.Count(s, string(c)) > strings.Count(r.String(), string(c)) {
				t.Fatalf("%q gives %v", s, r)
			}
		}
	})
}
