package report

import (
	"io"
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/command/baseline"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

func contains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, want := range parts {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in:\n%s", want, text)
		}
	}
}

func oneLine(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	return strings.Join(strings.Fields(written(t, write)), " ")
}

func TestNotFollowed(t *testing.T) {
	dir := t.TempDir()
	p := parse(t, dir, "a.go", "package p\nvar _ = bad\n")
	gap := audit.Gap{Pos: p.Result.Findings[0].Pos, What: "CONFLICT", Reason: "it goes to a|b\n"}
	p.Result.NotFollowed = []audit.Gap{gap, gap}
	r := gather(dir, p)

	expect(t, r.Summary(), "checked 1 AdCP error: 1 error, 0 warnings; 1 not followed")
	contains(t, written(t, r.WriteInventory), "\n\nNOT FOLLOWED  WHAT      REASON\na.go:2:9      CONFLICT  it goes to a|b\\n\n")
	contains(t, written(t, r.WriteInventoryMarkdown), "## Not followed\n", `| a.go:2:9 | CONFLICT | it goes to a\|b\\n |`)
	for _, write := range []func(io.Writer) error{r.WriteJSON, r.WriteInventoryJSON} {
		contains(t, oneLine(t, write), `"not_followed": 1`,
			`"not_followed": [ { "file": "a.go", "line": 2, "column": 9, "what": "CONFLICT", "reason": "it goes to a|b\n", "unjudged": false } ]`)
	}
}

func TestSummaryOfARunThatSawNoError(t *testing.T) {
	for want, results := range map[string][]*audit.Result{
		"no AdCP error was recognised: mark your error type with //adcplint:error, or name it with -types": {{}},
		"only helpers were seen: 2 places build an AdCP error whose code and recovery are unknown":         {{Helpers: 1}, {Helpers: 1}},
		"2 AdCP tasks are served, and none sends an AdCP error: see adcplint -explain errortransport": {
			{Tasks: []audit.Task{{Name: "create_media_buy"}, {Name: "get_products"}}}, {Tasks: []audit.Task{{Name: "create_media_buy"}}},
		},
	} {
		var packages []Package
		for _, result := range results {
			packages = append(packages, Package{Result: result})
		}
		expect(t, gather(t.TempDir(), packages...).Summary(), "checked 0 AdCP errors: 0 errors, 0 warnings; "+want)
	}
}

func TestAnEntryOfFormat1AppliesAlongTheTrace(t *testing.T) {
	const src = "package p\nvar table = bad\nfunc Buy() { bad() }\nfunc helper() { bad() }\n"
	for _, c := range []struct {
		declaration, kind, code string
		hidden                  int
	}{
		{"table", "missing", "CONFLICT", 1},
		{"Buy", "missing", "CONFLICT", 1},
		{"helper", "missing", "CONFLICT", 1},
		{"helper", "missing", "", 1},
		{"Buy", "missing", "", 0},
		{"Buy", "other", "CONFLICT", 0},
		{"Sell", "missing", "CONFLICT", 0},
	} {
		dir := t.TempDir()
		p := parse(t, dir, "a.go", src)
		at := p.Result.Findings
		// Two packages report the finding, and each knows a part of its way.
		traced, passing := at[0], at[0]
		traced.Trace = []audit.Step{{Stage: audit.Born, Pos: at[1].Pos}, {Stage: audit.Sent}}
		passing.Also = []audit.Passage{{Pos: at[2].Pos}}
		p.Result.Findings = []audit.Finding{traced, passing}
		r := gather(dir, p)
		key := baseline.Key{File: "api/a.go", Declaration: c.declaration, Rule: "sdkid", Kind: c.kind, Code: c.code, OfFinding: true}
		r.Apply(baseline.Baseline{key: 1}, wholeSight)
		if use := r.Baseline; use.Hidden != c.hidden || use.Stale != 1-c.hidden || len(r.Findings) != 1-c.hidden {
			t.Errorf("%+v: got %+v", c, use)
		}
		if moved := c.hidden == 1 && c.declaration != "table"; moved != strings.Contains(r.Summary(), "1 hidden finding has moved") {
			t.Errorf("%+v: the summary is %q", c, r.Summary())
		}
	}
}

func TestInventoryEscapesTheRunnersCommands(t *testing.T) {
	dir := t.TempDir()
	p := parse(t, dir, "a.go", "package p\nvar _ = bad\n")
	known := func(text string) audit.Cell { return audit.Cell{State: audit.Known, Text: text} }
	p.Result.Inventory = []audit.Row{{Pos: p.Result.Findings[0].Pos, Code: known("##[error]x"), Recovery: known("a ##[error]x")}}
	if text := written(t, gather(dir, p).WriteInventory); strings.Contains(text, "##[") || strings.Count(text, "error]x") != 2 {
		t.Errorf("got:\n%s", text)
	}
}
