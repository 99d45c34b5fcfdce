package command

import (
	"io"

	"github.com/ratebook-go/ratebook/credit"
	"github.com/ratebook-go/ratebook/internal/cli"
)

func creditProgram() cli.Program[credit.Input, credit.Determination] {
	type job = cli.Job[credit.Input, credit.Determination]
	return cli.Program[credit.Input, credit.Determination]{
		Settle: credit.Determine,
		Main: cli.View[credit.Input, credit.Determination]{Formats: cli.Formats[credit.Input, credit.Determination]{
			"text": func(w io.Writer, j job) error { return j.Result.WriteText(w) },
			"json": func(w io.Writer, j job) error { return cli.WriteJSON(w, j.Result) },
		}},
	}
}
