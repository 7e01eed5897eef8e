package report

import (
	"go/token"
	"io"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/command/baseline"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

func tracedReport(t *testing.T) *Report {
	t.Helper()
	dir := t.TempDir()
	p := parse(t, dir, "a.go", "package p\r\n\r\nvar _ = T{\r\n\t\"世\u202e\":\tbad, // x\r\n}\r\nvar born, sent = bad, bad\r\n")
	at := p.Result.Findings
	at[0].Fix = &analysis.SuggestedFix{}
	at[0].Trace = []audit.Step{
		{Stage: audit.Born, Pos: at[1].Pos, End: at[1].End, Note: "ErrBusy\x1b"},
		{Stage: audit.Wrapped, Pos: token.NoPos},
		{Stage: audit.Sent, Pos: at[2].Pos},
	}
	p.Result.Findings = at[:1]
	return gather(dir, p)
}

func styled(t *testing.T, r *Report, style Style) string {
	t.Helper()
	return written(t, func(w io.Writer) error { return r.WriteStyled(w, style) })
}

func TestStyles(t *testing.T) {
	const (
		finding = "a.go:4:12: wrong (sdkid)\n"
		excerpt = "    4 | \"世\\u202e\": bad, // x\n      |             ^^^\n"
		trace   = "    born     a.go:6:18  ErrBusy\\x1b\n    sent     a.go:6:23\n"
	)
	r := tracedReport(t)
	expect(t, styled(t, r, Style{}), finding)
	expect(t, styled(t, r, Style{Trace: true}), finding+trace)
	expect(t, styled(t, r, Style{Trace: true, Source: true}), finding+excerpt+trace+"\n")
	contains(t, styled(t, r, Style{Source: true, Colour: true}), "\x1b[1ma.go:4:12:\x1b[0m", "\x1b[31m^^^\x1b[0m")
	expect(t, written(t, r.WriteLog), "a.go:4:12  wrong (sdkid)\n"+trace)
	expect(t, r.Summary(), "checked 1 AdCP error: 1 error, 0 warnings; -fix would mend 1")
}

func TestExcerptOfALongLine(t *testing.T) {
	long := strings.Repeat("x", 500)
	text := styled(t, reportOn(t, "package p\nvar _ = "+long+" + bad + "+long+"\n"), Style{Source: true})
	lines := strings.Split(text, "\n")
	if len(text) > 300 || strings.Index(lines[1], "bad") != strings.Index(lines[2], "^^^") {
		t.Errorf("got:\n%s", text)
	}
}

func TestTraceInJSONAndSARIF(t *testing.T) {
	r := tracedReport(t)
	contains(t, oneLine(t, r.WriteJSON), `"trace": [ { "stage": "born", "file": "a.go", "range": { "start": { "line": 6, "column": 18 }, `+
		`"end": { "line": 6, "column": 21 } }, "note": "ErrBusy\u001b" }, { "stage": "sent",`)
	var got []string
	for _, step := range readSARIF(t, r).Results[0].CodeFlows[0].ThreadFlows[0].Locations {
		got = append(got, *step.Location.PhysicalLocation.ArtifactLocation.URI+" "+*step.Location.Message.Text)
	}
	expect(t, strings.Join(got, ", "), "api/a.go born: ErrBusy\x1b, api/a.go sent")
}

// The values are those that GitHub's upload action gives.
func TestLineHashes(t *testing.T) {
	expect(t, strings.Join(lineHashes(""), " "), "c129715d7a2bc9a3:1")
	for _, newline := range []string{"\n", "\r\n"} {
		expect(t, strings.Join(lineHashes(strings.ReplaceAll(" a\nb\n  \t\tc\n d", "\n", newline)), " "),
			"271789c17abda88f:1 54703d4cd895b18:1 180aee12dab6264:1 a23a3dc5e078b07b:1")
	}
	expect(t, strings.Join(lineHashes(strings.Repeat("Lorem ipsum dolor sit amet.\n", 10))[5:7], " "), "a7f2ff13bc495cf2:6 a7f2ff1481e87703:1")
}

func TestMarkdown(t *testing.T) {
	r := tracedReport(t)
	r.Findings[0].Message, r.Problems = "<b>|\n", []string{"# one\ntwo"}
	contains(t, written(t, r.WriteMarkdown), "## adcplint\n\nchecked 1", `Problem: \# one\\ntwo`, `| a.go:4:12 | error | sdkid | \<b\>\|\\n |`)

	r.Findings[0].Message = strings.Repeat("x", 1000)
	r.Findings = slices.Repeat(r.Findings, 1100)
	if text := written(t, r.WriteMarkdown); len(text) > 1<<20 || !strings.HasSuffix(text, "in the log.\n") {
		t.Errorf("a long report has %d bytes", len(text))
	}
}

func TestAnExceededEntryIsFixedWholeOrNotAtAll(t *testing.T) {
	for fixable, want := range map[int]int{1: 0, 2: 2} {
		r := reportOn(t, "package p\nfunc F() { bad(); bad() }\n")
		for i := range fixable {
			r.Findings[i].Fix = &analysis.SuggestedFix{}
		}
		r.Apply(baseline.Baseline{r.Findings[0].Key: 1}, wholeSight)
		if got := len(r.Fixes()); got != want {
			t.Errorf("with %d fixable: %d fixes, want %d", fixable, got, want)
		}
	}
}
