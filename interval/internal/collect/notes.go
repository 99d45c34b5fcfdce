package collect

import (
	"fmt"
	"slices"
)

const maxAssumptions = 200

// Assume returns assumptions with one more, unless it is there already or there
// are too many to read.
func Assume(assumptions []string, format string, args ...any) []string {
	switch text := fmt.Sprintf(format, args...); {
	case len(assumptions) > maxAssumptions || slices.Contains(assumptions, text):
		return assumptions
	case len(assumptions) == maxAssumptions:
		return append(assumptions, "Further assumptions are not listed.")
	default:
		return append(assumptions, text)
	}
}
