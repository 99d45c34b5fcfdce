// Package source is the vocabulary that the file readers share: what a host
// tells a reader, and what a reader found.
//
// A reader gives the right series, or an [*Error] that names the cause and the
// option that would settle it.
package source

import (
	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/interval"
)

// A File is what a reader understood.
type File struct {
	Format Format
	Tracks []Track
	// Assumptions says, in sentences, what the reader took for granted about
	// the whole file, and what it saw and left out.
	Assumptions []string
}

// A Track is one series of a file.
type Track struct {
	// Name is the column's header, or the reading's name.
	Name string
	// Location is the price zone, node, meter or usage point, where the file
	// names one.
	Location string
	Channel  Channel
	// ChannelAssumed is set where neither the file nor [Options] gave Channel.
	ChannelAssumed bool
	// Reversed is set where the file speaks as a generator does, and calls
	// delivered what [Options] said was received, or the other way round.
	Reversed bool
	// Market is that of prices, where the file says.
	Market Market
	Series interval.Series
	// Repeats counts readings that were given again with the same value.
	Repeats int
	// Rounded counts values with more than [interval.Places] places, which
	// were rounded half away from zero.
	Rounded int
}

// A Channel says what a track measures.
type Channel uint8

const (
	// Delivered is energy or demand that flows to the customer, or a load.
	Delivered Channel = iota + 1
	// Received flows from the customer to the grid, and is positive.
	Received
	// Net is delivered less received.
	Net
	// Price is a price of energy.
	Price
)

var channelNames = enum.Names[Channel]{"", "delivered", "received", "net", "price"}

// A Market is one of a grid operator's two markets for energy.
type Market uint8

// The markets.
const (
	DayAhead Market = iota + 1
	RealTime
)

var marketNames = enum.Names[Market]{"", "day-ahead", "real-time"}

// A Format is a family of files.
type Format uint8

// The formats, each read by the package of the same name. A table in a workbook
// is of the format that it would have as text.
const (
	CSV Format = iota + 1
	GreenButton
	NYISO
	ISONE
)

var formatNames = enum.Names[Format]{"", "csv", "green-button", "nyiso", "iso-ne"}
