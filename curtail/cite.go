package curtail

import "github.com/ratebook-go/ratebook/rule"

const edition = "Green Mountain Power Load Response Rider, effective 3 January 2019"

const (
	citeRateClass     rule.Cite = "Load Response Rider, Applicable (1)"
	citeReadiness     rule.Cite = "Load Response Rider, Applicable (2)"
	citeMinimum       rule.Cite = "Load Response Rider, Applicable (3)"
	citeService       rule.Cite = "Load Response Rider, Load Response Service"
	citeBaseline      rule.Cite = "Load Response Rider, Baseline Demand Levels"
	citeLevel         rule.Cite = "Load Response Rider, Curtailment Level"
	citeReconstituted rule.Cite = "Load Response Rider, Reconstituted Demand Levels"
	citeEnergy        rule.Cite = "Load Response Rider, Rates (1)"
	citeRNS           rule.Cite = "Load Response Rider, Rates (2)"
	citeISOSchedule   rule.Cite = "Load Response Rider, Rates (3)"
	citeFCM           rule.Cite = "Load Response Rider, Rates (4)"
	citeISOProgram    rule.Cite = "Load Response Rider, Rates (5)"
)
