package collect

import (
	"cmp"
	"errors"
	"io"

	"github.com/ratebook-go/ratebook/internal/table"
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A Reader reads one text. Its options have no Sheet.
type Reader func(textfile.Text, source.Options) (source.File, error)

// Read reads a text, a workbook's sheet or the files of an archive, which it joins.
// A file of an archive that holds no series of those asked for is left out and
// reported.
func Read(r io.Reader, opts source.Options, read Reader) (source.File, error) {
	if err := opts.Check(); err != nil {
		return source.File{}, err
	}
	whole, err := table.Open(r, opts.Sheet)
	if err != nil {
		return source.File{}, err
	}
	opts.Sheet = ""
	var files []source.File
	var without error
	intervals := 0
	for _, part := range whole.Parts {
		f, err := readPart(part, opts, read)
		if err = part.Blame(err); errors.Is(err, source.ErrNotFound) {
			without = cmp.Or(without, err)
			whole.Assumptions = Assume(whole.Assumptions, "A file gave nothing: %.300v.", err)
			continue
		} else if err != nil {
			return source.File{}, err
		}
		for _, t := range f.Tracks {
			intervals += t.Series.Len()
		}
		if files = append(files, f); len(files) > 1 && intervals > MaxValues {
			return source.File{}, textfile.Errorf(0, source.ErrLimit, "the archive's files hold more than the limit of %d intervals", MaxValues)
		}
	}
	if len(files) == 0 {
		return source.File{}, without
	}
	f := files[0]
	if len(files) > 1 {
		if f, err = source.Merge(files...); err != nil {
			return source.File{}, err
		}
	}
	f.Assumptions = append(whole.Assumptions, f.Assumptions...)
	return f, nil
}

// readPart reads one text. Where that is silent on the market of its prices, its
// name may tell, as those of NYISO's files do.
func readPart(part table.Part, opts source.Options, read Reader) (source.File, error) {
	text, err := part.Text()
	if err != nil {
		return source.File{}, err
	}
	f, err := read(text, opts)
	if err != nil {
		return source.File{}, err
	}
	named := MarketIn(part.Name)
	for i, t := range f.Tracks {
		if t.Channel == source.Price {
			f.Tracks[i].Market = cmp.Or(t.Market, named)
		}
	}
	return f.Filter(source.Options{Market: opts.Market})
}
