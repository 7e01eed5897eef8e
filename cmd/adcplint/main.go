// Adcplint finds faults in the errors that Go code sends over the Ad Context
// Protocol. Run adcplint -h for its flags.
package main

import (
	"os"

	"github.com/adcplint/adcplint/internal/command"
)

func main() {
	os.Exit(command.Main())
}
