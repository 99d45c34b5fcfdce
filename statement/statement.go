// Package statement is the result of a settlement: how much, and why.
//
// A [Statement] has one [Line] for each period, party and code. Each line cites
// its clause and carries its working, also when it comes to zero. Statements
// are written as text, CSV and versioned JSON here, and as a web page by
// package page.
package statement

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/rule"
)

// A Statement is a settlement's amounts with their explanation. Lines may share
// steps and figures, so copy a part before changing it.
type Statement struct {
	// Title names the tariff and what was settled.
	Title string
	// Edition names the text of the tariff that was applied.
	Edition string
	// Party is set on a statement that is for one party alone.
	Party string
	// Direction says who owes a positive amount.
	Direction Direction
	Lines     []Line
	// Balances follows what is carried for the party from period to period.
	Balances []Balance
	// Figures summarise the whole statement.
	Figures []Figure
	// Readings says how each unclear clause was read.
	Readings []Reading
	// Notes holds what a reader must know that belongs to no one line.
	Notes []Note
}

// Total returns the sum of the lines. An amount of thousands of digits, which no
// settlement gives and [Statement.Validate] refuses, cannot be added in good
// time: Total returns that amount itself, so that the result is as plainly
// absurd as the line.
func (s Statement) Total() decimal.Decimal {
	const mostDigits = 2000
	total := decimal.New(0, -2)
	for _, l := range s.Lines {
		if e := l.Amount.Exponent(); e < -mostDigits || e > mostDigits || l.Amount.Coefficient().BitLen() > 4*mostDigits {
			return l.Amount
		}
		total = total.Add(l.Amount)
	}
	return total
}

// A Period names the time that a line is for: a year ("2019"), a month
// ("2019-07"), or a billing period by its first day ("2019-07-12").
type Period string

// A Code is the stable name of a kind of line, such as "reservation". Each
// tariff package declares its own.
type Code string

// A Line is one amount for one party in one period.
type Line struct {
	Period Period
	Party  string
	Code   Code
	// Label names the kind of line in words, such as "Reservation payment".
	Label string
	// Amount is in dollars, rounded to the cent.
	Amount decimal.Decimal
	Cite   rule.Cite
	// Summary says in one sentence how the amount arose, or why it is zero.
	Summary string
	Working []Step
	// Adjusts is set on a line that corrects an earlier one.
	Adjusts *Adjustment
}

// A Balance is what was carried into a period, what moved it, and what is carried
// out.
type Balance struct {
	Period Period
	// Unit is that of every figure: [Dollars] or [KWh].
	Unit    Unit
	Opening decimal.Decimal
	// Moves lead from Opening to Closing.
	Moves   []Move
	Closing decimal.Decimal
}

// Entries returns the opening balance, the moves and the closing balance, as the
// rows of a table.
func (b Balance) Entries() []Move {
	return slices.Concat([]Move{{"Opening balance", b.Opening}}, b.Moves, []Move{{"Closing balance", b.Closing}})
}

// A Move is an addition to a [Balance], or with a minus sign a deduction.
type Move struct {
	Label  string
	Amount decimal.Decimal
}

// A Direction says who owes a statement's positive amounts. The zero Direction
// is for amounts that no one party owes, such as a revenue requirement.
type Direction uint8

const (
	// ToParty marks payments and credits that the utility owes.
	ToParty Direction = iota + 1
	// ToUtility marks charges that the party owes.
	ToUtility
)

var directionNames = enum.Names[Direction]{"", "to-party", "to-utility"}

// A Note is a sentence about the whole statement.
type Note struct {
	Kind NoteKind
	Text string
	Cite rule.Cite
	// Parties lists every account that the note is about, however few of them
	// Text names.
	Parties Parties
}

// A NoteKind lets a host find the notes that call for action.
type NoteKind uint8

const (
	// Remark is for information.
	Remark NoteKind = iota
	// NotChecked says that a check was not made for want of an optional input.
	NotChecked
	// Estimated says that an amount rests on estimated values.
	Estimated
	// Review asks for a person's look before money moves: an amount rests on an
	// assumption about missing data or state, or the tariff lets someone revise it.
	Review
)

var noteKindNames = enum.Names[NoteKind]{"remark", "not-checked", "estimated", "review"}
