package command

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/command/config"
	"github.com/adcplint/adcplint/internal/command/report"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

// excludeKey is the one key of the settings file that is no flag.
const excludeKey = "exclude"

// oneRunFlags say what one run is to do. In a file they would turn every run of
// the gate into something else.
var oneRunFlags = []string{"catalog", "config", "diff", "explain", "fix", "inventory", "prune-baseline", "version", "why", "write-baseline"}

// readSettings applies the settings file, if there is one, under the flags given.
func (o *options) readSettings(flags *flag.FlagSet) error {
	path := o.config
	if path == "" {
		var err error
		if path, err = findSettings(); path == "" {
			return err
		}
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return fmt.Errorf("cannot read the settings: %w", err)
	}
	settings, err := config.Parse(data)
	if err == nil {
		err = o.applySettings(flags, filepath.Dir(path), settings)
	}
	if fault, ok := errors.AsType[*config.Error](err); ok {
		return fmt.Errorf("%s:%d: %w", path, fault.Line, fault.Err)
	}
	return err
}

// findSettings returns the path of the nearest settings file, or "".
func findSettings() (string, error) {
	dirs, err := findDirs()
	if err != nil {
		return "", nil // The check reports that, and not as bad usage.
	}
	work := report.Resolve(dirs.Work)
	start := work
	if rel, err := filepath.Rel(dirs.Repo, work); err != nil || !filepath.IsLocal(rel) {
		start = dirs.Work
	}
	path, err := config.Find(start, dirs.Repo)
	if short, relErr := filepath.Rel(work, path); relErr == nil {
		path = short
	}
	return path, err
}

func (o *options) applySettings(flags *flag.FlagSet, dir string, settings []config.Setting) error {
	// The file is checked whole and by itself, whatever this run's flags override.
	alone, err := newOptions()
	if err != nil {
		return err
	}
	aloneFlags, overridden := alone.flags(), o.overridden(flags)
	for _, s := range settings {
		if err := alone.set(aloneFlags, dir, s); err != nil {
			return err
		}
		if err := alone.validate(aloneFlags); err != nil {
			return &config.Error{Line: s.Line, Err: err}
		}
		// A committed catalogue doesn't change with the format of the findings.
		isOtherFormat := o.catalog || o.inventory && inventoryWriters[alone.format] == nil
		if overridden[s.Key] || s.Key == "format" && isOtherFormat {
			continue
		}
		if err := o.set(flags, dir, s); err != nil {
			return err
		}
	}
	return nil
}

// overridden returns the keys that the command line sets, or would contradict.
func (o *options) overridden(flags *flag.FlagSet) map[string]bool {
	keys, given := make(map[string]bool), o.given(flags)
	flags.Visit(func(f *flag.Flag) { keys[f.Name] = true })
	for _, e := range excludes {
		for _, name := range e.flags {
			keys[name] = keys[name] || given[e.mode]
		}
	}
	keys["baseline"] = keys["baseline"] || o.baseline != ""
	keys["disable"] = keys["disable"] || given["enable"]
	keys["fail-on"] = keys["fail-on"] || given[noWarningsFlag]
	keys[noWarningsFlag] = keys[noWarningsFlag] || o.failOn == audit.Warning
	return keys
}

// set gives a setting of the file in dir to its flag.
func (o *options) set(flags *flag.FlagSet, dir string, s config.Setting) error {
	f := flags.Lookup(s.Key)
	switch {
	case slices.Contains(oneRunFlags, s.Key):
		return &config.Error{Line: s.Line, Err: fmt.Errorf("%s is for one run; give -%[1]s on the command line", s.Key)}
	case f == nil && s.Key != excludeKey:
		return &config.Error{Line: s.Line, Err: fmt.Errorf("unknown key %q; the keys are %s", s.Key, strings.Join(settingKeys(flags), ", "))}
	}
	var texts []string
	for _, v := range s.Values {
		text, err := flagText(f, dir, v)
		if err == nil && f == nil {
			err = o.addExclusion(dir, text)
		} else if err == nil {
			err = flags.Set(s.Key, text)
		}
		if err != nil {
			return &config.Error{Line: v.Line, Err: fmt.Errorf("invalid value %q for %s: %w", v.Text, s.Key, err)}
		}
		texts = append(texts, text)
	}
	switch {
	case len(texts) < 2 || f == nil:
	case s.Key == "tags":
		o.tags = strings.Join(texts, ",") // As for go build, a repeated -tags doesn't add up.
	case !strings.Contains(f.Value.String(), ",") || isFileFlag(f):
		// A list flag has kept every value, and any other only the last.
		return &config.Error{Line: s.Line, Err: fmt.Errorf("%s takes one value, not a list", s.Key)}
	}
	return nil
}

// flagText returns a value as the command line would give it to f, which may be nil.
func flagText(f *flag.Flag, dir string, v config.Value) (string, error) {
	if f == nil {
		return v.Text, nil
	}
	if b, ok := f.Value.(interface{ IsBoolFlag() bool }); ok && b.IsBoolFlag() {
		return v.Bool()
	}
	if isFileFlag(f) && v.Text != "" && !filepath.IsAbs(v.Text) {
		// The file is shared between systems, so either slash separates.
		return filepath.Join(dir, strings.ReplaceAll(v.Text, `\`, "/")), nil
	}
	return v.Text, nil
}

func (o *options) addExclusion(dir, pattern string) error {
	// A relative dir starts at the working directory itself, not at a link to it.
	if work, err := os.Getwd(); err == nil && !filepath.IsAbs(dir) {
		dir = filepath.Join(report.Resolve(work), dir)
	}
	o.exclude.Dir = dir
	return o.exclude.Add(pattern)
}

func settingKeys(flags *flag.FlagSet) []string {
	keys := []string{excludeKey}
	flags.VisitAll(func(f *flag.Flag) {
		if !slices.Contains(oneRunFlags, f.Name) {
			keys = append(keys, f.Name)
		}
	})
	slices.Sort(keys)
	return keys
}
