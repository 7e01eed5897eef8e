package main

import (
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

// schemas are those of an invented release, in the forms that real ones use.
var schemas = map[string]string{
	"manifest.json":   `{"adcp_version": "9.1.0-rc.2", "tools": {"sell": {"mutating": true}, "list": {}}}`,
	"core/error.json": "\uFEFF" + `{"properties": {"code": {"type": "string"}, "details": {"type": "object"}, "field": {"type": ["string", "null"]}}}`,
	"enums/error-code.json": `{
		"enum": ["SLOW", "BAD_INPUT", "DENIED", "GONE", "OLD"],
		"x-deprecated-enum-values": ["GONE"],
		"enumDescriptions": {
			"BAD_INPUT": "` + "`error.field`" + ` MUST point at it. Sellers MUST include per-item error.details.items.",
			"DENIED": "See error-details/by-agent.json and error-details/by-law.json. Sellers MUST return DENIED and MUST omit error.details.scope.",
			"GONE": "error.details MUST include id, kind, and date. error.field MUST be short.",
			"OLD": "**Deprecated**. It has no error.details payload.",
			"SLOW": "Replaces a deprecated code. error.field SHOULD point at it."
		},
		"enumMetadata": {
			"$comment": "", "SLOW": {"recovery": "transient"}, "BAD_INPUT": {"recovery": "correctable"},
			"DENIED": {"recovery": "terminal"}, "GONE": {"recovery": "terminal"}, "OLD": {"recovery": "terminal"}
		}
	}`,
	"enums/request-signing-error-code.json": `{"enum": ["bad_key"], "enumMetadata": {"bad_key": {"recovery": "correctable"}}}`,
	"error-details/bad-input.json": `{"anyOf": [
		{"properties": {"kind": {"const": "size"}}, "required": ["kind", "items", "limit"], "allOf": [
			{"$ref": "elsewhere.json"},
			{"if": {"properties": {"unit": {"enum": ["px", "em"]}}, "required": ["unit"]}, "then": {"required": ["scale"]}},
			{"if": {"properties": {"unit": {"const": "px"}}, "required": ["zoom"]}, "then": {"required": ["unsure"]}}
		]},
		{"required": ["items", "note"], "not": {"required": ["kind"]}}
	]}`,
	"error-details/by-agent.json": `{"properties": {"scope": {"const": "agent"}, "why": true}, "required": ["scope"], "additionalProperties": false}`,
	"error-details/gone.json": `{"properties": {
		"kind": {"$ref": "https://example.com/schemas/9.1.0-rc.2/enums/kind.json"},
		"kinds": {"type": "array", "items": {"anyOf": [{"$ref": "/schemas/9.1.0-rc.2/enums/kind.json"}, {"type": "string", "const": "other"}]}},
		"name": {"oneOf": [{"type": "string", "const": "none"}, {"type": ["string", "null"]}]},
		"open": {"anyOf": [{"type": "string"}, {"$ref": "#/definitions/open"}]}
	}}`,
	"enums/kind.json": `{"type": "string", "enum": ["buy", "plan"]}`,
	"error-details/old.json": `{"oneOf": [
		{"properties": {"why": {"const": "age"}, "years": {"type": "integer"}}, "required": ["why"]},
		{"properties": {"why": {"const": "taste"}}, "required": ["why"]}
	]}`,
	"error-details/by-law.json": `{"required": ["unsure"]}`,
	"error-details/slow.json":   `{"oneOf": [{"properties": {"kind": {"const": "queue"}}, "required": ["kind", "unsure"]}, {"required": ["load"]}]}`,
}

const (
	factsFile = "facts_9_1.go"
	previous  = "the previous facts"
)

// generate runs the command on the files, and returns what its output then holds.
func generate(t *testing.T, files map[string]string) (map[string]string, error) {
	t.Helper()
	tree := fstest.MapFS{"out/" + factsFile: {Data: []byte(previous)}, "out/facts_9_0.go": {}}
	for name, content := range files {
		tree["in/"+name] = &fstest.MapFile{Data: []byte(content)}
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, tree); err != nil {
		t.Fatal(err)
	}
	out := filepath.Join(dir, "out")
	failure := regenerate(filepath.Join(dir, "in"), out)
	entries, err := os.ReadDir(out)
	if err != nil {
		t.Fatal(err)
	}
	written := make(map[string]string)
	for _, entry := range entries {
		content, err := os.ReadFile(filepath.Join(out, entry.Name()))
		if err != nil {
			t.Fatal(err)
		}
		written[entry.Name()] = string(content)
	}
	return written, failure
}

func TestRegenerate(t *testing.T) {
	want, err := os.ReadFile("testdata/facts.golden")
	if err != nil {
		t.Fatal(err)
	}
	written, err := generate(t, schemas)
	if err != nil || written[factsFile] != string(want) {
		t.Errorf("got %v and:\n%s", err, written[factsFile])
	}
	if list := written[listFile]; !strings.HasSuffix(list, "{\n\t&facts9_0,\n\t&facts9_1,\n}\n") || len(written) != 3 {
		t.Errorf("wrote %d files, and the list:\n%s", len(written), list)
	}
}

func TestOnlySigningCodesMayBeMissing(t *testing.T) {
	for name, optional := range map[string]bool{
		"enums/request-signing-error-code.json": true, "enums/error-code.json": false, "manifest.json": false, "core/error.json": false,
	} {
		files := maps.Clone(schemas)
		delete(files, name)
		if _, err := generate(t, files); (err == nil) != optional {
			t.Errorf("without %s: got %v", name, err)
		}
	}
}

func TestBadInputKeepsTheFacts(t *testing.T) {
	const codes = "enums/error-code.json"
	for _, test := range []struct{ file, from, to, want string }{
		{"manifest.json", "9.1.0-rc.2", "latest", "is no version"},
		{"manifest.json", "tools", "tasks", "no tools"},
		{"core/error.json", `"details"`, `"mood"`, "mood is new"},
		{"error-details/slow.json", "{", "<html>", "slow.json: not a JSON schema"},
		{"error-details/gone.json", "enums/kind", "enums/sort", "gone.json: following $ref"},
		{"enums/request-signing-error-code.json", `["bad_key"]`, "[]", "no codes"},
		{codes, `"OLD"]`, `"SLOW"]`, "SLOW twice"},
		{codes, `"OLD"]`, `"bad input"]`, "not an error code"},
		{codes, `"OLD"]`, `"OTHER"]`, "gives OTHER no recovery"},
		{codes, "transient", "retry", "gives SLOW no recovery"},
	} {
		files := maps.Clone(schemas)
		files[test.file] = strings.Replace(files[test.file], test.from, test.to, 1)
		written, err := generate(t, files)
		if err == nil || !strings.Contains(err.Error(), test.want) || written[factsFile] != previous || len(written) != 2 {
			t.Errorf("with %s: got %v and %q, want an error about %q", test.to, err, written, test.want)
		}
	}
}
