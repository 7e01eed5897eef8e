package integration

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// excerpt matches a line of code in the README, below the name of its file.
var excerpt = regexp.MustCompile(`(?m)^// (\S+\.go)\n(.+)$`)

func TestReadmeShowsTheRealExample(t *testing.T) {
	readme := shell{dir: checkout}.read(t, "README.md")
	s := shell{dir: filepath.Join(checkout, "examples", "layered")}

	excerpts := excerpt.FindAllStringSubmatch(readme, -1)
	if len(excerpts) == 0 {
		t.Error("README.md shows none of the example's code")
	}
	for _, match := range excerpts {
		if name, line := match[1], match[2]; !strings.Contains(s.read(t, name), line) {
			t.Errorf("%s has no %q", name, line)
		}
	}

	o := s.run(t, adcplint(t), "-trace")
	if o.exit != 3 || !strings.Contains(readme, "```text\n"+o.stdout+o.stderr+"```") {
		t.Errorf("README.md doesn't show the example's outcome: %v", o)
	}
}

func TestReadmeCountsTheSellersFaults(t *testing.T) {
	wantExample(t, shell{dir: checkout}.run(t, adcplint(t), "./examples/seller/..."))
}
