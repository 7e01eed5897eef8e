// Adcplint finds faults in the errors that Go code sends over the Ad Context
// Protocol. Run adcplint -h for its flags.
package main

import (
	"os"

	"github.com/adcplint/adcplint/internal/cli"
)

func main() {
	os.Exit(cli.Main())
}
