package source

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestOverlayFlag(t *testing.T) {
	for flags, want := range map[string]string{
		"-mod=mod -tags=overlay":        "",
		"-overlay=a --overlay=b\n":      "b",
		`-p=1 "-overlay=my files.json"`: "my files.json",
		`'-overlay=a b' -p=1`:           "a b",
		`'-ldflags=-s -overlay=a'`:      "",
	} {
		if got := overlayFlag(flags); got != want {
			t.Errorf("%s: got %q, want %q", flags, got, want)
		}
	}
}

func TestAChangeOfTheSameSizeIsSeen(t *testing.T) {
	var files Files
	path := filepath.Join(t.TempDir(), "a.go")
	for _, step := range []struct {
		text string
		want error
	}{{"one", nil}, {"one", nil}, {"two", ErrChanged}, {"two", ErrChanged}} {
		if err := os.WriteFile(path, []byte(step.text), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := files.ReadUnchanged(path); !errors.Is(err, step.want) {
			t.Errorf("%s: got %v, want %v", step.text, err, step.want)
		}
	}
}
