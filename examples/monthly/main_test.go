package main

import (
	"database/sql"
	"fmt"
	"io"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/vder"
)

// TestMain lets a test start the job as a process of its own, to kill it.
func TestMain(m *testing.M) {
	if os.Getenv("RUN_THE_JOB") != "" {
		main()
		return
	}
	os.Exit(m.Run())
}

func must[V any](v V, err error) V {
	if err != nil {
		panic(err)
	}
	return v
}

// onEachDatabase runs a test on SQLite and, where RATEBOOK_POSTGRES holds the URL
// of a server, in a new schema there.
func onEachDatabase(t *testing.T, test func(*testing.T, options, database)) {
	with := func(t *testing.T, url string) {
		o := options{url: url, out: t.TempDir()}
		db := must(open(t.Context(), o.url, filepath.Join(o.out, "billing.db")))
		defer db.Close()
		test(t, o, db)
	}
	t.Run("SQLite", func(t *testing.T) { with(t, "") })
	t.Run("PostgreSQL", func(t *testing.T) {
		server := must(url.Parse(os.Getenv("RATEBOOK_POSTGRES")))
		if server.Scheme == "" {
			t.Skip("RATEBOOK_POSTGRES is not set")
		}
		admin, query := must(sql.Open("pgx", server.String())), server.Query()
		defer admin.Close()
		name := fmt.Sprintf("monthly_%d", os.Getpid())
		must(admin.Exec("CREATE SCHEMA " + name))
		defer func() { must(admin.Exec("DROP SCHEMA " + name + " CASCADE")) }()
		query.Set("search_path", name)
		server.RawQuery = query.Encode()
		with(t, server.String())
	})
}

// checkBooks requires May to July to be issued once each, August to be held, and
// the bills with their adjustments to equal a fresh settlement.
func checkBooks(t *testing.T, o options, db database) {
	t.Helper()
	bills := must(db.bills(t.Context(), lastMonth))
	if len(bills) != 4 || !bills[2].issued || bills[3].issued || count(db, "states") != 3 {
		t.Fatalf("%d statements and %d states are stored", len(bills), count(db, "states"))
	}
	var billed statement.Statement
	for _, b := range bills[:3] {
		billed = must(billed.Add(b.Statement))
	}
	fresh := must(vder.Settle(must(input(t.Context(), db, firstMonth, bills[2].month))))
	if left := must(statement.Adjustments(billed, fresh.Statement)).Lines; len(left) > 0 {
		t.Errorf("%d lines differ from a fresh settlement, first: %+v", len(left), left[0].Adjusts)
	}

	// The first subscriber has 0.4%. May was billed 7 days × 8 hours × 300 kWh short,
	// and energy is worth $0.04 × 1.05: 16,800 × 0.042 × 0.004 = $2.82. The two lines
	// are 132,000 and 148,800 kWh at that rate: $22.18 and $25.00.
	july := string(must(os.ReadFile(filepath.Join(o.out, "2021-07", "0001001.html"))))
	if !strings.Contains(july, "Adjusted from $22.18 to $25.00.") || strings.Contains(july, "0001002") {
		t.Error("July's page lacks the adjustment of May's energy, or names another subscriber")
	}
	var posted decimal.Decimal
	for _, e := range bills[2].Ledger.Entries {
		posted = posted.Add(e.Adjusted)
	}
	if short := must(vder.Settle(must(input(t.Context(), db, firstMonth, firstMonth)))).Statement.Total().Sub(bills[0].Statement.Total()); !posted.Equal(short) || !short.IsPositive() {
		t.Errorf("July's ledger posts %v, and May was billed %v short", posted, short)
	}
	if pages := must(filepath.Glob(filepath.Join(o.out, "*", "*.html"))); len(pages) != 3*(subscribers+1) { // with the bank's
		t.Errorf("there are %d pages", len(pages))
	}
}

func count(db database, table string) (n int) {
	must(0, db.QueryRow("SELECT count(*) FROM "+table).Scan(&n))
	return n
}

func TestASeasonWithACorrectionAndAReview(t *testing.T) {
	onEachDatabase(t, func(t *testing.T, o options, db database) {
		o.approve = lastMonth // of a statement that nobody has seen yet
		var report strings.Builder
		must(0, run(t.Context(), o, &report))
		checkBooks(t, o, db)
		if !strings.Contains(report.String(), "2021-08 HELD") || !strings.Contains(report.String(), "swapped") {
			t.Errorf("the report is\n%s", &report)
		}

		must(0, run(t.Context(), o, io.Discard))
		august := must(db.bills(t.Context(), lastMonth))[3]
		if !august.issued || august.State.ReadDate != calendar.NewDate(2021, time.September, 1) {
			t.Errorf("once approved, August is issued: %v, with the state of %v", august.issued, august.State.ReadDate)
		}
		if err := db.store(t.Context(), august); err == nil {
			t.Error("an issued statement was replaced")
		}
	})
}

// A trap holds the job up between writing June's statement and writing its state.
type trap struct {
	set, clear string
	sprung     func() bool
}

func trapFor(o options, db database) trap {
	if o.url == "" {
		// SQLite keeps a journal while a transaction is open, and only the trap keeps
		// one open for long once May's pages exist.
		seen := 0
		return trap{
			`CREATE TRIGGER trap BEFORE INSERT ON states WHEN NEW.month = '2021-06-01' BEGIN
				SELECT count(*) FROM (WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1e9) SELECT i FROM n); END`,
			`DROP TRIGGER trap`,
			func() bool {
				_, pages := os.Stat(filepath.Join(o.out, "2021-05"))
				if _, journal := os.Stat(filepath.Join(o.out, "billing.db-journal")); pages != nil || journal != nil {
					seen = 0
				}
				seen++
				return seen > 20
			},
		}
	}
	const asleep = ` FROM pg_stat_activity WHERE wait_event = 'PgSleep' AND query LIKE 'INSERT INTO states%'`
	return trap{
		`CREATE FUNCTION trap() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(3); RETURN NEW; END';
			CREATE TRIGGER trap BEFORE INSERT ON states FOR EACH ROW WHEN (NEW.month = '2021-06-01') EXECUTE FUNCTION trap()`,
		`DROP TRIGGER trap ON states`,
		func() bool { return count(db, "(SELECT 1"+asleep+") AS waiting") > 0 },
	}
}

func TestAJobKilledInTheMiddleOfAMonthLosesAndDoublesNothing(t *testing.T) {
	onEachDatabase(t, func(t *testing.T, o options, db database) {
		trap := trapFor(o, db)
		must(db.Exec(trap.set))
		job := exec.Command(os.Args[0], "-db", o.url, "-out", o.out)
		job.Env, job.Stderr = append(os.Environ(), "RUN_THE_JOB=1"), os.Stderr
		must(0, job.Start())
		for tries := 0; tries < 2000 && !trap.sprung(); tries++ {
			time.Sleep(50 * time.Millisecond)
		}
		must(0, job.Process.Kill())
		if err := job.Wait(); err == nil {
			t.Fatal("the job ended by itself")
		}
		must(db.Exec(trap.clear))
		if statements, states := count(db, "statements"), count(db, "states"); statements != 1 || states != 1 {
			t.Fatalf("the killed job left %d statements and %d states, and not May's alone", statements, states)
		}
		must(0, run(t.Context(), o, io.Discard))
		checkBooks(t, o, db)
	})
}
