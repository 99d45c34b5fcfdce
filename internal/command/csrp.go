package command

import (
	"encoding/json"

	"github.com/ratebook-go/ratebook/csrp"
	"github.com/ratebook-go/ratebook/internal/cli"
	"github.com/ratebook-go/ratebook/statement"
)

func csrpProgram() cli.Program[csrp.Input, csrp.Result] {
	return cli.Program[csrp.Input, csrp.Result]{
		Settle: csrp.Settle,
		State:  func(r csrp.Result) json.Marshaler { return r.State },
		Main: cli.View[csrp.Input, csrp.Result]{
			Statement:    func(j cli.Job[csrp.Input, csrp.Result]) (statement.Statement, error) { return j.Result.Statement, nil },
			Alternatives: csrp.Alternatives,
			ByShare:      csrp.Result.ByParty,
		},
	}
}
