// Package ratebook is the map of a module that turns filed electric tariffs into
// exact, explained, executable rules. It has no code: import the package of the
// tariff that you need.
//
// # Tariffs
//
// Each clause is a function whose comment cites it and says how it was read.
// Above them, Settle composes those functions into a statement.
//
//   - [github.com/ratebook-go/ratebook/dlrp]: Con Edison's Rider U, the Distribution Load Relief Program
//   - [github.com/ratebook-go/ratebook/vder]: National Grid's Rule 40, Value of Distributed Energy Resources, with forecast for a project's later years
//   - [github.com/ratebook-go/ratebook/csrp]: National Grid's Rule 62, the Commercial System Relief Program
//   - [github.com/ratebook-go/ratebook/curtail]: Green Mountain Power's Load Response Rider
//   - [github.com/ratebook-go/ratebook/formularate]: Schedule 21's distribution formula rate, with form1 to read a FERC filing and workbook to write the Excel file
//   - [github.com/ratebook-go/ratebook/formularate/transmission]: Schedule 21's transmission service and monthly bill
//   - [github.com/ratebook-go/ratebook/credit]: Schedule 21's creditworthiness policy
//
// # The core
//
// The tariffs are built from these, and so can a host's own program be.
//
//   - [github.com/ratebook-go/ratebook/rule]: citations, and errors of input
//   - [github.com/ratebook-go/ratebook/calendar]: dates, clock hours, seasons and holidays
//   - [github.com/ratebook-go/ratebook/money]: dividing, rounding a line and sharing a sum to the cent
//   - [github.com/ratebook-go/ratebook/interval]: exact series of energy, demand and prices
//   - [github.com/ratebook-go/ratebook/statement]: lines with their working, and their adjustments, as text, CSV and JSON
//   - [github.com/ratebook-go/ratebook/baseline]: customer baselines by any day-matching method, and load relief
//   - [github.com/ratebook-go/ratebook/performance]: events, performance factors, their carry, and each account's share
//
// # Files in, pages out
//
// No tariff package links these.
//
//   - [github.com/ratebook-go/ratebook/interval/anyfile]: reads a meter or price file, through csvfile, greenbutton, nyiso and isone, in the terms of source
//   - [github.com/ratebook-go/ratebook/casefile]: reads a tariff's input from JSON, with the tables and files that it names
//   - [github.com/ratebook-go/ratebook/statement/page]: writes a statement as one HTML file
//   - [github.com/ratebook-go/ratebook/statement/reconcile]: compares a statement with what was paid
//   - [github.com/ratebook-go/ratebook/cmd/ratebook]: the command, for people who work in spreadsheets
package ratebook

//go:generate go run ./internal/enum/generate
