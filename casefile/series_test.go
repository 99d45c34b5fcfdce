package casefile_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/ratebook-go/ratebook/casefile"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/source"
	"github.com/ratebook-go/ratebook/rule"
)

type site struct {
	Any    interval.Series
	Load   interval.Series            `channel:"net"`
	Loads  map[string]interval.Series `channel:"net"`
	Prices interval.Series            `channel:"price"`
	Ahead  interval.Series            `market:"day-ahead"`
	Meter  interval.Meter
	Form   casefile.File
	Typo   interval.Series `channel:"nett"`
}

// hours returns a CSV file whose rows are an hour apart from noon UTC.
func hours(header string, rows ...string) string {
	for i, row := range rows {
		header += fmt.Sprintf("\n2021-07-21T%d:00:00Z,%s", 12+i, row)
	}
	return "start," + header + "\n"
}

func siteFiles(caseJSON string) fstest.MapFS {
	const lbmp = "Time Stamp,Name,LBMP ($/MWHr)\n07/21/2021 0%[1]d:00,WEST,%[2]d\n07/21/2021 0%[1]d:00,NORTH,1\n"
	return files(
		"site/case.json", caseJSON,
		"site/load.csv", hours("kWh", "5", "6"),
		"site/two.csv", hours("delivered kWh,received kWh", "5,1", "0,3"),
		"site/net.csv", hours("net kWh", "4", "-3"),
		"site/signed.csv", hours("kWh", "4", "-3"),
		"site/export.csv", hours("received kWh", "1", "3"),
		"site/gaps.csv", hours("kWh", "1", "", "3", "", "", "9"),
		"site/noisy.csv", hours("kWh", "1.0000000001", "2")+"2021-07-21T13:00:00Z,2\n",
		"site/kw.csv", "start,kW\n2021-07-21T12:00:00Z,1\n2021-07-21T12:15:00Z,2\n",
		"site/quarters.csv", "start,kWh\n2021-07-21T12:00:00Z,1\n2021-07-21T12:15:00Z,2\n",
		"site/estimates.csv", "Start,kWh\n7/21/2021 9:00 AM,2\n",
		"site/generator.csv", hours("delivered kWh", "1", "3"),
		"site/real.csv", hours("Real-time price ($/MWh)", "20", "30"),
		"site/bad.csv", hours("kWh", "1", "2", "x"),
		"site/bare.csv", "time,usage\n01/02/2021 06:00,\"1,500\"\n",
		"site/smd.csv", "Date,Hr_End,RT_Demand,RT_LMP\n2021-07-21,9,2,30\n",
		"site/[a].csv", hours("kWh", "7", "8"),
		"day [1]/a.csv", fmt.Sprintf(lbmp, 8, 20),
		"day [1]/B.CSV", fmt.Sprintf(lbmp, 9, 30),
		"day [1]/copy.csv", fmt.Sprintf(lbmp, 9, 30),
		"day [1]/._a.csv", "\x00\x05\x16",
		"day [1]/~$a.csv", "lock",
		"day [1]/old.csv/a.txt", fmt.Sprintf(lbmp, 9, 31),
	)
}

// show returns the values of a series that starts at noon UTC. A gap is left
// out, and an estimate ends in *.
func show(s interval.Series) (text string) {
	if !s.IsZero() && !s.Span().Start.Equal(testkit.At("2021-07-21T12:00:00Z")) {
		text = "from " + s.Span().Start.UTC().Format("01-02T15:04Z")
	}
	for r := range s.All() {
		if text += " " + exact.Text(r.Value); r.Estimated {
			text += "*"
		}
	}
	return strings.TrimSpace(text)
}

func (s site) show() string {
	return strings.Trim(show(s.Any)+show(s.Load)+show(s.Loads["A"])+show(s.Prices)+show(s.Meter.Delivered)+"/"+show(s.Meter.Received), "/")
}

var seriesCases = []struct {
	name, json, want string
	// says is part of the error, which is at field, or else of a remark.
	says, field string
	err         error
}{
	{name: "a path", json: `{"any": "load.csv"}`, want: "5 6"},
	{name: "a path with backslashes that leads up", json: `{"any": "..\\site\\load.csv"}`, want: "5 6"},
	{name: "a name that looks like a pattern", json: `{"any": "[a].csv"}`, want: "7 8"},
	{name: "null is left out", json: `{"any": null, "meter": null, "form": null}`},
	{name: "a series in a map", json: `{"loads": {"A": "two.csv"}}`, want: "4 -3"},
	{name: "a column", json: `{"any": {"FILE": "two.csv", "Column": "received kwh"}}`, want: "1 3"},
	{name: "a channel", json: `{"any": {"file": "two.csv", "channel": "delivered"}}`, want: "5 0"},
	{name: "two channels need a choice", json: `{"any": "two.csv"}`, field: "any", err: source.ErrAmbiguous, says: "two.csv: several series fit"},
	{name: "net is delivered less received", json: `{"load": "two.csv"}`, want: "4 -3"},
	{name: "net takes a one-way load as it is", json: `{"load": "load.csv"}`, want: "5 6"},
	{name: "the case's channel outranks the tag", json: `{"load": {"file": "two.csv", "channel": "delivered"}}`, want: "5 0"},
	{name: "an export is no load", json: `{"load": "export.csv"}`, field: "load", err: source.ErrNotFound},
	{name: "nor are prices", json: `{"load": {"file": "smd.csv", "column": "RT_LMP"}}`, field: "load", err: source.ErrNotFound, says: "price)"},
	{name: "prices are preferred", json: `{"prices": "smd.csv"}`, want: "0.03"},
	{name: "a load in their place is for the tariff to refuse", json: `{"prices": "load.csv"}`, want: "5 6"},
	{
		name: "every option", want: "from 02-01T11:00Z 1.5", // 1,500 Wh in the hour that ends at 06:00 CST on 1 February
		json: `{"any": {"file": "bare.csv", "unit": "Wh", "zone": "America/Chicago", "date_order": "day-first",
			"decimal_mark": "point", "label": "end", "interval_minutes": 60}}`,
	},

	{name: "a pattern joins files, and passes over hidden ones", json: `{"prices": {"file": "../day [1]/*.csv", "location": "west"}}`, want: "0.02 0.03", says: "1 reading was given again"},
	{name: "a pattern for the folder too", json: `{"prices": {"file": "../*/?.csv", "location": "WEST"}}`, want: "0.02 0.03"},
	{name: "files without the column are named", json: `{"any": {"file": "[lt]*.csv", "column": "received kWh"}}`, want: "1 3", says: "1 gave nothing, such as load.csv"},
	{name: "files that disagree", json: `{"any": "[ls][oi]*.csv"}`, field: "any", err: interval.ErrConflict},
	{name: "an unknown zone lists the known", json: `{"prices": {"file": "../day*/*.csv", "location": "EAST"}}`, field: "prices", err: source.ErrNotFound, says: "NORTH"},
	{name: "a pattern without a match", json: `{"any": "*.xml"}`, field: "any", err: fs.ErrNotExist, says: "*.xml matches nothing"},
	{name: "a broken pattern", json: `{"any": "[.csv"}`, field: "any", err: rule.ErrInvalid, says: "pattern"},

	{name: "a meter", json: `{"meter": "two.csv"}`, want: "5 0/1 3"},
	{name: "a net column is split", json: `{"meter": "net.csv"}`, want: "4 0/0 3", says: "split by its sign"},
	{name: "so is a signed one that the case calls net", json: `{"meter": {"file": "signed.csv", "channel": "net"}}`, want: "4 0/0 3"},
	{name: "but its sign is not guessed", json: `{"meter": "signed.csv"}`, field: "meter", err: source.ErrNotFound, says: `"channel"`},
	{name: "an export alone does not mean no consumption", json: `{"meter": "export.csv"}`, field: "meter", err: source.ErrNotFound, says: `"channel"`},
	{name: "unless the case says so", json: `{"meter": {"file": "export.csv", "channel": "received"}}`, want: "0 0/1 3", says: "none flowed the other way"},
	{name: "also of a column without a direction", json: `{"meter": {"file": "load.csv", "channel": "received"}}`, want: "0 0/5 6"},
	{name: "which a two-way file contradicts", json: `{"meter": {"file": "two.csv", "channel": "received"}}`, field: "meter", err: rule.ErrInvalid, says: `"delivered kWh" is delivered`},
	{name: "a file for each channel", json: `{"meter": {"delivered": "two.csv", "received": "load.csv"}}`, want: "5 0/5 6"},
	{name: "needs both", json: `{"meter": {"received": "export.csv", "delivered": null}}`, field: "meter", err: rule.ErrMissing},
	{name: "the right way round", json: `{"meter": {"delivered": "export.csv", "received": "export.csv"}}`, field: "meter.delivered", err: source.ErrNotFound},

	{name: "gaps stay", json: `{"any": "gaps.csv"}`, want: "1 3 9"},
	{name: "unless filled, up to a length", json: `{"any": {"file": "gaps.csv", "fill_linear": "1h"}}`, want: "1 2* 3 9", says: "1 missing value was filled"},
	{name: "all of them", json: `{"any": {"file": "gaps.csv", "fill_linear": "2h"}}`, want: "1 2* 3 5* 7* 9", says: "3 missing values were filled"},
	{name: "an estimate for a gap", json: `{"any": {"file": "gaps.csv", "estimates": [{"start": "2021-07-21 09:00", "kwh": 7}]}}`, want: "1 7* 3 9", says: "1 missing value was taken from the case's estimates"},
	{name: "estimates as a table, and then a line", json: `{"any": {"file": "gaps.csv", "estimates": "estimates.csv", "fill_linear": "2h"}}`, want: "1 2* 3 5* 7* 9"},
	{name: "energy past the end is spread evenly", json: `{"any": {"file": "load.csv", "estimates": [{"start": "2021-07-21 10:00", "end": "2021-07-21 13:00", "kwh": 1}]}}`, want: "5 6 0.333333333* 0.333333334* 0.333333333*"},
	{name: "8 kW for a quarter hour is 2 kWh", json: `{"any": {"file": "quarters.csv", "estimates": [{"start": "2021-07-21 08:30", "end": "2021-07-21 09:00", "kw": 8}]}}`, want: "1 2 2* 2*"},
	{name: "8 kWh in half an hour is 16 kW", json: `{"any": {"file": "kw.csv", "estimates": [{"start": "2021-07-21 08:30", "end": "2021-07-21 09:00", "kwh": 8}]}}`, want: "1 2 16* 16*"},
	{name: "demand for demand", json: `{"any": {"file": "kw.csv", "estimates": [{"start": "2021-07-21 08:30", "end": "2021-07-21 09:00", "kw": 8}]}}`, want: "1 2 8* 8*"},
	{name: "a price per MWh", json: `{"prices": {"file": "smd.csv", "estimates": [{"start": "2021-07-21 09:00", "per_mwh": 45}]}}`, want: "0.03 0.045*"},
	{name: "a meter's channels are estimated apart", json: `{"meter": {"file": "two.csv", "estimates": [{"start": "2021-07-21 10:00", "kwh": 4, "channel": "received"}]}}`, want: "5 0/1 3 4*"},
	{name: "a one-way meter stays one-way", json: `{"meter": {"file": "export.csv", "channel": "received", "estimates": [{"start": "2021-07-21 10:00", "kwh": 4}]}}`, want: "0 0 0*/1 3 4*"},
	{name: "whatever an estimate says", json: `{"meter": {"file": "export.csv", "channel": "received", "estimates": [{"start": "2021-07-21 10:00", "kwh": 4, "channel": "delivered"}]}}`, field: "meter.estimates[0].channel", err: rule.ErrInvalid},
	{name: "an estimate's direction is not guessed", json: `{"meter": {"file": "two.csv", "estimates": [{"start": "2021-07-21 10:00", "kwh": 4}]}}`, field: "meter.estimates[0].channel", err: rule.ErrInvalid},
	{name: "an estimate never replaces a reading", json: `{"any": {"file": "load.csv", "estimates": "estimates.csv"}}`, field: "any.estimates", err: interval.ErrConflict},
	{name: "nor another estimate", json: `{"any": {"file": "gaps.csv", "estimates": [{"start": "2021-07-21 09:00", "kwh": 7}, {"start": "2021-07-21 09:00", "kwh": 7}]}}`, field: "any.estimates", err: rule.ErrInvalid, says: "two of them"},
	{name: "an estimate without a value", json: `{"any": {"file": "gaps.csv", "estimates": [{"start": "2021-07-21 09:00"}]}}`, field: "any.estimates[0]", err: rule.ErrInvalid, says: `"kw" or "kwh"`},
	{name: "or a start", json: `{"any": {"file": "gaps.csv", "estimates": [{"kw": 1}]}}`, field: "any.estimates[0]", err: rule.ErrInvalid, says: `"start"`},
	{name: "energy for a price", json: `{"prices": {"file": "smd.csv", "estimates": "estimates.csv"}}`, field: "prices.estimates[0]", err: rule.ErrInvalid, says: "estimates.csv, row 2"},
	{name: "an estimate between intervals", json: `{"any": {"file": "gaps.csv", "estimates": [{"start": "2021-07-21 09:10", "kw": 1}]}}`, field: "any.estimates[0]", err: rule.ErrInvalid, says: "60 minutes"},
	{name: "an estimate of no length", json: `{"any": {"file": "gaps.csv", "estimates": [{"start": "2021-07-21 09:00", "end": "2021-07-21 09:00", "kw": 1}]}}`, field: "any.estimates[0]", err: rule.ErrInvalid, says: "end after"},
	{name: "an estimate of centuries", json: `{"any": {"file": "gaps.csv", "estimates": [{"start": "2021-07-22 09:00", "end": "2199-07-21 09:00", "kw": 1}]}}`, field: "any.estimates[0]", err: rule.ErrInvalid, says: "may cover"},
	{name: "real-time prices are not day-ahead ones", json: `{"ahead": "real.csv"}`, field: "ahead", err: rule.ErrInvalid, says: "real-time"},
	{name: "the case may turn a generator's delivery round", json: `{"meter": {"file": "generator.csv", "channel": "received"}}`, want: "0 0/1 3"},
	{name: "a tag may not", json: `{"meter": {"delivered": "load.csv", "received": "generator.csv"}}`, field: "meter.received", err: source.ErrNotFound, says: `"channel": "received"`},
	{name: "rounding is reported", json: `{"any": "noisy.csv"}`, want: "1 2", says: `any: noisy.csv: In "kWh", 1 value was rounded to 9 places of kWh.`},

	{name: "a bad row names both files' lines", json: "{\n\"any\": \"bad.csv\"}", field: "any", err: source.ErrMalformed, says: "bad.csv: line 4"},
	{name: "no such file", json: `{"any": "none.csv"}`, field: "any", err: fs.ErrNotExist, says: "none.csv"},
	{name: "no such form", json: `{"form": "none.xbrl"}`, field: "form", err: fs.ErrNotExist, says: "none.xbrl"},
	{name: "a folder", json: `{"any": "../site"}`, field: "any", err: rule.ErrInvalid, says: "folder"},
	{name: "no way out of a file system", json: `{"any": "../../site/load.csv"}`, field: "any", err: rule.ErrInvalid},
	{name: "nor to its root", json: `{"any": "/load.csv"}`, field: "any", err: rule.ErrInvalid},
	{name: "an empty path", json: `{"form": ""}`, field: "form", err: rule.ErrMissing},
	{name: "a backslash that became a newline", json: `{"any": "site\net.csv"}`, field: "any", err: rule.ErrInvalid, says: "double each backslash"},
	{name: "no file", json: `{"any": {"column": "a"}}`, field: "any.file", err: rule.ErrMissing},
	{name: "a number for a file", json: `{"any": {"file": 1}}`, field: "any.file", err: rule.ErrInvalid},
	{name: "values in place of a file", json: `{"any": [1, 2]}`, field: "any", err: rule.ErrInvalid, says: "a path"},
	{name: "an unknown option", json: `{"any": {"file": "load.csv", "units": "kW"}}`, field: "any.units", err: rule.ErrInvalid, says: `"unit"?`},
	{name: "an option out of range", json: `{"any": {"file": "load.csv", "interval_minutes": 7}}`, field: "any", err: rule.ErrInvalid, says: "interval_minutes"},
	{name: "the host's zone", json: `{"any": {"file": "load.csv", "zone": "Local"}}`, field: "any.zone", err: rule.ErrInvalid},
	{name: "a number for a zone", json: `{"any": {"file": "load.csv", "zone": -5}}`, field: "any.zone", err: rule.ErrInvalid},
	{name: "a wrong tag", json: `{"typo": "load.csv"}`, field: "typo", err: rule.ErrInvalid, says: "tag"},
}

func TestSeries(t *testing.T) {
	for _, c := range seriesCases {
		t.Run(c.name, func(t *testing.T) {
			got, err := casefile.ReadFS[site](siteFiles(c.json), "site/case.json")
			said := fmt.Sprint(got.Remarks)
			if c.err != nil {
				testkit.Problem(t, err, c.err, c.field)
				said = fmt.Sprint(err)
			} else if err != nil {
				t.Fatal(err)
			}
			if got.Input.show() != c.want || !strings.Contains(said, c.says) {
				t.Errorf("got %q and %q, want %q and %q", got.Input.show(), said, c.want, c.says)
			}
		})
	}
}

// counted counts how often each file is opened to be read.
type counted struct {
	fstest.MapFS
	opens map[string]int
}

func (c counted) Open(name string) (fs.File, error) {
	c.opens[name]++
	return c.MapFS.Open(name)
}

func TestAFileUsedTwiceIsReadOnce(t *testing.T) {
	fsys := counted{siteFiles(`{"load": {"file": "smd.csv", "column": "RT_Demand"}, "any": "load.csv",
		"prices": "./smd.csv", "loads": {"A": "load.csv"}}`), map[string]int{}}
	c := testkit.Must(casefile.ReadFS[site](fsys, "site/case.json"))
	if fsys.opens["site/smd.csv"] != 1 || fsys.opens["site/load.csv"] != 1 || show(c.Input.Load) != "2000" || show(c.Input.Prices) != "0.03" {
		t.Errorf("opened %v, and read %s", fsys.opens, c.Input.show())
	}
}

func TestHostPaths(t *testing.T) {
	root := filepath.Join(t.TempDir(), "cases [2021]")
	absolute := testkit.Must(json.Marshal(filepath.Join(root, "site", "l*.csv")))
	testkit.Must(0, os.CopyFS(root, siteFiles(`{"load": `+string(absolute)+`, "form": "../site/net.csv",
		"any": "loa?.csv", "prices": {"file": "..\\day [1]\\*.csv", "location": "WEST"}}`)))
	check := func(path string) {
		c, err := casefile.Read[site](path)
		if err != nil {
			t.Fatal(err)
		}
		form := testkit.Must(c.Input.Form.Open())
		defer form.Close()
		got := []string{show(c.Input.Any), show(c.Input.Load), show(c.Input.Prices), c.Input.Form.String(), string(testkit.Must(io.ReadAll(form)))}
		if want := []string{"5 6", "5 6", "0.02 0.03", "../site/net.csv", hours("net kWh", "4", "-3")}; !reflect.DeepEqual(got, want) {
			t.Errorf("%s gave %q, want %q", path, got, want)
		}
	}
	check(filepath.Join(root, "site", "case.json"))
	if link := filepath.Join(t.TempDir(), "link"); os.Symlink(filepath.Join(root, "site"), link) == nil {
		check(filepath.Join(link, "case.json"))
	}
	t.Chdir(filepath.Join(root, "site"))
	check("case.json")
}

func TestNothingToRead(t *testing.T) {
	_, noName := casefile.Read[site]("")
	_, noSystem := casefile.ReadFS[site](nil, "case.json")
	_, noForm := casefile.File{}.Open()
	for _, err := range []error{noName, noSystem, noForm} {
		testkit.Problem(t, err, rule.ErrMissing, "")
	}
	if _, err := casefile.Read[site](filepath.Join(t.TempDir(), "none.json")); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a case that is not there gave %v", err)
	}
}

func TestProgressCountsTheSeries(t *testing.T) {
	dir, said := t.TempDir(), ""
	testkit.Must(0, os.CopyFS(dir, siteFiles(`{"any": "load.csv", "meter": "two.csv"}`)))
	testkit.Must(casefile.ReadWithProgress[site](filepath.Join(dir, "site", "case.json"), func(done, total int) { said += fmt.Sprint(done, "/", total, " ") }))
	if said != "0/2 1/2 " {
		t.Errorf("got %q", said)
	}
}

// An endless file has no size, as a pipe has none.
type endless struct {
	fs.File
	fstest.MapFS
}

func (e endless) Open(name string) (_ fs.File, err error) {
	e.File, err = e.MapFS.Open(name)
	return e, err
}

func (e endless) Stat() (fs.FileInfo, error) { return e.File.Stat() }
func (endless) Read(p []byte) (int, error)   { return len(p), nil }

func TestAnEndlessCaseIsRefused(t *testing.T) {
	testkit.Problem(t, testkit.ErrOf(casefile.ReadFS[site](endless{MapFS: files("case.json", "")}, "case.json")), source.ErrLimit, "")
}

func TestAHugeCaseIsRefusedUnread(t *testing.T) {
	path := filepath.Join(t.TempDir(), "case.json")
	testkit.Must(0, os.WriteFile(path, nil, 0o644))
	testkit.Must(0, os.Truncate(path, 64<<20+1))
	_, err := casefile.Read[site](path)
	testkit.Problem(t, err, source.ErrLimit, "")
}

func TestEveryKeyOfASeriesIsDocumented(t *testing.T) {
	_, err := casefile.ReadFS[site](siteFiles(`{"any": {"xylophone": 1}}`), "site/case.json")
	_, list, _ := strings.Cut(fmt.Sprint(err), "the fields are ")
	list, _, _ = strings.Cut(list, " (")
	keys, page := strings.Split(list, ", "), string(testkit.Must(os.ReadFile("../docs/case-files.md")))
	if want := reflect.TypeFor[source.Options]().NumField() + 3; len(keys) != want {
		t.Errorf("the keys are %q; want file, fill_linear, estimates and the %d options", keys, want-3)
	}
	for _, key := range keys {
		if !strings.Contains(page, "| `"+key+"` |") {
			t.Errorf("docs/case-files.md has no row for %s", key)
		}
	}
}
