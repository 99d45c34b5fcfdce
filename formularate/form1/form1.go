// Package form1 reads a FERC Form 1, as filed in XBRL, for package formularate.
package form1

import (
	"io"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/formularate"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/internal/textfile"
	"github.com/ratebook-go/ratebook/interval/source"
)

// Read reads an XBRL instance of Form 1, and returns every line that Schedule 21
// cites, those left blank too. A fact is matched on its concept, period and
// dimensions. The file may be in UTF-8, UTF-16 or Windows-1252, with any
// prefixes. The concepts are those of FERC's taxonomies 2022-01-01 and 2023-11-01. A
// filing under another is read by the same names, so a concept that it has renamed or
// dropped comes back blank, and an account that it has gained is not read: see
// [formularate.AddedAccount].
//
// A fault in the file is a [*source.Error]. Another form or a quarterly report
// matches [source.ErrFormat]; XML that is cut off, an amount that is not in dollars,
// and two values for one line match [source.ErrMalformed].
func Read(r io.Reader) (formularate.Filing, error) {
	text, err := textfile.Read(r)
	if err != nil {
		return formularate.Filing{}, err
	}
	doc, err := parse(text.Content)
	if err != nil {
		return formularate.Filing{}, err
	}
	filing, err := doc.identify()
	if err != nil {
		return formularate.Filing{}, err
	}
	filing.Lines = make(map[formularate.PageLine]formularate.FiledLine, len(lines))
	for _, l := range lines {
		var years [2]decimal.NullDecimal
		for back := range years {
			for _, members := range l.members {
				if years[back], err = doc.amount(l.concept, wholeYear(filing.Year-back, l.timing), members); err != nil {
					return formularate.Filing{}, err
				}
				if years[back].Valid {
					break
				}
			}
		}
		filing.Lines[l.line] = formularate.FiledLine{Concept: l.concept, Amount: years[0], Prior: years[1]}
	}
	return filing, nil
}

// The concepts that say what a filing is.
const (
	formType     = "FormType"
	reportYear   = "ReportYear"
	reportPeriod = "ReportPeriod"
	respondent   = "RespondentLegalName"
)

// identify checks that d is an annual Form 1, and returns its year and respondent.
func (d *instance) identify() (formularate.Filing, error) {
	found := map[string]fact{}
	for _, concept := range [...]string{formType, reportYear, reportPeriod, respondent} {
		for i, f := range d.facts[concept] {
			if first := found[concept]; i == 0 {
				found[concept] = f
			} else if f.text != first.text && concept != respondent {
				return formularate.Filing{}, malformed(f.line, "%s is %.40q here, but %.40q on line %d", concept, f.text, first.text, first.line)
			}
		}
	}
	form, period := found[formType], found[reportPeriod]
	year, err := strconv.Atoi(found[reportYear].text)
	switch {
	case form.text == "":
		err = textfile.Errorf(0, source.ErrFormat, "the file is XBRL, but not a FERC form: it has no %s", formType)
	case form.text != "1":
		err = textfile.Errorf(form.line, source.ErrFormat, "the filing is FERC Form %.20q, not Form 1", form.text)
	case period.text != "" && !strings.EqualFold(period.text, "Q4"):
		err = textfile.Errorf(period.line, source.ErrFormat, "the filing is for the period %.20q, not for a whole year", period.text)
	case err != nil || year < 1000 || year > 9999:
		err = malformed(found[reportYear].line, "%s is %.20q, which is not a year", reportYear, found[reportYear].text)
	}
	return formularate.Filing{Year: year, Respondent: found[respondent].text}, err
}

func wholeYear(year int, t timing) period {
	y := strconv.Itoa(year)
	if t == balance {
		return period{end: y + "-12-31"}
	}
	return period{start: y + "-01-01", end: y + "-12-31"}
}

// amount returns the value of a concept for that period and those members, if the
// filing has one. A fact may be repeated, but only with the same value.
func (d *instance) amount(concept string, p period, members string) (decimal.NullDecimal, error) {
	var found decimal.NullDecimal
	var first fact
	for _, f := range d.facts[concept] {
		c, ok := d.contexts[f.context]
		if !ok {
			return found, malformed(f.line, "%s names the context %.40q, which the filing lacks", concept, f.context)
		}
		if c.period != p || c.members != members || f.isNil {
			continue
		}
		if !d.inDollars[f.unit] {
			return found, malformed(f.line, "%s has the unit %.40q, which is not US dollars", concept, f.unit)
		}
		value, err := exact.Parse(f.text)
		if err != nil {
			return found, malformed(f.line, "%s: %v", concept, err)
		}
		if found.Valid && !value.Equal(found.Decimal) {
			return found, malformed(f.line, "%s for %s is %s here, but %s on line %d", concept, p.end, f.text, first.text, first.line)
		}
		found, first = exact.Given(value), f
	}
	return found, nil
}

func malformed(line int, format string, args ...any) error {
	return textfile.Errorf(line, source.ErrMalformed, format, args...)
}
