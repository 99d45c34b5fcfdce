// Command dlrp is a door to "ratebook dlrp", and takes the same flags.
package main

import (
	"os"

	"github.com/ratebook-go/ratebook/internal/command"
)

func main() { os.Exit(command.Door("dlrp", os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }
