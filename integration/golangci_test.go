package integration

import (
	"encoding/json"
	"fmt"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func runGolangci(t *testing.T, s shell, flags ...string) outcome {
	t.Helper()
	// Without the last, it fails while another golangci-lint runs on the machine.
	args := []string{"run", "--enable-only=adcplint", "--output.json.path=stdout", "--show-stats=false", "--allow-parallel-runners"}
	return s.run(t, customGCL(t), append(args, flags...)...)
}

// golangciFindings returns what golangci-lint finds, as the command's lines.
func golangciFindings(t *testing.T, s shell, flags ...string) []string {
	t.Helper()
	o := runGolangci(t, s, flags...)
	var report struct {
		Issues []struct {
			Text string
			Pos  token.Position
		}
	}
	if err := json.Unmarshal([]byte(o.stdout), &report); err != nil || o.stderr != "" || o.exit != min(len(report.Issues), 1) {
		t.Fatalf("golangci-lint failed (%v): %v", err, o)
	}
	var lines []string
	for _, issue := range report.Issues {
		lines = append(lines, fmt.Sprintf("%s: %s\n", issue.Pos, issue.Text))
	}
	return lines
}

// agreed returns the output of the command, given flags, having checked that
// golangci-lint finds the same.
func agreed(t *testing.T, s shell, flags ...string) string {
	t.Helper()
	o := s.run(t, adcplint(t), flags...)
	if o.exit != 0 && o.exit != 3 {
		t.Fatalf("adcplint failed: %v", o)
	}
	wantSameLines(t, golangciFindings(t, s), o.stdout)
	return o.stdout
}

func wantSameLines(t *testing.T, got []string, command string) {
	t.Helper()
	slices.Sort(got)
	if !slices.Equal(got, slices.Sorted(strings.Lines(command))) {
		t.Errorf("golangci-lint finds:\n%sthe command finds:\n%s", strings.Join(got, ""), command)
	}
}

func TestGolangciCache(t *testing.T) {
	s := newSeller(t)
	t.Log("cold")
	wantRules(t, agreed(t, s), exampleRules...)
	t.Log("warm")
	wantRules(t, agreed(t, s), exampleRules...)

	// The helper's package now comes from the cache, and its facts with it.
	t.Log("after an edit to the caller alone")
	s.edit(t, "seller.go", `"no such product").WithRecovery(wire.Correctable)`, `"no such product")`)
	wantRules(t, agreed(t, s), slices.Concat([]string{"recoverymissing"}, exampleRules)...)

	t.Log("after an edit to the helper alone")
	s.edit(t, "wire/wire.go", "Message: message}", "Message: message, Recovery: Correctable}")
	wantRules(t, agreed(t, s), exampleRules[1:]...)
}

// The layers that never name AdCP are only read when main needs them. By then their
// facts may be from the cache, which golangci-lint shares between checkouts.
func TestGolangciReadsLayersFromTheCacheOfAnotherCheckout(t *testing.T) {
	s := shell{dir: filepath.Join(t.TempDir(), "first"), env: []string{"GOLANGCI_LINT_CACHE=" + t.TempDir()}}
	check(t, os.CopyFS(s.dir, os.DirFS(filepath.Join(checkout, "examples", "layered"))))
	s.write(t, "go.mod", "module "+modulePath+"/examples/layered\n\ngo 1.26.0\n")
	s.write(t, ".golangci.yml", newSeller(t).read(t, ".golangci.yml"))
	s.edit(t, "edge/edge.go", `"revise"`, `"correctable"`)
	s.write(t, "store/disk.go", `package store

import (
	"errors"
	"os"
)

type Disk struct{}

func (Disk) SetStatus(id, _ string) error {
	if err := os.Remove(id); err != nil {
		return errors.Join(ErrNoBuy, err)
	}
	return nil
}
`)
	wantRules(t, agreed(t, s))

	first := s.dir
	s.dir = filepath.Join(t.TempDir(), "second")
	check(t, os.Rename(first, s.dir))
	s.edit(t, "main.go", "&store.Buys{}", "store.Disk{}")
	wantRules(t, agreed(t, s), "errorleak")
}

func TestGolangciShowsEveryFinding(t *testing.T) {
	s := newSeller(t)
	var text strings.Builder
	text.WriteString("package seller\n\nimport \"example.com/seller/wire\"\n")
	want := slices.Clone(exampleRules)
	for i := range 30 {
		fmt.Fprintf(&text, "\nfunc F%d() error { return &wire.Error{Code: \"RATE_LIMITED\", Message: \"wait\", RetryAfter: 9999} }\n", i)
		want = append(want, "recoverymissing", "retryrange")
	}
	s.write(t, "twice.go", text.String())
	wantRules(t, agreed(t, s), want...)
}

func TestGolangciDirectives(t *testing.T) {
	s := newSeller(t)
	s.add(t, "directives.go")
	shown := []string{"recoverymissing", "recoverymissing"}
	output := agreed(t, s)
	wantRules(t, output, slices.Concat(shown, []string{"directive", "directive"}, exampleRules)...)
	if vet := s.run(t, "go", "vet", "-vettool="+adcplint(t), "./..."); strings.ReplaceAll(vet.stderr, "./", "") != output {
		t.Errorf("go vet differs from the command: %v", vet)
	}

	s.edit(t, ".golangci.yml", "no-warnings: false", "no-warnings: true")
	wantRules(t, agreed(t, s, "-no-warnings"), slices.Concat(shown, exampleRules)...)
}

// nolintlint would have --fix delete a nolint that it takes for unused.
func TestGolangciSeesNolintAsUsed(t *testing.T) {
	s := newSeller(t)
	s.edit(t, "seller.go", `e.Source = "sdk"`, `e.Source = "sdk" //nolint:adcplint // agreed with the buyer`)
	wantSameLines(t, golangciFindings(t, s, "--enable-only=nolintlint"), s.run(t, adcplint(t), "-disable=sdkid").stdout)
}

func TestGolangciSettings(t *testing.T) {
	oneMore := slices.Concat([]string{"recoverymissing"}, exampleRules)
	for _, test := range []struct {
		flag, before, after string
		want                []string
	}{
		{"-enable=sdkid", "enable: []", "enable: [sdkid]", exampleRules[3:]},
		{"-disable=sdkid", "disable: []", "disable: [sdkid]", exampleRules[:3]},
		{"-test", "test: false", "test: true", oneMore},
		{"-generated", "generated: false\n          no-warnings: false", "generated: true\n  exclusions:\n    generated: disable", oneMore},
	} {
		t.Run(test.flag, func(t *testing.T) {
			s := newSeller(t)
			s.add(t, "extra_test.go")
			s.add(t, "generated.go")
			s.edit(t, ".golangci.yml", test.before, test.after)
			wantRules(t, agreed(t, s, test.flag), test.want...)
		})
	}
}

func TestGolangciRefusesBadSettings(t *testing.T) {
	for setting, want := range map[string]string{
		"disabled: [sdkid]": `unknown field "disabled"`,
		"disable: [sdk]":    `unknown rule "sdk"`,
	} {
		s := newSeller(t)
		s.edit(t, ".golangci.yml", "disable: []", setting)
		if o := runGolangci(t, s); o.exit <= 1 || !strings.Contains(o.stderr, want) {
			t.Errorf("%s: want a failure with %s, got %v", setting, want, o)
		}
	}
}

func TestGolangciFix(t *testing.T) {
	byCommand, byGolangci := newSeller(t), newSeller(t)
	byCommand.run(t, adcplint(t), "-fix", "./...")
	golangciFindings(t, byGolangci, "--fix")
	fixed := byGolangci.read(t, "seller.go")
	if want := byCommand.read(t, "seller.go"); fixed != want {
		t.Errorf("golangci-lint wrote:\n%s\nthe command wrote:\n%s", fixed, want)
	}

	left := agreed(t, byGolangci)
	if strings.Contains(left, "(fielddualwrite)") || !strings.Contains(left, "(sdkid)") {
		t.Errorf("want the field added and no sdk_id guessed, but these are left:\n%s", left)
	}
	golangciFindings(t, byGolangci, "--fix")
	if again := byGolangci.read(t, "seller.go"); again != fixed {
		t.Errorf("a second run wrote:\n%s", again)
	}
}

func TestCustomGCLConfigNamesWhatIsTested(t *testing.T) {
	config := shipped[struct {
		Version string
		Plugins []struct{ Module, Import, Path string }
	}](t, ".custom-gcl.yml")
	tested := shell{}.must(t, "go", "list", "-m", "-f={{.Version}}", "github.com/golangci/golangci-lint/v2")
	if config.Version != strings.TrimSpace(tested) || len(config.Plugins) != 1 {
		t.Fatalf("want one plugin for golangci-lint %s, got %+v", tested, config)
	}
	plugin := config.Plugins[0]
	module := shell{dir: checkout}.must(t, "go", "list", "-C", plugin.Path, "-f={{.Module.Path}}", plugin.Import)
	if strings.TrimSpace(module) != plugin.Module || !strings.Contains(shell{}.read(t, "custom-gcl/main.go"), `_ "`+plugin.Import+`"`) {
		t.Errorf("%+v is not the plugin that custom-gcl imports", plugin)
	}
}
