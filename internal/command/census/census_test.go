package census

import (
	"go/parser"
	"go/token"
	"testing"
)

func TestFirstWritten(t *testing.T) {
	constants := Constants{}
	constants.Add([]byte(`package p; const Busy, Other = Code("CONFLICT"), "other"; var Variable = "CONFLICT"`))
	for body, written := range map[string]bool{
		`fail("CONFLICT")`:                            true,
		`_ = E{Code: "CONFLICT"}`:                     true,
		"send(`{\"code\": \"CONFLICT\"}`)":            true,
		`fail(Busy)`:                                  true,
		`fail(string(wire.Busy)).Send()`:              true,
		`switch { case true: return "CONFLICT" }`:     true,
		`_ = fail("CONFLICT") != nil`:                 true,
		`fail(Other, Variable, other.Busy, "a", 1)`:   false,
		`_ = code == ("CONFLICT")`:                    false,
		`_ = string(wire.Busy) != code`:               false,
		`switch code { case "CONFLICT", Busy: }`:      false,
		`_ = statuses["CONFLICT"]`:                    false,
		`_ = map[string]int{"CONFLICT": 409}`:         false,
		`slices.Contains([]string{"CONFLICT"}, c)`:    false,
		`log("a CONFLICT arose") /* is "CONFLICT" */`: false,
	} {
		file, err := parser.ParseFile(token.NewFileSet(), "", "package p; func _() { "+body+" }", 0)
		if err != nil {
			t.Fatal(err)
		}
		if pos, code := FirstWritten(file, Scope{"": constants, "wire": constants}); pos.IsValid() != written || (code == "CONFLICT") != written {
			t.Errorf("%s: got %q", body, code)
		}
	}
}
