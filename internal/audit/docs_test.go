package audit

import (
	"go/ast"
	"go/doc"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	. "github.com/ratebook-go/ratebook/internal/testkit"
)

func runnableExamples(f *ast.File) []*doc.Example {
	return slices.DeleteFunc(doc.Examples(f), func(e *doc.Example) bool { return e.Output == "" })
}

// manual returns the paths of the README and the pages under docs.
func manual() []string {
	pages := []string{"README.md"}
	for _, path := range Must(filepath.Glob(filepath.Join(root, "docs", "*.md"))) {
		pages = append(pages, "docs/"+filepath.Base(path))
	}
	return pages
}

var (
	goBlock = regexp.MustCompile("(?s)```go\n(.*?)```\n(?:\n```output\n(.*?)```)?")
	link    = regexp.MustCompile(`\]\(([^)#:]+)(?:#[^)]*)?\)`)
)

// TestCodeInTheDocsRuns requires each Go block to be a whole program, which is
// built in a module of its own and must print the output block that follows it,
// or else an excerpt of a Go file of this module, which is compiled with it.
func TestCodeInTheDocsRuns(t *testing.T) {
	var source strings.Builder
	for _, p := range packagesThat(listed.isOurs) {
		for _, name := range slices.Concat(p.GoFiles, p.TestGoFiles, p.XTestGoFiles) {
			source.WriteString(squeezed(read(p.path()+"/"+name)) + " ")
		}
	}
	programs := 0
	for _, page := range manual() {
		for _, block := range goBlock.FindAllStringSubmatch(read(page), -1) {
			code, output := block[1], block[2]
			if strings.Contains(code, "package main\n") {
				programs++
				if got := runAsHost(t, code); got != output {
					t.Errorf("%s: the program prints\n%s\nand the page shows\n%s", page, got, output)
				}
			} else if !strings.Contains(source.String(), squeezed(code)) {
				t.Errorf("%s: this is neither a program nor an excerpt of the module:\n%s", page, code)
			}
		}
	}
	if programs == 0 {
		t.Error("the docs hold no program")
	}
}

func squeezed(code string) string { return strings.Join(strings.Fields(code), " ") }

func runAsHost(t *testing.T, program string) string {
	dir := t.TempDir()
	mod := strings.Replace(read("go.mod"), "module "+module, "module host", 1) +
		"require " + module + " v0.0.0\nreplace " + module + " => " + strconv.Quote(Must(filepath.Abs(root))) + "\n"
	for name, text := range map[string]string{"go.mod": mod, "go.sum": read("go.sum"), "main.go": program} {
		Must(0, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
	}
	return string(goCommand(dir, "run", "."))
}

func TestLinksLeadSomewhere(t *testing.T) {
	for _, page := range manual() {
		for _, target := range link.FindAllStringSubmatch(quoted.ReplaceAllString(read(page), "code"), -1) {
			if _, err := os.Stat(filepath.Join(root, filepath.Dir(page), target[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
		if page != "README.md" && !strings.Contains(read("README.md"), "("+page+")") {
			t.Errorf("the README does not lead to %s", page)
		}
	}
}
