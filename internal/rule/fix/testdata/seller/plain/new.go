package plain

type class string

type state string

const stateTerminal state = "terminal"

type untagged struct {
	recovery *class
	Field    *string
}

var values = []any{
	untagged{},       //@ set ‸{ recovery terminal; set ‸{ field budget
	map[string]any{}, //@ set ‸{ recovery terminal
//line elsewhere.go:1
	untagged{ //@ set ‸{ field budget
		recovery: nil,
	},
}
