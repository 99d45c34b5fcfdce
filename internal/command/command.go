// Package command is the ratebook command: its subcommands, and what each tariff
// adds to the command line of package cli. The released examples are doors to it.
package command

import (
	"embed"
	"fmt"
	"io"
	"io/fs"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/examples"
	"github.com/ratebook-go/ratebook/internal/cli"
)

// starters holds each sample's case with its lists as tables.
//
//go:embed starters
var starters embed.FS

// A runner carries out a command line, and returns the exit status.
type runner interface {
	Run(args []string, stdout, stderr io.Writer) int
}

type subcommand struct {
	name, about string
	// make returns a runner for one run, since a runner holds its flags' values.
	make func(cli.Entry, io.Reader) runner
}

func subcommands() []subcommand {
	return []subcommand{
		{"dlrp", "Settles a season of Con Edison's Distribution Load Relief Program (Rider U).", tariff(dlrpProgram)},
		{"csrp", "Settles a season of National Grid's Commercial System Relief Program (Rule 62).", tariff(csrpProgram)},
		{"curtail", "Settles the credits of Green Mountain Power's Load Response Rider.", tariff(curtailProgram)},
		{"vder", "Credits a generator under National Grid's Rule 40, or forecasts its value stack.", tariff(vderProgram)},
		{"formularate", "Works out the distribution formula rate of Green Mountain Power's Schedule 21.", tariff(formulaProgram)},
		{"transmission", "Bills a transmission customer under Green Mountain Power's Schedule 21.", tariff(transmissionProgram)},
		{"credit", "Reviews a transmission customer's credit under Attachment L of Schedule 21.", tariff(creditProgram)},
		{"inspect", "Shows what is understood of meter and price files.", func(e cli.Entry, stdin io.Reader) runner { return inspector{e, stdin} }},
	}
}

func tariff[C, R any](program func() cli.Program[C, R]) func(cli.Entry, io.Reader) runner {
	return func(e cli.Entry, _ io.Reader) runner {
		p := program()
		p.Entry = e
		return p
	}
}

// Run carries out the arguments of ratebook, and returns the exit status.
func Run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	if len(args) == 0 {
		help(stderr)
		return 1
	}
	name, args := strings.ToLower(args[0]), args[1:]
	switch word := strings.TrimLeft(name, "-"); {
	case word == "version":
		fmt.Fprintln(stdout, "ratebook", version(), runtime.Version())
		return 0
	case word != "help" && word != "h":
	case len(args) == 0 || args[0] == "help" || args[0] == "version":
		help(stdout)
		return 0
	default:
		name, args = strings.ToLower(args[0]), []string{"-h"}
	}
	return open(name, cli.Entry{Name: "ratebook " + name, Command: "ratebook " + name}, args, stdin, stdout, stderr)
}

// Door carries out the arguments of the example of that name.
func Door(name string, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	return open(name, cli.Entry{Name: name, Command: "go run ./examples/" + name}, args, stdin, stdout, stderr)
}

func open(name string, e cli.Entry, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	all := subcommands()
	i := slices.IndexFunc(all, func(s subcommand) bool { return s.name == name })
	if i < 0 {
		cli.Entry{Name: "ratebook"}.Say(stderr, fmt.Sprintf("%q is not a subcommand; \"ratebook help\" lists them", name))
		return 1
	}
	e.About, e.Manual = all[i].about, "docs/"+name+".md"
	// Sub fails only on a malformed path.
	e.Sample, _ = fs.Sub(examples.Samples(), name+"/sample")
	e.Starter, _ = fs.Sub(starters, "starters/"+name)
	return all[i].make(e, stdin).Run(args, stdout, stderr)
}

func help(w io.Writer) {
	fmt.Fprint(w, "Ratebook settles filed electric tariffs, and shows how each amount arose.\n\nUsage: ratebook SUBCOMMAND [flags]\n\n")
	for _, s := range subcommands() {
		fmt.Fprintf(w, "  %-13s %s\n", s.name, s.about)
	}
	fmt.Fprint(w, `  version       Prints the version.
  help NAME     Lists a subcommand's flags.

To begin, write a case with its tables, edit them, and settle it:

  ratebook vder -init garden
  ratebook vder -case garden/case.json -out statement.xlsx
  ratebook vder -case garden/case.json -parties pages

The manual is in the source's docs folder, from command.md on.
`)
}

// version returns the module's version, which the go command records.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
