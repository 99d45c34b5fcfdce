package casefile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/ratebook-go/ratebook/internal/layout"
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/anyfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A loader reads each file once, and keeps its text only while another request
// needs it.
type loader struct {
	folder folder
	uses   map[string]int
	texts  map[string]textfile.Raw
	parsed map[reading]source.File
}

// A reading is one way to read some files.
type reading struct {
	file pattern
	zone string
	source.Options
}

// load fills every series and meter that the case names.
func (d *decoder) load(progress func(done, total int)) []Remark {
	l := loader{d.folder, map[string]int{}, map[string]textfile.Raw{}, map[reading]source.File{}}
	matches, failures := map[pattern][]string{}, map[pattern]error{}
	for _, r := range d.requests {
		if _, ok := matches[r.File]; !ok {
			matches[r.File], failures[r.File] = d.folder.glob(string(r.File))
		}
		for _, name := range matches[r.File] {
			l.uses[d.folder.identity(name)]++
		}
	}
	var remarks []Remark
	for i, r := range d.requests {
		if d.full() {
			break
		}
		progress(i, len(d.requests))
		var texts []string
		var f source.File
		err := failures[r.File]
		if err == nil {
			f, err = l.read(r.File, matches[r.File], r.readerOptions())
		}
		if err == nil {
			err = l.checkDirection(r, f, matches[r.File])
		}
		if err == nil {
			texts, err = r.fill(f)
		}
		if err != nil {
			d.fail(r.node, err)
		}
		for _, name := range matches[r.File] {
			l.release(name)
		}
		if r.node.from == nil {
			d.tables = append(d.tables, Table{Field: r.node.path(), File: layout.Clean(string(r.File))})
		}
		for _, text := range texts {
			remarks = append(remarks, Remark{Field: r.node.path(), File: string(r.File), Text: text})
		}
	}
	return remarks
}

// readerOptions returns what the readers are told. A tag's delivered or received
// also names the direction of a file that states none.
func (r *request) readerOptions() source.Options {
	opts := r.Options
	opts.Market = cmp.Or(opts.Market, r.market)
	if r.wanted == source.Delivered || r.wanted == source.Received {
		opts.Channel = cmp.Or(opts.Channel, r.wanted)
	}
	return opts
}

// checkDirection refuses a meter said to run one way whose file shows that it ran
// both ways, and a series turned round without the case's saying so.
func (l *loader) checkDirection(r *request, read source.File, names []string) error {
	turned := slices.IndexFunc(read.Tracks, func(t source.Track) bool { return t.Reversed })
	switch {
	case turned >= 0 && r.Channel == 0:
		return fmt.Errorf(`%s: %w: %q flows the other way; if the file speaks as a generator does, set "channel": "%v"`,
			r.File, source.ErrNotFound, read.Tracks[turned].Name, r.wanted)
	case turned >= 0, r.meter == nil, r.Channel != source.Delivered && r.Channel != source.Received:
		return nil
	}
	opts := r.Options
	opts.Channel = 0
	f, err := l.read(r.File, names, opts)
	for _, t := range f.Tracks {
		if !t.ChannelAssumed && t.Channel != r.Channel && t.Channel != source.Price {
			return fmt.Errorf(`%s: "channel" says that all energy was %v, but %q is %v; leave "channel" out, or pick one "column"`,
				r.File, r.Channel, t.Name, t.Channel)
		}
	}
	return err
}

// read returns the files that a pattern matched as one.
func (l *loader) read(file pattern, names []string, opts source.Options) (source.File, error) {
	key := reading{file: file, Options: opts}
	if key.Zone = nil; opts.Zone != nil {
		key.zone = opts.Zone.String()
	}
	if f, ok := l.parsed[key]; ok {
		return f, nil
	}
	var files []source.File
	var without []error
	for _, name := range names {
		switch f, err := l.parse(name, opts); {
		case errors.Is(err, source.ErrNotFound):
			without = append(without, about(name, err))
		case err != nil:
			return source.File{}, about(name, err)
		default:
			files = append(files, f)
		}
	}
	if len(files) == 0 {
		return source.File{}, without[0]
	}
	f, err := source.Merge(files...)
	if err != nil {
		return source.File{}, about(string(file), err)
	}
	if len(without) > 0 {
		f.Assumptions = append(f.Assumptions, fmt.Sprintf("Of the files, %d gave nothing, such as %v.", len(without), without[0]))
	}
	l.parsed[key] = f
	return f, nil
}

func (l *loader) parse(name string, opts source.Options) (source.File, error) {
	id := l.folder.identity(name)
	text, ok := l.texts[id]
	if !ok {
		var err error
		if text, err = l.folder.load(name, textfile.MaxBytes); err != nil {
			return source.File{}, err
		}
		l.texts[id] = text
	}
	return anyfile.Read(text.Reader(), opts)
}

func (l *loader) release(name string) {
	id := l.folder.identity(name)
	if l.uses[id]--; l.uses[id] == 0 {
		delete(l.texts, id)
	}
}
