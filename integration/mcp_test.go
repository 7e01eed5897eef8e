package integration

import (
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/modelcontextprotocol/go-sdk/mcp"

	"github.com/adcplint/adcplint/integration/mcpseller"
)

var tools = map[string]mcp.ToolHandler{
	"RightStructured":   mcpseller.RightStructured,
	"RightJSONText":     mcpseller.RightJSONText,
	"RightMarkedLater":  mcpseller.RightMarkedLater,
	"RightSetError":     mcpseller.RightSetError,
	"WrongUnmarked":     mcpseller.WrongUnmarked,
	"WrongUnmarkedText": mcpseller.WrongUnmarkedText,
	"WrongFlattened":    mcpseller.WrongFlattened,
}

// The names of the tools are held to what a client of the SDK receives.
func TestToolsAreRightOrWrongOnTheWire(t *testing.T) {
	server := mcp.NewServer(&mcp.Implementation{Name: "seller"}, nil)
	for name, handler := range tools {
		server.AddTool(&mcp.Tool{Name: name, InputSchema: map[string]any{"type": "object"}}, handler)
	}
	serverEnd, clientEnd := mcp.NewInMemoryTransports()
	_, err := server.Connect(t.Context(), serverEnd, nil)
	check(t, err)
	buyer, err := mcp.NewClient(&mcp.Implementation{Name: "buyer"}, nil).Connect(t.Context(), clientEnd, nil)
	check(t, err)
	defer func() { check(t, buyer.Close()) }()

	for name := range tools {
		result, err := buyer.CallTool(t.Context(), &mcp.CallToolParams{Name: name})
		check(t, err)
		wire, err := json.Marshal(result)
		check(t, err)
		if right := result.IsError && strings.Contains(string(wire), "adcp_error"); right != strings.HasPrefix(name, "Right") {
			t.Errorf("%s sends %s", name, wire)
		}
	}
}

func TestErrorTransportOnTheRealSDK(t *testing.T) {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "mcpseller/tools.go", nil, 0)
	check(t, err)
	function := func(line int) string {
		for _, decl := range file.Decls {
			if f, ok := decl.(*ast.FuncDecl); ok && fset.Position(f.Pos()).Line <= line && line <= fset.Position(f.End()).Line {
				return f.Name.Name
			}
		}
		return "no function"
	}

	output := shell{}.must(t, adcplint(t), "./mcpseller")
	var got, want []string
	for _, match := range findingLine.FindAllStringSubmatch(output, -1) {
		line, err := strconv.Atoi(match[1])
		check(t, err)
		got = append(got, function(line)+" "+match[2])
	}
	for _, name := range slices.Sorted(maps.Keys(tools)) {
		if strings.HasPrefix(name, "Wrong") {
			want = append(want, name+" errortransport")
		}
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q:\n%s", got, want, output)
	}

	s := shell{env: []string{"GOLANGCI_LINT_CACHE=" + t.TempDir()}}
	config := "--config=../examples/seller/.golangci.yml"
	wantSameLines(t, golangciFindings(t, s, config, "--path-mode=abs", "./mcpseller"),
		strings.ReplaceAll(output, "mcpseller/tools.go", checkout+"/integration/mcpseller/tools.go"))
}
