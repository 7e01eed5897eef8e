// Idlevet runs the idle analyzer, alone or under go vet.
package main

import (
	"golang.org/x/tools/go/analysis/singlechecker"

	"github.com/adcplint/adcplint/internal/dev/bench/idle"
)

func main() { singlechecker.Main(idle.Analyzer) }
