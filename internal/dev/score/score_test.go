package main

import (
	"context"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/adcplint/adcplint/internal/dev/checkout"
)

var corpus = flag.Bool("corpus", false, "score the quick part of the corpus, which takes minutes")

func TestCorpus(t *testing.T) {
	if !*corpus {
		t.Skip("it takes minutes; run it with -corpus")
	}
	if err := run(t.Context(), []string{"-quick"}, t.Output()); err != nil {
		t.Fatal(err)
	}
}

// A quick run makes only some of the edits, so a stale one would go unnoticed.
func TestEveryEditOfTheCorpusApplies(t *testing.T) {
	sellers, err := checkout.Sellers(t.Context())
	if err != nil || len(sellers) == 0 {
		t.Fatalf("no sellers: %v", err)
	}
	for _, dir := range sellers {
		copied := t.TempDir()
		must(t, os.CopyFS(copied, os.DirFS(dir)))
		edits, err := readEdits(filepath.Base(dir), copied)
		must(t, err)
		for _, e := range edits {
			undo, err := e.apply(copied)
			must(t, err)
			must(t, undo())
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A markLinter answers what marks in the source tell it to: REPORT(rule),
// ROW(code) and CRASH.
type markLinter struct{}

var mark = regexp.MustCompile(`(REPORT|ROW)\((\w+)\)|CRASH`)

func (markLinter) read(dir string) (found []finding, rows []row, err error) {
	files, err := parseTree(dir)
	for _, f := range files {
		for i, line := range strings.Split(string(f.text), "\n") {
			for _, m := range mark.FindAllStringSubmatch(line, -1) {
				switch m[1] {
				case "REPORT":
					found = append(found, finding{f.name, i + 1, "wrong", m[2]})
				case "ROW":
					rows = append(rows, row{f.name, i + 1, struct{ Value string }{m[2]}})
				default:
					err = &incompleteError{"exit 2"}
				}
			}
		}
	}
	return found, rows, err
}

func (l markLinter) findings(_ context.Context, dir string) ([]finding, error) {
	found, _, err := l.read(dir)
	return found, err
}

func (l markLinter) inventory(_ context.Context, dir string) ([]row, error) {
	_, rows, err := l.read(dir)
	return rows, err
}

// scoreArchive scores testdata/NAME.txtar, and returns what was printed and the archive's comment.
func scoreArchive(t *testing.T, s scorer, name string, score scoreFunc) (got, want string) {
	t.Helper()
	archive, err := txtar.ParseFile(filepath.Join("testdata", name+".txtar"))
	must(t, err)
	files, err := txtar.FS(archive)
	must(t, err)
	dir := t.TempDir()
	must(t, os.CopyFS(dir, files))
	s.linter, s.scratch = markLinter{}, t.TempDir()
	var output strings.Builder
	_, err = s.scoreAll(t.Context(), []suite{{name, dir, score}}, &output)
	must(t, err)
	got, _, _ = strings.Cut(output.String(), "in all: ")
	return got, string(archive.Comment)
}

func TestVerdicts(t *testing.T) {
	for name, score := range map[string]scoreFunc{"seller": scoreSeller, "labelled": scoreLabelled, "programs": scorePrograms} {
		t.Run(name, func(t *testing.T) {
			s := scorer{known: new(record), only: regexp.MustCompile(""), verbose: true}
			if got, want := scoreArchive(t, s, name, score); got != want {
				t.Errorf("got:\n%s\nwant:\n%s", got, want)
			}
		})
	}
}

func TestQuickRunSkipsKnownProblems(t *testing.T) {
	s := scorer{known: &record{keys: []string{"failed: programs/g/crash"}}, only: regexp.MustCompile("crash|quiet"), quick: true}
	want := "programs: 1 of 1 programs right, false alarms 0\n"
	if got, _ := scoreArchive(t, s, "programs", scorePrograms); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRecord(t *testing.T) {
	old := problem{kind: missed, trial: "s/edits/old", detail: "errorcode"}
	mended := problem{kind: missed, trial: "s/edits/mended"}
	alarm := problem{kind: falseAlarm, trial: "s", intolerable: true}
	path := filepath.Join(t.TempDir(), recordFile)
	must(t, (&record{path: path}).rewrite([]problem{old, mended, alarm}))
	known, err := readRecord(path)
	must(t, err)

	old.detail = "reworded"
	fresh, worse := problem{kind: missed, trial: "s/edits/new"}, problem{kind: falseAlarm, trial: old.trial}
	got, want := known.lacks([]problem{old, fresh, worse, alarm}), []problem{fresh, worse, alarm}
	if !slices.Equal(got, want) {
		t.Errorf("got unknown problems %v, want %v", got, want)
	}
}

func TestParseFindings(t *testing.T) {
	dir := t.TempDir()
	output := "# example.com/a\n./a.go:3:1: has (some) text (errorcode)\n" +
		strings.Repeat(filepath.Join(dir, "b", "b.go")+":7:2: twice (sdkid)\n", 2) + "c.go:1:1: undefined: x\n"
	want := []finding{{"a.go", 3, "has (some) text", "errorcode"}, {"b/b.go", 7, "twice", "sdkid"}}
	if got := parseFindings(output, dir); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRefusesBadEdits(t *testing.T) {
	dir, outside := t.TempDir(), filepath.Join(t.TempDir(), "original.go")
	must(t, os.WriteFile(filepath.Join(dir, "a.go"), []byte("x x y"), 0o644))
	must(t, os.WriteFile(outside, []byte("y"), 0o644))
	must(t, os.Symlink(outside, filepath.Join(dir, "link.go")))
	for want, changes := range map[string][]change{
		"changes nothing":     nil,
		"occurs 2 times":      {{"a.go", "y", "z"}, {"a.go", "x", "z"}},
		"occurs 0 times":      {{"a.go", "w", "z"}},
		fs.ErrInvalid.Error(): {{"../a.go", "y", "z"}},
		"escapes":             {{"link.go", "y", "z"}},
	} {
		if _, err := (edit{Changes: changes}).apply(dir); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got error %v, want one with %q", changes, err, want)
		}
	}
}

func TestUpdateNeedsTheWholeCorpus(t *testing.T) {
	for _, arg := range []string{"-vet", "-quick", "-only=x", "folder"} {
		if _, err := parseOptions([]string{"-update", arg}); err == nil {
			t.Errorf("-update %s is accepted", arg)
		}
	}
}
