package reconcile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/table"
	"github.com/ratebook-go/ratebook/interval/source"
	"github.com/ratebook-go/ratebook/statement"
)

var dateOrders = []source.DateOrder{source.MonthFirst, source.DayFirst, source.YearFirst}

// resolvePeriods returns each payment's period as a statement spells it. Of the
// orders in which all the dates can be read, it takes the one that meets the
// most of the statement's periods.
func (m *matcher) resolvePeriods(paid []Payment) ([]statement.Period, error) {
	var best, rival periodReading
	for i, order := range dateOrders {
		switch r := m.readPeriods(paid, order); {
		case i == 0 || r.beats(best):
			best, rival = r, periodReading{}
		case !best.beats(r) && !slices.Equal(r.periods, best.periods):
			rival = r
		}
	}
	var l check.List
	for i, p := range paid {
		switch field := p.field(i, "period"); {
		case p.Period == "":
			l.Missing(field, "")
		case best.periods[i] == "":
			l.Invalid(field, "", fmt.Sprintf("%.40q cannot be read as a year, a month or a day beside the other periods; write it as 2019, 2019-07 or 2019-07-12", p.Period))
		case best.unread == 0 && rival.periods != nil && rival.periods[i] != best.periods[i]:
			l.Invalid(field, "", fmt.Sprintf("%.40q could be %s or %s; write the year first", p.Period, best.periods[i], rival.periods[i]))
		}
	}
	for i, p := range paid {
		if p.Period != best.periods[i] {
			m.assume("Periods were matched to the statement's: %q is %s.", p.Period, best.periods[i])
			break
		}
	}
	return best.periods, l.Err()
}

// A periodReading is the payments' periods under one order of dates.
type periodReading struct {
	periods     []statement.Period // empty where one cannot be read
	unread, met int
}

func (r periodReading) beats(other periodReading) bool {
	return r.unread < other.unread || r.unread == other.unread && r.met > other.met
}

func (m *matcher) readPeriods(paid []Payment, order source.DateOrder) periodReading {
	byDays := slices.ContainsFunc(m.periods.list, func(p string) bool { return len(p) == len(time.DateOnly) })
	var r periodReading
	for _, p := range paid {
		period := m.periods.resolve(string(p.Period))
		if !m.periods.has[period] {
			period = parsePeriod(period, order)
		}
		// A spreadsheet turns a month into its first day, and a person may
		// name it by its last.
		if day, err := calendar.ParseDate(period); err == nil && !m.periods.has[period] {
			if month := day.Month(); (day == month.First() || day == month.Last()) && (!byDays || m.periods.has[month.String()]) {
				period = month.String()
			}
		}
		if period == "" {
			r.unread++
		} else if m.periods.has[period] {
			r.met++
		}
		r.periods = append(r.periods, statement.Period(period))
	}
	return r
}

var (
	// wholeYear allows for a spreadsheet that took the year for an amount.
	wholeYear = regexp.MustCompile(`^(\d),?(\d{3})(\.0+)?$`)
	// yearAndMonth is how a spreadsheet may show 2012-06, as 12-Jun.
	yearAndMonth = regexp.MustCompile(`^(\d\d)[-\s](\pL+)$`)
)

// parsePeriod returns s as YYYY, YYYY-MM or YYYY-MM-DD, or "" if it is none.
func parsePeriod(s string, order source.DateOrder) string {
	s = strings.Trim(s, "' ")
	if wholeYear.MatchString(s) {
		return wholeYear.ReplaceAllString(s, "$1$2")
	}
	if month, ok := table.ParseMonth(yearAndMonth.ReplaceAllString(s, "$2 $1")); ok {
		return month.String()
	}
	if day, err := (table.Spelling{Order: order}).Date(s); err == nil {
		return day.String()
	}
	return ""
}
