package proptest

import (
	"encoding/json"
	"fmt"
	"go/format"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/dev/lintest"
)

const modulePath = "seller.example"

// A module holds a whole batch of programs, so that they are built and analysed
// once.
type module struct {
	t   *testing.T
	dir string
}

// newModule starts from a folder of testdata. The module outlasts a failed test.
func newModule(t *testing.T, testdata string) module {
	dir, err := os.MkdirTemp("", "proptest-"+testdata)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if t.Failed() {
			t.Logf("the programs are in %s", dir)
		} else if err := os.RemoveAll(dir); err != nil {
			t.Error(err)
		}
	})
	if err := os.CopyFS(dir, os.DirFS(filepath.Join("testdata", testdata))); err != nil {
		t.Fatal(err)
	}
	lintest.WriteFile(t, filepath.Join(dir, "go.mod"), "module "+modulePath+"\n\ngo 1.26\n")
	return module{t, dir}
}

var (
	standardImports = []string{"cmp", "database/sql", "encoding/json", "errors", "fmt", "io", "maps", "net/http", "os", "reflect", "slices", "time"}
	qualifier       = regexp.MustCompile(`\b([a-z]+)\.[A-Z]`)
)

// write makes a Go file of decls, and returns its source. It imports those of
// the standard packages, and of the module's packages in own, that decls name.
func (m module) write(file, pkg, decls string, own ...string) string {
	named := map[string]bool{}
	for _, match := range qualifier.FindAllStringSubmatch(decls, -1) {
		named[match[1]] = true
	}
	header := "package " + pkg + "\n"
	paths := slices.Clone(standardImports)
	for _, folder := range own {
		paths = append(paths, modulePath+"/"+folder)
	}
	for _, imported := range paths {
		if named[path.Base(imported)] {
			header += fmt.Sprintf("import %q\n", imported)
		}
	}
	source, err := format.Source([]byte(header + decls))
	if err != nil {
		m.t.Fatalf("%s: %v:\n%s", file, err, decls)
	}
	lintest.WriteFile(m.t, filepath.Join(m.dir, file), string(source))
	return string(source)
}

// An entry is the function through which the runner starts a program.
type entry struct{ pkg, function string }

// run decodes into sent what the main in folder prints: an element for each entry.
func (m module) run(folder string, entries []entry, sent any) {
	var imports, list strings.Builder
	aliases := map[string]string{}
	for _, e := range entries {
		if aliases[e.pkg] == "" {
			aliases[e.pkg] = fmt.Sprint("package", len(aliases))
			fmt.Fprintf(&imports, "import %s %q\n", aliases[e.pkg], modulePath+"/"+e.pkg)
		}
		fmt.Fprintf(&list, "%s.%s,\n", aliases[e.pkg], e.function)
	}
	m.write(folder+"/programs.go", "main", fmt.Sprintf("%s\nvar programs = []program{\n%s}\n", &imports, &list))

	cmd := exec.CommandContext(m.t.Context(), "go", "run", "-trimpath", "-gcflags="+modulePath+"/...=-N -l", "./"+folder)
	cmd.Dir, cmd.Env, cmd.Stderr = m.dir, append(os.Environ(), "GOWORK=off"), m.t.Output()
	output, err := cmd.Output()
	if err == nil {
		err = json.Unmarshal(output, sent)
	}
	if err != nil {
		m.t.Fatalf("running the programs: %v", err)
	}
}

// expand replaces each placeholder in source by the text that follows it in pairs.
func expand(source string, pairs ...string) string {
	return strings.NewReplacer(pairs...).Replace(source)
}
