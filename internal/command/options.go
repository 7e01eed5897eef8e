package command

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint"
	"github.com/adcplint/adcplint/internal/command/config"
	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/rule/catalog"
	"github.com/adcplint/adcplint/internal/spec"
)

// Flags of the analyzer. The command's name for the first is -test.
const (
	testFilesFlag  = "test-files"
	noWarningsFlag = "no-warnings"
)

type options struct {
	// analyzer holds the settings, which its own flags check and store.
	analyzer *analysis.Analyzer
	patterns []string
	tags     string
	config   string
	exclude  config.Exclusions

	failOn                         audit.Level
	requireErrors, requireCoverage bool
	requireLevel                   complianceLevel
	baseline                       string

	format                 format
	trace, listStale       bool
	sarifFile, summaryFile string

	writeBaseline string
	prune         bool
	fix, diff     bool
	inventory     bool
	catalog       bool
	version       bool
	// explanation is what -explain prints of its topic.
	topic, explanation string
}

func newOptions() (*options, error) {
	analyzer, err := adcplint.New(adcplint.Settings{})
	return &options{analyzer: analyzer, format: formatText, failOn: audit.Error}, err
}

// parseOptions reads the command line and the settings file.
func parseOptions(args []string) (*options, error) {
	o, err := newOptions()
	if err != nil {
		return nil, err
	}
	flags := o.flags()
	if err := flags.Parse(joinPruneFile(args)); err != nil {
		return nil, err
	}
	o.patterns = flags.Args()
	// The manual of a rule doesn't depend on the settings, and may help to mend them.
	if !o.version && manualOf(o.topic) == "" {
		if err := o.readSettings(flags); err != nil {
			return nil, err
		}
	}
	if o.given(flags)["explain"] {
		if o.explanation, err = explain(o.topic, spec.Release(o.setting("adcp"))); err != nil {
			return nil, err
		}
	}
	if err := o.validate(flags); err != nil {
		return nil, err
	}
	if err := o.checkOutputs(); err != nil {
		return nil, err
	}
	if (o.prune || o.listStale) && o.baseline == "" {
		return nil, errors.New("-prune-baseline and -list-stale need a baseline: give -baseline, or set it in the settings file")
	}
	if len(o.patterns) == 0 {
		o.patterns = []string{"./..."}
	}
	return o, nil
}

// flags have no descriptions here: usage.txt groups and describes them.
func (o *options) flags() *flag.FlagSet {
	flags := flag.NewFlagSet("adcplint", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	o.analyzer.Flags.VisitAll(func(f *flag.Flag) {
		if f.Name == testFilesFlag {
			flags.Var(f.Value, "test", "")
		} else {
			flags.Var(f.Value, f.Name, "")
		}
	})
	flags.StringVar(&o.tags, "tags", "", "")
	flags.Func("format", "", oneOf(&o.format, formatText, formatJSON, formatSARIF, formatGitHub, formatMarkdown))
	flags.Func("fail-on", "", oneOf(&o.failOn, audit.Error, audit.Warning))
	flags.BoolVar(&o.requireErrors, "require-errors", false, "")
	flags.BoolVar(&o.requireCoverage, "require-coverage", false, "")
	flags.Func("require-level", "", o.requireLevel.Set)
	flags.Var((*fileName)(&o.config), "config", "")
	flags.BoolVar(&o.trace, "trace", false, "")
	flags.Var((*fileName)(&o.sarifFile), "sarif-file", "")
	flags.Var((*fileName)(&o.summaryFile), "summary-file", "")
	flags.Var((*fileName)(&o.baseline), "baseline", "")
	flags.Var((*fileName)(&o.writeBaseline), "write-baseline", "")
	flags.Var(pruneValue{o}, "prune-baseline", "")
	flags.BoolVar(&o.listStale, "list-stale", false, "")
	flags.BoolVar(&o.fix, "fix", false, "")
	flags.BoolVar(&o.diff, "diff", false, "")
	flags.BoolVar(&o.inventory, "inventory", false, "")
	flags.BoolVar(&o.catalog, "catalog", false, "")
	flags.BoolVar(&o.version, "version", false, "")
	flags.Func("explain", "", func(topic string) error {
		o.topic = topic
		return nil
	})
	return flags
}

// excludes lists, for each mode, the flags that it would have to ignore.
var excludes = []struct {
	mode  string
	flags []string
}{
	{"version", []string{"explain", "inventory", "catalog", "write-baseline", "prune-baseline", "fix", "diff"}},
	{"explain", []string{"inventory", "catalog", "write-baseline", "prune-baseline", "fix", "diff", "format"}},
	{"inventory", []string{"write-baseline", "prune-baseline", "baseline", "list-stale", "fix", "diff", "fail-on", "trace"}},
	{"catalog", []string{"inventory", "write-baseline", "prune-baseline", "baseline", "list-stale", "fix", "diff", "fail-on", "trace"}},
	{"write-baseline", []string{"prune-baseline", "baseline", "list-stale", "fix", "diff", "format", "trace"}},
	{"diff", []string{"format", "prune-baseline"}},
}

func (o *options) validate(flags *flag.FlagSet) error {
	for _, pattern := range o.patterns {
		if strings.HasPrefix(pattern, "-") {
			return fmt.Errorf("%s follows a package; put flags before the packages", pattern)
		} else if pattern == "" {
			return errors.New("an empty argument names no package")
		}
	}
	given := o.given(flags)
	for _, e := range excludes {
		for _, name := range e.flags {
			if given[e.mode] && given[name] {
				return fmt.Errorf("-%s can't be combined with -%s", e.mode, name)
			}
		}
	}
	switch {
	case (o.version || o.explanation != "") && len(o.patterns) > 0:
		return fmt.Errorf("unexpected argument %q: -version and -explain take no packages", o.patterns[0])
	case o.inventory && inventoryWriters[o.format] == nil:
		return fmt.Errorf("-inventory has no -format=%s; choose text, json or markdown", o.format)
	case o.catalog && catalogWriters[o.format] == nil:
		return fmt.Errorf("-catalog has no -format=%s; choose markdown or json", o.format)
	case o.listWriters() == nil && findingWriters[o.format] == nil:
		return fmt.Errorf("-format=%s needs -inventory or -catalog", o.format)
	case given[noWarningsFlag] && o.failOn == audit.Warning:
		return errors.New("-no-warnings can't be combined with -fail-on=warning")
	case len(o.list("disable")) > 0 && !slices.ContainsFunc(catalog.Names(), o.runs):
		return errors.New("-enable and -disable leave no rule to run")
	}
	return nil
}

// given returns the flags that are set. One that only spells out its default
// contradicts nothing.
func (o *options) given(flags *flag.FlagSet) map[string]bool {
	given := make(map[string]bool)
	flags.Visit(func(f *flag.Flag) { given[f.Name] = f.Value.String() != "false" })
	given["format"] = o.format != formatText
	given["fail-on"] = o.failOn != audit.Error
	return given
}

// setting returns the value of one of the analyzer's flags.
func (o *options) setting(name string) string {
	return o.analyzer.Flags.Lookup(name).Value.String()
}

func (o *options) list(name string) []string {
	return strings.FieldsFunc(o.setting(name), func(r rune) bool { return r == ',' })
}

func (o *options) runs(rule string) bool {
	enabled := o.list("enable")
	return (len(enabled) == 0 || slices.Contains(enabled, rule)) && !slices.Contains(o.list("disable"), rule)
}

func (o *options) tests() bool { return o.setting(testFilesFlag) == "true" }

func (o *options) generated() bool { return o.setting("generated") == "true" }
