package baseline

import (
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const sample = `{
  "tool": "adcplint",
  "version": 2,
  "findings": [
    {"file":"a/é \"x\".go","declaration":"","rule":"sdkid","kind":"missing","code":"","of_finding":true,"count":1},
    {"file":"b.go","declaration":"Server.Buy","rule":"retryrange","kind":"range","code":"RATE_LIMITED","message":"slow down","flags":"-adcp=3.1","count":2}
  ]
}
`

var (
	twice  = Key{"b.go", "Server.Buy", "retryrange", "range", "RATE_LIMITED", "slow down", "", "-adcp=3.1", false}
	parsed = Baseline{twice: 2, {File: `a/é "x".go`, Rule: "sdkid", Kind: "missing", OfFinding: true}: 1}
)

var refused = []struct{ name, text, want string }{
	{"empty", " \n", "empty"},
	{"cut short", sample[:100], "damaged (line 5"},
	{"conflict", strings.Replace(sample, "    {", "<<<<<<< HEAD\n    {", 1), "line 5 has the mark of a merge conflict"},
	{"trailing text", sample + "{}", "damaged (line 9"},
	{"UTF-16", "\xff\xfe{\x00", "UTF-8"},
	{"Latin-1", strings.Replace(sample, "é", "\xe9", 1), "UTF-8"},
	{"other JSON", `{"version":1,"findings":[]}`, "not an adcplint baseline"},
	{"null", "null", "not an adcplint baseline"},
	{"newer", `{"tool":"adcplint","version":3,"findings":{}}`, "version 3 is newer"},
	{"no version", `{"tool":"adcplint","findings":[]}`, `"version"`},
	{"no findings", `{"tool":"adcplint","version":1}`, `"findings"`},
	{"misspelt field", strings.Replace(sample, `"kind"`, `"knid"`, 1), "knid"},
	{"no rule", strings.Replace(sample, `"sdkid"`, `""`, 1), "entry 1"},
	{"negative count", strings.Replace(sample, ":2}", ":-2}", 1), "entry 2"},
	{"count as text", strings.Replace(sample, ":2}", `:"2"}`, 1), "line 6"},
	{"repeat", `{"tool":"adcplint","version":1,"findings":[{"file":"a","rule":"r","count":1},{"file":"a","rule":"r","count":1}]}`, "entry 2 repeats"},
}

func TestDecodeReadsWhatEditorsSave(t *testing.T) {
	for _, text := range []string{sample, "\ufeff" + sample, strings.ReplaceAll(sample, "\n", "\r\n")} {
		if got, err := decode([]byte(text)); err != nil || !maps.Equal(got, parsed) {
			t.Errorf("decode(%q) = %v, %v", text, got, err)
		}
	}
}

func TestDecodeNamesTheDamage(t *testing.T) {
	for _, c := range refused {
		if _, err := decode([]byte(c.text)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q in it", c.name, err, c.want)
		}
	}
}

func TestWrite(t *testing.T) {
	for _, c := range []struct{ name, old, want string }{
		{"an empty file", "", sample},
		{"an older baseline", `{"tool":"adcplint","version":1,"findings":[]}`, sample},
		{"a damaged baseline", sample[:100], sample[:100]},
		{"a newer baseline", `{"tool":"adcplint","version":3}`, `{"tool":"adcplint","version":3}`},
		{"a merge conflict", "<<<<<<< ours\n" + sample, "<<<<<<< ours\n" + sample},
		{"a note that quotes one", "# Notes\n" + sample, "# Notes\n" + sample},
		{"other JSON", `{"steps":[{"tool": "adcplint"}]}`, `{"steps":[{"tool": "adcplint"}]}`},
		{"another file", "package main\n", "package main\n"},
	} {
		dir := t.TempDir()
		path := filepath.Join(dir, "baseline.json")
		if err := os.WriteFile(path, []byte(c.old), 0o600); err != nil {
			t.Fatal(err)
		}
		if err := parsed.Write(path); (err == nil) != (c.want == sample) {
			t.Errorf("over %s: %v", c.name, err)
		}
		if got, _ := os.ReadFile(path); string(got) != c.want {
			t.Errorf("over %s: the file holds\n%s", c.name, got)
		}
		if entries, _ := os.ReadDir(dir); len(entries) != 1 {
			t.Errorf("over %s: the folder holds %v", c.name, entries)
		}
	}
}

func TestWriteFollowsALink(t *testing.T) {
	target, link := filepath.Join(t.TempDir(), "target"), filepath.Join(t.TempDir(), "link")
	if err := (Baseline{}).Write(target); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink(target, link); err != nil {
		t.Skip(err)
	}
	if err := parsed.Write(link); err != nil {
		t.Fatal(err)
	}
	if got, err := Read(target); err != nil || !maps.Equal(got, parsed) {
		t.Errorf("the target holds %v, %v", got, err)
	}
}

// FuzzDecode checks that whatever is accepted survives being written again.
func FuzzDecode(f *testing.F) {
	f.Add([]byte(sample))
	for _, c := range refused {
		f.Add([]byte(c.text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		first, err := decode(data)
		if err != nil {
			return
		}
		written, err := first.encode()
		if err != nil {
			t.Fatal(err)
		}
		if second, err := decode(written); err != nil || !maps.Equal(first, second) {
			t.Errorf("%v came back as %v, %v", first, second, err)
		}
	})
}
