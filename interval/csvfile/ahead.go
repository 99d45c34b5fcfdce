package csvfile

import (
	"iter"
	"slices"
)

// anyAhead reports whether a cell of that column in the next rows passes a test.
func (r *reader) anyAhead(column int, test func(string) bool) bool {
	for cells := range r.ahead(500) {
		if !couldBeData(cells) {
			break
		} else if test(cell(cells, column)) {
			return true
		}
	}
	return false
}

// ahead yields up to that many of the next rows. All calls share one allowance, so
// that a wide file is not scanned again for each of its columns.
func (r *reader) ahead(rows int) iter.Seq[[]string] {
	const allowance = 32 << 20 // bytes
	return func(yield func([]string) bool) {
		for s, n := r.scanner.Fork(), 0; n < rows && r.seenAhead < allowance; n++ {
			from := s.Offset()
			ok := s.Scan()
			if r.seenAhead += s.Offset() - from; !ok || !yield(s.Fields) {
				return
			}
		}
	}
}

func couldBeData(cells []string) bool { return slices.ContainsFunc(cells, leadsWithDigit) }
