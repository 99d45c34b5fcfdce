package statement

import (
	"encoding/hex"
	"encoding/json"
	"slices"
	"strings"
)

// Parties is an immutable set of names of accounts or customers. Unlike a slice
// it compares with ==, and so does a struct that holds it. The zero value is
// empty.
type Parties struct {
	names string // sorted, each in hexadecimal and followed by a space
}

// NewParties returns the set of the given names.
func NewParties(names ...string) Parties {
	var joined []byte
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		joined = append(hex.AppendEncode(joined, []byte(name)), ' ')
	}
	return Parties{string(joined)}
}

// Names returns the names, sorted.
func (p Parties) Names() []string {
	return convert(strings.Split(p.names, " ")[:strings.Count(p.names, " ")], func(s string) string {
		name, _ := hex.DecodeString(s) // NewParties wrote it
		return string(name)
	})
}

// IsZero reports whether p is empty.
func (p Parties) IsZero() bool { return p.names == "" }

// Equal reports whether p and o hold the same names, as == does.
func (p Parties) Equal(o Parties) bool { return p == o }

// String returns the names, separated by commas.
func (p Parties) String() string { return strings.Join(p.Names(), ", ") }

// MarshalJSON writes a list of strings.
func (p Parties) MarshalJSON() ([]byte, error) { return json.Marshal(append([]string{}, p.Names()...)) }

// UnmarshalJSON reads a list of strings.
func (p *Parties) UnmarshalJSON(data []byte) error {
	var names []string
	if err := json.Unmarshal(data, &names); err != nil {
		return err
	}
	*p = NewParties(names...)
	return nil
}
