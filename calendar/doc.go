// Package calendar holds the dates, clock hours and holidays that tariffs are
// written in.
//
// Every tariff in Ratebook keeps Eastern prevailing time, so a [Date] begins at
// midnight in New York and has 23, 24 or 25 hours. An hour is named by the
// instant at which it starts, and a [Span] is half-open. The package carries
// its own daylight saving rules: results depend neither on the host's time
// zone nor on its having a zone database.
package calendar
