package load

import (
	"errors"
	"fmt"
	"go/token"
	"go/version"
	"path/filepath"
	"runtime"
	"strings"
)

var errNoGo = errors.New("the go command is not on PATH; adcplint needs it to find packages (https://go.dev/dl)")

func needsNewerGo(cause string) error {
	return fmt.Errorf("%s; this code needs a newer Go than the %s that adcplint was built with: "+
		"install that Go, then rebuild with `go install ./cmd/adcplint` in adcplint's source", cause, runtime.Version())
}

// isNewer reports whether goVersion is of a later language than this build knows.
func isNewer(goVersion string) bool {
	built := version.Lang(runtime.Version())
	return built != "" && version.Compare(version.Lang(goVersion), built) > 0
}

// requiredGo returns the version that the go command says it lacks. Where it
// names none, the result is no valid version.
func requiredGo(stderr string) string {
	_, rest, _ := strings.Cut(stderr, "requires go >= ")
	number, _, _ := strings.Cut(rest, " ")
	return "go" + number
}

// codeProblem describes a syntax or type error, unless its likely cause is
// that this build's parser and type checker are too old for the code.
func (n *node) codeProblem(pos token.Position, kind, message string) error {
	switch {
	case isNewer(n.goVersion()):
		return needsNewerGo(fmt.Sprintf("module %s asks for %s", n.Module.Path, n.goVersion()))
	case n.Standard, strings.Contains(message, "requires newer Go version"):
		return needsNewerGo(fmt.Sprintf("%s: %s", pos, message))
	}
	return fmt.Errorf("%s: %s: %s", pos, kind, message)
}

// listProblem describes the error that go list found in p.
func listProblem(p *listed) error {
	text := strings.TrimSpace(p.Error.Err)
	if p.Error.Pos != "" {
		return fmt.Errorf("%s: %s", p.Error.Pos, text)
	}
	if strings.Contains(text, p.ImportPath) {
		return errors.New(text)
	}
	return fmt.Errorf("package %s: %s", p.ImportPath, text)
}

// tidy drops the repeats that test variants and modules cause, and makes a
// leading path relative to dir.
func tidy(problems []error, dir string) []error {
	var kept []error
	seen := map[string]bool{}
	for _, problem := range problems {
		if text, ok := strings.CutPrefix(problem.Error(), dir+string(filepath.Separator)); ok {
			problem = errors.New(text)
		}
		if !seen[problem.Error()] {
			seen[problem.Error()] = true
			kept = append(kept, problem)
		}
	}
	return kept
}
