package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/statement/reconcile"
)

// fromFile returns what read makes of the file. An error begins with its name.
func fromFile[T any](name string, read func(io.Reader) (T, error)) (value T, err error) {
	file, err := os.Open(name)
	if err == nil {
		defer file.Close()
		value, err = read(file)
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	if err != nil {
		return value, fmt.Errorf("%s: %w", name, err)
	}
	return value, nil
}

// comparison sets s against the payments of -compare.
func (r request[C, R]) comparison(s statement.Statement, list statement.Alternatives) (reconcile.Report, error) {
	return fromFile(r.compare, func(file io.Reader) (reconcile.Report, error) {
		paid, err := reconcile.ReadSheet(file, r.sheet)
		if err != nil {
			return reconcile.Report{}, err
		}
		return reconcile.CompareWithin(s, paid, list, r.tolerance)
	})
}

// ReadStatements returns as one the stored statements that a flag names.
func ReadStatements(flag string, names []string) (billed statement.Statement, err error) {
	for i, name := range names {
		billed, err = fromFile(name, func(file io.Reader) (s statement.Statement, err error) {
			text, err := textfile.Read(file)
			if err == nil {
				err = json.Unmarshal([]byte(text.Content), &s)
			}
			switch {
			case err != nil:
				return s, fmt.Errorf("is not a statement saved with -format json: %w", err)
			case i > 0:
				return billed.Add(s)
			}
			return s, nil
		})
		if err != nil {
			return billed, fmt.Errorf("%s: %w", flag, err)
		}
	}
	return billed, nil
}

func adjustments(names []string, fresh statement.Statement) (statement.Statement, error) {
	billed, err := ReadStatements("-adjust", names)
	if err != nil {
		return billed, err
	}
	return adjusted(billed, fresh)
}

func adjusted(billed, fresh statement.Statement) (statement.Statement, error) {
	s, err := statement.Adjustments(billed, fresh)
	if err != nil {
		return s, fmt.Errorf("-adjust: %w", err)
	}
	return s, nil
}
