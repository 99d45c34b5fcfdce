package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/ratebook-go/ratebook/internal/layout"
)

// start writes a working case into dir, unless a file of it is there already.
func (e Entry) start(dir string, out io.Writer) error {
	files := map[string][]byte{}
	for _, fsys := range []fs.FS{e.Sample, e.Starter} {
		if fsys == nil {
			continue
		}
		entries, err := fs.ReadDir(fsys, ".")
		if err != nil {
			return err
		}
		for _, entry := range entries {
			if files[entry.Name()], err = fs.ReadFile(fsys, entry.Name()); err != nil {
				return err
			}
		}
	}
	names := slices.Sorted(maps.Keys(files))
	for _, name := range names {
		if _, err := os.Lstat(filepath.Join(dir, name)); err == nil {
			return fmt.Errorf("-init: %s exists, so nothing was written; choose another folder", filepath.Join(dir, name))
		}
	}
	batch := batch{dir: dir}
	for _, name := range names {
		batch.add(name, files[name])
	}
	if err := batch.close(); err != nil {
		return errors.Join(errors.New("-init: nothing was written"), err)
	}
	fmt.Fprintf(out, "Wrote an illustrative case into %s:\n\n", layout.Clean(dir))
	for _, name := range names {
		fmt.Fprintln(out, " ", name)
	}
	fmt.Fprintf(out, "\nEdit these files; %s describes the fields. The case's \"note\" marks each\nstatement as illustrative until you change it. Then run:\n\n  %s -case %s\n",
		e.Manual, e.Command, layout.Clean(filepath.Join(dir, casePath)))
	return nil
}
