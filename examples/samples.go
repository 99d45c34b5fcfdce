// Package examples holds the illustrative cases of the programs below it, so that
// the ratebook command carries them too.
package examples

import (
	"embed"
	"io/fs"
)

//go:embed credit/sample csrp/sample curtail/sample dlrp/sample formularate/sample transmission/sample vder/sample
var samples embed.FS

// Samples returns each tariff's sample case, such as dlrp/sample/case.json, with
// the files that it names. Their figures are made up, and may change between
// releases.
func Samples() fs.FS { return samples }
