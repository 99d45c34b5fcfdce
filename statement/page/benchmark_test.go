package page_test

import (
	"io"
	"strconv"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/casefile"
	"github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/statement/page"
	"github.com/ratebook-go/ratebook/vder"
)

// BenchmarkSubscribers divides a community project's month among its subscribers,
// and writes each one's page.
func BenchmarkSubscribers(b *testing.B) {
	for _, n := range []int{500, 5000} {
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			in := testkit.Must(casefile.Read[vder.Input]("../../examples/vder/sample/case.json")).Input
			in.ReadDates, in.Satellites, in.Bills, in.Distributions = in.ReadDates[:2], nil, nil, nil
			for i := range n {
				in.Satellites = append(in.Satellites, vder.Satellite{ID: strconv.Itoa(i), MassMarket: true, Percent: decimal.NewNullDecimal(decimal.New(int64(100_000/n), -3))})
			}
			result := testkit.Must(vder.Settle(in))
			for b.Loop() {
				for _, s := range testkit.Must(result.ByParty()) {
					testkit.Must(0, page.Write(io.Discard, s, page.Options{}))
				}
			}
		})
	}
}
