// Command mutate changes each operator of a package in turn, and lists the changes
// that its tests do not notice. All mutants are compiled into one test binary and
// chosen by an environment variable, so each costs one run of the tests and no
// build.
//
//	go run ./internal/mutate ./dlrp
//	go run ./internal/mutate ./formularate ./formularate/internal/formula
//
// The first package's tests are run. The mutants are those of all the packages.
package main

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"time"
)

func main() {
	log.SetFlags(0)
	only := flag.String("only", "", "try only the mutants whose `file:line` matches this regular expression")
	flag.Parse()
	if flag.NArg() == 0 {
		log.Fatal("usage: mutate [-only PATTERN] PACKAGE...")
	}
	work := must(os.MkdirTemp("", "mutate"))
	defer os.RemoveAll(work)

	var all mutants
	overlay := map[string]string{}
	for _, folder := range flag.Args() {
		for path, source := range all.rewrite(must(filepath.Abs(folder))) {
			overlay[path] = filepath.Join(work, strconv.Itoa(len(overlay))+".go")
			must(0, os.WriteFile(overlay[path], source, 0o644))
		}
	}
	list, binary := filepath.Join(work, "overlay.json"), filepath.Join(work, "tests")
	must(0, os.WriteFile(list, must(json.Marshal(map[string]map[string]string{"Replace": overlay})), 0o644))
	goCommand("test", "-c", "-vet=off", "-overlay", list, "-o", binary, flag.Arg(0))

	// passes also returns the processor time taken. A mutant that hangs has died.
	passes := func(id int, limit time.Duration) (bool, time.Duration) {
		ctx, cancel := context.WithTimeout(context.Background(), limit)
		defer cancel()
		tests := exec.CommandContext(ctx, binary, "-test.failfast", "-rapid.shrinktime=0")
		tests.Dir, tests.Env = flag.Arg(0), append(os.Environ(), "MUTANT="+strconv.Itoa(id))
		err := tests.Run()
		if ctx.Err() != nil && id > 0 {
			fmt.Println("hung    ", all[id-1])
		}
		return err == nil, tests.ProcessState.UserTime() + tests.ProcessState.SystemTime()
	}
	ok, took := passes(0, time.Hour)
	if !ok {
		log.Print("the tests fail without any mutant")
		return
	}
	tried, survived, chosen := 0, 0, regexp.MustCompile(*only)
	for i, m := range all {
		if !chosen.MatchString(m) {
			continue
		}
		tried++
		if ok, _ := passes(i+1, 3*time.Second+10*took); ok {
			survived++
			fmt.Println("survived", m)
		}
	}
	fmt.Printf("%s: %d of %d mutants died\n", flag.Arg(0), tried-survived, tried)
}

func goCommand(args ...string) []byte {
	cmd := exec.Command("go", args...)
	cmd.Stderr = os.Stderr
	return must(cmd.Output())
}

func must[V any](v V, err error) V {
	if err != nil {
		log.Fatal(err)
	}
	return v
}
