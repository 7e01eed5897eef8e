// Command custom-gcl is golangci-lint with the adcplint plugin. It is what
// `golangci-lint custom` builds, without that command's clone from GitHub.
package main

import (
	"fmt"
	"os"
	"runtime"

	"github.com/golangci/golangci-lint/v2/pkg/commands"
	"github.com/golangci/golangci-lint/v2/pkg/exitcodes"

	_ "github.com/adcplint/adcplint/golangci"
)

func main() {
	// Given no version, golangci-lint keys its cache by the binary's hash, so a
	// rebuilt plugin doesn't get the findings of the last one.
	if err := commands.Execute(commands.BuildInfo{GoVersion: runtime.Version()}); err != nil {
		fmt.Fprintln(os.Stderr, "custom-gcl:", err)
		os.Exit(exitcodes.Failure)
	}
}
