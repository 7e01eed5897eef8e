package load_test

import (
	"fmt"
	"go/ast"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/txtar"

	"github.com/adcplint/adcplint/internal/code/collect"
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/command/load"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

// extract writes a txtar archive to a new folder, with a space in its name.
func extract(t *testing.T, archive string) string {
	t.Helper()
	files, err := txtar.FS(txtar.Parse([]byte(archive)))
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir() + "/a seller"
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	return dir
}

// bodies is a fact that names the functions whose bodies the probe has seen,
// in a package and below it.
type bodies struct{ Names []string }

func (*bodies) AFact() {}

// probe has a finding for each package, which names those functions.
var probe = &analysis.Analyzer{
	Name:       "probe",
	Doc:        "name the functions that have bodies",
	FactTypes:  []analysis.Fact{new(bodies)},
	ResultType: reflect.TypeFor[*audit.Result](),
	Run: func(pass *analysis.Pass) (any, error) {
		var names []string
		for _, imported := range pass.Pkg.Imports() {
			var fact bodies
			pass.ImportPackageFact(imported, &fact)
			names = append(names, fact.Names...)
		}
		for _, file := range pass.Files {
			for _, decl := range file.Decls {
				if fn, ok := decl.(*ast.FuncDecl); ok && fn.Body != nil && ast.IsExported(fn.Name.Name) {
					names = append(names, pass.Pkg.Name()+"."+fn.Name.Name)
				}
			}
		}
		slices.Sort(names)
		names = slices.Compact(names)
		pass.ExportPackageFact(&bodies{names})
		own := &ir.Package{Header: ir.Header{Path: pass.Pkg.Path(), Imports: names, Relevant: true}}
		return &audit.Result{Part: &audit.Part{Code: &collect.Code{Own: own}, Judge: listBodies}}, nil
	},
}

func listBodies(parts []*audit.Part, _ audit.Sources) (*audit.Result, error) {
	result := new(audit.Result)
	for _, part := range parts {
		line := strings.Join(append([]string{part.Own.Path + ":"}, part.Own.Imports...), " ")
		result.Findings = append(result.Findings, audit.Finding{Message: line})
	}
	return result, nil
}

// probeLines runs the probe, and returns a line for each package and problem.
func probeLines(t *testing.T, cfg load.Config) []string {
	t.Helper()
	out, err := load.Run(t.Context(), cfg, probe)
	if err != nil {
		return []string{"error: " + err.Error()}
	}
	var lines []string
	for _, p := range out.Packages {
		for _, f := range p.Result.Findings {
			lines = append(lines, f.Message)
		}
	}
	slices.SortFunc(lines, func(a, b string) int {
		return strings.Compare(strings.Replace(a, ":", " ", 1), strings.Replace(b, ":", " ", 1))
	})
	for _, problem := range out.Problems {
		lines = append(lines, fmt.Sprint("problem: ", problem))
	}
	return lines
}

// matchLine compares a line with want, in which "…" stands for any text.
func matchLine(line, want string) bool {
	head, rest, wild := strings.Cut(want, "…")
	if !wild {
		return line == want
	}
	line, ok := strings.CutPrefix(line, head)
	for i := 0; ok && i <= len(line); i++ {
		if matchLine(line[i:], rest) {
			return true
		}
	}
	return false
}
