package reconcile

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/statement"
)

// A dateOrder says where the year, the month and the day stand in a date of
// three numbers that does not begin with a four-digit year.
type dateOrder struct{ year, month, day int }

var dateOrders = []dateOrder{{year: 2, month: 0, day: 1}, {year: 2, month: 1, day: 0}, {year: 0, month: 1, day: 2}}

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

func (m *matcher) readPeriods(paid []Payment, order dateOrder) periodReading {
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
	midnight    = regexp.MustCompile(`[ t,]+(0?0:00(:00(\.0+)?)?|12:00(:00)? ?am) ?(z|[+-]\d\d:?\d\d)?$`)
	wholeNumber = regexp.MustCompile(`^(\d\d?),?(\d{3})(\.0+)?$`)
	weekday     = regexp.MustCompile(`^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? `)
	ordinal     = regexp.MustCompile(`(\d)(st|nd|rd|th)\b`)
	datePart    = regexp.MustCompile(`\d+|[^\d\s,./'\p{Pd}]+`)
)

// parsePeriod returns s as YYYY, YYYY-MM or YYYY-MM-DD, or "" if it is none.
func parsePeriod(s string, order dateOrder) string {
	s = strings.Join(strings.Fields(strings.ToLower(s)), " ")
	s = weekday.ReplaceAllString(midnight.ReplaceAllString(s, ""), "")
	s = wholeNumber.ReplaceAllString(ordinal.ReplaceAllString(s, "$1"), "$1$2")
	parts := datePart.FindAllString(s, 4)
	if i := slices.IndexFunc(parts, func(p string) bool { return !isDigits(p) }); i >= 0 {
		month := strconv.Itoa(int(textfile.MonthNumber(parts[i]))) // period refuses month 0
		switch rest := slices.Delete(parts, i, i+1); {
		case len(rest) == 1:
			return period(rest[0], month)
		case len(rest) == 2 && len(rest[0]) == 4:
			return period(rest[0], month, rest[1])
		case len(rest) == 2:
			return period(rest[1], month, rest[0])
		}
		return ""
	}
	switch {
	case len(parts) == 1:
		return numberPeriod(parts[0])
	case len(parts) == 2 && len(parts[1]) == 4:
		return period(parts[1], parts[0])
	case len(parts) == 2 && len(parts[0]) == 4, len(parts) == 3 && len(parts[0]) == 4:
		return period(parts[0], parts[1:]...)
	case len(parts) == 3:
		return period(parts[order.year], parts[order.month], parts[order.day])
	}
	return ""
}

// numberPeriod reads 2019, 201907, 20190712, or a spreadsheet's count of days.
func numberPeriod(digits string) string {
	switch len(digits) {
	case 4:
		return period(digits)
	case 5:
		days, _ := strconv.Atoi(digits)
		return calendar.NewDate(1899, time.December, 30).AddDays(days).String()
	case 6:
		return period(digits[:4], digits[4:])
	case 8:
		return period(digits[:4], digits[4:6], digits[6:])
	}
	return ""
}

// period spells a year with its month and day, if given, or returns "" if the
// calendar has no such period.
func period(year string, rest ...string) string {
	if len(year) == 2 {
		year = "20" + year
	}
	s := year
	for _, part := range rest {
		s += "-" + strings.Repeat("0", max(2-len(part), 0)) + part
	}
	if _, err := calendar.ParseDate(s + strings.Repeat("-01", 2-len(rest))); err != nil {
		return ""
	}
	return s
}
