package integration

import (
	"strings"
	"testing"
)

func TestReadmeShowsTheRealOutput(t *testing.T) {
	s := shell{dir: checkout}
	o := s.run(t, adcplint(t), "./examples/seller/...")
	wantExample(t, o)
	if output := o.stdout + o.stderr; !strings.Contains(s.read(t, "README.md"), "\n"+output+"```") {
		t.Errorf("README.md doesn't show the example's output:\n%s", output)
	}
}
