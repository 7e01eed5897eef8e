package directive

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/rule/audit"
)

// In a test's source, each identifier that is a rule's name is a finding of
// that rule. The rule "off" doesn't run.
var testRules = []string{"a", "b", "off"}

func apply(a *analysis.Analyzer, src string) (fset *token.FileSet, given, got []audit.Finding, err error) {
	fset = token.NewFileSet()
	file, err := parser.ParseFile(fset, "p.go", src, parser.ParseComments)
	if err != nil {
		return nil, nil, nil, err
	}
	for n := range ast.Preorder(file) {
		if id, ok := n.(*ast.Ident); ok && slices.Contains(testRules, id.Name) {
			given = append(given, audit.Finding{Rule: id.Name, Kind: id.Name, Pos: id.Pos()})
		}
	}
	files := []*ast.File{file}
	set := Read(fset, files, Policy{Rules: testRules, Skipped: []string{"off"}, DriverAppliesNolint: DriverAppliesNolint(a)})
	got = slices.DeleteFunc(slices.Clone(given), func(f audit.Finding) bool { return set.HidesFinding(f.Rule, f.Pos) })
	got = append(got, set.Warnings(files)...)
	slices.SortStableFunc(got, func(a, b audit.Finding) int { return int(a.Pos - b.Pos) })
	return fset, given, got, nil
}

// A source that has no package clause is a function's body, and starts on the
// function's line. What is wanted is the line and kind of each finding left.
var applyTests = []struct{ name, src, want string }{
	{"no directive", "f(a)", "1:a"},
	{"own line", "f(a) //adcplint:ignore a why\nf(a)", "2:a"},
	{"own line, not the rest of its statement", "f(a, //adcplint:ignore a why\na)", "2:a"},
	{"after a closing bracket", "f(\n) //adcplint:ignore a why\nf(a)", "2:unused 3:a"},
	{"statement", "\n//adcplint:ignore a why\nf(\na,\nb,\n)\nf(a)", "5:b 7:a"},
	{"list", "\n//adcplint:ignore a,b why\nf(a, b)", ""},
	{"list with spaces", "\n//adcplint:ignore a, b: why\nf(a, b)", ""},
	{"stacked", "\n//adcplint:ignore a why\n//adcplint:ignore b // why\n// More.\nf(a, b)", ""},
	{"case", "switch {\n//adcplint:ignore a why\ncase x:\nf(a)\ndefault:\nf(a)\n}", "6:a"},
	{"element", "_ = T{\n//adcplint:ignore a why\n{\nX: a,\n},\n{X: a},\n}", "6:a"},
	{"operand, not the block after it", "if x &&\n//adcplint:ignore a why\na {\nf(a)\n}", "4:a"},
	{"declaration", "package p\n// F is.\n//\n//adcplint:ignore a why\nfunc F() {\nf(a)\n}\nvar _ = a", "8:a"},
	{"file", "//adcplint:ignore a why\npackage p\nvar _ = a\nvar _ = b", "4:b"},
	{"blank line", "\n//adcplint:ignore a why\n\nf(a)", "2:unused 4:a"},
	{"block comment between", "\n//adcplint:ignore a why\n/*\n\n\n*/\nf(a)", ""},
	{"line directives", "\n//line x.y:7\nf(a)\n//adcplint:ignore a why\n//line x.y:7\nf(a)", "3:a"},
	{"no reason still hides", "f(a) //adcplint:ignore a", "1:no-reason"},
	{"punctuation is no reason", "f(a) //adcplint:ignore a // --", "1:no-reason"},
	{"no rule", "f(a) //adcplint:ignore", "1:a 1:no-rule"},
	{"reason alone", "f(a) //adcplint:ignore // why", "1:a 1:no-rule"},
	{"unknown rule", "f(a) //adcplint:ignore a,c why", "1:unknown-rule"},
	{"ignore of a directive", "f() //adcplint:ignore directive why", "1:unknown-rule"},
	{"one of two unused", "f(a) //adcplint:ignore a,b why", "1:unused"},
	{"coverage is no rule", "f(a) //adcplint:ignore coverage why", "1:a 1:unused"},
	{"rule that didn't run", "f() //adcplint:ignore off why", ""},
	{"unknown directive", "f(a) //adcplint:ignored a why", "1:a 1:unknown-directive"},
	{"space", "f(a) // adcplint:ignore a why", "1:a 1:spaced"},
	{"prose", "f() // adcplint: a linter", ""},
	{"marked types", "package p\n//adcplint:error\ntype T struct{}\ntype (\n//adcplint:error\nU struct{}\n)", ""},
	{"marked variable", "package p\n//adcplint:error\nvar v T", "2:misplaced"},
	{"marked field", "package p\ntype T struct {\n//adcplint:error\nX int\n}", "3:misplaced"},
	{"nolint", "f(a, b) //nolint:adcplint\nf(a)", "2:a"},
	{"nolint above", "\n//nolint:errcheck, ADCPlint // why\nf(\na,\n)\nf(a)", "6:a"},
	{"nolint in another column", "\n//nolint:adcplint\n\tf(a)", "3:a"},
	{"nolint above a short line", "\n\t\t//nolint:adcplint\n\n\tf(a)", "4:a"},
	{"nolint for all", "f(a) //nolint\nf(a) // nolint why\nf(a) //nolint:x,all", ""},
	{"nolint for others", "f(a) //nolint:errcheck\nf(a) //nolint:adcplint why\nf(a) //nolinter", "1:a 2:a 3:a"},
	{"nolint for a file", "//nolint:adcplint\npackage p\nvar _ = a", ""},
	{"nolint on the last line", "package p\nvar _ = a //nolint", ""},
	{"nolint hides a faulty ignore", "\n//nolint:adcplint\n//adcplint:ignore c\nf(a)", ""},
	{"ignore around a nolint is used", "\n//adcplint:ignore a why\nf(a) //nolint", ""},
}

func source(text string) string {
	if strings.Contains(text, "package p") {
		return text
	}
	return "package q; func _() { " + text + "\n}\n"
}

func TestApply(t *testing.T) {
	for _, test := range applyTests {
		for name, newline := range map[string]string{"LF": "\n", "CRLF": "\r\n"} {
			t.Run(test.name+"/"+name, func(t *testing.T) {
				fset, _, findings, err := apply(&analysis.Analyzer{}, strings.ReplaceAll(source(test.src), "\n", newline))
				if err != nil {
					t.Fatal(err)
				}
				var left []string
				for _, f := range findings {
					left = append(left, fmt.Sprintf("%d:%s", fset.PositionFor(f.Pos, false).Line, f.Kind))
				}
				if got := strings.Join(left, " "); got != test.want {
					t.Errorf("got %q, want %q", got, test.want)
				}
			})
		}
	}
}

func TestLeaveNolintToDriver(t *testing.T) {
	a := &analysis.Analyzer{}
	LeaveNolintToDriver(a)
	_, given, got, err := apply(a, source("f(a) //nolint:adcplint\nf(b) //adcplint:ignore b why"))
	if err != nil || !reflect.DeepEqual(got, given[:1]) {
		t.Errorf("got %+v, %v; want only the finding under the nolint", got, err)
	}
}

func FuzzApply(f *testing.F) {
	for _, test := range applyTests {
		f.Add(source(test.src))
	}
	f.Fuzz(func(t *testing.T, src string) {
		_, given, got, err := apply(&analysis.Analyzer{}, src)
		if err != nil {
			return
		}
		for _, finding := range got {
			isWarning := finding.Rule == Rule && finding.Level == audit.Warning && finding.Pos.IsValid()
			if !isWarning && !slices.ContainsFunc(given, func(f audit.Finding) bool { return reflect.DeepEqual(f, finding) }) || strings.ContainsAny(finding.Message, "\r\n\x1b") {
				t.Errorf("Apply made up %+v", finding)
			}
		}
		// The scanner drops a carriage return anywhere in a comment.
		text := strings.ReplaceAll(src, "\r", "")
		if !strings.Contains(text, "nolint") && !strings.Contains(text, "adcplint:") && len(got) != len(given) {
			t.Errorf("%d findings became %d with no directive", len(given), len(got))
		}
	})
}
