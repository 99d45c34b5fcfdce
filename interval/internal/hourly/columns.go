package hourly

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/source"
)

// A Column is a column of values.
type Column struct {
	Index int
	Name  string
	Unit  interval.Unit
	// Market is the one that its heading names.
	Market source.Market
	// OnRequest marks a part of a price, which must not stand beside the whole
	// price unless the option Column names it.
	OnRequest bool
}

// An aside is a column that holds neither values, times nor locations. Its figures
// are harmless, unless it is one of flags or multipliers. Its words are heard as a
// note's are.
type aside struct {
	index            int
	heading          string
	isFlag, isFactor bool
	verdicts         map[string]verdict
}

// A verdict is what the cells beside a row's values say of them.
type verdict struct {
	quality source.Quality
	market  source.Market
}

var (
	ofFlags    = regexp.MustCompile(`status|flag|quality|estimat|valid|missing|error`)
	ofIdentity = regexp.MustCompile(`ptid$|priceversion$|^locationtype$`)
	ofClocks   = regexp.MustCompile(`dst|daylight|repeat|peak|holiday|weekend`)
	aGuess     = regexp.MustCompile(`estimat|interpolat|substitut|imputed|forecast`)
	aDenial    = regexp.MustCompile(`\b(not|non)\b`)
)

// SetColumns says which columns of the rows to come hold values, and which others
// the reader uses. It accounts for the rest of the headings.
func (t *Table) SetColumns(headings []string, columns []Column, used ...int) error {
	t.columns, t.asides = columns, nil
	names := map[string]bool{}
	for _, c := range columns {
		name := strings.ToLower(c.Name)
		if names[name] {
			return t.Malformed("two columns are named %.60q", c.Name)
		}
		names[name], used = true, append(used, c.Index)
	}
	var unread []string
	for i, heading := range headings {
		if slices.Contains(used, i) {
			continue
		}
		folded := Fold(heading)
		a := aside{index: i, heading: heading, verdicts: map[string]verdict{}}
		a.isFlag, a.isFactor = ofFlags.MatchString(folded) && !ofClocks.MatchString(folded), aFactor.MatchString(strings.ToLower(heading))
		if t.asides = append(t.asides, a); heading != "" && !a.isFlag && !ofIdentity.MatchString(folded) {
			unread = append(unread, heading)
		}
	}
	if len(unread) > 0 && t.opts.Column == "" {
		t.Assume("Columns that are neither a load nor a price of energy were left out: %.300s.", strings.Join(unread, ", "))
	}
	return nil
}

// Qualify takes in what a header says under a column that is read, where that is
// not plainly its unit.
func (t *Table) Qualify(text string) error { return t.hear(t.Line, text) }

// judgeRow returns what the current record's asides say together.
func (t *Table) judgeRow() (all verdict, err error) {
	const remembered = 1000
	for _, a := range t.asides {
		text := t.Fields[a.index]
		if text == "" || !a.isFlag && !a.isFactor && isFigure(text) {
			continue
		}
		v, ok := a.verdicts[text]
		if !ok {
			if v, err = t.judge(a, text); err != nil {
				return v, err
			} else if len(a.verdicts) < remembered {
				a.verdicts[text] = v
			}
		}
		all = verdict{max(all.quality, v.quality), cmp.Or(all.market, v.market)}
	}
	return all, nil
}

// isFigure reports whether a cell is a number, a time or a code such as A123.
func isFigure(text string) bool {
	return unicode.IsDigit(rune(text[len(text)-1])) && (!strings.Contains(text, " ") || unicode.IsDigit(rune(text[0])))
}

func (t *Table) judge(a aside, text string) (v verdict, err error) {
	word, heading, says := Fold(text), Fold(a.heading), strings.ToLower(text)
	is := func(words string) bool { return slices.Contains(strings.Fields(words), word) }
	yes, no := is("y yes true 1"), is("n no false 0")
	ofGood := strings.Contains(heading, "valid") && !aLack.MatchString(heading)
	if strings.Contains(heading, "market") || is("da dam dayahead rt rtc rtd rtm realtime") {
		v.market = collect.MarketIn(text)
	}
	switch guessed, lacking := aGuess.MatchString(says), aLack.MatchString(says); {
	case !a.isFlag && (!guessed && !lacking || textfile.IsBlank(text)):
	case a.isFlag && (is("a ok good actual valid validated verified final approved published normal") || v.market != 0 || yes && ofGood || no && !ofGood):
	case a.isFlag && (guessed && !aDenial.MatchString(says) || is("e est prelim preliminary") || yes && aGuess.MatchString(heading)):
		v.quality = source.Estimated
	case a.isFlag && (lacking && !strings.Contains(says, "not missing") || yes && aLack.MatchString(heading)):
		v.quality = source.Missing
	case t.opts.Flagged == 0:
		return v, errFlag(t.Line, a.heading, text)
	default:
		v.quality = t.opts.Flagged
	}
	if a.isFactor {
		text = "multiplier " + text
	}
	return v, t.hear(t.Line, text)
}
