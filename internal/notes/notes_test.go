package notes

import (
	"strings"
	"testing"

	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement"
)

func TestANoteListsAsDataTheNamesThatItsTextLeavesOut(t *testing.T) {
	names := strings.Split("nmlkjihgfedcba", "")
	n := About(statement.Review, "", "No data", names)[0]
	if n.Text != "No data: a, b, c, d, e, f, g, h, i, j, k, l and 2 more." || len(n.Parties.Names()) != 14 {
		t.Errorf("got %+v", n)
	}
	Says(t, About(statement.Review, "", "No data", names[:12])[0].Text, "m, n.", "!more")
	if About(statement.Review, "", "No data", nil) != nil {
		t.Error("there is a note about nobody")
	}
}

func TestWrongOffset(t *testing.T) {
	for typed, want := range map[string]string{
		"2012-06-21T13:00:00-05:00": "2012-06-21 14:00 EDT",
		"2012-12-21T13:00:00-04:00": "2012-12-21 12:00 EST",
		"2012-06-21T13:00:00-04:00": "",
		"2012-11-04T01:30:00-05:00": "",
		"2012-06-21T17:00:00Z":      "",
		"2012-06-21T10:00:00-07:00": "",
	} {
		if got := WrongOffset("events", At(typed)); (got == nil) != (want == "") {
			t.Errorf("%s: got %v", typed, got)
		} else if got != nil {
			Says(t, got[0].Kind.String()+got[0].Text, "review", "events", typed, want)
		}
	}
}
