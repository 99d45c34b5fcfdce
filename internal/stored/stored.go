// Package stored reads the module's versioned JSON forms strictly.
package stored

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/rule"
)

// Decode reads data into form, a pointer to a struct that has a field
// `Version int` tagged "version". It refuses a version that is missing or above newest, a field
// that is unknown or given twice, and anything after the object. An error begins
// with what, such as "dlrp state", and matches [rule.ErrInvalid].
func Decode[F any](what string, newest int, data []byte, form *F) error {
	if err := decode(newest, data, form); err != nil {
		text := what + ": " + strings.TrimPrefix(describe(data, err), "json: ")
		return &rule.Problem{Text: text, Err: errors.Join(rule.ErrInvalid, err)}
	}
	return nil
}

func decode[F any](newest int, data []byte, form *F) error {
	// The version is read first, so that a newer form is reported as newer and
	// not by its first unknown field. Unmarshal also refuses trailing content.
	var head struct {
		Version json.RawMessage `json:"version"`
	}
	if err := json.Unmarshal(data, &head); err != nil {
		return err
	}
	switch version, err := strconv.Atoi(string(head.Version)); {
	case head.Version == nil:
		return errors.New(`"version" is missing`)
	case err != nil || version < 1:
		return fmt.Errorf(`"version" must be a whole number from 1, but is %.20s`, head.Version)
	case version > newest:
		return fmt.Errorf("version %d is newer than this release reads (%d); upgrade Ratebook", version, newest)
	}
	d := json.NewDecoder(bytes.NewReader(data))
	d.DisallowUnknownFields()
	if err := d.Decode(form); err != nil {
		return err
	}
	return repeatedField(data)
}

// repeatedField looks through valid JSON for a field that an object holds twice,
// of which encoding/json would keep the last without a word.
func repeatedField(data []byte) error {
	var open []map[string]bool
	var last []byte // the latest string, which is a field's name if a colon follows
	for i := 0; i < len(data); i++ {
		switch data[i] {
		case '{':
			open = append(open, map[string]bool{})
		case '}':
			open = open[:len(open)-1]
		case '"':
			start := i + 1
			for i++; data[i] != '"'; i++ {
				if data[i] == '\\' {
					i++
				}
			}
			last = data[start:i]
		case ':':
			// Letter case counts, since the keys of a map may be users' names.
			seen, name := open[len(open)-1], string(last)
			if seen[name] {
				return fmt.Errorf("line %d: field %.40q is given twice", line(data, int64(i)), last)
			}
			seen[name] = true
		}
	}
	return nil
}

// describe words an error of encoding/json without the names of Go types.
func describe(data []byte, err error) string {
	if e, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Sprintf("line %d: %v", line(data, e.Offset), e)
	}
	if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		if e.Field == "" {
			return "must be a JSON object"
		}
		return fmt.Sprintf("field %q cannot hold a JSON %.40s", e.Field, e.Value)
	}
	return err.Error()
}

func line(data []byte, offset int64) int {
	return 1 + bytes.Count(data[:min(offset, int64(len(data)))], []byte("\n"))
}
