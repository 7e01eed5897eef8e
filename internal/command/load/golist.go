package load

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/adcplint/adcplint/internal/lazy"
)

// listed is a package as go list describes it.
type listed struct {
	// ImportPath names a test variant as "path [tested.test]".
	ImportPath                         string
	Name, Dir, ForTest                 string
	Standard, DepOnly                  bool
	GoFiles, CgoFiles, CompiledGoFiles []string
	IgnoredGoFiles                     []string
	Imports                            []string
	ImportMap                          map[string]string
	Module                             *struct{ Path, Version, GoVersion string }
	Error                              *struct{ Pos, Err string }
}

// listedFields spares go list the work of the other fields, such as hashing
// every file to tell whether a package is stale.
const listedFields = "ImportPath,Name,Dir,ForTest,Standard,DepOnly,GoFiles,CgoFiles,IgnoredGoFiles,Imports,ImportMap,Module,Error"

// A listing is the answer of one go list.
type listing struct {
	// packages has each package after those that it imports.
	packages []*listed
	// unmatched holds the patterns that match no package.
	unmatched []string
}

var unmatchedWarning = lazy.Regexp(`(?m)^go: warning: (".*") matched no packages`)

// goList lists the module's packages and their dependencies. With compiled,
// it also runs cgo and names the files that the compiler would get.
func goList(ctx context.Context, cfg Config, m Module, compiled bool) (*listing, error) {
	args := []string{"list", "-e", "-deps", "-pgo=off", "-buildvcs=false", "-test=" + strconv.FormatBool(cfg.Tests)}
	if compiled {
		args = append(args, "-compiled", "-json=CompiledGoFiles,"+listedFields)
	} else {
		args = append(args, "-json="+listedFields)
	}
	if cfg.Tags != "" {
		args = append(args, "-tags="+cfg.Tags)
	}
	if cfg.overlayFile != "" {
		args = append(args, "-overlay="+cfg.overlayFile)
	}
	stdout, stderr, err := goCommand(ctx, m, append(append(args, "--"), m.Patterns...)...)
	if err != nil {
		return nil, err
	}
	l := new(listing)
	for _, match := range unmatchedWarning().FindAllStringSubmatch(stderr, -1) {
		if pattern, err := strconv.Unquote(match[1]); err == nil {
			l.unmatched = append(l.unmatched, pattern)
		}
	}
	for decoder := json.NewDecoder(stdout); ; {
		p := new(listed)
		if err := decoder.Decode(p); errors.Is(err, io.EOF) {
			return l, nil
		} else if err != nil {
			return nil, fmt.Errorf("reading the output of go list: %w", err)
		}
		l.packages = append(l.packages, p)
	}
}

// interruptGrace is how long an interrupted go command has before it is killed.
const interruptGrace = 200 * time.Millisecond

func goCommand(ctx context.Context, m Module, args ...string) (stdout io.Reader, stderr string, err error) {
	var out, diagnostics bytes.Buffer
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = m.Dir
	cmd.Env = append(cmd.Environ(), m.Env...)
	cmd.Stdout, cmd.Stderr = &out, &diagnostics
	// An interrupt lets the go command remove its temporary files.
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.WaitDelay = interruptGrace
	// A group of its own can't ask for a password, as a download may have to.
	if slices.Contains(args, "-compiled") {
		err = runAsGroup(cmd)
	} else {
		err = cmd.Run()
	}
	stderr = strings.TrimSpace(diagnostics.String())
	switch {
	case ctx.Err() != nil:
		return nil, "", ctx.Err()
	case errors.Is(err, exec.ErrNotFound):
		return nil, "", errNoGo
	case err != nil && isNewer(requiredGo(stderr)):
		return nil, "", needsNewerGo(stderr)
	case err != nil && stderr != "":
		return nil, "", fmt.Errorf("go %s failed in %s: %s", args[0], m.Dir, stderr)
	case err != nil:
		return nil, "", fmt.Errorf("go %s failed in %s: %w", args[0], m.Dir, err)
	}
	return &out, stderr, nil
}
