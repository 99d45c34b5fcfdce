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
