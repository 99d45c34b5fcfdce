package curtail_test

import (
	"testing"
	"testing/fstest"

	"github.com/ratebook-go/ratebook/casefile"
	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/testkit"
)

func TestCaseTakesOnlyRealTimePrices(t *testing.T) {
	read := func(prices string) (casefile.Case[curtail.Input], error) {
		return casefile.ReadFS[curtail.Input](fstest.MapFS{
			"case.json": {Data: []byte(`{"lmp": "lmp.csv"}`)},
			"lmp.csv":   {Data: []byte(prices)},
		}, "case.json")
	}
	both := testkit.Must(read("Date,Hr_End,DA_LMP,RT_LMP\n2019-07-16,18,30,40\n"))
	if got := testkit.Must(both.Input.LMP.At(at("2019-07-16 17:00"))); exact.Text(got) != "0.04" {
		t.Errorf("of both markets it took $%v a kWh, want the real-time $0.04", got)
	}
	_, err := read("Date,Hr_End,DA_LMP\n2019-07-16,18,30\n")
	if err == nil {
		t.Fatal("day-ahead prices were taken")
	}
	testkit.Says(t, err.Error(), "lmp", "day-ahead")
}
