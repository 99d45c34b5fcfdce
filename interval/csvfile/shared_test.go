package csvfile_test

import (
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/csvfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

func readShared(t *testing.T, name string, opts options) (source.File, error) {
	f := testkit.Must(os.Open(testkit.Shared(t, "data/"+name)))
	defer f.Close()
	return csvfile.Read(f, opts)
}

func TestRealDownloads(t *testing.T) {
	table := csv.NewReader(strings.NewReader(string(testkit.Must(os.ReadFile(testkit.Shared(t, "data/meter/expected.tsv"))))))
	table.Comma = '\t'
	unsaid := map[string]options{
		"ucsd_geisel": {Unit: interval.KW}, "ucsd_osler": {Unit: interval.KW, Channel: source.Received},
		"cbe": {Unit: interval.KWh}, "coned": {Unit: interval.KWh}, "ameren": {Column: "column 6"},
	}
	for _, row := range testkit.Must(table.ReadAll()) {
		if path.Ext(row[0]) != ".csv" {
			continue
		}
		t.Run(row[0]+" "+row[1], func(t *testing.T) {
			var opts options
			for prefix, given := range unsaid {
				if strings.HasPrefix(path.Base(row[0]), prefix) {
					opts = given
				}
			}
			opts.Zone = zone(row[2])
			file, err := readShared(t, "meter/"+row[0], opts)
			if strings.Contains(row[0], "nem12") && errors.Is(err, source.ErrFormat) && strings.Contains(err.Error(), "NEM12") {
				return
			} else if err != nil {
				t.Fatal(err)
			}
			testkit.Must(0, opts.Channel.UnmarshalText([]byte(row[1])))
			s := testkit.Must(testkit.Must(file.Series(opts)).Energy())
			total, n := decimal.Zero, 0
			for r := range s.All() {
				total, n = total.Add(r.Value), n+1
			}
			got := fmt.Sprint(s.Step().Minutes(), " ", n, " ", s.Span().Start.UTC().Format(time.RFC3339), " ", s.Span().End.UTC().Format(time.RFC3339),
				" ", exact.Text(total), " ", s.Len()-n, " ", testkit.Must(file.Filter(opts)).Tracks[0].Repeats)
			if want := strings.Join(append(row[3:8:8], row[9:]...), " "); got != want {
				t.Errorf("got  %s\nwant %s", got, want)
			}
		})
	}
}

func TestRealPricesWithThreeColumnsOfTimes(t *testing.T) {
	s := testkit.Must(testkit.Must(readShared(t, "isone/isone_lmp_rt_hr_hubs_2022.csv", options{Unit: interval.DollarsPerMWh})).Series(options{}))
	for at, want := range map[string]string{"2022-12-24 17:00": "2.25435", "2022-11-06T01:00:00-04:00": "0.02359", "2022-11-06T01:00:00-05:00": "0.01817"} {
		testkit.Equal(t, at, testkit.Must(s.At(testkit.At(at))), want)
	}
}

func TestRealLoadsWithAMadeUpHourAreRefused(t *testing.T) {
	_, err := readShared(t, "nyiso/loadHourly_2019.csv", options{Unit: interval.MW, Location: "CAPITL"})
	if !errors.Is(err, source.ErrAmbiguous) || !strings.Contains(err.Error(), "there was no 2019-03-10 02:00") {
		t.Errorf("got %v", err)
	}
}

// The file's row of totals gives 1,393,371.785 Wh.
func TestARealTypicalYear(t *testing.T) {
	s := testkit.Must(testkit.Must(readShared(t, "solar/pvwatts_hourly_block_island_ri.csv", options{Year: 2021})).Series(options{Channel: source.Received}))
	energy := testkit.Must(s.Energy())
	testkit.Equal(t, "the year's kWh", testkit.Must(energy.Sum(energy.Span())), "1393.371785")
	if span := s.Span(); !span.Start.Equal(testkit.At("2021-01-01 00:00")) || !span.End.Equal(testkit.At("2022-01-01 00:00")) {
		t.Errorf("got %v", span)
	}
}
