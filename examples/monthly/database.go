package main

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	_ "github.com/jackc/pgx/v5/stdlib" // the driver "pgx"
	"github.com/shopspring/decimal"
	_ "modernc.org/sqlite" // the driver "sqlite"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/interval"
)

// The same SQL serves both databases. Numbers are text, since SQLite would make
// floats of them; on PostgreSQL alone, numeric and jsonb serve as well.
const schema = `
CREATE TABLE IF NOT EXISTS deliveries (month DATE PRIMARY KEY);
CREATE TABLE IF NOT EXISTS readings (
	hour BIGINT PRIMARY KEY, delivered_kwh TEXT NOT NULL, received_kwh TEXT NOT NULL, lbmp_per_mwh TEXT NOT NULL);
CREATE TABLE IF NOT EXISTS statements (
	month DATE PRIMARY KEY, issued BOOLEAN NOT NULL, statement TEXT NOT NULL, ledger TEXT NOT NULL);
CREATE TABLE IF NOT EXISTS states (month DATE PRIMARY KEY, state TEXT NOT NULL)`

type database struct{ *sql.DB }

// open opens PostgreSQL at url, or without one SQLite in file.
func open(ctx context.Context, url, file string) (database, error) {
	driver, source := "pgx", url
	if url == "" {
		driver, source = "sqlite", file
	}
	db, err := sql.Open(driver, source)
	if err != nil {
		return database{}, err
	}
	if _, err := db.ExecContext(ctx, schema); err != nil {
		return database{}, errors.Join(err, db.Close())
	}
	return database{db}, nil
}

// atomically commits all that write does, or none of it.
func (db database) atomically(ctx context.Context, write func(*sql.Tx) error) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	if err := write(tx); err != nil {
		return errors.Join(err, tx.Rollback())
	}
	return tx.Commit()
}

// changed reports whether a statement wrote a row.
func changed(result sql.Result, err error) (bool, error) {
	if err != nil {
		return false, err
	}
	n, err := result.RowsAffected()
	return n > 0, err
}

// A reading is one hour of the meter, with its price.
type reading struct {
	hour                                  time.Time
	deliveredKWh, receivedKWh, lbmpPerMWh decimal.Decimal
}

// load stores the readings that came with a month, once. They replace earlier ones
// of the same hours.
func (db database) load(ctx context.Context, month calendar.Month, readings []reading) error {
	return db.atomically(ctx, func(tx *sql.Tx) error {
		if fresh, err := changed(tx.ExecContext(ctx, `INSERT INTO deliveries VALUES ($1) ON CONFLICT DO NOTHING`, month)); !fresh {
			return err
		}
		for _, r := range readings {
			if _, err := tx.ExecContext(ctx, `INSERT INTO readings VALUES ($1, $2, $3, $4) ON CONFLICT (hour)
				DO UPDATE SET delivered_kwh = $2, received_kwh = $3, lbmp_per_mwh = $4`,
				r.hour.Unix(), r.deliveredKWh, r.receivedKWh, r.lbmpPerMWh); err != nil {
				return err
			}
		}
		return nil
	})
}

// readings returns the series of span. An hour without a row is a gap.
func (db database) readings(ctx context.Context, span calendar.Span) (meter interval.Meter, lbmp interval.Series, err error) {
	rows, err := db.QueryContext(ctx, `SELECT hour, delivered_kwh, received_kwh, lbmp_per_mwh FROM readings
		WHERE hour >= $1 AND hour < $2`, span.Start.Unix(), span.End.Unix())
	if err != nil {
		return meter, lbmp, err
	}
	defer rows.Close()
	var delivered, received, prices []interval.Reading
	for rows.Next() {
		var unix int64
		var in, out, price interval.Reading
		if err := rows.Scan(&unix, &in.Value, &out.Value, &price.Value); err != nil {
			return meter, lbmp, fmt.Errorf("the reading of %s: %w", calendar.Format(time.Unix(unix, 0)), err)
		}
		hour := time.Unix(unix, 0)
		in.Start, out.Start, price.Start = hour, hour, hour
		delivered, received, prices = append(delivered, in), append(received, out), append(prices, price)
	}
	var errs [3]error
	meter.Delivered, errs[0] = interval.FromReadings(interval.KWh, time.Hour, delivered)
	meter.Received, errs[1] = interval.FromReadings(interval.KWh, time.Hour, received)
	lbmp, errs[2] = interval.FromReadings(interval.DollarsPerMWh, time.Hour, prices)
	return meter, lbmp, errors.Join(rows.Err(), errors.Join(errs[:]...))
}

// store writes a bill's statement and ledger, and with them the state of one that
// is issued. It replaces a held statement, and never an issued one.
func (db database) store(ctx context.Context, b bill) error {
	statement, err1 := json.Marshal(b.Statement)
	ledger, err2 := json.Marshal(b.Ledger)
	state, err3 := json.Marshal(b.State)
	if err := errors.Join(err1, err2, err3); err != nil {
		return err
	}
	return db.atomically(ctx, func(tx *sql.Tx) error {
		stored, err := changed(tx.ExecContext(ctx, `INSERT INTO statements VALUES ($1, $2, $3, $4) ON CONFLICT (month)
			DO UPDATE SET issued = $2, statement = $3, ledger = $4 WHERE NOT statements.issued`,
			b.month, b.issued, string(statement), string(ledger)))
		switch {
		case err == nil && !stored:
			err = errors.New("another run has issued this month's statement")
		case err == nil && b.issued:
			_, err = tx.ExecContext(ctx, `INSERT INTO states VALUES ($1, $2)`, b.month, string(state))
		}
		return err
	})
}

// bills returns, in order, what is stored up to and including a month.
func (db database) bills(ctx context.Context, through calendar.Month) ([]bill, error) {
	rows, err := db.QueryContext(ctx, `SELECT month, issued, statement, ledger, state
		FROM statements LEFT JOIN states USING (month) WHERE month <= $1 ORDER BY month`, through)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	var bills []bill
	for rows.Next() {
		var b bill
		var statement, ledger, state []byte
		if err := rows.Scan(&b.month, &b.issued, &statement, &ledger, &state); err != nil {
			return nil, err
		}
		err := errors.Join(json.Unmarshal(statement, &b.Statement), json.Unmarshal(ledger, &b.Ledger))
		if b.issued {
			err = errors.Join(err, json.Unmarshal(state, &b.State))
		}
		if err != nil {
			return nil, fmt.Errorf("what is stored for %v: %w", b.month, err)
		}
		bills = append(bills, b)
	}
	return bills, rows.Err()
}
