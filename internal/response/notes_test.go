package response_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/internal/response"
	"github.com/ratebook-go/ratebook/internal/response/responsetest"
	"github.com/ratebook-go/ratebook/statement"
)

func TestNotesNameAtMostTwelve(t *testing.T) {
	for names, want := range map[string]string{
		"":                          "",
		"b a":                       "review: N: See: a, b. [C]\n",
		"a b c d e f g h i j k l":   "review: N: See: a, b, c, d, e, f, g, h, i, j, k, l. [C]\n",
		"m a b c d e f g h i j k l": "review: N: See: a, b, c, d, e, f, g, h, i, j, k, l and 1 more. [C]\n",
	} {
		notes := response.Notes{Prefix: "N: "}
		notes.About(statement.Review, "C", "See", strings.Fields(names))
		same(t, responsetest.Notes(notes.List), want)
	}
}

func TestNames(t *testing.T) {
	same(t, fmt.Sprint(response.Names([]int{1, 2, 3}, strconv.Itoa, func(n int) bool { return n != 2 })), "[1 3]")
}
