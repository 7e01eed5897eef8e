package integration

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestPreCommitHook(t *testing.T) {
	hooks := shipped[[]struct {
		Language, Entry, Files string
		PassFilenames          *bool `yaml:"pass_filenames"`
	}](t, ".pre-commit-hooks.yaml")
	if len(hooks) != 1 || hooks[0].Language != "golang" || hooks[0].PassFilenames == nil || *hooks[0].PassFilenames {
		t.Fatalf("want one Go hook that is given no file names, got %+v", hooks)
	}
	hook := hooks[0]

	files := regexp.MustCompile(hook.Files)
	for name, want := range map[string]bool{"a/b.go": true, "go.mod": true, "a/go.work": true, ".adcplint.yml": true, "a.gold": false, "cargo.mod": false} {
		if files.MatchString(name) != want {
			t.Errorf("runs for %s: %t, want %t", name, !want, want)
		}
	}

	// This is how pre-commit installs and runs a hook in Go.
	bin := t.TempDir()
	shell{dir: checkout}.with("GOBIN="+bin).must(t, "go", "install", "./...")
	entry := strings.Fields(hook.Entry)
	wantExample(t, newSeller(t).run(t, filepath.Join(bin, entry[0]), entry[1:]...))
}
