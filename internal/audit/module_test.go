package audit

import (
	"bytes"
	"encoding/json"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	. "github.com/ratebook-go/ratebook/internal/testkit"
)

const (
	module = "github.com/ratebook-go/ratebook"
	root   = "../.."
)

// A listed is a package as "go list" describes it.
type listed struct {
	ImportPath, Name, Dir, Export      string
	GoFiles, TestGoFiles, XTestGoFiles []string
	Imports, Deps                      []string
}

// path returns the package's folder within the module.
func (p listed) path() string { return within(p.ImportPath) }

func within(importPath string) string { return strings.TrimPrefix(importPath, module+"/") }

func (p listed) isOurs() bool { return strings.HasPrefix(p.ImportPath, module+"/") }

func (p listed) isPublic() bool {
	return p.isOurs() && p.Name != "main" && !slices.Contains(strings.Split(p.path(), "/"), "internal")
}

func (p listed) parse(names ...[]string) []*ast.File {
	var files []*ast.File
	for _, name := range slices.Concat(names...) {
		files = append(files, Must(parser.ParseFile(token.NewFileSet(), filepath.Join(p.Dir, name), nil, parser.ParseComments)))
	}
	return files
}

// goCommand runs the go command in dir and returns what it printed.
func goCommand(dir string, args ...string) []byte {
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Stderr = dir, os.Stderr
	return Must(cmd.Output())
}

// packages lists the module's packages and all that they import, by path.
var packages = sync.OnceValue(func() []listed {
	var all []listed
	for d := json.NewDecoder(bytes.NewReader(goCommand(root, "list", "-deps", "-export", "-json", "./..."))); d.More(); {
		var p listed
		Must(0, d.Decode(&p))
		all = append(all, p)
	}
	slices.SortFunc(all, func(a, b listed) int { return strings.Compare(a.ImportPath, b.ImportPath) })
	return all
})

func packagesThat(keep func(listed) bool) []listed {
	return slices.DeleteFunc(slices.Clone(packages()), func(p listed) bool { return !keep(p) })
}

// publicTypes returns the type information of the packages that a host can import.
func publicTypes() []*types.Package {
	load := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(packagesThat(func(p listed) bool { return p.ImportPath == path })[0].Export)
	})
	var all []*types.Package
	for _, p := range packagesThat(listed.isPublic) {
		all = append(all, Must(load.Import(p.ImportPath)))
	}
	return all
}

func exported(pkg *types.Package) []types.Object {
	var objects []types.Object
	for _, name := range pkg.Scope().Names() {
		if o := pkg.Scope().Lookup(name); o.Exported() {
			objects = append(objects, o)
		}
	}
	return objects
}

func read(path string) string { return string(Must(os.ReadFile(filepath.Join(root, path)))) }
