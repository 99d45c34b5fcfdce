package csvfile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
)

func TestTimes(t *testing.T) {
	const hourly, midnight = "delivered kWh 60m ", "delivered kWh 15m 2026-01-16 04:30: 1 2"
	checkReadings(t, []reading{
		{name: "offsets", text: "start,kWh|2026-01-15T20:30:00+05:30,1|2026-01-15T15:15:00Z,2", want: oneTwo},
		{name: "twelve hours in two columns", text: "Date,Start Time,kWh|1/15/2026,11:30 PM,1|1/15/2026,11:45 PM,2|1/16/2026,12:00 AM,3", want: midnight + " 3"},
		{name: "midnight as a date alone", text: "time,kWh|2026-01-15,1|2026-01-15 00:15,2", want: "delivered kWh 15m 2026-01-15 05:00: 1 2"},
		{name: "a date with a midnight beside a clock", text: "Date,Time,kWh|2026-01-15 00:00:00,10:00,1|2026-01-15 00:00:00,10:15,2", want: oneTwo},
		{name: "a derived hour is passed over", text: "time,Hour,kWh|" + t0 + ",10,1|" + t1 + ",10,2", want: oneTwo},
		{name: "a time of revision is passed over", text: "Updated,time,kWh|2026-02-01 06:00," + t0 + ",1|2026-02-01 06:00," + t1 + ",2", want: oneTwo},
		{name: "day first, as a later date shows", text: "time,kWh|12/01/2026 23:00,1|13/01/2026 00:00,2", want: hourly + "2026-01-13 04:00: 1 2", assumes: "day-first"},
		{name: "day first by the option", text: "time,kWh|02/01/2026 10:00,1|02/01/2026 11:00,2", opts: options{DateOrder: source.DayFirst}, want: hourly + "2026-01-02 15:00: 1 2"},
		{name: "a spreadsheet's days", text: "time,kWh|46037.41667,1|46037.42708,2", want: oneTwo, assumes: "1899"},
		{name: "Unix times", text: "timestamp,kWh|1768489200,1|1768490100,2", want: oneTwo},
		{name: "clock times without colons", text: "Date,End Time,kWh|2026-01-15,45,1|2026-01-15,100,2", want: "delivered kWh 15m 2026-01-15 05:30: 1 2"},
		{name: "newest first", text: "time,kWh|" + t1 + ",2|" + t0 + ",1", want: oneTwo},
		{name: "in no order", text: "time,kWh|" + t1 + ",2|" + t2 + ",3|" + t0 + ",1", want: oneTwo + " 3"},
		{name: "a range of clock times", text: "Date,Period,kWh|2026-01-15,10:00-10:15,1", want: "delivered kWh" + from + "1"},
		{name: "a duration in minutes", text: "time,Duration,kWh|" + t0 + ",15,1|" + t2 + ",15,3", want: "delivered kWh" + from + "1 - 3"},
		{name: "a duration in seconds", text: "time,Duration,kWh|" + t0 + ",900,1", want: "delivered kWh" + from + "1"},
		{name: "a duration as a clock time", text: "time,Length,kWh|" + t0 + ",00:15:00,1", want: "delivered kWh" + from + "1"},
		{name: "a duration in hours", text: "time,Duration (hours),kWh|" + t0 + ",1,1", want: hourly + "2026-01-15 15:00: 1"},
		{name: "an end that is a second short", text: "start,end,kWh|" + t0 + ",2026-01-15 10:14:59,1", want: "delivered kWh" + from + "1"},
		{name: "a length by the option", text: "time,kWh|" + t0 + ",1|" + t2 + ",3", opts: options{IntervalMinutes: 15}, want: "delivered kWh" + from + "1 - 3"},

		{name: "ends by the header", text: "Interval End,kWh|" + t1 + ",1|" + t2 + ",2", want: oneTwo},
		{name: "ends by a title", text: "Times are interval ending|time,kWh|" + t1 + ",1|" + t2 + ",2", want: oneTwo},
		{name: "ends by the option", text: "time,kWh|" + t1 + ",1|" + t2 + ",2", opts: options{Label: source.LabelEnd}, want: oneTwo},
		{name: "ends, since a day runs to 24:00", text: "time,kWh" + rows("2026-01-15", "23:45 24:00"), want: midnight, assumes: "names the end"},
		{name: "ends, since a day runs to its own 00:00", text: "time,kWh" + rows("2026-01-15", "23:30 23:45 00:00"), want: "delivered kWh 15m 2026-01-16 04:15: 1 2 3"},
		{name: "hours ending", text: "Date,HE,kWh|2026-01-15,1,1|2026-01-15,2,2", want: hourly + "2026-01-15 05:00: 1 2"},
		{name: "hours from 0", text: "Date,Hour,kWh|2026-01-15,0,1|2026-01-15,1,2", want: hourly + "2026-01-15 05:00: 1 2"},
		{name: "hours to 24", text: "Date,Hour,kWh|2026-01-15,23,1|2026-01-15,24,2", want: hourly + "2026-01-16 03:00: 1 2"},

		{name: "a zone by the option", text: "time,kWh" + twoRows, opts: options{Zone: zone("America/Chicago")}, want: "delivered kWh 15m 2026-01-15 16:00: 1 2"},
		{name: "a zone by the header", text: "Time (Pacific),kWh" + twoRows, want: "delivered kWh 15m 2026-01-15 18:00: 1 2"},
		{name: "an offset by the header", text: "Time (UTC -06:00),kWh" + twoRows, want: "delivered kWh 15m 2026-01-15 16:00: 1 2"},
		{name: "a zone by a title", text: "Time zone: America/Denver|time,kWh" + twoRows, want: "delivered kWh 15m 2026-01-15 17:00: 1 2"},
		{name: "a zone by a column", text: "time,kWh,timezone|" + t0 + ",1,US/Pacific|" + t1 + ",2,US/Pacific", want: "delivered kWh 15m 2026-01-15 18:00: 1 2"},
		{name: "an unknown zone by the option", text: "time,kWh,tz|" + t0 + ",1,home|" + t1 + ",2,home", opts: options{Zone: zone("EST")}, want: oneTwo, assumes: "home"},
		{name: "UTC before local time", text: "Local start,UTC end,kWh|2026-01-15 01:00,2026-01-15 15:15,1|2026-01-15 01:15,2026-01-15 15:30,2", want: oneTwo},
	})
}

// New York's clocks went from 02:00 to 03:00 on 8 March 2026, at 07:00 UTC, and
// from 02:00 back to 01:00 on 1 November, at 06:00 UTC.
func TestClockChanges(t *testing.T) {
	const spring, autumn = "2026-03-08", "2026-11-01"
	const inSpring, inAutumn = "delivered kWh 60m 2026-03-08 05:00: ", "delivered kWh 60m 2026-11-01 04:00: "
	const halves = "delivered kWh 30m 2026-11-01 05:00: "
	checkReadings(t, []reading{
		{name: "the skipped hour is absent", text: "start,kWh" + rows(spring, "0:00 1:00 3:00 4:00"), want: inSpring + "1 2 3 4"},
		{name: "02:00 stands for 03:00", text: "start,kWh" + rows(spring, "0:00 1:00 2:00 4:00"), want: inSpring + "1 2 3 4", assumes: "is the hour after"},
		{name: "the skipped hour is blank", text: "start,kWh" + rows(spring, "0:00 1:00") + "|" + spring + " 2:00,|" + spring + " 3:00,3", want: inSpring + "1 2 3"},
		{name: "the skipped hour is zero", text: "start,kWh" + rows(spring, "0:00 1:00") + "|" + spring + " 2:00,0|" + spring + " 3:00,3", want: inSpring + "1 2 3", assumes: "Zeros"},
		{name: "hour ending 3 is absent", text: "end,kWh" + rows(spring, "1:00 2:00 4:00"), want: inSpring + "1 2 3"},
		{name: "hour ending 2 is absent", text: "end,kWh" + rows(spring, "1:00 3:00 4:00"), want: inSpring + "1 2 3"},
		{name: "hour ending 3 is zero", text: "end,kWh" + rows(spring, "1:00 2:00") + "|" + spring + " 3:00,0|" + spring + " 4:00,3", want: inSpring + "1 2 3"},
		{name: "an interval ends on the new clock", want: inSpring + "1 2 3",
			text: "Date,Start,End,kWh|" + spring + ",0:00,1:00,1|" + spring + ",1:00,3:00,2|" + spring + ",3:00,4:00,3"},
		{name: "a fixed zone has no change", text: "start,kWh" + rows(spring, "0:00 1:00 2:00 3:00"), opts: options{Zone: zone("UTC-5")}, want: inSpring + "1 2 3 4"},

		{name: "the hour comes twice", text: "start,kWh" + rows(autumn, "0:00 1:00 1:00 2:00"), want: inAutumn + "1 2 3 4"},
		{name: "twice with equal values", text: "start,kWh|" + autumn + " 0:00,5|" + autumn + " 1:00,5|" + autumn + " 1:00,5", want: inAutumn + "5 5 5"},
		{name: "the hour comes once", text: "start,kWh" + rows(autumn, "0:00 1:00 2:00"), want: inAutumn + "1 2 - 3", assumes: "given once"},
		{name: "the hour after comes twice", text: "start,kWh" + rows(autumn, "1:00 1:30 2:00 2:30 2:00 2:30"), want: halves + "1 2 3 4 5 6"},
		{name: "the second hour opens at 02:00", text: "start,kWh" + rows(autumn, "1:00 1:30 2:00 1:30 2:00"), want: halves + "1 2 3 4 5"},
		{name: "sorted by clock time", text: "start,kWh" + rows(autumn, "1:00 1:00 1:30 1:30 2:00"), want: halves + "1 3 2 4 5"},
		{name: "newest first", text: "start,kWh" + rows(autumn, "2:00 1:30 1:00 1:30 1:00"), want: halves + "5 4 3 2 1"},
		{name: "a gap in the first hour", text: "start,kWh" + rows(autumn, "0:30 1:30 1:00 1:30"), want: "delivered kWh 30m 2026-11-01 04:30: 1 - 2 3 4"},
		{name: "the day is given again", text: "start,kWh" + strings.Repeat(rows(autumn, "0:00 1:00 1:00 2:00 3:00"), 2), want: inAutumn + "1 2 3 4 5"},
		{name: "every row is doubled", want: inAutumn + "1 2 - 3",
			text: "start,kWh" + strings.Repeat("|"+autumn+" 0:00,1", 2) + strings.Repeat("|"+autumn+" 1:00,2", 2) + strings.Repeat("|"+autumn+" 2:00,3", 2)},
		{name: "hour ending 2 comes twice", text: "Date,Hour Ending,kWh|" + autumn + ",01,1|" + autumn + ",02,2|" + autumn + ",02X,3|" + autumn + ",03,4", want: inAutumn + "1 2 3 4"},
		{name: "ends as the clock showed them", text: "end,kWh" + rows(autumn, "1:00 1:00 2:00 3:00"), want: inAutumn + "1 2 3 4"},
		{name: "hour ending 2 comes once", text: "end,kWh" + rows(autumn, "1:00 2:00 3:00"), want: inAutumn + "1 2 - 3"},
		{name: "a column names the offset", text: "start,Zone,kWh|" + autumn + " 1:00,EST,3|" + autumn + " 0:00,EDT,1|" + autumn + " 1:00,EDT,2", want: inAutumn + "1 2 3"},
	})
}

func TestUnclearTimes(t *testing.T) {
	malformed, ambiguous := source.ErrMalformed, source.ErrAmbiguous
	checkRefusals(t, []refusal{
		{name: "both orders fit", text: "time,kWh|03/04/2026 23:00,1|03/05/2026 00:00,2", kind: ambiguous, line: 2, option: "date_order"},
		{name: "the year may be first", text: "time,kWh|26/01/31 23:00,1|26/02/01 00:00,2|26/02/02 00:00,2", kind: ambiguous, line: 4, option: "date_order"},
		{name: "both orders are used", text: "time,kWh|01/13/2026 23:00,1|14/01/2026 00:00,2", kind: malformed, line: 3, option: "date_order"},
		{name: "starts or ends", text: "time,kWh|2026-01-15 00:15,1|2026-01-15 00:30,1|2026-01-16 00:00,2", kind: ambiguous, line: 2, option: "label"},
		{name: "hours that fit both", text: "Date,Hour,kWh|2026-01-15,5,1|2026-01-15,6,2", kind: ambiguous, line: 2, option: "label"},
		{name: "the header says otherwise", text: "start,kWh" + twoRows, opts: options{Label: source.LabelEnd}, kind: malformed, line: 1, option: "label"},
		{name: "EST may mean Eastern", text: "Time (EST),kWh" + twoRows, kind: ambiguous, line: 1, option: "zone"},
		{name: "an unknown zone", text: "time,kWh,tz|" + t0 + ",1,Mars", kind: ambiguous, line: 2, option: "zone"},
		{name: "a change of zone", text: "time,kWh,tz|" + t0 + ",1,US/Pacific|" + t1 + ",1,US/Central", kind: malformed, line: 3},
		{name: "24 hours on the spring day", text: "start,kWh" + rows("2026-03-08", "1:00 2:00 3:00"), kind: ambiguous, line: 3, option: "zone"},
		{name: "24 hours of zeros", text: "start,kWh|2026-03-08 2:00,0|2026-03-08 3:00,0", kind: ambiguous, line: 2, option: "zone"},
		{name: "one time", text: "time,kWh|" + t0 + ",1", kind: ambiguous, line: 2, option: "interval_minutes"},
		{name: "the spacing changes", text: "time,kW" + rows("2026-01-15", "1:00 2:00 3:00 4:00 4:15"), kind: ambiguous, line: 5, option: "interval_minutes"},
		{name: "a stray time", text: "time,kW" + rows("2026-01-15", "1:00 1:07 1:15"), kind: interval.ErrStep, line: 3, option: "interval_minutes"},
		{name: "off the step", text: "time,kW" + rows("2026-01-15", "1:05 1:20"), kind: interval.ErrStep, line: 2},
		{name: "days", text: "time,kWh|2026-01-15 00:00,1|2026-01-16 00:00,1", kind: interval.ErrStep, line: 3, says: "daily"},
		{name: "the length changes", text: "start,end,kWh|" + t0 + "," + t1 + ",1|2026-01-15 11:00,2026-01-15 12:00,2", kind: malformed, line: 3},
		{name: "another length by the option", text: "start,end,kWh|" + t0 + "," + t1 + ",1", opts: options{IntervalMinutes: 5}, kind: interval.ErrStep, line: 2, option: "interval_minutes"},
		{name: "an end before its start", text: "start,end,kWh|" + t1 + "," + t0 + ",1", kind: malformed, line: 2},
		{name: "an unreadable end", text: "start,end,kWh|" + t0 + "," + t1 + ",1|" + t1 + ",later,1", kind: malformed, line: 3},
	})
}

// sequence writes format for each of first … last.
func sequence(format string, first, last int) string {
	var b strings.Builder
	for i := first; i <= last; i++ {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

func TestRowsOfADay(t *testing.T) {
	header := "Account,Date,Channel,Units"
	for minutes := 15; minutes <= 24*60; minutes += 15 {
		header += fmt.Sprintf(",%d:%02d", minutes/60, minutes%60)
	}
	values := func(first, last int) string { return sequence(",%d", first, last) }
	day := "delivered kWh 60m 2026-01-15 05:00:" + sequence(" %d", 1, 24)
	spring := "delivered 7 kWh 15m 2026-03-08 05:00:" + sequence(" %d", 1, 92)
	checkReadings(t, []reading{
		{name: "ends, with reactive rows between", want: "delivered 7 kWh 15m 2026-01-15 05:00:" + sequence(" %d", 1, 192), assumes: "kVARh",
			text: header + "|7,1/15/2026,1,kWh" + values(1, 96) + "|7,1/15/2026,2,kVARh" + values(501, 596) + "|7,1/16/2026,1,KWH" + values(97, 192)},
		{name: "starts, and a total", text: "Date,Units" + sequence(",%d:00", 0, 23) + ",Total|2026-01-15,kWh" + values(1, 24) + ",300", want: day},
		{name: "the last end as 0:00", text: "Date,Units" + sequence(",%d:00", 1, 23) + ",0:00|2026-01-15,kWh" + values(1, 24), want: day},
		{name: "hours by number", text: "Date" + values(1, 24) + "|2026-01-15" + values(1, 24), opts: options{Unit: interval.KWh}, want: day},
		{name: "columns in reverse", text: "24:00,23:00,22:00,21:00,Units,Date|4,3,2,1,kWh,2026-01-15", want: "delivered kWh 60m 2026-01-16 01:00: 1 2 3 4"},
		{name: "spring's hour is blank", text: header + "|7,2026-03-08,1,kWh" + values(1, 8) + ",,,," + values(9, 92), want: spring},
		{name: "spring's hour is zero", text: header + "|7,2026-03-08,1,kWh" + values(1, 8) + ",0,0,0,0" + values(9, 92), want: spring},
		{name: "spring's row is short", text: header + "|7,2026-03-08,1,kWh" + values(1, 92), want: spring, assumes: "follow one another"},
		{name: "autumn's hour comes once", text: header + "|7,2026-11-01,1,kWh" + values(1, 96),
			want: "delivered 7 kWh 15m 2026-11-01 04:00:" + sequence(" %d", 1, 8) + " - - - -" + sequence(" %d", 9, 96)},
	})
	checkRefusals(t, []refusal{
		{name: "autumn's row is long", text: header + "|7,2026-11-01,1,kWh" + values(1, 100), kind: source.ErrMalformed, line: 2},
		{name: "another day's row is short", text: header + "|7,2026-01-15,1,kWh" + values(1, 92), kind: source.ErrMalformed, line: 2},
		{name: "part of a day", text: "Date,Units,9:00,10:00,11:00|2026-01-15,kWh,1,2,3", kind: source.ErrAmbiguous, line: 1, option: "label"},
	})
}

func TestSeveralColumnsOfTimes(t *testing.T) {
	const apart = "|2026-01-15 15:00," + t0 + ",1|2026-01-15 15:15," + t1 + ",2"
	dated := func(date, clock string) string {
		return fmt.Sprintf("Date,Time,kWh|%s,%s10:00,1|%[1]s,%[2]s10:15,2", date, clock)
	}
	checkReadings(t, []reading{
		{name: "a note gives each its zone", text: "# time in UTC, site_time in America/Denver|time,site_time,kWh" + apart, want: oneTwo},
		{name: "one is called local", text: "time,Local time,kWh" + apart, want: oneTwo, assumes: `not read: "time"`},
		{name: "one is named by the option", text: "time,Meter time,kWh" + apart, opts: options{TimeColumn: "meter_time"}, want: oneTwo},
		{name: "a start, and the time at which it was read", text: "Start,Read time,kWh|" + t0 + ",2026-01-16 06:12,1|" + t1 + ",2026-01-16 06:12,2", want: oneTwo},
		{name: "they agree", text: "Timestamp,Date,Time,kWh|" + t0 + ",1/15/2026,10:00,1|" + t1 + ",1/15/2026,10:15,2", want: oneTwo},
		{name: "each clock has its date", want: "delivered kWh 15m 2026-01-16 03:00: 1 2",
			text: "Date,Time,UTC Date,UTC Time,kWh|2026-01-15,22:00,2026-01-16,03:00,1|2026-01-15,22:15,2026-01-16,03:15,2"},
		{name: "a clock in UTC has no date", text: "Date,UTC Time,Time,kWh|2026-01-15,03:00,22:00,1|2026-01-15,03:15,22:15,2", want: "delivered kWh 15m 2026-01-16 03:00: 1 2"},
		{name: "a clock with the date of a database", text: dated("2026-01-15", "1899-12-30 "), want: oneTwo, assumes: "stands for none"},
		{name: "a clock with a spreadsheet's day 0", text: dated("2026-01-15", "1/0/1900 "), want: oneTwo},
		{name: "a clock with the first day of Unix", text: dated("2026-01-15", "1970-01-01T"), want: oneTwo},
		{name: "a clock with the day of the download", want: "delivered kWh 15m 2026-01-16 04:45: 1 2",
			text: "Date,Time,kWh|2026-01-15,2026-02-20 23:45,1|2026-01-16,2026-02-20 00:00,2"},
		{name: "a date named by the option", text: dated("2026-01-15", "2026-02-20 "), opts: options{TimeColumn: "Date"}, want: oneTwo},
		{name: "a date at midnight UTC, and the option", text: dated("2026-01-15T00:00:00Z", ""), opts: options{Zone: zone("America/New_York")}, want: oneTwo},
		{name: "a date at New York's midnight", text: dated("2026-01-15T00:00:00-05:00", ""), want: oneTwo},
		{name: "each part apart", text: "Year,Month,Day,Hour,Minute,kWh|2026,Jan,15,10,0,1|2026,Jan,15,10,15,2", want: oneTwo},
		{name: "AM and PM apart", text: "Date,Time,AM/PM,kWh|2026-01-15,1:00,PM,1|2026-01-15,1:15,PM,2", want: "delivered kWh 15m 2026-01-15 18:00: 1 2"},
		{name: "hours and minutes under Hour", text: "Date,Hour,kWh|2026-01-15,2345,1|2026-01-15,2400,2", want: "delivered kWh 15m 2026-01-16 04:30: 1 2"},
	})
	ambiguous := source.ErrAmbiguous
	checkRefusals(t, []refusal{
		{name: "they disagree", text: "time,Meter time,kWh" + apart, kind: ambiguous, line: 2, option: "time_column", says: "15:00"},
		{name: "they disagree later", text: "time,Meter time,kWh|" + t0 + "," + t0 + ",1|" + t1 + "," + t2 + ",2", kind: ambiguous, line: 3, option: "time_column"},
		{name: "a start is hours from the other", text: "Start,Timestamp,kWh" + apart, kind: ambiguous, line: 2, option: "time_column"},
		{name: "two days", text: dated("2026-01-15", "2026-02-20 "), kind: ambiguous, line: 2, option: "time_column"},
		{name: "a date at midnight UTC", text: dated("2026-01-15T00:00:00Z", ""), kind: ambiguous, line: 1, option: "zone"},
		{name: "only the date of a database", text: "time,kWh" + rows("1899-12-30", "1:00 2:00"), kind: source.ErrMalformed, line: 2, says: "before 1970"},
		{name: "a date without marks is no count of days", text: "Date,Time,kWh|071425,10:00,1|071425,10:15,2", kind: source.ErrMalformed, line: 2},
		{name: "a day that the month lacks", text: "Year,Month,Day,Hour,kWh|2026,2,28,0,1|2026,2,29,0,2", kind: source.ErrMalformed, line: 3},
	})
}

// The values are 10 and 20 by turns, so that they are no register.
func TestCountedHours(t *testing.T) {
	const spring, autumn = "2026-03-08", "2026-11-01"
	values := func(mark string, n int) string {
		return strings.Repeat(mark+"10"+mark+"20", n/2) + strings.Repeat(mark+"10", n%2)
	}
	day := func(date string, first, last int) (text string) {
		for i := first; i <= last; i++ {
			text += fmt.Sprintf("|%s,%d,%d", date, i, 10+(i-first)%2*10)
		}
		return text
	}
	long, short := "delivered kWh 60m 2026-11-01 04:00:"+values(" ", 25), "delivered kWh 60m 2026-03-08 05:00:"+values(" ", 23)
	var reversed string
	for i := 25; i > 0; i-- {
		reversed += fmt.Sprint(",HE", i)
	}
	wide := "Date,Units" + sequence(",HE%d", 1, 24)
	checkReadings(t, []reading{
		{name: "1 to 25", text: "Date,HE,kWh" + day(autumn, 1, 25), want: long, assumes: "follow one another"},
		{name: "0 to 24", text: "Date,Hour Beginning,kWh" + day(autumn, 0, 24), want: long},
		{name: "1 to 23", text: "Date,HE,kWh" + day(spring, 1, 23), want: short},
		{name: "25 where the clock repeats", text: "Date,HE,kWh|" + autumn + ",2,1|" + autumn + ",25,2|" + autumn + ",3,3", want: "delivered kWh 60m 2026-11-01 05:00: 1 2 3"},
		{name: "25 as filler", text: "Date,HE,kWh|2026-01-15,24,1|2026-01-15,25,0|2026-01-16,1,2", want: "delivered kWh 60m 2026-01-16 04:00: 1 2"},
		{name: "a 25th column", text: wide + ",HE25|" + autumn + ",kWh" + values(",", 25), want: long},
		{name: "the columns in reverse", text: "Units,Date" + reversed + "|kWh," + autumn + values(",", 25), want: long},
		{name: "a total of the hours' numbers is no clock time", text: "Date,HE,kWh" + day(autumn, 1, 25) + "|Total,325,370", want: long},
		{name: "a 25th column of filler", text: wide + ",HE25|2026-01-15,kWh" + values(",", 24) + ",0", want: "delivered kWh 60m 2026-01-15 05:00:" + values(" ", 24)},
		{name: "the repeated hour's column at the end", text: wide + ",HE2X|" + autumn + ",kWh" + values(",", 24) + ",7", want: "delivered kWh 60m 2026-11-01 04:00: 10 20 7" + values(" ", 22)},
		{name: "100 numbered columns", text: "Date,Units" + sequence(",%d", 1, 100) + "|" + autumn + ",kWh" + values(",", 100), want: "delivered kWh 15m 2026-11-01 04:00:" + values(" ", 100)},
	})
	checkRefusals(t, []refusal{
		{name: "25 on another day", text: "Date,HE,kWh" + day("2026-01-15", 1, 25), kind: source.ErrAmbiguous, line: 26, option: "zone"},
		{name: "a 25th column on another day", text: wide + ",HE25|2026-01-15,kWh" + values(",", 25), kind: source.ErrAmbiguous, line: 2, option: "zone"},
		{name: "an extra column of no known hour", text: wide + ",DST|" + autumn + ",kWh" + values(",", 25), kind: source.ErrMalformed, line: 2, says: `"DST"`},
	})
}

func TestATypicalYear(t *testing.T) {
	const header = "PVWatts: Hourly PV Performance Data|Month,Day,Hour,Wind Speed (m/s),DC Array Output (W),AC System Output (W)"
	const summer = header + "|7,1,0,3,1100,1000|7,1,1,4,2100,2000|Totals, , ,7,3200,3000"
	const february = header + "|2,28,0,3,1100,1000|2,28,1,4,2100,2000|3,1,0,4,3100,3000"
	night := strings.Repeat(" -", 22)
	checkReadings(t, []reading{
		{name: "keeps standard time", text: summer, opts: options{Year: 2021}, want: "received kW 60m 2021-07-01 05:00: 1 2", assumes: "standard time"},
		{name: "of the zone given", text: summer, opts: options{Year: 2021, Zone: zone("America/Chicago")}, want: "received kW 60m 2021-07-01 06:00: 1 2"},
		{name: "in a common year", text: february, opts: options{Year: 2021}, want: "received kW 60m 2021-02-28 05:00: 1 2" + night + " 3"},
		{name: "in a leap year", text: february, opts: options{Year: 2024}, want: "received kW 60m 2024-02-28 05:00: 1 2" + night + " 1e 2e" + night + " 3", assumes: "repeats the 28th"},
	})
}
