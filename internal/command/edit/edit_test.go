package edit

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/command/source"
)

const (
	before = "package p\n\nvar _ = T{\n\tA: 1,\n}\n"
	after  = "package p\n\nvar _ = T{\n\tA:    1,\n\tLong: 2,\n}\n"
)

func insert(src, mark, text string) Edit {
	at := strings.Index(src, mark)
	return Edit{"a.go", at, at, text}
}

func planFor(src string, fixes ...Fix) Plan {
	return NewPlan(fixes, func(file string) ([]byte, error) {
		if file != "a.go" {
			return nil, source.ErrChanged
		}
		return []byte(src), nil
	})
}

func TestOnlyTheFixedBytesChange(t *testing.T) {
	windows := func(s string) string { return "\ufeff" + strings.ReplaceAll(s, "\n", "\r\n") }
	const untidy = "package p\nimport (\"os\"; \"io\")\nvar  _ = T{\n\tA: 1,\n%}"
	const mixed = "package p\n\nvar _ = T{\r\n\tA: 1,\r\n%}\r\n"
	fill := func(src, text string) string { return strings.Replace(src, "%", text, 1) }
	for name, c := range map[string]struct{ old, want string }{
		"formatted":         {before, after},
		"formatted Windows": {windows(before), windows(after)},
		"untidy":            {fill(untidy, ""), fill(untidy, "\tLong: 2,\n")},
		"untidy Windows":    {windows(fill(untidy, "")), windows(fill(untidy, "\tLong: 2,\n"))},
		"mixed line ends":   {fill(mixed, ""), fill(mixed, "\tLong: 2,\r\n")},
	} {
		plan := planFor(c.old, Fix{insert(c.old, "}", "\tLong: 2,\n")})
		if len(plan.Changes) != 1 || string(plan.Changes[0].New) != c.want {
			t.Errorf("%s: got %q, want %q", name, plan.Changes, c.want)
		}
	}
}

func TestMerging(t *testing.T) {
	const src = "package p\n\nvar _ = T{A: 1}\n"
	one := strings.Index(src, "1")
	b, c := insert(src, "}", ", B: 2"), insert(src, "}", ", C: 3")
	seven, eight := Edit{"a.go", one, one + 1, "7"}, Edit{"a.go", one, one + 1, "8"}
	for name, test := range map[string]struct {
		fixes             []Fix
		want              string
		deferred, refused int
	}{
		"identical":      {[]Fix{{b}, {b, seven}, {seven}}, "T{A: 7, B: 2}", 0, 0},
		"one point":      {[]Fix{{b}, {c}}, "T{A: 1, B: 2, C: 3}", 0, 0},
		"overlap":        {[]Fix{{seven}, {b, eight}}, "T{A: 7}", 1, 0},
		"a changed file": {[]Fix{{seven, {File: "b.go"}}, {b}}, "T{A: 1, B: 2}", 0, 1},
		"bad syntax":     {[]Fix{{insert(src, "}", "(")}}, "", 0, 1},
		"past the end":   {[]Fix{{{"a.go", 900, 901, ""}}}, "", 0, 1},
	} {
		plan, got := planFor(src, test.fixes...), ""
		for _, change := range plan.Changes {
			_, got, _ = strings.Cut(strings.TrimSpace(string(change.New)), "= ")
		}
		if got != test.want || plan.Deferred != test.deferred || len(plan.Refused) != test.refused {
			t.Errorf("%s: got %s, %d deferred, refused %v", name, got, plan.Deferred, plan.Refused)
		}
	}
}

func TestWrite(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs modes and links")
	}
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "a.go")
	change := Change{link, []byte(before), []byte(after)}
	if err := errors.Join(os.WriteFile(target, change.Old, 0o600), os.Chmod(target, 0o766), os.Symlink(target, link), change.Write()); err != nil {
		t.Fatal(err)
	}
	change.New = nil
	if err := change.Write(); !errors.Is(err, source.ErrChanged) {
		t.Errorf("over a changed file: %v", err)
	}
	text, _ := os.ReadFile(target)
	entries, _ := os.ReadDir(dir)
	if info, err := os.Stat(target); err != nil || info.Mode() != 0o766 || string(text) != after || len(entries) != 2 || entries[0].Type() != os.ModeSymlink {
		t.Errorf("the folder holds %v, and the target is %v with %q", entries, info, text)
	}
}
