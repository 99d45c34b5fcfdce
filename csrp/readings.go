package csrp

import (
	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/internal/readings"
	"github.com/ratebook-go/ratebook/internal/response"
	"github.com/ratebook-go/ratebook/statement"
)

// Readings chooses how the rule's unclear clauses are read. The zero value is
// Ratebook's default. Its holidays are also those without Contracted Hours.
type Readings struct {
	baseline.Readings
}

var readingTable = readings.Embed(response.Readings(citeBaseline, citeFactor), func(r *Readings) *baseline.Readings { return &r.Readings })

// Alternatives settles the input again under each reading that it does not hold,
// and returns what each would change, largest first.
func Alternatives(in Input) (statement.Alternatives, error) {
	return readingTable.Price(in.Readings, func(r Readings) (statement.Statement, error) {
		in.Readings = r
		result, err := Settle(in)
		return result.Statement, err
	})
}
