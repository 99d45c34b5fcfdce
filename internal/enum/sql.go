package enum

import (
	"database/sql/driver"
	"fmt"
	"slices"
	"strconv"

	"github.com/ratebook-go/ratebook/rule"
)

// Value is the body of a Value method. A choice that was left out is NULL.
func (n Names[E]) Value(e E) (driver.Value, error) {
	text, err := n.Marshal(e)
	if err != nil || len(text) == 0 {
		return nil, err
	}
	return string(text), nil
}

// Scan is the body of a Scan method, which reads text through unmarshal. A whole
// number is the choice of that name, or else the constant of that value.
func (n Names[E]) Scan(e *E, src driver.Value, unmarshal func([]byte) error) error {
	switch v := src.(type) {
	case nil:
		*e = 0
		return nil
	case string:
		return unmarshal([]byte(v))
	case []byte:
		return unmarshal(v)
	case int64:
		name := strconv.FormatInt(v, 10)
		if !slices.Contains(n, name) && v >= 0 && v < int64(len(n)) {
			name = n[v]
		}
		return unmarshal([]byte(name))
	}
	return &rule.Problem{Text: fmt.Sprintf("a %T cannot hold one of %s", src, n.List()), Err: rule.ErrInvalid}
}
