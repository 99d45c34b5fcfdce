package calendar

import (
	"database/sql/driver"
	"fmt"
	"time"
)

// Value gives a database d as YYYY-MM-DD, and the zero Date as NULL.
func (d Date) Value() (driver.Value, error) { return textOrNull(d.String()), nil }

// Scan reads a date from a database: a column of dates, or text. NULL is the zero
// Date. Drivers give a date as midnight in some zone, and it is that zone's day
// that counts; an instant at any other time of day is refused.
func (d *Date) Scan(src any) error {
	text, err := scanned(src)
	if err != nil {
		return err
	}
	return d.UnmarshalText([]byte(text))
}

// Value gives a database m's first day as YYYY-MM-DD, which suits a column of
// dates and one of text alike. The zero Month is NULL.
func (m Month) Value() (driver.Value, error) {
	if m.IsZero() {
		return nil, nil
	}
	return m.First().Value()
}

// Scan reads a month from a database: its first day as [Date.Scan] reads it, or
// the text YYYY-MM. NULL is the zero Month.
func (m *Month) Scan(src any) error {
	text, err := scanned(src)
	if err != nil {
		return err
	}
	if d, err := ParseDate(text); err == nil && d.Day() == 1 {
		text = d.Month().String()
	}
	return m.UnmarshalText([]byte(text))
}

// Value gives a database the form of [Holidays.String].
func (h Holidays) Value() (driver.Value, error) { return h.String(), nil }

// Scan reads the form of [Holidays.String] from a database. NULL is the zero
// value.
func (h *Holidays) Scan(src any) error {
	text, err := scanned(src)
	switch {
	case err != nil:
		return err
	case src == nil:
		*h = Holidays{}
		return nil
	}
	return h.UnmarshalText([]byte(text))
}

func textOrNull(text string) driver.Value {
	if text == "" {
		return nil
	}
	return text
}

// scanned returns a database's value as text.
func scanned(src driver.Value) (string, error) {
	switch v := src.(type) {
	case nil:
		return "", nil
	case string:
		return v, nil
	case []byte:
		return string(v), nil
	case time.Time:
		if v.Format("15:04:05.999999999") != "00:00:00" {
			return "", malformed(v.Format(time.RFC3339), "a date, but a time of day")
		}
		return v.Format(time.DateOnly), nil
	}
	return "", malformed(fmt.Sprint(src), "a date or text")
}
