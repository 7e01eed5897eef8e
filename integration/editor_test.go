package integration

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
)

var vimRecipe = regexp.MustCompile("(?s)```vim\n(.*?)```")

func TestVimRecipe(t *testing.T) {
	if _, err := exec.LookPath("vim"); err != nil {
		t.Skip("Vim is not installed")
	}
	s := newSeller(t).with("PATH=" + filepath.Dir(adcplint(t)) + string(os.PathListSeparator) + os.Getenv("PATH"))
	s.edit(t, "seller.go", `"INVALID_REQUEST"`, `"BAD_REQUEST"`)
	s.write(t, "vimrc", vimRecipe.FindStringSubmatch(shell{dir: checkout}.read(t, "docs/editor.md"))[1])
	s.must(t, "vim", "-Nes", "-i", "NONE", "-u", "vimrc", "-c", "Adcplint ./...",
		"-c", "write window.txt", "-c", "cfirst", "-c", "call writefile([expand('%') . ':' . getline('.')[col('.')-1:]], 'cursor.txt')", "-c", "qall!")

	window := s.read(t, "window.txt")
	for _, want := range []string{
		`(?m)^seller\.go\|\d+ col \d+ error\| MEDIA_BUY_NOT_FOUND has no recovery`,
		`(?m)^seller\.go\|\d+ col \d+ warning\| code "BAD_REQUEST"`,
		`(?m)^\|\| adcplint: checked \d+ AdCP errors`,
	} {
		if !regexp.MustCompile(want).MatchString(window) {
			t.Errorf("the quickfix window has no %s:\n%s", want, window)
		}
	}
	if cursor := s.read(t, "cursor.txt"); !regexp.MustCompile(`^seller\.go:wire\.New\(`).MatchString(cursor) {
		t.Errorf("the first finding leads to %q", cursor)
	}
}
