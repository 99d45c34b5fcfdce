package cli

import (
	"flag"
	"fmt"
	"io"
	"strings"
)

// help lists the flags that apply to this program.
func (p Program[C, R]) help(w io.Writer, set *flag.FlagSet) {
	noStatement, noShares := p.Main.Statement == nil, p.Main.ByShare == nil
	noParties := noShares && p.Main.ByParty == nil
	hidden := map[string]bool{
		"compare": noStatement, "sheet": noStatement, "tolerance": noStatement, "adjust": noStatement,
		"party": noParties, "parties": noParties, "share": noShares,
		"readings": p.Main.Alternatives == nil, "save-state": p.State == nil,
	}
	fmt.Fprintf(w, "%s\n\nUsage: %s [flags]\n\n", p.About, p.Command)
	ListFlags(w, set, hidden)
	fmt.Fprintf(w, "\nTo begin, write a case, edit it and its tables, and settle it:\n\n  %[1]s -init mine\n  %[1]s -case mine/case.json\n\n", p.Command)
	fmt.Fprintf(w, "Its fields are described in %s, and these flags in docs/command.md.\n", p.Manual)
}

// ListFlags writes each flag that is not hidden, with its usage.
func ListFlags(w io.Writer, set *flag.FlagSet, hidden map[string]bool) {
	const indent = "\n                        "
	set.VisitAll(func(f *flag.Flag) {
		if !hidden[f.Name] {
			value, usage := flag.UnquoteUsage(f)
			fmt.Fprintf(w, "  %-21s %s\n", "-"+f.Name+" "+value, strings.ReplaceAll(usage, "\n", indent))
		}
	})
}
