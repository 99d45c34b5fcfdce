// Command vder is a door to "ratebook vder", and takes the same flags.
package main

import (
	"os"

	"github.com/ratebook-go/ratebook/internal/command"
)

func main() { os.Exit(command.Door("vder", os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }
