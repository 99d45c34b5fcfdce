package command

import (
	"github.com/ratebook-go/ratebook/curtail"
	"github.com/ratebook-go/ratebook/internal/cli"
	"github.com/ratebook-go/ratebook/statement"
)

func curtailProgram() cli.Program[curtail.Input, curtail.Result] {
	return cli.Program[curtail.Input, curtail.Result]{
		Settle: curtail.Settle,
		Main: cli.View[curtail.Input, curtail.Result]{
			Statement: func(j cli.Job[curtail.Input, curtail.Result]) (statement.Statement, error) {
				return j.Result.Statement, nil
			},
			Alternatives: curtail.Alternatives,
			ByParty:      curtail.Result.ByParty,
		},
	}
}
