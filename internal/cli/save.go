package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
)

// save writes the files of -out and -save-state. If the state cannot be saved, the
// run leaves no statement behind.
func (r request[C, R]) save(out *output, state func() json.Marshaler) error {
	if r.out != "" {
		out.files.add(r.out, out.Bytes())
		out.Reset()
	}
	if out.files.err == nil && r.saveState != "" {
		out.files.err = saveState(r.saveState, state())
	}
	return out.files.close()
}

// A batch writes new files, all or none. It never overwrites one.
type batch struct {
	// dir, if set, holds the files, and is made with the first.
	dir     string
	written []string
	err     error
}

func (b *batch) add(name string, data []byte) {
	if b.err == nil && b.dir != "" && b.written == nil {
		b.err = os.MkdirAll(b.dir, 0o777)
	}
	if b.err != nil {
		return
	}
	name = filepath.Join(b.dir, name)
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	switch {
	case errors.Is(err, fs.ErrExist):
		b.err = fmt.Errorf("%s exists, and is left alone; remove it or choose another name", name)
	case err != nil:
		b.err = err
	default:
		b.written = append(b.written, name)
		_, err = file.Write(data)
		b.err = errors.Join(err, file.Close())
	}
}

// close removes what was written if anything failed, and returns the failure.
func (b *batch) close() error {
	if b.err != nil {
		for _, name := range b.written {
			_ = os.Remove(name)
		}
	}
	return b.err
}

// saveState writes state to the file name, whole or not at all.
func saveState(name string, state json.Marshaler) error {
	data, err := json.MarshalIndent(state, "", "  ")
	if err == nil {
		name, err = replaceable(name, state)
	}
	if err == nil {
		err = replace(name, append(data, '\n'))
	}
	if err != nil {
		return fmt.Errorf("-save-state: %w", err)
	}
	return nil
}

// replaceable returns the file that name leads to, unless it holds something
// other than an earlier state: a slip must not overwrite a case or a meter file.
func replaceable(name string, state json.Marshaler) (string, error) {
	info, err := os.Stat(name)
	if errors.Is(err, fs.ErrNotExist) {
		return name, nil
	}
	if err != nil {
		return "", err
	}
	if !info.Mode().IsRegular() {
		return "", fmt.Errorf("%s is not an ordinary file", name)
	}
	old, err := os.ReadFile(name)
	if err != nil || len(old) > 0 && json.Unmarshal(old, reflect.New(reflect.TypeOf(state)).Interface()) != nil {
		return "", errors.Join(fmt.Errorf("%s exists and cannot be read as a state of this tariff, so it is left alone", name), err)
	}
	return filepath.EvalSymlinks(name)
}

func replace(name string, data []byte) error {
	temp, err := os.CreateTemp(filepath.Dir(name), ".state-*")
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", name, errors.Unwrap(err))
	}
	defer os.Remove(temp.Name())
	_, err = temp.Write(data)
	if err = errors.Join(err, temp.Sync(), temp.Close()); err != nil {
		return err
	}
	return os.Rename(temp.Name(), name)
}
