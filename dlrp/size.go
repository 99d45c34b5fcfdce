package dlrp

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/ratebook-go/ratebook/internal/check"
	"github.com/ratebook-go/ratebook/internal/exact"
	"github.com/ratebook-go/ratebook/statement"
)

// checkMinimum requires the input to reach the minimum on some day, once every
// contract is usable. A participant may fall below it within a capability period.
func (s *settlement) checkMinimum(l *check.List, all []placed) {
	l.NonNegative("others_kw", citeProgramLimit, exact.Or(s.OthersKW, decimal.Decimal{}))
	usable := func(kw decimal.Decimal) bool { return exact.Sane(kw) && kw.IsPositive() }
	most := make(map[string]decimal.Decimal, len(s.accounts))
	for id, a := range s.accounts {
		if most[id] = a.ContractedKW; !usable(a.ContractedKW) {
			return
		}
	}
	for _, e := range all {
		for _, c := range e.KWChanges {
			if s.accounts[c.Account] == nil || !usable(c.ContractedKW) {
				return
			}
			most[c.Account] = decimal.Max(most[c.Account], c.ContractedKW)
		}
	}
	if slices.ContainsFunc(s.LateMeters, func(m LateMeter) bool { return !usable(m.PledgedKW) }) {
		return
	}
	size := s.sizeOf(most)
	switch total := exact.Sum(size.reductionKW, size.deliveryKW, size.pledgedKW); {
	case total.IsZero() && s.State.Through().IsZero():
		l.Missing("accounts", "")
	case !total.IsZero() && l.Number("accounts", total) && participantNames.Valid(s.Participant) && !s.midPeriod():
		l.Add("accounts", "", size.check(s.Participant))
	}
}

// checkSize applies the minimum and the program's limit to the contracts at each
// month's end. Being below the minimum is noted, since the input has reached it.
func (s *settlement) checkSize() {
	var short []string
	var mostKW decimal.Decimal
	for month, contracts := range s.enrolled {
		size := s.sizeOf(kwByID(contracts))
		if mostKW = decimal.Max(mostKW, size.reductionKW.Add(size.deliveryKW)); len(contracts) > 0 && size.check(s.Participant) != nil {
			short = append(short, month.String())
		}
	}
	if s.Program == Reservation && mostKW.IsPositive() {
		s.problems.Add("accounts", "", CheckProgramLimit(mostKW, exact.Or(s.OthersKW, decimal.Decimal{})))
	}
	s.notes.About(statement.Review, citeContracting, "The contracts are below the "+exact.Show(s.Participant.minimumKW())+" kW minimum in these months, which are paid all the same", short)
}

// A size is a participant's kW of each kind, and those pledged on its late meters.
type size struct{ reductionKW, deliveryKW, pledgedKW decimal.Decimal }

func (s *settlement) sizeOf(kw map[string]decimal.Decimal) (total size) {
	for id, contracted := range kw {
		if s.accounts[id].delivers() {
			exact.AddTo(&total.deliveryKW, contracted)
		} else {
			exact.AddTo(&total.reductionKW, contracted)
		}
	}
	for _, m := range s.LateMeters {
		if _, enrolled := kw[m.ID]; !enrolled {
			exact.AddTo(&total.pledgedKW, m.PledgedKW)
		}
	}
	return total
}

// check counts the pledges toward the larger kind, as theirs is not known.
func (s size) check(p Participant) error {
	if s.deliveryKW.GreaterThan(s.reductionKW) {
		return CheckMinimum(p, s.reductionKW, s.deliveryKW.Add(s.pledgedKW))
	}
	return CheckMinimum(p, s.reductionKW.Add(s.pledgedKW), s.deliveryKW)
}
