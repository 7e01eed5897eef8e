package proptest

import (
	"go/ast"
	"go/parser"
	"go/token"
	"regexp"
	"slices"
	"testing"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/adcplint/adcplint/internal/audit"
)

// wrongConstant matches a member that is given one of the generator's values
// that are wrong, rather than unfinished.
var wrongConstant = regexp.MustCompile(`(""|"revise"|"terminal"|7200|-1|"end"|"/start")(\}\[0\])?$`)

// removal matches the mending of half a pair of source and sdk_id by removing
// it, which makes that half a wrong constant too.
var removal = regexp.MustCompile(`\.(Source|SDKID) = ""|, "(source|sdk_id)"\)`)

// isWrongInHelper reports whether the finding at offset is a wrong constant in a
// helper or an option. The analyzer judges those by themselves.
func isWrongInHelper(t *testing.T, source string, offset int, finding audit.Finding) bool {
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	pos := file.FileStart + token.Pos(offset)
	path, _ := astutil.PathEnclosingInterval(file, pos, pos)
	written := source[offset : offset+int(finding.End-finding.Pos)]
	wrong := wrongConstant.MatchString(written) || finding.Rule == "sdkid" && removal.MatchString(source)
	return wrong && slices.ContainsFunc(path, isHelper)
}

func isHelper(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.FuncDecl:
		return !node.Name.IsExported()
	case *ast.FuncLit:
		return node.Type.Params.NumFields() > 0
	}
	return false
}
