// Command ownprogram composes a demand response program from Ratebook's public
// packages. It resembles Con Edison's Rider T of 2026 as others describe it, but it
// is NOT that tariff, whose text we do not hold. docs/composing.md walks through it.
//
//	go run ./examples/ownprogram
//	go run ./examples/ownprogram -page > statement.html
package main

import (
	"flag"
	"log"
	"os"

	"github.com/ratebook-go/ratebook/statement"
	"github.com/ratebook-go/ratebook/statement/page"
)

func main() {
	asPage := flag.Bool("page", false, "write a web page instead of text")
	flag.Parse()
	s := must(settle(sample()))
	if *asPage {
		check(page.Write(os.Stdout, s, page.Options{}))
	} else {
		check(s.WriteText(os.Stdout, statement.TextOptions{Working: true}))
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[V any](v V, err error) V {
	check(err)
	return v
}
