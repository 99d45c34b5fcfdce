package audit

import (
	"go/ast"
	"slices"
	"strings"
	"testing"
)

var (
	core    = []string{"rule", "calendar", "money", "interval", "statement", "baseline", "performance"}
	tariffs = []string{"dlrp", "csrp", "curtail", "vder", "formularate", "formularate/transmission", "credit"}
)

func TestRulesImportOnlyWhatLiesBelowThem(t *testing.T) {
	computing := packagesThat(func(p listed) bool { return slices.Contains(core, p.path()) || slices.Contains(tariffs, p.path()) })
	if len(computing) != len(core)+len(tariffs) {
		t.Fatalf("found %d of the %d packages", len(computing), len(core)+len(tariffs))
	}
	for _, p := range computing {
		below := core
		if layer := slices.Index(core, p.path()); layer >= 0 {
			below = core[:layer]
		}
		for _, dep := range p.Deps {
			path := within(dep)
			var allowed bool
			switch {
			case path == "internal/textfile", dep == "html/template", dep == "encoding/xml", dep == "net":
			case dep != path:
				allowed = slices.Contains(below, path) || strings.Contains(path, "internal/") || strings.HasPrefix(p.path(), path+"/")
			default:
				first, _, _ := strings.Cut(dep, "/")
				allowed = !strings.Contains(first, ".") || dep == "github.com/shopspring/decimal"
			}
			if !allowed {
				t.Errorf("%s links %s", p.path(), dep)
			}
		}
		for _, outside := range []string{"os", "io/fs", "math/rand/v2"} {
			if slices.Contains(p.Imports, outside) {
				t.Errorf("%s imports %s", p.path(), outside)
			}
		}
	}
}

func TestEveryPackageHasARunnableExample(t *testing.T) {
	for _, p := range packagesThat(listed.isPublic) {
		if !slices.ContainsFunc(p.parse(p.TestGoFiles, p.XTestGoFiles), func(f *ast.File) bool { return len(runnableExamples(f)) > 0 }) {
			t.Errorf("%s has no example with an output", p.path())
		}
	}
}
