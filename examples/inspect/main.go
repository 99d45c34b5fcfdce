// Command inspect is a door to "ratebook inspect", and takes the same flags.
package main

import (
	"os"

	"github.com/ratebook-go/ratebook/internal/command"
)

func main() { os.Exit(command.Door("inspect", os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }
