package report

import (
	"encoding/json"
	"io"
	"strings"
	"testing"

	"github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"

	"github.com/adcplint/adcplint/internal/rule/audit"
)

const awkward = "\"q\" 5%\r\n::stop::\x1b[2J\u009b\u202e é"

// awkwardReport sets its path by hand, since not every file system allows it.
func awkwardReport(t *testing.T) *Report {
	t.Helper()
	r := reportOn(t, "package p\nvar é = bad\n")
	f := &r.Findings[0]
	f.Message, f.Path, f.RepoPath = awkward, "::a, b%\n.go", "::a, b%\n.go"
	r.Problems = []string{"one\ntwo"}
	return r
}

func TestText(t *testing.T) {
	expect(t, written(t, awkwardReport(t).WriteText),
		`./::a, b%\n.go:2:10: "q" 5%\r\n::stop::\x1b[2J\u009b\u202e é (sdkid)`+"\n")
	expect(t, Printable("a ##[error]"), `a ##\x5berror]`)
	expect(t, Printable("\xff\ufffd\t"), `\xff`+"\ufffd"+`\t`)
}

func TestGitHub(t *testing.T) {
	expect(t, written(t, awkwardReport(t).WriteGitHub),
		`::error title=adcplint::one\ntwo
::error file=%3A%3Aa%2C b%25\n.go,line=2,endLine=2,col=9,endColumn=11,title=adcplint (sdkid)::"q" 5%25\r\n::stop::\x1b[2J\u009b\u202e é
`)
}

// The fingerprint is pinned: a change reopens every alert that users dismissed.
func TestJSON(t *testing.T) {
	expect(t, strings.Join(strings.Fields(written(t, awkwardReport(t).WriteJSON)), " "),
		`{ "version": 1, "findings": [ { "rule": "sdkid", "kind": "missing", "level": "error", "file": "::a, b%\n.go", `+
			`"range": { "start": { "line": 2, "column": 10 }, "end": { "line": 2, "column": 13 } }, `+
			`"message": "\"q\" 5%\r\n::stop::\u001b[2J\u009b\u202e é", "code": "CONFLICT", "fixable": false, `+
			`"fingerprint": "c0621613149207da98a0ae8aaf89fa5a:1", "trace": [] } ], `+
			`"summary": { "checked": 1, "unchecked": 0, "not_followed": 0, "helpers": 0, "tasks": [], "errors": 1, "warnings": 0, "fixable": 0, "ignored": { "findings": 0, "not_followed": 0 } }, "problems": [ "one\ntwo" ], "not_followed": [] }`)
	for _, write := range []func(io.Writer) error{new(Report).WriteJSON, new(Report).WriteInventoryJSON} {
		if text := written(t, write); strings.Contains(text, "null") {
			t.Errorf("an empty report has a null:\n%s", text)
		}
	}
}

func readSARIF(t *testing.T, r *Report) *sarif.Run {
	t.Helper()
	tool := Tool{"v1.2.3", []Manual{{"other", "x"}, {"sdkid", "check sdk_id\n\n# Wrong\n\n\tcode()\n"}}}
	text := written(t, func(w io.Writer) error { return r.WriteSARIF(w, tool) })
	log, err := sarif.FromString(text)
	if err != nil {
		t.Fatal(err)
	}
	if err := log.Validate(); err != nil || strings.Contains(text, "null") {
		t.Fatalf("invalid SARIF: %v\n%s", err, text)
	}
	return log.Runs[0]
}

func TestSARIF(t *testing.T) {
	run := readSARIF(t, awkwardReport(t))
	result := run.Results[0]
	location, rule := result.Locations[0].PhysicalLocation, run.Tool.Driver.Rules[result.RuleIndex]
	expect(t, *result.Message.Text, awkward)
	expect(t, *location.ArtifactLocation.URI, "./::a,%20b%25%0A.go")
	expect(t, *rule.ShortDescription.Text, "check sdk_id")
	expect(t, *rule.Help.Markdown, "check sdk\\_id\n\n### Wrong\n\n\tcode()\n")
	if *location.Region.StartColumn != 9 || *run.Invocations[0].ExecutionSuccessful || result.PartialFingerprints["primaryLocationLineHash"] != lineHashes("var é = bad\n")[0] {
		t.Errorf("wrong column, success or fingerprint in %+v", run)
	}
	if clean := readSARIF(t, new(Report)); len(clean.Results) != 0 || !*clean.Invocations[0].ExecutionSuccessful {
		t.Errorf("an empty report gave %+v", clean)
	}
	expect(t, sarifMessage("X_{VENDOR} at a[0]").Text, "X_{VENDOR} at a[0]")
	expect(t, sarifMessage("{0} [click](1)").Text, `{{0}} \[click\](1)`)
}

func inventoryReport(t *testing.T) *Report {
	t.Helper()
	dir := t.TempDir()
	p := parse(t, dir, "a.go", "package p\nvar _ = bad\nvar _ = bad\nvar _ = bad\n")
	known := func(text string) audit.Cell { return audit.Cell{State: audit.Known, Text: text} }
	absent, at := audit.Cell{State: audit.Absent}, p.Result.Findings
	limited := audit.Row{
		Pos: at[0].Pos, Code: known("RATE_LIMITED"), Recovery: known("transient"), RetryAfter: known("5"), Field: absent,
		Levels: [3]audit.Verdict{audit.Yes, audit.Yes, audit.Yes}, Guided: audit.Yes,
	}
	p.Result.Inventory = []audit.Row{
		{Pos: at[2].Pos, Code: known("unknown"), Levels: [3]audit.Verdict{audit.No, audit.No, audit.No}},
		limited, limited,
		{
			Pos: at[1].Pos, Code: known("CONFLICT"), Recovery: known("correctable"), RetryAfter: absent, Field: known("a[0]|<b>\n"),
			Default: true, Overrides: true, Rules: []string{"recoverymissing", "sdkid"}, Levels: [3]audit.Verdict{audit.Yes, audit.Yes},
		},
	}
	return gather(dir, p)
}

func TestInventoryTable(t *testing.T) {
	expect(t, written(t, inventoryReport(t).WriteInventory), `PLACE     CODE          RECOVERY                          RETRY_AFTER  FIELD       FINDINGS
a.go:2:9  RATE_LIMITED  transient                         5            -           -
a.go:3:9  CONFLICT      correctable (default, overrides)  -            a[0]|<b>\n  recoverymissing, sdkid
a.go:4:9  "unknown"     unknown                           unknown      unknown     -

COMPLIANCE                               REACH  FALL SHORT  UNKNOWN
Level 1: code and message                2      1           0
Level 2: also a valid recovery           2      1           0
  transient, with retry_after            1      0           0
  correctable, with field or suggestion  0      0           1
Level 3: also under adcp_error           1      1           1
`)
}

func TestInventoryMarkdown(t *testing.T) {
	r := inventoryReport(t)
	r.Problems = []string{"broken"}
	text := written(t, r.WriteInventoryMarkdown)
	for _, want := range []string{
		"| Field | Findings |\n|---|---|---|---|---|---|\n| a.go:2:9 | RATE_LIMITED |",
		`| a\[0\]\|\<b\>\\n |`,
		"| Level 3: also under adcp_error | 1 | 1 | 1 |",
		"incomplete",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in:\n%s", want, text)
		}
	}
}

func TestInventoryJSON(t *testing.T) {
	var got struct {
		Errors     []json.RawMessage
		Compliance json.RawMessage
	}
	if err := json.Unmarshal([]byte(written(t, inventoryReport(t).WriteInventoryJSON)), &got); err != nil {
		t.Fatal(err)
	}
	compact := func(raw []byte) string { return strings.Join(strings.Fields(string(raw)), "") }
	expect(t, compact(got.Errors[1]), `{"file":"a.go","line":3,"column":9,"code":{"state":"known","value":"CONFLICT"},`+
		`"recovery":{"state":"known","value":"correctable","default":true,"overrides":true},"retry_after":{"state":"absent"},`+
		`"field":{"state":"known","value":"a[0]|<b>\n"},"tasks":[],"findings":["recoverymissing","sdkid"],"level_1":"yes","level_2":"yes","level_3":"unknown"}`)
	expect(t, compact(got.Compliance), `{"level_1":{"yes":2,"no":1,"unknown":0},"level_2":{"yes":2,"no":1,"unknown":0},`+
		`"level_3":{"yes":1,"no":1,"unknown":1},"transient_with_retry_after":{"yes":1,"no":0,"unknown":0},`+
		`"correctable_with_field_or_suggestion":{"yes":0,"no":0,"unknown":1}}`)
}
