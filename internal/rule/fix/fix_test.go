package fix_test

import (
	"bytes"
	"flag"
	"fmt"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/singlechecker"

	"github.com/adcplint/adcplint/internal/rule/fix"
	"github.com/adcplint/adcplint/internal/spec"
)

const asChecker = "FIX_TEST_AS_CHECKER"

// TestMain lets the test binary stand in for a command, so that the fixes go
// through singlechecker's own merging.
func TestMain(m *testing.M) {
	if os.Getenv(asChecker) != "" {
		singlechecker.Main(&analysis.Analyzer{Name: "requests", Doc: "offer the fixes that comments ask for", Run: offerFixes})
	}
	m.Run()
}

var update = flag.Bool("update", false, "rewrite the golden files")

// offerFixes obeys comments of the form "//@ method anchor arguments; ...".
// The anchor is text on the comment's line, with ‸ at the position to pass.
func offerFixes(pass *analysis.Pass) (any, error) {
	fixer := fix.New(pass)
	for _, file := range pass.Files {
		lines := pass.Fset.File(file.FileStart)
		source, err := pass.ReadFile(lines.Name())
		if err != nil {
			return nil, err
		}
		for i, line := range strings.Split(string(source), "\n") {
			code, requests, ok := strings.Cut(line, "//@ ")
			if !ok {
				continue
			}
			for request := range strings.SplitSeq(requests, "; ") {
				words := strings.Fields(request)
				offset := locate(code, words[1])
				if offset < 0 {
					return nil, fmt.Errorf("no %s in %s", words[1], code)
				}
				pos := lines.LineStart(i+1) + token.Pos(offset)
				if offered := call(fixer, words[0], pos, words[2:]); offered != nil {
					pass.Report(analysis.Diagnostic{Pos: pos, Message: request, SuggestedFixes: []analysis.SuggestedFix{*offered}})
				}
			}
		}
	}
	return nil, nil
}

func locate(text, anchor string) int {
	before, after, _ := strings.Cut(anchor, "‸")
	start := strings.Index(text, before+after)
	if start < 0 {
		return -1
	}
	return start + len(before)
}

func call(fixer *fix.Fixer, method string, pos token.Pos, args []string) *analysis.SuggestedFix {
	switch method {
	case "set":
		return fixer.SetMember(pos, spec.Key(args[0]), args[1])
	case "replace":
		return fixer.ReplaceString(pos, args[0], args[1])
	case "rename":
		return fixer.RenameKey(pos, args[0], args[1])
	case "seconds":
		return fixer.ToSeconds(pos)
	case "omitempty":
		return fixer.Omit(pos, fix.OmitEmpty)
	}
	panic("unknown method " + method)
}

// TestGolden compares each fixed file with its .golden twin, or with itself
// where it has none.
func TestGolden(t *testing.T) {
	t.Run("LF", func(t *testing.T) { testGolden(t, func(source []byte) []byte { return source }) })
	t.Run("BOM and CRLF", func(t *testing.T) {
		testGolden(t, func(source []byte) []byte {
			return append([]byte("\uFEFF"), bytes.ReplaceAll(source, []byte("\n"), []byte("\r\n"))...)
		})
	})
}

func testGolden(t *testing.T, save func([]byte) []byte) {
	const seller = "testdata/seller"
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(seller)))
	sources, err := filepath.Glob(seller + "/*/*.go")
	must(t, err)
	copyOf := func(source string) string { return filepath.Join(dir, source[len(seller):]) }
	for _, source := range sources {
		must(t, os.WriteFile(copyOf(source), save(read(t, source)), 0o600))
	}

	self, err := os.Executable()
	must(t, err)
	run(t, dir, self, "-fix", "./...")
	run(t, dir, "go", "build", "./...")
	run(t, dir, "go", "test", "-vet=off", "./waits")

	for _, source := range sources {
		got, want := read(t, copyOf(source)), save(read(t, source))
		if *update && !bytes.Equal(got, want) {
			must(t, os.WriteFile(source+".golden", got, 0o600))
		}
		if golden, err := os.ReadFile(source + ".golden"); err == nil {
			want = golden
		}
		if !bytes.Equal(got, want) {
			t.Errorf("%s became:\n%s\nwant:\n%s", source, got, want)
		}
	}
}

func run(t *testing.T, dir, name string, args ...string) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), asChecker+"=1", "GOWORK=off")
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v: %v\n%s", cmd, err, output)
	}
}

func read(t *testing.T, name string) []byte {
	t.Helper()
	content, err := os.ReadFile(name)
	must(t, err)
	return content
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
