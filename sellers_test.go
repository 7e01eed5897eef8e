package adcplint_test

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/adcplint/adcplint"
	"github.com/adcplint/adcplint/internal/command/load"
	"github.com/adcplint/adcplint/internal/dev/lintest"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

// TestSellers reads small sellers whole, as the command does. Each is correct
// as it stands, and is then broken in the ways that its archive lists. The
// format is described in testdata/sellers/_base.txtar.
func TestSellers(t *testing.T) {
	t.Parallel()
	archives, err := filepath.Glob("testdata/sellers/[a-z]*.txtar")
	if err != nil || len(archives) == 0 {
		t.Fatalf("no sellers: %v", err)
	}
	for _, archive := range archives {
		t.Run(strings.TrimSuffix(filepath.Base(archive), ".txtar"), func(t *testing.T) {
			t.Parallel()
			s := readSeller(t, "testdata/sellers/_base.txtar", archive)
			t.Run("right", func(t *testing.T) {
				t.Parallel()
				got := s.files.lint(t)
				checkFindings(t, got, nil)
				checkCoverage(t, got.Result, s.sends, s.unfollowed)
				checkTasks(t, got.Result, s.tasks)
				checkFields(t, got.Result, s.fields)
				if rows := strconv.Itoa(len(got.Result.Inventory)); s.rows != "" && rows != s.rows {
					t.Errorf("the inventory has %s rows, want %s", rows, s.rows)
				}
			})
			for name, script := range s.variants {
				t.Run(name, func(t *testing.T) {
					t.Parallel()
					files, want := s.files.edit(t, script)
					checkFindings(t, files.lint(t), want)
				})
			}
		})
	}
}

type seller struct {
	files      sellerFiles
	sends      []string
	unfollowed []string
	tasks      []string
	fields     []string
	rows       string
	variants   map[string]string
}

// readSeller lays each archive over those before it.
func readSeller(t *testing.T, archives ...string) seller {
	t.Helper()
	s := seller{files: sellerFiles{}, variants: map[string]string{}}
	for _, name := range archives {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			switch variant, ok := strings.CutPrefix(file.Name, "variant "); {
			case ok:
				s.variants[variant] = string(file.Data)
			case file.Name == "sends":
				s.sends = strings.Fields(string(file.Data))
			case file.Name == "unfollowed":
				s.unfollowed = strings.Fields(string(file.Data))
			case file.Name == "tasks":
				s.tasks = strings.Fields(string(file.Data))
			case file.Name == "fields":
				s.fields = strings.Fields(string(file.Data))
			case file.Name == "rows":
				s.rows = strings.TrimSpace(string(file.Data))
			default:
				s.files[file.Name] = string(file.Data)
			}
		}
	}
	return s
}

// sellerFiles holds the text of each file, by its path in the module.
type sellerFiles map[string]string

// An expectation is a finding whose message has a text.
type expectation struct {
	file, rule, text string
	line             int
}

// edit returns the files and the findings of a variant.
func (f sellerFiles) edit(t *testing.T, script string) (sellerFiles, []expectation) {
	t.Helper()
	f = maps.Clone(f)
	var old string
	var want []expectation
	for line := range strings.Lines(script) {
		switch verb, rest, _ := strings.Cut(strings.TrimSpace(line), " "); verb {
		case "-":
			old = rest
		case "+":
			file, _ := f.find(t, old)
			f[file] = strings.Replace(f[file], old, rest, 1)
		case "want":
			rule, rest, _ := strings.Cut(rest, " at ")
			place, text, _ := strings.Cut(rest, " saying ")
			file, number := f.find(t, place)
			want = append(want, expectation{file: file, line: number, rule: rule, text: text})
		default:
			t.Fatalf("bad line %q", line)
		}
	}
	return f, want
}

// find returns the only place that has a text.
func (f sellerFiles) find(t *testing.T, text string) (file string, line int) {
	t.Helper()
	count := 0
	for name, content := range f {
		if before, _, ok := strings.Cut(content, text); ok {
			count += strings.Count(content, text)
			file, line = name, 1+strings.Count(before, "\n")
		}
	}
	if count != 1 {
		t.Fatalf("%q occurs %d times, want once", text, count)
	}
	return file, line
}

func (f sellerFiles) lint(t *testing.T) load.Package {
	t.Helper()
	dir := t.TempDir()
	for name, content := range f {
		lintest.WriteFile(t, filepath.Join(dir, name), content)
	}
	outcome, err := load.Run(t.Context(), load.Config{Dir: dir}, adcplint.Analyzer)
	if err != nil {
		t.Fatal(err)
	}
	if len(outcome.Problems) > 0 || len(outcome.Packages) != 1 {
		t.Fatalf("%d results, with the problems %v", len(outcome.Packages), outcome.Problems)
	}
	for _, failure := range outcome.Packages[0].Result.Failures {
		t.Error(failure)
	}
	return outcome.Packages[0]
}

func checkFindings(t *testing.T, got load.Package, want []expectation) {
	t.Helper()
	for _, finding := range got.Result.Findings {
		at := got.Fset.Position(finding.Pos)
		i := slices.IndexFunc(want, func(e expectation) bool {
			return strings.HasSuffix(filepath.ToSlash(at.Filename), "/"+e.file) && at.Line == e.line &&
				finding.Rule == e.rule && strings.Contains(finding.Message, e.text)
		})
		if i < 0 {
			t.Errorf("unexpected: %s: %s", at, finding.Text())
			continue
		}
		want = slices.Delete(want, i, i+1)
	}
	for _, e := range want {
		t.Errorf("missing: %s:%d: %s, saying %q", e.file, e.line, e.rule, e.text)
	}
}

// checkCoverage tells a seller that is right from one that was not read.
func checkCoverage(t *testing.T, result *audit.Result, sends, unfollowed []string) {
	t.Helper()
	for _, gap := range result.NotFollowed {
		if !slices.Contains(unfollowed, gap.What) {
			t.Errorf("%s was not followed: %s", gap.What, gap.Reason)
		}
	}
	if len(result.NotFollowed) < len(unfollowed) {
		t.Errorf("%d places were not followed, want %v", len(result.NotFollowed), unfollowed)
	}
	listed := map[string]bool{}
	for _, row := range result.Inventory {
		listed[fmt.Sprint(row.Code.Text, "/", row.Recovery.Text)] = true
	}
	slices.Sort(sends)
	if got := slices.Sorted(maps.Keys(listed)); !slices.Equal(got, sends) {
		t.Errorf("the inventory has %v, want %v", got, sends)
	}
}

func checkTasks(t *testing.T, result *audit.Result, want []string) {
	t.Helper()
	var got []string
	for _, row := range result.Inventory {
		for _, task := range row.Tasks {
			got = append(got, task+"/"+row.Code.Text)
		}
	}
	if got = slices.Compact(slices.Sorted(slices.Values(got))); want != nil && !slices.Equal(got, want) {
		t.Errorf("the tasks have %v, want %v", got, want)
	}
}

func checkFields(t *testing.T, result *audit.Result, want []string) {
	t.Helper()
	for _, row := range result.Inventory {
		if field := cmp.Or(row.Field.Text, "unknown"); want != nil && !slices.Contains(want, field) {
			t.Errorf("%s has the field %s, want one of %v", row.Code.Text, field, want)
		}
	}
}
