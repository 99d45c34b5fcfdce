package command

import (
	"encoding/json"

	"github.com/ratebook-go/ratebook/dlrp"
	"github.com/ratebook-go/ratebook/internal/cli"
	"github.com/ratebook-go/ratebook/statement"
)

type dlrpJob = cli.Job[dlrp.Input, dlrp.Result]

func dlrpProgram() cli.Program[dlrp.Input, dlrp.Result] {
	test := new(backtest)
	return cli.Program[dlrp.Input, dlrp.Result]{
		Settle: dlrp.Settle,
		State:  func(r dlrp.Result) json.Marshaler { return r.State },
		Main: cli.View[dlrp.Input, dlrp.Result]{
			Statement:    func(j dlrpJob) (statement.Statement, error) { return j.Result.Statement, nil },
			Alternatives: dlrp.Alternatives,
			ByShare:      dlrp.Result.ByParty,
		},
		Views: []cli.View[dlrp.Input, dlrp.Result]{{
			Flag: "backtest", Usage: "score both baseline methods on each account's days without events",
			Formats: cli.Formats[dlrp.Input, dlrp.Result]{"text": test.write},
		}},
		Flags: test.declare,
	}
}
