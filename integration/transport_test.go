package integration

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/mod/semver"
)

// A form gets an errortransport finding exactly where the real library sends
// no AdCP error for it. With -v the test prints each response.
func TestErrorTransportAgreesWithTheWire(t *testing.T) {
	forEachLibrary(t, func(t *testing.T, l library, version string) {
		// Each file is a seller of its own, so that middleware mends no other.
		for _, file := range l.list(t, "forms") {
			if semver.Compare(version, l.since[file]) >= 0 {
				t.Run(file, func(t *testing.T) {
					wantFindingsWhereNothingArrives(t, l.newSeller(t, version, l.files().read(t, "forms/"+file+".go")))
				})
			}
		}
	})
}

func wantFindingsWhereNothingArrives(t *testing.T, s formSeller) {
	responses, findings := s.responses(t), s.findings(t)
	for _, f := range findings {
		if f.Rule != "errortransport" || !slices.ContainsFunc(s.forms, f.isIn) {
			t.Errorf("stray finding: %v", f)
		}
	}
	for _, form := range s.forms {
		wire := responses[form.name]
		r := parseResponse(t, wire)
		succeeds := strings.HasPrefix(form.name, "Succeeds")
		i := slices.IndexFunc(findings, func(f finding) bool { return f.Rule == "errortransport" && f.isIn(form) })
		switch right := succeeds || r.arrives(); {
		case succeeds && r.failed():
			t.Errorf("%s is meant to succeed, but sends %s", form.name, wire)
		case right && i >= 0:
			t.Errorf("false alarm: %s gets %v, but sends %s", form.name, findings[i], wire)
		case !right && i < 0:
			t.Errorf("missed: %s, at line %d, sends %s", form.name, form.firstLine, wire)
		case testing.Verbose():
			t.Logf("agreed: %s sends %s", form.name, wire)
		}
	}
}

// The plugin has only the library's API to tell its versions apart.
func TestGolangciAgreesOnEachLibrary(t *testing.T) {
	forEachLibrary(t, func(t *testing.T, l library, version string) {
		file := map[string]string{goSDK.module: "typed", mcpGo.module: "constructors", a2aV0.module: "events", a2aV2.module: "events"}[l.module]
		s := l.newSeller(t, version, l.files().read(t, "forms/"+file+".go")).with("GOLANGCI_LINT_CACHE=" + t.TempDir())
		s.write(t, ".golangci.yml", shell{dir: checkout}.read(t, "examples/seller/.golangci.yml"))
		if agreed(t, s) == "" {
			t.Error("no findings to compare")
		}
	})
}
