package collect

import (
	"regexp"

	"github.com/ratebook-go/ratebook/interval/source"
)

var (
	dayAhead = regexp.MustCompile(`(?i)day[\s_\p{Pd}]*ahead|(^|[^a-z])dam?(lb?mp|[^a-z]|$)`)
	realTime = regexp.MustCompile(`(?i)real[\s_\p{Pd}]*time|(^|[^a-z])rt[cdm]?(lb?mp|[^a-z]|$)`)
)

// MarketIn returns the one market that a heading, title or file name speaks of, as
// "RT_LMP" and "20190501damlbmp_zone.csv" do, or zero.
func MarketIn(text string) source.Market {
	switch ahead, actual := dayAhead.MatchString(text), realTime.MatchString(text); {
	case ahead == actual:
		return 0
	case ahead:
		return source.DayAhead
	}
	return source.RealTime
}
