package integration

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

type action struct {
	Inputs map[string]struct{ Default string }
	Runs   struct {
		Steps []struct {
			Name, Shell, Run string
			Dir              string `yaml:"working-directory"`
			Env              map[string]string
		}
	}
}

type inputs map[string]string

var inputExpression = regexp.MustCompile(`^\$\{\{ inputs\.([a-z-]+) \}\}$`)

// runAction runs the steps of action.yml as GitHub's runner does, and returns
// the outcome of the last, or of the first that fails.
func runAction(t *testing.T, workspace shell, with inputs) (o outcome) {
	t.Helper()
	a := shipped[action](t, "action.yml")
	expand := func(expression string) string {
		match := inputExpression.FindStringSubmatch(expression)
		if match == nil {
			return expression
		}
		input, ok := a.Inputs[match[1]]
		if !ok {
			t.Fatalf("%s is not declared", expression)
		}
		if value, ok := with[match[1]]; ok {
			return value
		}
		return input.Default
	}
	for _, step := range a.Runs.Steps {
		if step.Shell != "bash" || strings.Contains(step.Run, "${{") {
			t.Fatalf("step %q must be bash, with no expression spliced in", step.Name)
		}
		s := workspace.with("GITHUB_ACTION_PATH="+checkout, "GITHUB_WORKSPACE="+workspace.dir, "RUNNER_TEMP="+filepath.Join(scratch, "runner temp"))
		// Where these tests run on GitHub, they must not write to the real job's summary.
		s.env = append([]string{"GITHUB_STEP_SUMMARY="}, s.env...)
		s.dir = filepath.Join(s.dir, expand(step.Dir))
		for name, value := range step.Env {
			s = s.with(name + "=" + expand(value))
		}
		if o = s.run(t, "bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", step.Run); o.exit != 0 {
			break
		}
	}
	return o
}

func TestAction(t *testing.T) {
	// The seller's GOFLAGS would break the build of adcplint, which has no vendor folder.
	s := newSeller(t).with("GOFLAGS=-mod=vendor")
	s.must(t, adcplint(t), "-write-baseline=known findings.json")
	check(t, os.Mkdir(filepath.Join(s.dir, "plain"), 0o777))
	s.write(t, "plain/plain.go", "package plain\n")
	s.write(t, "plain/stale.go", "package plain\n\n//adcplint:ignore sdkid long since mended\nconst C = 1\n")

	for _, test := range []struct {
		name              string
		with              inputs
		exit, annotations int
	}{
		{"defaults", nil, 3, 5},
		{"args", inputs{"args": "-enable=sdkid,retryrange\n-no-warnings"}, 3, 2},
		{"baseline", inputs{"baseline": "known findings.json"}, 0, 1},
		{"fail-on", inputs{"baseline": "known findings.json", "fail-on": "warning"}, 3, 1},
		{"working-directory", inputs{"working-directory": "plain", "require-errors": "false"}, 0, 1},
		{"packages", inputs{"packages": ". ./wire"}, 3, 4},
		{"no such package", inputs{"packages": "./missing"}, 1, 0},
		{"bad input", inputs{"fail-on": "never"}, 2, 0},
	} {
		t.Run(test.name, func(t *testing.T) {
			o := runAction(t, s, test.with)
			if got := strings.Count(o.stdout, " file="); o.exit != test.exit || got != test.annotations {
				t.Errorf("want exit %d and %d annotations, got %v", test.exit, test.annotations, o)
			}
		})
	}

	t.Run("no AdCP error fails", func(t *testing.T) {
		if o := runAction(t, s, inputs{"packages": "./plain"}); o.exit == 0 || !strings.Contains(o.stdout, "require-errors") {
			t.Errorf("got %v", o)
		}
	})

	t.Run("sarif-file", func(t *testing.T) {
		o := runAction(t, s, inputs{"sarif-file": "the results.sarif"})
		var log struct{ Runs []struct{ Results []any } }
		check(t, json.Unmarshal([]byte(s.read(t, "the results.sarif")), &log))
		if o.exit != 3 || strings.Count(o.stdout, " file=") != 5 || len(log.Runs) != 1 || len(log.Runs[0].Results) != 5 {
			t.Errorf("want 5 findings in both forms, got %+v and %v", log, o)
		}
	})

	t.Run("a failed demand is annotated", func(t *testing.T) {
		s := newSeller(t)
		s.write(t, "pro.go", "//go:build pro\n\npackage seller\n\nvar code = \"CONFLICT\"\n")
		o := runAction(t, s, inputs{"require-coverage": "true", "args": "-enable=errorleak"})
		if o.exit != 3 || !strings.HasPrefix(o.stdout, "::error title=adcplint::") || !strings.Contains(o.stdout, "::error file=pro.go,") {
			t.Errorf("got %v", o)
		}
	})

	t.Run("a problem costs no finding", func(t *testing.T) {
		summary := s.with("GITHUB_STEP_SUMMARY=" + filepath.Join(s.dir, "job summary"))
		o := runAction(t, summary, inputs{"sarif-file": "broken.sarif", "packages": "./... ./missing"})
		if o.exit != 1 || strings.Count(o.stdout, " file=") != 5 || strings.Count(s.read(t, "broken.sarif"), `"ruleId"`) != 5 ||
			strings.Count(s.read(t, "job summary"), ".go:") != 5 || !strings.Contains(o.stderr, "plain/stale.go:3:1  warning") {
			t.Errorf("want 5 findings in every form, got %v", o)
		}
	})

	t.Run("the settings file applies", func(t *testing.T) {
		s.write(t, "plain/.adcplint.yml", "fail-on: warning\n")
		if o := runAction(t, s, inputs{"working-directory": "plain", "require-errors": ""}); o.exit != 3 || strings.Contains(o.stderr, "require-errors") {
			t.Errorf("got %v", o)
		}
	})

	t.Run("inputs stay data", func(t *testing.T) {
		const name = `a"; $(echo b) 'c' *.json`
		s.write(t, name, s.read(t, "known findings.json"))
		if o := runAction(t, s, inputs{"baseline": name}); o.exit != 0 {
			t.Errorf("the baseline %s was not read: %v", name, o)
		}
		if o := runAction(t, s, inputs{"args": "-enable=$(pwd)"}); o.exit != 2 || !strings.Contains(o.stderr, `unknown rule "$(pwd)"`) {
			t.Errorf("got %v", o)
		}
	})
}

func TestActionBuildsWithTheSellersToolchain(t *testing.T) {
	// The go command looks for a toolchain on PATH before it downloads one.
	bin := shell{dir: t.TempDir()}
	check(t, os.WriteFile(filepath.Join(bin.dir, "go1.99.0"), []byte(`#!/bin/sh
if [ "$1" = env ]; then echo go1.99.0; else echo "go1.99.0 $1"; exit 7; fi
`), 0o700))
	for _, module := range []string{".", "nested one"} {
		s := newSeller(t).with("GOTOOLCHAIN=auto", "GOPROXY=off", "PATH="+bin.dir+string(os.PathListSeparator)+os.Getenv("PATH"))
		check(t, os.MkdirAll(filepath.Join(s.dir, module), 0o777))
		s.write(t, filepath.Join(module, "go.mod"), "module example.com/newer\n\ngo 1.26.0\n\ntoolchain go1.99.0\n")
		if o := runAction(t, s, nil); o.stdout != "go1.99.0 build\n" {
			t.Errorf("with the toolchain line in %q: %v", module, o)
		}
	}
}
