package report

import (
	"errors"
	"go/parser"
	"go/token"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/command/baseline"
	"github.com/adcplint/adcplint/internal/command/source"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

// parse writes src to api/name in dir, and gives a finding at each "bad".
func parse(t *testing.T, dir, name, src string) Package {
	t.Helper()
	path := filepath.Join(dir, "api", name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(src), 0o600)); err != nil {
		t.Fatal(err)
	}
	p := Package{token.NewFileSet(), &audit.Result{Checked: 1}}
	file, err := parser.ParseFile(p.Fset, path, nil, 0)
	if err != nil {
		t.Fatal(err)
	}
	for i := range len(src) {
		if pos := file.FileStart + token.Pos(i); strings.HasPrefix(src[i:], "bad") {
			p.Result.Findings = append(p.Result.Findings, audit.Finding{
				Rule: "sdkid", Kind: "missing", Level: audit.Error, Pos: pos, End: pos + 3, Message: "wrong", Code: "CONFLICT",
			})
		}
	}
	return p
}

// gather makes the report of a run in the folder api of the repository dir.
func gather(dir string, packages ...Package) *Report {
	return New(Dirs{Work: filepath.Join(dir, "api"), Repo: Resolve(dir)}, new(source.Files), packages, nil)
}

func reportOn(t *testing.T, src string) *Report {
	t.Helper()
	dir := t.TempDir()
	return gather(dir, parse(t, dir, "a.go", src))
}

func written(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var b strings.Builder
	if err := write(&b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

var wholeSight = Sight{Unwanted: func(Finding) bool { return false }, Covers: func(baseline.Key, bool) bool { return true }}

func expect(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func TestFindingsAreSortedAndNeverDoubled(t *testing.T) {
	dir := t.TempDir()
	src := "package p\nvar _ = bad" + strings.Repeat("\n", 8) + "var _ = bad\n"
	b := parse(t, dir, "b.go", src)
	slices.Reverse(b.Result.Findings)
	a := parse(t, dir, "a.go", "package p\nvar _ = bad\n")
	a.Result.Findings[0].Level = audit.Warning
	expect(t, written(t, gather(dir, b, a, parse(t, dir, "b.go", src)).WriteText),
		"a.go:2:9: warning: wrong (sdkid)\nb.go:2:9: wrong (sdkid)\nb.go:10:9: wrong (sdkid)\n")
}

func TestPlaces(t *testing.T) {
	for _, c := range []struct {
		name, src, path string
		want            Point
	}{
		{"CRLF", "package p\r\n\r\nvar _ = bad\r\n", "a.go", Point{3, 9, 9}},
		{"BOM", "\ufeffpackage bad\n", "a.go", Point{1, 12, 9}},
		{"non-ASCII", "package p\nvar é = \"😀\" + bad\n", "a.go", Point{2, 19, 16}},
		{"directive", "package p\n//line g.y:2:1\nvar _ = bad\n", "g.y", Point{2, 9, 9}},
		{"directive with no column", "package p\n//line g.y:2\nvar _ = bad\n", "g.y", Point{2, 1, 1}},
		{"directive to no file", "package p\n//line gone.y:2\nvar _ = bad\n", "a.go", Point{3, 9, 9}},
		{"directive past the end", "package p\n//line g.y:90\nvar _ = bad\n", "a.go", Point{3, 9, 9}},
	} {
		dir := t.TempDir()
		parse(t, dir, "g.y", "package p\nvar _ = 123\n")
		f := gather(dir, parse(t, dir, "a.go", c.src)).Findings[0]
		if f.Path != c.path || f.RepoPath != "api/"+c.path || f.From != c.want || f.To.compare(f.From) < 0 {
			t.Errorf("%s: got %+v, want %s %v", c.name, f.Place, c.path, c.want)
		}
	}
}

func TestDeclarations(t *testing.T) {
	var got []string
	for _, f := range reportOn(t, `package p // bad
// bad
func F() { _ = func() { bad() } }
func (s *Server[T]) Buy() { bad() }
type T struct{ X bad }
var (
	a = 1
	b, c = 2, bad
)
`).Findings {
		got = append(got, f.Key.Declaration)
	}
	if want := []string{"", "F", "F", "Server.Buy", "T", "b"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestIdentitySurvivesEdits(t *testing.T) {
	before := reportOn(t, "package p\nfunc F() { bad() }\nfunc Gone() { bad() }\n")
	after := reportOn(t, "package p\r\n\r\n// F moved.\r\nfunc F() {\r\n\tbad()\r\n\tbad()\r\n}\r\n")
	after.Findings[0].Message = "reworded"
	if old, same, second := before.Findings[0].fingerprint(), after.Findings[0].fingerprint(), after.Findings[1].fingerprint(); old != same || old == second {
		t.Errorf("fingerprints: %s became %s and %s", old, same, second)
	}
	before.Apply(baseline.Baseline{}, wholeSight)
	after.Apply(before.Baseline.Written, wholeSight)
	expect(t, written(t, after.WriteText), "a.go:5:2: reworded (sdkid)\na.go:6:2: wrong (sdkid)\n")
	expect(t, after.Summary(), "checked 1 AdCP error: 2 errors, 0 warnings; the baseline hides 0 findings and has 1 stale entry; "+
		"2 findings are shown, old and new, where an entry of the baseline is exceeded")
}

func TestFailureKeepsOtherFindings(t *testing.T) {
	dir := t.TempDir()
	p := parse(t, dir, "a.go", "package p\nvar _ = bad\n")
	p.Result.Failures = []audit.Failure{{Pos: p.Result.Findings[0].Pos, Function: "p.F", Cause: "boom"}}
	r := gather(dir, p)
	expect(t, r.NotFollowed[0].String(), "a.go:2:9: p.F was not followed: internal error: boom")
	expect(t, r.Summary(), "checked 1 AdCP error: 1 error, 0 warnings; 1 not followed; "+
		"the run is incomplete because adcplint could not judge 1 place: accept that with exclude or //adcplint:ignore coverage")
	contains(t, oneLine(t, r.WriteJSON), `"unchecked": 1`, `"unjudged": true`)
	contains(t, written(t, r.WriteGitHub), "::error title=adcplint::checked", "title=adcplint (not followed)::p.F was not followed")
	if invocation := readSARIF(t, r).Invocations[0]; *invocation.ExecutionSuccessful || len(invocation.ToolExecutionNotifications) != 1 {
		t.Errorf("the invocation is %+v", invocation)
	}
}
