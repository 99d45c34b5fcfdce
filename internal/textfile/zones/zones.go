// Package zones finds time zones by name, whether or not the host has a zone
// database.
package zones

import (
	"fmt"
	"strings"
	"time"
	_ "time/tzdata" // for hosts without a zone database

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/rule"
)

// Load returns the zone with a name such as America/Chicago or Pacific, or the
// fixed offset that a name such as UTC, UTC-5 or EST stands for. It refuses
// Local, which differs from host to host.
func Load(name string) (*time.Location, error) {
	name = strings.TrimSpace(name)
	if offset, ok := textfile.ParseOffset(name); ok {
		return time.FixedZone(strings.ToUpper(name), int(offset)), nil
	}
	known := name
	switch strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(name), " time"), " prevailing") {
	case "america/new_york", "us/eastern", "eastern", "et", "ept":
		return calendar.Eastern(), nil
	case "central", "ct", "cpt":
		known = "America/Chicago"
	case "mountain", "mt", "mpt":
		known = "America/Denver"
	case "pacific", "pt", "ppt":
		known = "America/Los_Angeles"
	case "", "local", "localtime":
		known = "?"
	}
	zone, err := time.LoadLocation(known)
	if err != nil {
		return nil, &rule.Problem{Text: fmt.Sprintf("%.60q is not a time zone such as America/New_York or UTC-5", name), Err: rule.ErrInvalid}
	}
	return zone, nil
}
