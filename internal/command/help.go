package command

import (
	_ "embed"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/adcplint/adcplint/internal/command/report"
	"github.com/adcplint/adcplint/internal/rule/catalog"
	"github.com/adcplint/adcplint/internal/rule/directive"
	"github.com/adcplint/adcplint/internal/spec"
)

//go:embed usage.txt
var usageHead string

func usage() string {
	var b strings.Builder
	b.WriteString(usageHead)
	for _, rule := range catalog.All {
		fmt.Fprintf(&b, "  %-16s %s\n", rule.Name, report.Manual{Doc: rule.Doc}.Summary())
	}
	return b.String()
}

// manuals covers every name that a finding can carry.
func manuals() []report.Manual {
	var list []report.Manual
	for _, rule := range catalog.All {
		list = append(list, report.Manual{Rule: rule.Name, Doc: rule.Doc})
	}
	return append(list, report.Manual{Rule: directive.Rule, Doc: directive.Doc})
}

func versionLine() string {
	return fmt.Sprintf("adcplint %s, AdCP %s, built with %s\n", buildVersion(), spec.DefaultRelease.Version(), runtime.Version())
}

func buildVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
