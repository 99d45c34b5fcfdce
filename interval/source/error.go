package source

import (
	"errors"
	"strconv"
)

// The kinds of [Error].
var (
	// ErrFormat reports a file that is not of the reader's family.
	ErrFormat = errors.New("not a file of this format")
	// ErrMalformed reports a file that is damaged, cut off or at odds with
	// itself.
	ErrMalformed = errors.New("malformed file")
	// ErrAmbiguous reports a file that could be read in more than one way.
	ErrAmbiguous = errors.New("ambiguous file")
	// ErrNotFound reports that the file holds no series of the kind, name or
	// location asked for.
	ErrNotFound = errors.New("no such series")
	// ErrLimit reports a file beyond the limits on size, line length or nesting.
	ErrLimit = errors.New("file beyond the limits")
)

// An Error says why a file was refused.
type Error struct {
	// Line is the line of the file, from 1, or 0 if no one line is at fault.
	Line int
	// Text says what is wrong.
	Text string
	// Option, if not empty, would settle the matter.
	Option Option
	// Err is one of this package's kinds, or an error of package interval.
	Err error
}

// Error returns the line, the cause and the option.
func (e *Error) Error() string {
	s := e.Text
	if e.Line > 0 {
		s = "line " + strconv.Itoa(e.Line) + ": " + s
	}
	if e.Option != "" {
		s += " (set the option " + strconv.Quote(string(e.Option)) + ")"
	}
	return s
}

// Unwrap returns e.Err.
func (e *Error) Unwrap() error { return e.Err }
