package casefile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
	"github.com/ratebook-go/ratebook/rule"
)

// A File is a field whose value is the path of a file that the caller reads
// itself. The zero File was left out.
type File struct {
	folder folder
	name   string
}

// IsZero reports whether the case names no file.
func (f File) IsZero() bool { return f.name == "" }

// String returns the path as the case gives it, with forward slashes.
func (f File) String() string { return f.name }

// Open opens the file. For the zero File it returns [rule.ErrMissing].
func (f File) Open() (io.ReadCloser, error) {
	if f.IsZero() {
		return nil, &rule.Problem{Text: "the path of a file is required", Err: rule.ErrMissing}
	}
	file, err := f.folder.Open(f.name)
	if err != nil {
		return nil, about(f.name, err)
	}
	return file, nil
}

func (d *decoder) file(n *node) File {
	name := d.path(n)
	if name == "" {
		return File{}
	}
	if err := d.folder.checkFile(name); err != nil {
		d.fail(n, err)
	}
	return File{d.folder, name}
}

// path returns n as a path with forward slashes, or "" if it is not one.
func (d *decoder) path(n *node) string {
	switch {
	case !d.expect(n, "a path", text):
	case strings.TrimSpace(n.text) == "":
		d.fail(n, &rule.Problem{Text: "the path is empty", Err: rule.ErrMissing})
	case strings.ContainsFunc(n.text, unicode.IsControl):
		d.invalid(n, "the path %.80q holds a control character; double each backslash, or write /", n.text)
	default:
		return d.besideTable(n, strings.ReplaceAll(strings.TrimSpace(n.text), `\`, "/"))
	}
	return ""
}

// besideTable finds a path that a table in another folder gives: from the case's
// folder as any path, or else from the table's own.
func (d *decoder) besideTable(n *node, name string) string {
	if n.from == nil || path.Dir(n.from.file) == "." || path.IsAbs(name) || filepath.IsAbs(name) {
		return name
	}
	beside := path.Dir(n.from.file) + "/" + name
	there, errThere := d.folder.glob(beside)
	here, errHere := d.folder.glob(name)
	switch {
	case errThere != nil:
		return name
	case errHere == nil && d.folder.identity(here[0]) != d.folder.identity(there[0]):
		d.invalid(n, "%.80q is found both beside the case and beside the table; rename one", name)
		return ""
	}
	return beside
}

// A folder finds the paths of a case, which unlike those of an fs.FS may be
// absolute or lead upward.
type folder struct {
	fsys fs.FS  // nil for the host's files
	dir  string // empty, or ending in a separator
}

func (f folder) locate(name string) string {
	switch {
	case f.fsys != nil && path.IsAbs(name):
		return name // which the file system refuses
	case f.fsys != nil:
		return path.Join(f.dir, name)
	case path.IsAbs(name) || filepath.IsAbs(name):
		return name
	}
	// Left uncleaned, ".." leads out of a linked folder as it does in a shell.
	return f.dir + name
}

// Open implements fs.FS, for the sake of fs.ReadDir.
func (f folder) Open(name string) (fs.File, error) {
	if f.fsys != nil {
		return f.fsys.Open(f.locate(name))
	}
	return os.Open(f.locate(name))
}

// identity is the same for two spellings of a path, such as a.csv and ./a.csv.
func (f folder) identity(name string) string {
	if name = f.locate(name); f.fsys == nil {
		if resolved, err := filepath.EvalSymlinks(name); err == nil {
			return resolved
		}
	}
	return name
}

// load returns the bytes of a file, and refuses one of more than limit.
func (f folder) load(name string, limit int64) (textfile.Raw, error) {
	tooLarge := fmt.Errorf("%w: the file may have %d MiB", source.ErrLimit, limit>>20)
	if info, err := f.stat(name); err == nil && info.Size() > limit {
		return textfile.Raw{}, tooLarge
	}
	file, err := f.Open(name)
	if err != nil {
		return textfile.Raw{}, err
	}
	defer file.Close()
	if limit == textfile.MaxBytes {
		return textfile.Load(file)
	}
	raw, err := textfile.Load(io.LimitReader(file, limit+1)) // a pipe has no size
	if int64(len(raw.Bytes)) > limit {
		return textfile.Raw{}, tooLarge
	}
	return raw, err
}

// caseText returns the text of a case file, or of a stored form that it names.
func (f folder) caseText(name string) (textfile.Text, error) {
	raw, err := f.load(name, maxBytes)
	if err != nil {
		return textfile.Text{}, err
	}
	return raw.Text()
}

func (f folder) stat(name string) (fs.FileInfo, error) {
	if f.fsys != nil {
		return fs.Stat(f.fsys, f.locate(name))
	}
	return os.Stat(f.locate(name))
}

func (f folder) checkFile(name string) error {
	info, err := f.stat(name)
	switch {
	case err != nil:
		return about(name, err)
	case info.IsDir():
		return fmt.Errorf("%s is a folder, not a file", name)
	}
	return nil
}

// glob returns, in order, the files that pattern names. A name that exists as
// written is never taken for a pattern.
func (f folder) glob(pattern string) ([]string, error) {
	if err := f.checkFile(pattern); err == nil || !isPattern(pattern) {
		return []string{pattern}, err
	}
	prefixes := []string{""}
	for part := range strings.SplitSeq(pattern, "/") {
		var next []string
		for _, prefix := range prefixes {
			names, err := f.match(prefix, part)
			if err != nil {
				return nil, about(pattern, err)
			}
			for _, name := range names {
				next = append(next, prefix+name+"/")
			}
		}
		if prefixes = next; len(prefixes) > maxFiles {
			return nil, fmt.Errorf("%s matches over %d files", pattern, maxFiles)
		}
	}
	var files []string
	for _, prefix := range prefixes {
		name := strings.TrimSuffix(prefix, "/")
		if info, err := f.stat(name); err == nil && !info.IsDir() || err != nil && !errors.Is(err, fs.ErrNotExist) {
			files = append(files, name)
		}
	}
	if len(files) == 0 {
		return nil, fmt.Errorf("%s matches nothing: %w", pattern, fs.ErrNotExist)
	}
	return files, nil
}

const maxFiles = 100_000

func isPattern(s string) bool { return strings.ContainsAny(s, "*?[") }

// match returns the names in the folder at prefix that fit one part of a
// pattern in any letter case, less hidden files and spreadsheets' lock files.
func (f folder) match(prefix, part string) ([]string, error) {
	if _, err := f.stat(prefix + part); err == nil || part == "" {
		return []string{part}, nil
	}
	if info, err := f.stat(prefix + "."); !isPattern(part) || err != nil || !info.IsDir() {
		return nil, nil //nolint:nilerr // what is not a folder holds no match
	}
	entries, err := fs.ReadDir(f, prefix+".")
	if err != nil {
		return nil, err
	}
	var names []string
	for _, entry := range entries {
		name := entry.Name()
		fits, err := path.Match(strings.ToLower(part), strings.ToLower(name))
		if err != nil {
			return nil, err
		}
		if fits && (name[0] != '.' && !strings.HasPrefix(name, "~$") || name[0] == part[0]) {
			names = append(names, name)
		}
	}
	return names, nil
}

// about puts a file's name, as the case spells it, before err.
func about(name string, err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}
