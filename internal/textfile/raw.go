package textfile

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"runtime"
	"strings"

	"github.com/ratebook-go/ratebook/interval/source"
)

// A Raw is a file as it came, of at most [MaxBytes].
type Raw struct {
	Bytes string
	text  *Text // if it has been decoded
}

// Load reads all of r.
func Load(r io.Reader) (Raw, error) {
	var size int64
	switch known := r.(type) {
	case nil:
		return Raw{}, Errorf(0, source.ErrMalformed, "there is no file to read")
	case *loaded:
		if known.Len() == len(known.raw.Bytes) {
			return known.raw, nil
		}
	case interface{ Len() int }:
		size = int64(known.Len())
	case fs.File:
		if info, err := known.Stat(); err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
	}
	content, err := ReadAll(r, size, MaxBytes)
	return Raw{Bytes: content}, err
}

// Reader returns a reader of raw. [Load] gives raw back from it at no cost.
func (raw Raw) Reader() io.Reader { return &loaded{strings.NewReader(raw.Bytes), raw} }

type loaded struct {
	*strings.Reader
	raw Raw
}

// Text decodes raw as [Read] does.
func (raw Raw) Text() (Text, error) {
	if raw.text != nil {
		return *raw.text, nil
	}
	return decode(raw.Bytes)
}

// ReadAll reads r, which is expected to hold size bytes, and stops with an error
// as soon as it has given more than limit.
func ReadAll(r io.Reader, size, limit int64) (string, error) {
	const leastChunk, largeFile = 32 << 10, 64 << 20
	if size > limit {
		return "", tooLarge(limit)
	}
	if all, ok := r.(*bytes.Reader); ok && int64(all.Len()) == size {
		var b strings.Builder
		_, err := all.WriteTo(&b) // in one move
		return b.String(), err
	}
	// Chunks are joined once: a buffer that doubles would hold the file three times.
	var chunks []string
	for total, room := int64(0), size+1; ; room = min(max(total/2, leastChunk), limit+1-total) {
		var b strings.Builder
		b.Grow(int(room))
		n, err := io.Copy(&b, io.LimitReader(r, room))
		chunks, total = append(chunks, b.String()), total+n
		switch {
		case err != nil:
			return "", fmt.Errorf("reading the file: %w", err)
		case total > limit:
			return "", tooLarge(limit)
		case n == room:
			continue
		}
		whole := strings.Join(chunks, "")
		if len(chunks) > 1 && total > largeFile {
			runtime.GC() // or the heap may grow to twice the chunks and the whole together
		}
		return whole, nil
	}
}

func tooLarge(limit int64) error {
	return Errorf(0, source.ErrLimit, "the file is larger than the limit of %d MiB", limit>>20)
}
