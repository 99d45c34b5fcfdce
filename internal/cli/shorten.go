package cli

import (
	"fmt"
	"regexp"
	"strings"
)

// mostAlike is how many rows' problems with one field are listed.
const mostAlike = 10

var (
	entryField = regexp.MustCompile(`^[\w.]+\[\d+\]\S*: `)
	entryIndex = regexp.MustCompile(`\[\d+\]`)
)

// shortened keeps a column that is wrong in every row from hiding other problems.
func shortened(message string) string {
	var lines, long []string
	count := map[string]int{}
	for line := range strings.SplitSeq(message, "\n") {
		field := entryIndex.ReplaceAllString(entryField.FindString(line), "[]")
		switch count[field]++; {
		case field == "" || count[field] <= mostAlike:
			lines = append(lines, line)
		case count[field] == mostAlike+1:
			long = append(long, field)
		}
	}
	for _, field := range long {
		lines = append(lines, fmt.Sprintf("%sand %d more, not listed", field, count[field]-mostAlike))
	}
	return strings.Join(lines, "\n")
}
