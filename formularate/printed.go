package formularate

import (
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
)

const (
	// firstYear is that of the first service, on 1 October (§ 1.1). lastYear only
	// bounds the input.
	firstYear = 2012
	lastYear  = 2999
	// challengeThreshold is the dollars from which a forecast may be challenged
	// (§ 4.1.1.2(iv)).
	challengeThreshold = 60_000
)

var equityCap = exact.Must("0.6886") // Att. D-2 II.A.2(a)(iv)

// PrintedRates returns the figures that Schedule 21 prints.
func PrintedRates() Rates {
	rates := Rates{
		// Att. D-2 II.A.2(a)(iii).
		EquityReturns: []EquityReturn{
			{Rate: exact.Given(exact.Must("0.1114"))},
			{From: calendar.NewDate(2014, time.October, 16), Rate: exact.Given(exact.Must("0.1057"))},
		},
		EquityCap:      exact.Given(equityCap),
		WorkingCapital: exact.Given(exact.Must("0.125")),   // Att. D-2 II.A.1(h)
		FixedPBOP:      exact.Given(exact.Must("2180830")), // Att. E-2 WS 4
	}
	for _, row := range printedDepreciation {
		rates.Depreciation = append(rates.Depreciation, DepreciationRate{
			Account: row.account, Name: row.name, Rate: exact.Given(exact.Must(row.percent).Shift(-2)),
		})
	}
	return rates
}

// printedDepreciation is Att. E-2 WS 10.
var printedDepreciation = [...]struct{ account, percent, name string }{
	{"35200", "1.81", "Transmission structures and improvements"},
	{"35300", "2.30", "Transmission station equipment"},
	{"35400", "1.42", "Transmission towers and fixtures"},
	{"35500", "1.64", "Transmission poles and fixtures"},
	{"35600", "1.99", "Transmission overhead conductors and devices"},
	{"36100", "2.27", "Distribution structures and improvements"},
	{"36200", "2.39", "Distribution station equipment"},
	{"36400", "1.88", "Distribution poles, towers and fixtures"},
	{"36450", "6.64", "Distribution poles, towers and fixtures, smart assets"},
	{"36500", "2.13", "Distribution overhead conductors and devices"},
	{"36600", "1.59", "Distribution underground conduit"},
	{"36700", "1.79", "Distribution underground conductors and devices"},
	{"36800", "1.67", "Distribution line transformers"},
	{"36900", "2.57", "Distribution services"},
	{"37000", "0.63", "Distribution meters"},
	{"37010", "5.73", "Distribution smart meters"},
	{"37100", "4.45", "Distribution installations on customers' premises"},
	{"37300", "4.25", "Distribution street lighting and signal systems"},
	{"39000", "2.28", "General structures and improvements"},
	{"39070", "4.13", "General leasehold improvements"},
	{"39110", "5.87", "General office equipment"},
	{"39120", "20.24", "General computer equipment"},
	{"39210", "8.17", "General large vehicles"},
	{"39220", "6.48", "General small vehicles"},
	{"39300", "9.19", "General stores equipment"},
	{"39400", "6.16", "General tools, shop and garage equipment"},
	{"39500", "11.97", "General laboratory equipment"},
	{"39700", "7.50", "General communications equipment"},
	{"39710", "4.34", "General communications towers and buildings"},
	{"39800", "7.33", "General miscellaneous equipment"},
}
