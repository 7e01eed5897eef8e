// This is golangci-lint with adcplint and the idle analyzer as plugins.
package main

import (
	"log"

	"github.com/golangci/golangci-lint/v2/pkg/commands"
	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis"

	_ "github.com/adcplint/adcplint/golangci"
	"github.com/adcplint/adcplint/internal/dev/bench/idle"
)

type idlePlugin struct{}

func (idlePlugin) BuildAnalyzers() ([]*analysis.Analyzer, error) {
	return []*analysis.Analyzer{idle.Analyzer}, nil
}

func (idlePlugin) GetLoadMode() string { return register.LoadModeTypesInfo }

func main() {
	register.Plugin("idle", func(any) (register.LinterPlugin, error) { return idlePlugin{}, nil })
	if err := commands.Execute(commands.BuildInfo{Version: "2.15.0"}); err != nil {
		log.Fatal(err)
	}
}
