//go:build go1.22

package plain

const terminalWithTag class = "terminal"

var old = untagged{} //@ set ‸{ recovery terminal
